import type { Device } from '../device/device.js';
import { Ev } from '../evdev/codes.js';
import { hasCode, type DeviceInfo } from '../evdev/description.js';
import { codeName, eventCode } from '../evdev/names.js';
import { RawEvents } from '../evdev/raw-events.js';
import type { Quirks } from '../quirks/keys.js';
import { parseQuirkList } from '../quirks/parse-line.js';
import type { DeviceNode } from '../seat/device-node.js';
import { RememberedNodes } from '../sources/remembered-nodes.js';
import type { VirtualClock } from '../sources/virtual-clock.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import type { VirtualDeviceSpec } from '../sources/virtual-spec.js';
import type { Backend } from './backend.js';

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
  /**
   * Sends one frame with the backend's current time. Its events are delivered before this returns, or, if a
   * listener calls this, after the current event. A code that the device lacks is dropped, with one warning
   * in the log. Input is lost while the device is unplugged or the backend is suspended or closed.
   */
  send(frame: FrameSpec): void;
  /** Removes the device from its seat, which ends all its presses and touches. */
  unplug(): void;
  /** Plugs the device in again. `device` is then a new object. */
  plug(): void;
}

/** What differs between the virtual devices of a virtual and a live backend. */
interface Host {
  /** Without this, a frame gets the time of its dispatch, so that it is never ahead of unread real input. */
  readonly clock?: VirtualClock;
  /** Whether the quirks files apply to a device whose spec has no `quirks`. */
  readonly looksUpQuirks: boolean;
  /** Converts the spec of the backend's `index`th virtual device. */
  describe(spec: VirtualDeviceSpec, index: number): DeviceInfo;
  /** Called when work has been queued and the engine is idle. It should call `runQueued` in a dispatch. */
  onQueued(): void;
}

/** A backend's virtual devices, and the input that they have sent but the engine has not yet processed. */
export class VirtualDeviceSet {
  readonly nodes: RememberedNodes;
  /** Input that a listener sends waits here until the current frame is finished. */
  readonly #queue: (() => void)[] = [];
  readonly #backend: Backend;
  readonly #host: Host;
  #created = 0;

  constructor(backend: Backend, host: Host) {
    this.#backend = backend;
    this.#host = host;
    this.nodes = new RememberedNodes(backend.manager);
  }

  get hasQueued(): boolean {
    return this.#queue.length > 0;
  }

  add(spec: VirtualDeviceSpec): VirtualDevice {
    const { manager } = this.#backend;
    const hardware = new VirtualHardware(this.#host.describe(spec, this.#created), this.#quirksOf(spec));
    const node = new VirtualNode(hardware);
    const warnedOf = new Set<string>();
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
      send: (frame) => this.#send(node, frame, warnedOf),
      unplug: () => this.#afterQueued(() => this.unplug(node)),
      plug: () => {
        this.#backend.assertOpen();
        this.#afterQueued(() => {
          if (!this.#backend.closed) this.plugOrWait(node);
        });
      },
    };
  }

  plugOrWait(node: VirtualNode): void {
    if (this.#backend.suspended) this.nodes.remember(node);
    else this.plug(node);
  }

  /** Adds the device even while suspended, as libinput does with a path. */
  plug(node: VirtualNode): void {
    this.#backend.assertOpen();
    this.#backend.manager.perform(() => this.nodes.add(node));
  }

  unplug(node: DeviceNode): void {
    this.#backend.manager.perform(() => this.nodes.remove(node));
  }

  emitFrom(hardware: VirtualHardware, words: Int32Array, start: number, end: number): void {
    this.enqueue(() => hardware.emit(words, start, end));
  }

  enqueue(work: () => void): void {
    if (this.#backend.closed) return;
    this.#queue.push(work);
    if (!this.#backend.manager.busy) this.#host.onQueued();
  }

  readonly runQueued = (): void => {
    for (let work = this.#queue.shift(); work; work = this.#queue.shift()) {
      work();
      this.#backend.manager.queue.flush();
    }
  };

  /** A listener that sends a frame and then unplugs the device must not lose that frame. */
  #afterQueued(change: () => void): void {
    if (this.hasQueued) this.enqueue(change);
    else change();
  }

  #send(node: VirtualNode, frame: FrameSpec, warnedOf: Set<string>): void {
    const { manager } = this.#backend;
    const pairs: [string, number][] = Array.isArray(frame) ? frame : Object.entries(frame);
    const events = pairs.map(([name, value]) => ({ name, ...eventCode(name), value: Math.round(value) }));
    for (const { name, type, code } of events) {
      if (type === Ev.SYN || hasCode(node.info, type, code) || warnedOf.has(name)) continue;
      // A quirk or a filter may have added the code.
      if (manager.devices.get(node)?.device.hasCode(name) !== false) continue;
      warnedOf.add(name);
      const list = type === Ev.ABS ? 'axes' : 'codes';
      const message = `${name} is dropped, because it is not in the ${list} of the virtual device's spec`;
      manager.log.forDevice(node.sysname).warning('caller', message);
    }
    const sentAt = this.#host.clock?.now;
    this.enqueue(() => {
      const time = sentAt ?? manager.now;
      const raw = new RawEvents();
      for (const { type, code, value } of events) raw.push(time, type, code, value);
      const { words } = raw.report(time);
      node.hardware.emit(words, 0, words.length);
    });
  }

  /** Returns undefined if the quirks files should decide. */
  #quirksOf(spec: VirtualDeviceSpec): Quirks | undefined {
    if (!spec.quirks && this.#host.looksUpQuirks) return undefined;
    return parseQuirkList(spec.quirks ?? [], (message) => {
      throw new RangeError(message);
    });
  }
}
