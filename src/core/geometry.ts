/** A position or a movement in two dimensions. */
export interface Point {
  /** Grows to the right. */
  x: number;
  /** Grows downwards. */
  y: number;
}

/**
 * A point with whole-number coordinates in device units. It is a class because all plain `{ x, y }` objects
 * share one shape in V8, so a fraction in any of them would make V8 box the numbers in all.
 */
export class GridPoint implements Point {
  x = 0;
  y = 0;
}

/** A rectangle whose sides are parallel to the axes. */
export interface Rectangle {
  /** Its left edge. */
  readonly x: number;
  /** Its top edge. */
  readonly y: number;
  /** From the left edge to the right one. */
  readonly width: number;
  /** From the top edge to the bottom one. */
  readonly height: number;
}

export const DEGREES_PER_RADIAN = 180 / Math.PI;
export const MM_PER_INCH = 25.4;

/** Used instead of Math.hypot, whose overflow checks make it many times slower. */
export function length(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function clamp(value: number, low: number, high: number): number {
  if (value < low) return low;
  return value > high ? high : value;
}

/** The left and top edges are inside, the other two outside. */
export function contains(area: Rectangle, x: number, y: number): boolean {
  return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

/** Compass directions as bits, so that they can be combined. y grows to the south. */
export const enum Compass {
  N = 1,
  NE = 2,
  E = 4,
  SE = 8,
  S = 16,
  SW = 32,
  W = 64,
  NW = 128,
  ALL = 255,
}

const DIRECTION_BY_SIGNS = [
  Compass.NW,
  Compass.N,
  Compass.NE,
  Compass.W,
  Compass.ALL,
  Compass.E,
  Compass.SW,
  Compass.S,
  Compass.SE,
];

/** Adds the two adjacent directions of each direction in the set. */
export function withNeighbours(directions: number): number {
  return (
    (directions | (directions << 1) | (directions >> 1) | (directions << 7) | (directions >> 7)) & Compass.ALL
  );
}

/**
 * Returns the directions that a movement is close to. A very short movement is imprecise, so it gets three.
 */
export function directionsOf(x: number, y: number): number {
  if (Math.abs(x) < 2 && Math.abs(y) < 2) {
    return withNeighbours(DIRECTION_BY_SIGNS[3 * Math.sign(y) + Math.sign(x) + 4]);
  }
  // In eighths of a turn, clockwise from the north. Within a tenth of a direction, only that one counts.
  const sector = (((Math.atan2(y, x) + 2.5 * Math.PI) % (2 * Math.PI)) * 4) / Math.PI;
  return (1 << (Math.trunc(sector + 0.1) % 8)) | (1 << (Math.trunc(sector + 0.9) % 8));
}

const isNearlyWhole = (value: number): boolean => Math.abs(value - ((value + 0.5) | 0)) < 1e-4;

/**
 * Hysteresis, which filters out jitter. The margins are the half-axes of an ellipse around `centre`. If the
 * point is outside the ellipse, `centre` moves just far enough to put the point on its edge.
 */
export function applyHysteresis(
  centre: GridPoint,
  x: number,
  y: number,
  marginX: number,
  marginY: number,
): void {
  const dx = x - centre.x;
  const dy = y - centre.y;
  let lagX = 0;
  let lagY = 0;
  if (marginX !== 0 && marginY !== 0) {
    const relativeDistanceSquared = (dx * dx) / (marginX * marginX) + (dy * dy) / (marginY * marginY);
    // Most points are well inside, which needs no square root.
    if (relativeDistanceSquared < 0.99) return;
    const relativeDistance = Math.sqrt(relativeDistanceSquared);
    if (relativeDistance < 1) return;
    lagX = Math.abs(dx) / relativeDistance;
    lagY = Math.abs(dy) / relativeDistance;
    // The result is truncated, so a rounding error can change it when the lag is nearly a whole number. In
    // that case it is computed with the same sequence of operations as libinput's, which rounds in the same
    // way.
    if (dx !== 0 && dy !== 0 && (isNearlyWhole(lagX) || isNearlyWhole(lagY))) {
      const margin = length(dx, dy) / relativeDistance;
      const slope = dy / dx;
      lagX = margin / Math.sqrt(slope * slope + 1);
      lagY = Math.sqrt((margin + lagX) * (margin - lagX));
    }
  }
  centre.x = (dx >= 0 ? x - lagX : x + lagX) | 0;
  centre.y = (dy >= 0 ? y - lagY : y + lagY) | 0;
}
