/**
 * - `fresh k`: k fingers are down, the newest still within the tap time.
 * - `resting k`: they have been down for too long to tap.
 * - `lifting k, r left`: r fingers of a k-finger tap remain.
 * - `tapped` to `locked, touched`: the tap's button is held, for a drag that may follow or is under way.
 * - `spoiled`: there is no tap until the fingers are gone.
 */
export type TapState =
  | 'idle'
  | 'fresh 1'
  | 'fresh 2'
  | 'fresh 3'
  | 'resting 1'
  | 'resting 2'
  | 'resting 3'
  | 'lifting 2, 1 left'
  | 'lifting 3, 2 left'
  | 'lifting 3, 1 left'
  | 'tapped'
  | 'retouched'
  | 'dragging'
  | 'dragging with two'
  | 'locked'
  | 'locked, touched'
  | 'spoiled';

/** `catch` follows the `down` of a finger that has stopped a coasting scroll, and meant only that. */
export type TapInput =
  'down' | 'up' | 'moved' | 'timeout' | 'click' | 'catch' | 'thumb' | 'palm' | 'palm gone';

/**
 * Steps, done in this order. Buttons carry the times when the fingers landed and lifted, not the time when
 * the tap was recognised.
 */
export const enum Do {
  NOTHING = 0,
  /** Release the held button, at the time of the noted lift or at this time. */
  RELEASE = 1 << 0,
  RELEASE_NOW = 1 << 1,
  NOTE_LIFT = 1 << 2,
  /** Press the button for the row's fingers, at the time of the noted landing. */
  PRESS = 1 << 3,
  /** Press and release it. */
  CLICK = 1 << 4,
  /** Press it; without tap-and-drag also release it and go to idle. */
  COMPLETE = 1 << 5,
  NOTE_LANDING = 1 << 6,
  TAP_TIMER = 1 << 7,
  DRAG_TIMER = 1 << 8,
  STOP_TIMER = 1 << 9,
  /** Tell the gestures that the fingers are resting. */
  SIGNAL_REST = 1 << 10,
  /** Stop counting the touch that has turned out to be a thumb. */
  WRITE_OFF_THUMB = 1 << 11,
  /** Without a drag lock, release now and go to idle. */
  LOCK = 1 << 12,
  /** Stay, unless the last counted finger is gone. */
  ONLY_IF_EMPTY = 1 << 13,
  LAND = NOTE_LANDING | TAP_TIMER,
}

export type TapRow = readonly [steps: number, next: TapState, fingers?: number];

const spoil: TapRow = [Do.NOTHING, 'spoiled'];
const abortDrag: TapRow = [Do.RELEASE_NOW, 'spoiled'];
const clickAndSpoil: TapRow = [Do.CLICK, 'spoiled', 3];
const go = (next: TapState): TapRow => [Do.NOTHING, next];

/**
 * An input that is not listed does nothing. The timer runs on, unless a step says otherwise or the new state
 * is idle or spoiled.
 */
export const TAP_TABLE: Readonly<Record<TapState, Partial<Record<TapInput, TapRow>>>> = {
  idle: { down: [Do.LAND, 'fresh 1'], click: spoil },
  'fresh 1': {
    down: [Do.LAND, 'fresh 2'],
    up: [Do.NOTE_LIFT | Do.COMPLETE | Do.DRAG_TIMER, 'tapped', 1],
    timeout: [Do.SIGNAL_REST, 'resting 1'],
    moved: spoil,
    click: spoil,
    catch: spoil,
    palm: go('idle'),
    thumb: [Do.WRITE_OFF_THUMB, 'idle'],
  },
  'fresh 2': {
    down: [Do.LAND, 'fresh 3'],
    up: [Do.NOTE_LIFT | Do.TAP_TIMER, 'lifting 2, 1 left'],
    timeout: [Do.SIGNAL_REST, 'resting 2'],
    moved: spoil,
    click: spoil,
    catch: spoil,
    palm: go('fresh 1'),
  },
  'fresh 3': {
    down: spoil,
    up: [Do.NOTE_LIFT | Do.TAP_TIMER, 'lifting 3, 2 left'],
    timeout: [Do.SIGNAL_REST, 'resting 3'],
    moved: spoil,
    click: spoil,
    catch: spoil,
    palm: go('fresh 2'),
  },
  'resting 1': {
    down: [Do.LAND, 'fresh 2'],
    up: go('idle'),
    moved: spoil,
    click: spoil,
    palm: go('idle'),
    thumb: [Do.WRITE_OFF_THUMB, 'idle'],
  },
  'resting 2': {
    down: [Do.LAND, 'fresh 3'],
    up: go('resting 1'),
    moved: spoil,
    click: spoil,
    palm: go('resting 1'),
  },
  'resting 3': { down: spoil, up: go('resting 2'), moved: spoil, click: spoil, palm: go('resting 2') },

  'lifting 2, 1 left': {
    down: [Do.STOP_TIMER, 'resting 2'],
    up: [Do.COMPLETE | Do.DRAG_TIMER, 'tapped', 2],
    timeout: go('resting 1'),
    moved: spoil,
    click: spoil,
    palm: [Do.COMPLETE, 'tapped', 1],
  },
  'lifting 3, 2 left': {
    down: [Do.CLICK | Do.LAND, 'fresh 3', 3],
    up: [Do.TAP_TIMER, 'lifting 3, 1 left'],
    timeout: [Do.CLICK, 'resting 2', 3],
    moved: clickAndSpoil,
    click: clickAndSpoil,
    palm: go('lifting 2, 1 left'),
  },
  'lifting 3, 1 left': {
    down: [Do.CLICK | Do.LAND, 'fresh 2', 3],
    up: [Do.COMPLETE | Do.DRAG_TIMER, 'tapped', 3],
    timeout: [Do.CLICK, 'resting 1', 3],
    moved: clickAndSpoil,
    click: clickAndSpoil,
    palm: [Do.COMPLETE, 'tapped', 2],
  },

  tapped: { down: [Do.LAND, 'retouched'], timeout: [Do.RELEASE, 'idle'], click: [Do.RELEASE, 'spoiled'] },
  retouched: {
    down: [Do.RELEASE | Do.LAND, 'fresh 2'],
    up: [Do.RELEASE | Do.NOTE_LIFT | Do.PRESS | Do.DRAG_TIMER, 'tapped', 1],
    moved: go('dragging'),
    timeout: go('dragging'),
    click: [Do.RELEASE, 'spoiled'],
    palm: go('tapped'),
  },
  dragging: {
    down: go('dragging with two'),
    up: [Do.LOCK, 'locked'],
    click: abortDrag,
    palm: [Do.RELEASE, 'idle'],
  },
  'dragging with two': { down: abortDrag, up: go('dragging'), click: abortDrag, palm: go('dragging') },
  locked: { down: [Do.TAP_TIMER, 'locked, touched'], timeout: [Do.RELEASE_NOW, 'idle'], click: abortDrag },
  'locked, touched': {
    down: abortDrag,
    up: [Do.RELEASE_NOW, 'idle'],
    moved: go('dragging'),
    timeout: go('dragging'),
    click: abortDrag,
    catch: [Do.STOP_TIMER, 'dragging'],
    palm: go('locked'),
  },

  spoiled: { up: [Do.ONLY_IF_EMPTY, 'idle'], 'palm gone': [Do.ONLY_IF_EMPTY, 'idle'] },
};

/** In these states a tap is still possible, so fingers do not move the pointer. */
export const HOLDING_BACK: ReadonlySet<TapState> = new Set([
  'fresh 1',
  'fresh 2',
  'fresh 3',
  'tapped',
  'retouched',
  'locked, touched',
]);
export const DRAGGING: ReadonlySet<TapState> = new Set([
  'dragging',
  'dragging with two',
  'locked',
  'locked, touched',
]);
