import { canEmitDirectly, companionKindOf, type CompanionKind } from '../../device/companions.js';
import { Btn, Ev, isButtonCode } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { eventCode } from '../../evdev/names.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/** A key or button that others are mapped to. Several keys may hold it down, including the key itself. */
interface Target {
  readonly code: number;
  /** The device has no capability for this code, so a companion device sends it. */
  readonly needsCompanion: boolean;
  holders: number;
}

function toolLeaves(frame: Frame): boolean {
  for (let code = Btn.TOOL_PEN; code <= Btn.TOOL_LENS; code++) {
    const index = frame.indexOf(Ev.KEY, code);
    if (index >= 0 && frame.valueAt(index) === 0) return true;
  }
  return false;
}

/**
 * Implements `remap`: turns a key or button into another one, or into a chord of several. The result is not
 * mapped again, so two keys can be swapped. libinput has no equivalent.
 */
class Remap extends KeyFilter {
  /** The targets for each source code. A target that is not itself remapped is here too, mapped to itself. */
  readonly #chords = new Map<number, readonly Target[]>();
  readonly #targets = new Map<number, Target>();
  readonly #held = new Set<number>();

  get companions(): readonly CompanionKind[] {
    const reachable = [...this.#chords].filter(([source]) => this.context.traits.codes.hasKey(source));
    const viaCompanion = reachable.flatMap(([, chord]) => chord.filter((target) => target.needsCompanion));
    return viaCompanion.flatMap(({ code }) => companionKindOf(Ev.KEY, code) ?? []);
  }

  override process(frame: Frame): void {
    const { time } = frame;
    // A pen that leaves proximity with a button down may never report the release.
    const leaves = this.context.traits.kind === 'tablet' && toolLeaves(frame);
    super.process(frame);
    if (leaves) this.#releaseChords(time, [...this.#held]);
  }

  reset(): void {
    this.#held.clear();
    for (const target of this.#targets.values()) target.holders = 0;
  }

  protected get isOn(): boolean {
    return this.#chords.size > 0;
  }

  protected override wantsKey(code: number): boolean {
    return this.#chords.has(code);
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    if (pressed) return this.#pressChord(time, code);
    if (this.#held.has(code)) this.#releaseChords(time, [code]);
    // The key may have been pressed before the option was set. If not, the handler ignores this release.
    if (!this.#targets.get(code)?.holders) this.send(time, code, false);
  }

  protected applyOption(time: number): void {
    this.#releaseChords(time, [...this.#held]);
    this.#chords.clear();
    const { settings, traits } = this.context;
    this.#targets.clear();
    const targetNamed = (name: string): Target => {
      const { code } = eventCode(name);
      const target = this.#targets.get(code) ?? {
        code,
        needsCompanion: !canEmitDirectly(traits, Ev.KEY, code),
        holders: 0,
      };
      this.#targets.set(code, target);
      return target;
    };
    for (const [source, names] of Object.entries(settings.remap)) {
      this.#chords.set(eventCode(source).code, [names].flat().map(targetNamed));
    }
    for (const [code, target] of this.#targets) {
      if (!target.needsCompanion && !this.#chords.has(code)) this.#chords.set(code, [target]);
    }
  }

  #pressChord(time: number, source: number): void {
    if (this.#held.has(source)) return;
    this.#held.add(source);
    const chord = this.#chords.get(source)!;
    if (chord.length === 0 && isButtonCode(source)) this.context.log.ignoredPress('remap', time);
    for (const target of chord) this.#hold(time, target, +1);
  }

  #releaseChords(time: number, sources: readonly number[]): void {
    for (const source of sources) {
      this.#held.delete(source);
      for (const target of this.#chords.get(source)!.toReversed()) this.#hold(time, target, -1);
    }
  }

  /** Only the first key that holds a target presses it, and only the last one releases it. */
  #hold(time: number, target: Target, change: 1 | -1): void {
    const wasDown = target.holders > 0;
    target.holders += change;
    const isDown = target.holders > 0;
    if (isDown === wasDown) return;
    const frame = this.frameAt(time).push(Ev.KEY, target.code, Number(isDown));
    if (target.needsCompanion) this.context.companions.send(frame);
    else this.context.emit(frame);
  }
}

export const remap = forOption('remap', Remap);
