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
/** A puck that is lifted this far, in device units, has left, so that it can be put down elsewhere like a mouse. */
const PUCK_RANGE = 42;

/** Whether a tool is near, and which. */
export class Proximity {
  type: ToolType | null = null;
  out = true;
  entering = false;
  leaving = false;
  private tooFar = false;
  private keys = 0;
  private previousKeys = 0;

  constructor(keysDown: Uint8Array) {
    const first = TYPES.findIndex((type, index) => type !== null && keysDown[Btn.TOOL_PEN + index]);
    if (first < 0) return;
    this.keys = 1 << first;
    this.update();
  }

  get near(): boolean {
    return !this.out && !this.tooFar;
  }

  noteKey(code: number, down: boolean): void {
    if (code === Btn.TOOL_FINGER) return;
    const bit = 1 << (code - Btn.TOOL_PEN);
    this.keys = down ? this.keys | bit : this.keys & ~bit;
  }

  /** Of several keys that changed in one frame, the lowest counts. */
  update(): void {
    const changed = this.keys ^ this.previousKeys;
    if (changed === 0) return;
    this.previousKeys = this.keys;
    const lowest = changed & -changed;
    if (this.keys & lowest) {
      this.type = TYPES[31 - Math.clz32(lowest)];
      this.entering = true;
      this.out = false;
    } else if (!this.out) {
      this.leaving = true;
    }
  }

  /** Returns whether the puck has come back within range. */
  followPuck(distance: number): boolean {
    if (distance === 0) return false;
    if (distance < PUCK_RANGE) {
      if (this.near) return false;
      this.entering = true;
      this.out = this.tooFar = false;
      return true;
    }
    if (this.entering) [this.entering, this.tooFar] = [false, true];
    else if (this.near) this.leaving = true;
    return false;
  }

  left(): void {
    this.out = true;
    this.entering = this.leaving = false;
  }
}
