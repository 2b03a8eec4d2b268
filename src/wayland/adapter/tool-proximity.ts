import type { Point } from '../../core/geometry.js';
import type { ToolAxis } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { isSamePoint, toSurfaceLocal, type Focus, type SeatContext } from './context.js';
import type { AnyToolEvent } from './scene.js';
import { toFullScale, type TabletSeat } from './tablet-seat.js';

/** The code that stands for the tip in sets of a tool's buttons. */
export const TIP: number = Btn.TOUCH;

/**
 * A tool's focus on one surface, from `proximity_in` to `proximity_out`, with the state that the client has
 * been sent. It exists only for clients that use the tablet protocol.
 */
export class ToolProximity {
  readonly serial: number;
  /** The serial of each tip or button press that was sent to the client and is still down, by code. */
  readonly presses = new Map<number, number>();
  /** From the first press until the last release, the tool keeps its focus on this surface. */
  hasImplicitGrab = false;
  readonly #receivers: readonly ProtocolObject[];
  /** The position that was last sent, in surface coordinates. It is null until the first frame. */
  #sentPosition: Point | null = null;
  #isFrameOpen = false;
  readonly #context: SeatContext;

  constructor(
    context: SeatContext,
    public focus: Focus,
    tabletSeats: readonly TabletSeat[],
    { device, tool }: AnyToolEvent,
  ) {
    this.#context = context;
    this.serial = context.nextSerial();
    this.#receivers = tabletSeats.map((tabletSeat) => {
      const receiver = tabletSeat.toolResource(device, tool);
      receiver.send('proximity_in', this.serial, tabletSeat.tablets.get(device), focus.surface);
      return receiver;
    });
  }

  /**
   * Sends everything that has changed, as one frame.
   * @param event The tool's latest event.
   * @param isNew Whether that event has just arrived. It is false when only the focus is being updated.
   * @param down The tip and buttons that the client should see as down.
   */
  sendFrame(
    position: Point,
    event: AnyToolEvent,
    isNew: boolean,
    down: ReadonlySet<number>,
    time: number,
  ): void {
    const local = toSurfaceLocal(this.focus, position);
    const isFirst = this.#sentPosition === null;
    const hasNewAxes = isNew && event.type !== 'tablet-tool-button';
    if (isFirst || hasNewAxes || !isSamePoint(local, this.#sentPosition!)) {
      this.#send('motion', local.x, local.y);
    }
    if (isFirst || hasNewAxes) this.#sendAxes(event, isFirst);
    if (hasNewAxes && event.wheel !== 0) this.#send('wheel', event.wheel, event.wheelClicks);
    this.#sentPosition = local;
    this.#sendPresses(down);
    this.#closeFrame(time);
  }

  leave(time: number): void {
    this.#sendPresses(new Set());
    this.#send('proximity_out');
    this.#closeFrame(time);
  }

  #sendAxes(event: AnyToolEvent, all: boolean): void {
    const has = (axis: ToolAxis): boolean => event.tool.axes.includes(axis);
    const shouldSend = (axis: ToolAxis): boolean =>
      has(axis) && (all || event.changed.some((name) => name.startsWith(axis)));
    // Always send these: when the tip lifts, they can change without being listed in `event.changed`.
    if (has('pressure')) this.#send('pressure', toFullScale(event.pressure));
    if (has('distance')) this.#send('distance', toFullScale(event.distance));
    if (shouldSend('tilt')) this.#send('tilt', event.tiltX, event.tiltY);
    if (shouldSend('rotation')) this.#send('rotation', event.rotation);
    if (shouldSend('slider')) this.#send('slider', toFullScale(event.slider));
  }

  #sendPresses(down: ReadonlySet<number>): void {
    for (const code of this.presses.keys()) {
      if (down.has(code)) continue;
      this.presses.delete(code);
      if (code === TIP) this.#send('up');
      else this.#send('button', this.#context.nextInputSerial(this.focus.surface), code, 0);
    }
    for (const code of down) {
      if (this.presses.has(code)) continue;
      const serial = this.#context.nextInputSerial(this.focus.surface);
      this.presses.set(code, serial);
      this.hasImplicitGrab = true;
      if (code === TIP) this.#send('down', serial);
      else this.#send('button', serial, code, 1);
    }
    if (this.presses.size === 0) this.hasImplicitGrab = false;
  }

  #send(message: string, ...args: unknown[]): void {
    for (const receiver of this.#receivers) receiver.send(message, ...args);
    this.#isFrameOpen = true;
  }

  #closeFrame(time: number): void {
    if (this.#isFrameOpen) this.#send('frame', toMilliseconds(time));
    this.#isFrameOpen = false;
  }
}
