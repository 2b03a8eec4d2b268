import type { Log } from '../../core/log.js';
import { MS } from '../../core/timers.js';
import { Word } from '../../evdev/codes.js';
import { timeAt } from '../../evdev/raw-events.js';
import { addon, type Poll, type Reader } from '../../native/addon.js';
import { Backlog, type Stream } from './backlog.js';

/** About five seconds of an 8 kHz mouse. */
const RING_EVENTS = 2 ** 17;
const ROOM_FOR_MARKS = 4096;
const NOTICEABLE_LAG = 100 * MS;

export function monotonicNow(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e6 + Math.floor(nanoseconds / 1000);
}

/** The reader thread, as the event loop sees it. */
export class Pump {
  readonly reader: Reader = new (addon().reader.Reader)(RING_EVENTS);
  /** In µs: how long the oldest event of the latest batch had waited, and the most that any has. */
  lag = 0;
  maxLag = 0;
  kernelDrops = 0;
  ringOverflows = 0;
  private readonly backlog = new Backlog();
  private readonly words = new Int32Array((RING_EVENTS + ROOM_FOR_MARKS) * Word.PER_EVENT);
  private readonly streamOf = new Map<number, number>();
  private readonly poll: Poll;
  private latestStream = 0;
  private deadline = Infinity;

  constructor(
    private readonly log: Log,
    ready: () => void,
  ) {
    this.poll = new (addon().poll.Poll)(this.reader.fd(), ready);
  }

  start(fd: number, stream: Stream): void {
    this.reader.add(fd, ++this.latestStream);
    this.streamOf.set(fd, this.latestStream);
    this.backlog.set(this.latestStream, stream);
  }

  /** What has been read from it, and not yet handed out, is dropped. Returns whether the ring had overflowed for it. */
  stop(fd: number): boolean {
    this.backlog.set(this.streamOf.get(fd) ?? 0, undefined);
    return this.streamOf.delete(fd) && this.reader.remove(fd);
  }

  /** A device has lost events, and is about to be read afresh. */
  noteLoss(sysname: string, ringOverflowed: boolean): void {
    const cause = ringOverflowed
      ? `the event loop was blocked for ${Math.round(this.lag / MS)} ms, and the ring overflowed`
      : "the kernel's buffer overflowed";
    this[ringOverflowed ? 'ringOverflows' : 'kernelDrops']++;
    this.log.limited(
      'loss',
      monotonicNow(),
      ringOverflowed ? 'caller' : 'kernel',
      `${sysname} lost events: ${cause}; its state is read afresh`,
    );
  }

  /** Hands out all input up to `now`. */
  run(now: number): void {
    const count = this.reader.take(this.words);
    if (count === 0) return;
    this.lag = Math.max(0, now - timeAt(this.words, 0));
    this.maxLag = Math.max(this.maxLag, this.lag);
    if (this.lag > NOTICEABLE_LAG) {
      this.log.limited(
        'lag',
        now,
        'caller',
        `the event loop was blocked for ${Math.round(this.lag / MS)} ms, while input waited`,
      );
    }
    this.backlog.handOut(this.words, count * Word.PER_EVENT);
  }

  wakeAt(deadline: number): void {
    if (deadline !== this.deadline) {
      this.reader.setDeadline(deadline === Infinity ? 0 : Math.max(1, Math.ceil(deadline)));
    }
    this.deadline = deadline;
  }

  close(): void {
    this.poll.close();
    this.reader.close();
  }
}
