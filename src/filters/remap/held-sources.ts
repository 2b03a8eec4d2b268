import { isModifierKey, MODIFIER_KEYS } from '../../evdev/codes.js';
import type { BuiltInContext } from '../filter.js';
import { isChord, type Binding, type Source, type Target } from './bindings.js';
import { HiddenModifiers } from './hidden-modifiers.js';
import { Results } from './results.js';

interface Press {
  /** The part of the result that is still down. */
  result: readonly Target[];
  /** For a chord, the modifiers that the host must not see. */
  readonly hides: readonly number[];
  /** Whether one physical key has sent the whole chord. */
  readonly isOneKey: boolean;
}

const isModifier = ({ code }: Target): boolean => typeof code === 'number' && isModifierKey(code);
const modifiersIn = (result: readonly Target[]): number[] =>
  result.filter(isModifier).map(({ code }) => code as number);

/** The sources of `remap` that are down. Each holds its result down, and a chord also hides its modifiers. */
export class HeldSources {
  /** In the order in which they were pressed. */
  readonly #presses = new Map<Source, Press>();
  readonly #results: Results;
  readonly #modifiers: HiddenModifiers;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#results = new Results(context);
    this.#modifiers = new HiddenModifiers(context);
  }

  has(source: Source): boolean {
    return this.#presses.has(source);
  }

  /** Whether a result holds this code down on the device itself. */
  holdsOwn(code: number): boolean {
    return this.#results.holds(code);
  }

  /**
   * Returns the binding that applies now: the longest chord whose leading keys are held. If chords that are
   * equally long apply too, as with both Ctrl keys down, it has the leading keys of all of them.
   */
  choose(bindings: readonly Binding[]): Binding | undefined {
    const matching = bindings.filter(({ leadingKeys }) => leadingKeys.every((code) => this.#isHeld(code)));
    if (matching.length < 2) return matching[0];
    const longest = matching.filter(
      ({ leadingKeys }) => leadingKeys.length === matching[0].leadingKeys.length,
    );
    return { leadingKeys: longest.flatMap(({ leadingKeys }) => leadingKeys), result: longest[0].result };
  }

  press(time: number, source: Source, binding: Binding, isOneKey = false): void {
    const { leadingKeys, result } = binding;
    const hides = leadingKeys.flatMap((code) => this.#takeOver(time, code));
    this.#presses.set(source, { result, hides, isOneKey });
    const hidden = this.#modifiersToHide();
    this.#modifiers.restoreExcept(time, hidden);
    this.#modifiers.hide(
      time,
      hides.filter((code) => hidden.has(code)),
    );
    if (result.length === 0) this.block(time, binding);
    else if (result.every(isModifier)) this.#context.seatHooks.modifiersUsed(time, hides);
    this.#results.press(time, result);
  }

  /** A blocked chord uses up the latched modifiers, as it would if the host got it. */
  block(time: number, binding: Binding): void {
    if (isChord(binding)) this.#context.seatHooks.modifiersUsed(time, MODIFIER_KEYS);
  }

  release(time: number, source: Source): void {
    const press = this.#presses.get(source);
    if (!press) return;
    this.#presses.delete(source);
    this.#results.release(time, press.result);
    const hidden = this.#modifiersToHide();
    this.#modifiers.hide(
      time,
      modifiersIn(press.result).filter((code) => hidden.has(code)),
    );
    if (press.hides.length === 0) return;
    if (press.isOneKey) this.#modifiers.restoreSoonExcept(time, hidden);
    else this.#modifiers.restoreExcept(time, hidden);
  }

  releaseAll(time: number): void {
    for (const source of [...this.#presses.keys()]) this.release(time, source);
  }

  /** Forgets the sources when the device releases its keys. Other devices get their modifiers back. */
  reset(time: number): void {
    this.#presses.clear();
    this.#results.reset();
    this.#modifiers.restoreExcept(time, new Set());
  }

  /** A modifier also counts if it is the result of another key, is latched, or is on another keyboard. */
  #isHeld(code: number): boolean {
    return this.#presses.has(code) || (isModifierKey(code) && this.#context.seatModifiers.isHeld(code));
  }

  /**
   * Makes a key part of a chord, and returns the modifiers to hide for it. Whatever else the key holds is
   * released for good, because pressing that again would type it again.
   */
  #takeOver(time: number, code: number): number[] {
    const own = isModifierKey(code) ? [code] : [];
    const press = this.#presses.get(code);
    if (!press) return own;
    const others = press.result.filter((target) => !isModifier(target));
    press.result = press.result.filter(isModifier);
    this.#results.release(time, others);
    return [...own, ...modifiersIn(press.result)];
  }

  /** A modifier stays visible if it is in the result of the chord itself, or of a later source. */
  #modifiersToHide(): Set<number> {
    const codes = new Set<number>();
    for (const { hides, result } of this.#presses.values()) {
      for (const code of hides) codes.add(code);
      for (const code of modifiersIn(result)) codes.delete(code);
    }
    return codes;
  }
}
