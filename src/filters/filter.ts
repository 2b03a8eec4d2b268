import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { EventHooks } from '../device/event-hooks.js';
import type { OptionName, Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import type { Frame } from '../evdev/frame.js';
import type { KernelState } from '../evdev/kernel-state.js';

/** One step between the kernel's frames and their interpretation, on one device. */
export interface FrameFilter {
  /**
   * The names of the evdev codes that it wants to see. Other frames pass by. Default: it sees every frame.
   */
  readonly codes?: readonly string[];
  /**
   * The names of codes that it adds. Where the device lacks the capability for one, as a mouse does for
   * `KEY_A`, a companion gives the event. Naming the code here has the companion added at once; otherwise
   * it comes with the first such event, which a client that has yet to bind its keyboard or pointer misses.
   */
  readonly emits?: readonly string[];
  /**
   * A frame goes on only if it is emitted: unchanged, changed, with others or not at all. One that is emitted
   * before this returns is reused afterwards; any other may be kept, and emitted later.
   */
  process(frame: Frame): void;
  /** The device was suspended, and all that it held is released: forget it. */
  reset?(): void;
}

/** What a filter can use, for one device. Its functions need no `this`. */
export interface FilterContext {
  /** The device that the frames are from. */
  readonly device: Device;
  /** Hands a frame to the next step, which may change it. It also works after `await` or `setTimeout`. */
  emit(frame: Frame): void;
  /** An empty frame of the filter's own, to fill and to emit again and again. */
  createFrame(): Frame;
  /** It runs on the frames' clock, and ends with the device. */
  createTimer(callback: TimerCallback): Timer;
  /** Takes the filter off this device for good, and releases the keys that it has rewritten. */
  retire(): void;
}

/** A filter for any number of devices. */
export interface FilterDefinition<Context = FilterContext> {
  /** What the log calls it. */
  readonly name: string;
  /** Called for each device but companions. Gives nothing for one that it leaves alone. */
  create(context: Context): FrameFilter | undefined;
}

/** What the filters and the handler of a tablet share. */
export interface TabletChannel {
  /**
   * The newest value of each axis, even from frames that a repair drops. These are the kernel's, unless a
   * filter may rewrite them.
   */
  axes: Int32Array;
  /** The button that stands for the eraser, or 0. */
  eraserButton: number;
}

/** What the built-in filters know besides. */
export interface DeviceFacts {
  readonly traits: Traits;
  readonly settings: Settings;
  readonly tablet: TabletChannel;
  readonly state: KernelState;
  readonly log: Log;
  /** The time that a change from outside, such as that of an option, is stamped with. */
  readonly now: number;
  readonly hasUserFilters: boolean;
  /** Sends keys, buttons, relative axes and switches, each through the companion of its kind. */
  readonly companions: { send(frame: Frame): void };
  /** The hooks that see the events of all devices on the seat. Those that a device owns are removed with it. */
  readonly seatHooks: EventHooks;
}

export type BuiltInContext = FilterContext & DeviceFacts;

/** Its `codes` and `companions` are read again whenever an option changes. */
export interface BuiltInFrameFilter extends FrameFilter {
  /** The companions that the device must have for it. */
  readonly companions?: readonly CompanionKind[];
  optionChanged?(name: OptionName): void;
}

export interface BuiltInFilter {
  readonly name: string;
  create(context: BuiltInContext): BuiltInFrameFilter | undefined;
}
