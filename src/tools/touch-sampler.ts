import { Abs, Btn, Ev, Word } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { KernelState, slotCountOf } from '../evdev/kernel-state.js';
import { SYN_REPORT_WORD } from '../evdev/raw-events.js';

const SINGLE_TOUCH_AXES = new Map<number, number>([
  [Abs.MT_POSITION_X, Abs.X],
  [Abs.MT_POSITION_Y, Abs.Y],
  [Abs.MT_PRESSURE, Abs.PRESSURE],
]);

/** Collects the values of selected axes in every frame of every touch. */
export class TouchSampler {
  /** The touches that have ended. Each is a list of samples, and each sample has one value for each axis. */
  readonly touches: number[][][] = [];
  readonly #state: KernelState;
  readonly #open = new Map<number, number[][]>();
  readonly #device: DeviceInfo;
  readonly #axes: readonly number[];
  readonly #onSample: (values: number[]) => void;

  /** @param axes Multitouch axes. On a touchpad that lacks them, their single-touch counterparts are read. */
  constructor(device: DeviceInfo, axes: readonly number[], onSample: (values: number[]) => void) {
    this.#device = device;
    this.#axes = axes;
    this.#onSample = onSample;
    this.#state = new KernelState(slotCountOf(device));
  }

  /** Returns the code with which this device reports an axis, or undefined if it does not report it. */
  codeFor(axis: number): number | undefined {
    return [this.#state.slotCount > 0 ? axis : -1, SINGLE_TOUCH_AXES.get(axis)].find((code) =>
      this.#device.codes[Ev.ABS]?.includes(code ?? -1),
    );
  }

  feed(words: Int32Array, start: number, end: number): void {
    for (let at = start; at < end; at += Word.PER_EVENT) {
      this.#state.apply(
        words[at + Word.TYPE_CODE] & 0xffff,
        words[at + Word.TYPE_CODE] >>> 16,
        words[at + Word.VALUE],
      );
      if (words[at + Word.TYPE_CODE] === SYN_REPORT_WORD) this.#sample();
    }
  }

  #sample(): void {
    const state = this.#state;
    const codes = this.#axes.map((axis) => this.codeFor(axis) ?? axis);
    const bySlot = codes[0] >= Abs.MT_SLOT;
    for (let slot = 0; slot < (bySlot ? state.slotCount : 1); slot++) {
      const samples = this.#open.get(slot) ?? [];
      if (
        bySlot
          ? state.slotValue(slot, Abs.MT_TRACKING_ID) !== -1
          : state.keys[Btn.TOUCH] || state.keys[Btn.TOOL_FINGER]
      ) {
        this.#open.set(slot, samples);
        samples.push(codes.map((code) => (bySlot ? state.slotValue(slot, code) : state.axes[code])));
        this.#onSample(samples.at(-1)!);
      } else if (this.#open.delete(slot)) {
        this.touches.push(samples);
      }
    }
  }
}
