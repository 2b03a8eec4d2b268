/**
 * The states of the gesture state machine in gestures.ts. The names match GESTURE_STATE_* in libinput's debug
 * log, where the drag states have the prefix 3FG_. In a *_START state, the gesture has been recognised and is
 * waiting for its first movement.
 */
export const enum State {
  NONE,
  /** Fingers are down, but no gesture has been recognised yet. */
  UNKNOWN,
  POINTER_MOTION,
  HOLD,
  /** A one-finger hold gesture during which the pointer moves very slightly. */
  HOLD_AND_MOTION,
  SCROLL_START,
  SCROLL,
  SWIPE_START,
  SWIPE,
  /** A swipe that turns into a multi-finger drag unless the fingers move fast. */
  DRAG_OR_SWIPE,
  PINCH_START,
  PINCH,
  DRAG_START,
  DRAG,
  /** The fingers have lifted, but the button stays down for a while so that they can resume the drag. */
  DRAG_RELEASED,
  /** A gesture has fired a binding of `remap`, and its fingers do nothing more. libinput lacks this state. */
  REMAPPED,
}

/** The states in which several fingers are down, and their scroll, swipe, pinch or drag has begun. */
export const MULTI_FINGER_STATES: ReadonlySet<State> = new Set([
  State.SCROLL,
  State.SWIPE,
  State.DRAG_OR_SWIPE,
  State.PINCH,
  State.DRAG_START,
  State.DRAG,
  State.REMAPPED,
]);

export interface StateRules {
  /** The name in the debug log. */
  readonly name: string;
  /**
   * What happens when the number of fingers changes.
   * - `restart`: recognition starts again at once.
   * - `continue`: the state continues with the new number at once.
   * - `debounce, cancel`: if the new number lasts for 100 ms, the gesture is cancelled.
   * - `debounce, continue`: if the new number lasts for 100 ms, the state continues with it.
   */
  readonly onCountChange: 'restart' | 'continue' | 'debounce, cancel' | 'debounce, continue';
  /** Whether the state is cancelled by a frame whose motion is suppressed by tapping or a click. */
  readonly cancelIfSuppressed: boolean;
}

/** Indexed by `State`. */
export const STATE_RULES: readonly StateRules[] = [
  { name: 'none', onCountChange: 'continue', cancelIfSuppressed: false },
  { name: 'unknown', onCountChange: 'restart', cancelIfSuppressed: false },
  { name: 'pointer motion', onCountChange: 'restart', cancelIfSuppressed: true },
  { name: 'hold', onCountChange: 'debounce, cancel', cancelIfSuppressed: false },
  { name: 'hold and motion', onCountChange: 'debounce, cancel', cancelIfSuppressed: true },
  { name: 'scroll start', onCountChange: 'continue', cancelIfSuppressed: false },
  { name: 'scroll', onCountChange: 'debounce, cancel', cancelIfSuppressed: true },
  { name: 'swipe start', onCountChange: 'continue', cancelIfSuppressed: false },
  { name: 'swipe', onCountChange: 'debounce, cancel', cancelIfSuppressed: true },
  { name: 'drag or swipe', onCountChange: 'debounce, continue', cancelIfSuppressed: true },
  { name: 'pinch start', onCountChange: 'continue', cancelIfSuppressed: false },
  { name: 'pinch', onCountChange: 'debounce, cancel', cancelIfSuppressed: true },
  { name: 'drag start', onCountChange: 'debounce, continue', cancelIfSuppressed: false },
  { name: 'drag', onCountChange: 'debounce, continue', cancelIfSuppressed: false },
  { name: 'drag released', onCountChange: 'debounce, continue', cancelIfSuppressed: false },
  { name: 'remapped', onCountChange: 'continue', cancelIfSuppressed: false },
];
