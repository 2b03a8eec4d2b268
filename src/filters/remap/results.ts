import { Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext } from '../filter.js';
import type { Target } from './bindings.js';
import { pushWheelClick } from './wheel-clicks.js';

/**
 * Sends the results of `remap`. Several sources may hold the same key: only the first of them presses it, and
 * only the last one releases it.
 */
export class Results {
  /** How many sources hold each code, on the device itself and on its companions. */
  readonly #ownHolders = new Map<number, number>();
  readonly #companionHolders = new Map<number, number>();
  #frame: Frame | undefined;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
  }

  /** Whether a result holds this code down on the device itself. */
  holds(code: number): boolean {
    return (this.#ownHolders.get(code) ?? 0) > 0;
  }

  press(time: number, result: readonly Target[]): void {
    for (const target of result) this.#change(time, target, +1);
  }

  release(time: number, result: readonly Target[]): void {
    for (const target of result.toReversed()) this.#change(time, target, -1);
  }

  reset(): void {
    this.#ownHolders.clear();
    this.#companionHolders.clear();
  }

  #change(time: number, { code, companion }: Target, change: 1 | -1): void {
    if (typeof code !== 'number') {
      const receiver = companion ? null : this.#context;
      if (change > 0) this.#send(pushWheelClick(this.#frameAt(time), code, receiver), companion);
      return;
    }
    const holders = companion ? this.#companionHolders : this.#ownHolders;
    const before = holders.get(code) ?? 0;
    const after = Math.max(0, before + change);
    holders.set(code, after);
    const wasDown = before > 0;
    const isDown = after > 0;
    if (isDown !== wasDown) this.#send(this.#frameAt(time).push(Ev.KEY, code, after), companion);
  }

  #frameAt(time: number): Frame {
    this.#frame ??= this.#context.createFrame();
    return this.#frame.reset(time);
  }

  #send(frame: Frame, companion: Target['companion']): void {
    if (companion) this.#context.companions.send(frame);
    else this.#context.emit(frame);
  }
}
