import { MS, type Timer } from '../../core/timers.js';
import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';

interface Notification {
  readonly object: ProtocolObject;
  /** In µs. */
  readonly timeout: number;
  /** False for an input idle notification, which ignores idle inhibitors. */
  readonly obeysInhibit: boolean;
  readonly timer: Timer;
  isIdle: boolean;
}

/** Implements ext_idle_notifier_v1: tells clients when a seat becomes idle, and when input resumes. */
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
  add(object: ProtocolObject, timeout: number, obeysInhibit: boolean): void {
    const timer = this.#context.input.createTimer((time) => this.#onTimeout(notification, time));
    const notification: Notification = { object, timeout: timeout * MS, obeysInhibit, timer, isIdle: false };
    this.#notifications.add(notification);
    this.#restart(notification, this.#context.now);
    object.onDestroy(() => {
      this.#notifications.delete(notification);
      timer.cancel();
    });
  }

  /**
   * This runs for every event, so it does not reset running timers. Instead, a timer checks the time of the
   * last activity when it fires.
   */
  recordActivity(time: number): void {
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
      if (notification.obeysInhibit && !notification.isIdle) this.#restart(notification, this.#context.now);
    }
  }

  close(): void {
    for (const { timer } of this.#notifications) timer.cancel();
    this.#notifications.clear();
  }

  #restart({ timer, timeout, obeysInhibit }: Notification, from: number): void {
    if (obeysInhibit && this.#isInhibited) timer.cancel();
    else timer.set(from + timeout);
  }

  #onTimeout(notification: Notification, time: number): void {
    if (time < this.#lastActivity + notification.timeout) {
      return this.#restart(notification, this.#lastActivity);
    }
    notification.isIdle = true;
    this.#context.input.callListener(() => notification.object.send('idled'));
  }
}
