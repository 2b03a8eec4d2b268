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
type AnyListener = (this: unknown, argument?: unknown) => void;

/** An emitter on which a listener that throws cannot keep an event, a key release say, from the others. */
export class IsolatingEmitter extends EventEmitter<BackendEvents> {
  readonly #guards = new WeakMap<object, AnyListener>();
  readonly #originals = new WeakMap<object, unknown>();
  readonly #thrown: unknown[] = [];

  override on<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return super.on(name, this.#guard(name, listener), context);
  }

  override addListener<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return this.on(name, listener, context);
  }

  override once<T extends Name>(name: T, listener: Listener<T>, context?: unknown): this {
    return super.once(name, this.#guard(name, listener), context);
  }

  override removeListener<T extends Name>(name: T, listener?: Listener<T>, context?: unknown, once?: boolean): this {
    const guard = listener && name !== 'error' ? (this.#guards.get(listener) as Listener<T> | undefined) : undefined;
    return super.removeListener(name, guard ?? listener, context, once);
  }

  override off<T extends Name>(name: T, listener?: Listener<T>, context?: unknown, once?: boolean): this {
    return this.removeListener(name, listener, context, once);
  }

  override listeners<T extends Name>(name: T): Listener<T>[] {
    return super.listeners(name).map((guard) => (this.#originals.get(guard) as Listener<T> | undefined) ?? guard);
  }

  /** @internal Runs a host's code from inside the engine, as a listener is run. */
  callListener(listener: () => void): void {
    this.#guard('close', listener)();
  }

  /** @internal Reports what listeners have thrown since the last call. */
  protected reportThrown(): void {
    if (this.#thrown.length === 0) return;
    const unheard = this.#thrown.splice(0).filter((error) => !this.emit('error', error));
    if (unheard.length > 0) throw unheard.length === 1 ? unheard[0] : new AggregateError(unheard, `${unheard.length} listeners threw`);
  }

  #guard<T extends Name>(name: T, listener: Listener<T>): Listener<T> {
    if (name === 'error' || typeof listener !== 'function') return listener;
    const thrown = this.#thrown;
    const guard = this.#guards.get(listener) ?? function (this: unknown, argument?: unknown): void {
      try {
        (listener as AnyListener).call(this, argument);
      } catch (error) {
        thrown.push(error);
      }
    };
    this.#guards.set(listener, guard);
    this.#originals.set(guard, listener);
    return guard as Listener<T>;
  }
}
