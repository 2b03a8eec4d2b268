import { MS, type Timer } from '../../core/timers.js';
import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';

interface Notification {
  readonly object: ProtocolObject;
  /** In µs. */
  readonly timeout: number;
  /** False for one that looks at input alone. */
  readonly heedsInhibit: boolean;
  readonly timer: Timer;
  isIdle: boolean;
}

/** Tells clients when a seat has had no input for a while, and when it has some again. */
export class IdleNotifier {
  readonly #notifications = new Set<Notification>();
  #lastActivity = -Infinity;
  readonly #context: SeatContext;
  #isInhibited: boolean;

  constructor(context: SeatContext, isInhibited: boolean) {
    this.#context = context;
    this.#isInhibited = isInhibited;
  }

  /** @param timeout In ms. */
  add(object: ProtocolObject, timeout: number, heedsInhibit: boolean): void {
    const timer = this.#context.input.createTimer((time) => this.#timedOut(notification, time));
    const notification: Notification = { object, timeout: timeout * MS, heedsInhibit, timer, isIdle: false };
    this.#notifications.add(notification);
    this.#restart(notification, this.#context.now);
    object.onDestroy(() => {
      this.#notifications.delete(notification);
      timer.cancel();
    });
  }

  /** This runs for every event, so it leaves running timers alone. They look at the time when they fire. */
  noteActivity(time: number): void {
    this.#lastActivity = time;
    for (const notification of this.#notifications) {
      if (!notification.isIdle) continue;
      notification.isIdle = false;
      notification.object.send('resumed');
      this.#restart(notification, time);
    }
  }

  setInhibited(isInhibited: boolean): void {
    if (isInhibited === this.#isInhibited) return;
    this.#isInhibited = isInhibited;
    for (const notification of this.#notifications) {
      if (notification.heedsInhibit && !notification.isIdle) this.#restart(notification, this.#context.now);
    }
  }

  close(): void {
    for (const { timer } of this.#notifications) timer.cancel();
    this.#notifications.clear();
  }

  #restart({ timer, timeout, heedsInhibit }: Notification, from: number): void {
    if (heedsInhibit && this.#isInhibited) timer.cancel();
    else timer.set(from + timeout);
  }

  #timedOut(notification: Notification, time: number): void {
    if (time < this.#lastActivity + notification.timeout) {
      return this.#restart(notification, this.#lastActivity);
    }
    notification.isIdle = true;
    this.#context.input.callListener(() => notification.object.send('idled'));
  }
}
