import { NEVER } from '../../core/timers.js';
import type { FastPath } from './fast-path.js';

/**
 * The life cycle of a touch. A HOVERING touch is reported by the touchpad but is not down. BEGINNING and
 * ENDED each last for one frame. LIFTING exists only within a frame, while the touch may still turn out to
 * continue.
 */
export const enum Phase {
  IDLE,
  HOVERING,
  BEGINNING,
  CONTINUING,
  LIFTING,
  ENDED,
}

/** The palm state of a touch: the rule that has made it a palm. TOOL is the firmware's MT_TOOL_PALM. */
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

/** The thumb state of a touch. No kind of thumb can edge scroll or counts for clickfinger. */
export const enum Thumb {
  NONE,
  /** The touch landed in the bottom strip and is still there. It may tap. */
  JAILED,
  /** The touch rests away from the fingers, but may still be part of a pinch, so it counts for gestures. */
  PINCH,
  /** The touch rests away from the fingers, and is ignored. */
  SUPPRESSED,
}

/** A touch's speed is measured once its history has this many samples. Nothing needs a higher count. */
export const FULL_HISTORY = 4;

/** The motion history of a touch: its latest position and delta. One sample is appended in each frame. */
export class History {
  /** The number of samples since the history was cleared, up to FULL_HISTORY. */
  count = 0;
  x = 0;
  y = 0;
  time = NEVER;
  /** The delta from the previous sample, in device units. It is 0 if there is no previous sample. */
  dx = 0;
  dy = 0;
  /** The time since the previous sample, in µs. */
  interval = Infinity;

  /** Takes the frame instead of its time, because V8 would have to box that number for the call. */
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
 * One touch, in a slot or as a fake touch. The object is reused for the next touch in the same slot, and
 * keeps its axis values, because the kernel sends only changes.
 *
 * Any stage may read the phase and the other read-only fields. Each of them is written by only one class,
 * through a method that also invalidates the `FastPath`. They are fields because accessors would use up V8's
 * inlining budget.
 */
export class Touch {
  /** Whether the kernel has ended the touch. A touch that has only become too light is not closed. */
  closed = false;
  /** Whether the touch got an axis value, or changed its phase, in this frame. */
  updated = false;
  /**
   * Whether the touch appeared in this frame, so that the state of the slot's previous touch must be reset.
   */
  isNew = false;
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
  // These start as true, so that a touch is not eligible until `SoftwareButtons` and `EdgeScroll` have seen
  // it.
  readonly onButton: boolean = true;
  readonly onScrollEdge: boolean = true;
  readonly #fastPath: FastPath;

  constructor(
    readonly index: number,
    fastPath: FastPath,
  ) {
    this.#fastPath = fastPath;
  }

  get down(): boolean {
    return this.phase === Phase.BEGINNING || this.phase === Phase.CONTINUING;
  }

  /** Whether the touch is down, or has lifted in this frame. */
  get present(): boolean {
    return this.phase > Phase.HOVERING;
  }

  /** Whether the touch is neither a palm nor a thumb. */
  get isFinger(): boolean {
    return this.palm === Palm.NONE && this.thumb === Thumb.NONE;
  }

  /** Whether the touch may move the pointer, take part in a two-finger scroll or make a gesture. */
  get eligible(): boolean {
    const excluded = this.palm !== Palm.NONE || this.pinned || this.onButton || this.onScrollEdge;
    return this.down && !excluded && (this.thumb === Thumb.NONE || this.thumb === Thumb.PINCH);
  }

  /** Only `Touches` calls this. */
  setPhase(phase: Phase): void {
    if (phase !== this.phase) this.#change().phase = phase;
  }

  /** Only `PalmDetector` calls this. */
  setPalm(palm: Palm): void {
    if (palm !== this.palm) this.#change().palm = palm;
  }

  /** Only `ThumbDetector` calls this. */
  setThumb(thumb: Thumb): void {
    if (thumb !== this.thumb) this.#change().thumb = thumb;
  }

  /** Only `PinnedFingers` calls this. */
  setPinned(pinned: boolean): void {
    if (pinned !== this.pinned) this.#change().pinned = pinned;
  }

  /** Only `SoftwareButtons` calls this. */
  setOnButton(onButton: boolean): void {
    if (onButton !== this.onButton) this.#change().onButton = onButton;
  }

  /** Only `EdgeScroll` calls this. */
  setOnScrollEdge(onScrollEdge: boolean): void {
    if (onScrollEdge !== this.onScrollEdge) this.#change().onScrollEdge = onScrollEdge;
  }

  #change(): Writable<Touch> {
    this.#fastPath.invalidate();
    return this;
  }
}
