import { rangeOf, type CodeSet } from '../evdev/code-set.js';
import { Abs, Ev, Rel } from '../evdev/codes.js';
import { codeName } from '../evdev/names.js';
import type { Quirks } from '../quirks/keys.js';
import type { Size } from './device.js';
import { Rejection } from './traits.js';

const WIDEST_RANGE = 2 ** 30 - 1;
const UNCHECKED_AXES: readonly number[] = [Abs.MISC, Abs.MT_SLOT, Abs.MT_TOOL_TYPE];

export const hasFakeSlots = (codes: CodeSet): boolean =>
  codes.hasAbs(Abs.MT_SLOT) && codes.hasAbs(Abs.RESERVED);
export const hasTouchPositions = (codes: CodeSet): boolean =>
  codes.hasAbs(Abs.MT_POSITION_X) && codes.hasAbs(Abs.MT_POSITION_Y) && !hasFakeSlots(codes);

const nameOf = (type: number, code: number): string =>
  codeName(type, code) ?? `EV_ABS:0x${code.toString(16)}`;

function checkPair(codes: CodeSet, type: number, x: number): void {
  const pair = `${nameOf(type, x)} and ${nameOf(type, x + 1)}`;
  if (codes.has(type, x) !== codes.has(type, x + 1)) {
    throw new Rejection(
      `it has only one of ${pair}; the quirk AttrEventCode=-${nameOf(type, codes.has(type, x) ? x : x + 1)} hides it`,
    );
  }
  if (
    type === Ev.ABS &&
    codes.hasAbs(x) &&
    (codes.axis(x).resolution === 0) !== (codes.axis(x + 1).resolution === 0)
  ) {
    throw new Rejection(
      `only one of ${pair} has a resolution; an EVDEV_ABS_* entry in udev's hwdb can give it`,
    );
  }
}

/** Rejects a device whose axes make no sense. */
export function checkAxes(codes: CodeSet): void {
  checkPair(codes, Ev.ABS, Abs.X);
  checkPair(codes, Ev.REL, Rel.X);
  if (!hasFakeSlots(codes)) checkPair(codes, Ev.ABS, Abs.MT_POSITION_X);
  for (const code of codes.list(Ev.ABS)) {
    const { min, max, resolution } = codes.axis(code);
    if (UNCHECKED_AXES.includes(code) || (min < max && max - min <= WIDEST_RANGE && resolution >= 0)) {
      continue;
    }
    if (min === 0 && max === 0 && code > Abs.MISC && code < Abs.MT_SLOT) {
      codes.setCode(Ev.ABS, code, false);
      continue;
    }
    const name = nameOf(Ev.ABS, code);
    throw new Rejection(
      `its axis ${name} is unusable (${min} to ${max}, resolution ${resolution}); the quirk AttrEventCode=-${name} hides it`,
    );
  }
}

/** Gives a pair of axes the resolution that a size implies. */
export function setResolutionBySize(codes: CodeSet, pair: number, size: Size, rangePair = pair): void {
  [size.width, size.height].forEach((side, index) => {
    codes.setAxis(pair + index, {
      resolution: Math.max(1, Math.trunc(rangeOf(codes.axis(rangePair + index)) / side)),
    });
  });
}

/** Supplies missing position axes and resolutions. Returns false if the resolution is only made up. */
export function repairAxes(
  codes: CodeSet,
  { AttrResolutionHint: hint, AttrSizeHint: size }: Quirks,
): boolean {
  if (hasTouchPositions(codes) && !codes.hasAbs(Abs.X)) {
    codes.setAxis(Abs.X, codes.axis(Abs.MT_POSITION_X));
    codes.setAxis(Abs.Y, codes.axis(Abs.MT_POSITION_Y));
  }
  let known = true;
  for (const x of hasTouchPositions(codes) ? [Abs.X, Abs.MT_POSITION_X] : [Abs.X]) {
    if (!codes.hasAbs(x) || codes.axis(x).resolution !== 0) continue;
    if (size && !hint) {
      setResolutionBySize(codes, x, size);
    } else {
      codes.setAxis(x, { resolution: hint?.width ?? 1 });
      codes.setAxis(x + 1, { resolution: hint?.height ?? 1 });
    }
    if (codes.axis(x).resolution === 1) known = false;
  }
  return known;
}

export function sizeOf(codes: CodeSet): Size | null {
  const [x, y] = [codes.axis(Abs.X), codes.axis(Abs.Y)];
  if (!codes.hasAbs(Abs.X) || [x, y].some(({ min, max }) => min === 0 && max === 1)) return null;
  return { width: (x.max - x.min) / x.resolution, height: (y.max - y.min) / y.resolution };
}
