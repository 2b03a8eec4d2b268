import { length, type Point } from '../../core/geometry.js';

/** A swipe has a direction once the fingers are this many mm from where it began, and near an axis. */
const SWIPE_DISTANCE = 5;
/** A movement is near an axis if its part along that axis is this many times its part across it. */
const AXIS_RATIO = 2;
/** From this many mm on, a diagonal swipe counts for the nearer axis. */
const DIAGONAL_DISTANCE = 15;
/** A pinch has a direction once its scale has grown or shrunk by this factor. */
const PINCH_FACTOR = 1.15;
/** A pinch that first rotates by this many degrees, or moves by this many mm, has no direction. */
const PINCH_LIMITS = { rotation: 25, distance: 20 };

export const DIRECTIONS = { swipe: ['LEFT', 'RIGHT', 'UP', 'DOWN'], pinch: ['IN', 'OUT'] } as const;

export type MovingKind = keyof typeof DIRECTIONS;
export type Direction = (typeof DIRECTIONS)[MovingKind][number];

/** Works out the direction of one swipe or pinch. A movement that is taken back does not count. */
export class GestureDirection {
  /** It does not change once it is no longer `unclear`. */
  result: Direction | 'unclear' | 'none' = 'unclear';
  #x = 0;
  #y = 0;
  #rotation = 0;
  readonly #kind: MovingKind;

  constructor(kind: MovingKind) {
    this.#kind = kind;
  }

  /** @param motion The fingers' movement since the last call, in mm. */
  add(motion: Point, scale: number, angleDelta: number): void {
    if (this.result !== 'unclear') return;
    this.#x += motion.x;
    this.#y += motion.y;
    this.#rotation += angleDelta;
    this.result = this.#kind === 'swipe' ? this.#ofSwipe() : this.#ofPinch(scale);
  }

  #ofSwipe(): Direction | 'unclear' {
    const across = Math.abs(this.#x);
    const down = Math.abs(this.#y);
    const nearAxis = Math.max(across, down) >= AXIS_RATIO * Math.min(across, down);
    if (length(across, down) < (nearAxis ? SWIPE_DISTANCE : DIAGONAL_DISTANCE)) return 'unclear';
    if (across >= down) return this.#x < 0 ? 'LEFT' : 'RIGHT';
    return this.#y < 0 ? 'UP' : 'DOWN';
  }

  #ofPinch(scale: number): Direction | 'unclear' | 'none' {
    if (scale >= PINCH_FACTOR) return 'OUT';
    if (scale <= 1 / PINCH_FACTOR) return 'IN';
    const rotates = Math.abs(this.#rotation) >= PINCH_LIMITS.rotation;
    return rotates || length(this.#x, this.#y) >= PINCH_LIMITS.distance ? 'none' : 'unclear';
  }
}
