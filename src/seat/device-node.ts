import type { DeviceInfo, UdevProperties } from '../evdev/description.js';
import type { KernelState } from '../evdev/kernel-state.js';
import type { Quirks } from '../quirks/keys.js';

export interface Receiver {
  /** Takes `struct input_event`s from `words`; see Word. */
  feed(words: Int32Array, start: number, end: number): void;
}

/** A device that is open. */
export interface Connection {
  readonly info: DeviceInfo;
  /** Discards what has been read so far, fills `state` with the kernel's, and delivers what follows. */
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
  /** What is known before it is opened. */
  readonly udev: UdevProperties;
  /** Takes the place of those in the quirks files. */
  readonly quirks?: Quirks;
  /** Throws an Error whose message says why not. */
  open(): Connection;
}

/** A device that gives no events, and why. */
export interface ExcludedDevice {
  /** Such as `event3`. */
  readonly sysname: string;
  /** Such as `/dev/input/event3`. */
  readonly node: string;
  /** As the hardware gives it: untrusted. */
  readonly name: string;
  /** It is on another physical seat, a rule or file ignores it, it cannot be opened, or it is of no use. */
  readonly reason: 'other-seat' | 'ignored' | 'unreadable' | 'unusable';
  /** The reason in words, with what would mend it. */
  readonly explanation: string;
}
