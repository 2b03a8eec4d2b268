import { MS, type Timer } from '../core/timers.js';
import { CLICK, Ev, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { quirkUnless } from '../quirks/usage.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

const IDLE_TIMEOUT = 500 * MS;
/**
 * How far a high-resolution wheel must turn before it starts to scroll, in 120ths of a click. The threshold
 * is then lowered to the smallest step that the wheel has reported.
 */
const INITIAL_THRESHOLD = 47;
/** A wheel that reports steps smaller than this moves at the lightest touch, so its steps are accumulated. */
const SMALL_STEP = 30;
const WHEEL_CODES = [Rel.WHEEL_HI_RES, Rel.WHEEL, Rel.HWHEEL_HI_RES, Rel.HWHEEL];
export const WHEEL_NAMES: readonly string[] = [
  'REL_WHEEL',
  'REL_HWHEEL',
  'REL_WHEEL_HI_RES',
  'REL_HWHEEL_HI_RES',
];

const hasWheel = ({ device }: BuiltInContext): boolean => device.supports('highResolutionWheel');

/**
 * Adds high-resolution events to a wheel that reports only whole clicks, because the handler reads those.
 * This is libinput's high-resolution wheel emulation.
 */
class WheelEmulator implements FrameFilter {
  readonly codes = ['REL_WHEEL', 'REL_HWHEEL'];
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
  }

  process(frame: Frame): void {
    const count = frame.length;
    for (let index = 0; index < count; index++) {
      if (frame.typeAt(index) !== Ev.REL) continue;
      const v120 = frame.valueAt(index) * CLICK;
      if (frame.codeAt(index) === Rel.WHEEL) frame.push(Ev.REL, Rel.WHEEL_HI_RES, v120);
      if (frame.codeAt(index) === Rel.HWHEEL) frame.push(Ev.REL, Rel.HWHEEL_HI_RES, v120);
    }
    this.#context.emit(frame);
  }
}

export const wheelEmulation: BuiltInFilter = {
  name: 'wheel-emulation',
  create: (context) =>
    hasWheel(context) && context.traits.emulatesHighResolutionWheel ? new WheelEmulator(context) : undefined,
};

/**
 * Accumulates the first small steps of a high-resolution wheel, so that resting a finger on the wheel does
 * not scroll. libinput filters wheel events in the same way.
 */
class WheelAccumulator implements FrameFilter {
  #state: 'idle' | 'accumulating' | 'scrolling' = 'idle';
  readonly #sums = new Int32Array(Rel.COUNT);
  #threshold = INITIAL_THRESHOLD;
  readonly #alwaysAccumulates: boolean;
  /** The code of the latest high-resolution event, with the sign of its value. It is 0 before the first. */
  #direction = 0;
  #hasWarned = false;
  readonly #idleTimer: Timer;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    const { quirks, emulatesHighResolutionWheel } = context.traits;
    const onlyClicks = emulatesHighResolutionWheel && 'it has no high-resolution wheel';
    this.#alwaysAccumulates = quirkUnless(quirks, 'ModelScrollOnMiddleClick', onlyClicks) === true;
    this.#idleTimer = context.createTimer(() => {
      this.#state = 'idle';
    });
  }

  get codes(): readonly string[] {
    return this.#context.features['wheel-debouncing'] ? WHEEL_NAMES : [];
  }

  process(frame: Frame): void {
    const sums = this.#sums;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) !== Ev.REL || !WHEEL_CODES.includes(frame.codeAt(index))) continue;
      this.#addStep(frame.codeAt(index), frame.valueAt(index), frame.time);
      frame.removeAt(index--);
    }
    if (this.#direction === 0) this.#emulateHighResolution();
    const accumulated = Math.max(Math.abs(sums[Rel.WHEEL_HI_RES]), Math.abs(sums[Rel.HWHEEL_HI_RES]));
    if (this.#state === 'accumulating' && accumulated > this.#threshold) {
      this.#state = 'scrolling';
      this.#idleTimer.set(frame.time + IDLE_TIMEOUT);
    }
    if (this.#state === 'scrolling') {
      for (const code of WHEEL_CODES) if (sums[code] !== 0) frame.push(Ev.REL, code, sums[code]);
      sums.fill(0);
    }
    if (frame.length > 0) this.#context.emit(frame);
  }

  /** Some wheels advertise high-resolution events but never send them. */
  #emulateHighResolution(): void {
    const sums = this.#sums;
    sums[Rel.WHEEL_HI_RES] = sums[Rel.WHEEL] * CLICK;
    sums[Rel.HWHEEL_HI_RES] = sums[Rel.HWHEEL] * CLICK;
    if (this.#hasWarned || (sums[Rel.WHEEL] === 0 && sums[Rel.HWHEEL] === 0)) return;
    this.#hasWarned = true;
    this.#context.log.warning(
      'kernel',
      'device supports high-resolution scroll but only low-resolution events have been received; ' +
        'the quirk AttrEventCode=-REL_WHEEL_HI_RES;-REL_HWHEEL_HI_RES corrects its description',
    );
  }

  #addStep(code: number, value: number, time: number): void {
    this.#sums[code] += value;
    if (code === Rel.WHEEL_HI_RES || code === Rel.HWHEEL_HI_RES) {
      if (!this.#alwaysAccumulates) this.#threshold = Math.min(this.#threshold, Math.abs(value));
      const direction = value > 0 ? code : -code;
      if (direction !== this.#direction) {
        this.#state = 'idle';
        this.#idleTimer.cancel();
      }
      this.#direction = direction;
    }
    if (this.#state === 'idle') {
      this.#state = this.#alwaysAccumulates || this.#threshold < SMALL_STEP ? 'accumulating' : 'scrolling';
    } else if (this.#state === 'scrolling') {
      this.#idleTimer.set(time + IDLE_TIMEOUT);
    }
  }
}

export const wheelAccumulation: BuiltInFilter = {
  name: 'wheel-accumulation',
  create: (context) =>
    hasWheel(context) && !context.traits.virtual ? new WheelAccumulator(context) : undefined,
};
