import { carriesItself, companionKindOf, type CompanionKind } from '../device/companions.js';
import type { Traits } from '../device/traits.js';
import { Ev, isMouseButton } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, BuiltInFrameFilter } from './filter.js';

/** The companion for an event from a user's filter, unless the device has a meaning of its own for it. */
export function companionNeededFor(traits: Traits, type: number, code: number): CompanionKind | undefined {
  const isPuckButton = traits.kind === 'tablet' && type === Ev.KEY && isMouseButton(code);
  const isOwn = isPuckButton || traits.codes.has(type, code) || carriesItself(traits, type, code);
  return isOwn ? undefined : companionKindOf(type, code);
}

/**
 * Comes after the user's filters, and hands to a companion what they have made and the device cannot give.
 */
class ForeignEvents implements BuiltInFrameFilter {
  /** A companion that a filter has needed once stays, so that hosts do not see it come and go. */
  readonly #needed = new Set<CompanionKind>();
  #foreign: Frame | undefined;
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
    this.#foreign ??= this.#context.createFrame();
    const foreign = this.#foreign.reset(frame.time);
    for (let index = 0; index < frame.length; index++) {
      const kind = companionNeededFor(this.#context.traits, frame.typeAt(index), frame.codeAt(index));
      if (!kind) continue;
      this.#needed.add(kind);
      foreign.push(frame.typeAt(index), frame.codeAt(index), frame.valueAt(index));
    }
    for (let index = 0; index < foreign.length; index++) {
      frame.remove(foreign.typeAt(index), foreign.codeAt(index));
    }
    if (frame.length > 0 || foreign.length === 0) this.#context.emit(frame);
    this.#context.companions.send(foreign);
  }
}

export const foreignEvents: BuiltInFilter = {
  name: 'foreign-events',
  create: (context) => new ForeignEvents(context),
};
