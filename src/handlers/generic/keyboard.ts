import { Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';

/** Sends keys, each press with one release. */
export class Keyboard {
  private readonly down = new Uint8Array(Key.COUNT);

  constructor(private readonly context: HandlerContext) {}

  /** A key that was down before the device was opened gives no release. */
  set(time: number, key: number, pressed: boolean): void {
    const state = pressed ? 1 : 0;
    if (this.down[key] === state) return;
    this.down[key] = state;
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
