// The frame filter interface. Built-in filters, users' filters and Lua plugins all implement it. libinput's
// equivalent is a plugin.
import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { EventHooks } from '../device/event-hooks.js';
import type { BuiltInFeature, Features } from '../device/features.js';
import type { OptionName, Settings } from '../device/options.js';
import type { Trigger } from '../device/remap-names.js';
import type { Traits } from '../device/traits.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import type { Frame } from '../evdev/frame.js';
import type { KernelState } from '../evdev/kernel-state.js';

/**
 * A filter on one device. It receives the device's evdev frames before evseat interprets them, and can
 * change, drop, delay or add frames. `FilterDefinition.create` returns one for each device.
 */
export interface FrameFilter {
  /**
   * The names of the evdev codes that the filter wants to see, such as `BTN_SIDE`. A frame with none of these
   * codes bypasses the filter. By default the filter sees every frame.
   */
  readonly codes?: readonly string[];
  /**
   * The names of the evdev codes that the filter may add. If the device lacks the capability for one, as a
   * mouse does for `KEY_A`, the event comes from a companion device instead. Listing the code here creates
   * that companion at once. Otherwise it is created with the first such event, and a Wayland client that has
   * not yet bound its keyboard or pointer misses that event.
   */
  readonly emits?: readonly string[];
  /**
   * If true, the filter also sees the kernel's key repeats, which have the value 2. evseat ignores them after
   * the last filter, and an earlier filter without this setting drops them. The default is false.
   */
  readonly keyRepeats?: boolean;
  /**
   * Handles one frame. The frame is dropped unless the filter passes it to `FilterContext.emit`. The filter
   * may change the frame first, and may emit any number of other frames.
   *
   * If the frame is emitted before this method returns, evseat reuses the object, so the filter must not keep
   * it. Otherwise the filter may keep the frame and emit it later.
   */
  process(frame: Frame): void;
  /**
   * Called when evseat releases all of the device's keys, buttons and touches, for example because the
   * device was disabled, or before it is removed. The filter should forget any that it considers to be down.
   */
  reset?(): void;
  /**
   * The last call that the filter gets. It comes when the device is removed, which includes the backend's
   * `suspend` and `close`, when the filter is removed, or after the filter has thrown an error.
   */
  destroy?(): void;
}

/**
 * What a filter can use on its device. The functions do not depend on `this`, so they can be destructured.
 */
export interface FilterContext {
  /** The device that the frames come from. */
  readonly device: Device;
  /**
   * Passes a frame to the next filter, or to evseat's own processing after the last filter. Either may change
   * the frame. This can also be called after `await` or from `setTimeout`.
   */
  emit(frame: Frame): void;
  /**
   * Like `emit`, but the frame continues on another device, at the filter after this one. It is dropped if
   * that device is disabled or removed, or is a companion. If a key or touch that was sent like this is still
   * down when this filter is reset or ends, everything that the other device holds is released.
   */
  emitTo(device: Device, frame: Frame): void;
  /**
   * Switches off a part of evseat's own processing for this device, until the filter is removed. It also
   * works if `create` returns undefined.
   */
  disableFeature(feature: BuiltInFeature): void;
  /** Returns a new, empty frame that belongs to the filter. It can be refilled and emitted many times. */
  createFrame(): Frame;
  /**
   * Creates a timer that uses the same clock as the frames' timestamps, so that it also works in a replay. It
   * is cancelled when the device is removed.
   */
  createTimer(callback: TimerCallback): Timer;
  /**
   * Permanently removes the filter from this device. If the filter has left a key or touch down that is not
   * down on the device itself, all of the device's keys, buttons and touches are released.
   */
  retire(): void;
}

/**
 * A device that has not been classified yet, with the changes of the quirks and of the earlier filters. The
 * functions do not depend on `this`. Those that change the device throw once `prepare` has returned.
 */
export interface DeviceSetup {
  /** The kernel's description, without any changes. */
  readonly info: DeviceInfo;
  /** Returns the codes of one type, such as `evdev.EV_KEY`. */
  codesOf(type: number): number[];
  /** Returns an absolute axis, such as `evdev.ABS_X`, or undefined if the device lacks it. */
  axisOf(code: number): AxisInfo | undefined;
  /** Adds a key, a button, a relative axis or a switch. */
  enableCode(type: number, code: number): void;
  /** Removes a code. Its events are then dropped before any filter sees them. */
  disableCode(type: number, code: number): void;
  /** Changes or adds an absolute axis. A field that is not given keeps its value, or is 0 on a new axis. */
  setAxis(code: number, changes: Partial<AxisInfo>): void;
}

/** Describes a filter that can be applied to any number of devices. It creates a `FrameFilter` for each. */
export interface FilterDefinition<Context = FilterContext> {
  /** The filter's name in log messages. */
  readonly name: string;
  /**
   * Called for each device that has a udev input type, before evseat decides what kind of device it is and
   * whether it is usable. The next call is either `create` or `discard` for the same device.
   *
   * When a filter with this method is added or removed, all filters are destroyed and start again on each
   * device. A device whose codes or axes change as a result is removed and added again.
   */
  prepare?(device: DeviceSetup): void;
  /** Called in place of `create` if a device is not added as it was prepared, such as an unusable one. */
  discard?(info: DeviceInfo): void;
  /**
   * Called once for each device, except for companion devices. Returns the filter for that device, or
   * undefined to leave the device unfiltered.
   */
  create(context: Context): FrameFilter | undefined;
}

/** The state that a tablet's filters share with its handler. */
export interface SharedTabletState {
  /**
   * The latest value of each absolute axis, even from frames that a built-in filter drops. These are the
   * kernel's values, unless a user's filter or `absoluteAxisMap` may rewrite them.
   */
  axes: Int32Array;
  /** The evdev code of the button that the eraser is reported as, or 0 if it is reported as a tool. */
  eraserButton: number;
}

/** How a handler reports the sources of `remap` that it recognises, such as gestures. */
export interface Triggers {
  /** Whether `remap` has an entry for it, with or without a modifier. */
  lists(trigger: Trigger): boolean;
  /**
   * Whether an entry applies now. That may depend on the modifiers that are held, so call the seat's
   * `beforeInput` or `beforeGesture` hooks first.
   */
  has(trigger: Trigger): boolean;
  /** Presses and releases the result of the entry that applies, if any. It comes from a companion. */
  fire(time: number, trigger: Trigger): void;
}

/** The modifier keys of one keyboard, or of all keyboards on a seat. */
export interface Modifiers {
  /** Whether the modifier is held, even if it is hidden. */
  isHeld(code: number): boolean;
  /** Releases a held modifier for the host, or presses it again if it is still held. */
  setHidden(time: number, code: number, hidden: boolean): void;
}

/** The internal state of a device that its built-in filters and its handler can use. */
export interface DeviceContext {
  readonly traits: Traits;
  readonly settings: Settings;
  readonly features: Readonly<Features>;
  readonly tablet: SharedTabletState;
  readonly state: KernelState;
  readonly log: Log;
  /** The timestamp for events that no frame causes, such as those after an option changes. */
  readonly now: number;
  readonly hasUserFilters: boolean;
  /** Sends keys, buttons, relative axes and switches, each through the companion device for its kind. */
  readonly companions: { send(frame: Frame): void };
  /** The hooks that see the events of all devices on the seat. A device's own hooks are removed with it. */
  readonly seatHooks: EventHooks;
  readonly seatModifiers: Modifiers;
}

export type BuiltInContext = Omit<FilterContext, 'emitTo' | 'disableFeature'> & DeviceContext;

/**
 * A built-in filter on one device. Its `codes` and `companions` are read again whenever an option changes.
 */
export interface BuiltInFrameFilter extends FrameFilter {
  /** The companion devices that the filter needs. */
  readonly companions?: readonly CompanionKind[];
  /** Only the filter for `remap` has this. */
  readonly triggers?: Triggers;
  optionChanged?(name: OptionName): void;
}

/** The `FilterDefinition` of a built-in filter. */
export interface BuiltInFilter {
  readonly name: string;
  create(context: BuiltInContext): BuiltInFrameFilter | undefined;
}
