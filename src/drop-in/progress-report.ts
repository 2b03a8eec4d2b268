// Tells the library how far the engine process is with its input. See native/libinput/engine_progress.h.
import { addon, Progress } from '../native/addon.js';
import type { DeviceReader } from '../sources/live/device-reader.js';
import type { Channel } from './channel.js';

export class ProgressReport {
  readonly #channel: Channel;
  readonly #shared: Float64Array;
  /** Nothing is reported for a recording, whose input is not the kernel's and may wait for the host. */
  #hasReader = false;

  /** @param fd The library's shared memory, if it could create any. It is closed. */
  constructor(channel: Channel, fd: number | undefined) {
    this.#channel = channel;
    this.#shared = new Float64Array(Progress.LENGTH);
    if (fd === undefined) return;
    this.#shared = new Float64Array(addon().files.map(fd, this.#shared.byteLength));
    addon().files.close(fd);
  }

  /** Lets the reader report the input that it has read, and the next timer. */
  attach(reader: DeviceReader): void {
    this.#hasReader = true;
    reader.reportProgressTo(this.#shared);
  }

  /**
   * Call when a delivery's records have been written, and before they are sent. Sending wakes the host, which
   * would otherwise find the delivery unfinished, and spend a round trip on it.
   */
  finishDelivery(): void {
    if (!this.#hasReader) return;
    this.#channel.stampInput();
    this.#shared[Progress.OUTPUT_END] = this.#channel.writtenBytes;
  }
}
