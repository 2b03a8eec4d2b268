import { EventEmitter } from 'eventemitter3';
import { addon, type NativeSeat, type Poll } from '../../native/addon.js';
import { messageOf } from '../../text/printable.js';

/** Thrown when a session cannot be opened. Its `cause` holds libseat's reason. */
export class SessionError extends Error {}

/** The events that a `Session` emits. */
export interface SessionEvents {
  /**
   * Emitted with false when the user switches to another session, and with true on return. Under seatd, the
   * switch happens only after the listeners have run.
   */
  active: (active: boolean) => void;
  /** The connection to seatd or logind was lost. The session is now inactive and permanently closed. */
  lost: (error: Error) => void;
}

/**
 * A connection to seatd or logind, through libseat. It opens devices for a compositor that does not run as
 * root. Pass it to a backend as the option `session`.
 */
export class Session extends EventEmitter<SessionEvents> {
  /** The seat's name, such as `seat0`. */
  readonly seat: string;
  #active = false;
  #seat: NativeSeat | null;
  readonly #poll: Poll;
  readonly #deviceIds = new Map<number, number>();

  /** Opens a session. Throws if libseat is not installed or no seat is available. */
  static open(): Session {
    const { Seat } = addon().session;
    try {
      return new Session(new Seat());
    } catch (error) {
      throw new SessionError(
        `cannot open a session (${messageOf(error)}); it needs libseat and either a running seatd or a logind session, and no compositor or other program may control that session already`,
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

  /** Whether the session is in the foreground, and may use its devices. */
  get active(): boolean {
    return this.#active;
  }

  /**
   * For a host with its own event loop: call `dispatch` when this descriptor is readable. It is -1 once the
   * session is closed.
   */
  get fd(): number {
    return this.#seat?.fd() ?? -1;
  }

  /** Reads pending messages from the session manager, and emits the resulting events. It never blocks. */
  dispatch(): void {
    let changes: boolean[];
    try {
      changes = this.#seat?.dispatch() ?? [];
    } catch (error) {
      return this.#handleDisconnect(error);
    }
    for (const active of changes) {
      try {
        this.#setActive(active);
      } finally {
        if (!active) this.#acknowledgeDisable();
      }
    }
  }

  /** Opens any device of the seat, including graphics cards, and returns its descriptor. */
  openDevice(path: string): number {
    const device = this.#call((seat) => seat.openDevice(path));
    if (!device) throw new Error('the session is closed');
    this.#deviceIds.set(device.fd, device.id);
    return device.fd;
  }

  /** Releases a device that was opened with `openDevice`, and closes its descriptor. */
  closeDevice(fd: number): void {
    const id = this.#deviceIds.get(fd);
    if (id === undefined) return;
    this.#deviceIds.delete(fd);
    this.#call((seat) => seat.closeDevice(id));
    addon().files.close(fd);
  }

  /** Requests a switch to another virtual terminal. Terminals are numbered from 1. */
  switchTo(terminal: number): void {
    this.#call((seat) => seat.switchTo(terminal));
  }

  /** Makes the session inactive and releases the seat. */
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

  #acknowledgeDisable(): void {
    try {
      this.#call((seat) => seat.disable());
    } catch {
      // The connection to the session manager is lost. The next dispatch reports that.
    }
  }

  #handleDisconnect(cause: unknown): void {
    try {
      this.close();
    } finally {
      this.emit('lost', new Error(`the session is lost: ${messageOf(cause)}`, { cause }));
    }
  }

  /**
   * Makes a request and schedules a dispatch. While libseat waits for the reply, it may read and queue other
   * messages, and its descriptor does not become readable for those.
   */
  #call<T>(request: (seat: NativeSeat) => T): T | undefined {
    if (!this.#seat) return undefined;
    setImmediate(() => this.dispatch());
    return request(this.#seat);
  }
}
