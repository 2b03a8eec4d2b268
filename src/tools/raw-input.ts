import { Log } from '../core/log.js';
import { Ev, Syn, Word } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { KernelState, slotCountOf } from '../evdev/kernel-state.js';
import type { Connection } from '../seat/device-node.js';
import { LiveNode } from '../sources/live/live-node.js';
import { DeviceReader } from '../sources/live/device-reader.js';
import { openUdev, udevPropertiesOf } from '../sources/live/udev.js';
import { locateNode } from '../sources/sysfs.js';
import { WacomDatabase } from '../wacom/database.js';

/** Receives the events between `start` and `end` in `words`. `device` is an index into `RawInput.devices`. */
export type RawListener = (device: number, words: Int32Array, start: number, end: number) => void;

const DROPPED_WORD = Ev.SYN | (Syn.DROPPED << 16);

/**
 * Reads live devices' evdev events without the engine, so it also works for devices that the engine excludes.
 */
export class RawInput {
  readonly devices: readonly DeviceInfo[];
  readonly #connections: Connection[] = [];
  readonly #deviceReader: DeviceReader;
  #finish: (error?: unknown) => void = () => {};

  constructor(paths: readonly string[]) {
    const log = new Log(({ message }) => console.error(`evseat warning: ${message}`), 'warning');
    const udev = openUdev();
    this.#deviceReader = new DeviceReader(log, () => this.#drain());
    let present = paths.length;
    const host = {
      deviceReader: this.#deviceReader,
      log,
      access: {},
      tablets: new WacomDatabase(undefined, log),
      onEnd: (): void => {
        present--;
        if (present === 0) this.#finish();
      },
    };
    try {
      for (const { node, syspath } of paths.map(locateNode)) {
        this.#connections.push(
          new LiveNode({ node, syspath, udev: udevPropertiesOf(udev, syspath) }, host).open(),
        );
      }
    } catch (error) {
      this.close();
      throw error;
    } finally {
      udev?.close();
    }
    this.devices = this.#connections.map(({ info }) => info);
  }

  /**
   * Passes events to the listener until the signal is aborted or every device is removed. All input up to
   * that moment is delivered before the promise resolves.
   */
  async read(listener: RawListener, signal: AbortSignal | undefined, grab = false): Promise<void> {
    const stop = (): void => {
      this.#deviceReader.dispatch();
      this.#finish();
    };
    this.#connections.forEach((connection, device) => {
      const listen = (): void => connection.listen({ feed }, new KernelState(slotCountOf(connection.info)));
      const feed = (words: Int32Array, start: number, end: number): void => {
        listener(device, words, start, end);
        // After the ring buffer overflows, the stream delivers nothing until it is restarted.
        if (words[end - Word.PER_EVENT + Word.TYPE_CODE] === DROPPED_WORD) listen();
      };
      listen();
      connection.grab(grab);
    });
    try {
      await new Promise<void>((resolve, reject) => {
        this.#finish = (error) => (error === undefined ? resolve() : reject(error as Error));
        signal?.addEventListener('abort', stop);
        if (signal?.aborted) stop();
      });
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  close(): void {
    for (const connection of this.#connections.splice(0)) connection.close();
    this.#deviceReader.close();
  }

  #drain(): void {
    try {
      this.#deviceReader.processRecords();
    } catch (error) {
      this.#finish(error);
    }
  }
}
