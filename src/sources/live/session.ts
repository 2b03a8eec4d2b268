import { EventEmitter } from 'eventemitter3';
import { addon, type NativeSeat, type Poll } from '../../native/addon.js';
import { messageOf } from '../../text/printable.js';

/**
 * A seat from seatd or logind, which opens devices for a compositor that is not root. Give it to a backend as `session`.
 * `active` is emitted with false when the user switches away, before the switch is allowed, and with true on return.
 */
export class Session extends EventEmitter<{ active: (active: boolean) => void }> {
  /** Such as `seat0`. */
  readonly seat: string;
  #active = false;
  #seat: NativeSeat | null;
  readonly #poll: Poll;
  readonly #deviceIds = new Map<number, number>();

  /** Throws if there is no libseat, or no seat to be had. */
  static open(): Session {
    const { Seat } = addon().session;
    try {
      return new Session(new Seat());
    } catch (error) {
      throw new Error(
        `cannot open a session (${messageOf(error)}); it needs libseat, and seatd running or a logind session`,
        { cause: error },
      );
    }
  }

  private constructor(seat: NativeSeat) {
    super();
    this.#seat = seat;
    this.seat = seat.name();
    this.#poll = new (addon().poll.Poll)(seat.fd(), () => this.dispatch());
    this.dispatch();
  }

  get active(): boolean {
    return this.#active;
  }

  /** For a host with a loop of its own: call `dispatch` when this is readable. */
  get fd(): number {
    return this.#seat?.fd() ?? -1;
  }

  dispatch(): void {
    let changes: boolean[] = [];
    try {
      changes = this.#seat?.dispatch() ?? [];
    } catch {
      // The session manager has gone, and the devices with it.
      this.close();
    }
    for (const active of changes) {
      try {
        this.#setActive(active);
      } finally {
        if (!active) this.#call((seat) => seat.disable());
      }
    }
  }

  /** Any device that the seat owns, graphics cards too. */
  openDevice(path: string): number {
    const { id, fd } = this.#call((seat) => seat.openDevice(path)) ?? {};
    if (id === undefined || fd === undefined) throw new Error('the session is closed');
    this.#deviceIds.set(fd, id);
    return fd;
  }

  closeDevice(fd: number): void {
    const id = this.#deviceIds.get(fd);
    if (id === undefined) return;
    this.#deviceIds.delete(fd);
    this.#call((seat) => seat.closeDevice(id));
    addon().files.close(fd);
  }

  /** Asks for another virtual terminal. */
  switchTo(terminal: number): void {
    this.#call((seat) => seat.switchTo(terminal));
  }

  close(): void {
    this.#setActive(false);
    this.#poll.close();
    this.#seat?.close();
    this.#seat = null;
  }

  #setActive(active: boolean): void {
    if (active === this.#active) return;
    this.#active = active;
    this.emit('active', active);
  }

  /** While libseat waits for an answer it may read news, of which its descriptor then says nothing. */
  #call<T>(request: (seat: NativeSeat) => T): T | undefined {
    if (!this.#seat) return undefined;
    setImmediate(() => this.dispatch());
    return request(this.#seat);
  }
}
