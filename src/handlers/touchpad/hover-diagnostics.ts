import { MS } from '../../core/timers.js';
import type { HandlerContext } from '../handler.js';
import type { ContactDetector } from './contact.js';
import { Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

/** A touch is logged once it has hovered for this long. Most touches hover briefly as they land and lift. */
const LOG_DELAY = 100 * MS;

type PressureAndSize = Pick<Touch, 'pressure' | 'major' | 'minor'>;

/** A period in which a touch hovers, with the highest pressure and the largest size that it has had. */
interface Hover extends PressureAndSize {
  readonly since: number;
  /** Whether the touch was down before. */
  readonly afterContact: boolean;
  explained: boolean;
}

/**
 * Explains why a touch is only hovering, in the debug log and in touch reports. A touch that is too light or
 * too small is the usual cause of a touchpad that seems dead. This stage does not affect events, and libinput
 * has no equivalent.
 */
export class HoverDiagnostics {
  readonly #hovers = new Map<Touch, Hover>();
  readonly #context: HandlerContext;
  readonly #touches: Touches;
  readonly #contact: ContactDetector;

  constructor(context: HandlerContext, touches: Touches, contact: ContactDetector) {
    this.#context = context;
    this.#touches = touches;
    this.#contact = contact;
  }

  /** Logs each touch that hovers for a while, or that ends without ever having been down. */
  update(): void {
    for (const touch of this.#touches.all.slice(0, this.#touches.realSlots)) {
      if (touch.phase === Phase.HOVERING) this.#onHover(touch);
      else this.#onHoverEnd(touch);
    }
  }

  /** Returns the reason why a touch with this pressure and size is not down, as a clause for a message. */
  reasonFor({ pressure, major, minor }: PressureAndSize): string {
    const { method, high, low } = this.#contact;
    if (method === 'key') return 'the touchpad does not count it as touching (BTN_TOUCH and BTN_TOOL_*)';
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

  #onHover(touch: Touch): void {
    const { time } = this.#touches;
    const { pressure, major, minor } = touch;
    if (touch.isNew || !this.#hovers.has(touch)) {
      this.#hovers.set(touch, {
        since: time,
        afterContact: !touch.isNew,
        explained: false,
        pressure,
        major,
        minor,
      });
    }
    const hover = this.#hovers.get(touch)!;
    hover.pressure = Math.max(hover.pressure, pressure);
    // Major and minor are kept as a pair, because their separate maximums might together pass the thresholds.
    if (major + minor > hover.major + hover.minor) Object.assign(hover, { major, minor });
    if (time - hover.since >= LOG_DELAY) this.#explain(touch, hover);
  }

  #onHoverEnd(touch: Touch): void {
    const hover = this.#hovers.get(touch);
    if (!hover) return;
    this.#hovers.delete(touch);
    if (touch.down && hover.explained) this.#context.log.debug(`touch ${touch.index} is now down`);
    else if (!touch.down && !hover.afterContact) this.#explain(touch, hover);
  }

  #explain({ index }: Touch, hover: Hover): void {
    if (hover.explained) return;
    hover.explained = true;
    this.#context.log.debug(`touch ${index} is ignored because ${this.reasonFor(hover)}`);
  }
}
