import type { BackendOptions, Device, FilterDefinition, InputBackend } from '../index.js';
import type { Announcer } from './announcer.js';
import type { Channel } from './channel.js';
import type { Heartbeat } from './heartbeat.js';

/** Where the host's devices come from. When a call returns, its events have been announced. */
export interface DeviceSource {
  /** Undefined until the host has asked for devices. */
  readonly backend: InputBackend | undefined;
  /** Whether input may come that the library cannot see on a device's descriptor, or something is held. */
  readonly needsWatching: boolean;
  /** Also after `removeAll`. */
  openSeat(seat: string): void;
  /** Throws an UnknownPath if the host is at fault, and a FileError if the device is. */
  addPath(path: string): Device;
  removeDevice(device: Device): void;
  removeAll(): void;
}

/** A path that leads to no input device. */
export class UnknownPath extends Error {}

/** What the engine lends its source. */
export interface SourceContext {
  readonly channel: Channel;
  readonly announcer: Announcer;
  readonly heartbeat: Heartbeat;
  /** The user's, without those that have been switched off. */
  filters(): readonly FilterDefinition[];
  backendOptions(): BackendOptions;
  /** Runs work under the watchdog, and sends what comes of it. */
  readonly supervise: (work: () => void) => void;
}
