// The frame filter interface. Built-in filters and users' filters both implement it. libinput's nearest
// equivalent is a plugin.
import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { EventHooks } from '../device/event-hooks.js';
import type { OptionName, Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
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
   * Handles one frame. The frame is dropped unless the filter passes it to `FilterContext.emit`. The filter
   * may change the frame first, and may emit any number of other frames.
   *
   * If the frame is emitted before this method returns, evseat reuses the object, so the filter must not keep
   * it. Otherwise the filter may keep the frame and emit it later.
   */
  process(frame: Frame): void;
  /**
   * Called when evseat releases all of the device's keys, buttons and touches, for example because the
   * device was suspended. The filter should forget any that it considers to be down.
   */
  reset?(): void;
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

/** Describes a filter that can be applied to any number of devices. It creates a `FrameFilter` for each. */
export interface FilterDefinition<Context = FilterContext> {
  /** The filter's name in log messages. */
  readonly name: string;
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

/** The internal state of a device that its built-in filters and its handler can use. */
export interface DeviceContext {
  readonly traits: Traits;
  readonly settings: Settings;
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
}

export type BuiltInContext = FilterContext & DeviceContext;

/**
 * A built-in filter on one device. Its `codes` and `companions` are read again whenever an option changes.
 */
export interface BuiltInFrameFilter extends FrameFilter {
  /** The companion devices that the filter needs. */
  readonly companions?: readonly CompanionKind[];
  optionChanged?(name: OptionName): void;
}

/** The `FilterDefinition` of a built-in filter. */
export interface BuiltInFilter {
  readonly name: string;
  create(context: BuiltInContext): BuiltInFrameFilter | undefined;
}
