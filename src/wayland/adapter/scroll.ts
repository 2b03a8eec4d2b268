import type { Device } from '../../device/device.js';
import type { PointerScrollEvent } from '../../device/events.js';
import { DeviceHandle } from '../../seat/device-handle.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { AXIS_SOURCES, ScrollAxes, type AxisStep, type ScrollAmounts } from '../scroll-axes.js';
import type { SeatContext } from './context.js';
import { endFrame, FRAMES_SINCE, type PointerAdapter } from './pointer.js';

/** The versions of wl_pointer that added `axis_value120` and `axis_relative_direction`. */
const VALUE120_SINCE = 8;
const DIRECTION_SINCE = 9;

type Scroll = ScrollAmounts & Pick<PointerScrollEvent, 'device' | 'time' | 'source'>;

function sendStep(pointer: ProtocolObject, event: Scroll, { axis, value, v120 }: AxisStep): void {
  const time = toMilliseconds(event.time);
  if (value === 0) return pointer.send('axis_stop', time, axis);
  if (pointer.version >= DIRECTION_SINCE) {
    const isInverted = DeviceHandle.controlOf(event.device).settings.naturalScroll;
    pointer.send('axis_relative_direction', axis, Number(isInverted));
  }
  if (v120 !== 0 && pointer.version >= VALUE120_SINCE) pointer.send('axis_value120', axis, v120);
  pointer.send('axis', time, axis, value);
}

function sendClicks(pointer: ProtocolObject, event: Scroll, step: AxisStep): void {
  pointer.send('axis_discrete', step.axis, step.clicks);
  pointer.send('axis', toMilliseconds(event.time), step.axis, step.clicksValue);
}

/** Sends one scroll event, using the messages that the wl_pointer's version supports. */
function sendScroll(pointer: ProtocolObject, event: Scroll, steps: readonly AxisStep[]): void {
  const hasFrames = pointer.version >= FRAMES_SINCE;
  const wantsWholeClicks = event.source === 'wheel' && hasFrames && pointer.version < VALUE120_SINCE;
  const toSend = steps.filter(({ clicks, value }) =>
    wantsWholeClicks ? clicks !== 0 : hasFrames || value !== 0,
  );
  if (toSend.length === 0) return;
  if (hasFrames) pointer.send('axis_source', AXIS_SOURCES[event.source]);
  for (const step of toSend) (wantsWholeClicks ? sendClicks : sendStep)(pointer, event, step);
  endFrame(pointer);
}

/** Implements the axis events of wl_pointer. */
export class ScrollAdapter {
  readonly #axes = new ScrollAxes();
  /** The latest event of a finger or continuous scroll that has not stopped yet. */
  #unfinished: Scroll | null = null;
  readonly #context: SeatContext;
  readonly #pointer: PointerAdapter;

  constructor(context: SeatContext, pointer: PointerAdapter) {
    this.#context = context;
    this.#pointer = pointer;
  }

  handle(event: PointerScrollEvent): void {
    const { scene, seat } = this.#context;
    const isTaken = this.#pointer.offerToCompositor(event, () => scene.takeScroll?.(event, seat));
    if (isTaken) this.stop(event.device, event.time);
    else this.#send(event);
  }

  /** Sends a tablet tool's wheel as a pointer wheel, for a client that does not use the tablet protocol. */
  sendToolWheel(device: Device, time: number, degrees: number, v120: number): void {
    const axes = { vertical: degrees, verticalV120: v120, horizontal: null, horizontalV120: 0 };
    this.#send({ device, time, source: 'wheel', ...axes });
  }

  /** Sends `axis_stop` for a device's unfinished scroll. The client would otherwise keep waiting for it. */
  stop(device: Device, time: number): void {
    if (this.#unfinished?.device === device) {
      this.#send({ ...this.#unfinished, time, vertical: 0, horizontal: 0 });
    }
  }

  #send(event: Scroll): void {
    if (event.source !== 'wheel') this.#unfinished = event.vertical || event.horizontal ? event : null;
    const steps = this.#axes.steps(event);
    for (const pointer of this.#pointer.receivers) sendScroll(pointer, event, steps);
  }
}
