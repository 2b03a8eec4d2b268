// The names that the options `remap` and `remapTap` accept, and which devices can produce them.
import { Abs, Ev, isButtonCode, isKeyCode, Rel } from '../evdev/codes.js';
import { allCodeNames, findCode } from '../evdev/names.js';
import { editDistance, nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import type { Traits } from './traits.js';

const WHEEL_TRIGGERS = ['WHEEL_UP', 'WHEEL_DOWN', 'WHEEL_LEFT', 'WHEEL_RIGHT'] as const;
const PAD_TRIGGERS = ['RING_CW', 'RING_CCW', 'STRIP_UP', 'STRIP_DOWN', 'DIAL_CW', 'DIAL_CCW'] as const;
export const EDGE_TRIGGERS = ['EDGE_LEFT', 'EDGE_RIGHT', 'EDGE_TOP', 'EDGE_BOTTOM'] as const;
const SWIPE_TRIGGERS = ([3, 4, 5] as const).flatMap((fingers) =>
  (['LEFT', 'RIGHT', 'UP', 'DOWN'] as const).map((direction) => `SWIPE_${fingers}_${direction}` as const),
);
const PINCH_TRIGGERS = ([2, 3, 4, 5] as const).flatMap((fingers) =>
  (['IN', 'OUT'] as const).map((direction) => `PINCH_${fingers}_${direction}` as const),
);

export const TRIGGERS = [
  ...WHEEL_TRIGGERS,
  ...PAD_TRIGGERS,
  ...SWIPE_TRIGGERS,
  ...PINCH_TRIGGERS,
  'TAP_4',
  ...EDGE_TRIGGERS,
] as const;

/** A source of `remap` that cannot be held, so that its result is pressed and released at once. */
export type Trigger = (typeof TRIGGERS)[number];
export type WheelTrigger = (typeof WHEEL_TRIGGERS)[number];

/** The most names in one source or in one result. */
export const MAX_CHORD_LENGTH = 8;

export const isTrigger = (name: string): name is Trigger => TRIGGERS.includes(name as Trigger);
export const isWheelTrigger = (name: string): name is WheelTrigger =>
  WHEEL_TRIGGERS.includes(name as WheelTrigger);

/** Splits a source. There are several names if it is a chord. */
export const namesInSource = (source: string): string[] => source.split('+');

/** Returns the evdev code of a key or button, and undefined for any other name. */
export function keyOrButtonCode(name: string): number | undefined {
  const found = findCode(name);
  const isKeyOrButton = found?.type === Ev.KEY && (isKeyCode(found.code) || isButtonCode(found.code));
  return isKeyOrButton ? found.code : undefined;
}

/** There are so many short names that one is near to any word, so most of the letters must match. */
function nearestName(name: string): string | undefined {
  const shortForm = (each: string): string => each.toUpperCase().replace(/^KEY_/, '');
  const known = [...TRIGGERS, ...allCodeNames().filter((each) => keyOrButtonCode(each) !== undefined)];
  const wanted = shortForm(name);
  const found = nearest(wanted, known.map(shortForm));
  const isClose = found !== undefined && editDistance(wanted, found) < found.length / 3;
  return isClose ? known.find((each) => shortForm(each) === found) : undefined;
}

function problemOfName(name: string, isAllowed: boolean, rule: string): string | null {
  if (keyOrButtonCode(name) !== undefined) return null;
  if (isTrigger(name)) return isAllowed ? null : `${name} ${rule}`;
  if (name === '') return 'a name is missing';
  const meant = nearestName(name);
  return `${quoted(name)} is not a key, a button or a gesture${meant ? `; did you mean ${meant}?` : ''}`;
}

const firstProblem = (problems: (string | null)[]): string | null => problems.find(Boolean) ?? null;

/** Returns why a source of `remap` is invalid, or null if it is valid. */
export function problemOfSource(source: string): string | null {
  const names = namesInSource(source);
  if (names.length > MAX_CHORD_LENGTH) return `a chord has at most ${MAX_CHORD_LENGTH} keys`;
  const rule = 'cannot be held, so it must come last in a chord';
  const problem = firstProblem(
    names.map((name, index) => problemOfName(name, index === names.length - 1, rule)),
  );
  const hasRepeat = new Set(names.map(keyOrButtonCode)).size < names.length;
  return problem ?? (hasRepeat ? `${source} has the same key twice` : null);
}

/** Returns why a source of `remapTap` is invalid, or null if it is valid. */
export function problemOfTapSource(source: string): string | null {
  if (namesInSource(source).length > 1) return 'only a single key or button can be tapped, not a chord';
  return problemOfName(source, false, 'cannot be held or tapped');
}

/** Returns why a result is invalid, or null if it is valid. */
export function problemOfResult(result: unknown): string | null {
  const names: unknown[] = Array.isArray(result) ? [...(result as unknown[])] : [result];
  if (names.length > MAX_CHORD_LENGTH) return `a result has at most ${MAX_CHORD_LENGTH} names`;
  if (!names.every((name) => typeof name === 'string')) return 'a result is a name or a list of names';
  return firstProblem(
    names.map((name) =>
      name.includes('+')
        ? `write the result ${quoted(name)} as a list of names`
        : problemOfName(name, isWheelTrigger(name), 'cannot be a result'),
    ),
  );
}

/** One family of triggers, such as all that begin with `SWIPE`. */
interface Family {
  /** The devices that have it, for messages. */
  readonly devices: string;
  /** @param detail The second word of the name: a direction, or the number of fingers. */
  isOn(traits: Traits, detail: string, touchGestures: boolean): boolean;
}

const GESTURES: Family = {
  devices: 'touchpads with up to four fingers, and touchscreens with touchGestures and three fingers or more',
  isOn({ touchpad, capabilities, slots }, detail, touchGestures) {
    const fingers = Number(detail);
    if (touchpad) return capabilities.includes('gesture') && fingers <= Math.min(touchpad.fingers, 4);
    return touchGestures && fingers >= 3 && fingers <= slots;
  },
};

const FAMILIES: Readonly<Record<string, Family>> = {
  WHEEL: {
    devices: 'mice with that wheel',
    isOn({ kind, capabilities, codes }, direction) {
      const isVertical = direction === 'UP' || direction === 'DOWN';
      const axes = isVertical ? [Rel.WHEEL, Rel.WHEEL_HI_RES] : [Rel.HWHEEL, Rel.HWHEEL_HI_RES];
      return (
        kind === 'generic' && capabilities.includes('pointer') && axes.some((axis) => codes.hasRel(axis))
      );
    },
  },
  RING: {
    devices: 'tablet pads with a ring',
    isOn: ({ kind, codes }) => kind === 'pad' && codes.hasAbs(Abs.WHEEL),
  },
  STRIP: {
    devices: 'tablet pads with a strip',
    isOn: ({ kind, codes }) => kind === 'pad' && codes.hasAbs(Abs.RX),
  },
  DIAL: {
    devices: 'tablet pads with a dial',
    isOn: ({ kind, codes }) => kind === 'pad' && (codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.DIAL)),
  },
  SWIPE: GESTURES,
  PINCH: {
    devices: `${GESTURES.devices}, that report the position of each finger`,
    isOn: (traits, fingers, touchGestures) =>
      Number(fingers) <= traits.slots && GESTURES.isOn(traits, fingers, touchGestures),
  },
  TAP: {
    devices: 'touchpads and touchscreens that detect four fingers',
    isOn: ({ touchpad, capabilities, slots }) =>
      touchpad ? touchpad.fingers >= 4 : capabilities.includes('touch') && slots >= 4,
  },
  EDGE: { devices: 'touchscreens', isOn: ({ capabilities }) => capabilities.includes('touch') },
};

/** Returns whether a device can produce a trigger. */
export function hasTrigger(
  traits: Traits,
  { touchGestures }: { readonly touchGestures: boolean },
  trigger: Trigger,
): boolean {
  const [family, detail] = trigger.split('_');
  return FAMILIES[family].isOn(traits, detail, touchGestures);
}

export const devicesWith = (trigger: Trigger): string => FAMILIES[trigger.split('_')[0]].devices;
