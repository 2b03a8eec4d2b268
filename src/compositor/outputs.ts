import { clamp, type Point, type Rectangle } from '../core/geometry.js';

/** How an output is turned, as in wl_output: counter-clockwise, after the flip. */
export type Transform =
  'normal' | '90' | '180' | '270' | 'flipped' | 'flipped-90' | 'flipped-180' | 'flipped-270';

/** A screen, and its place in the layout. */
export interface Output {
  /** What a device's option `output` calls it, such as `DP-1`. */
  readonly name: string;
  /** Its left edge in the layout, in logical pixels; 0 unless given. */
  readonly x?: number;
  /** Its top edge in the layout, in logical pixels; 0 unless given. */
  readonly y?: number;
  /** The width of its mode, in pixels, before the transform and the scale. */
  readonly width: number;
  /** The height of its mode, in pixels, before the transform and the scale. */
  readonly height: number;
  /** Pixels to a logical pixel; 1 unless given. */
  readonly scale?: number;
  /** `normal` unless given. */
  readonly transform?: Transform;
}

/** The smallest step that Wayland can express: the right and bottom edges are this far inside. */
const EDGE = 1 / 256;

/** From fractions of the panel to fractions of the picture on it. */
const TRANSFORMS: Readonly<Record<Transform, (x: number, y: number) => [number, number]>> = {
  normal: (x, y) => [x, y],
  90: (x, y) => [1 - y, x],
  180: (x, y) => [1 - x, 1 - y],
  270: (x, y) => [y, 1 - x],
  flipped: (x, y) => [1 - x, y],
  'flipped-90': (x, y) => [y, x],
  'flipped-180': (x, y) => [x, 1 - y],
  'flipped-270': (x, y) => [1 - y, 1 - x],
};

function boxOf({ name, x = 0, y = 0, width, height, scale = 1, transform = 'normal' }: Output): Rectangle {
  if (
    ![x, y, width, height, scale].every(Number.isFinite) ||
    Math.min(width, height, scale) <= 0 ||
    !Object.hasOwn(TRANSFORMS, transform)
  ) {
    throw new RangeError(
      `the output ${name} needs a width, a height and a scale above 0, and one of the transforms ${Object.keys(TRANSFORMS).join(', ')}`,
    );
  }
  const [across, down] = /90|270/.test(transform) ? [height, width] : [width, height];
  return { x, y, width: across / scale, height: down / scale };
}

/** The rectangle that two have in common, or none. */
export function intersection(a: Rectangle, b: Rectangle): Rectangle[] {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? [{ x, y, width, height }] : [];
}

/** The point of the region that is nearest to (x, y); that point itself if the region is empty. */
export function nearestIn(region: readonly Rectangle[], x: number, y: number): Point {
  let nearest = { x, y };
  let least = Infinity;
  for (const box of region) {
    const inside = {
      x: clamp(x, box.x, box.x + box.width - EDGE),
      y: clamp(y, box.y, box.y + box.height - EDGE),
    };
    const distance = (inside.x - x) ** 2 + (inside.y - y) ** 2;
    // The distance to a point that is very far off overflows.
    if (distance < least || least === Infinity) {
      nearest = inside;
      least = distance;
    }
  }
  return nearest;
}

function boundsOf(boxes: readonly Rectangle[]): Rectangle {
  if (boxes.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** Outputs side by side, in logical pixels. */
export class Layout {
  readonly boxes: readonly Rectangle[];
  readonly #bounds: Rectangle;

  constructor(readonly outputs: readonly Output[]) {
    this.boxes = outputs.map(boxOf);
    this.#bounds = boundsOf(this.boxes);
  }

  /** -1 if there is no output with that name or number. */
  indexOf(output: string | number): number {
    return this.outputs.findIndex(({ name }, index) => name === output || index === output);
  }

  /** Where fractions of a device lie on an output, turned with it if `turns`. -1 is the whole layout. */
  place(index: number, turns: boolean, partX: number, partY: number): Point {
    const box = this.boxes[index] ?? this.#bounds;
    const transform = turns ? this.outputs[index]?.transform : undefined;
    const [x, y] = TRANSFORMS[transform ?? 'normal'](partX, partY);
    return nearestIn(index < 0 ? this.boxes : [box], box.x + x * box.width, box.y + y * box.height);
  }
}
