import type { BackendOptions } from '../../backend/backend.js';
import type { DeviceSize } from '../../device/device.js';
import type { QuirksOptions } from '../../quirks/lookup.js';
import type { LibinputOptions } from '../quirks/libinput.js';
import { applyChange, type Change } from './change.js';
import { readKernelInput, type KernelInput } from './kernel-input.js';
import { replayDevice, type DeviceRecording, type ReplayResult } from './replay.js';

/** Options for the analysis of a device's input. */
export interface AnalysisOptions
  extends Pick<BackendOptions, 'config' | 'wacomDir' | 'pluginDirs'>, QuirksOptions, LibinputOptions {
  /**
   * The real size of a touchpad or tablet in mm, measured with a ruler. Without it, a wrong size is reported
   * only if it is implausible.
   */
  readonly size?: DeviceSize;
  /** Show the names of letter keys in findings, instead of hiding them. The default is false. */
  readonly showKeycodes?: boolean;
}

/** Facts about the whole recording that a device is part of. */
export interface RecordingContext {
  /** When the recording ends, in µs. */
  readonly end: number;
  /** The time of the last event from a built-in keyboard or touchpad, or -Infinity if there was none. */
  readonly lastBuiltInUse: number;
}

/** What every check of the doctor works with: one device's recording, and the result of replaying it. */
export class DeviceAnalysis {
  readonly baseline: ReplayResult;

  /** @param input What the user did, according to the kernel. */
  constructor(
    readonly recording: DeviceRecording,
    readonly context: RecordingContext,
    readonly options: AnalysisOptions,
    readonly input: KernelInput = readKernelInput(recording.info, recording.events),
  ) {
    this.baseline = replayDevice(recording, options);
  }

  /** Replays the same input with a change. */
  with(change: Change): DeviceAnalysis {
    return new DeviceAnalysis(applyChange(this.recording, change), this.context, this.options, this.input);
  }
}
