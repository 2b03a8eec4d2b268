import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import type { Surface } from './surface.js';
import type { Thumb } from './thumb.js';
import type { Touches } from './touches.js';

/** What the concerns of a touchpad have in common. */
export interface Parts {
  readonly context: HandlerContext;
  readonly surface: Surface;
  readonly touches: Touches;
  readonly thumb: Thumb;
  readonly output: PointerOutput;
}
