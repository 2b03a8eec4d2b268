/**
 * The states of the tap state machine, each with its name in libinput's debug log. From `tapped` onwards,
 * libinput has separate states for taps with two and three fingers (2FGTAP and 3FGTAP).
 *
 * - `idle`: no tap is in progress (TAP_STATE_IDLE).
 * - `touch k`: k fingers are down, and the newest landed within the tap timeout (TAP_STATE_TOUCH,
 *   TAP_STATE_TOUCH_2, TAP_STATE_TOUCH_3).
 * - `resting k`: k fingers have been down for too long to tap (TAP_STATE_HOLD, TAP_STATE_TOUCH_2_HOLD,
 *   TAP_STATE_TOUCH_3_HOLD).
 * - `lifting k, r left`: r fingers of a k-finger tap are still down (TAP_STATE_TOUCH_2_RELEASE,
 *   TAP_STATE_TOUCH_3_RELEASE, TAP_STATE_TOUCH_3_RELEASE_2).
 * - `tapped`: a tap is complete, and its button stays down in case a drag follows (TAP_STATE_1FGTAP_TAPPED).
 * - `dragging or double tap`: a finger has landed again soon after the tap
 *   (TAP_STATE_1FGTAP_DRAGGING_OR_DOUBLETAP).
 * - `dragging`, `dragging with two`: tap-and-drag is in progress (TAP_STATE_1FGTAP_DRAGGING,
 *   TAP_STATE_1FGTAP_DRAGGING_2).
 * - `locked`: the finger has lifted, and drag lock holds the button (TAP_STATE_1FGTAP_DRAGGING_WAIT).
 * - `locked, touched`: a finger has landed during drag lock, to continue or end the drag
 *   (TAP_STATE_1FGTAP_DRAGGING_OR_TAP).
 * - `dead`: no tap is possible until all fingers have lifted (TAP_STATE_DEAD).
 */
export type TapState =
  | 'idle'
  | 'touch 1'
  | 'touch 2'
  | 'touch 3'
  | 'resting 1'
  | 'resting 2'
  | 'resting 3'
  | 'lifting 2, 1 left'
  | 'lifting 3, 2 left'
  | 'lifting 3, 1 left'
  | 'tapped'
  | 'dragging or double tap'
  | 'dragging'
  | 'dragging with two'
  | 'locked'
  | 'locked, touched'
  | 'dead';

/**
 * The inputs of the tap state machine. `kinetic stop` follows the `down` of a finger that has stopped a
 * kinetic scroll, so that this finger does not also tap. libinput has no such input.
 */
export type TapInput =
  'down' | 'up' | 'moved' | 'timeout' | 'click' | 'kinetic stop' | 'thumb' | 'palm' | 'palm up';

/**
 * The actions of a transition, as bit flags. They run in this order. Button events have the times at which
 * the fingers landed and lifted, not the time at which the tap was recognised.
 */
export const enum Action {
  NOTHING = 0,
  /** Release the held button, with the saved lift time. */
  RELEASE = 1 << 0,
  /** Release the held button, with the current time. */
  RELEASE_NOW = 1 << 1,
  SAVE_LIFT_TIME = 1 << 2,
  /** Press the button for the transition's number of fingers, with the saved landing time. */
  PRESS = 1 << 3,
  /** Press and release that button. */
  CLICK = 1 << 4,
  /** Press that button. If tap-and-drag is off, also release it and go to `idle`. */
  COMPLETE = 1 << 5,
  SAVE_LANDING_TIME = 1 << 6,
  TAP_TIMER = 1 << 7,
  DRAG_TIMER = 1 << 8,
  STOP_TIMER = 1 << 9,
  /** Notify the gesture state machine that the fingers have been down for too long to tap. */
  NOTIFY_TIMEOUT = 1 << 10,
  /** Stop counting the touch, which has turned out to be a thumb. */
  EXCLUDE_THUMB = 1 << 11,
  /**
   * Start the drag lock. If drag lock is off and the finger has not lifted at an edge, release the button now
   * and go to `idle`.
   */
  LOCK = 1 << 12,
  /** Skip the transition unless the last counted finger has lifted. */
  ONLY_IF_EMPTY = 1 << 13,
  LAND = SAVE_LANDING_TIME | TAP_TIMER,
}

export type TapTransition = readonly [actions: number, next: TapState, fingers?: number];

const abortTap: TapTransition = [Action.NOTHING, 'dead'];
const abortDrag: TapTransition = [Action.RELEASE_NOW, 'dead'];
const clickAndAbort: TapTransition = [Action.CLICK, 'dead', 3];
const go = (next: TapState): TapTransition => [Action.NOTHING, next];

/**
 * The transitions of the tap state machine, by state and input. An input that is not listed does nothing. The
 * timer keeps running, unless an action changes it or the new state is `idle` or `dead`.
 */
export const TAP_TABLE: Readonly<Record<TapState, Partial<Record<TapInput, TapTransition>>>> = {
  idle: { down: [Action.LAND, 'touch 1'], click: abortTap },
  'touch 1': {
    down: [Action.LAND, 'touch 2'],
    up: [Action.SAVE_LIFT_TIME | Action.COMPLETE | Action.DRAG_TIMER, 'tapped', 1],
    timeout: [Action.NOTIFY_TIMEOUT, 'resting 1'],
    moved: abortTap,
    click: abortTap,
    'kinetic stop': abortTap,
    palm: go('idle'),
    thumb: [Action.EXCLUDE_THUMB, 'idle'],
  },
  'touch 2': {
    down: [Action.LAND, 'touch 3'],
    up: [Action.SAVE_LIFT_TIME | Action.TAP_TIMER, 'lifting 2, 1 left'],
    timeout: [Action.NOTIFY_TIMEOUT, 'resting 2'],
    moved: abortTap,
    click: abortTap,
    'kinetic stop': abortTap,
    palm: go('touch 1'),
  },
  'touch 3': {
    down: abortTap,
    up: [Action.SAVE_LIFT_TIME | Action.TAP_TIMER, 'lifting 3, 2 left'],
    timeout: [Action.NOTIFY_TIMEOUT, 'resting 3'],
    moved: abortTap,
    click: abortTap,
    'kinetic stop': abortTap,
    palm: go('touch 2'),
  },
  'resting 1': {
    down: [Action.LAND, 'touch 2'],
    up: go('idle'),
    moved: abortTap,
    click: abortTap,
    palm: go('idle'),
    thumb: [Action.EXCLUDE_THUMB, 'idle'],
  },
  'resting 2': {
    down: [Action.LAND, 'touch 3'],
    up: go('resting 1'),
    moved: abortTap,
    click: abortTap,
    palm: go('resting 1'),
  },
  'resting 3': {
    down: abortTap,
    up: go('resting 2'),
    moved: abortTap,
    click: abortTap,
    palm: go('resting 2'),
  },

  'lifting 2, 1 left': {
    down: [Action.STOP_TIMER, 'resting 2'],
    up: [Action.COMPLETE | Action.DRAG_TIMER, 'tapped', 2],
    timeout: go('resting 1'),
    moved: abortTap,
    click: abortTap,
    palm: [Action.COMPLETE, 'tapped', 1],
  },
  'lifting 3, 2 left': {
    down: [Action.CLICK | Action.LAND, 'touch 3', 3],
    up: [Action.TAP_TIMER, 'lifting 3, 1 left'],
    timeout: [Action.CLICK, 'resting 2', 3],
    moved: clickAndAbort,
    click: clickAndAbort,
    palm: go('lifting 2, 1 left'),
  },
  'lifting 3, 1 left': {
    down: [Action.CLICK | Action.LAND, 'touch 2', 3],
    up: [Action.COMPLETE | Action.DRAG_TIMER, 'tapped', 3],
    timeout: [Action.CLICK, 'resting 1', 3],
    moved: clickAndAbort,
    click: clickAndAbort,
    palm: [Action.COMPLETE, 'tapped', 2],
  },

  tapped: {
    down: [Action.LAND, 'dragging or double tap'],
    timeout: [Action.RELEASE, 'idle'],
    click: [Action.RELEASE, 'dead'],
  },
  'dragging or double tap': {
    down: [Action.RELEASE | Action.LAND, 'touch 2'],
    up: [Action.RELEASE | Action.SAVE_LIFT_TIME | Action.PRESS | Action.DRAG_TIMER, 'tapped', 1],
    moved: go('dragging'),
    timeout: go('dragging'),
    click: [Action.RELEASE, 'dead'],
    palm: go('tapped'),
  },
  dragging: {
    down: go('dragging with two'),
    up: [Action.LOCK, 'locked'],
    click: abortDrag,
    palm: [Action.RELEASE, 'idle'],
  },
  'dragging with two': { down: abortDrag, up: go('dragging'), click: abortDrag, palm: go('dragging') },
  locked: {
    down: [Action.TAP_TIMER, 'locked, touched'],
    timeout: [Action.RELEASE_NOW, 'idle'],
    click: abortDrag,
  },
  'locked, touched': {
    down: abortDrag,
    up: [Action.RELEASE_NOW, 'idle'],
    moved: go('dragging'),
    timeout: go('dragging'),
    click: abortDrag,
    'kinetic stop': [Action.STOP_TIMER, 'dragging'],
    palm: go('locked'),
  },

  dead: { up: [Action.ONLY_IF_EMPTY, 'idle'], 'palm up': [Action.ONLY_IF_EMPTY, 'idle'] },
};

/** In these states a tap is still possible, so finger motion is suppressed. */
export const SUPPRESSING_MOTION: ReadonlySet<TapState> = new Set([
  'touch 1',
  'touch 2',
  'touch 3',
  'tapped',
  'dragging or double tap',
  'locked, touched',
]);
export const DRAGGING: ReadonlySet<TapState> = new Set([
  'dragging',
  'dragging with two',
  'locked',
  'locked, touched',
]);
