import type { Device } from '../device/device.js';
import { Ev } from '../evdev/codes.js';
import { codeName, eventCode } from '../evdev/names.js';
import { RawEvents } from '../evdev/raw-events.js';
import type { Quirks } from '../quirks/keys.js';
import { parseQuirkList } from '../quirks/parse-line.js';
import type { DeviceNode } from '../seat/device-node.js';
import { RememberedNodes } from '../sources/remembered-nodes.js';
import { VirtualClock } from '../sources/virtual-clock.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import { describeSpec, type VirtualDeviceSpec } from '../sources/virtual-spec.js';
import { Backend, type BackendOptions } from './backend.js';

/** The options of `InputBackend.virtual`. */
export interface VirtualOptions extends BackendOptions {
  /** The clock for the events' timestamps. The default is a new clock that starts at 0. */
  readonly clock?: VirtualClock;
}

/**
 * The events of one frame by their evdev names, such as `{ REL_X: 3 }`. Use a list of pairs if a code occurs
 * more than once.
 */
export type FrameSpec =
  Readonly<Record<string, number>> | readonly (readonly [code: string, value: number])[];

/** Controls a virtual device from the hardware's side. */
export interface VirtualDevice {
  /**
   * The current `Device`. Throws an error with the reason if the device is excluded, unplugged or suspended.
   */
  readonly device: Device;
  /** The names of the LEDs that are lit. */
  readonly leds: readonly string[];
  /** Whether the backend has grabbed the device. */
  readonly grabbed: boolean;
  /** Sends one frame with the clock's current time. Its events are delivered before this returns. */
  send(frame: FrameSpec): void;
  /** Removes the device from its seat, which ends all its presses and touches. */
  unplug(): void;
  /** Plugs the device in again. `device` is then a new object. */
  plug(): void;
}

function wordsOf(frame: FrameSpec, time: number): Int32Array {
  const pairs: [string, number][] = Array.isArray(frame) ? frame : Object.entries(frame);
  const events = new RawEvents();
  for (const [name, value] of pairs) {
    const { type, code } = eventCode(name);
    events.push(time, type, code, Math.round(value));
  }
  return events.report(time).words;
}

/** A backend for virtual devices, on a clock that the caller advances. Use it in tests. */
export class VirtualBackend extends Backend {
  /** Advance this clock to let time pass. */
  readonly clock: VirtualClock;
  readonly #nodes = new RememberedNodes(this.manager);
  readonly #looksUpQuirks: boolean;
  readonly #unsubscribeFromClock: () => void;
  /** Input that a listener sends waits here until the current frame is finished. */
  readonly #queuedWork: (() => void)[] = [];
  #created = 0;

  /** @internal */
  constructor(options: VirtualOptions = {}) {
    super(options);
    this.clock = options.clock ?? new VirtualClock();
    this.#looksUpQuirks = options.quirksDir !== undefined;
    const { timers } = this.manager;
    timers.now = this.clock.now;
    this.#unsubscribeFromClock = this.clock.follow((time) => this.#enqueue(() => timers.advanceTo(time)));
    this.plugins.setFolders(options.pluginDirs ?? []);
  }

  /** The clock's current time, in µs. */
  get now(): number {
    return this.clock.now;
  }

  /** Plugs in a new device. While the backend is suspended, the device is added only on `resume`. */
  addDevice(spec: VirtualDeviceSpec): VirtualDevice {
    const { manager } = this;
    const hardware = new VirtualHardware(describeSpec(spec, `event${this.#created}`), this.#quirksOf(spec));
    const node = new VirtualNode(hardware);
    this.#created++;
    this.plugOrWait(node);
    return {
      get device() {
        const found = manager.devices.get(node)?.device;
        if (found) return found;
        const reason =
          manager.excluded.get(node)?.explanation ?? 'it is unplugged, or the backend is suspended';
        throw new Error(`${node.sysname} is not on a seat: ${reason}`);
      },
      get leds() {
        return [...hardware.leds].flatMap((code) => codeName(Ev.LED, code) ?? []);
      },
      get grabbed() {
        return hardware.grabbed;
      },
      send: (frame) => {
        const words = wordsOf(frame, this.now);
        this.emitFrom(hardware, words, 0, words.length);
      },
      unplug: () => this.unplug(node),
      plug: () => this.plugOrWait(node),
    };
  }

  /** @internal */
  plugOrWait(node: VirtualNode): void {
    if (this.suspended) this.#nodes.remember(node);
    else this.plug(node);
  }

  /** @internal Adds the device even while suspended, as libinput does with a path. */
  plug(node: VirtualNode): void {
    this.assertOpen();
    this.manager.perform(() => this.#nodes.add(node));
  }

  /** @internal */
  unplug(node: DeviceNode): void {
    this.manager.perform(() => this.#nodes.remove(node));
  }

  /** @internal */
  emitFrom(hardware: VirtualHardware, words: Int32Array, start: number, end: number): void {
    this.#enqueue(() => hardware.emit(words, start, end));
  }

  /** @internal Opens each device a second time, as libinput does when it is resumed while running. */
  openAgain(): void {
    const { manager } = this;
    manager.perform(() =>
      this.#nodes.nodes.forEach((node) => manager.add(new VirtualNode((node as VirtualNode).hardware))),
    );
  }

  /** @internal */
  protected findDevices(): void {
    this.#nodes.restore();
  }

  /** @internal */
  protected release(): void {
    this.#unsubscribeFromClock();
  }

  /** @internal */
  protected override onIdle(): void {
    if (this.#queuedWork.length > 0) this.manager.dispatch(this.#runQueuedWork);
  }

  /** Returns undefined if the quirks files should decide. */
  #quirksOf(spec: VirtualDeviceSpec): Quirks | undefined {
    if (!spec.quirks && this.#looksUpQuirks) return undefined;
    return parseQuirkList(spec.quirks ?? [], (message) => {
      throw new RangeError(message);
    });
  }

  #enqueue(work: () => void): void {
    this.#queuedWork.push(work);
    if (!this.manager.busy) this.onIdle();
  }

  readonly #runQueuedWork = (): void => {
    for (let work = this.#queuedWork.shift(); work; work = this.#queuedWork.shift()) {
      work();
      this.manager.queue.flush();
    }
  };
}
