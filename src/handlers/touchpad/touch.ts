import { NEVER } from '../../core/timers.js';
import type { Steadiness } from './steadiness.js';

/** LIFTING lasts only within a frame, in which the touch may still turn out to go on. */
export const enum Phase {
  IDLE,
  HOVERING,
  BEGINNING,
  CONTINUING,
  LIFTING,
  ENDED,
}

/** Why a touch is taken for a palm. */
export const enum Palm {
  NONE,
  PRESSURE,
  PEN,
  TYPING,
  TRACKPOINT,
  TOOL,
  SIZE,
  EDGE,
}

/** How far a touch is taken for a thumb. No thumb scrolls along an edge or counts in a click. */
export const enum Thumb {
  NONE,
  /** It landed in the bottom strip, and is still there. It may tap. */
  CONFINED,
  /** It rests apart from the fingers, but may yet be half of a pinch, so it counts for gestures. */
  PINCH_CANDIDATE,
  /** It rests apart from the fingers, and does nothing. */
  SUPPRESSED,
}

/** A touch has a speed once its history has this many samples. Nothing needs more. */
export const FULL_HISTORY = 4;

/** The latest position of a touch, and the step that led there. It gets one sample in each frame. */
export class History {
  /** The number of samples since it was cleared, up to FULL_HISTORY. */
  count = 0;
  x = 0;
  y = 0;
  time = NEVER;
  /** The step from the sample before, in device units; 0 while there is none. */
  dx = 0;
  dy = 0;
  /** The time that the step took, in µs. */
  interval = Infinity;

  /** Takes the frame rather than its time, which V8 would have to box for the call. */
  append(x: number, y: number, frame: { readonly time: number }): void {
    this.dx = this.count === 0 ? 0 : x - this.x;
    this.dy = this.count === 0 ? 0 : y - this.y;
    this.interval = frame.time - this.time;
    this.x = x;
    this.y = y;
    this.time = frame.time;
    if (this.count < FULL_HISTORY) this.count++;
  }

  clear(): void {
    this.count = 0;
    this.dx = 0;
    this.dy = 0;
  }
}

type Writable<T> = { -readonly [Name in keyof T]: T[Name] };

/**
 * One finger. Its axis values outlive it, since the kernel sends only changes.
 *
 * Any stage may read its phase and the verdicts on it. Each has one writer, and changes only through a method
 * that ends the fast path (see `Steadiness`). Accessors would use up V8's budget for inlining.
 */
export class Touch {
  /** Whether the kernel has ended it, as opposed to it having become too light. */
  closed = false;
  /** Whether it got an axis value, or changed its phase, in this frame. */
  updated = false;
  /** Whether it appeared in this frame, so that what was known of its slot is void. */
  fresh = false;
  x = 0;
  y = 0;
  pressure = 0;
  major = 0;
  minor = 0;
  firmwarePalm = false;
  beginTime = NEVER;
  readonly history = new History();
  readonly phase: Phase = Phase.IDLE;
  readonly palm: Palm = Palm.NONE;
  readonly thumb: Thumb = Thumb.NONE;
  readonly pinned: boolean = false;
  // A touch is not eligible until the button areas and the scroll edges have both passed it.
  readonly onButton: boolean = true;
  readonly onScrollEdge: boolean = true;
  readonly #steadiness: Steadiness;

  constructor(
    readonly index: number,
    steadiness: Steadiness,
  ) {
    this.#steadiness = steadiness;
  }

  get down(): boolean {
    return this.phase === Phase.BEGINNING || this.phase === Phase.CONTINUING;
  }

  /** Whether it is down, or lifted in this frame. */
  get present(): boolean {
    return this.phase > Phase.HOVERING;
  }

  /** Whether it is neither a palm nor a thumb. */
  get isFinger(): boolean {
    return this.palm === Palm.NONE && this.thumb === Thumb.NONE;
  }

  /** Whether it may move the pointer, scroll with another or make a gesture: all verdicts taken together. */
  get eligible(): boolean {
    const claimed = this.palm !== Palm.NONE || this.pinned || this.onButton || this.onScrollEdge;
    return this.down && !claimed && (this.thumb === Thumb.NONE || this.thumb === Thumb.PINCH_CANDIDATE);
  }

  /** Only `Touches` calls this. */
  setPhase(phase: Phase): void {
    if (phase !== this.phase) this.#change().phase = phase;
  }

  /** Only `Palms` calls this. */
  setPalm(palm: Palm): void {
    if (palm !== this.palm) this.#change().palm = palm;
  }

  /** Only `Thumbs` calls this. */
  setThumb(thumb: Thumb): void {
    if (thumb !== this.thumb) this.#change().thumb = thumb;
  }

  /** Only `Pins` calls this. */
  setPinned(pinned: boolean): void {
    if (pinned !== this.pinned) this.#change().pinned = pinned;
  }

  /** Only `ButtonAreas` calls this. */
  setOnButton(onButton: boolean): void {
    if (onButton !== this.onButton) this.#change().onButton = onButton;
  }

  /** Only `EdgeScroll` calls this. */
  setOnScrollEdge(onScrollEdge: boolean): void {
    if (onScrollEdge !== this.onScrollEdge) this.#change().onScrollEdge = onScrollEdge;
  }

  #change(): Writable<Touch> {
    this.#steadiness.noteChange();
    return this;
  }
}
