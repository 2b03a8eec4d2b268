// The interfaces between the engine and a source of devices: the kernel, a recording or a virtual device.
import type { DeviceInfo, UdevProperties } from '../evdev/description.js';
import type { KernelState } from '../evdev/kernel-state.js';
import type { Quirks } from '../quirks/keys.js';

/** Receives the raw events of an open device. */
export interface Receiver {
  /** Takes the `struct input_event` records between `start` and `end`. `Word` describes their layout. */
  feed(words: Int32Array, start: number, end: number): void;
}

/** A device that is open. */
export interface Connection {
  readonly info: DeviceInfo;
  /**
   * Discards the events that have been read so far, copies the kernel's current state into `state`, and
   * passes all later events to `receiver`.
   */
  listen(receiver: Receiver, state: KernelState): void;
  write(words: Int32Array): void;
  grab(grabbed: boolean): void;
  readModeLed(group: number, mode: number): number | null;
  close(): void;
}

/** A device that a source has found. */
export interface DeviceNode {
  readonly sysname: string;
  readonly node: string;
  readonly name: string;
  /** The udev properties, which are known before the device is opened. */
  readonly udev: UdevProperties;
  /** If given, these quirks replace those from the quirks files. */
  readonly quirks?: Quirks;
  /** Throws an Error with the reason if the device cannot be opened. */
  open(): Connection;
}

/** A device that the backend has found but does not use, with the reason. */
export interface ExcludedDevice {
  /** The kernel's name for the event node, such as `event3`. */
  readonly sysname: string;
  /** The path of the event node, such as `/dev/input/event3`. */
  readonly node: string;
  /** The name that the hardware reports. Treat it as untrusted text. */
  readonly name: string;
  /**
   * - `other-seat`: it belongs to another physical seat.
   * - `ignored`: a udev rule or a configuration file says to ignore it.
   * - `unreadable`: it cannot be opened.
   * - `unusable`: it has no input that evseat can use.
   */
  readonly reason: 'other-seat' | 'ignored' | 'unreadable' | 'unusable';
  /** The reason in words, and how to fix it. */
  readonly explanation: string;
}
