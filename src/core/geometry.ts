export interface Point {
  x: number;
  y: number;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const DEGREES_PER_RADIAN = 180 / Math.PI;
export const MM_PER_INCH = 25.4;

/** Math.hypot guards against overflow, which makes it many times slower. */
export function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The left and top edges are inside, the other two outside. */
export function contains(area: Rectangle, x: number, y: number): boolean {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

/** Sets of compass directions, as bits. y grows to the south. */
export const enum Compass { N = 1, NE = 2, E = 4, SE = 8, S = 16, SW = 32, W = 64, NW = 128, ALL = 255 }

const DIRECTION_BY_SIGNS = [Compass.NW, Compass.N, Compass.NE, Compass.W, Compass.ALL, Compass.E, Compass.SW, Compass.S, Compass.SE];

export function withNeighbours(directions: number): number {
  return (directions | (directions << 1) | (directions >> 1) | (directions << 7) | (directions >> 7)) & Compass.ALL;
}

/** The directions that a movement may have been meant in. A short one says little, so it gets three. */
export function directionsOf(x: number, y: number): number {
  if (Math.abs(x) < 2 && Math.abs(y) < 2) return withNeighbours(DIRECTION_BY_SIGNS[3 * Math.sign(y) + Math.sign(x) + 4]);
  const sector = (((Math.atan2(y, x) + 2.5 * Math.PI) % (2 * Math.PI)) * 4) / Math.PI;
  return (1 << (Math.trunc(sector + 0.1) % 8)) | (1 << (Math.trunc(sector + 0.9) % 8));
}

/**
 * Jitter filter: moves `centre` just far enough that (x, y) lies on the ellipse with the margins as half-axes, or not
 * at all if it is inside. The result is truncated, so the order of the operations shows in the events.
 */
export function followWithMargin(centre: Point, x: number, y: number, marginX: number, marginY: number): void {
  let lagX = 0;
  let lagY = 0;
  const dx = x - centre.x;
  const dy = y - centre.y;
  if (marginX !== 0 && marginY !== 0) {
    const reach = Math.sqrt((dx * dx) / (marginX * marginX) + (dy * dy) / (marginY * marginY));
    if (reach < 1) return;
    const margin = Math.sqrt(dx * dx + dy * dy) / reach;
    lagY = margin;
    if (dx !== 0) {
      const slope = dy / dx;
      lagX = margin / Math.sqrt(slope * slope + 1);
      lagY = Math.sqrt((margin + lagX) * (margin - lagX));
    }
  }
  centre.x = (dx >= 0 ? x - lagX : x + lagX) | 0;
  centre.y = (dy >= 0 ? y - lagY : y + lagY) | 0;
}
