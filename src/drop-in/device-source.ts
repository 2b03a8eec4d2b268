// The interface that the live devices and a replayed recording both implement.
import type { BackendOptions, Device, FilterDefinition, InputBackend } from '../index.js';
import type { EventForwarder } from './event-forwarder.js';
import type { Channel } from './channel.js';
import type { Heartbeat } from './heartbeat.js';
import type { ProgressReport } from './progress-report.js';

/** Provides the host's devices. When a method returns, the events that it caused have been forwarded. */
export interface DeviceSource {
  /** Undefined until the host has asked for devices. */
  readonly backend: InputBackend | undefined;
  /**
   * Whether the watchdog's timer must keep running without input: a key or button is down, or input can
   * arrive that the library cannot see on a device's descriptor.
   */
  readonly needsWatchdog: boolean;
  /** Opens the seat, or resumes it after `removeAll`. */
  openSeat(seat: string): void;
  /** Processes the input and the timers that are due by now. */
  catchUp(): void;
  /**
   * Throws an UnknownPathError if the host gave a wrong path, and a FileError if the device cannot be used.
   */
  addPath(path: string): Device;
  removeDevice(device: Device): void;
  removeAll(): void;
}

/** The path is not that of an input device. */
export class UnknownPathError extends Error {}

/** The parts of the ContextServer that a source uses. */
export interface SourceContext {
  readonly channel: Channel;
  readonly forwarder: EventForwarder;
  readonly heartbeat: Heartbeat;
  readonly progress: ProgressReport;
  /** The user's filters, except those that have been switched off. */
  filters(): readonly FilterDefinition[];
  backendOptions(): BackendOptions;
  /** Runs `work` under the watchdog, and then sends the records that it produced. */
  readonly supervise: (work: () => void) => void;
}
