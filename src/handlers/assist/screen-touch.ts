import { length, type Point } from '../../core/geometry.js';
import type { EventOf } from '../../device/events.js';
import type { ScreenGeometry } from './screen-geometry.js';

/** A finger that moves further than this, in mm, makes neither a long press nor a tap. */
const REST_TOLERANCE = 3;

export type Position = EventOf<'touch-down' | 'touch-motion'>;

/** A finger on a touchscreen, as the touch assists track it. Its position is in mm. */
export class ScreenTouch implements Point {
  x = 0;
  y = 0;
  latest: Position;
  /** The host does not get this touch's events: the touch was cancelled, or its down event was not sent. */
  withheld: boolean;
  readonly landing: Point;
  /** The finger exceeded `maxTouches` when it landed. */
  readonly overLimit: boolean;
  /** A touch keeps its geometry, so that a change of the options cannot invalidate `landing`. */
  readonly screen: ScreenGeometry;

  constructor(event: Position, screen: ScreenGeometry, overLimit: boolean) {
    this.screen = screen;
    this.overLimit = overLimit;
    this.withheld = overLimit;
    this.latest = event;
    this.moveTo(event);
    this.landing = { x: this.x, y: this.y };
  }

  get hasMoved(): boolean {
    return length(this.x - this.landing.x, this.y - this.landing.y) > REST_TOLERANCE;
  }

  moveTo(event: Position): void {
    this.latest = event;
    this.x = event.normalizedX * this.screen.width;
    this.y = event.normalizedY * this.screen.height;
  }
}
