import { clamp, type Point, type Rectangle } from '../core/geometry.js';

/** As in wl_output: counter-clockwise, after the flip. */
export type Transform =
  'normal' | '90' | '180' | '270' | 'flipped' | 'flipped-90' | 'flipped-180' | 'flipped-270';

export interface Output {
  readonly name: string;
  /** Its place in the layout; 0 unless given. */
  readonly x?: number;
  readonly y?: number;
  /** Its mode, in pixels, before the transform and the scale. */
  readonly width: number;
  readonly height: number;
  readonly scale?: number;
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

export function intersection(a: Rectangle, b: Rectangle): Rectangle[] {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [width, height] = [
    Math.min(a.x + a.width, b.x + b.width) - x,
    Math.min(a.y + a.height, b.y + b.height) - y,
  ];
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
    if (distance < least || least === Infinity) [nearest, least] = [inside, distance];
  }
  return nearest;
}

/** Outputs side by side, in logical pixels. */
export class Layout {
  readonly boxes: readonly Rectangle[];
  private readonly bounds: Rectangle;

  constructor(readonly outputs: readonly Output[]) {
    const boxes = (this.boxes = outputs.map(boxOf));
    const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
    const [right, bottom] = [
      Math.max(...boxes.map((box) => box.x + box.width)),
      Math.max(...boxes.map((box) => box.y + box.height)),
    ];
    this.bounds =
      boxes.length > 0 ? { x, y, width: right - x, height: bottom - y } : { x: 0, y: 0, width: 1, height: 1 };
  }

  /** -1 if there is no output with that name or number. */
  indexOf(output: string | number): number {
    return this.outputs.findIndex(({ name }, index) => name === output || index === output);
  }

  /** Where fractions of a device lie: on an output, turned with it if `turns`, or for -1 on the whole layout. */
  place(index: number, turns: boolean, partX: number, partY: number): Point {
    const box = this.boxes[index] ?? this.bounds;
    const [x, y] = TRANSFORMS[(turns && this.outputs[index]?.transform) || 'normal'](partX, partY);
    return nearestIn(index < 0 ? this.boxes : [box], box.x + x * box.width, box.y + y * box.height);
  }
}
