import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import type { Surface } from './surface.js';
import type { Thumbs } from './thumb.js';
import type { Touches } from './touches.js';

/** What the stages of a touchpad have in common. */
export interface Parts {
  readonly context: HandlerContext;
  readonly surface: Surface;
  readonly touches: Touches;
  readonly thumbs: Thumbs;
  readonly output: PointerOutput;
}
