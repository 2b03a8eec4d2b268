import { MS } from '../../core/timers.js';
import { Abs } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext } from '../handler.js';
import { Pace } from './pace.js';
import type { Surface } from './surface.js';
import { Phase, Thumb, type Touch } from './touch.js';
import type { Touches } from './touches.js';

const LOWEST_PAD_MM = 50;
/**
 * As parts of the height. Below the lower line any slow touch may be a thumb. Between the lines, a pad that
 * can tell the shape of a touch asks for a thumb's.
 */
const UPPER_LINE = 0.85;
const LOWER_LINE = 0.92;
/** A thumb on its side is longer than AttrThumbSizeThreshold, and narrower than this part of it. */
const THUMB_WIDTH = 0.6;
/** Two touches that are closer, in mm, may be two fingers that scroll. */
const SCROLL_GAP = { x: 35, y: 25 };
const LANDED_TOGETHER = 100 * MS;

/** A suppressed thumb that is left alone on the pad is *revived*. If it is suppressed again, it is *dead*. */
const enum State {
  FINGER,
  CONFINED,
  PINCH_CANDIDATE,
  SUPPRESSED,
  REVIVED,
  REVIVED_CONFINED,
  DEAD,
}

const VERDICTS: Readonly<Record<State, Thumb>> = {
  [State.FINGER]: Thumb.NONE,
  [State.CONFINED]: Thumb.CONFINED,
  [State.PINCH_CANDIDATE]: Thumb.PINCH_CANDIDATE,
  [State.SUPPRESSED]: Thumb.SUPPRESSED,
  [State.REVIVED]: Thumb.NONE,
  [State.REVIVED_CONFINED]: Thumb.CONFINED,
  [State.DEAD]: Thumb.SUPPRESSED,
};

export const THUMB_REASONS: Readonly<Record<Thumb, string>> = {
  [Thumb.NONE]: '',
  [Thumb.CONFINED]: 'it landed at the bottom edge; moving it up, or briskly, frees it',
  [Thumb.PINCH_CANDIDATE]: 'it rests apart from the other fingers',
  [Thumb.SUPPRESSED]: 'it rests apart from the other fingers',
};

/** Finds the thumb that rests on a clickpad, ready to click. There is at most one. */
export class Thumbs {
  readonly enabled: boolean;
  /** A finger that has been moving briskly rules out a pinch, until all have lifted. */
  pinchAllowed: boolean;
  /** The touch that `state` is about. */
  suspect: Touch | null;
  #state = State.FINGER;
  readonly #upperLine: number;
  readonly #lowerLine: number;
  readonly #sizeThreshold: number | undefined;
  readonly #tellsShape: boolean;
  /** Without slots, a position that jumps from one finger to another would pass for speed. */
  readonly #measuresPace: boolean;
  readonly #paces: Pace[];
  readonly #context: HandlerContext;
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(context: HandlerContext, surface: Surface, touches: Touches) {
    this.#context = context;
    this.#surface = surface;
    this.#touches = touches;
    const { touchpad, quirks, codes } = context.traits;
    this.enabled = touchpad!.clickpad && surface.height >= LOWEST_PAD_MM;
    // On other pads libinput starts like this, which shows in the first gesture.
    this.pinchAllowed = this.enabled;
    this.suspect = this.enabled ? null : touches.all[0];
    this.#upperLine = surface.yAt(surface.height * UPPER_LINE);
    this.#lowerLine = surface.yAt(surface.height * LOWER_LINE);
    const unsought =
      !this.enabled && `thumbs are looked for only on clickpads at least ${LOWEST_PAD_MM} mm high`;
    const noSize = !codes.hasAbs(Abs.MT_TOUCH_MAJOR) && 'it has no size axis (ABS_MT_TOUCH_MAJOR)';
    const noPressure = !codes.hasAbs(Abs.MT_PRESSURE) && 'it has no pressure axis (ABS_MT_PRESSURE)';
    this.#sizeThreshold = quirkUnless(quirks, 'AttrThumbSizeThreshold', noSize, unsought);
    // As in libinput, it matters only that there is one.
    const pressureThreshold = quirkUnless(quirks, 'AttrThumbPressureThreshold', noPressure, unsought);
    this.#tellsShape = this.#sizeThreshold !== undefined || pressureThreshold !== undefined;
    this.#measuresPace = this.enabled && touchpad!.multitouch;
    this.#paces = touches.all.map((touch) => new Pace(surface, touch));
  }

  /** Whether some touch is a thumb, or has been one and is revived. */
  get found(): boolean {
    return this.#state !== State.FINGER;
  }

  reset(): void {
    this.#record(null, State.FINGER);
    this.pinchAllowed = true;
  }

  suppress(touch: Touch): void {
    this.#setApart(touch, State.SUPPRESSED);
  }

  restartPace(touch: Touch): void {
    this.#paces[touch.index].restart();
  }

  trackPace(touch: Touch): void {
    if (this.#measuresPace) this.#paces[touch.index].track();
  }

  /** Applies the rules that look at one touch. */
  judgeAlone(touch: Touch, gesturing: boolean): void {
    if (!this.enabled) return;
    if (!gesturing && this.pinchAllowed && this.#paces[touch.index].brisk) this.#forbidPinch();
    if (touch === this.suspect && touch.phase === Phase.ENDED) return this.#record(null, State.FINGER);
    const inDoubt = touch.phase === Phase.BEGINNING || this.#state !== State.FINGER;
    if (inDoubt && this.#touches.downCount <= 1) this.#judgePlace(touch);
  }

  /** Applies the rules for a finger that has joined others. */
  judgeTogether(): void {
    if (!this.enabled) return;
    const present = this.#touches.all.filter((touch) => touch.present);
    const newest = present.findLast((touch) => touch.phase === Phase.BEGINNING)!;
    const earliest = Math.min(...present.map((touch) => touch.beginTime));
    const someMoves = present.some((touch) => this.#paces[touch.index].moving);
    const [lowest, second] = present.sort((a, b) => b.y - a.y);

    const closeInX = this.#surface.mmX(Math.abs(lowest.x - second.x)) <= SCROLL_GAP.x;
    const closeInY = this.#surface.mmY(lowest.y - second.y) <= SCROLL_GAP.y;
    const mayScroll = this.#context.settings.scrollMethod === 'two-finger' && closeInX && closeInY;
    const landedTogether = newest.beginTime - earliest < LANDED_TOGETHER && lowest.y < this.#lowerLine;
    if (!this.found && someMoves && !mayScroll) this.suppress(newest);
    else if (landedTogether || closeInY) this.#record(null, State.FINGER);
    else this.#setApart(lowest, this.pinchAllowed ? State.PINCH_CANDIDATE : State.SUPPRESSED);
  }

  /** Lets a touch go that was a thumb only for being in the bottom strip. */
  unconfine(touch: Touch): void {
    if (this.#state === State.CONFINED) this.#record(touch, State.FINGER);
    else if (this.#state === State.REVIVED_CONFINED) this.#record(touch, State.REVIVED);
  }

  #judgePlace(touch: Touch): void {
    const restsAtBottom = this.#restsAtBottom(touch);
    const wasApart = this.#state === State.SUPPRESSED || this.#state === State.PINCH_CANDIDATE;
    if (touch === this.suspect && wasApart) {
      this.#record(touch, restsAtBottom ? State.REVIVED_CONFINED : State.REVIVED);
    }
    if (!restsAtBottom) this.unconfine(touch);
    else if (touch.phase === Phase.BEGINNING) this.#record(touch, State.CONFINED);
  }

  #forbidPinch(): void {
    if (this.#state === State.PINCH_CANDIDATE) {
      this.#record(this.suspect, State.SUPPRESSED);
    }
    this.pinchAllowed = false;
  }

  #setApart(touch: Touch, state: State): void {
    const secondTime = touch === this.suspect && this.#state >= State.SUPPRESSED;
    this.#record(touch, secondTime ? State.DEAD : state);
  }

  #restsAtBottom(touch: Touch): boolean {
    if (touch.y < this.#upperLine || this.#paces[touch.index].brisk) return false;
    if (this.#context.settings.scrollMethod === 'edge') return false;
    if (touch.y > this.#lowerLine || !this.#tellsShape) return true;
    const size = this.#sizeThreshold;
    return size !== undefined && touch.major > size && touch.minor < size * THUMB_WIDTH;
  }

  /** The only writer of the state, and of the touches' verdicts. */
  #record(touch: Touch | null, state: State): void {
    if (this.suspect !== null && this.suspect !== touch) this.suspect.setThumb(Thumb.NONE);
    this.suspect = touch;
    this.#state = state;
    if (touch === null) return;
    if (this.#context.log.debugging) this.#explain(touch, VERDICTS[state]);
    touch.setThumb(VERDICTS[state]);
  }

  #explain({ index, thumb: before }: Touch, verdict: Thumb): void {
    const { log } = this.#context;
    if (before === Thumb.NONE && verdict !== Thumb.NONE) {
      log.debug(`touch ${index} is ignored as a thumb: ${THUMB_REASONS[verdict]}`);
    } else if (before !== Thumb.NONE && verdict === Thumb.NONE) {
      log.debug(`touch ${index} is a finger after all`);
    }
  }
}
