import { printable } from '../text/printable.js';
import type { IgnoredPressCause } from './ignored-presses.js';

/** The severity of a log entry, from lowest to highest. */
export type LogLevel = 'debug' | 'info' | 'warning' | 'error';

/**
 * Where a problem has to be fixed: in the kernel or hardware, in the program that uses evseat, in a file, or
 * in evseat.
 */
export type LogFault = 'kernel' | 'caller' | 'file' | 'evseat';

/** One line of the log. */
export interface LogEntry {
  /** The severity. */
  readonly level: LogLevel;
  /** A single line of text. Control characters are escaped, so it is safe to print. */
  readonly message: string;
  /** The sysname of the device that the entry is about, such as `event3`, or null. */
  readonly device: string | null;
  /** Where the problem has to be fixed. It is null for `debug` and `info`. */
  readonly fault: LogFault | null;
}

/** Receives log entries. It is called in the middle of a frame, so it must not call the backend. */
export type LogHandler = (entry: LogEntry) => void;

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warning', 'error'];
const BURST = 5;
const BURST_WINDOW_US = 60_000_000;

/** `device` is a sysname, and `time` is that of the press or of the change that undid it. */
export type IgnoredPressHandler = (device: string, cause: IgnoredPressCause, time: number) => void;

/** What a backend's log shares with the logs of its devices. */
interface Shared {
  level: LogLevel;
  debugging: boolean;
  onIgnoredPress: IgnoredPressHandler | null;
}

/** The log of a backend, or of one of its devices. */
export class Log {
  #shared: Shared;
  readonly #bursts = new Map<string, { start: number; count: number }>();
  readonly #handler: LogHandler;
  readonly #device: string | null;

  constructor(handler: LogHandler, level: LogLevel, device: string | null = null) {
    this.#handler = handler;
    this.#device = device;
    this.#shared = { level, debugging: level === 'debug', onIgnoredPress: null };
  }

  /** Hot paths test this before they build a message. */
  get debugging(): boolean {
    return this.#shared.debugging;
  }

  get level(): LogLevel {
    return this.#shared.level;
  }

  /** Also changes the level for all devices. */
  set level(level: LogLevel) {
    this.#shared.level = level;
    this.#shared.debugging = level === 'debug';
  }

  /** Whether entries of this level are logged. */
  includes(level: LogLevel): boolean {
    return LEVELS.indexOf(level) >= LEVELS.indexOf(this.level);
  }

  forDevice(sysname: string): Log {
    const log = new Log(this.#handler, this.level, sysname);
    log.#shared = this.#shared;
    return log;
  }

  /** Lets `evseat doctor` hear of the presses that any device ignores. */
  watchIgnoredPresses(handler: IgnoredPressHandler): void {
    this.#shared.onIgnoredPress = handler;
  }

  ignoredPress(cause: IgnoredPressCause, time: number): void {
    if (this.#device !== null) this.#shared.onIgnoredPress?.(this.#device, cause, time);
  }

  debug(message: string): void {
    this.#write('debug', null, message);
  }

  info(message: string): void {
    this.#write('info', null, message);
  }

  warning(fault: LogFault, message: string): void {
    this.#write('warning', fault, message);
  }

  error(fault: LogFault, message: string): void {
    this.#write('error', fault, message);
  }

  /** Logs a warning that input can cause repeatedly. Each `topic` is limited to a few lines per minute. */
  warnRateLimited(topic: string, time: number, fault: LogFault, message: string): void {
    let burst = this.#bursts.get(topic);
    if (!burst || time - burst.start > BURST_WINDOW_US) {
      burst = { start: time, count: 0 };
      this.#bursts.set(topic, burst);
    }
    burst.count++;
    if (burst.count < BURST) this.warning(fault, message);
    if (burst.count === BURST) this.warning(fault, `${message} (no more of these for a minute)`);
  }

  #write(level: LogLevel, fault: LogFault | null, message: string): void {
    if (this.includes(level)) {
      this.#handler({ level, message: printable(message), device: this.#device, fault });
    }
  }
}
