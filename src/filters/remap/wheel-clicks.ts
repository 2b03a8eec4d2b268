// Converts between wheel events in a frame and the names WHEEL_UP, WHEEL_DOWN, WHEEL_LEFT and WHEEL_RIGHT.
import { isUpsideDown } from '../../device/options/motion.js';
import type { WheelTrigger } from '../../device/remap-names.js';
import { CLICK, Ev, MAX_CLICKS_AT_ONCE, Rel } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { DeviceContext } from '../filter.js';

interface Wheel {
  readonly lowRes: number;
  readonly hiRes: number;
  /** The names for the kernel's positive and negative values. */
  readonly positive: WheelTrigger;
  readonly negative: WheelTrigger;
}

export const WHEELS: readonly Wheel[] = [
  { lowRes: Rel.WHEEL, hiRes: Rel.WHEEL_HI_RES, positive: 'WHEEL_UP', negative: 'WHEEL_DOWN' },
  { lowRes: Rel.HWHEEL, hiRes: Rel.HWHEEL_HI_RES, positive: 'WHEEL_RIGHT', negative: 'WHEEL_LEFT' },
];

/** Returns -1 if the device's handler reverses the kernel's values for a wheel, and otherwise 1. */
function signOf({ traits, settings }: DeviceContext, wheel: Wheel): number {
  const isInverted = wheel.lowRes === Rel.HWHEEL && traits.quirks.ModelInvertHorizontalScrolling === true;
  return isInverted === isUpsideDown(settings.rotation) ? 1 : -1;
}

/** Adds one click to a frame. `receiver` is the device that will handle it, or null for a companion. */
export function pushWheelClick(frame: Frame, name: WheelTrigger, receiver: DeviceContext | null): Frame {
  const wheel = WHEELS.find(({ positive, negative }) => name === positive || name === negative)!;
  const value = (name === wheel.positive ? 1 : -1) * (receiver ? signOf(receiver, wheel) : 1);
  return frame.push(Ev.REL, wheel.lowRes, value).push(Ev.REL, wheel.hiRes, value * CLICK);
}

function sumOf(frame: Frame, code: number): number {
  let sum = 0;
  for (let index = 0; index < frame.length; index++) {
    if (frame.typeAt(index) === Ev.REL && frame.codeAt(index) === code) sum += frame.valueAt(index);
  }
  return sum;
}

/**
 * Counts the whole clicks of one wheel. The kernel's own clicks line up with the wheel's detents, but some
 * wheels send only high-resolution values, so a click counts as soon as either of the two reaches it.
 */
export class WheelClicks {
  /** The direction, and how far the wheel has turned in it since it last reversed. */
  #direction: WheelTrigger | null = null;
  #kernelClicks = 0;
  #v120 = 0;
  readonly #wheel: Wheel;
  readonly #context: DeviceContext;

  constructor(context: DeviceContext, wheel: Wheel) {
    this.#context = context;
    this.#wheel = wheel;
  }

  /** Returns the direction in which the wheel turns in a frame, or null if it does not turn. */
  directionIn(frame: Frame): WheelTrigger | null {
    const wheel = this.#wheel;
    const value = sumOf(frame, wheel.hiRes) || sumOf(frame, wheel.lowRes);
    if (value === 0) return null;
    return value * signOf(this.#context, wheel) > 0 ? wheel.positive : wheel.negative;
  }

  /** Removes the wheel's events from a frame, and returns how many clicks they complete. */
  take(frame: Frame, direction: WheelTrigger): number {
    const { lowRes, hiRes } = this.#wheel;
    if (direction !== this.#direction) this.reset();
    const before = this.#clicks;
    this.#direction = direction;
    this.#kernelClicks += Math.abs(sumOf(frame, lowRes));
    this.#v120 += Math.abs(sumOf(frame, hiRes));
    frame.remove(Ev.REL, lowRes);
    frame.remove(Ev.REL, hiRes);
    return Math.min(this.#clicks - before, MAX_CLICKS_AT_ONCE);
  }

  reset(): void {
    this.#kernelClicks = 0;
    this.#v120 = 0;
  }

  get #clicks(): number {
    return Math.max(this.#kernelClicks, Math.floor(this.#v120 / CLICK));
  }
}
