import type { Movement } from '../../acceleration/accelerator.js';
import type { Settings } from '../../device/options.js';

type Row = readonly [x: number, y: number];

/** A 2 × 2 matrix that is applied to relative movements. */
export class LinearMap {
  /** Whether the matrix is a reflection, which turns a clockwise circle into an anticlockwise one. */
  readonly mirrors: boolean;
  /** Whether the matrix changes nothing, so that hot code can skip `apply`. */
  readonly isIdentity: boolean;
  readonly #xFromX: number;
  readonly #xFromY: number;
  readonly #yFromX: number;
  readonly #yFromY: number;

  constructor([xFromX, xFromY]: Row, [yFromX, yFromY]: Row) {
    this.#xFromX = xFromX;
    this.#xFromY = xFromY;
    this.#yFromX = yFromX;
    this.#yFromY = yFromY;
    this.mirrors = xFromX * yFromY < xFromY * yFromX;
    this.isIdentity = xFromX === 1 && xFromY === 0 && yFromX === 0 && yFromY === 1;
  }

  /** Changes the movement in place. */
  apply(movement: Movement): void {
    const { x, y } = movement;
    movement.x = x * this.#xFromX + y * this.#xFromY;
    movement.y = x * this.#yFromX + y * this.#yFromY;
  }

  /** Like `apply`, but rounds the rotation to a multiple of 90°. The map must preserve lengths. */
  applyToNearestAxis(movement: Movement): void {
    const { x, y, time } = movement;
    const swaps = Math.abs(this.#xFromY) > Math.abs(this.#xFromX);
    if (swaps) movement.set(y * Math.sign(this.#xFromY), x * Math.sign(this.#yFromX), time);
    else movement.set(x * Math.sign(this.#xFromX), y * Math.sign(this.#yFromY), time);
  }
}

/**
 * Builds a map that rotates, then inverts, then swaps the axes. `round` is applied to the sine and cosine.
 */
function orientation(settings: Settings, scale: number, round: (value: number) => number): LinearMap {
  const angle = (Math.PI * (settings.rotation + settings.angleOffset)) / 180;
  const cos = round(Math.cos(angle));
  const sin = round(Math.sin(angle));
  const scaleX = settings.invertX ? -scale : scale;
  const scaleY = settings.invertY ? -scale : scale;
  const x: Row = [cos * scaleX, -sin * scaleX];
  const y: Row = [sin * scaleY, cos * scaleY];
  return settings.swapAxes ? new LinearMap(y, x) : new LinearMap(x, y);
}

/** The map for pointer motion. It includes `sensitivity`, and uses single precision as libinput does. */
export function motionMap(settings: Settings): LinearMap {
  return orientation(settings, settings.sensitivity, Math.fround);
}

/**
 * The map for scrolling and gestures. It preserves lengths, and a rotation by 90° leaves exactly 0 on the
 * other axis.
 */
export function directionMap(settings: Settings): LinearMap {
  return orientation(settings, 1, (value) => Number(value.toFixed(12)));
}

/** The map for `transformationMatrix`. The matrix's offsets do not affect relative movements. */
export function transformationMap({ transformationMatrix }: Settings): LinearMap {
  const w = transformationMatrix[8];
  const [xFromX, xFromY, , yFromX, yFromY] = transformationMatrix.map((value) => value / w);
  return new LinearMap([xFromX, xFromY], [yFromX, yFromY]);
}
