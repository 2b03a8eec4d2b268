// Devices and tools as the library's getters answer for them.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Device } from '../device/device.js';
import type { SwitchName } from '../device/events.js';
import type { ToolType } from '../device/tool.js';
import { Ev } from '../evdev/codes.js';
import type { DeviceSubject, ToolSubject } from './subjects.js';
import { maskOf, type Notice } from './wire.js';

/** libinput allows a seat to have the empty name and evseat does not, so this stands for it. */
export const UNNAMED_SEAT = '\0';

/** In the order of libinput's numbers for them, which start at 1. */
// prettier-ignore
const TOOL_TYPES: readonly ToolType[] = ['pen', 'eraser', 'brush', 'pencil', 'airbrush', 'mouse', 'lens', 'totem'];

export const SWITCHES: Readonly<Record<SwitchName, { number: number; code: string }>> = {
  lid: { number: 1, code: 'SW_LID' },
  'tablet-mode': { number: 2, code: 'SW_TABLET_MODE' },
  'keypad-slide': { number: 3, code: 'SW_KEYPAD_SLIDE' },
};

const MOST_TAP_FINGERS = 3;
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

/** A group's number lasts neither through a replug nor beyond this engine, and udev's name for it does. */
function groupOf({ info, group }: Device): string {
  const { LIBINPUT_DEVICE_GROUP: name } = info.udev;
  return name ? `udev ${name}` : `engine ${process.pid} ${group}`;
}

const switchesOf = (device: Device): number[] =>
  Object.values(SWITCHES).flatMap(({ number, code }) => (device.hasCode(code) ? [number] : []));

export function describeDevice(subject: DeviceSubject): Notice<'deviceAdded'> {
  const { device, parts } = subject;
  const { info, size, touchpad, pad } = device;
  const ofAllParts = <T>(listOf: (part: Device) => readonly T[]): T[] => [...new Set(parts.flatMap(listOf))];
  const capabilities = ofAllParts((part) => part.capabilities);
  return {
    id: subject.id,
    name: nameOf(device),
    sysname: device.sysname,
    node: info.node,
    syspath: info.syspath ?? '',
    udev: Object.entries(info.udev).map(([name, value]) => `${name}=${value}`),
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
    tapFingers: Math.min(touchpad?.fingers ?? 0, MOST_TAP_FINGERS),
    dragFingers: touchpad && capabilities.includes('gesture') ? touchpad.slots : 0,
    padButtons: pad?.buttons ?? 0,
    padRings: pad?.rings ?? 0,
    padStrips: pad?.strips ?? 0,
    padDials: pad?.dials ?? 0,
    modeGroups: device.modeGroups,
    options: subject.states(),
  };
}

export function describeTool(subject: ToolSubject): Notice<'toolAdded'> {
  const { tool } = subject;
  return {
    id: subject.id,
    type: TOOL_TYPES.indexOf(tool.type) + 1,
    serial: tool.serial,
    model: tool.id,
    name: tool.name ?? '',
    axes: maskOf('toolAxis', tool.axes),
    buttons: tool.buttons,
    options: subject.states(),
  };
}
