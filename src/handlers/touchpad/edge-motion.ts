import { Movement } from '../../acceleration/accelerator.js';
import { length } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { Parts } from './parts.js';

const STEP = 10 * MS;

/** Keeps the pointer going while the finger that moves it rests at the edge of the pad. */
export class EdgeMotion {
  private readonly timer: Timer;
  private readonly movement = new Movement();

  /** @param wanted Whether the fingers are pointing in a way that the option covers. */
  constructor(
    private readonly parts: Parts,
    private readonly wanted: () => boolean,
  ) {
    this.timer = parts.context.createTimer((time) => {
      if (!this.aim()) return;
      parts.output.orient(this.movement);
      parts.output.glide(time, this.movement.x, this.movement.y);
      this.timer.set(time + STEP);
    });
  }

  update(): void {
    if (!this.timer.pending && this.aim()) this.timer.set(this.parts.touches.time + STEP);
  }

  /** Sets the movement for one step, and returns whether there is one. */
  private aim(): boolean {
    if (!this.wanted()) return false;
    const { surface, touches, thumb, context } = this.parts;
    const { edgeMotionWidth: width, edgeMotionSpeed: speed } = context.settings;
    const side = (mm: number, size: number): number => (mm < width ? -1 : mm > size - width ? 1 : 0);
    for (const touch of touches.all) {
      if (!thumb.isEligible(touch)) continue;
      const x = side(surface.mmX(touch.x - surface.x.min), surface.width);
      const y = side(surface.mmY(touch.y - surface.y.min), surface.height);
      if (x === 0 && y === 0) continue;
      this.movement.set(x, y, 0).scale((speed * STEP) / 1e6 / length(x, y));
      return true;
    }
    return false;
  }
}
