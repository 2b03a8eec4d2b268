import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import type { Surface } from './surface.js';
import type { ThumbDetector } from './thumb.js';
import type { Touches } from './touches.js';

/** The objects that most stages of a touchpad need. `TouchpadHandler` passes the same ones to each stage. */
export interface SharedState {
  readonly context: HandlerContext;
  readonly surface: Surface;
  readonly touches: Touches;
  readonly thumbs: ThumbDetector;
  readonly output: PointerOutput;
}
