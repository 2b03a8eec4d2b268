import { EventEmitter } from 'eventemitter3';
import { addon, type NativeSeat, type Poll } from '../../native/addon.js';
import { messageOf } from '../../text/printable.js';

/** No session could be opened. The cause has libseat's reason. */
export class SessionError extends Error {}

/** The events of a Session. */
export interface SessionEvents {
  /** False when the user switches away, before seatd lets the switch happen, and true on return. */
  active: (active: boolean) => void;
  /** seatd, or the bus to logind, has gone. The session has become inactive, and is closed for good. */
  lost: (error: Error) => void;
}

/**
 * A seat from seatd or logind, which opens devices for a compositor that is not root. Give it to a backend
 * as `session`.
 */
export class Session extends EventEmitter<SessionEvents> {
  /** The seat's name, such as `seat0`. */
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
      throw new SessionError(
        `cannot open a session (${messageOf(error)}); it needs libseat, and seatd running or a logind session, and no compositor or other program may control that session already`,
        { cause: error },
      );
    }
  }

  private constructor(seat: NativeSeat) {
    super();
    this.#seat = seat;
    this.seat = seat.name();
    try {
      this.#poll = new (addon().poll.Poll)(seat.fd(), () => this.dispatch());
    } catch (error) {
      seat.close();
      throw error;
    }
    this.dispatch();
  }

  /** Whether the session is in front, and may use its devices. */
  get active(): boolean {
    return this.#active;
  }

  /** For a host with a loop of its own: call `dispatch` when this is readable. -1 once closed. */
  get fd(): number {
    return this.#seat?.fd() ?? -1;
  }

  /** Emits what the session manager has said so far. It never waits for news. */
  dispatch(): void {
    let changes: boolean[];
    try {
      changes = this.#seat?.dispatch() ?? [];
    } catch (error) {
      return this.#lose(error);
    }
    for (const active of changes) {
      try {
        this.#setActive(active);
      } finally {
        if (!active) this.#allowSwitch();
      }
    }
  }

  /** Opens any device that the seat owns, graphics cards too, and returns its descriptor. */
  openDevice(path: string): number {
    const device = this.#call((seat) => seat.openDevice(path));
    if (!device) throw new Error('the session is closed');
    this.#deviceIds.set(device.fd, device.id);
    return device.fd;
  }

  /** Gives back and closes a descriptor from `openDevice`. */
  closeDevice(fd: number): void {
    const id = this.#deviceIds.get(fd);
    if (id === undefined) return;
    this.#deviceIds.delete(fd);
    this.#call((seat) => seat.closeDevice(id));
    addon().files.close(fd);
  }

  /** Asks for another virtual terminal, counted from 1. */
  switchTo(terminal: number): void {
    this.#call((seat) => seat.switchTo(terminal));
  }

  /** Becomes inactive, and gives up the seat. */
  close(): void {
    try {
      this.#setActive(false);
    } finally {
      this.#poll.close();
      this.#seat?.close();
      this.#seat = null;
    }
  }

  #setActive(active: boolean): void {
    if (active === this.#active || !this.#seat) return;
    this.#active = active;
    this.emit('active', active);
  }

  #allowSwitch(): void {
    try {
      this.#call((seat) => seat.disable());
    } catch {
      // The session manager has gone, which the next dispatch reports.
    }
  }

  #lose(cause: unknown): void {
    try {
      this.close();
    } finally {
      this.emit('lost', new Error(`the session is lost: ${messageOf(cause)}`, { cause }));
    }
  }

  /** While libseat waits for an answer it may read news, of which its descriptor then says nothing. */
  #call<T>(request: (seat: NativeSeat) => T): T | undefined {
    if (!this.#seat) return undefined;
    setImmediate(() => this.dispatch());
    return request(this.#seat);
  }
}
