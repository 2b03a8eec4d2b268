import type { Rectangle } from '../core/geometry.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { Device, ModeGroup, PadControls } from '../device/device.js';
import type { EventHook, EventHooks } from '../device/event-hooks.js';
import type { Notice, TimedEvent } from '../device/events.js';
import type { DeviceOptions, OptionName, Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import type { Frame } from '../evdev/frame.js';
import type { DeviceFacts } from '../filters/filter.js';
import type { ToolRegistry } from './tablet/tool-registry.js';

/**
 * What a pen asks of the touch device under the hand: nothing, silence, or silence in a rectangle (in mm).
 */
export type Arbitration = 'off' | 'all' | 'rectangle';

/** What one device may ask of another on its seat. A handler that has no use for a request leaves it out. */
export interface Requests {
  arbitrate?(mode: Arbitration, area: Rectangle, time: number): void;
  /** A touchpad has a button that belongs to this pointing stick. */
  pressOnBehalf?(button: number, pressed: boolean, time: number): void;
  /** The other half of a tablet with touch is, or is no longer, left-handed. */
  partnerTurned?(leftHanded: boolean): void;
  /** The mice that are there now count as in use, as when `sendEvents` is set. */
  countMice?(): void;
  inTabletMode?(): boolean;
}

/** Another device of the seat. */
export interface Peer {
  readonly device: Device;
  readonly traits: Traits;
  readonly settings: Readonly<Settings>;
  readonly suspended: boolean;
  readonly requests: Requests;
  /** The hooks that see this device's events. */
  readonly hooks: EventHooks;
}

/** What the devices of a seat share. */
export interface SeatState {
  /** Returns how many devices now hold the code. */
  count(code: number, pressed: boolean): number;
  /** Whether any device of the seat holds the code. */
  isDown(code: number): boolean;
  /** -1 if all are in use. */
  takeSlot(): number;
  freeSlot(slot: number): void;
}

export interface HandlerContext extends DeviceFacts {
  readonly device: Device;
  readonly seat: SeatState;
  readonly tools: ToolRegistry;
  readonly peers: readonly Peer[];
  readonly suspended: boolean;
  readonly removed: boolean;
  /** The hooks that see this device's events. */
  readonly hooks: EventHooks;
  /** Sends an event through the hooks to the host. A hook that intercepts events passes itself as `sender`. */
  post(event: TimedEvent, sender?: EventHook): void;
  /** As `post`, for news that nothing on the seat reacts to. */
  notify(notice: Notice): void;
  createTimer(callback: TimerCallback): Timer;
  /** Tells the peers that the device is out of action and, unless `keepOpen`, closes it. */
  suspend(keepOpen?: boolean): void;
  /** Undoes `suspend`. `state` is then the kernel's again. */
  resume(): void;
  write(type: number, code: number, value: number): void;
  /** The brightness of a pad's mode LED, or null if it cannot be read. */
  readModeLed(group: number, mode: number): number | null;
  /** A filter has something new to look out for. */
  refreshFilters(): void;
}

/** Interprets the frames of one device. */
export interface Handler extends Requests {
  readonly pad?: { readonly controls: PadControls; readonly groups: readonly ModeGroup[] };
  /**
   * The only absolute axes that it reads, if not all. The decoder drops the others, often half of a frame.
   */
  readonly axesRead?: readonly number[];
  process(frame: Frame): void;
  optionChanged(name: OptionName): void;
  /** The values that it still acts on, of the options whose change waits for the hand. */
  optionsInForce?(): DeviceOptions;
  /** Ends every press, touch, gesture and proximity. */
  releaseAll(): void;
  /** `device-added` is out: report what was on before. */
  announce?(): void;
  /** The device is leaving, and has released all. */
  dispose?(): void;
  peerAdded?(peer: Peer): void;
  peerRemoved?(peer: Peer): void;
  /** Without this, a peer that is suspended counts as removed until it resumes. */
  readonly keepsSuspendedPeers?: boolean;
}

/** `sendEvents` for a device that has no other reason to be suspended. */
export function followSendEvents(context: HandlerContext, handler: Handler): void {
  if (context.settings.sendEvents === 'enabled') return context.resume();
  context.suspend();
  handler.releaseAll();
}
