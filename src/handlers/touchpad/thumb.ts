import { MS } from '../../core/timers.js';
import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import { Palm, Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

const LOWEST_PAD_MM = 50;
/** As parts of the height: below the lower line any slow touch may be a thumb, between the lines only a large one. */
const UPPER_LINE = 0.85;
const LOWER_LINE = 0.92;
/** Two touches that are closer, in mm, may be two fingers that scroll. */
const SCROLL_GAP = { x: 35, y: 25 };
const LANDED_TOGETHER = 100 * MS;
const FAST_MM_PER_MICROSECOND = 20 / 1e6;
const enum FastFrames {
  MOVING = 5,
  CERTAIN = 10,
  MOST = 15,
}

/** From CONFINED on a touch is ignored; from SUPPRESSED on it also cannot tap. A PINCH_CANDIDATE still makes gestures. */
const enum State {
  FINGER,
  REVIVED,
  CONFINED,
  REVIVED_CONFINED,
  SUPPRESSED,
  PINCH_CANDIDATE,
  DEAD,
}

/** Finds the thumb that rests on a clickpad, ready to click. There is at most one. */
export class Thumb {
  readonly enabled: boolean;
  pinchAllowed: boolean;
  touch: Touch | null;
  private state = State.FINGER;
  private readonly upperLine: number;
  private readonly lowerLine: number;
  private readonly sizeThreshold: number | undefined;
  private readonly hasHardwareCheck: boolean;
  /** For each touch, whether its latest known speed was fast. */
  private readonly fast: boolean[];

  constructor(
    private readonly context: HandlerContext,
    private readonly surface: Surface,
    private readonly touches: Touches,
  ) {
    const { touchpad, quirks, codes } = context.traits;
    this.enabled = this.pinchAllowed = touchpad!.clickpad && surface.height >= LOWEST_PAD_MM;
    this.touch = this.enabled ? null : touches.all[0];
    this.upperLine = surface.yAt(surface.height * UPPER_LINE);
    this.lowerLine = surface.yAt(surface.height * LOWER_LINE);
    this.sizeThreshold = codes.hasAbs(Abs.MT_TOUCH_MAJOR) ? quirks.AttrThumbSizeThreshold : undefined;
    this.hasHardwareCheck =
      this.sizeThreshold !== undefined ||
      (codes.hasAbs(Abs.MT_PRESSURE) && quirks.AttrThumbPressureThreshold !== undefined);
    this.fast = touches.all.map(() => false);
  }

  get found(): boolean {
    return this.state !== State.FINGER;
  }

  ignores(touch: Touch): boolean {
    return touch === this.touch && this.state >= State.CONFINED;
  }

  barsFromTapping(touch: Touch): boolean {
    return touch === this.touch && this.state >= State.SUPPRESSED;
  }

  /** Whether a touch may move the pointer, scroll or make a gesture, all verdicts taken together. */
  isEligible(touch: Touch): boolean {
    if (!touch.down || touch.palm !== Palm.NONE || touch.pinned || touch.onButton || touch.onScrollEdge) {
      return false;
    }
    return !this.ignores(touch) || this.state === State.PINCH_CANDIDATE;
  }

  reset(): void {
    this.clear();
    this.pinchAllowed = true;
  }

  suppress(touch: Touch, state = State.SUPPRESSED): void {
    const secondTime =
      touch === this.touch &&
      this.state !== State.FINGER &&
      this.state !== State.CONFINED &&
      this.state !== State.PINCH_CANDIDATE;
    this.assign(touch, secondTime ? State.DEAD : state);
  }

  forget(touch: Touch): void {
    this.fast[touch.index] = false;
  }

  /** Call after the history has the new position. The count goes by the speed before this frame. */
  trackSpeed(touch: Touch): void {
    if (!this.enabled) return;
    const { history, index } = touch;
    const fast = touch.updated && this.fast[index];
    if (fast ? touch.fastFrames < FastFrames.MOST : touch.fastFrames > 0) touch.fastFrames += fast ? 1 : -1;
    if (
      !touch.updated ||
      touch.phase !== Phase.CONTINUING ||
      history.count < 4 ||
      !this.context.traits.touchpad!.multitouch
    ) {
      return;
    }
    const fastStep = history.interval * FAST_MM_PER_MICROSECOND;
    this.fast[index] = this.surface.squareMm(history.dx, history.dy) > fastStep * fastStep;
  }

  judgeAlone(touch: Touch, gesturing: boolean): void {
    if (!this.enabled) return;
    if (touch.fastFrames >= FastFrames.CERTAIN && this.pinchAllowed && !gesturing) {
      this.pinchAllowed = false;
      if (this.state === State.PINCH_CANDIDATE) this.assign(this.touch!, State.SUPPRESSED);
    }
    if (touch === this.touch && touch.phase === Phase.ENDED) return this.clear();
    if (this.touches.downCount > 1 || (this.state === State.FINGER && touch.phase !== Phase.BEGINNING)) {
      return;
    }
    const suspect = this.isSuspect(touch);
    if (touch === this.touch && (this.state === State.SUPPRESSED || this.state === State.PINCH_CANDIDATE)) {
      this.assign(touch, suspect ? State.REVIVED_CONFINED : State.REVIVED);
    }
    if (suspect && touch.phase === Phase.BEGINNING) this.assign(touch, State.CONFINED);
    else if (!suspect && this.state === State.CONFINED) this.assign(touch, State.FINGER);
    else if (!suspect && this.state === State.REVIVED_CONFINED) this.assign(touch, State.REVIVED);
  }

  /** A finger has joined others. */
  judgeTogether(): void {
    if (!this.enabled) return;
    const { touches, surface } = this;
    let [lowest, second, newest]: (Touch | undefined)[] = [];
    let earliest = Infinity;
    let moving = false;
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (!touch.present) continue;
      if (touch.phase === Phase.BEGINNING) newest = touch;
      earliest = Math.min(earliest, touch.beginTime);
      moving ||= touch.fastFrames > FastFrames.MOVING;
      if (!lowest || touch.y > lowest.y) [lowest, second] = [touch, lowest];
      else if (!second || touch.y > second.y) second = touch;
    }
    if (!lowest || !second || !newest) return;
    const gapX = surface.mmX(Math.abs(lowest.x - second.x));
    const gapY = surface.mmY(Math.abs(lowest.y - second.y));
    const mayScroll =
      this.context.settings.scrollMethod === 'two-finger' && gapX <= SCROLL_GAP.x && gapY <= SCROLL_GAP.y;
    const together = newest.beginTime - earliest < LANDED_TOGETHER && lowest.y < this.lowerLine;
    if (this.state === State.FINGER && moving && !mayScroll) this.suppress(newest);
    else if (together || gapY <= SCROLL_GAP.y) this.clear();
    else this.suppress(lowest, this.pinchAllowed ? State.PINCH_CANDIDATE : State.SUPPRESSED);
  }

  private isSuspect(touch: Touch): boolean {
    if (
      touch.y < this.upperLine ||
      touch.fastFrames >= FastFrames.CERTAIN ||
      this.context.settings.scrollMethod === 'edge'
    ) {
      return false;
    }
    const size = this.sizeThreshold;
    return (
      touch.y > this.lowerLine ||
      !this.hasHardwareCheck ||
      (size !== undefined && touch.major > size && touch.minor < size * 0.6)
    );
  }

  private clear(): void {
    if (this.found) this.touches.stir();
    this.state = State.FINGER;
    this.touch = null;
  }

  private assign(touch: Touch, state: State): void {
    const { log } = this.context;
    if (log.debugging && this.ignores(touch) !== state >= State.CONFINED) {
      const why =
        state >= State.SUPPRESSED
          ? 'it rests apart from the other fingers'
          : 'it landed at the bottom edge; moving it up, or briskly, frees it';
      log.debug(
        state >= State.CONFINED
          ? `touch ${touch.index} is ignored as a thumb: ${why}`
          : `touch ${touch.index} is a finger after all`,
      );
    }
    this.state = state;
    this.touch = touch;
    this.touches.stir();
  }
}
