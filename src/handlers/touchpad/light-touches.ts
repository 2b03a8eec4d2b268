import { MS } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { ContactDetector } from './contact.js';
import { Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

/** Most touches are too light for a frame or two as they land and lift, which is worth no message. */
const PATIENCE = 100 * MS;

type Weight = Pick<Touch, 'pressure' | 'major' | 'minor'>;

/** A stretch of time in which a touch hovers, with the most that it has weighed. */
interface Hover extends Weight {
  readonly since: number;
  /** Whether the touch was down before. */
  readonly afterContact: boolean;
  explained: boolean;
}

/** Says why a touch does nothing when it is too light or too small, the usual cause of a "dead" touchpad. */
export class LightTouches {
  readonly #hovers = new Map<Touch, Hover>();
  readonly #context: HandlerContext;
  readonly #touches: Touches;
  readonly #contact: ContactDetector;

  constructor(context: HandlerContext, touches: Touches, contact: ContactDetector) {
    this.#context = context;
    this.#touches = touches;
    this.#contact = contact;
  }

  /** Logs each touch that hovers for a while, or comes and goes without ever being down. */
  watch(): void {
    for (const touch of this.#touches.all.slice(0, this.#touches.realSlots)) {
      if (touch.phase === Phase.HOVERING) this.#hovered(touch);
      else this.#stoppedHovering(touch);
    }
  }

  /** Why a touch of this weight is not down, as a clause. */
  reasonFor({ pressure, major, minor }: Weight): string {
    const { method, high, low } = this.#contact;
    if (method === 'key') return 'the pad does not count it as touching (BTN_TOUCH and BTN_TOOL_*)';
    const [problem, quirk] =
      method === 'pressure'
        ? [`it is too light: its pressure is ${pressure}, and a touch needs ${high}`, 'AttrPressureRange']
        : [
            `it is too small: its size is ${major} by ${minor}, and a touch needs more than ${high} by ${low}`,
            'AttrTouchSizeRange',
          ];
    const range = this.#context.traits.touchpad!.contact;
    const { touchSensitivity } = this.#context.settings;
    return (
      `${problem}; lower the quirk ${quirk} (now ${range.high}:${range.low}), ` +
      `or raise the option touchSensitivity (now ${touchSensitivity})`
    );
  }

  #hovered(touch: Touch): void {
    const { time } = this.#touches;
    const { pressure, major, minor } = touch;
    if (touch.fresh || !this.#hovers.has(touch)) {
      this.#hovers.set(touch, {
        since: time,
        afterContact: !touch.fresh,
        explained: false,
        pressure,
        major,
        minor,
      });
    }
    const hover = this.#hovers.get(touch)!;
    hover.pressure = Math.max(hover.pressure, pressure);
    // The two sides are kept as a pair, since the largest of each might together be enough.
    if (major + minor > hover.major + hover.minor) Object.assign(hover, { major, minor });
    if (time - hover.since >= PATIENCE) this.#explain(touch, hover);
  }

  #stoppedHovering(touch: Touch): void {
    const hover = this.#hovers.get(touch);
    if (!hover) return;
    this.#hovers.delete(touch);
    if (touch.down && hover.explained) this.#context.log.debug(`touch ${touch.index} is down after all`);
    else if (!touch.down && !hover.afterContact) this.#explain(touch, hover);
  }

  #explain({ index }: Touch, hover: Hover): void {
    if (hover.explained) return;
    hover.explained = true;
    this.#context.log.debug(`touch ${index} is ignored because ${this.reasonFor(hover)}`);
  }
}
