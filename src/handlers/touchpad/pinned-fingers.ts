import { GridPoint } from '../../core/geometry.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';
import type { Touches } from './touches.js';

const UNPIN_DISTANCE_MM = 1.5;

/**
 * libinput's pinned fingers. Fingers roll slightly when they press a clickpad, so a press pins every touch to
 * its position. A pinned touch does not move the pointer until it has moved 1.5 mm from there.
 */
export class PinnedFingers {
  readonly #positions: GridPoint[];
  readonly #surface: Surface;
  readonly #touches: Touches;

  constructor(surface: Surface, touches: Touches) {
    this.#surface = surface;
    this.#touches = touches;
    this.#positions = touches.all.map(() => new GridPoint());
  }

  pinAll(): void {
    for (const touch of this.#touches.all) {
      touch.setPinned(true);
      this.#positions[touch.index].x = touch.x;
      this.#positions[touch.index].y = touch.y;
    }
  }

  unpinIfMoved(touch: Touch): void {
    if (this.#surface.distance(touch, this.#positions[touch.index]) >= UNPIN_DISTANCE_MM) this.unpin(touch);
  }

  unpin(touch: Touch): void {
    touch.setPinned(false);
  }
}
