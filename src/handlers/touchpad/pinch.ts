import { Movement } from '../../acceleration/accelerator.js';
import { DEGREES_PER_RADIAN, length } from '../../core/geometry.js';
import type { Parts } from './parts.js';
import type { Tracking } from './tracking.js';

/** The geometry of a pinch, from the positions of the tracked pair. */
export class Pinch {
  scale = 1;
  /** Since the frame before: degrees clockwise, and the shift of the centre. */
  turn = 0;
  readonly shift = new Movement();
  private base = 0;
  private spread = 0;
  private angle = 0;
  private centreX = 0;
  private centreY = 0;

  constructor(
    private readonly parts: Parts,
    private readonly tracking: Tracking,
  ) {}

  start(): void {
    this.measure();
    this.base = this.spread;
    this.scale = 1;
  }

  /** Returns whether anything has changed. */
  update(): boolean {
    const { angle, centreX, centreY, scale } = this;
    this.measure();
    // Two touches at one spot have no spread to compare with.
    this.base ||= this.spread;
    this.scale = this.base === 0 ? 1 : this.spread / this.base;
    const turn = this.angle - angle;
    this.turn = turn > 180 ? turn - 360 : turn < -180 ? turn + 360 : turn;
    this.shift.set(
      this.centreX - centreX,
      (this.centreY - centreY) * this.parts.surface.aspect,
      this.parts.touches.time,
    );
    return !this.shift.isZero || this.turn !== 0 || this.scale !== scale;
  }

  private measure(): void {
    const { a, b } = this.tracking;
    const { surface } = this.parts;
    const x = surface.mmX(a.x - b.x);
    const y = surface.mmY(a.y - b.y);
    this.spread = length(x, y);
    this.angle = Math.atan2(y, x) * DEGREES_PER_RADIAN;
    this.centreX = (a.x + b.x) / 2;
    this.centreY = (a.y + b.y) / 2;
  }
}
