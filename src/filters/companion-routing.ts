import { canEmitDirectly, companionKindOf, type CompanionKind } from '../device/companions.js';
import type { Traits } from '../device/traits.js';
import { Ev, isMouseButton } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, BuiltInFrameFilter } from './filter.js';

/**
 * Returns the kind of companion device that must send an event from a user's filter, or undefined if the
 * device handles that event itself.
 */
export function companionNeededFor(traits: Traits, type: number, code: number): CompanionKind | undefined {
  const isPuckButton = traits.kind === 'tablet' && type === Ev.KEY && isMouseButton(code);
  // A code that a filter has enabled gives the device no new capability.
  const isNative = traits.codes.has(type, code) && !traits.codes.wasAddedForFilter(type, code);
  const isOwn = isPuckButton || isNative || canEmitDirectly(traits, type, code);
  return isOwn ? undefined : companionKindOf(type, code);
}

/**
 * Runs after the user's filters. It drops key repeats, and moves the events that the device has no capability
 * for to a companion device. libinput has no equivalent.
 */
class CompanionRouting implements BuiltInFrameFilter {
  /** A companion stays once a filter has needed it, so that hosts do not see it added and removed again. */
  readonly #needed = new Set<CompanionKind>();
  #forCompanions: Frame | undefined;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
  }

  get codes(): readonly string[] | undefined {
    return this.#context.hasUserFilters ? undefined : [];
  }

  get companions(): readonly CompanionKind[] {
    return this.#context.hasUserFilters ? [...this.#needed] : [];
  }

  process(frame: Frame): void {
    frame.removeKeyRepeats();
    this.#forCompanions ??= this.#context.createFrame();
    const forCompanions = this.#forCompanions.reset(frame.time);
    for (let index = 0; index < frame.length; index++) {
      const kind = companionNeededFor(this.#context.traits, frame.typeAt(index), frame.codeAt(index));
      if (!kind) continue;
      this.#needed.add(kind);
      forCompanions.push(frame.typeAt(index), frame.codeAt(index), frame.valueAt(index));
    }
    for (let index = 0; index < forCompanions.length; index++) {
      frame.remove(forCompanions.typeAt(index), forCompanions.codeAt(index));
    }
    if (frame.length > 0 || forCompanions.length === 0) this.#context.emit(frame);
    this.#context.companions.send(forCompanions);
  }
}

export const companionRouting: BuiltInFilter = {
  name: 'companion-routing',
  create: (context) => new CompanionRouting(context),
};
