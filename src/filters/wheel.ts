import { MS, type Timer } from '../core/timers.js';
import { CLICK, Ev, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

const IDLE_TIMEOUT = 500 * MS;
const INITIAL_THRESHOLD = 47;
/** A wheel with steps below this moves at the lightest touch. */
const FINE_STEP = 30;
const WHEEL_CODES = [Rel.WHEEL_HI_RES, Rel.WHEEL, Rel.HWHEEL_HI_RES, Rel.HWHEEL];

const hasWheel = ({ device }: BuiltInContext): boolean => device.supports('highResolutionWheel');

/** Gives a wheel that only clicks the high-resolution events that the handler reads. */
export const wheelEmulation: BuiltInFilter = {
  name: 'wheel-emulation',
  create: (context) =>
    !hasWheel(context) || !context.traits.emulatesHighResolutionWheel
      ? undefined
      : {
          codes: ['REL_WHEEL', 'REL_HWHEEL'],
          process(frame) {
            for (let index = 0, count = frame.length; index < count; index++) {
              const code = frame.codeAt(index);
              if (frame.typeAt(index) !== Ev.REL || (code !== Rel.WHEEL && code !== Rel.HWHEEL)) continue;
              frame.push(
                Ev.REL,
                code === Rel.WHEEL ? Rel.WHEEL_HI_RES : Rel.HWHEEL_HI_RES,
                frame.valueAt(index) * CLICK,
              );
            }
            context.emit(frame);
          },
        },
};

/** Holds back the first small steps of a fine wheel, so that resting a finger on it does not scroll. */
class WheelAccumulator implements FrameFilter {
  readonly codes = ['REL_WHEEL', 'REL_HWHEEL', 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'];
  private state: 'idle' | 'gathering' | 'flowing' = 'idle';
  private readonly sums = new Int32Array(Rel.COUNT);
  private threshold = INITIAL_THRESHOLD;
  private readonly alwaysFine: boolean;
  /** The code of the latest high-resolution event, with the sign of its value; 0 before the first. */
  private direction = 0;
  private readonly idle: Timer;

  constructor(private readonly context: BuiltInContext) {
    this.alwaysFine = context.traits.quirks.ModelScrollOnMiddleClick === true;
    this.idle = context.createTimer(() => (this.state = 'idle'));
  }

  process(frame: Frame): void {
    const { sums } = this;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) !== Ev.REL || !WHEEL_CODES.includes(frame.codeAt(index))) continue;
      this.turn(frame.codeAt(index), frame.valueAt(index), frame.time);
      frame.removeAt(index--);
    }
    // Some wheels claim high resolution and never send it.
    if (this.direction === 0) {
      sums[Rel.WHEEL_HI_RES] = sums[Rel.WHEEL] * CLICK;
      sums[Rel.HWHEEL_HI_RES] = sums[Rel.HWHEEL] * CLICK;
    }
    if (
      this.state === 'gathering' &&
      Math.max(Math.abs(sums[Rel.WHEEL_HI_RES]), Math.abs(sums[Rel.HWHEEL_HI_RES])) > this.threshold
    ) {
      this.state = 'flowing';
      this.idle.set(frame.time + IDLE_TIMEOUT);
    }
    if (this.state === 'flowing') {
      for (const code of WHEEL_CODES) if (sums[code] !== 0) frame.push(Ev.REL, code, sums[code]);
      sums.fill(0);
    }
    if (frame.length > 0) this.context.emit(frame);
  }

  private turn(code: number, value: number, time: number): void {
    this.sums[code] += value;
    if (code === Rel.WHEEL_HI_RES || code === Rel.HWHEEL_HI_RES) {
      if (!this.alwaysFine) this.threshold = Math.min(this.threshold, Math.abs(value));
      const direction = value > 0 ? code : -code;
      if (direction !== this.direction) {
        this.state = 'idle';
        this.idle.cancel();
      }
      this.direction = direction;
    }
    if (this.state === 'idle') {
      this.state = this.alwaysFine || this.threshold < FINE_STEP ? 'gathering' : 'flowing';
    } else if (this.state === 'flowing') this.idle.set(time + IDLE_TIMEOUT);
  }
}

export const wheelAccumulation: BuiltInFilter = {
  name: 'wheel-accumulation',
  create: (context) =>
    hasWheel(context) && !context.traits.virtual ? new WheelAccumulator(context) : undefined,
};
