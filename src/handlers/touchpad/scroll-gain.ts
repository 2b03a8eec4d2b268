import type { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';

/** How far a finger scrolls with the default acceleration. */
const USUAL_PIXELS_PER_MM = 10.5;

/** How many times as far as usual a step of so many mm has come out of the accelerator. */
export function scrollGain(accelerated: Movement, mm: number): number {
  return length(accelerated.x, accelerated.y) / (mm * USUAL_PIXELS_PER_MM);
}
