import { readSync, writeSync } from 'node:fs';
import { Word } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { KernelState } from '../../evdev/kernel-state.js';
import { addon } from '../../native/addon.js';
import type { Connection, Receiver } from '../../seat/device-node.js';
import { readModeLed } from '../mode-leds.js';
import { readKernelState, setGrab } from './ioctls.js';
import type { Pump } from './pump.js';

const scratch = new Int32Array(1024 * Word.PER_EVENT);
/** More than any kernel buffer holds; a device that never stops talking must not hold up the loop. */
const MOST_DISCARDED_BATCHES = 64;

/** Errors here mean that the device has gone, which the reader finds out and reports. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (typeof (error as NodeJS.ErrnoException).code !== 'string') throw error;
  }
}

function discardInput(fd: number): void {
  for (let batch = 0; batch < MOST_DISCARDED_BATCHES; batch++) {
    if (readSync(fd, scratch) < scratch.byteLength) return;
  }
}

/** An open device node. */
export class LiveConnection implements Connection {
  #listening = false;
  #grabbed = false;
  readonly #fd: number;
  readonly #pump: Pump;
  readonly #ended: () => void;
  readonly #release: () => void;
  readonly #readFile: ((path: string) => string | null) | undefined;

  /**
   * @param ended Called when the device has been unplugged or revoked.
   * @param release Closes the descriptor.
   * @param readFile Reads an LED in sysfs.
   */
  constructor(
    readonly info: DeviceInfo,
    fd: number,
    pump: Pump,
    ended: () => void,
    release: () => void,
    readFile?: (path: string) => string | null,
  ) {
    this.#fd = fd;
    this.#pump = pump;
    this.#ended = ended;
    this.#release = release;
    this.#readFile = readFile;
  }

  listen(receiver: Receiver, state: KernelState): void {
    const fd = this.#fd;
    if (this.#listening) this.#pump.noteLoss(this.info.sysname, this.#pump.stop(fd));
    addon().files.makeNonBlocking(fd);
    attempt(() => discardInput(fd));
    attempt(() => readKernelState(fd, this.info, state));
    this.#pump.start(fd, { receiver, ended: this.#ended });
    this.#listening = true;
  }

  write(words: Int32Array): void {
    attempt(() => writeSync(this.#fd, words));
  }

  grab(grabbed: boolean): void {
    try {
      if (grabbed !== this.#grabbed) setGrab(this.#fd, grabbed);
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EBUSY';
      const reason = isTaken ? 'another program has grabbed it' : 'it is gone';
      // A device that is gone needs no letting go.
      if (grabbed) throw new Error(`cannot grab ${this.info.node}: ${reason}`, { cause: error });
    }
    this.#grabbed = grabbed;
  }

  readModeLed(group: number, mode: number): number | null {
    return readModeLed(this.info, group, mode, this.#readFile);
  }

  close(): void {
    // A session manager keeps its own descriptor for the file, and with it the grab.
    this.grab(false);
    this.#pump.stop(this.#fd);
    this.#release();
  }
}
