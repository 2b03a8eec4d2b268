// The geometry of outputs: their rectangles in the layout, and how device positions are mapped onto them.
import { clamp, type Point, type Rectangle } from '../core/geometry.js';

/**
 * An output's rotation and flip, as in `wl_output.transform`. The rotation is counter-clockwise, and is
 * applied after the flip.
 */
export type Transform =
  'normal' | '90' | '180' | '270' | 'flipped' | 'flipped-90' | 'flipped-180' | 'flipped-270';

/** A screen and its position in the layout, which is the coordinate space that all outputs share. */
export interface Output {
  /** The output's name, such as `DP-1`. A device's `output` option refers to it. */
  readonly name: string;
  /** The position of its left edge in the layout, in logical pixels. The default is 0. */
  readonly x?: number;
  /** The position of its top edge in the layout, in logical pixels. The default is 0. */
  readonly y?: number;
  /** The width of its mode in physical pixels, before the transform and the scale are applied. */
  readonly width: number;
  /** The height of its mode in physical pixels, before the transform and the scale are applied. */
  readonly height: number;
  /** The number of physical pixels per logical pixel. The default is 1. */
  readonly scale?: number;
  /** The output's rotation and flip. The default is `normal`. */
  readonly transform?: Transform;
}

/** Points stay this far inside the right and bottom edges. It is the smallest step of a `wl_fixed`. */
const EDGE_INSET = 1 / 256;

/** Maps a normalized position on the physical panel to a normalized position in the displayed image. */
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
  const [transformedWidth, transformedHeight] = /90|270/.test(transform) ? [height, width] : [width, height];
  return { x, y, width: transformedWidth / scale, height: transformedHeight / scale };
}

/** Returns the overlap of two rectangles as a list of one, or an empty list if they do not overlap. */
export function intersection(a: Rectangle, b: Rectangle): Rectangle[] {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? [{ x, y, width, height }] : [];
}

/** Returns the point of the region that is nearest to (x, y), or (x, y) itself if the region is empty. */
export function nearestIn(region: readonly Rectangle[], x: number, y: number): Point {
  let nearest = { x, y };
  let minDistance = Infinity;
  for (const box of region) {
    const inside = {
      x: clamp(x, box.x, box.x + box.width - EDGE_INSET),
      y: clamp(y, box.y, box.y + box.height - EDGE_INSET),
    };
    const distance = (inside.x - x) ** 2 + (inside.y - y) ** 2;
    // For a very distant point the squared distance overflows to Infinity, but some box must still be chosen.
    if (distance < minDistance || minDistance === Infinity) {
      nearest = inside;
      minDistance = distance;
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

/** The arrangement of the outputs, in logical pixels. */
export class OutputLayout {
  readonly boxes: readonly Rectangle[];
  readonly #bounds: Rectangle;

  constructor(readonly outputs: readonly Output[]) {
    this.boxes = outputs.map(boxOf);
    this.#bounds = boundsOf(this.boxes);
  }

  /** Returns the index of the output with this name or index, or -1 if there is none. */
  indexOf(output: string | number): number {
    return this.outputs.findIndex(({ name }, index) => name === output || index === output);
  }

  /** Maps a normalized device position onto the output at `index`, or onto the whole layout if that is -1. */
  mapToLayout(index: number, applyTransform: boolean, normalizedX: number, normalizedY: number): Point {
    const box = this.boxes[index] ?? this.#bounds;
    const transform = applyTransform ? this.outputs[index]?.transform : undefined;
    const [x, y] = TRANSFORMS[transform ?? 'normal'](normalizedX, normalizedY);
    return nearestIn(index < 0 ? this.boxes : [box], box.x + x * box.width, box.y + y * box.height);
  }
}
