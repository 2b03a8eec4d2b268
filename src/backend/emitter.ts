import { EventEmitter } from 'eventemitter3';
import type { EventOf, EventType, InputEvent } from '../device/events.js';

export type BackendEvents = { [Type in EventType]: (event: EventOf<Type>) => void } & {
  /** Every event, after the listeners for its type. */
  event: (event: InputEvent) => void;
  /** What a listener threw. Without a listener for this, it is thrown again once the events are out. */
  error: (error: unknown) => void;
  close: () => void;
};

type Name = keyof BackendEvents;
type Listener<T extends Name> = EventEmitter.EventListener<BackendEvents, T>;

/** How eventemitter3 keeps a listener. */
interface Registration {
  readonly fn: (event?: InputEvent) => void;
  readonly context: unknown;
  readonly once: boolean;
}

interface Recipient extends Registration {
  readonly name: Name;
}

/**
 * An emitter on which a listener that throws cannot keep an event, a key release say, from the others. It calls the
 * listeners itself, from lists that it keeps ready: `emit` can do neither, and would take a fifth of a mouse frame's time.
 */
export class IsolatingEmitter extends EventEmitter<BackendEvents> {
  readonly #recipients = new Map<string, readonly Recipient[]>();
  readonly #thrown: unknown[] = [];
  #lastType = '';
  #lastRecipients: readonly Recipient[] = [];

  override on<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return super.on(name, listener, context).#forgetLists();
  }

  override addListener<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return this.on(name, listener, context);
  }

  override once<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return super.once(name, listener, context).#forgetLists();
  }

  override removeListener<T extends Name>(
    name: T,
    listener?: Listener<T>,
    context?: unknown,
    once?: boolean,
  ): this {
    return super.removeListener(name, listener, context, once).#forgetLists();
  }

  override off<T extends Name>(name: T, listener?: Listener<T>, context?: unknown, once?: boolean): this {
    return this.removeListener(name, listener, context, once);
  }

  override removeAllListeners(name?: Name): this {
    return super.removeAllListeners(name).#forgetLists();
  }

  /** @internal Runs a host's code from inside the engine, as a listener is run. */
  callListener(listener: () => void): void {
    this.#call([{ name: 'close', fn: listener, context: undefined, once: false }]);
  }

  /** @internal */
  protected deliver(event: InputEvent): void {
    const { type } = event;
    // Events come in runs of one type.
    if (type !== this.#lastType) {
      this.#lastRecipients = this.#recipients.get(type) ?? this.#listFor(type);
      this.#lastType = type;
    }
    this.#call(this.#lastRecipients, event);
  }

  /** @internal */
  protected announceClose(): void {
    this.#call(this.#registered('close'));
  }

  /** @internal Reports what listeners have thrown since the last call. */
  protected reportThrown(): void {
    if (this.#thrown.length === 0) return;
    const unheard = this.#thrown.splice(0).filter((error) => !this.emit('error', error));
    if (unheard.length > 0) {
      throw unheard.length === 1
        ? unheard[0]
        : new AggregateError(unheard, `${unheard.length} listeners threw`);
    }
  }

  #call(recipients: readonly Recipient[], event?: InputEvent): void {
    for (let index = 0; index < recipients.length; index++) {
      const recipient = recipients[index];
      if (recipient.once) this.removeListener(recipient.name, recipient.fn as never, undefined, true);
      try {
        recipient.fn.call(recipient.context, event);
      } catch (error) {
        this.#thrown.push(error);
      }
    }
  }

  #registered(name: Name): Recipient[] {
    const { _events: table } = this as unknown as {
      _events: Partial<Record<Name, Registration | Registration[]>>;
    };
    return [table[name] ?? []].flat().map(({ fn, context, once }) => ({ name, fn, context, once }));
  }

  #listFor(type: EventType): readonly Recipient[] {
    const recipients = [...this.#registered(type), ...this.#registered('event')];
    this.#recipients.set(type, recipients);
    return recipients;
  }

  #forgetLists(): this {
    this.#recipients.clear();
    this.#lastType = '';
    return this;
  }
}
