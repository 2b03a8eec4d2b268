import { Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';

export class Keyboard {
  private readonly down = new Uint8Array(Key.COUNT);

  constructor(private readonly context: HandlerContext) {}

  /** A key that was down before the device was opened gives no release. */
  set(time: number, key: number, pressed: boolean): void {
    if ((this.down[key] === 1) === pressed) return;
    this.down[key] = pressed ? 1 : 0;
    const { context } = this;
    context.post({
      type: 'keyboard-key',
      device: context.device,
      time,
      key,
      pressed,
      seatCount: context.seat.count(key, pressed),
    });
  }
}
