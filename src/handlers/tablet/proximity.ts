import type { ToolType } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';

/** The tool type for each evdev code, starting at BTN_TOOL_PEN. The gap is BTN_TOOL_FINGER. */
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
/** A puck leaves proximity at this distance, in device units, so that it can be repositioned like a mouse. */
const PUCK_RANGE = 42;

/**
 * Tracks which type of tool is in proximity, which is libinput's term for being within the tablet's sensing
 * range.
 */
export class Proximity {
  /** The type of the tool that is in proximity, or of the last one that was. */
  type: ToolType | null = null;
  /** No tool is on the tablet. */
  out = true;
  /** The tool has entered proximity, and the proximity-in event has not been sent yet. */
  entering = false;
  /** The tool leaves proximity with the current frame. */
  leaving = false;
  /** A puck's tool key is down, but the puck has not yet come within PUCK_RANGE. */
  #tooFar = false;
  /** The BTN_TOOL_* keys that are down, as bits in the order of TYPES. */
  #keys = 0;
  #previousKeys = 0;

  constructor(keysDown: Uint8Array) {
    const first = TYPES.findIndex((type, index) => type !== null && keysDown[Btn.TOOL_PEN + index]);
    if (first < 0) return;
    this.#keys = 1 << first;
    this.update();
  }

  get inRange(): boolean {
    return !this.out && !this.#tooFar;
  }

  storeKey(code: number, down: boolean): void {
    if (code === Btn.TOOL_FINGER) return;
    const bit = 1 << (code - Btn.TOOL_PEN);
    this.#keys = down ? this.#keys | bit : this.#keys & ~bit;
  }

  /** Applies the current frame's tool keys. If several have changed, only the lowest code counts. */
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

  /** Moves a puck in and out of proximity by its distance. A distance of 0 means that it is unknown. */
  updatePuckRange(distance: number): void {
    if (distance === 0) return;
    if (distance < PUCK_RANGE) {
      if (!this.inRange) this.entering = true;
      this.out = false;
      this.#tooFar = false;
    } else if (this.entering) {
      this.entering = false;
      this.#tooFar = true;
    } else if (this.inRange) {
      this.leaving = true;
    }
  }

  markOut(): void {
    this.out = true;
    this.entering = false;
    this.leaving = false;
  }
}
