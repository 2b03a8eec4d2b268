// Describes the options of the host's devices and tools, and where each value comes from.
import type { ConfigSection } from '../config/sections.js';
import { SESSION_SOURCE } from '../config/session-settings.js';
import type { UserSettings } from '../config/user-settings.js';
import type { DeviceStatus, OptionSource, OptionStatus, ToolStatus } from '../control/protocol.js';
import { sameValue } from '../device/apply-options.js';
import type { OptionName } from '../device/options.js';
import type { ToolOptionName } from '../device/tool-options.js';
import type { HostDevice, HostObject, HostTool } from './host-objects.js';

type Values = Readonly<Partial<Record<string, unknown>>>;

function sourceOfLine({ kind, file }: ConfigSection, line: number): OptionSource {
  if (kind !== 'CommandLine') return { kind: 'file', file, line };
  return { kind: file === SESSION_SOURCE ? 'set' : 'flag' };
}

/** @param userSourceOf Returns where the user has set an option, if the user has. */
function describeOptions(
  target: HostObject,
  { options, defaults }: { readonly options: Values; readonly defaults: Values },
  userSourceOf: (name: string) => OptionSource | undefined,
): OptionStatus[] {
  return Object.entries(options).map(([name, value]) => {
    const withoutRequest = sameValue(value, defaults[name]) ? 'default' : 'other';
    const source = userSourceOf(name) ?? {
      kind: target.isRequestedByHost(name) ? 'compositor' : withoutRequest,
    };
    return { name, value, default: defaults[name], source };
  });
}

/** Describes all options of a device. */
export function optionsOfDevice(target: HostDevice, user: UserSettings): OptionStatus[] {
  const { sources } = user.config.resolve(target.device);
  return describeOptions(target, target.device, (name) => {
    const outcome = sources.get(name as OptionName);
    return outcome && sourceOfLine(outcome.section, outcome.assignment.line);
  });
}

const isChanged = (option: OptionStatus): boolean => !sameValue(option.value, option.default);

export function deviceStatus(target: HostDevice, user: UserSettings): DeviceStatus {
  const { sysname, name, capabilities, physicalSeat, logicalSeat, companionOf } = target.device;
  const options = optionsOfDevice(target, user).filter(isChanged);
  return {
    sysname,
    name,
    capabilities,
    physicalSeat,
    logicalSeat,
    companionOf: companionOf?.sysname ?? null,
    options,
  };
}

export function toolStatus(target: HostTool, user: UserSettings): ToolStatus {
  const options = describeOptions(target, target.tool, (name) => {
    const section = user.sourceOfToolOption(target.tablet, name as ToolOptionName);
    return section && sourceOfLine(section, 0);
  });
  return { type: target.tool.type, tablet: target.tablet.sysname, options: options.filter(isChanged) };
}
