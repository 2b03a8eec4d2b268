import type { Point } from '../../core/geometry.js';
import type { ToolAxis } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { isSamePoint, localTo, type Focus, type SeatContext } from './context.js';
import type { AnyToolEvent } from './scene.js';
import { toFullScale, type TabletObjects } from './tablet-objects.js';

/** The tip, among a tool's buttons. */
export const TIP: number = Btn.TOUCH;

/** A tool's stay over a surface whose client speaks the tablet protocol, and what it is told during that. */
export class ToolVisit {
  readonly serial: number;
  /** For the tip and each button that the client knows to be down, the serial of its press. */
  readonly presses = new Map<number, number>();
  /** The implicit grab: from a press until the last release, the tool stays with the surface. */
  isPinned = false;
  readonly #receivers: readonly ProtocolObject[];
  /** In the surface's coordinates; null until the first frame. */
  #told: Point | null = null;
  #isFrameOpen = false;
  readonly #context: SeatContext;

  constructor(
    context: SeatContext,
    public focus: Focus,
    tabletSeats: readonly TabletObjects[],
    { device, tool }: AnyToolEvent,
  ) {
    this.#context = context;
    this.serial = context.nextSerial();
    this.#receivers = tabletSeats.map((known) => {
      const receiver = known.toolOn(device, tool);
      receiver.send('proximity_in', this.serial, known.tablets.get(device), focus.surface);
      return receiver;
    });
  }

  /**
   * Sends what has changed, as one frame.
   * @param event The tool's latest.
   * @param isNew Whether that has only just come.
   * @param down The tip and the buttons that the client is to see as down.
   */
  report(
    position: Point,
    event: AnyToolEvent,
    isNew: boolean,
    down: ReadonlySet<number>,
    time: number,
  ): void {
    const local = localTo(this.focus, position);
    const isFirst = this.#told === null;
    const hasNewAxes = isNew && event.type !== 'tablet-tool-button';
    if (isFirst || hasNewAxes || !isSamePoint(local, this.#told!)) this.#send('motion', local.x, local.y);
    if (isFirst || hasNewAxes) this.#sendAxes(event, isFirst);
    if (hasNewAxes && event.wheel !== 0) this.#send('wheel', event.wheel, event.wheelClicks);
    this.#told = local;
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
    const isDue = (axis: ToolAxis): boolean =>
      has(axis) && (all || event.changed.some((name) => name.startsWith(axis)));
    // A tool that lifts off may take its pressure to 0, or its distance from it, without a flag.
    if (has('pressure')) this.#send('pressure', toFullScale(event.pressure));
    if (has('distance')) this.#send('distance', toFullScale(event.distance));
    if (isDue('tilt')) this.#send('tilt', event.tiltX, event.tiltY);
    if (isDue('rotation')) this.#send('rotation', event.rotation);
    if (isDue('slider')) this.#send('slider', toFullScale(event.slider));
  }

  #sendPresses(down: ReadonlySet<number>): void {
    for (const code of this.presses.keys()) {
      if (down.has(code)) continue;
      this.presses.delete(code);
      if (code === TIP) this.#send('up');
      else this.#send('button', this.#context.nextSerial(), code, 0);
    }
    for (const code of down) {
      if (this.presses.has(code)) continue;
      const serial = this.#context.nextSerial();
      this.presses.set(code, serial);
      this.isPinned = true;
      if (code === TIP) this.#send('down', serial);
      else this.#send('button', serial, code, 1);
    }
    if (this.presses.size === 0) this.isPinned = false;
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
