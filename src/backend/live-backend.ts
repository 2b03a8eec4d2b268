import { MS } from '../core/timers.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Udev } from '../native/addon.js';
import type { DeviceAccess } from '../sources/live/access.js';
import { LiveNode, type NodeContext, type DeviceLocation } from '../sources/live/live-node.js';
import { monotonicNow, DeviceReader } from '../sources/live/device-reader.js';
import type { Session } from '../sources/live/session.js';
import { openUdev } from '../sources/live/udev.js';
import { describeSpec, type VirtualDeviceSpec } from '../sources/virtual-spec.js';
import { Backend, type BackendOptions } from './backend.js';
import { VirtualDeviceSet, type VirtualDevice } from './virtual-device-set.js';

const MAX_BATCH_INTERVAL_MS = 1000;

/** The options of `InputBackend.path` and `InputBackend.udev`. */
export interface LiveOptions extends BackendOptions, DeviceAccess {
  /** Opens the devices through seatd or logind, and suspends the backend while the session is inactive. */
  readonly session?: Session;
  /**
   * In ms, from 0 (the default) to 1000. While frames keep arriving, their events are delivered together, at
   * most once in this interval, which saves CPU time. Each event keeps its own timestamp, and the first frame
   * after a pause is not delayed.
   */
  readonly batchInterval?: number;
  /** @internal Wraps each dispatch, whether the event loop or the host began it. It must call `work` once. */
  readonly aroundDispatch?: (work: () => void) => void;
  /** @internal Promises that nothing blocks the event loop, so slow devices do not need the reader thread. */
  readonly dedicatedLoop?: boolean;
}

/** Counters that show whether a live backend keeps up with its devices. They start when it is created. */
export interface Statistics {
  /** The number of frames processed. */
  readonly frames: number;
  /** How long input had been waiting at the last dispatch that found any, in µs. */
  readonly lag: number;
  /** The longest time that any input has waited, in µs. */
  readonly maxLag: number;
  /** How often the kernel's buffer has overflowed. */
  readonly kernelDrops: number;
  /** How often events were lost because the event loop was blocked until the ring buffer was full. */
  readonly ringOverflows: number;
}

/** Validates the option `batchInterval`, and converts it to µs. */
export function batchMicroseconds(interval: unknown = 0): number {
  if (typeof interval !== 'number' || !(interval >= 0 && interval <= MAX_BATCH_INTERVAL_MS)) {
    throw new RangeError(`the batch interval is a number of ms from 0 to ${MAX_BATCH_INTERVAL_MS}`);
  }
  return Math.round(interval * MS);
}

/**
 * The base class of the backends that read real devices. Events are delivered from Node's event loop,
 * starting with its next iteration.
 */
export abstract class LiveBackend extends Backend {
  /** @internal */
  readonly deviceReader: DeviceReader;
  /** @internal */
  protected readonly udev: Udev | null;
  /** @internal */
  protected readonly virtual: VirtualDeviceSet;
  readonly #nodeContext: NodeContext;
  readonly #session: Session | undefined;

  /** @internal */
  constructor(options: LiveOptions) {
    const interval = batchMicroseconds(options.batchInterval);
    super(options);
    const { manager } = this;
    const { session, aroundDispatch } = options;
    const work = (): void => manager.dispatch(this.#processInput);
    const ready = aroundDispatch ? () => aroundDispatch(work) : work;
    this.deviceReader = new DeviceReader(manager.log, ready, interval, options.dedicatedLoop);
    this.virtual = new VirtualDeviceSet(this, {
      looksUpQuirks: options.quirksDir !== undefined,
      describe: (spec, index) => this.describeVirtual(spec, index),
      onQueued: () => this.#processVirtualInput(),
    });
    this.udev = openUdev();
    const access: DeviceAccess = session
      ? { openDevice: (path) => session.openDevice(path), closeDevice: (fd) => session.closeDevice(fd) }
      : options;
    this.#nodeContext = {
      deviceReader: this.deviceReader,
      access,
      tablets: manager.tablets,
      log: manager.log,
      onEnd: (node) => manager.remove(node),
    };
    this.#session = session?.on('active', this.#onSessionActive).on('lost', this.#onSessionLost);
    // The first `device-added` events wait until the host has had a chance to add its listeners.
    manager.queue.held = true;
    this.plugins.setFolders(options.pluginDirs ?? []);
    this.deviceReader.wake();
  }

  /** The current time in µs on `CLOCK_MONOTONIC`, the clock of the events' timestamps. */
  get now(): number {
    return monotonicNow();
  }

  /**
   * For a host with its own event loop: call `dispatch` when this descriptor is readable. It is -1 after
   * `close`.
   */
  get fd(): number {
    return this.deviceReader.fd;
  }

  /** The current values of the counters. */
  get statistics(): Statistics {
    const { lag, maxLag, kernelDrops, ringOverflows } = this.deviceReader;
    return { frames: this.manager.frames, lag, maxLag, kernelDrops, ringOverflows };
  }

  /** Delivers all pending events. It never blocks, and does nothing when called from a listener. */
  dispatch(): void {
    if (!this.closed && !this.manager.busy) this.deviceReader.dispatch();
  }

  /**
   * Adds a device whose input comes from the program, such as an on-screen keyboard or a remote desktop's
   * mouse. It joins a seat like a real device: the one that `WL_SEAT` in the spec's `udev` names, or else
   * `default`. Only this backend sees it, and it needs no privileges. As with a uinput device, its buttons
   * are not debounced. `suspend` removes it, which releases all that it holds, and `resume` adds it again.
   */
  addDevice(spec: VirtualDeviceSpec): VirtualDevice {
    return this.virtual.add(spec);
  }

  /** @internal The name differs from every kernel device's, but still matches `/dev/input/event*`. */
  protected describeVirtual(spec: VirtualDeviceSpec, index: number): DeviceInfo {
    return { ...describeSpec(spec, `event-virtual${index}`), virtual: true };
  }

  /** @internal */
  protected findDevices(): void {
    this.findRealDevices();
    this.virtual.nodes.restore();
  }

  /** @internal */
  protected abstract findRealDevices(): void;

  /** @internal Call once the subclass is ready. */
  protected start(): void {
    if (this.#session?.active === false) this.suspend();
    else this.manager.perform(() => this.findDevices());
  }

  /** @internal */
  protected nodeAt(location: DeviceLocation): LiveNode {
    return new LiveNode(location, this.#nodeContext);
  }

  /** @internal Called when a hot-plug descriptor is readable. */
  protected readDeviceChanges(): void {}

  /** @internal */
  protected override onIdle(): void {
    this.deviceReader.wakeAt(this.manager.timers.nextDeadline());
    if (this.virtual.hasQueued) this.#processVirtualInput();
  }

  /** @internal */
  protected release(): void {
    this.#session?.off('active', this.#onSessionActive).off('lost', this.#onSessionLost);
    this.deviceReader.close();
    this.udev?.close();
  }

  /** Real input that is waiting is older, so it is processed first. */
  #processVirtualInput(): void {
    const { manager } = this;
    if (!manager.queue.held) return this.deviceReader.dispatch();
    // A full dispatch would deliver the first `device-added` events before the host has added its listeners.
    manager.dispatch(() => {
      manager.timers.advanceTo(this.now);
      this.virtual.runQueued();
    });
  }

  readonly #onSessionActive = (active: boolean): void => {
    if (active) this.resume();
    else this.suspend();
  };

  readonly #onSessionLost = ({ message }: Error): void => {
    this.manager.log.error('kernel', `${message}; all devices are released`);
  };

  readonly #processInput = (): void => {
    const { manager, deviceReader } = this;
    manager.queue.held = false;
    manager.queue.flush();
    deviceReader.processRecords();
    manager.timers.advanceTo(deviceReader.time);
    if (deviceReader.watchedFdReady) this.readDeviceChanges();
    this.virtual.runQueued();
  };
}
