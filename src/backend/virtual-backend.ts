import { VirtualClock } from '../sources/virtual-clock.js';
import { VirtualNode } from '../sources/virtual-node.js';
import { describeSpec, type VirtualDeviceSpec } from '../sources/virtual-spec.js';
import { Backend, type BackendOptions } from './backend.js';
import { VirtualDeviceSet, type VirtualDevice } from './virtual-device-set.js';

/** The options of `InputBackend.virtual`. */
export interface VirtualOptions extends BackendOptions {
  /** The clock for the events' timestamps. The default is a new clock that starts at 0. */
  readonly clock?: VirtualClock;
}

/** A backend for virtual devices, on a clock that the caller advances. Use it in tests. */
export class VirtualBackend extends Backend {
  /** Advance this clock to let time pass. */
  readonly clock: VirtualClock;
  /** @internal */
  readonly virtual: VirtualDeviceSet;
  readonly #unsubscribeFromClock: () => void;

  /** @internal */
  constructor(options: VirtualOptions = {}) {
    super(options);
    const { manager } = this;
    const { timers } = manager;
    this.clock = options.clock ?? new VirtualClock();
    this.virtual = new VirtualDeviceSet(this, {
      clock: this.clock,
      looksUpQuirks: options.quirksDir !== undefined,
      describe: (spec, index) => describeSpec(spec, `event${index}`),
      onQueued: () => this.onIdle(),
    });
    manager.onMove = (node) => this.virtual.nodes.remember(node);
    timers.now = this.clock.now;
    this.#unsubscribeFromClock = this.clock.follow((time) =>
      this.virtual.enqueue(() => timers.advanceTo(time)),
    );
    this.plugins.setFolders(options.pluginDirs ?? []);
  }

  /** The clock's current time, in µs. */
  get now(): number {
    return this.clock.now;
  }

  /** Plugs in a new device. While the backend is suspended, the device is added only on `resume`. */
  addDevice(spec: VirtualDeviceSpec): VirtualDevice {
    return this.virtual.add(spec);
  }

  /** @internal Opens each device a second time, as libinput does when it is resumed while running. */
  openAgain(): void {
    const { manager } = this;
    manager.perform(() =>
      this.virtual.nodes.nodes.forEach((node) =>
        manager.add(new VirtualNode((node as VirtualNode).hardware)),
      ),
    );
  }

  /** @internal */
  protected findDevices(): void {
    this.virtual.nodes.restore();
  }

  /** @internal */
  protected release(): void {
    this.#unsubscribeFromClock();
  }

  /** @internal */
  protected override onIdle(): void {
    if (this.virtual.hasQueued) this.manager.dispatch(this.virtual.runQueued);
  }
}
