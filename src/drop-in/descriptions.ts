// Builds the records that describe a device or a tablet tool. libinput's getters return these values.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Device } from '../device/device.js';
import type { SwitchName } from '../device/events.js';
import type { ToolType } from '../device/tool.js';
import { Ev } from '../evdev/codes.js';
import type { HostDevice, HostTool } from './host-objects.js';
import { maskOf, type Notice } from './wire.js';

/** Represents the empty seat name, which libinput allows and evseat does not. */
export const UNNAMED_SEAT = '\0';

/** In the order of enum libinput_tablet_tool_type, which starts at 1. */
// prettier-ignore
export const TOOL_TYPES: readonly ToolType[] = ['pen', 'eraser', 'brush', 'pencil', 'airbrush', 'mouse', 'lens', 'totem'];

/** Each switch's value in enum libinput_switch, and its evdev code. */
export const SWITCHES: Readonly<Record<SwitchName, { number: number; code: string }>> = {
  lid: { number: 1, code: 'SW_LID' },
  'tablet-mode': { number: 2, code: 'SW_TABLET_MODE' },
  'keypad-slide': { number: 3, code: 'SW_KEYPAD_SLIDE' },
};

const MAX_TAP_FINGERS = 3;
const REPLACEMENT_CHARACTER = '\ufffd';

/** The host gets the kernel's bytes, even if they are not UTF-8. */
function nameOf({ name, info: { syspath } }: Device): string | Uint8Array {
  if (!syspath || !name.includes(REPLACEMENT_CHARACTER)) return name;
  try {
    // Without the newline that sysfs adds.
    return readFileSync(`${dirname(syspath)}/name`).subarray(0, -1);
  } catch {
    return name;
  }
}

/**
 * Returns a key for the device group. udev's name is preferred, because evseat's group number changes when
 * the device is replugged or the engine process restarts.
 */
function groupOf({ info, group }: Device): string {
  const { LIBINPUT_DEVICE_GROUP: name } = info.udev;
  return name ? `udev ${name}` : `engine ${process.pid} ${group}`;
}

/** KWin puts the sysname into a D-Bus object path, which allows only letters, digits and underscores. */
const sysnameOf = ({ sysname, companionOf }: Device): string =>
  companionOf ? sysname.replace(/\W/g, '_') : sysname;

export const isPointerCompanion = ({ companionOf, capabilities }: Device): boolean =>
  companionOf !== null && capabilities.includes('pointer');

/**
 * Returns udev's properties as NAME=value. KWin leaves tablet mode if there is a pointer device without this
 * tag, because it assumes that a mouse has been plugged in.
 */
function propertiesOf(device: Device): string[] {
  const properties = Object.entries(device.info.udev).map(([name, value]) => `${name}=${value}`);
  if (!isPointerCompanion(device)) return properties;
  return [...properties, ...['TAGS', 'CURRENT_TAGS'].map((name) => `${name}=:kwin-ignore-tablet-mode:`)];
}

const switchesOf = (device: Device): number[] =>
  Object.values(SWITCHES).flatMap(({ number, code }) => (device.hasCode(code) ? [number] : []));

export function describeDevice(target: HostDevice): Notice<'deviceAdded'> {
  const { device, parts } = target;
  const { info, size, touchpad, pad } = device;
  const ofAllParts = <T>(listOf: (part: Device) => readonly T[]): T[] => [...new Set(parts.flatMap(listOf))];
  const capabilities = ofAllParts((part) => part.capabilities);
  return {
    id: target.id,
    name: nameOf(device),
    sysname: sysnameOf(device),
    node: info.node,
    syspath: info.syspath ?? '',
    udev: propertiesOf(device),
    physicalSeat: device.physicalSeat,
    logicalSeat: device.logicalSeat === UNNAMED_SEAT ? '' : device.logicalSeat,
    group: groupOf(device),
    bus: device.id.bus,
    vendor: device.id.vendor,
    product: device.id.product,
    capabilities: maskOf('capability', capabilities),
    size: size ? [size.width, size.height] : [],
    keys: ofAllParts((part) => part.codesOf(Ev.KEY)),
    switches: ofAllParts(switchesOf),
    touchCount: device.touchCount ?? 0,
    tapFingers: Math.min(touchpad?.fingers ?? 0, MAX_TAP_FINGERS),
    dragFingers: touchpad && capabilities.includes('gesture') ? touchpad.slots : 0,
    padButtons: pad?.buttons ?? 0,
    padRings: pad?.rings ?? 0,
    padStrips: pad?.strips ?? 0,
    padDials: pad?.dials ?? 0,
    modeGroups: device.modeGroups,
    options: target.states(),
  };
}

export function describeTool(target: HostTool): Notice<'toolAdded'> {
  const { tool } = target;
  return {
    id: target.id,
    type: TOOL_TYPES.indexOf(tool.type) + 1,
    serial: tool.serial,
    model: tool.id,
    name: tool.name ?? '',
    axes: maskOf('toolAxis', tool.axes),
    buttons: tool.buttons,
    options: target.states(),
  };
}
