import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { Pose } from './axes.js';
import type { Tool } from './tool.js';

/** The buttons that tools have, in the order of their bits. */
export const TOOL_BUTTONS: readonly number[] = [
  Btn.N0, Btn.LEFT, Btn.RIGHT, Btn.MIDDLE, Btn.SIDE, Btn.EXTRA, Btn.FORWARD, Btn.BACK, Btn.TASK, Btn.STYLUS3, Btn.STYLUS, Btn.STYLUS2,
];

/** Sends the events of one visit of a tool, from its pose. Whatever it has begun, `leave` ends. */
export class ToolOutput {
  /** The tool that the compositor knows to be near. */
  tool: Tool | null = null;
  private held = 0;

  constructor(private readonly context: HandlerContext, private readonly pose: Pose, private readonly clock: { readonly time: number }) {}

  enter(tool: Tool): void {
    this.tool = tool;
    this.pose.inProximity = true;
    this.send('tablet-tool-proximity');
  }

  move(): void {
    if (this.tool !== null) this.context.post(this.pose.toEvent('tablet-tool-axis', this.clock, this.tool.public));
  }

  tip(down: boolean): void {
    if (this.tool === null || this.pose.tipDown === down) return;
    this.pose.tipDown = down;
    this.send('tablet-tool-tip');
  }

  /** Releases first, then presses. Both are bits of TOOL_BUTTONS. */
  buttons(released: number, pressed: number): void {
    for (const [bits, down] of [[released & this.held, false], [pressed & ~this.held, true]] as const) {
      TOOL_BUTTONS.forEach((button, index) => {
        if (this.tool === null || !(bits & (1 << index))) return;
        this.held ^= 1 << index;
        const event = this.pose.toEvent('tablet-tool-button', this.clock, this.tool.public);
        this.context.post({ ...event, button, pressed: down, seatCount: this.context.seat.count(button, down) });
      });
    }
  }

  leave(): void {
    this.tip(false);
    this.buttons(this.held, 0);
    this.pose.inProximity = false;
    this.send('tablet-tool-proximity');
    this.tool = null;
  }

  /** Only the first event of a frame says which axes changed. */
  private send(type: 'tablet-tool-proximity' | 'tablet-tool-tip'): void {
    if (this.tool !== null) this.context.post(this.pose.toEvent(type, this.clock, this.tool.public));
    this.pose.changed = 0;
  }
}
