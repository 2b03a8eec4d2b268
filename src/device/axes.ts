// Validates a device's axes, and fills in missing axes and resolutions.
import { rangeOf, type CodeSet } from '../evdev/code-set.js';
import { Abs, Ev, Rel } from '../evdev/codes.js';
import { codeName } from '../evdev/names.js';
import type { Quirks } from '../quirks/keys.js';
import { quirkUnless } from '../quirks/usage.js';
import type { DeviceSize } from './capabilities.js';
import { UnusableDeviceError } from './traits.js';

const MAX_RANGE = 2 ** 30 - 1;
const UNCHECKED_AXES: readonly number[] = [Abs.MISC, Abs.MT_SLOT, Abs.MT_TOOL_TYPE];

/**
 * Detects what libinput calls a fake multitouch device: some keyboards have so many axes that their codes run
 * into the multitouch range.
 */
export const isFakeMultitouch = (codes: CodeSet): boolean =>
  codes.hasAbs(Abs.MT_SLOT) && codes.hasAbs(Abs.RESERVED);
export const hasTouchPositions = (codes: CodeSet): boolean =>
  codes.hasAbs(Abs.MT_POSITION_X) && codes.hasAbs(Abs.MT_POSITION_Y) && !isFakeMultitouch(codes);

const nameOf = (type: number, code: number): string =>
  codeName(type, code) ?? `EV_ABS:0x${code.toString(16)}`;

function axisError(problem: string, name: string): UnusableDeviceError {
  const quirk = `AttrEventCode=-${name}`;
  return new UnusableDeviceError(`${problem}; the quirk ${quirk} hides it`, quirk);
}

function checkPair(codes: CodeSet, type: number, x: number): void {
  const y = x + 1;
  const pair = `${nameOf(type, x)} and ${nameOf(type, y)}`;
  const present = [x, y].filter((code) => codes.has(type, code));
  if (present.length === 1) throw axisError(`it has only one of ${pair}`, nameOf(type, present[0]));
  if (type !== Ev.ABS) return;
  const withResolution = present.filter((code) => codes.axis(code).resolution !== 0);
  if (withResolution.length === 1) {
    throw new UnusableDeviceError(
      `only one of ${pair} has a resolution; an EVDEV_ABS_* entry in udev's hwdb can give it`,
    );
  }
}

/**
 * Throws an UnusableDeviceError if the axes are inconsistent. Disables empty axes that only come from unknown
 * HID usages.
 */
export function checkAxes(codes: CodeSet): void {
  checkPair(codes, Ev.ABS, Abs.X);
  checkPair(codes, Ev.REL, Rel.X);
  if (!isFakeMultitouch(codes)) checkPair(codes, Ev.ABS, Abs.MT_POSITION_X);
  for (const code of codes.list(Ev.ABS)) {
    const { min, max, resolution } = codes.axis(code);
    const isValid = min < max && max - min <= MAX_RANGE && resolution >= 0;
    if (isValid || UNCHECKED_AXES.includes(code)) continue;
    // The kernel assigns the codes after ABS_MISC to HID usages that it does not know.
    const isLeftover = min === 0 && max === 0 && code > Abs.MISC && code < Abs.MT_SLOT;
    const name = nameOf(Ev.ABS, code);
    if (!isLeftover) {
      throw axisError(`its axis ${name} is unusable (${min} to ${max}, resolution ${resolution})`, name);
    }
    codes.setCode(Ev.ABS, code, false);
  }
}

/** Sets the resolution of a pair of axes so that their range corresponds to a size in mm. */
export function setResolutionBySize(codes: CodeSet, pair: number, size: DeviceSize, rangePair = pair): void {
  [size.width, size.height].forEach((side, index) => {
    codes.setAxis(pair + index, {
      resolution: Math.max(1, Math.trunc(rangeOf(codes.axis(rangePair + index)) / side)),
    });
  });
}

/**
 * Fills in missing position axes and resolutions. Returns false if the real resolution is unknown (a fake
 * resolution, in libinput's terms).
 */
export function repairAxes(codes: CodeSet, quirks: Quirks): boolean {
  if (hasTouchPositions(codes) && !codes.hasAbs(Abs.X)) {
    codes.setAxis(Abs.X, codes.axis(Abs.MT_POSITION_X));
    codes.setAxis(Abs.Y, codes.axis(Abs.MT_POSITION_Y));
  }
  const pairs = hasTouchPositions(codes) ? [Abs.X, Abs.MT_POSITION_X] : [Abs.X];
  const withoutResolution = pairs.filter((x) => codes.hasAbs(x) && codes.axis(x).resolution === 0);
  const reasonsToIgnore = [
    !codes.hasAbs(Abs.X) && 'it has no position axes',
    withoutResolution.length === 0 &&
      "the kernel gives a resolution; an EVDEV_ABS_* entry in udev's hwdb can replace that",
  ];
  const hint = quirkUnless(quirks, 'AttrResolutionHint', ...reasonsToIgnore);
  const size = quirkUnless(
    quirks,
    'AttrSizeHint',
    ...reasonsToIgnore,
    hint !== undefined && 'AttrResolutionHint wins over it',
  );
  for (const x of withoutResolution) {
    if (size) {
      setResolutionBySize(codes, x, size);
    } else {
      codes.setAxis(x, { resolution: hint?.width ?? 1 });
      codes.setAxis(x + 1, { resolution: hint?.height ?? 1 });
    }
  }
  return withoutResolution.every((x) => codes.axis(x).resolution !== 1);
}

/**
 * Returns the size in mm. Returns null if there are no position axes, or only the 0 to 1 axes that a quirk
 * adds.
 */
export function sizeOf(codes: CodeSet): DeviceSize | null {
  const [x, y] = [codes.axis(Abs.X), codes.axis(Abs.Y)];
  if (!codes.hasAbs(Abs.X) || [x, y].some(({ min, max }) => min === 0 && max === 1)) return null;
  return { width: (x.max - x.min) / x.resolution, height: (y.max - y.min) / y.resolution };
}
