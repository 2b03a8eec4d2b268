// Turns the events of a touchscreen, a pen or an absolute pointer into one uncalibrated position for each
// touch.
import { MS } from '../../core/timers.js';
import { IDENTITY } from '../../device/calibration.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import { Btn } from '../../evdev/codes.js';
import { quoted } from '../../text/printable.js';
import { distance, SAME_PLACE, type CalibrationPoint } from './fit.js';

/** A touch that begins this soon after another has ended, at the same place, is a bounce of that one. */
const BOUNCE_TIME = 200 * MS;
/** For at least half of its time, a touch must be within this fraction of the range from its position. */
const MAX_WANDER = 0.03;

export interface CalibrationTouch {
  readonly position: CalibrationPoint;
  /** When it began, in µs. */
  readonly time: number;
  /** Why it cannot be used, as a clause, or null. */
  readonly problem: string | null;
}

interface Sample extends CalibrationPoint {
  readonly time: number;
}

/** Returns the value that a touch was at or below for half of its time. `values` has one for each sample. */
function medianByTime(values: readonly number[], samples: readonly Sample[], end: number): number {
  // The extra µs gives a weight to the samples of a touch that takes no time.
  const weighted = values.map((value, index) => ({
    value,
    weight: (samples.at(index + 1)?.time ?? end) - samples[index].time + 1,
  }));
  let remaining = weighted.reduce((sum, { weight }) => sum + weight, 0) / 2;
  weighted.sort((a, b) => a.value - b.value);
  return (
    weighted.find(({ weight }) => {
      remaining -= weight;
      return remaining <= 0;
    })?.value ?? values[0]
  );
}

/** Returns why a device cannot be calibrated, or null if it can. */
export const whyNotCalibratable = (device: Device): string | null =>
  device.supports('calibrationMatrix')
    ? null
    : `${quoted(device.name)} takes no calibration matrix; only touchscreens, absolute pointers and screen tablets do`;

/**
 * Reads the touches of one device, whose matrix it resets. A touch's position is the median over its time,
 * because resistive panels report wrong positions while a finger lands and lifts.
 */
export class TouchReader {
  #samples: Sample[] = [];
  #fingers = 0;
  #problem: string | null = null;
  /** The latest position. An absolute pointer reports it separately from its button. */
  #position: CalibrationPoint | null = null;
  #previous: Sample | null = null;
  readonly #onTouch: (touch: CalibrationTouch) => void;

  constructor(
    readonly device: Device,
    onTouch: (touch: CalibrationTouch) => void,
  ) {
    this.#onTouch = onTouch;
    device.configure({ calibrationMatrix: IDENTITY });
  }

  onEvent(event: InputEvent): void {
    if (event.device !== this.device || !('time' in event)) return;
    if ('normalizedX' in event) this.#position = { x: event.normalizedX, y: event.normalizedY };
    if (event.type === 'touch-cancel') this.#problem ??= 'the device reported it as a palm';
    const change = changeInFingers(event);
    if (change > 0 && this.#fingers > 0) this.#problem ??= 'it had more than one finger';
    this.#fingers = Math.max(0, this.#fingers + change);
    if (this.#fingers === 0) this.endTouch(event.time);
    else if (this.#position) this.#samples.push({ ...this.#position, time: event.time });
  }

  /** Reports the touch that is in progress, if there is one. */
  endTouch(end: number): void {
    const [samples, problem] = [this.#samples, this.#problem];
    this.#samples = [];
    this.#problem = null;
    if (samples.length === 0) return;
    const median = (valueOf: (sample: Sample) => number): number =>
      medianByTime(samples.map(valueOf), samples, end);
    const position = { x: median(({ x }) => x), y: median(({ y }) => y) };
    const hasMoved = median((sample) => distance(sample, position)) > MAX_WANDER;
    const [{ time }] = samples;
    const previous = this.#previous;
    const touch = { position, time, problem: problem ?? (hasMoved ? 'it did not stay in one place' : null) };
    this.#previous = touch.problem ? null : { ...position, time: end };
    const isBounce =
      previous && time - previous.time < BOUNCE_TIME && distance(previous, position) < SAME_PLACE;
    if (!isBounce) this.#onTouch(touch);
  }
}

/** Returns 1 if an event puts a finger or a pen down, -1 if it lifts one, and otherwise 0. */
function changeInFingers(event: InputEvent): number {
  switch (event.type) {
    case 'touch-down':
      return 1;
    case 'touch-up':
    case 'touch-cancel':
      return -1;
    case 'tablet-tool-tip':
      return event.tipDown ? 1 : -1;
    case 'pointer-button':
      // Some touchscreens send a button as well as each touch.
      if (event.button !== Btn.LEFT || event.device.capabilities.includes('touch')) return 0;
      return event.pressed ? 1 : -1;
    default:
      return 0;
  }
}
