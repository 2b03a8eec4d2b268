import { printable } from '../text/printable.js';

export type LogLevel = 'debug' | 'info' | 'warning' | 'error';

/** Who can put it right: the kernel or hardware, the program that uses evseat, the author of a file, or evseat. */
export type Fault = 'kernel' | 'caller' | 'file' | 'evseat';

export interface LogEntry {
  readonly level: LogLevel;
  /** One line, safe to print. */
  readonly message: string;
  /** The sysname (`event3`) of the device that it is about. */
  readonly device: string | null;
  readonly fault: Fault | null;
}

export type LogHandler = (entry: LogEntry) => void;

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warning', 'error'];
const BURST = 5;
const BURST_WINDOW_US = 60_000_000;

export class Log {
  /** Hot paths test this before they build a message. */
  readonly debugging: boolean;
  private readonly bursts = new Map<string, { start: number; count: number }>();

  constructor(
    private readonly handler: LogHandler,
    private readonly level: LogLevel,
    private readonly device: string | null = null,
  ) {
    this.debugging = level === 'debug';
  }

  forDevice(sysname: string): Log {
    return new Log(this.handler, this.level, sysname);
  }

  debug(message: string): void {
    this.write('debug', null, message);
  }

  info(message: string): void {
    this.write('info', null, message);
  }

  warning(fault: Fault, message: string): void {
    this.write('warning', fault, message);
  }

  error(fault: Fault, message: string): void {
    this.write('error', fault, message);
  }

  /** A warning that input can provoke again and again: each `topic` gets a few lines a minute. */
  limited(topic: string, time: number, fault: Fault, message: string): void {
    let burst = this.bursts.get(topic);
    if (!burst || time - burst.start > BURST_WINDOW_US) {
      this.bursts.set(topic, (burst = { start: time, count: 0 }));
    }
    if (++burst.count <= BURST) {
      this.warning(fault, burst.count < BURST ? message : `${message} (no more of these for a minute)`);
    }
  }

  private write(level: LogLevel, fault: Fault | null, message: string): void {
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(this.level)) {
      this.handler({ level, message: printable(message), device: this.device, fault });
    }
  }
}
