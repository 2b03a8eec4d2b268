import { MS } from '../core/timers.js';
import type { Udev } from '../native/addon.js';
import type { DeviceAccess } from '../sources/live/access.js';
import { LiveNode, type NodeHost, type Place } from '../sources/live/live-node.js';
import { monotonicNow, Pump } from '../sources/live/pump.js';
import type { Session } from '../sources/live/session.js';
import { openUdev } from '../sources/live/udev.js';
import { Backend, type BackendOptions } from './backend.js';

const MAX_BATCH_INTERVAL_MS = 1000;

/** The options of `InputBackend.path` and `InputBackend.udev`. */
export interface LiveOptions extends BackendOptions, DeviceAccess {
  /** Opens the devices, and suspends the backend while the user is on another terminal. */
  readonly session?: Session;
  /**
   * In ms, from 0 (the default) to 1000. While frames keep coming, their events are delivered together, at
   * most once in this time, which saves CPU. Each keeps its own time, and the first frame after a pause is
   * not delayed.
   */
  readonly batchInterval?: number;
  /** @internal Wraps each dispatch, whether the loop or the host began it. It must call `work` once. */
  readonly aroundDispatch?: (work: () => void) => void;
  /** @internal Nothing else blocks the event loop, which spares slow devices the reader thread. */
  readonly promptLoop?: boolean;
}

/** How well a live backend has kept up, since it was made. */
export interface Statistics {
  /** How many frames have been taken in. */
  readonly frames: number;
  /** In µs: how long input had waited at the latest dispatch that had some. */
  readonly lag: number;
  /** In µs: the longest that any input has waited. */
  readonly maxLag: number;
  /** How often the kernel's buffer has overflowed. */
  readonly kernelDrops: number;
  /** How often events were lost because the event loop was blocked until the ring was full. */
  readonly ringOverflows: number;
}

/** Checks the option `batchInterval`, and gives it in µs. */
export function batchMicroseconds(interval: unknown = 0): number {
  if (typeof interval !== 'number' || !(interval >= 0 && interval <= MAX_BATCH_INTERVAL_MS)) {
    throw new RangeError(`the batch interval is a number of ms from 0 to ${MAX_BATCH_INTERVAL_MS}`);
  }
  return Math.round(interval * MS);
}

/** The devices of this machine. Events are delivered from Node's event loop, starting with its next turn. */
export abstract class LiveBackend extends Backend {
  /** @internal */
  readonly pump: Pump;
  /** @internal */
  protected readonly udev: Udev | null;
  readonly #host: NodeHost;
  readonly #session: Session | undefined;

  /** @internal */
  constructor(options: LiveOptions) {
    const interval = batchMicroseconds(options.batchInterval);
    super(options);
    const { manager } = this;
    const { session, aroundDispatch } = options;
    const work = (): void => manager.dispatch(this.#takeDelivery);
    const ready = aroundDispatch ? () => aroundDispatch(work) : work;
    this.pump = new Pump(manager.log, ready, interval, options.promptLoop);
    this.udev = openUdev();
    const access: DeviceAccess = session
      ? { openDevice: (path) => session.openDevice(path), closeDevice: (fd) => session.closeDevice(fd) }
      : options;
    this.#host = {
      pump: this.pump,
      access,
      tablets: manager.tablets,
      log: manager.log,
      ended: (node) => manager.remove(node),
    };
    this.#session = session?.on('active', this.#follow).on('lost', this.#reportLoss);
    // The first devices are announced once the host has had the chance to add its listeners.
    manager.queue.held = true;
    this.pump.wake();
  }

  /** The time on `CLOCK_MONOTONIC`, which is the clock of the events, in µs. */
  get now(): number {
    return monotonicNow();
  }

  /** For a host with a loop of its own: call `dispatch` when this is readable. -1 once closed. */
  get fd(): number {
    return this.pump.fd;
  }

  /** The counts as they are now. */
  get statistics(): Statistics {
    const { lag, maxLag, kernelDrops, ringOverflows } = this.pump;
    return { frames: this.manager.frames, lag, maxLag, kernelDrops, ringOverflows };
  }

  /** Delivers all that has happened so far. It never waits, and does nothing when called from a listener. */
  dispatch(): void {
    if (!this.closed && !this.manager.busy) this.pump.dispatch();
  }

  /** @internal Call once the subclass is ready. */
  protected start(): void {
    if (this.#session?.active === false) this.suspend();
    else this.manager.perform(() => this.findDevices());
  }

  /** @internal */
  protected nodeAt(place: Place): LiveNode {
    return new LiveNode(place, this.#host);
  }

  /** @internal A descriptor that the pump watches is readable. */
  protected readNews(): void {}

  /** @internal */
  protected override rearm(): void {
    this.pump.wakeAt(this.manager.timers.nextDeadline());
  }

  /** @internal */
  protected release(): void {
    this.#session?.off('active', this.#follow).off('lost', this.#reportLoss);
    this.pump.close();
    this.udev?.close();
  }

  readonly #follow = (active: boolean): void => {
    if (active) this.resume();
    else this.suspend();
  };

  readonly #reportLoss = ({ message }: Error): void => {
    this.manager.log.error('kernel', `${message}; all devices are released`);
  };

  readonly #takeDelivery = (): void => {
    const { manager, pump } = this;
    manager.queue.held = false;
    manager.queue.flush();
    pump.handOut();
    manager.timers.advanceTo(pump.time);
    if (pump.hasNews) this.readNews();
  };
}
