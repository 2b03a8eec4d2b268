// Describes a touchpad's zones for `evseat view`. Each stage reports the edges that it acts on.
import { clamp } from '../../core/geometry.js';
import type { Surface } from './surface.js';

/** A part of the touchpad with a special meaning. Its edges are in device units, and may be infinite. */
export interface ZoneEdges {
  readonly kind: 'palm' | 'scroll' | 'thumb' | 'button';
  /** For a software button, which one it is. */
  readonly button?: 'left' | 'middle' | 'right';
  /** An edge that is not given is that of the touchpad. */
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
  /** For a ring, the radius in mm of the circle in the middle of the touchpad that is not part of it. */
  readonly innerRadius?: number;
}

/** A zone with all four edges, in mm from the top left corner. */
export type ZoneReport = ZoneEdges & Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>;

/** Leaves out the zones that are empty, which is how the stages switch them off. */
export function reportZones(zones: readonly ZoneEdges[], surface: Surface): ZoneReport[] {
  const x = (units: number): number => clamp(surface.mmX(units - surface.x.min), 0, surface.width);
  const y = (units: number): number => clamp(surface.mmY(units - surface.y.min), 0, surface.height);
  return zones
    .map(({ left = -Infinity, top = -Infinity, right = Infinity, bottom = Infinity, ...zone }) => ({
      ...zone,
      left: x(left),
      top: y(top),
      right: x(right),
      bottom: y(bottom),
    }))
    .filter(({ left, top, right, bottom }) => left < right && top < bottom);
}
