import { readSync, writeSync } from 'node:fs';
import { Word } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { KernelState } from '../../evdev/kernel-state.js';
import { addon } from '../../native/addon.js';
import type { Connection, Receiver } from '../../seat/device-node.js';
import { readModeLed } from '../mode-leds.js';
import { readKernelState, setGrab } from './ioctls.js';
import type { DeviceReader } from './device-reader.js';

const scratch = new Int32Array(1024 * Word.PER_EVENT);
/**
 * Enough to empty any kernel buffer. The limit stops a device that sends continuously from blocking the loop.
 */
const MAX_DISCARD_READS = 64;

/** A system error here means that the device was removed, which the reader detects and reports by itself. */
function ignoreSystemErrors(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (typeof (error as NodeJS.ErrnoException).code !== 'string') throw error;
  }
}

function discardInput(fd: number): void {
  for (let batch = 0; batch < MAX_DISCARD_READS; batch++) {
    if (readSync(fd, scratch) < scratch.byteLength) return;
  }
}

/** An open evdev device node: starts and stops reading it, writes LEDs and grabs it. */
export class LiveConnection implements Connection {
  #listening = false;
  #grabbed = false;
  readonly #fd: number;
  readonly #reader: DeviceReader;
  readonly #onEnd: () => void;
  readonly #release: () => void;
  readonly #readFile: ((path: string) => string | null) | undefined;

  /**
   * @param onEnd Called when the device has been unplugged or revoked.
   * @param release Closes the descriptor.
   * @param readFile Reads an LED's file in sysfs.
   */
  constructor(
    readonly info: DeviceInfo,
    fd: number,
    reader: DeviceReader,
    onEnd: () => void,
    release: () => void,
    readFile?: (path: string) => string | null,
  ) {
    this.#fd = fd;
    this.#reader = reader;
    this.#onEnd = onEnd;
    this.#release = release;
    this.#readFile = readFile;
  }

  listen(receiver: Receiver, state: KernelState): void {
    const fd = this.#fd;
    if (this.#listening) this.#reader.reportLostEvents(this.info.sysname, this.#reader.stop(fd));
    addon().files.makeNonBlocking(fd);
    ignoreSystemErrors(() => discardInput(fd));
    ignoreSystemErrors(() => readKernelState(fd, this.info, state));
    this.#reader.start(fd, { receiver, onEnd: this.#onEnd });
    this.#listening = true;
  }

  write(words: Int32Array): void {
    ignoreSystemErrors(() => writeSync(this.#fd, words));
  }

  grab(grabbed: boolean): void {
    try {
      if (grabbed !== this.#grabbed) setGrab(this.#fd, grabbed);
    } catch (error) {
      const isBusy = (error as NodeJS.ErrnoException).code === 'EBUSY';
      const reason = isBusy ? 'another program has grabbed it' : 'it has been removed';
      // A failure to ungrab is ignored, because it means that the device was removed.
      if (grabbed) throw new Error(`cannot grab ${this.info.node}: ${reason}`, { cause: error });
    }
    this.#grabbed = grabbed;
  }

  readModeLed(group: number, mode: number): number | null {
    return readModeLed(this.info, group, mode, this.#readFile);
  }

  close(): void {
    // Ungrab explicitly: a session manager keeps a duplicate of the descriptor, which would keep the grab.
    this.grab(false);
    this.#reader.stop(this.#fd);
    this.#release();
  }
}
