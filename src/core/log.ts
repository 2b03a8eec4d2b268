import { printable } from '../text/printable.js';

/** From the most talkative to the gravest. */
export type LogLevel = 'debug' | 'info' | 'warning' | 'error';

/** Who can put it right: the kernel or hardware, the program that uses evseat, a file's author, or evseat. */
export type Fault = 'kernel' | 'caller' | 'file' | 'evseat';

/** One line of the log. */
export interface LogEntry {
  /** How grave it is. */
  readonly level: LogLevel;
  /** One line, safe to print. */
  readonly message: string;
  /** The sysname (`event3`) of the device that it is about. */
  readonly device: string | null;
  /** Who can put it right; null below a warning. */
  readonly fault: Fault | null;
}

/** Gets the log. It is called in the middle of a frame, so it must not call the backend. */
export type LogHandler = (entry: LogEntry) => void;

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warning', 'error'];
const BURST = 5;
const BURST_WINDOW_US = 60_000_000;

/** What the logs of a backend and of its devices share. */
interface Threshold {
  level: LogLevel;
  debugging: boolean;
}

export class Log {
  #threshold: Threshold;
  readonly #bursts = new Map<string, { start: number; count: number }>();
  readonly #handler: LogHandler;
  readonly #device: string | null;

  constructor(handler: LogHandler, level: LogLevel, device: string | null = null) {
    this.#handler = handler;
    this.#device = device;
    this.#threshold = { level, debugging: level === 'debug' };
  }

  /** Hot paths test this before they build a message. */
  get debugging(): boolean {
    return this.#threshold.debugging;
  }

  get level(): LogLevel {
    return this.#threshold.level;
  }

  /** Also for the logs of all devices. */
  set level(level: LogLevel) {
    this.#threshold.level = level;
    this.#threshold.debugging = level === 'debug';
  }

  forDevice(sysname: string): Log {
    const log = new Log(this.#handler, this.level, sysname);
    log.#threshold = this.#threshold;
    return log;
  }

  debug(message: string): void {
    this.#write('debug', null, message);
  }

  info(message: string): void {
    this.#write('info', null, message);
  }

  warning(fault: Fault, message: string): void {
    this.#write('warning', fault, message);
  }

  error(fault: Fault, message: string): void {
    this.#write('error', fault, message);
  }

  /** A warning that input can provoke again and again: each `topic` gets a few lines a minute. */
  limited(topic: string, time: number, fault: Fault, message: string): void {
    let burst = this.#bursts.get(topic);
    if (!burst || time - burst.start > BURST_WINDOW_US) {
      burst = { start: time, count: 0 };
      this.#bursts.set(topic, burst);
    }
    burst.count++;
    if (burst.count < BURST) this.warning(fault, message);
    if (burst.count === BURST) this.warning(fault, `${message} (no more of these for a minute)`);
  }

  #write(level: LogLevel, fault: Fault | null, message: string): void {
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(this.level)) {
      this.#handler({ level, message: printable(message), device: this.#device, fault });
    }
  }
}
