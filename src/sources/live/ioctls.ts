// The evdev ioctls: reading a device's description and current state, selecting the clock, and grabbing.
import { Abs, codeRange, Ev, Key } from '../../evdev/codes.js';
import type { DeviceDescription } from '../../evdev/description.js';
import { SlotAxes, type KernelState } from '../../evdev/kernel-state.js';
import { addon } from '../../native/addon.js';

/** The numbers of the evdev ioctls. Add the event type to BITS, and the axis code to AXIS. */
const enum Request {
  ID = 0x02,
  NAME = 0x06,
  PHYS = 0x07,
  UNIQ = 0x08,
  PROPERTIES = 0x09,
  SLOTS = 0x0a,
  KEYS = 0x18,
  SWITCHES = 0x1b,
  BITS = 0x20,
  AXIS = 0x40,
  GRAB = 0x90,
  CLOCK = 0xa0,
}
const enum Direction {
  WRITE = 1,
  READ = 2,
}
/** The ioctl type of evdev, the letter E. */
const EVDEV = 0x45;
const CLOCK_MONOTONIC = 1;
const DESCRIBED_TYPES = [Ev.KEY, Ev.REL, Ev.ABS, Ev.MSC, Ev.SW, Ev.LED, Ev.SND, Ev.FF];

/** Builds a request number, like the kernel's _IOC macro. */
const encode = (direction: Direction, request: number, size: number): number =>
  ((direction << 30) | (size << 16) | (EVDEV << 8) | request) >>> 0;

function read<T extends NodeJS.TypedArray>(fd: number, request: number, into: T): T {
  addon().files.ioctl(fd, encode(Direction.READ, request, into.byteLength), into);
  return into;
}

function readBits(fd: number, request: number): number[] {
  const bytes = read(fd, request, new Uint8Array(Key.COUNT / 8));
  return codeRange(0, Key.COUNT - 1).filter((bit) => bytes[bit >> 3] & (1 << (bit & 7)));
}

function readText(fd: number, request: number): string {
  try {
    return read(fd, request, Buffer.alloc(256)).toString().split('\0')[0];
  } catch {
    // The ioctl fails if the device does not have this string.
    return '';
  }
}

/** Reads a struct input_absinfo: value, minimum, maximum, fuzz, flat and resolution. */
const readAxis = (fd: number, code: number): Int32Array => read(fd, Request.AXIS + code, new Int32Array(6));

export function describeOpenDevice(fd: number): DeviceDescription {
  const [bus, vendor, product, version] = read(fd, Request.ID, new Uint16Array(4));
  const codes = Object.fromEntries(
    DESCRIBED_TYPES.map((type) => [type, readBits(fd, Request.BITS + type)] as const).filter(
      ([, list]) => list.length > 0,
    ),
  );
  const axes = Object.fromEntries(
    (codes[Ev.ABS] ?? []).map((code) => {
      const [, min, max, fuzz, flat, resolution] = readAxis(fd, code);
      return [code, { min, max, fuzz, flat, resolution }];
    }),
  );
  const [name, phys, uniq] = [Request.NAME, Request.PHYS, Request.UNIQ].map((request) =>
    readText(fd, request),
  );
  return {
    name,
    id: { bus, vendor, product, version },
    phys,
    uniq,
    codes,
    axes,
    properties: readBits(fd, Request.PROPERTIES),
  };
}

export function readKernelState(fd: number, { codes }: DeviceDescription, state: KernelState): void {
  for (const [values, request] of [
    [state.keys, Request.KEYS],
    [state.switches, Request.SWITCHES],
  ] as const) {
    const on = readBits(fd, request);
    values.fill(0);
    for (const code of on) values[code] = 1;
  }
  for (const code of codes[Ev.ABS] ?? []) {
    if (code < SlotAxes.FIRST || state.slotCount === 0) {
      state.axes[code] = readAxis(fd, code)[0];
    } else if (code <= Abs.MT_TOOL_Y) {
      // EVIOCGMTSLOTS takes the axis code in the first element, and fills the others with one value per slot.
      const values = new Int32Array(1 + state.slotCount);
      values[0] = code;
      read(fd, Request.SLOTS, values)
        .subarray(1)
        .forEach((value, slot) => state.setSlotValue(slot, code, value));
    }
  }
}

export function useMonotonicClock(fd: number): void {
  addon().files.ioctl(fd, encode(Direction.WRITE, Request.CLOCK, 4), Int32Array.of(CLOCK_MONOTONIC));
}

export function setGrab(fd: number, grabbed: boolean): void {
  addon().files.ioctl(fd, encode(Direction.WRITE, Request.GRAB, 4), grabbed ? 1 : 0);
}
