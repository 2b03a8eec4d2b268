import type { Device } from '../device/device.js';
import { Ev } from '../evdev/codes.js';
import { codeName, eventCode } from '../evdev/names.js';
import { RawEvents } from '../evdev/raw-events.js';
import { parseQuirkList } from '../quirks/parse-line.js';
import type { DeviceNode } from '../seat/device-node.js';
import { RememberedNodes } from '../sources/remembered-nodes.js';
import { VirtualClock } from '../sources/virtual-clock.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import { describeSpec, type VirtualDeviceSpec } from '../sources/virtual-spec.js';
import { Backend, type BackendOptions } from './backend.js';

export interface VirtualOptions extends BackendOptions {
  readonly clock?: VirtualClock;
}

/** The events of one frame by their evdev names: `{ REL_X: 3 }`, or pairs where a code comes more than once. */
export type FrameSpec =
  Readonly<Record<string, number>> | readonly (readonly [code: string, value: number])[];

/** The hardware's side of a made-up device. */
export interface VirtualDevice {
  /** The device as the backend has it now. Throws, with the reason, if it is left out, unplugged or suspended. */
  readonly device: Device;
  /** The names of the LEDs that are lit. */
  readonly leds: readonly string[];
  readonly grabbed: boolean;
  /** Sends one frame, at the clock's time. Its events are delivered before this returns. */
  send(frame: FrameSpec): void;
  unplug(): void;
  plug(): void;
}

/** Made-up devices on a clock that the caller moves: for tests, and for playing recordings. */
export class VirtualBackend extends Backend {
  readonly clock: VirtualClock;
  readonly #nodes = new RememberedNodes(this.manager);
  readonly #looksUpQuirks: boolean;
  readonly #unfollow: () => void;
  /** Input that a listener has sent waits until the frame in hand is done. */
  readonly #backlog: (() => void)[] = [];
  #created = 0;

  /** @internal */
  constructor(options: VirtualOptions = {}) {
    super(options);
    this.clock = options.clock ?? new VirtualClock();
    this.#looksUpQuirks = options.quirksDir !== undefined;
    const { timers } = this.manager;
    timers.now = this.clock.now;
    this.#unfollow = this.clock.follow((time) => this.#inTurn(() => timers.advanceTo(time)));
  }

  get now(): number {
    return this.clock.now;
  }

  /** Plugs in a new device. */
  addDevice(spec: VirtualDeviceSpec): VirtualDevice {
    const { manager } = this;
    const quirks = spec.quirks ?? (this.#looksUpQuirks ? undefined : []);
    const hardware = new VirtualHardware(
      describeSpec(spec, `event${this.#created}`),
      quirks &&
        parseQuirkList(quirks, (message) => {
          throw new RangeError(message);
        }),
    );
    const node = new VirtualNode(hardware);
    this.#created++;
    this.plug(node);
    return {
      get device() {
        const found = manager.devices.get(node)?.device;
        if (!found) {
          throw new Error(
            `${node.sysname} is not on a seat: ${manager.excluded.get(node)?.explanation ?? 'it is unplugged, or the backend is suspended'}`,
          );
        }
        return found;
      },
      get leds() {
        return [...hardware.leds].flatMap((code) => codeName(Ev.LED, code) ?? []);
      },
      get grabbed() {
        return hardware.grabbed;
      },
      send: (frame) => {
        const events = new RawEvents();
        for (const [name, value] of Array.isArray(frame)
          ? (frame as [string, number][])
          : Object.entries(frame as Record<string, number>)) {
          const { type, code } = eventCode(name);
          events.push(this.now, type, code, Math.round(value));
        }
        this.emitFrom(hardware, events.report(this.now).words, 0, events.length);
      },
      unplug: () => this.unplug(node),
      plug: () => this.plug(node),
    };
  }

  /** @internal */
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
    this.#inTurn(() => hardware.emit(words, start, end));
  }

  /** @internal Opens each device a second time, as libinput does when it is resumed without having been suspended. */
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
    this.#unfollow();
  }

  /** @internal */
  protected override rearm(): void {
    if (this.#backlog.length > 0) this.manager.dispatch(this.#workOff);
  }

  #inTurn(work: () => void): void {
    this.#backlog.push(work);
    if (!this.manager.busy) this.rearm();
  }

  readonly #workOff = (): void => {
    for (let work; (work = this.#backlog.shift()); this.manager.queue.flush()) work();
  };
}
