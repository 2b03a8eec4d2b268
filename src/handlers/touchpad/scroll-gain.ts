import type { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';

/** How far one mm of finger movement scrolls with the default acceleration. */
const DEFAULT_PIXELS_PER_MM = 10.5;

/**
 * Returns how far a finger movement of `mm` scrolls after the accelerator, relative to the default. Kinetic
 * scrolling uses this ratio to work out the speed of the finger itself.
 */
export function scrollGain(accelerated: Movement, mm: number): number {
  return length(accelerated.x, accelerated.y) / (mm * DEFAULT_PIXELS_PER_MM);
}
