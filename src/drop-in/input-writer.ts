// Translates evseat's input events into records that have libinput's event types and fields.
import type { EventOf, InputEvent, WheelClicksEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';
import type { Channel } from './channel.js';
import { SWITCHES } from './descriptions.js';
import { maskOf, type Body, type InputName } from './wire.js';

export type Input = Exclude<InputEvent, { type: 'device-added' | 'device-removed' }>;
type Scroll = EventOf<'pointer-scroll'>;
type Clicks = Pick<WheelClicksEvent, 'axis' | 'clicks' | 'degrees'>;

/** enum libinput_pointer_axis_source. */
export const SOURCES = { wheel: 1, finger: 2, continuous: 3 } as const;

/**
 * In bytes; about 15 s of an 8 kHz mouse. A host that is further behind would only be flooded by more motion,
 * so motion is then dropped.
 */
export const MAX_BACKLOG = 8 * 2 ** 20;

/** The events that can be dropped, because they neither begin nor end anything. */
const DROPPABLE: ReadonlySet<Input['type']> = new Set([
  'pointer-motion',
  'pointer-motion-absolute',
  'touch-motion',
  'tablet-tool-axis',
  'gesture-swipe-update',
  'gesture-pinch-update',
]);

function axesOf({ vertical, horizontal }: Scroll): number {
  const present = [vertical === null ? '' : 'vertical', horizontal === null ? '' : 'horizontal'];
  return maskOf('scrollAxis', present);
}

/** Returns the whole clicks in a wheel event, which has only one axis. */
function clicksIn(event: Scroll): Clicks {
  const axis = event.vertical === null ? 'horizontal' : 'vertical';
  const clicks = event[`${axis}Clicks`] ?? 0;
  const degreesPerClick = (event[axis]! * CLICK) / event[`${axis}V120`];
  return { axis, clicks, degrees: clicks * degreesPerClick };
}

export class InputWriter {
  /** Added to each event's time, in µs. */
  timeOffset = 0;
  /**
   * libinput's legacy wheel events (LIBINPUT_EVENT_POINTER_AXIS). They are queued here because they must
   * follow all other wheel events of their frame.
   */
  readonly #legacy: Body<'pointer-axis'>[] = [];
  #device = 0;
  #time = 0;
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** @param tool The id of the event's tool, if it has one. */
  write(event: Input, device: number, tool: number): void {
    if (this.#channel.backlog > MAX_BACKLOG && DROPPABLE.has(event.type)) return;
    const isWheel = event.type === 'pointer-scroll' && event.source === 'wheel';
    if (!isWheel) this.finishFrame();
    this.#enterFrame(device, event.time);
    this.#translate(event, tool);
  }

  /** Writes whole clicks that have no `pointer-scroll` event, as a legacy event only. */
  writeClicks(event: WheelClicksEvent, device: number): void {
    this.#enterFrame(device, event.time);
    this.#queueLegacy(event);
  }

  /** Sends the queued legacy events. Call before sending any other record, and after each batch of events. */
  finishFrame(): void {
    if (this.#legacy.length === 0) return;
    for (const body of this.#legacy.splice(0)) this.#send('pointer-axis', body);
  }

  #enterFrame(device: number, time: number): void {
    if (device !== this.#device || time !== this.#time) this.finishFrame();
    this.#device = device;
    this.#time = time;
  }

  #queueLegacy({ axis, clicks, degrees }: Clicks): void {
    if (clicks === 0) return;
    const values = { [axis]: degrees, [`${axis}Steps`]: clicks };
    this.#legacy.push({ source: SOURCES.wheel, axes: maskOf('scrollAxis', [axis]), ...values });
  }

  #send<Name extends InputName>(name: Name, body: Body<Name>): void {
    this.#channel.input(name, this.#device, this.#time + this.timeOffset, body);
  }

  #translate(event: Input, tool: number): void {
    switch (event.type) {
      case 'pointer-motion':
        return this.#send(event.type, event);
      case 'keyboard-key':
      case 'tablet-pad-key':
        return this.#send(event.type, { ...event, code: event.key });
      case 'pointer-button':
        return this.#send(event.type, { ...event, code: event.button });
      case 'pointer-scroll':
        return this.#scroll(event);
      case 'tablet-tool-proximity':
      case 'tablet-tool-axis':
      case 'tablet-tool-tip':
      case 'tablet-tool-button': {
        const code = 'button' in event ? event.button : 0;
        return this.#send(event.type, { ...event, tool, code, changed: maskOf('toolChange', event.changed) });
      }
      case 'tablet-pad-button':
        return this.#send(event.type, { ...event, control: event.button });
      case 'tablet-pad-ring':
        return this.#send(event.type, { ...event, control: event.ring, value: event.position });
      case 'tablet-pad-strip':
        return this.#send(event.type, { ...event, control: event.strip, value: event.position });
      case 'tablet-pad-dial':
        return this.#send(event.type, { ...event, control: event.dial, value: event.v120 });
      case 'switch-toggle':
        return this.#send(event.type, { which: SWITCHES[event.switch].number, on: event.on });
      default:
        // The other events have the same field names as their records.
        return this.#send(event.type, event as object);
    }
  }

  #scroll(event: Scroll): void {
    this.#send(`pointer-scroll-${event.source}`, {
      source: SOURCES[event.source],
      axes: axesOf(event),
      vertical: event.vertical ?? 0,
      horizontal: event.horizontal ?? 0,
      verticalSteps: event.verticalV120,
      horizontalSteps: event.horizontalV120,
    });
    // For the other sources, the library adds the legacy event itself.
    if (event.source === 'wheel') this.#queueLegacy(clicksIn(event));
  }
}
