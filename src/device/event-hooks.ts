// Event hooks let one part of the engine react to the events of another device, or of the whole seat.
// Disable-while-typing, the lid switch, sticky keys, kinetic scrolling, dwell click and the touch assists
// are all hooks. libinput's nearest equivalent is the device event listener.
import type { Device } from './device.js';
import type { TimedEvent } from './events.js';
import type { Trigger } from './remap-names.js';

/** Sees events on their way from a handler to the host. It implements only the methods that it needs. */
export interface EventHook {
  /**
   * Runs before all `before` methods. It is called for a device's hooks, but not for a seat's. Returns true
   * to drop the event, so that neither the other hooks nor the host see it.
   */
  intercept?(event: TimedEvent): boolean;
  /** Runs before the event is queued, so any event that it causes reaches the host first. */
  before?(event: TimedEvent): void;
  /** Runs after the event is queued. */
  after?(event: TimedEvent): void;
  /**
   * Called on a seat's hooks for input that should stop a kinetic scroll but may cause no event, such as a
   * finger that lands on a touchpad or a wheel turn that an option discards. Returns true if the hook stopped
   * something because of it.
   */
  interrupt?(time: number): boolean;
  /**
   * Called on a seat's hooks for a press or a trigger that an option may replace or hold back. It may be
   * called more than once for the same input.
   */
  beforeInput?(time: number, source: number | Trigger): void;
  /** Called on a seat's hooks before `remap` checks whether a press completes a chord. */
  beforeChord?(time: number): void;
  /** Called on a seat's hooks when a chord of `remap` has used these modifiers without typing anything. */
  modifiersUsed?(time: number, codes: readonly number[]): void;
  /**
   * Called on a seat's hooks when a gesture or a touch begins, before `remap` is asked about it. Its events
   * may come late, or never.
   */
  beforeGesture?(time: number): void;
}

interface Entry {
  readonly hook: EventHook;
  readonly owner: Device | undefined;
}

/** The hooks on one device, or those on a whole seat. */
export class EventHooks {
  /** Newest first. The array is replaced on each change, because a running hook may add or remove one. */
  #entries: readonly Entry[] = [];

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** Adding a hook again makes it the newest. A hook with an `owner` is removed with that device. */
  add(hook: EventHook, owner?: Device): void {
    this.remove(hook);
    this.#entries = [{ hook, owner }, ...this.#entries];
  }

  remove(hook: EventHook): void {
    this.#entries = this.#entries.filter((entry) => entry.hook !== hook);
  }

  removeOwnedBy(owner: Device): void {
    this.#entries = this.#entries.filter((entry) => entry.owner !== owner);
  }

  /** Returns true if a hook has dropped the event. The hook that made the event, if any, is skipped. */
  intercept(event: TimedEvent, sender: EventHook | undefined): boolean {
    for (const { hook } of this.#entries) {
      if (hook !== sender && hook.intercept?.(event)) return true;
    }
    return false;
  }

  /** Runs the newest hook first. */
  before(event: TimedEvent): void {
    for (const { hook } of this.#entries) hook.before?.(event);
  }

  /** Runs the oldest hook first. */
  after(event: TimedEvent): void {
    const entries = this.#entries;
    for (let index = entries.length - 1; index >= 0; index--) entries[index].hook.after?.(event);
  }

  beforeInput(time: number, source: number | Trigger): void {
    for (const { hook } of this.#entries) hook.beforeInput?.(time, source);
  }

  beforeChord(time: number): void {
    for (const { hook } of this.#entries) hook.beforeChord?.(time);
  }

  modifiersUsed(time: number, codes: readonly number[]): void {
    for (const { hook } of this.#entries) hook.modifiersUsed?.(time, codes);
  }

  beforeGesture(time: number): void {
    for (const { hook } of this.#entries) hook.beforeGesture?.(time);
  }

  /** Returns true if any hook stopped something. */
  interrupt(time: number): boolean {
    let stopped = false;
    for (const { hook } of this.#entries) {
      if (hook.interrupt?.(time)) stopped = true;
    }
    return stopped;
  }
}
