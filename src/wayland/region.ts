// Implements wl_region, which clients use for input regions and pointer constraints.
import { intersection } from '../compositor/outputs.js';
import type { Rectangle } from '../core/geometry.js';
import type { ProtocolObject } from './protocol.js';

/** Each request takes time in proportion to the number of rectangles, so that number must be limited. */
const MAX_RECTANGLES = 4096;

const regions = new WeakMap<ProtocolObject, readonly Rectangle[]>();

/** Returns the parts of `whole` that are above, below, left and right of `cut`. Some may be empty. */
function subtract(whole: Rectangle, cut: Rectangle): Rectangle[] {
  const hole = intersection(whole, cut).at(0);
  if (!hole) return [whole];
  const holeRight = hole.x + hole.width;
  const holeBottom = hole.y + hole.height;
  return [
    { ...whole, height: hole.y - whole.y },
    { ...whole, y: holeBottom, height: whole.y + whole.height - holeBottom },
    { ...hole, x: whole.x, width: hole.x - whole.x },
    { ...hole, x: holeRight, width: whole.x + whole.width - holeRight },
  ];
}

/**
 * Handles the `add` and `subtract` requests of a new wl_region. Call it with each object that
 * `wl_compositor.create_region` creates.
 */
export function serveRegion(region: ProtocolObject): void {
  const change = (isAdd: boolean) => (x: number, y: number, width: number, height: number) => {
    const area = { x, y, width, height };
    const rest = regions.get(region)!.flatMap((part) => subtract(part, area));
    const parts = (isAdd ? [...rest, area] : rest).filter((part) => part.width > 0 && part.height > 0);
    if (parts.length > MAX_RECTANGLES) {
      throw new RangeError(`a region is over the limit of ${MAX_RECTANGLES} rectangles`);
    }
    regions.set(region, parts);
  };
  regions.set(region, []);
  region.handle({ add: change(true), subtract: change(false) });
}

/**
 * Returns the area that a wl_region currently covers, as rectangles that do not overlap. Returns null if
 * `region` is null or was never passed to `serveRegion`. The protocols treat a null region as infinite.
 */
export function rectanglesOf(region: ProtocolObject | null): readonly Rectangle[] | null {
  return regions.get(region!) ?? null;
}
