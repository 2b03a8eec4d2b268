import { MS } from '../../core/timers.js';
import { Abs } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import { TouchSpeed } from './touch-speed.js';
import { Phase, Thumb, type Touch } from './touch.js';
import type { Touches } from './touches.js';
import type { ZoneEdges } from './zones.js';

const MIN_HEIGHT_MM = 50;
/**
 * Two horizontal lines, as fractions of the height. Below the lower line, any slow touch may be a thumb. The
 * same is true between the lines, unless the touchpad has a thumb quirk. Then only a touch with the shape of
 * a thumb (see THUMB_WIDTH) counts there.
 */
const UPPER_LINE = 0.85;
const LOWER_LINE = 0.92;
/** A thumb on its side is longer than AttrThumbSizeThreshold, and narrower than this fraction of it. */
const THUMB_WIDTH = 0.6;
/** Two touches within this distance, in mm, may be a two-finger scroll. */
const SCROLL_GAP = { x: 35, y: 25 };
const LANDED_TOGETHER_TIME = 100 * MS;

/**
 * The names match THUMB_STATE_* in libinput's debug log. `Thumb` describes JAILED, PINCH and SUPPRESSED. A
 * suppressed thumb is REVIVED, and acts as a finger, when it becomes the only touch. If it is then suppressed
 * again, it is DEAD until it lifts.
 */
const enum State {
  FINGER,
  JAILED,
  PINCH,
  SUPPRESSED,
  REVIVED,
  REVIVED_JAILED,
  DEAD,
}

const THUMB_BY_STATE: Readonly<Record<State, Thumb>> = {
  [State.FINGER]: Thumb.NONE,
  [State.JAILED]: Thumb.JAILED,
  [State.PINCH]: Thumb.PINCH,
  [State.SUPPRESSED]: Thumb.SUPPRESSED,
  [State.REVIVED]: Thumb.NONE,
  [State.REVIVED_JAILED]: Thumb.JAILED,
  [State.DEAD]: Thumb.SUPPRESSED,
};

/** Why a touch is a thumb, as a clause for the debug log and for touch reports. */
export const THUMB_REASONS: Readonly<Record<Thumb, string>> = {
  [Thumb.NONE]: '',
  [Thumb.JAILED]: 'it landed at the bottom edge; move it up, or move it fast, to use it as a finger',
  [Thumb.PINCH]: 'it rests apart from the other fingers',
  [Thumb.SUPPRESSED]: 'it rests apart from the other fingers',
};

/**
 * libinput's thumb detection: finds a thumb that rests on a clickpad, ready to click, so that it does not
 * move the pointer or count as a finger. At most one touch is a thumb at a time.
 */
export class ThumbDetector {
  readonly enabled: boolean;
  /** Becomes false when a touch moves fast outside a gesture, and true again when all fingers have lifted. */
  pinchAllowed: boolean;
  /** The touch that `#state` describes. */
  thumbTouch: Touch | null;
  #state = State.FINGER;
  readonly #upperLine: number;
  readonly #lowerLine: number;
  readonly #sizeThreshold: number | undefined;
  readonly #hasThumbQuirk: boolean;
  /**
   * False without slots, where the position can jump from one finger to another and look like a fast touch.
   */
  readonly #measuresSpeed: boolean;
  readonly #speeds: TouchSpeed[];
  readonly #context: HandlerContext;
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(context: HandlerContext, surface: Surface, touches: Touches) {
    this.#context = context;
    this.#surface = surface;
    this.#touches = touches;
    const { touchpad, quirks, codes } = context.traits;
    this.enabled = touchpad!.clickpad && surface.height >= MIN_HEIGHT_MM;
    // Without thumb detection, libinput starts with these values too. They affect the first gesture.
    this.pinchAllowed = this.enabled;
    this.thumbTouch = this.enabled ? null : touches.all[0];
    this.#upperLine = surface.yAt(surface.height * UPPER_LINE);
    this.#lowerLine = surface.yAt(surface.height * LOWER_LINE);
    const disabled =
      !this.enabled && `thumb detection works only on clickpads at least ${MIN_HEIGHT_MM} mm high`;
    const noSize = !codes.hasAbs(Abs.MT_TOUCH_MAJOR) && 'it has no size axis (ABS_MT_TOUCH_MAJOR)';
    const noPressure = !codes.hasAbs(Abs.MT_PRESSURE) && 'it has no pressure axis (ABS_MT_PRESSURE)';
    this.#sizeThreshold = quirkUnless(quirks, 'AttrThumbSizeThreshold', noSize, disabled);
    // As in libinput, only the presence of this quirk matters, not its value.
    const pressureThreshold = quirkUnless(quirks, 'AttrThumbPressureThreshold', noPressure, disabled);
    this.#hasThumbQuirk = this.#sizeThreshold !== undefined || pressureThreshold !== undefined;
    this.#measuresSpeed = this.enabled && touchpad!.multitouch;
    this.#speeds = touches.all.map((touch) => new TouchSpeed(surface, touch));
  }

  /** Whether a touch is a thumb, or was one and has been revived. */
  get found(): boolean {
    return this.#state !== State.FINGER;
  }

  reset(): void {
    this.#setState(null, State.FINGER);
    this.pinchAllowed = true;
  }

  suppress(touch: Touch): void {
    this.#markAsThumb(touch, State.SUPPRESSED);
  }

  resetSpeed(touch: Touch): void {
    this.#speeds[touch.index].restart();
  }

  updateSpeed(touch: Touch): void {
    if (this.#measuresSpeed) this.#speeds[touch.index].update();
  }

  /** Applies the rules that depend on only one touch. */
  updateTouch(touch: Touch, gesturing: boolean): void {
    if (!this.enabled) return;
    if (!gesturing && this.pinchAllowed && this.#speeds[touch.index].movingFast) this.#forbidPinch();
    if (touch === this.thumbTouch && touch.phase === Phase.ENDED) return this.#setState(null, State.FINGER);
    const needsCheck = touch.phase === Phase.BEGINNING || this.#state !== State.FINGER;
    if (needsCheck && this.#touches.downCount <= 1) this.#updateByPosition(touch);
  }

  /** Applies the rules for a touch that has landed while others are down. */
  updateMultiFinger(): void {
    if (!this.enabled) return;
    const present = this.#touches.all.filter((touch) => touch.present);
    const newest = present.findLast((touch) => touch.phase === Phase.BEGINNING)!;
    const earliest = Math.min(...present.map((touch) => touch.beginTime));
    const anyMoving = present.some((touch) => this.#speeds[touch.index].moving);
    const [lowest, second] = present.sort((a, b) => b.y - a.y);

    const closeInX = this.#surface.mmX(Math.abs(lowest.x - second.x)) <= SCROLL_GAP.x;
    const closeInY = this.#surface.mmY(lowest.y - second.y) <= SCROLL_GAP.y;
    const mayScroll = this.#context.settings.scrollMethod === 'two-finger' && closeInX && closeInY;
    const landedTogether = newest.beginTime - earliest < LANDED_TOGETHER_TIME && lowest.y < this.#lowerLine;
    if (!this.found && anyMoving && !mayScroll) this.suppress(newest);
    else if (landedTogether || closeInY) this.#setState(null, State.FINGER);
    else this.#markAsThumb(lowest, this.pinchAllowed ? State.PINCH : State.SUPPRESSED);
  }

  /** Turns a touch back into a finger if it was a thumb only because it landed in the bottom strip. */
  unjail(touch: Touch): void {
    if (this.#state === State.JAILED) this.#setState(touch, State.FINGER);
    else if (this.#state === State.REVIVED_JAILED) this.#setState(touch, State.REVIVED);
  }

  /** The strip in which any slow touch that lands alone is a thumb. */
  reportZones(): ZoneEdges[] {
    if (!this.enabled || this.#scrollsAtBottom) return [];
    return [{ kind: 'thumb', top: this.#hasThumbQuirk ? this.#lowerLine : this.#upperLine }];
  }

  get #scrollsAtBottom(): boolean {
    const { scrollMethod } = this.#context.settings;
    return scrollMethod === 'edge' || scrollMethod === 'circular';
  }

  #updateByPosition(touch: Touch): void {
    const restsAtBottom = this.#restsAtBottom(touch);
    const wasThumb = this.#state === State.SUPPRESSED || this.#state === State.PINCH;
    if (touch === this.thumbTouch && wasThumb) {
      this.#setState(touch, restsAtBottom ? State.REVIVED_JAILED : State.REVIVED);
    }
    if (!restsAtBottom) this.unjail(touch);
    else if (touch.phase === Phase.BEGINNING) this.#setState(touch, State.JAILED);
  }

  #forbidPinch(): void {
    if (this.#state === State.PINCH) {
      this.#setState(this.thumbTouch, State.SUPPRESSED);
    }
    this.pinchAllowed = false;
  }

  #markAsThumb(touch: Touch, state: State): void {
    const secondTime = touch === this.thumbTouch && this.#state >= State.SUPPRESSED;
    this.#setState(touch, secondTime ? State.DEAD : state);
  }

  #restsAtBottom(touch: Touch): boolean {
    if (touch.y < this.#upperLine || this.#speeds[touch.index].movingFast) return false;
    if (this.#scrollsAtBottom) return false;
    if (touch.y > this.#lowerLine || !this.#hasThumbQuirk) return true;
    const size = this.#sizeThreshold;
    return size !== undefined && touch.major > size && touch.minor < size * THUMB_WIDTH;
  }

  /** The only method that changes `#state` and the `thumb` field of the touches. */
  #setState(touch: Touch | null, state: State): void {
    if (this.thumbTouch !== null && this.thumbTouch !== touch) this.thumbTouch.setThumb(Thumb.NONE);
    this.thumbTouch = touch;
    this.#state = state;
    if (touch === null) return;
    if (this.#context.log.debugging) this.#logChange(touch, THUMB_BY_STATE[state]);
    touch.setThumb(THUMB_BY_STATE[state]);
  }

  #logChange({ index, thumb: before }: Touch, after: Thumb): void {
    const { log } = this.#context;
    if (before === Thumb.NONE && after !== Thumb.NONE) {
      log.debug(`touch ${index} is ignored as a thumb: ${THUMB_REASONS[after]}`);
    } else if (before !== Thumb.NONE && after === Thumb.NONE) {
      log.debug(`touch ${index} is no longer a thumb`);
    }
  }
}
