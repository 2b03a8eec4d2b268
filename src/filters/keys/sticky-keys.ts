import type { EventHook } from '../../device/event-hooks.js';
import { isPress, isRelease, type TimedEvent } from '../../device/events.js';
import { Key } from '../../evdev/codes.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

const MODIFIERS: readonly number[] = [
  Key.LEFTSHIFT,
  Key.RIGHTSHIFT,
  Key.LEFTCTRL,
  Key.RIGHTCTRL,
  Key.LEFTALT,
  Key.RIGHTALT,
  Key.LEFTMETA,
  Key.RIGHTMETA,
];

/** The state of one modifier. The host sees it as down in every state except `up`. */
type State = 'up' | 'held' | 'in a chord' | 'latched' | 'latch used' | 'held again' | 'locked' | 'unlocking';
/**
 * `press` and `release` are the modifier's own. The others are any other key, button or touch on the seat.
 */
type Input = 'press' | 'release' | 'other press' | 'other release';

/** An input that is not listed for a state changes nothing. */
const TABLE: Record<State, Partial<Record<Input, State>>> = {
  up: { press: 'held' },
  held: { release: 'latched', 'other press': 'in a chord' },
  'in a chord': { release: 'up' },
  latched: { press: 'held again', 'other press': 'latch used' },
  // The modifier stays down through key repeat or a drag, but does not apply to a second, overlapping key.
  'latch used': { press: 'held', 'other press': 'up', 'other release': 'up' },
  'held again': { release: 'locked', 'other press': 'in a chord' },
  locked: { press: 'unlocking' },
  unlocking: { release: 'up' },
};

const HELD_BY_FILTER: readonly State[] = ['latched', 'latch used', 'locked'];

const isModifier = (event: TimedEvent): boolean =>
  event.type === 'keyboard-key' && MODIFIERS.includes(event.key);

/**
 * Implements `stickyKeys`: a modifier that is pressed alone stays down for the next key or click (latched),
 * and one that is pressed twice stays down until it is pressed again (locked). The filter does this by
 * delaying the release. libinput has no equivalent.
 */
class StickyKeys extends KeyFilter implements EventHook {
  /** The modifiers that are not up, in the order in which they were pressed. */
  readonly #states = new Map<number, State>();

  before(event: TimedEvent): void {
    if (isPress(event) && !isModifier(event)) this.#stepAll(event.time, 'other press');
  }

  after(event: TimedEvent): void {
    if (isRelease(event) && !isModifier(event)) this.#stepAll(event.time, 'other release');
  }

  reset(): void {
    this.#states.clear();
  }

  protected get isOn(): boolean {
    return this.context.settings.stickyKeys;
  }

  protected override wantsKey(code: number): boolean {
    return MODIFIERS.includes(code);
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    if (pressed || this.#states.has(code)) this.#stepOne(time, code, pressed ? 'press' : 'release');
    else this.send(time, code, false);
  }

  protected applyOption(time: number): void {
    const stuck = [...this.#states].filter(([, state]) => HELD_BY_FILTER.includes(state));
    this.reset();
    for (const [code] of stuck) this.send(time, code, false);
    const { seatHooks, device } = this.context;
    if (this.isOn) seatHooks.add(this, device);
    else seatHooks.remove(this);
  }

  #stepAll(time: number, input: Input): void {
    for (const code of [...this.#states.keys()].reverse()) this.#stepOne(time, code, input);
  }

  #stepOne(time: number, code: number, input: Input): void {
    const state = this.#states.get(code) ?? 'up';
    const next = TABLE[state][input];
    if (!next) return;
    this.context.log.debug(`sticky keys: ${state} → ${input} → ${next}`);
    if (next === 'up') this.#states.delete(code);
    else this.#states.set(code, next);
    if (state === 'up' || next === 'up') this.send(time, code, next !== 'up');
  }
}

export const stickyKeys = forOption('stickyKeys', StickyKeys);
