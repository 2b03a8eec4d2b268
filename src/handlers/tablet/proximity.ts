import type { ToolType } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';

/** By key, from BTN_TOOL_PEN. */
const TYPES: readonly (ToolType | null)[] = [
  'pen',
  'eraser',
  'brush',
  'pencil',
  'airbrush',
  null,
  'mouse',
  'lens',
];
/** A puck that is lifted this far, in device units, has left, and can be put down elsewhere like a mouse. */
const PUCK_RANGE = 42;

/** Whether a tool is near, and which. */
export class Proximity {
  /** Of the tool that is near, or was last. */
  type: ToolType | null = null;
  /** No tool is on the tablet. */
  out = true;
  /** The tool has come, and that has not been reported yet. */
  entering = false;
  /** The tool goes with this frame. */
  leaving = false;
  /** A puck has been announced, but has not come within range. */
  #tooFar = false;
  /** The tool keys that are down, as bits in the order of TYPES. */
  #keys = 0;
  #previousKeys = 0;

  constructor(keysDown: Uint8Array) {
    const first = TYPES.findIndex((type, index) => type !== null && keysDown[Btn.TOOL_PEN + index]);
    if (first < 0) return;
    this.#keys = 1 << first;
    this.update();
  }

  get near(): boolean {
    return !this.out && !this.#tooFar;
  }

  noteKey(code: number, down: boolean): void {
    if (code === Btn.TOOL_FINGER) return;
    const bit = 1 << (code - Btn.TOOL_PEN);
    this.#keys = down ? this.#keys | bit : this.#keys & ~bit;
  }

  /** Of several keys that changed in one frame, the lowest counts. */
  update(): void {
    const changed = this.#keys ^ this.#previousKeys;
    if (changed === 0) return;
    this.#previousKeys = this.#keys;
    const lowestBit = changed & -changed;
    if (this.#keys & lowestBit) {
      this.type = TYPES[Math.log2(lowestBit)];
      this.entering = true;
      this.out = false;
    } else if (!this.out) {
      this.leaving = true;
    }
  }

  /** Lets a puck come and go by its height. A distance of 0 is no reading. */
  followPuck(distance: number): void {
    if (distance === 0) return;
    if (distance < PUCK_RANGE) {
      if (!this.near) this.entering = true;
      this.out = false;
      this.#tooFar = false;
    } else if (this.entering) {
      this.entering = false;
      this.#tooFar = true;
    } else if (this.near) {
      this.leaving = true;
    }
  }

  left(): void {
    this.out = true;
    this.entering = false;
    this.leaving = false;
  }
}
