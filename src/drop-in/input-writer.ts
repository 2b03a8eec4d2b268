// The engine's input events as libinput's.
import type { EventOf, InputEvent, WheelClicksEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';
import type { Channel } from './channel.js';
import { SWITCHES } from './descriptions.js';
import { maskOf, type Body, type InputName } from './wire.js';

export type Input = Exclude<InputEvent, { type: 'device-added' | 'device-removed' }>;
type Scroll = EventOf<'pointer-scroll'>;
type Clicks = Pick<WheelClicksEvent, 'axis' | 'clicks' | 'degrees'>;

/** enum libinput_pointer_axis_source. */
const SOURCES = { wheel: 1, finger: 2, continuous: 3 } as const;

/** In bytes: about 15 s of an 8 kHz mouse. Beyond it the host is not just late, and would only be flooded. */
export const MOST_BACKLOG = 8 * 2 ** 20;

/** The events that neither begin nor end anything. */
const EXPENDABLE: ReadonlySet<Input['type']> = new Set([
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

/** A wheel's event has one axis. */
function clicksIn(event: Scroll): Clicks {
  const axis = event.vertical === null ? 'horizontal' : 'vertical';
  const clicks = event[`${axis}Clicks`] ?? 0;
  const degreesPerClick = (event[axis]! * CLICK) / event[`${axis}V120`];
  return { axis, clicks, degrees: clicks * degreesPerClick };
}

export class InputWriter {
  /** Added to each event's time, in µs. */
  timeOffset = 0;
  /** A frame's legacy wheel events follow all of its other wheel events. */
  readonly #legacy: Body<'pointer-axis'>[] = [];
  #device = 0;
  #time = 0;
  readonly #channel: Channel;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  /** @param tool The id of the event's tool, if it has one. */
  write(event: Input, device: number, tool: number): void {
    if (this.#channel.backlog > MOST_BACKLOG && EXPENDABLE.has(event.type)) return;
    const isWheel = event.type === 'pointer-scroll' && event.source === 'wheel';
    if (!isWheel) this.finishFrame();
    this.#enterFrame(device, event.time);
    this.#translate(event, tool);
  }

  /** Clicks that come without a wheel's own event. */
  writeClicks(event: WheelClicksEvent, device: number): void {
    this.#enterFrame(device, event.time);
    this.#holdLegacy(event);
  }

  /** Call before anything else is sent, and when the engine's events are out. */
  finishFrame(): void {
    if (this.#legacy.length === 0) return;
    for (const body of this.#legacy.splice(0)) this.#send('pointer-axis', body);
  }

  #enterFrame(device: number, time: number): void {
    if (device !== this.#device || time !== this.#time) this.finishFrame();
    this.#device = device;
    this.#time = time;
  }

  #holdLegacy({ axis, clicks, degrees }: Clicks): void {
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
        // The fields of the others have the names of their records'.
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
    // The library itself doubles the scrolls of other sources.
    if (event.source === 'wheel') this.#holdLegacy(clicksIn(event));
  }
}
