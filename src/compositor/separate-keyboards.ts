import type { Device } from '../device/device.js';
import { DeviceHandle } from '../seat/device-handle.js';

/** A program may feed a keymap events of its own making, which have no real device. */
const wantsOwnState = (device: Device): boolean =>
  device instanceof DeviceHandle && DeviceHandle.controlOf(device).settings.separateModifiers;

/**
 * The states of the keyboards that have the option `separateModifiers`. A change of the option waits until
 * the keyboard's keys are up, so that each release reaches the state that got the press.
 */
export class SeparateKeyboards<State> {
  readonly #states = new Map<Device, State>();
  /** The number of keys that each keyboard holds, if it holds any. */
  readonly #heldCounts = new Map<Device, number>();
  readonly #create: (device: Device) => State;
  readonly #onRejoined: (device: Device) => void;

  /** @param onRejoined Called when a keyboard shares the seat's state again. */
  constructor(create: (device: Device) => State, onRejoined: (device: Device) => void) {
    this.#create = create;
    this.#onRejoined = onRejoined;
  }

  get states(): State[] {
    return [...this.#states.values()];
  }

  /** Returns undefined for a keyboard that shares the seat's state. */
  stateOf(device: Device): State | undefined {
    const isChanged = wantsOwnState(device) !== this.#states.has(device);
    if (isChanged && !this.#heldCounts.has(device)) {
      if (this.#states.delete(device)) this.#onRejoined(device);
      else this.#states.set(device, this.#create(device));
    }
    return this.#states.get(device);
  }

  countKey(device: Device, pressed: boolean): void {
    const count = (this.#heldCounts.get(device) ?? 0) + (pressed ? 1 : -1);
    if (count > 0) this.#heldCounts.set(device, count);
    else this.#heldCounts.delete(device);
  }

  remove(device: Device): void {
    this.#states.delete(device);
    this.#heldCounts.delete(device);
  }
}
