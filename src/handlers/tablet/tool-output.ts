import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { Clock, ToolState } from './tool-state.js';
import type { Tool } from './tool.js';

/** The buttons that a tool can have, in the order of their bits. */
const TOOL_BUTTONS: readonly number[] = [
  Btn.N0,
  Btn.LEFT,
  Btn.RIGHT,
  Btn.MIDDLE,
  Btn.SIDE,
  Btn.EXTRA,
  Btn.FORWARD,
  Btn.BACK,
  Btn.TASK,
  Btn.STYLUS3,
  Btn.STYLUS,
  Btn.STYLUS2,
];

/** Returns the bit for a button, or 0 if the code is not a tool button. */
export function buttonBit(code: number): number {
  const index = TOOL_BUTTONS.indexOf(code);
  return index < 0 ? 0 : 1 << index;
}

/**
 * Sends a tool's events from proximity-in to proximity-out, with the values in its `ToolState`. `leave`
 * releases the tip and any buttons that are still down.
 */
export class ToolOutput {
  /** The tool that the host has been told is in proximity. */
  tool: Tool | null = null;
  /** The buttons that the host has been told are down, as bits from `buttonBit`. */
  #held = 0;
  readonly #context: HandlerContext;
  readonly #toolState: ToolState;
  readonly #clock: Clock;

  constructor(context: HandlerContext, toolState: ToolState, clock: Clock) {
    this.#context = context;
    this.#toolState = toolState;
    this.#clock = clock;
  }

  enter(tool: Tool): void {
    this.#context.configureTool(tool.public);
    this.tool = tool;
    this.#toolState.inProximity = true;
    this.#send('tablet-tool-proximity');
  }

  move(): void {
    if (this.tool !== null) {
      this.#context.post(this.#toolState.toEvent('tablet-tool-axis', this.#clock, this.tool.public));
    }
  }

  tip(down: boolean): void {
    if (this.tool === null || this.#toolState.tipDown === down) return;
    this.#toolState.tipDown = down;
    this.#send('tablet-tool-tip');
  }

  /** Sends the releases and then the presses. Both arguments are bits from `buttonBit`. */
  buttons(released: number, pressed: number): void {
    this.#sendButtons(released & this.#held, false);
    this.#sendButtons(pressed & ~this.#held, true);
  }

  leave(): void {
    this.tip(false);
    this.buttons(this.#held, 0);
    this.#toolState.inProximity = false;
    this.#send('tablet-tool-proximity');
    this.tool = null;
  }

  #sendButtons(bits: number, pressed: boolean): void {
    const { tool } = this;
    if (tool === null) return;
    this.#held ^= bits;
    for (const button of TOOL_BUTTONS) {
      if (!(bits & buttonBit(button))) continue;
      const event = this.#toolState.toEvent('tablet-tool-button', this.#clock, tool.public);
      this.#context.post(
        Object.assign(event, { button, pressed, seatCount: this.#context.seat.count(button, pressed) }),
      );
    }
  }

  /** Sends an event and clears `changed`, because only the first event of a frame lists the changed axes. */
  #send(type: 'tablet-tool-proximity' | 'tablet-tool-tip'): void {
    if (this.tool !== null) this.#context.post(this.#toolState.toEvent(type, this.#clock, this.tool.public));
    this.#toolState.changed = 0;
  }
}
