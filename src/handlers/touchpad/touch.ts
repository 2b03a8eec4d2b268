import { NEVER } from '../../core/timers.js';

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

/** The latest positions of a touch, one for each frame. */
export class History {
  /** At most 4, which is all that anyone asks about. */
  count = 0;
  x = 0;
  y = 0;
  time = NEVER;
  /** From the sample before the newest; 0 while there is none. */
  dx = 0;
  dy = 0;
  interval = 0.5;

  append(x: number, y: number, clock: { readonly time: number }): void {
    this.dx = this.count === 0 ? 0 : x - this.x;
    this.dy = this.count === 0 ? 0 : y - this.y;
    this.interval = clock.time - this.time;
    this.x = x;
    this.y = y;
    this.time = clock.time;
    if (this.count < 4) this.count++;
  }

  clear(): void {
    this.count = this.dx = this.dy = 0;
  }
}

/** One finger. Its axis values outlive it, since the kernel sends only changes. */
export class Touch {
  phase = Phase.IDLE;
  /** The kernel has ended it, as opposed to it having become too light. */
  closed = false;
  /** It got an axis value or changed its phase in this frame. */
  updated = false;
  /** It began to hover in this frame, so what was known of the slot is void. */
  fresh = false;
  x = 0;
  y = 0;
  pressure = 0;
  major = 0;
  minor = 0;
  firmwarePalm = false;
  beginTime = NEVER;
  readonly history = new History();

  // Verdicts. Each is written by one concern and read by the others.
  palm = Palm.NONE;
  pinned = false;
  onButton = true;
  onScrollEdge = true;
  /** Rises to 15 while it moves fast, and falls while it does not. */
  fastFrames = 0;

  constructor(readonly index: number) {}

  get down(): boolean {
    return this.phase === Phase.BEGINNING || this.phase === Phase.CONTINUING;
  }

  /** Down, or lifted in this frame. */
  get present(): boolean {
    return this.phase > Phase.HOVERING;
  }
}
