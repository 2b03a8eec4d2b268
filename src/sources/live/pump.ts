import type { Log } from '../../core/log.js';
import { MS } from '../../core/timers.js';
import { Word } from '../../evdev/codes.js';
import { timeAt } from '../../evdev/raw-events.js';
import { addon, Report, type Reader } from '../../native/addon.js';
import { Backlog, type Stream } from './backlog.js';

/** A mouse's frame is three records, so this is about five seconds of one at 8 kHz. */
const RING_RECORDS = 2 ** 17;
/** As in native/addon/drain.h. */
const ROOM_FOR_MARKS = 4096;
const NOTICEABLE_LAG = 100 * MS;

/** The time on the clock of the kernel's events, in µs. */
export function monotonicNow(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e6 + Math.floor(nanoseconds / 1000);
}

/** Brings the records of open devices from the addon's reader to their receivers. */
export class Pump {
  /** In µs: how long the oldest record of the latest delivery had waited, and the most that any has. */
  lag = 0;
  maxLag = 0;
  kernelDrops = 0;
  ringOverflows = 0;
  readonly #reader: Reader;
  readonly #backlog = new Backlog();
  readonly #words = new Int32Array((RING_RECORDS + ROOM_FOR_MARKS) * Word.PER_EVENT);
  readonly #report = new Float64Array(Report.LENGTH);
  readonly #streamOf = new Map<number, number>();
  #latestStream = 0;
  #deadline = Infinity;
  readonly #log: Log;
  readonly #batchInterval: number;

  /**
   * @param ready Called for each delivery. It must call `handOut`, once.
   * @param batchInterval In µs.
   * @param promptLoop The loop blocks only after `expectDelay`, so slow devices need no reader thread.
   */
  constructor(log: Log, ready: () => void, batchInterval = 0, promptLoop = false) {
    this.#log = log;
    this.#batchInterval = batchInterval;
    this.#reader = new (addon().reader.Reader)(this.#words, this.#report, batchInterval, ready, promptLoop);
  }

  /** The time of the latest delivery, in µs. It holds all input from before then. */
  get time(): number {
    return this.#report[Report.TIME];
  }

  /** Whether a watched descriptor was readable at the latest delivery. */
  get hasNews(): boolean {
    return this.#report[Report.NEWS] === 1;
  }

  /** Readable when there is work; -1 once closed. */
  get fd(): number {
    return this.#reader.fd();
  }

  start(fd: number, stream: Stream): void {
    const id = ++this.#latestStream;
    this.#reader.add(fd, id);
    this.#streamOf.set(fd, id);
    this.#backlog.set(id, stream);
  }

  /** Drops what has been read and not yet handed out. Returns whether the ring had overflowed for it. */
  stop(fd: number): boolean {
    const id = this.#streamOf.get(fd);
    if (id === undefined) return false;
    this.#streamOf.delete(fd);
    this.#backlog.set(id, undefined);
    return this.#reader.remove(fd);
  }

  /** Makes a delivery, with `hasNews`, whenever the descriptor is readable. */
  watch(fd: number): void {
    this.#reader.watch(fd);
  }

  /** Makes a delivery now, without waiting for the loop or for the end of a batch. */
  dispatch(): void {
    this.#reader.dispatch();
  }

  /** The loop is about to block for some time. */
  expectDelay(): void {
    this.#reader.expectDelay();
  }

  /** Makes a delivery in the loop's next turn. */
  wake(): void {
    this.#reader.wake();
  }

  /** Makes a delivery at a time in µs, in place of the one that was asked for before. Infinity for none. */
  wakeAt(deadline: number): void {
    if (deadline === this.#deadline) return;
    this.#deadline = deadline;
    this.#reader.setDeadline(deadline === Infinity ? 0 : Math.max(1, Math.ceil(deadline)));
  }

  /** Gives the records of the latest delivery to their receivers. */
  handOut(): void {
    const records = this.#report[Report.RECORDS] | 0;
    if (records === 0) return;
    this.lag = Math.max(0, this.time - timeAt(this.#words, 0));
    if (this.lag > this.maxLag) this.maxLag = this.lag;
    if (this.lag > NOTICEABLE_LAG + this.#batchInterval) {
      this.#log.limited('lag', this.time, 'caller', `${this.#blockage()}, while input waited`);
    }
    this.#backlog.handOut(this.#words, records * Word.PER_EVENT);
  }

  /** A device has lost events, and is about to be read afresh. */
  noteLoss(sysname: string, ringOverflowed: boolean): void {
    if (ringOverflowed) this.ringOverflows++;
    else this.kernelDrops++;
    const cause = ringOverflowed
      ? `${this.#blockage()}, and the ring overflowed`
      : "the kernel's buffer overflowed";
    const message = `${sysname} lost events: ${cause}; its state is read afresh`;
    this.#log.limited('loss', this.time, ringOverflowed ? 'caller' : 'kernel', message);
  }

  close(): void {
    this.#reader.close();
  }

  #blockage(): string {
    return `the event loop was blocked for ${Math.round(this.lag / MS)} ms`;
  }
}
