// Simulated devices, for virtual backends and for replaying recordings.
import { clamp } from '../core/geometry.js';
import { Ev, Word } from '../evdev/codes.js';
import type { DeviceInfo, UdevProperties } from '../evdev/description.js';
import { KernelState, slotCountOf } from '../evdev/kernel-state.js';
import type { Quirks } from '../quirks/keys.js';
import type { Connection, DeviceNode, Receiver } from '../seat/device-node.js';
import { readModeLed } from './mode-leds.js';

const typeAt = (words: Int32Array, at: number): number => words[at + Word.TYPE_CODE] & 0xffff;
const codeAt = (words: Int32Array, at: number): number => words[at + Word.TYPE_CODE] >>> 16;

/**
 * Simulates the kernel's side of a device. It tracks the device's state even while the device is not open.
 */
export class VirtualHardware {
  /** The codes of the LEDs that are lit. */
  readonly leds = new Set<number>();
  readonly state: KernelState;
  readonly readers = new Map<Connection, Receiver>();
  grabbed = false;

  constructor(
    readonly info: DeviceInfo,
    readonly quirks: Quirks | undefined,
  ) {
    this.state = new KernelState(slotCountOf(info));
    for (const [code, axis] of Object.entries(info.axes)) {
      this.state.axes[Number(code)] = clamp(0, axis!.min, axis!.max);
    }
  }

  emit(words: Int32Array, start: number, end: number): void {
    for (let at = start; at < end; at += Word.PER_EVENT) {
      this.state.apply(typeAt(words, at), codeAt(words, at), words[at + Word.VALUE]);
    }
    // Iterate over a copy: a listener may reopen the device, and the new reader's state already includes this
    // frame.
    for (const receiver of [...this.readers.values()]) receiver.feed(words, start, end);
  }
}

/**
 * A device node for virtual hardware, which also serves as its open connection. Several nodes may share the
 * same hardware.
 */
export class VirtualNode implements DeviceNode, Connection {
  readonly info: DeviceInfo;
  readonly quirks: Quirks | undefined;
  readonly sysname: string;
  readonly node: string;
  readonly name: string;
  readonly udev: UdevProperties;

  constructor(readonly hardware: VirtualHardware) {
    ({ info: this.info, quirks: this.quirks } = hardware);
    ({ sysname: this.sysname, node: this.node, name: this.name, udev: this.udev } = this.info);
  }

  open(): Connection {
    return this;
  }

  listen(receiver: Receiver, state: KernelState): void {
    state.copyFrom(this.hardware.state);
    this.hardware.readers.set(this, receiver);
  }

  write(words: Int32Array): void {
    for (let at = 0; at < words.length; at += Word.PER_EVENT) {
      if (typeAt(words, at) !== Ev.LED) continue;
      if (words[at + Word.VALUE]) this.hardware.leds.add(codeAt(words, at));
      else this.hardware.leds.delete(codeAt(words, at));
    }
  }

  grab(grabbed: boolean): void {
    this.hardware.grabbed = grabbed;
  }

  readModeLed(group: number, mode: number): number | null {
    return readModeLed(this.info, group, mode);
  }

  close(): void {
    this.hardware.readers.delete(this);
    this.hardware.grabbed = false;
  }
}
