import { isModifierKey } from '../../evdev/codes.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';
import { StickyInputs, type SeatInput } from './sticky-inputs.js';

/** The state of one modifier. The host sees it as down in every state except `up`. */
type State =
  | 'up'
  | 'held'
  | 'in a chord'
  | 'latched'
  | 'latch used'
  | 'touching'
  | 'scrolling'
  | 'held again'
  | 'locked'
  | 'unlocking';
/** `press` and `release` are the modifier's own. The others come from any device on the seat. */
type Input = 'press' | 'release' | SeatInput;

const JOINS_CHORD = { 'other press': 'in a chord', touch: 'in a chord', scroll: 'in a chord' } as const;
const ENDS_LATCH = { press: 'held', 'next press': 'up', 'other press': 'up' } as const;

/** An input that is not listed for a state changes nothing. */
const TABLE: Record<State, Partial<Record<Input, State>>> = {
  up: { press: 'held' },
  held: { release: 'latched', ...JOINS_CHORD },
  'in a chord': { release: 'up' },
  latched: { press: 'held again', 'other press': 'latch used', touch: 'touching', scroll: 'scrolling' },
  // The modifier stays down through key repeat or a drag, but does not apply to a second, overlapping key.
  'latch used': { ...ENDS_LATCH, touch: 'up', 'next gesture': 'up', 'other release': 'up' },
  // A cancelled touch has no effect, so the latch is left for the right click or gesture that replaces it.
  touching: { ...ENDS_LATCH, 'other release': 'up', 'touches cancelled': 'latched' },
  scrolling: { ...ENDS_LATCH, touch: 'up', 'next gesture': 'up', 'scroll end': 'up' },
  'held again': { release: 'locked', ...JOINS_CHORD },
  locked: { press: 'unlocking' },
  unlocking: { release: 'up' },
};

const HELD_BY_FILTER: readonly State[] = ['latched', 'latch used', 'touching', 'scrolling', 'locked'];

/**
 * Implements `stickyKeys`: a modifier that is pressed alone stays down for the next key, click or scroll
 * (latched), and one that is pressed twice stays down until it is pressed again (locked). The filter does
 * this by delaying the release. libinput has no equivalent.
 */
class StickyKeys extends KeyFilter {
  /** The modifiers that are not up, in the order in which they were pressed. */
  readonly #states = new Map<number, State>();
  readonly #seatInputs = new StickyInputs(this.context, (time, input, codes) =>
    this.#stepAll(time, input, codes),
  );

  reset(): void {
    this.#states.clear();
  }

  protected get isOn(): boolean {
    return this.context.settings.stickyKeys;
  }

  protected override wantsKey(code: number): boolean {
    return isModifierKey(code);
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    if (pressed || this.#states.has(code)) this.#stepOne(time, code, pressed ? 'press' : 'release');
    else this.send(time, code, false);
  }

  protected applyOption(time: number): void {
    const stuck = [...this.#states].filter(([, state]) => HELD_BY_FILTER.includes(state));
    this.reset();
    for (const [code] of stuck) this.send(time, code, false);
    this.#seatInputs.watch(this.isOn);
  }

  #stepAll(time: number, input: Input, codes?: readonly number[]): void {
    if (this.#states.size === 0) return;
    for (const code of [...this.#states.keys()].reverse()) {
      if (!codes || codes.includes(code)) this.#stepOne(time, code, input);
    }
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
