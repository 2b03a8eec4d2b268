// A handler turns the frames of one device into events. libinput calls this a dispatch, and has one each for
// touchpads, tablets, pads and totems, and a fallback for all other devices.
import type { Rectangle } from '../core/geometry.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device, ModeGroup, PadControls } from '../device/device.js';
import type { EventHook, EventHooks } from '../device/event-hooks.js';
import type { Notice, TimedEvent } from '../device/events.js';
import type { DeviceOptions, OptionName, Settings } from '../device/options.js';
import type { TabletTool } from '../device/tool.js';
import type { Traits } from '../device/traits.js';
import type { Frame } from '../evdev/frame.js';
import type { DeviceContext, Modifiers, Triggers } from '../filters/filter.js';
import type { ToolRegistry } from './tablet/tool-registry.js';

/**
 * Touch arbitration: whether a pen in proximity suppresses no touches on the paired touch device, all of
 * them, or those inside a rectangle (in mm).
 */
export type Arbitration = 'off' | 'all' | 'rectangle';

/** What one device may ask of another on its seat. A handler implements only those that apply to it. */
export interface PeerRequests {
  arbitrate?(mode: Arbitration, area: Rectangle, time: number): void;
  /** Asks a trackpoint to send a button that is physically on the touchpad. */
  sendTouchpadButton?(button: number, pressed: boolean, time: number): void;
  /** Asks a trackpoint to release those buttons, and to drop any click that it is still holding back. */
  cancelTouchpadButtons?(time: number): void;
  /** The paired tablet or touchpad has been switched to or from left-handed mode. */
  pairedLeftHandedChanged?(leftHanded: boolean): void;
  /**
   * Asks a touchpad to treat the mice that are now present as in use, as it does when `sendEvents` is set.
   */
  markMiceInUse?(): void;
  inTabletMode?(): boolean;
  /** Whether a button is down or a scroll button is locked, including one that a filter has pressed. */
  holdsButton?(): boolean;
}

/** Another device on the same seat. */
export interface Peer {
  readonly device: Device;
  readonly traits: Traits;
  readonly settings: Readonly<Settings>;
  readonly suspended: boolean;
  readonly requests: PeerRequests;
  /** The hooks that see this device's events. */
  readonly hooks: EventHooks;
}

/** When a seat was last used. */
export interface SeatActivity {
  readonly lastTime: number;
  record(time: number): void;
  /**
   * Call this before starting to record. It accounts for the input so far by the last frame of each device.
   * If there has been no input, the seat counts as idle since `fallback`.
   */
  catchUp(fallback: number): void;
}

/** What the devices of a seat share. */
export interface SeatState {
  readonly activity: SeatActivity;
  /** Counts a press or release, and returns how many devices now hold the code. */
  count(code: number, pressed: boolean): number;
  /** Whether any device of the seat holds the code. */
  isDown(code: number): boolean;
  /** Whether the user holds a button or has locked a scroll button, even if the host sees no press. */
  isButtonHeld(): boolean;
  /**
   * Whether the seat has a touch, or the user holds a key, button, finger or pen down on another device than
   * this one. What only an option holds, such as a sticky modifier, does not count.
   */
  isAnythingHeld(except: Device): boolean;
  /** Returns the lowest free seat slot, or -1 if all are in use. */
  takeSlot(): number;
  freeSlot(slot: number): void;
}

/** What a handler can use of its device and its seat. */
export interface HandlerContext extends DeviceContext {
  readonly device: Device;
  readonly seat: SeatState;
  readonly tools: ToolRegistry;
  readonly peers: readonly Peer[];
  readonly suspended: boolean;
  readonly removed: boolean;
  readonly remap: Triggers;
  /** The hooks that see this device's events. */
  readonly hooks: EventHooks;
  /**
   * Sends an event through the hooks to the host. A hook that intercepts events passes itself as `sender`.
   */
  post(event: TimedEvent, sender?: EventHook): void;
  /** Like `post`, for a notice, which no hook sees. */
  notify(notice: Notice): void;
  createTimer(callback: TimerCallback): Timer;
  /** Tells the peers that the device is suspended. It also closes the device, unless `keepOpen` is true. */
  suspend(keepOpen?: boolean): void;
  /** Undoes `suspend`. If that closed the device, `state` is read from the kernel again. */
  resume(): void;
  write(type: number, code: number, value: number): void;
  /** The brightness of a pad's mode LED, or null if it cannot be read. */
  readModeLed(group: number, mode: number): number | null;
  /** Call this when the codes that a filter wants to see have changed. */
  refreshFilters(): void;
  /** Gives a tool that enters proximity its options from the configuration. */
  configureTool(tool: TabletTool): void;
}

/** What a user does with a device. A `touch` is a finger's contact, and a `stroke` is a pen's. */
export type InputKind = 'key' | 'button' | 'wheel' | 'motion' | 'touch' | 'stroke';

/** The `ignoreReason` of a multitouch device whose slots are all empty. */
export const NO_TRACKING_ID =
  'on a multitouch device, a touch begins only when the kernel sends ABS_MT_TRACKING_ID';

/** Interprets the frames of one device. */
export interface Handler extends PeerRequests {
  readonly keyboard?: Modifiers | null;
  readonly pad?: { readonly controls: PadControls; readonly groups: readonly ModeGroup[] };
  /**
   * If given, the handler reads only these absolute axes. The decoder then drops the others, which are often
   * half of a frame.
   */
  readonly axesRead?: readonly number[];
  /** The companion devices that the handler needs. It is read again whenever an option changes. */
  readonly companions?: readonly CompanionKind[];
  process(frame: Frame): void;
  optionChanged(name: OptionName): void;
  /**
   * Some options take effect only once all buttons are released. This returns the values that are still in
   * use for those.
   */
  optionsInForce?(): DeviceOptions;
  /** On a touchscreen, the number of touches that have had their `touch-down` and have not ended. */
  activeTouchCount?(): number;
  /** Returns why the device is suspended, as clauses for a message. */
  suspensionReasons?(): string[];
  /**
   * Returns why this kind of input gives no events after the last frame, as a clause for a message, or null
   * if the handler knows of no reason. Only the tools call it.
   */
  ignoreReason?(input: InputKind): string | null;
  /** Ends every press, touch, gesture and proximity. */
  releaseAll(): void;
  /** Called after `device-added`, to report state from before the device was opened, such as a closed lid. */
  reportInitialState?(): void;
  /** Called when the device is removed, after `releaseAll`. */
  dispose?(): void;
  peerAdded?(peer: Peer): void;
  peerRemoved?(peer: Peer): void;
  /** Unless this is true, `peerRemoved` and `peerAdded` are also called when a peer suspends and resumes. */
  readonly keepsSuspendedPeers?: boolean;
}

/** Applies `sendEvents` to a device that has no other reason to be suspended. */
export function applySendEvents(context: HandlerContext, handler: Handler): void {
  if (context.settings.sendEvents === 'enabled') return context.resume();
  context.suspend();
  handler.releaseAll();
}
