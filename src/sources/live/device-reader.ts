import type { Log } from '../../core/log.js';
import { MS } from '../../core/timers.js';
import { Word } from '../../evdev/codes.js';
import { timeAt } from '../../evdev/raw-events.js';
import { addon, Report, type Reader } from '../../native/addon.js';
import { FrameMerger, type Stream } from './frame-merger.js';

/** In µs, about 285 years. The addon rejects a later time, which a filter or a plugin may ask for. */
const LATEST_DEADLINE = 9e15;
/** A mouse's frame has three records, so the ring holds about five seconds of input at 8 kHz. */
const RING_RECORDS = 2 ** 17;
/** Must equal kMarkerReserve in native/addon/ring-reader.h. */
const MARKER_RESERVE = 4096;
const LAG_WARNING_THRESHOLD = 100 * MS;

/** Returns the time on CLOCK_MONOTONIC, the clock of the input events, in µs. */
export function monotonicNow(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e6 + Math.floor(nanoseconds / 1000);
}

/**
 * Reads all open devices through the addon's reader, and passes their frames to the receivers.
 *
 * A record is one `struct input_event`. A delivery is one call of the `ready` callback, with the records that
 * were read since the previous one.
 */
export class DeviceReader {
  /** In µs: how long the oldest record of the latest delivery had waited. `maxLag` is the maximum so far. */
  lag = 0;
  maxLag = 0;
  kernelDrops = 0;
  ringOverflows = 0;
  readonly #reader: Reader;
  readonly #merger = new FrameMerger();
  readonly #words = new Int32Array((RING_RECORDS + MARKER_RESERVE) * Word.PER_EVENT);
  readonly #report = new Float64Array(Report.LENGTH);
  readonly #streamIdsByFd = new Map<number, number>();
  #lastStreamId = 0;
  #deadline = Infinity;
  readonly #log: Log;
  readonly #batchInterval: number;

  /**
   * @param ready Called for each delivery. It must call `processRecords` exactly once.
   * @param batchInterval In µs.
   * @param dedicatedLoop Promises that the event loop blocks only after a call to `expectDelay`, so that slow
   *   devices do not need the reader thread.
   */
  constructor(log: Log, ready: () => void, batchInterval = 0, dedicatedLoop = false) {
    this.#log = log;
    this.#batchInterval = batchInterval;
    this.#reader = new (addon().reader.Reader)(
      this.#words,
      this.#report,
      batchInterval,
      ready,
      dedicatedLoop,
    );
  }

  /** The time of the latest delivery, in µs. The delivery includes all input from before this time. */
  get time(): number {
    return this.#report[Report.TIME];
  }

  /** Whether a watched descriptor was readable at the latest delivery. */
  get watchedFdReady(): boolean {
    return this.#report[Report.WATCHED_FD_READY] === 1;
  }

  /** A descriptor that is readable when there is work to do, or -1 after `close`. */
  get fd(): number {
    return this.#reader.fd();
  }

  start(fd: number, stream: Stream): void {
    const id = ++this.#lastStreamId;
    this.#reader.add(fd, id);
    this.#streamIdsByFd.set(fd, id);
    this.#merger.set(id, stream);
  }

  /**
   * Stops reading a descriptor, and discards its unprocessed records. Returns whether its stream had
   * overflowed the ring.
   */
  stop(fd: number): boolean {
    const id = this.#streamIdsByFd.get(fd);
    if (id === undefined) return false;
    this.#streamIdsByFd.delete(fd);
    this.#merger.set(id, undefined);
    return this.#reader.remove(fd);
  }

  /** Triggers a delivery, with `watchedFdReady` set, whenever the descriptor is readable. */
  watch(fd: number): void {
    this.#reader.watch(fd);
  }

  /** Makes a delivery now, without waiting for the loop or for the end of a batch. */
  dispatch(): void {
    this.#reader.dispatch();
  }

  /** Call this before an operation that may block the event loop. */
  expectDelay(): void {
    this.#reader.expectDelay();
  }

  /** Requests a delivery in the next iteration of the event loop. */
  wake(): void {
    this.#reader.wake();
  }

  /** Requests a delivery at a time in µs, replacing the previous request. Infinity cancels the request. */
  wakeAt(deadline: number): void {
    if (deadline === this.#deadline) return;
    this.#deadline = deadline;
    this.#reader.setDeadline(deadline > LATEST_DEADLINE ? 0 : Math.max(1, Math.ceil(deadline)));
  }

  /** From now on, keeps this `Progress` up to date. The caller must set `OUTPUT_END` after each delivery. */
  reportProgressTo(progress: Float64Array): void {
    this.#reader.reportProgressTo(progress);
  }

  /** Passes the records of the latest delivery to their receivers. */
  processRecords(): void {
    const records = this.#report[Report.RECORDS] | 0;
    if (records === 0) return;
    this.lag = Math.max(0, this.time - timeAt(this.#words, 0));
    if (this.lag > this.maxLag) this.maxLag = this.lag;
    if (this.lag > LAG_WARNING_THRESHOLD + this.#batchInterval) {
      this.#log.warnRateLimited('lag', this.time, 'caller', `${this.#describeLag()}, while input waited`);
    }
    this.#merger.feedReceivers(this.#words, records * Word.PER_EVENT);
  }

  /** Counts and logs that a device has lost events. The caller then resynchronises the device's state. */
  reportLostEvents(sysname: string, ringOverflowed: boolean): void {
    if (ringOverflowed) this.ringOverflows++;
    else this.kernelDrops++;
    const cause = ringOverflowed
      ? `${this.#describeLag()}, and the ring overflowed`
      : "the kernel's buffer overflowed";
    const message = `${sysname} lost events: ${cause}; its state is read again`;
    this.#log.warnRateLimited('loss', this.time, ringOverflowed ? 'caller' : 'kernel', message);
  }

  close(): void {
    this.#reader.close();
  }

  #describeLag(): string {
    return `the event loop was blocked for ${Math.round(this.lag / MS)} ms`;
  }
}
