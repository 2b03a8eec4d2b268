import type { VirtualDevice } from '../../../backend/virtual-device-set.js';
import type { Device } from '../../../device/device.js';
import type { InputEvent } from '../../../device/events.js';
import type { SharedState } from '../context.js';
import type { SeatAdapter } from '../seat.js';

/** What a client's device needs from the adapter. */
export interface DeviceHost extends Pick<SharedState, 'input' | 'guard'> {
  /** Handles an event as if it came from the backend. */
  handle(event: InputEvent): void;
}

/**
 * What a client's virtual keyboard and virtual pointer have in common: a `Device`, and the codes it holds.
 */
export abstract class ClientDevice {
  protected readonly device: Device;
  readonly #held = new Set<number>();
  readonly #hardware: VirtualDevice;
  readonly #host: DeviceHost;
  #isRemoved = false;

  constructor(
    host: DeviceHost,
    protected readonly seat: SeatAdapter,
    hardware: VirtualDevice,
  ) {
    this.#host = host;
    this.#hardware = hardware;
    this.device = hardware.device;
  }

  /** Releases all that the device holds, and removes it from its seat. Later requests are ignored. */
  remove(): void {
    this.run(() => {
      this.#isRemoved = true;
      // The device is unplugged first, so that a drag counts as interrupted.
      this.#hardware.unplug();
      this.releaseAll();
      this.#host.handle({ type: 'device-removed', device: this.device });
    });
  }

  /**
   * The fields that every event has. A client's own timestamps are ignored, because their base is unknown.
   */
  protected get stamp(): { device: Device; time: number } {
    return { device: this.device, time: this.#host.input.manager.now };
  }

  protected abstract eventFor(code: number, pressed: boolean): InputEvent;

  /** Runs the work for one request, unless the device has been removed. */
  protected run(work: () => void): void {
    if (!this.#isRemoved) this.#host.guard.run(work);
  }

  protected send(event: InputEvent): void {
    this.#host.handle(event);
  }

  /** Sends a press or a release, unless the code is already in that state. */
  protected setPressed(code: number, pressed: boolean): void {
    if (pressed === this.#held.has(code)) return;
    if (pressed) this.#held.add(code);
    else this.#held.delete(code);
    this.send(this.eventFor(code, pressed));
  }

  protected releaseAll(): void {
    for (const code of this.#held) this.setPressed(code, false);
  }
}
