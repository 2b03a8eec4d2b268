import { Log, type LogEntry, type LogHandler, type LogLevel } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import type { FilterDefinition } from '../filters/filter.js';
import { PluginSet, type PluginOptions } from '../plugins/plugin-set.js';
import type { ExtraQuirks } from '../quirks/extra.js';
import { QuirksLookup } from '../quirks/lookup.js';
import type { Configuration } from '../seat/configuration.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import type { InputObserver } from '../seat/input-observer.js';
import { SeatManager, type Environment } from '../seat/seat-manager.js';
import { formatProblem } from '../text/problem.js';
import { WacomDatabase } from '../wacom/database.js';
import { BackendEmitter } from './emitter.js';
import { EventIterator } from './event-iterator.js';

/** The options that every backend accepts. */
export interface BackendOptions {
  /** Reads quirks files only from this directory, instead of the system's directories. */
  readonly quirksDir?: string;
  /** Reads libwacom's database from this directory, instead of the system's. */
  readonly wacomDir?: string;
  /**
   * The result of `loadConfig`. It is applied to each device that is added, and again when the files are
   * reloaded.
   */
  readonly config?: Configuration;
  /** Frame filters for every device. This is the same as calling `addFilter` for each. */
  readonly filters?: readonly FilterDefinition[];
  /**
   * Folders of libinput's Lua plugins. The plugins run before the `filters`, in the order of their file
   * names, and are reloaded when they are saved. Of files with the same name, the earliest folder's is used.
   */
  readonly pluginDirs?: readonly string[];
  /** Grabs each device, so that no other program receives its input. The default is false. */
  readonly grab?: boolean;
  /** Receives the log. By default it goes to stderr. */
  readonly log?: LogHandler;
  /** The lowest level that is logged. The default is `warning`. */
  readonly logLevel?: LogLevel;
  /** @internal Wraps each call that a filter makes after `await` or `setTimeout`. It must call `work`. */
  readonly aroundAsyncCall?: (work: () => void) => void;
  /** @internal */
  readonly pluginOptions?: PluginOptions;
  /** @internal */
  readonly extraQuirks?: ExtraQuirks;
  /** @internal A `RecentInput`, which then keeps the last 30 s of this backend's input. */
  readonly recentInput?: InputObserver;
}

/** A logical seat: devices that share one pointer and one keyboard focus. */
export interface SeatInfo {
  /** The udev property `ID_SEAT`, or `seat0` if it is not set. */
  readonly physicalName: string;
  /** The udev property `WL_SEAT`, or `default` if it is not set. */
  readonly logicalName: string;
  /** The seat's devices, oldest first. */
  readonly devices: readonly Device[];
}

export function logToStderr({ level, device, fault, message }: LogEntry): void {
  const faultNote = fault === 'kernel' || fault === 'caller' ? ` (${fault})` : '';
  const prefix = device ? `${device}: ` : '';
  process.stderr.write(`evseat ${level}${faultNote}: ${prefix}${message}\n`);
}

/**
 * The base class of all backends. It has the devices and seats, and emits their events. Create one with
 * `InputBackend.udev`, `InputBackend.path` or `InputBackend.virtual`.
 */
export abstract class Backend extends BackendEmitter implements AsyncIterable<InputEvent> {
  /** @internal */
  readonly manager: SeatManager;
  /** @internal A subclass sets its folders, once the clock can be read. */
  readonly plugins: PluginSet;
  /** @internal */
  readonly quirks: QuirksLookup;
  readonly #environment: Environment;
  #state: 'running' | 'suspended' | 'closing' | 'closed' = 'running';
  readonly #unsubscribe: (() => void) | undefined;

  /** @internal */
  constructor({
    quirksDir,
    extraQuirks,
    wacomDir,
    config,
    filters = [],
    pluginDirs = [],
    pluginOptions,
    grab = false,
    log: handler = logToStderr,
    logLevel = 'warning',
    aroundAsyncCall = (work) => work(),
    recentInput,
  }: BackendOptions) {
    super();
    if (!Array.isArray(pluginDirs) || pluginDirs.some((folder) => typeof folder !== 'string')) {
      throw new TypeError('pluginDirs is an array of paths');
    }
    const log = new Log((entry) => {
      try {
        handler(entry);
      } catch {
        // The engine logs in the middle of a frame, and an exception must not interrupt that frame.
        logToStderr(entry);
      }
    }, logLevel);
    this.quirks = new QuirksLookup({ quirksDir, extraQuirks }, ({ loadProblems }) => {
      for (const problem of loadProblems) log.warning('file', formatProblem(problem));
    });
    this.#environment = {
      log,
      grab,
      acceptsTestDevices: process.env.LIBINPUT_RUNNING_TEST_SUITE !== undefined,
      configuration: config,
      tablets: new WacomDatabase(wacomDir, log),
      quirksFor: (device, own) => this.quirks.quirksFor(device, own),
      deliver: (event) => this.deliver(event),
      clock: () => this.now,
      onIdle: () => this.#afterWork(),
      aroundAsyncCall,
      observer: recentInput,
    };
    this.manager = new SeatManager(this.#environment);
    for (const filter of filters) this.manager.filters.add(filter);
    this.plugins = new PluginSet(this.manager, pluginOptions);
    this.#unsubscribe = config?.subscribe(() => this.manager.perform(() => this.manager.reconfigure()));
  }

  /** The current time in µs, on the same clock as the events' timestamps. */
  abstract get now(): number;

  /** The lowest level that is logged. It can be changed at any time. */
  get logLevel(): LogLevel {
    return this.manager.log.level;
  }

  set logLevel(level: LogLevel) {
    this.manager.log.level = level;
  }

  /** The current devices, oldest first. */
  get devices(): Device[] {
    return [...this.manager.devices.values()].map(({ device }) => device);
  }

  /** The logical seats that have at least one device, oldest first. */
  get seats(): SeatInfo[] {
    return this.manager.seats.map(({ physicalName, logicalName, members }) => ({
      physicalName,
      logicalName,
      devices: members.map(({ device }) => device),
    }));
  }

  /** The devices that were found but are not used, each with the reason. */
  get excluded(): ExcludedDevice[] {
    return [...this.manager.excluded.values()];
  }

  /** True from `suspend` until `resume` or `close`. */
  get suspended(): boolean {
    return this.#state === 'suspended';
  }

  /** True as soon as `close` is called, even while the last events are being delivered. */
  get closed(): boolean {
    return this.#state === 'closing' || this.#state === 'closed';
  }

  /**
   * Iterates over the events from now until the backend closes. An iterator buffers at most 65,536 unread
   * events, and then fails.
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<InputEvent> {
    return new EventIterator(this, this.#state === 'closed');
  }

  /**
   * Adds a frame filter to all current and future devices. It runs before the built-in filters. Returns a
   * function that removes it.
   */
  addFilter(filter: FilterDefinition): () => void {
    const { manager } = this;
    manager.perform(() => manager.filters.add(filter));
    return () => manager.perform(() => manager.filters.remove(filter));
  }

  /** Stops all kinetic scrolling. Call it when the focus changes, for example. */
  stopKineticScroll(): void {
    const { manager } = this;
    manager.perform(() => manager.seats.forEach((seat) => seat.hooks.interrupt(manager.now)));
  }

  /** Ends every press, touch and gesture, and then removes and closes every device. */
  suspend(): void {
    if (this.#state !== 'running') return;
    this.#state = 'suspended';
    this.manager.perform(() => this.dropDevices());
  }

  /** Undoes `suspend`. Each device comes back as a new `Device` object. */
  resume(): void {
    if (this.#state !== 'suspended') return;
    this.#state = 'running';
    this.manager.perform(() => this.findDevices());
  }

  /**
   * Like `suspend`, but permanent. The backend emits `close` after its last event, and no longer keeps the
   * process alive.
   */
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

  /** @internal Returns a second manager with the same quirks and tablet data, whose events are discarded. */
  protected silentManager(): SeatManager {
    const silence = { configuration: undefined, observer: undefined, grab: false, deliver() {}, onIdle() {} };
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

  /** @internal Called when the engine becomes idle. Timers may have been set or cancelled. */
  protected onIdle(): void {}

  /** @internal */
  assertOpen(): void {
    if (this.closed) throw new Error('the backend is closed');
  }

  #afterWork(): void {
    if (this.#state === 'closing') {
      this.#state = 'closed';
      this.plugins.close();
      this.release();
      this.deliverClose();
    } else if (this.#state !== 'closed') {
      this.onIdle();
    }
    this.reportListenerErrors();
  }
}
