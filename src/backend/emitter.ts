import { EventEmitter } from 'eventemitter3';
import type {
  DeviceConfiguredEvent,
  EventOf,
  EventType,
  InputEvent,
  Notice,
  WheelClicksEvent,
} from '../device/events.js';

/** What a backend emits: each event under its type, and these. */
export type BackendEvents = { [Type in EventType]: (event: EventOf<Type>) => void } & {
  /** Every event, after the listeners for its type. */
  event: (event: InputEvent) => void;
  /** A device's options have changed. This is no input, so `event` and iterators do not get it. */
  'device-configured': (event: DeviceConfiguredEvent) => void;
  /** A wheel's whole clicks that came without fine steps. `event` and iterators do not get it. */
  'wheel-clicks': (event: WheelClicksEvent) => void;
  /** What a listener threw. Without a listener for this, it is thrown again once the events are out. */
  error: (error: unknown) => void;
  /** The backend has closed, and its last event is out. */
  close: () => void;
};

type Name = keyof BackendEvents;
type Listener<T extends Name> = EventEmitter.EventListener<BackendEvents, T>;
type Delivered = InputEvent | Notice;

/** These go only to the listeners of their own name. */
const NOTICES: Readonly<Record<Notice['type'], true>> = { 'device-configured': true, 'wheel-clicks': true };

interface Registration {
  readonly name: Name;
  readonly listener: (event?: Delivered) => void;
  readonly context: unknown;
  readonly once: boolean;
}

/**
 * An emitter on which a listener that throws cannot keep an event, a key release say, from the others.
 * `emit` stops at the first throw, and would take a fifth of a mouse frame's time, so this keeps its own
 * record of the listeners and calls them itself.
 */
export class IsolatingEmitter extends EventEmitter<BackendEvents> {
  #registrations: readonly Registration[] = [];
  /** Who gets each type of event. It is filled as events come, and emptied when the listeners change. */
  readonly #recipients = new Map<string, readonly Registration[]>();
  #lastType = '';
  #lastRecipients: readonly Registration[] = [];
  readonly #thrown: unknown[] = [];

  /** Adds a listener. `context` is its `this`, and is the backend unless given. */
  override on<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    super.on(name, listener, context);
    return this.#register(name, listener, context, false);
  }

  /** The same as `on`. */
  override addListener<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return this.on(name, listener, context);
  }

  /** Adds a listener for the next event only. */
  override once<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    super.once(name, listener, context);
    return this.#register(name, listener, context, true);
  }

  /** Removes the listeners of a name that match all that is given. */
  override removeListener<T extends Name>(
    name: T,
    listener?: Listener<T>,
    context?: unknown,
    once?: boolean,
  ): this {
    super.removeListener(name, listener, context, once);
    const matches = (known: Registration): boolean =>
      known.listener === listener && (!context || known.context === context) && (!once || known.once);
    return this.#forget((known) => known.name === name && (!listener || matches(known)));
  }

  /** The same as `removeListener`. */
  override off<T extends Name>(name: T, listener?: Listener<T>, context?: unknown, once?: boolean): this {
    return this.removeListener(name, listener, context, once);
  }

  /** Removes the listeners of one name, or of all. */
  override removeAllListeners(name?: Name): this {
    super.removeAllListeners(name);
    return this.#forget((known) => !name || known.name === name);
  }

  /** @internal Runs a host's code from inside the engine, as a listener is run. */
  callListener(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      this.#thrown.push(error);
    }
  }

  /** @internal */
  protected deliver(event: Delivered): void {
    const { type } = event;
    // Events come in runs of one type, which saves the look-up.
    if (type !== this.#lastType) {
      this.#lastRecipients = this.#recipients.get(type) ?? this.#listRecipients(type);
      this.#lastType = type;
    }
    this.#call(this.#lastRecipients, event);
  }

  /** @internal */
  protected announceClose(): void {
    this.#call(this.#registeredFor('close'));
  }

  /** @internal Reports what listeners have thrown since the last call. */
  protected reportThrown(): void {
    if (this.#thrown.length === 0) return;
    const unheard = this.#thrown.splice(0).filter((error) => !this.emit('error', error));
    if (unheard.length === 1) throw unheard[0];
    if (unheard.length > 1) throw new AggregateError(unheard, `${unheard.length} listeners threw`);
  }

  #call(recipients: readonly Registration[], event?: Delivered): void {
    for (let index = 0; index < recipients.length; index++) {
      const { name, listener, context, once } = recipients[index];
      if (once) this.removeListener(name, listener as Listener<Name>, undefined, true);
      try {
        listener.call(context, event);
      } catch (error) {
        this.#thrown.push(error);
      }
    }
  }

  #registeredFor(name: Name): Registration[] {
    return this.#registrations.filter((known) => known.name === name);
  }

  #listRecipients(type: Delivered['type']): readonly Registration[] {
    const recipients = this.#registeredFor(type);
    if (!(type in NOTICES)) recipients.push(...this.#registeredFor('event'));
    this.#recipients.set(type, recipients);
    return recipients;
  }

  #register(name: Name, listener: unknown, context: unknown, once: boolean): this {
    const added = { name, listener: listener as Registration['listener'], context: context || this, once };
    return this.#setRegistrations([...this.#registrations, added]);
  }

  #forget(unwanted: (known: Registration) => boolean): this {
    return this.#setRegistrations(this.#registrations.filter((known) => !unwanted(known)));
  }

  #setRegistrations(registrations: readonly Registration[]): this {
    this.#registrations = registrations;
    this.#recipients.clear();
    this.#lastType = '';
    return this;
  }
}
