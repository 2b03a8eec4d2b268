import type { EventEmitter } from 'eventemitter3';
import type {
  DeviceConfiguredEvent,
  EventOf,
  EventType,
  InputEvent,
  Notice,
  WheelClicksEvent,
} from '../device/events.js';

/** The listeners that a backend accepts: one for each type of input event, and those below. */
export type BackendEvents = { [Type in EventType]: (event: EventOf<Type>) => void } & {
  /** Receives every input event, after the listeners for its type. */
  event: (event: InputEvent) => void;
  /** A device's options have changed. This is not input, so `event` and iterators do not receive it. */
  'device-configured': (event: DeviceConfiguredEvent) => void;
  /** A wheel has clicked without high-resolution steps. `event` and iterators do not receive this. */
  'wheel-clicks': (event: WheelClicksEvent) => void;
  /** A listener has thrown. If nothing listens for this, the error is rethrown after the last event. */
  error: (error: unknown) => void;
  /** The backend has closed, and has delivered its last event. */
  close: () => void;
};

/** A listener for the events of one name. */
export type BackendListener<Name extends keyof BackendEvents> = EventEmitter.EventListener<
  BackendEvents,
  Name
>;

type QueuedEvent = InputEvent | Notice;

/** These go only to the listeners for their own type, and not to those for `event`. */
const NOTICES: Readonly<Record<Notice['type'], true>> = { 'device-configured': true, 'wheel-clicks': true };

interface Registration {
  readonly name: keyof BackendEvents;
  readonly listener: (...args: unknown[]) => void;
  readonly context: unknown;
  readonly once: boolean;
}

/**
 * The event emitter of a backend. It has the methods of eventemitter3, but a listener that throws does not
 * stop the delivery: the other listeners still receive the event, which may be a key release.
 */
export class BackendEmitter implements EventEmitter<BackendEvents> {
  /** Oldest first. The array is replaced on each change, because a listener may add or remove listeners. */
  #registrations: readonly Registration[] = [];
  /** A cache of the listeners that receive each type of event. It is cleared when the listeners change. */
  readonly #recipients = new Map<string, readonly Registration[]>();
  /** The cache entry that was used last. Events come in runs of one type, so this saves most look-ups. */
  #lastType = '';
  #lastRecipients: readonly Registration[] = [];
  readonly #errors: unknown[] = [];

  /** Adds a listener. `context` becomes its `this`; the default is the backend. */
  on<Name extends keyof BackendEvents>(name: Name, listener: BackendListener<Name>, context?: unknown): this {
    return this.#add(name, listener, context, false);
  }

  /** The same as `on`. */
  addListener<Name extends keyof BackendEvents>(
    name: Name,
    listener: BackendListener<Name>,
    context?: unknown,
  ): this {
    return this.on(name, listener, context);
  }

  /** Adds a listener for the next event only. */
  once<Name extends keyof BackendEvents>(
    name: Name,
    listener: BackendListener<Name>,
    context?: unknown,
  ): this {
    return this.#add(name, listener, context, true);
  }

  /** Removes the listeners for `name` that match all of the other arguments that are given. */
  removeListener<Name extends keyof BackendEvents>(
    name: Name,
    listener?: BackendListener<Name>,
    context?: unknown,
    once?: boolean,
  ): this {
    const matches = (known: Registration): boolean =>
      known.listener === listener && (!context || known.context === context) && (!once || known.once);
    return this.#removeWhere((known) => known.name === name && (!listener || matches(known)));
  }

  /** The same as `removeListener`. */
  off<Name extends keyof BackendEvents>(
    name: Name,
    listener?: BackendListener<Name>,
    context?: unknown,
    once?: boolean,
  ): this {
    return this.removeListener(name, listener, context, once);
  }

  /** Removes the listeners for `name`, or all listeners if no name is given. */
  removeAllListeners(name?: keyof BackendEvents): this {
    return this.#removeWhere((known) => !name || known.name === name);
  }

  /** Returns the names that have a listener. */
  eventNames(): (keyof BackendEvents)[] {
    return [...new Set(this.#registrations.map(({ name }) => name))];
  }

  /** Returns the listeners for `name`, oldest first. */
  listeners<Name extends keyof BackendEvents>(name: Name): BackendListener<Name>[] {
    return this.#registeredFor(name).map(({ listener }) => listener as BackendListener<Name>);
  }

  /** Returns the number of listeners for `name`. */
  listenerCount(name: keyof BackendEvents): number {
    return this.#registeredFor(name).length;
  }

  /**
   * Calls the listeners for `name`, and returns whether there were any. Unlike the delivery of input, it
   * stops at a listener that throws, and the caller gets the error.
   */
  emit<Name extends keyof BackendEvents>(name: Name, ...args: Parameters<BackendListener<Name>>): boolean {
    const recipients = this.#registeredFor(name);
    for (const registration of recipients) {
      if (registration.once) this.#removeOnce(registration);
      registration.listener.apply(registration.context, args);
    }
    return recipients.length > 0;
  }

  /** @internal Calls the host's code from inside the engine. An error is reported like that of a listener. */
  callListener(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      this.#errors.push(error);
    }
  }

  /** @internal */
  protected deliver(event: QueuedEvent): void {
    const { type } = event;
    if (type !== this.#lastType) {
      this.#lastRecipients = this.#recipients.get(type) ?? this.#findRecipients(type);
      this.#lastType = type;
    }
    this.#callEach(this.#lastRecipients, event);
  }

  /** @internal */
  protected deliverClose(): void {
    this.#callEach(this.#registeredFor('close'));
  }

  /** @internal Emits or rethrows the errors that listeners have thrown since the last call. */
  protected reportListenerErrors(): void {
    if (this.#errors.length === 0) return;
    const unhandled = this.#errors.splice(0).filter((error) => !this.emit('error', error));
    if (unhandled.length === 1) throw unhandled[0];
    if (unhandled.length > 1) throw new AggregateError(unhandled, `${unhandled.length} listeners threw`);
  }

  #callEach(recipients: readonly Registration[], event?: QueuedEvent): void {
    for (let index = 0; index < recipients.length; index++) {
      const registration = recipients[index];
      if (registration.once) this.#removeOnce(registration);
      try {
        registration.listener.call(registration.context, event);
      } catch (error) {
        this.#errors.push(error);
      }
    }
  }

  #registeredFor(name: keyof BackendEvents): Registration[] {
    return this.#registrations.filter((known) => known.name === name);
  }

  #findRecipients(type: QueuedEvent['type']): readonly Registration[] {
    const recipients = this.#registeredFor(type);
    if (!(type in NOTICES)) recipients.push(...this.#registeredFor('event'));
    this.#recipients.set(type, recipients);
    return recipients;
  }

  #add(name: keyof BackendEvents, listener: unknown, context: unknown, once: boolean): this {
    if (typeof listener !== 'function') throw new TypeError('The listener must be a function');
    const added = { name, listener: listener as Registration['listener'], context: context || this, once };
    return this.#setRegistrations([...this.#registrations, added]);
  }

  /** As in eventemitter3, this removes every `once` registration of the function for that name. */
  #removeOnce({ name, listener }: Registration): void {
    this.removeListener(name, listener, undefined, true);
  }

  #removeWhere(unwanted: (known: Registration) => boolean): this {
    return this.#setRegistrations(this.#registrations.filter((known) => !unwanted(known)));
  }

  #setRegistrations(registrations: readonly Registration[]): this {
    this.#registrations = registrations;
    this.#recipients.clear();
    this.#lastType = '';
    return this;
  }
}
