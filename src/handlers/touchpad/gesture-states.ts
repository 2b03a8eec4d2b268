/** A "ready" gesture is recognised, and waits for its first movement. */
export const enum State {
  NEUTRAL,
  UNDECIDED,
  POINTING,
  HOLDING,
  /** A hold whose one finger moves the pointer by a hair. */
  DRIFTING,
  SCROLL_READY,
  SCROLLING,
  SWIPE_READY,
  SWIPING,
  /** A swipe that turns into a drag unless it is fast. */
  TRIAL_SWIPE,
  PINCH_READY,
  PINCHING,
  DRAG_READY,
  DRAG,
  /** The fingers have lifted, and the button stays down for them to come back. */
  DRAG_PAUSED,
}

export interface StateRules {
  readonly name: string;
  /**
   * What a new number of fingers does.
   * - `restart`: recognition starts over.
   * - `adopt`: the state goes on with it.
   * - `settle`: it must last 100 ms, and then cancels the gesture.
   * - `outlast`: it must last as long, and then the state goes on with it.
   */
  readonly newCount: 'restart' | 'adopt' | 'settle' | 'outlast';
  /** Whether it reports movement, so that a frame that tapping or a click holds back cancels it. */
  readonly moves: boolean;
}

/** In the order of State. */
export const STATE_RULES: readonly StateRules[] = [
  { name: 'neutral', newCount: 'adopt', moves: false },
  { name: 'undecided', newCount: 'restart', moves: false },
  { name: 'pointing', newCount: 'restart', moves: true },
  { name: 'holding', newCount: 'settle', moves: false },
  { name: 'holding, with a drift', newCount: 'settle', moves: true },
  { name: 'ready to scroll', newCount: 'adopt', moves: false },
  { name: 'scrolling', newCount: 'settle', moves: true },
  { name: 'ready to swipe', newCount: 'adopt', moves: false },
  { name: 'swiping', newCount: 'settle', moves: true },
  { name: 'swiping, or starting a drag', newCount: 'outlast', moves: true },
  { name: 'ready to pinch', newCount: 'adopt', moves: false },
  { name: 'pinching', newCount: 'settle', moves: true },
  { name: 'ready to drag', newCount: 'outlast', moves: false },
  { name: 'dragging', newCount: 'outlast', moves: false },
  { name: 'drag paused', newCount: 'outlast', moves: false },
];
