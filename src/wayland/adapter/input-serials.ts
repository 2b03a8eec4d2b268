import { MS } from '../../core/timers.js';

/** A client may be this many events behind when it makes a request. */
const MAX_SERIALS_PER_CLIENT = 256;

/** Remembers the serials of the latest input that a seat has sent to each client. */
export class InputSerials {
  /** The time in µs at which each serial was sent, oldest first. */
  readonly #timesByClient = new WeakMap<object, Map<number, number>>();

  add(serial: number, client: object, now: number): void {
    const times = this.#timesByClient.get(client) ?? new Map<number, number>();
    this.#timesByClient.set(client, times.set(serial, now));
    if (times.size > MAX_SERIALS_PER_CLIENT) times.delete(times.keys().next().value!);
  }

  /** Returns how many ms ago a serial was sent to a client, or undefined if that is not known. */
  ageOf(serial: number, client: object, now: number): number | undefined {
    const time = this.#timesByClient.get(client)?.get(serial);
    return time === undefined ? undefined : (now - time) / MS;
  }
}
