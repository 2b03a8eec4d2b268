import type { CompanionHandler } from '../companion.js';
import type { HandlerContext } from '../handler.js';
import { bindsGesture, RemappedGestures } from '../output/remapped-gestures.js';
import { ScreenGesture } from './screen-gesture.js';
import type { ScreenTouch } from './screen-touch.js';

const MIN_FINGERS = 3;
/** `remap` has no sources for more fingers than this. */
const MAX_BOUND_FINGERS = 5;

/**
 * Implements `touchGestures`: decides which fingers make a gesture, and starts a `ScreenGesture` whenever
 * they change. Fingers that exceed `maxTouches` count only for a gesture that `remap` binds.
 */
export class ScreenGestures {
  /**
   * - `touching`: the fingers are ordinary touches.
   * - `gesturing`: all touches belong to gestures, until the last finger lifts.
   * - `fired`: the same, but a binding has fired, so that no further gesture starts.
   */
  #state: 'touching' | 'gesturing' | 'fired' = 'touching';
  #gesture: ScreenGesture | null = null;
  #fingers: readonly ScreenTouch[] = [];
  /** What has happened so far in the current touch frame. */
  #moved = false;
  #fingersChanged = false;
  readonly #events: RemappedGestures;
  readonly #touches: ReadonlyMap<number, ScreenTouch>;
  readonly #context: HandlerContext;
  readonly #getPointer: () => CompanionHandler;
  readonly #onTakeOver: (time: number) => void;

  /** @param onTakeOver Called when `ownsTouches` becomes true. */
  constructor(
    context: HandlerContext,
    touches: ReadonlyMap<number, ScreenTouch>,
    getPointer: () => CompanionHandler,
    onTakeOver: (time: number) => void,
  ) {
    this.#context = context;
    this.#touches = touches;
    this.#getPointer = getPointer;
    this.#onTakeOver = onTakeOver;
    this.#events = new RemappedGestures(context, (time) => {
      this.#takeOver(time, 'fired');
      this.end(time, false);
    });
  }

  /** Whether all touches belong to gestures, so that the host must not get them. */
  get ownsTouches(): boolean {
    return this.#state !== 'touching';
  }

  /** Whether the fingers are making a gesture that may turn out to be bound. */
  get undecided(): boolean {
    return this.#events.holdsBack || this.awaitsBinding;
  }

  /** Whether the fingers have the number for a bound gesture, exceed `maxTouches`, and still rest. */
  get awaitsBinding(): boolean {
    return this.#gesture?.begun === false && this.#events.output === null;
  }

  /** Whether the fingers that are down can make a bound gesture, alone or with further fingers. */
  get mayBeBound(): boolean {
    for (let count = Math.max(MIN_FINGERS, this.#touches.size); count <= MAX_BOUND_FINGERS; count++) {
      if (this.#isBound(count)) return true;
    }
    return false;
  }

  /** `land` and `lift` expect that the touch is in the list of touches. */
  land(time: number, touch: ScreenTouch): void {
    if (touch.overLimit && !this.#isBound(this.#touches.size) && !this.#exceedsLimit) return;
    this.#fingersChanged = true;
    this.#events.waitForMoreFingers(time);
    // A gesture in progress is cancelled, because it now has more fingers.
    this.end(time, true);
  }

  move(touch: ScreenTouch): void {
    this.#moved ||= this.#fingers.includes(touch);
  }

  lift(time: number, touch: ScreenTouch, cancelled: boolean): void {
    if (this.#fingers.includes(touch)) {
      // The remaining fingers start a new gesture only if none had begun. Fingers never lift at exactly the
      // same time, so the end of a gesture would otherwise start another one.
      if (this.#gesture?.begun === false) this.#fingersChanged = true;
      this.end(time, cancelled);
    }
    if (this.#touches.size === 1) this.#state = 'touching';
  }

  closeFrame(time: number): void {
    if (this.#fingersChanged) this.#start(time);
    else if (this.#moved) this.#gesture?.move(time, this.#fingers);
    this.#moved = false;
    this.#fingersChanged = false;
  }

  end(time: number, cancelled: boolean): void {
    this.#events.end(time, cancelled);
    this.#gesture = null;
    this.#fingers = [];
  }

  get #exceedsLimit(): boolean {
    return this.#fingers.some(({ overLimit }) => overLimit);
  }

  #isBound(count: number): boolean {
    const { remap, settings } = this.#context;
    return settings.touchGestures && count >= MIN_FINGERS && bindsGesture(remap, count);
  }

  #start(time: number): void {
    if (!this.#context.settings.touchGestures || this.#state === 'fired') return;
    const all = [...this.#touches.values()];
    const fingers = this.#isBound(all.length) ? all : all.filter(({ overLimit }) => !overLimit);
    if (fingers.length < MIN_FINGERS) return;
    this.#fingers = fingers;
    this.#events.output = this.#exceedsLimit ? null : this.#getPointer().gestures;
    this.#gesture = new ScreenGesture(this.#events, fingers);
    if (this.#events.output !== null) this.#takeOver(time, 'gesturing');
  }

  #takeOver(time: number, state: 'gesturing' | 'fired'): void {
    const { ownsTouches } = this;
    this.#state = state;
    if (!ownsTouches) this.#onTakeOver(time);
  }
}
