import { intersection } from '../compositor/outputs.js';
import type { Rectangle } from '../core/geometry.js';
import type { ProtocolObject } from './protocol.js';

/** The work for each request grows with the region, so a client must not make it endless. */
const MAX_RECTANGLES = 4096;

const regions = new WeakMap<ProtocolObject, readonly Rectangle[]>();

/** What is left of a rectangle around a hole: above, below, to the left and to the right. */
function without(whole: Rectangle, cut: Rectangle): Rectangle[] {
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

/** Handles the requests of a new wl_region. Pass it each one that `create_region` makes. */
export function serveRegion(region: ProtocolObject): void {
  const change = (adds: boolean) => (x: number, y: number, width: number, height: number) => {
    const area = { x, y, width, height };
    const rest = regions.get(region)!.flatMap((part) => without(part, area));
    const parts = (adds ? [...rest, area] : rest).filter((part) => part.width > 0 && part.height > 0);
    if (parts.length > MAX_RECTANGLES) {
      throw new RangeError(`a region is over the limit of ${MAX_RECTANGLES} rectangles`);
    }
    regions.set(region, parts);
  };
  regions.set(region, []);
  region.handle({ add: change(true), subtract: change(false) });
}

/**
 * What a wl_region covers at this moment, as rectangles that do not overlap. Null, which the protocols take
 * for everywhere, if there is no region or `serveRegion` was not given it.
 */
export function rectanglesOf(region: ProtocolObject | null): readonly Rectangle[] | null {
  return regions.get(region!) ?? null;
}
