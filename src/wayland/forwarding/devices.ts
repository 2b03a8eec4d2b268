import type { Backend } from '../../backend/backend.js';
import { LiveBackend } from '../../backend/live-backend.js';
import type { Device } from '../../device/device.js';
import type { EventOf, InputEvent } from '../../device/events.js';
import { TerminalWatch } from '../../sources/live/terminal.js';
import { messageOf } from '../../text/printable.js';
import { grabWhenIdle } from './grab-when-idle.js';

const SUPPORTED_CAPABILITIES = ['keyboard', 'pointer', 'gesture'];
const POWER_KEYS = ['KEY_POWER', 'KEY_POWER2', 'KEY_SLEEP', 'KEY_SUSPEND'];

type Press = EventOf<'keyboard-key' | 'pointer-button'>;

/** Receives the forwarded devices and their events. */
export interface DeviceSink {
  /** Called once for each device that is chosen for forwarding, even if it cannot be grabbed yet. */
  prepare(device: Device): void;
  start(device: Device): void;
  /** Forwarding has stopped. Releases of the device's held keys and buttons are sent after this call. */
  stop(device: Device): void;
  send(event: InputEvent): void;
  notify(device: Device, message: string): void;
}

/**
 * Returns whether a device is a lid switch, or a power or sleep button. Many keyboards and mice also have a
 * power key, so that key is ignored on a device with letter keys or a pointer.
 */
function isPowerSwitch(device: Device): boolean {
  if (device.hasCode('SW_LID')) return true;
  const isKeyboardOrPointer = device.hasCode('KEY_A') || device.capabilities.includes('pointer');
  return !isKeyboardOrPointer && POWER_KEYS.some((name) => device.hasCode(name));
}

/** Chooses the devices to forward, and grabs the live ones while the compositor's terminal is active. */
export class ForwardedDevices {
  readonly #isLive: boolean;
  readonly #terminal: TerminalWatch | null;
  /** The devices that are chosen for forwarding, each with the function that releases its grab. */
  readonly #chosen = new Map<Device, () => void>();
  /**
   * The devices that are being forwarded now, each with its forwarded presses that are still down, by code.
   */
  readonly #presses = new Map<Device, Map<number, Press>>();
  /** Prevents adding a device twice: one that exists at the start may still send `device-added` later. */
  readonly #seen = new WeakSet<Device>();
  readonly #input: Backend;
  readonly #sink: DeviceSink;

  constructor(input: Backend, sink: DeviceSink, terminal: string | null) {
    this.#input = input;
    this.#sink = sink;
    this.#isLive = input instanceof LiveBackend;
    this.#terminal =
      this.#isLive && terminal ? new TerminalWatch(terminal, () => this.#onTerminalSwitch()) : null;
  }

  start(): void {
    this.#input.on('event', (event) => this.#handle(event));
    for (const device of this.#input.devices) this.#addDevice(device);
  }

  /** Call once the backend has closed. */
  close(): void {
    this.#terminal?.close();
  }

  #handle(event: InputEvent): void {
    const { device } = event;
    this.#terminal?.check();
    if (event.type === 'device-added') return this.#addDevice(device);
    if (event.type === 'device-removed') {
      this.#release(device);
      this.#chosen.delete(device);
      return;
    }
    const presses = this.#presses.get(device);
    if (!presses) return;
    if (event.type === 'keyboard-key' || event.type === 'pointer-button') {
      const code = event.type === 'keyboard-key' ? event.key : event.button;
      // The press came before the grab, so the compositor has read both it and the release from the device.
      if (!event.pressed && !presses.has(code)) return;
      if (event.pressed) presses.set(code, event);
      else presses.delete(code);
    }
    this.#sink.send(event);
  }

  #addDevice(device: Device): void {
    if (this.#seen.has(device) || device.removed) return;
    this.#seen.add(device);
    const notify = (message: string): void => this.#sink.notify(device, message);
    const unsupported = device.capabilities.filter((name) => !SUPPORTED_CAPABILITIES.includes(name));
    if (unsupported.length > 0) {
      return notify(
        `left to the compositor, since the protocols cannot carry ${unsupported.join(' or ')} events`,
      );
    }
    // logind and acpid also read these devices, so a grab would prevent suspend and power-off.
    if (this.#isLive && isPowerSwitch(device)) {
      return notify('left to the compositor, since it controls the power');
    }
    if (device.capabilities.includes('gesture')) {
      notify(
        'the protocols cannot carry swipe, pinch and hold gestures; motion, taps and scrolling are forwarded',
      );
    }
    if (device.hasCode('REL_WHEEL_HI_RES')) {
      notify(
        'the protocols cannot carry high-resolution wheel steps, so they are combined into whole clicks',
      );
    }
    this.#sink.prepare(device);
    this.#acquire(device);
  }

  #acquire(device: Device): void {
    const begin = (): void => {
      this.#presses.set(device, new Map());
      this.#sink.start(device);
    };
    const onGrabFailed = (error: unknown): void =>
      this.#sink.notify(device, `left to the compositor: ${messageOf(error)}`);
    this.#chosen.set(device, () => {});
    if (this.#terminal?.isActive === false) return;
    // A companion has no device node to grab.
    if (!this.#isLive || device.companionOf) begin();
    else this.#chosen.set(device, grabWhenIdle(this.#input, device, begin, onGrabFailed));
  }

  #release(device: Device): void {
    this.#chosen.get(device)?.();
    const presses = this.#presses.get(device);
    if (!presses) return;
    this.#presses.delete(device);
    this.#sink.stop(device);
    const time = this.#input.now;
    for (const press of [...presses.values()].reverse()) this.#sink.send({ ...press, pressed: false, time });
  }

  /**
   * Releases and grabs every device again, even if the compositor's terminal is already active again, because
   * unread events may have been typed on another terminal.
   */
  #onTerminalSwitch(): void {
    const devices = [...this.#chosen.keys()];
    this.#input.stopKineticScroll();
    for (const device of devices) this.#release(device);
    for (const device of devices) this.#acquire(device);
  }
}
