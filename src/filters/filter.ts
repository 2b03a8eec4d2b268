import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { Device } from '../device/device.js';
import type { Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import type { Frame } from '../evdev/frame.js';
import type { KernelState } from '../evdev/kernel-state.js';

/** One step between the kernel's frames and their interpretation, on one device. */
export interface FrameFilter {
  /** The names of the evdev codes that it wants to see. Other frames pass by. Without this it sees every frame. */
  readonly codes?: readonly string[];
  /** A frame goes on only if it is emitted: unchanged, changed, with others or not at all. */
  process(frame: Frame): void;
  /** The device was suspended, and all that it held is released: forget it. */
  reset?(): void;
}

export interface FilterContext {
  readonly device: Device;
  /** Hands a frame to the next step, which may change it. */
  emit(frame: Frame): void;
  createFrame(): Frame;
  /** It runs on the frames' clock, and ends with the device. */
  createTimer(callback: TimerCallback): Timer;
  /** Takes the filter off this device for good. */
  retire(): void;
}

export interface FilterDefinition<Context = FilterContext> {
  readonly name: string;
  /** Called for each device. Gives nothing for one that it leaves alone. */
  create(context: Context): FrameFilter | undefined;
}

/** What the filters and the handler of a tablet share. */
export interface TabletChannel {
  /** The newest value of each axis, even from frames that a repair drops. The kernel's, unless a filter may rewrite them. */
  axes: Int32Array;
  /** The button that stands for the eraser, or 0. */
  eraserButton: number;
}

/** What the built-in filters know besides. Their `codes` are read again whenever an option changes. */
export interface DeviceFacts {
  readonly traits: Traits;
  readonly settings: Settings;
  readonly tablet: TabletChannel;
  readonly state: KernelState;
  readonly log: Log;
}

export type BuiltInContext = FilterContext & DeviceFacts;
export type BuiltInFilter = FilterDefinition<BuiltInContext>;
