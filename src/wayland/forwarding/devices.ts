import type { Backend } from '../../backend/backend.js';
import { LiveBackend } from '../../backend/live-backend.js';
import type { Device } from '../../device/device.js';
import type { EventOf, InputEvent } from '../../device/events.js';
import { TerminalWatch } from '../../sources/live/terminal.js';
import { messageOf } from '../../text/printable.js';
import { grabWhenIdle } from './grab-when-idle.js';

const CARRIED = ['keyboard', 'pointer', 'gesture'];
const POWER_KEYS = ['KEY_POWER', 'KEY_POWER2', 'KEY_SLEEP', 'KEY_SUSPEND'];

type Press = EventOf<'keyboard-key' | 'pointer-button'>;

/** Where the devices and their events go. */
export interface Sink {
  /** A device will be forwarded whenever that is possible. */
  adopt(device: Device): void;
  start(device: Device): void;
  /** The releases of what the device holds follow. */
  stop(device: Device): void;
  send(event: InputEvent): void;
  notify(device: Device, message: string): void;
}

/** Many keyboards and mice have a power key too, and that does not make them one. */
function isPowerSwitch(device: Device): boolean {
  if (device.hasCode('SW_LID')) return true;
  const isForHands = device.hasCode('KEY_A') || device.capabilities.includes('pointer');
  return !isForHands && POWER_KEYS.some((name) => device.hasCode(name));
}

/** Chooses the devices to forward, and holds the live ones while the compositor's terminal is in front. */
export class ForwardedDevices {
  readonly #isLive: boolean;
  readonly #terminal: TerminalWatch | null;
  /** The devices that are adopted, each with the function that lets go of it. */
  readonly #adopted = new Map<Device, () => void>();
  /** Those that are being forwarded, each with the presses that have gone out, by code. */
  readonly #presses = new Map<Device, Map<number, Press>>();
  /** A device that was there at the start may be announced later all the same. */
  readonly #seen = new WeakSet<Device>();
  readonly #input: Backend;
  readonly #sink: Sink;

  constructor(input: Backend, sink: Sink, terminal: string | null) {
    this.#input = input;
    this.#sink = sink;
    this.#isLive = input instanceof LiveBackend;
    this.#terminal =
      this.#isLive && terminal ? new TerminalWatch(terminal, () => this.#followTerminal()) : null;
  }

  start(): void {
    this.#input.on('event', (event) => this.#handle(event));
    for (const device of this.#input.devices) this.#consider(device);
  }

  /** Call once the backend has closed. */
  close(): void {
    this.#terminal?.close();
  }

  #handle(event: InputEvent): void {
    const { device } = event;
    this.#terminal?.check();
    if (event.type === 'device-added') return this.#consider(device);
    if (event.type === 'device-removed') {
      this.#letGo(device);
      this.#adopted.delete(device);
      return;
    }
    const presses = this.#presses.get(device);
    if (!presses) return;
    if (event.type === 'keyboard-key' || event.type === 'pointer-button') {
      const code = event.type === 'keyboard-key' ? event.key : event.button;
      // The compositor has had its own press and release of what was down before.
      if (!event.pressed && !presses.has(code)) return;
      if (event.pressed) presses.set(code, event);
      else presses.delete(code);
    }
    this.#sink.send(event);
  }

  #consider(device: Device): void {
    if (this.#seen.has(device) || device.removed) return;
    this.#seen.add(device);
    const notify = (message: string): void => this.#sink.notify(device, message);
    const foreign = device.capabilities.filter((name) => !CARRIED.includes(name));
    if (foreign.length > 0) {
      return notify(
        `left to the compositor, since the protocols cannot carry ${foreign.join(' or ')} events`,
      );
    }
    // logind and acpid read these too, and a grab would keep the machine from sleeping or switching off.
    if (this.#isLive && isPowerSwitch(device)) {
      return notify('left to the compositor, since it controls the power');
    }
    if (device.capabilities.includes('gesture')) {
      notify(
        'the protocols cannot carry swipe, pinch and hold gestures; motion, taps and scrolling are forwarded',
      );
    }
    if (device.hasCode('REL_WHEEL_HI_RES')) {
      notify('the protocols cannot carry fine wheel steps, so they are added up to whole clicks');
    }
    this.#sink.adopt(device);
    this.#take(device);
  }

  #take(device: Device): void {
    const begin = (): void => {
      this.#presses.set(device, new Map());
      this.#sink.start(device);
    };
    const giveUp = (error: unknown): void =>
      this.#sink.notify(device, `left to the compositor: ${messageOf(error)}`);
    this.#adopted.set(device, () => {});
    if (this.#terminal?.inFront === false) return;
    // A companion has no node to grab.
    if (!this.#isLive || device.companionOf) begin();
    else this.#adopted.set(device, grabWhenIdle(this.#input, device, begin, giveUp));
  }

  #letGo(device: Device): void {
    this.#adopted.get(device)?.();
    const presses = this.#presses.get(device);
    if (!presses) return;
    this.#presses.delete(device);
    this.#sink.stop(device);
    const time = this.#input.now;
    for (const press of [...presses.values()].reverse()) this.#sink.send({ ...press, pressed: false, time });
  }

  /** Even if the terminal is in front again by now, what waits to be read may have been typed elsewhere. */
  #followTerminal(): void {
    const devices = [...this.#adopted.keys()];
    this.#input.stopKineticScroll();
    for (const device of devices) this.#letGo(device);
    for (const device of devices) this.#take(device);
  }
}
