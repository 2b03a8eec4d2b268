import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { Pose } from './axes.js';
import type { Tool } from './tool.js';

/** The buttons that tools have, in the order of their bits. */
export const TOOL_BUTTONS: readonly number[] = [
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

/** Sends the events of one visit of a tool, from its pose. Whatever it has begun, `leave` ends. */
export class ToolOutput {
  /** The tool that the compositor knows to be near. */
  tool: Tool | null = null;
  private held = 0;

  constructor(
    private readonly context: HandlerContext,
    private readonly pose: Pose,
    private readonly clock: { readonly time: number },
  ) {}

  enter(tool: Tool): void {
    this.tool = tool;
    this.pose.inProximity = true;
    this.send('tablet-tool-proximity');
  }

  move(): void {
    if (this.tool !== null) {
      this.context.post(this.pose.toEvent('tablet-tool-axis', this.clock, this.tool.public));
    }
  }

  tip(down: boolean): void {
    if (this.tool === null || this.pose.tipDown === down) return;
    this.pose.tipDown = down;
    this.send('tablet-tool-tip');
  }

  /** Releases first, then presses. Both are bits of TOOL_BUTTONS. */
  buttons(released: number, pressed: number): void {
    this.sendButtons(released & this.held, false);
    this.sendButtons(pressed & ~this.held, true);
  }

  leave(): void {
    this.tip(false);
    this.buttons(this.held, 0);
    this.pose.inProximity = false;
    this.send('tablet-tool-proximity');
    this.tool = null;
  }

  private sendButtons(bits: number, pressed: boolean): void {
    for (let index = 0; bits >> index !== 0 && this.tool !== null; index++) {
      if (!(bits & (1 << index))) continue;
      this.held ^= 1 << index;
      const button = TOOL_BUTTONS[index];
      const press = { button, pressed, seatCount: this.context.seat.count(button, pressed) };
      this.context.post(
        Object.assign(this.pose.toEvent('tablet-tool-button', this.clock, this.tool.public), press),
      );
    }
  }

  /** Only the first event of a frame says which axes changed. */
  private send(type: 'tablet-tool-proximity' | 'tablet-tool-tip'): void {
    if (this.tool !== null) this.context.post(this.pose.toEvent(type, this.clock, this.tool.public));
    this.pose.changed = 0;
  }
}
