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

/**
 * One finger. Its axis values outlive it, since the kernel sends only changes.
 *
 * Its phase and each verdict on it have one writer, named at the setter, and any stage may read them. A
 * setter that changes something ends the fast path (see `Steadiness`).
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
  private currentPhase = Phase.IDLE;
  private palmVerdict = Palm.NONE;
  private thumbVerdict = Thumb.NONE;
  private pinVerdict = false;
  // A touch is not eligible until the button areas and the scroll edges have both passed it.
  private buttonVerdict = true;
  private edgeVerdict = true;

  constructor(
    readonly index: number,
    private readonly steadiness: Steadiness,
  ) {}

  get phase(): Phase {
    return this.currentPhase;
  }

  /** Written by `Touches`. */
  set phase(phase: Phase) {
    if (phase !== this.currentPhase) this.steadiness.noteChange();
    this.currentPhase = phase;
  }

  get palm(): Palm {
    return this.palmVerdict;
  }

  /** Written by `Palms`. */
  set palm(palm: Palm) {
    if (palm !== this.palmVerdict) this.steadiness.noteChange();
    this.palmVerdict = palm;
  }

  get thumb(): Thumb {
    return this.thumbVerdict;
  }

  /** Written by `Thumbs`. */
  set thumb(thumb: Thumb) {
    if (thumb !== this.thumbVerdict) this.steadiness.noteChange();
    this.thumbVerdict = thumb;
  }

  get pinned(): boolean {
    return this.pinVerdict;
  }

  /** Written by `Pins`. */
  set pinned(pinned: boolean) {
    if (pinned !== this.pinVerdict) this.steadiness.noteChange();
    this.pinVerdict = pinned;
  }

  get onButton(): boolean {
    return this.buttonVerdict;
  }

  /** Written by `ButtonAreas`. */
  set onButton(onButton: boolean) {
    if (onButton !== this.buttonVerdict) this.steadiness.noteChange();
    this.buttonVerdict = onButton;
  }

  get onScrollEdge(): boolean {
    return this.edgeVerdict;
  }

  /** Written by `EdgeScroll`. */
  set onScrollEdge(onScrollEdge: boolean) {
    if (onScrollEdge !== this.edgeVerdict) this.steadiness.noteChange();
    this.edgeVerdict = onScrollEdge;
  }

  get down(): boolean {
    return this.currentPhase === Phase.BEGINNING || this.currentPhase === Phase.CONTINUING;
  }

  /** Whether it is down, or lifted in this frame. */
  get present(): boolean {
    return this.currentPhase > Phase.HOVERING;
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
}
