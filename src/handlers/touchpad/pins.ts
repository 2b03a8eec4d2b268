import { GridPoint } from '../../core/geometry.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

const UNPIN_DISTANCE_MM = 1.5;

/** Pressing a clickpad rolls the fingers on it. They are pinned, and move nothing until they go further. */
export class Pins {
  readonly #places: GridPoint[];
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(surface: Surface, touches: Touches) {
    this.#surface = surface;
    this.#touches = touches;
    this.#places = touches.all.map(() => new GridPoint());
  }

  pinAll(): void {
    for (const touch of this.#touches.all) {
      touch.setPinned(true);
      this.#places[touch.index].x = touch.x;
      this.#places[touch.index].y = touch.y;
    }
  }

  unpinIfMoved(touch: Touch): void {
    if (this.#surface.distance(touch, this.#places[touch.index]) >= UNPIN_DISTANCE_MM) this.unpin(touch);
  }

  unpin(touch: Touch): void {
    touch.setPinned(false);
  }
}
