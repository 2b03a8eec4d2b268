// The interface through which the ring of recent input follows the devices. Companions are not observed,
// because a replay of their owner creates them again.
import type { Device } from '../device/device.js';
import type { EventHooks } from '../device/event-hooks.js';
import type { OptionName, Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import type { Frame } from '../evdev/frame.js';
import type { KernelState } from '../evdev/kernel-state.js';
import type { Peer } from '../handlers/handler.js';

/** The part of `ManagedDevice` that an observer uses. */
export interface ObservedDevice {
  readonly device: Device;
  readonly traits: Traits;
  readonly settings: Settings;
  readonly state: KernelState;
  readonly hooks: EventHooks;
  readonly seat: { readonly members: readonly Peer[] };
  readonly hasUserFilters: boolean;
  readonly suspended: boolean;
  readonly removed: boolean;
}

export interface DeviceObserver {
  /** Gets each decoded frame before the filters do, including the frames that follow from SYN_DROPPED. */
  onFrame(frame: Frame): void;
  onConfigured(changed: readonly OptionName[]): void;
  /** The device has been suspended or resumed. */
  onSuspendedChanged(): void;
  /** The device has been opened again. `before` is its state when it was closed. */
  onReopened(before: KernelState): void;
  /** A mouse that was found in the same scan now counts as in use. */
  onMiceMarked(): void;
  onRemoved(): void;
}

export interface InputObserver {
  /** Called once, with the clock of the events. */
  attach(clock: { readonly now: number }): void;
  /** Called for each new device, before it joins its seat. */
  observe(device: ObservedDevice): DeviceObserver;
}
