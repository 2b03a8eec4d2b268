import type { Udev } from '../native/addon.js';
import type { DeviceAccess } from '../sources/live/access.js';
import { LiveNode, type NodeHost, type Place } from '../sources/live/live-node.js';
import { monotonicNow, Pump } from '../sources/live/pump.js';
import type { Session } from '../sources/live/session.js';
import { openUdev } from '../sources/live/udev.js';
import { Backend, type BackendOptions } from './backend.js';

export interface LiveOptions extends BackendOptions, DeviceAccess {
  /** Opens the devices, and suspends the backend while the user is on another terminal. */
  readonly session?: Session;
}

export interface Statistics {
  readonly frames: number;
  /** In µs: how long input had waited at the latest dispatch, and the most that any has. */
  readonly lag: number;
  readonly maxLag: number;
  /** How often events were lost: in the kernel's buffer, or because the event loop was blocked until the ring was full. */
  readonly kernelDrops: number;
  readonly ringOverflows: number;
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
    super(options);
    const { manager } = this;
    const { session } = options;
    this.pump = new Pump(manager.log, () => this.dispatch());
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
    this.#session = session?.on('active', this.#follow);
    manager.queue.held = true;
    this.pump.reader.wake();
  }

  get now(): number {
    return monotonicNow();
  }

  /** For a host with a loop of its own: call `dispatch` when this is readable. -1 once closed. */
  get fd(): number {
    return this.pump.reader.fd();
  }

  get statistics(): Statistics {
    const { lag, maxLag, kernelDrops, ringOverflows } = this.pump;
    return { frames: this.manager.frames, lag, maxLag, kernelDrops, ringOverflows };
  }

  /** Delivers all that has happened so far. It never waits, and does nothing when called from a listener. */
  dispatch(): void {
    if (!this.closed && !this.manager.busy) this.manager.dispatch(this.#work);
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

  /** @internal */
  protected readNews(): void {}

  /** @internal */
  protected override rearm(): void {
    this.pump.wakeAt(this.manager.timers.nextDeadline());
  }

  /** @internal */
  protected release(): void {
    this.#session?.off('active', this.#follow);
    this.pump.close();
    this.udev?.close();
  }

  readonly #follow = (active: boolean): void => {
    if (active) this.resume();
    else this.suspend();
  };

  readonly #work = (): void => {
    const { manager, pump } = this;
    manager.queue.held = false;
    manager.queue.flush();
    const hasNews = pump.reader.acknowledge();
    // Read before the ring is, so that no time-out fires ahead of a frame that came before it.
    const { now } = this;
    pump.run(now);
    manager.timers.advanceTo(now);
    if (hasNews) this.readNews();
  };
}
