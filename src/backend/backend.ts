import { Log, type LogEntry, type LogHandler, type LogLevel } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { FilterDefinition } from '../filters/filter.js';
import { QuirksDatabase } from '../quirks/database.js';
import type { Quirks } from '../quirks/keys.js';
import type { Configuration } from '../seat/configuration.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import { SeatManager, type Environment } from '../seat/seat-manager.js';
import { formatProblem } from '../text/problem.js';
import { WacomDatabase } from '../wacom/database.js';
import { BackendEmitter } from './emitter.js';
import { EventIterator } from './event-iterator.js';

/** The options of every backend. */
export interface BackendOptions {
  /** Read the quirks files in this directory alone, instead of the system's. */
  readonly quirksDir?: string;
  /** Read libwacom's database from this directory, instead of the system's. */
  readonly wacomDir?: string;
  /** InputClass files from `loadConfig`. They apply to each device that is added, and again on a reload. */
  readonly config?: Configuration;
  /** Frame filters for every device, as `addFilter` adds them. */
  readonly filters?: readonly FilterDefinition[];
  /** Keep each device's input from all other programs. False unless given. */
  readonly grab?: boolean;
  /** Gets the log, instead of stderr. */
  readonly log?: LogHandler;
  /** The lowest level that is logged: `warning` unless given. */
  readonly logLevel?: LogLevel;
  /** @internal Wraps each call that a filter makes after `await` or `setTimeout`. It must call `work`. */
  readonly aroundAsyncCall?: (work: () => void) => void;
}

/** A logical seat: devices that share one pointer and one keyboard focus. */
export interface SeatInfo {
  /** udev's `ID_SEAT`, or `seat0`. */
  readonly physicalName: string;
  /** udev's `WL_SEAT`, or `default`. */
  readonly logicalName: string;
  /** Its devices, the oldest first. */
  readonly devices: readonly Device[];
}

function logToStderr({ level, device, fault, message }: LogEntry): void {
  const blame = fault === 'kernel' || fault === 'caller' ? ` (${fault})` : '';
  const subject = device ? `${device}: ` : '';
  process.stderr.write(`evseat ${level}${blame}: ${subject}${message}\n`);
}

/** What all backends have: devices on seats, and their events. */
export abstract class Backend extends BackendEmitter implements AsyncIterable<InputEvent> {
  /** @internal */
  readonly manager: SeatManager;
  readonly #environment: Environment;
  #quirks: QuirksDatabase | undefined;
  #state: 'running' | 'suspended' | 'closing' | 'closed' = 'running';
  readonly #unsubscribe: (() => void) | undefined;

  /** @internal */
  constructor({
    quirksDir,
    wacomDir,
    config,
    filters = [],
    grab = false,
    log: handler = logToStderr,
    logLevel = 'warning',
    aroundAsyncCall = (work) => work(),
  }: BackendOptions) {
    super();
    const log = new Log((entry) => {
      try {
        handler(entry);
      } catch {
        // A log line comes in the middle of a frame, which must be finished.
        logToStderr(entry);
      }
    }, logLevel);
    const loadQuirks = (): QuirksDatabase => {
      const database = new QuirksDatabase(quirksDir);
      for (const problem of database.losses) log.warning('file', formatProblem(problem));
      return database;
    };
    // A wrong directory is the caller's mistake, and is best found at once.
    if (quirksDir !== undefined) this.#quirks = loadQuirks();
    this.#environment = {
      log,
      grab,
      configuration: config,
      tablets: new WacomDatabase(wacomDir, log),
      quirksFor: (device: DeviceInfo): Quirks => {
        this.#quirks ??= loadQuirks();
        return this.#quirks.lookUp(device);
      },
      deliver: (event) => this.deliver(event),
      clock: () => this.now,
      settled: () => this.#settle(),
      aroundAsyncCall,
    };
    this.manager = new SeatManager(this.#environment);
    for (const filter of filters) this.manager.addFilter(filter);
    this.#unsubscribe = config?.subscribe(() => this.manager.perform(() => this.manager.reconfigure()));
  }

  /** The time on the clock of the events, in µs. */
  abstract get now(): number;

  /** The lowest level that is logged. It can be changed at any time. */
  get logLevel(): LogLevel {
    return this.manager.log.level;
  }

  set logLevel(level: LogLevel) {
    this.manager.log.level = level;
  }

  /** The devices that are there now, the oldest first. */
  get devices(): Device[] {
    return [...this.manager.devices.values()].map(({ device }) => device);
  }

  /** The seats that have a device, the oldest first. */
  get seats(): SeatInfo[] {
    return this.manager.seats.map(({ physicalName, logicalName, members }) => ({
      physicalName,
      logicalName,
      devices: members.map(({ device }) => device),
    }));
  }

  /** The devices that give no events, each with the reason. */
  get excluded(): ExcludedDevice[] {
    return [...this.manager.excluded.values()];
  }

  /** True from `suspend` until `resume` or `close`. */
  get suspended(): boolean {
    return this.#state === 'suspended';
  }

  /** True from the call of `close` on, also while its last events are delivered. */
  get closed(): boolean {
    return this.#state === 'closing' || this.#state === 'closed';
  }

  /** The events from now on, until the backend closes. An iterator holds at most 65,536 unread ones. */
  [Symbol.asyncIterator](): AsyncIterableIterator<InputEvent> {
    return new EventIterator(this, this.#state === 'closed');
  }

  /**
   * Puts a filter ahead of the built-in ones, on present and future devices. Returns a function that removes
   * it.
   */
  addFilter(filter: FilterDefinition): () => void {
    const { manager } = this;
    manager.perform(() => manager.addFilter(filter));
    return () => manager.perform(() => manager.removeFilter(filter));
  }

  /** Stops the scrolls that are coasting, for example when the focus changes. */
  stopKineticScroll(): void {
    const { manager } = this;
    manager.perform(() => manager.seats.forEach((seat) => seat.hooks.interrupt(manager.now)));
  }

  /** Releases all that is held, and removes and closes every device. */
  suspend(): void {
    if (this.#state !== 'running') return;
    this.#state = 'suspended';
    this.manager.perform(() => this.dropDevices());
  }

  /** Adds the devices again, as new ones. */
  resume(): void {
    if (this.#state !== 'suspended') return;
    this.#state = 'running';
    this.manager.perform(() => this.findDevices());
  }

  /** As `suspend`, for good. `close` is emitted after the last event, and the process is free to exit. */
  close(): void {
    if (this.closed) return;
    this.#state = 'closing';
    this.#unsubscribe?.();
    this.manager.queue.held = false;
    this.manager.perform(() => this.dropDevices());
  }

  /** @internal A timer on the clock of the events, whether that is real or virtual. */
  createTimer(callback: TimerCallback): Timer {
    const { manager } = this;
    const timer = manager.timers.create(callback);
    return {
      get pending() {
        return timer.pending;
      },
      set: (deadline) => manager.perform(() => timer.set(deadline)),
      cancel: () => manager.perform(() => timer.cancel()),
    };
  }

  /** @internal An engine that knows devices as this backend's does, and whose events go nowhere. */
  protected silentManager(): SeatManager {
    const silence = { configuration: undefined, grab: false, deliver() {}, settled() {} };
    return new SeatManager({ ...this.#environment, ...silence });
  }

  /** @internal */
  protected dropDevices(): void {
    this.manager.removeAll();
  }

  /** @internal */
  protected abstract findDevices(): void;

  /** @internal Frees what is left once the devices are gone. */
  protected abstract release(): void;

  /** @internal The timers may have changed. */
  protected rearm(): void {}

  /** @internal */
  protected assertOpen(): void {
    if (this.closed) throw new Error('the backend is closed');
  }

  #settle(): void {
    if (this.#state === 'closing') {
      this.#state = 'closed';
      this.release();
      this.deliverClose();
    } else if (this.#state !== 'closed') {
      this.rearm();
    }
    this.reportListenerErrors();
  }
}
