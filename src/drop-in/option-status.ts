// Describes the options of the host's devices and tools, and where each value comes from.
import type { ConfigOptionName } from '../config/config-options.js';
import type { Resolution } from '../config/resolve.js';
import type { ConfigSection } from '../config/sections.js';
import { SESSION_SOURCE } from '../config/session-settings.js';
import type { UserSettings } from '../config/user-settings.js';
import type { DeviceStatus, OptionSource, OptionStatus, ToolStatus } from '../control/protocol.js';
import { sameValue } from '../device/option-conditions.js';
import type { HostDevice, HostObject, HostTool } from './host-objects.js';

type Values = Readonly<Partial<Record<string, unknown>>>;

function sourceOfLine({ kind, file }: ConfigSection, line: number): OptionSource {
  if (kind !== 'CommandLine') return { kind: 'file', file, line };
  return { kind: file === SESSION_SOURCE ? 'set' : 'flag' };
}

function describeOptions(
  target: HostObject,
  { options, defaults }: { readonly options: Values; readonly defaults: Values },
  { sources }: Resolution,
): OptionStatus[] {
  return Object.entries(options).map(([name, value]) => {
    const withoutRequest = sameValue(value, defaults[name]) ? 'default' : 'other';
    const outcome = sources.get(name as ConfigOptionName);
    const source: OptionSource = outcome
      ? sourceOfLine(outcome.section, outcome.assignment.line)
      : { kind: target.isRequestedByHost(name) ? 'compositor' : withoutRequest };
    return { name, value, default: defaults[name], source };
  });
}

/** Describes all options of a device. */
export function optionsOfDevice(target: HostDevice, user: UserSettings): OptionStatus[] {
  return describeOptions(target, target.device, user.config.resolve(target.device));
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
  const options = describeOptions(target, target.tool, user.config.resolve(target.tablet));
  return { type: target.tool.type, tablet: target.tablet.sysname, options: options.filter(isChanged) };
}
