import type { Contact } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Phase, type Touch } from './touch.js';
import { MANY, type Touches } from './touches.js';

/** Decides which touches are down and which only hover. */
export class ContactDetector {
  /** A touch goes down at `high` and up below `low`. */
  high = 0;
  low = 0;
  private readonly method: Contact['method'];

  constructor(
    private readonly context: HandlerContext,
    private readonly touches: Touches,
  ) {
    this.method = context.traits.touchpad!.contact.method;
    this.applySettings();
  }

  applySettings(): void {
    const { traits, settings } = this.context;
    const { contact, multitouch } = traits.touchpad!;
    const floor =
      this.method === 'pressure' ? traits.codes.axis(multitouch ? Abs.MT_PRESSURE : Abs.PRESSURE).min : 0;
    // Rounding up keeps the lower threshold above the floor, which a lifted finger reports.
    [this.high, this.low] = [contact.high, contact.low].map((value) =>
      Math.ceil(floor + (value - floor) / settings.touchSensitivity),
    );
  }

  decide(): void {
    if (this.method === 'pressure') this.byPressure();
    else if (this.method === 'size') this.bySize();
    else if (this.touches.announced !== MANY) {
      this.steerTo(this.touches.keyTouching ? this.touches.announced : 0);
    }
  }

  private bySize(): void {
    const { touches, high, low } = this;
    for (let index = 0; index < touches.realSlots && index < touches.inUse; index++) {
      const touch = touches.all[index];
      const { major, minor } = touch;
      if (!touch.updated) continue;
      if (
        touch.phase === Phase.HOVERING &&
        ((major > high && minor > low) || (major > low && minor > high))
      ) {
        this.begin(touch);
      } else if (touch.down && (major < low || minor < low)) touches.lift(touch);
    }
  }

  private byPressure(): void {
    const { touches } = this;
    const { realSlots } = touches;
    const announced = touches.announced === MANY ? 0 : touches.announced;
    let realDown = false;
    for (let index = 0; index < realSlots && index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.updated) {
        if (touch.phase === Phase.HOVERING && touch.pressure >= this.high) this.begin(touch);
        // With more fingers than slots, the pressure of each means little.
        else if (touch.down && touch.pressure < this.low && (announced <= realSlots || realSlots === 1)) {
          touches.lift(touch);
        }
      }
      realDown ||= touch.down;
    }
    if (announced > realSlots && touches.downCount > 0) this.steerTo(realDown ? announced : 0);
  }

  private steerTo(count: number): void {
    const { touches } = this;
    for (let index = 0; index < touches.inUse && touches.downCount < count; index++) {
      if (touches.all[index].phase === Phase.HOVERING) this.begin(touches.all[index]);
    }
    for (let index = touches.inUse - 1; index >= 0 && touches.downCount > count; index--) {
      if (touches.all[index].down) touches.lift(touches.all[index]);
    }
  }

  private begin(touch: Touch): void {
    if (this.method !== 'key') touch.history.clear();
    this.touches.begin(touch);
  }
}
