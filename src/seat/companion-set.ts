import { companionKindOf, type CompanionKind } from '../device/companions.js';
import type { Settings } from '../device/options.js';
import { Frame } from '../evdev/frame.js';
import type { CompanionHandler } from '../handlers/companion.js';

/** What a device can do with one of its companions. */
export interface Companion {
  readonly handler: CompanionHandler;
  /** Maps the companion to the same output as its owner, if it reports absolute positions. */
  mapToOutput(output: Settings['output']): void;
  remove(): void;
}

/** The companions of one device. */
export class CompanionSet {
  readonly #present = new Map<CompanionKind, Companion>();
  /** Reused for the part of a frame that goes to one companion. */
  #part: Frame | undefined;
  readonly #add: (kind: CompanionKind) => Companion;

  constructor(add: (kind: CompanionKind) => Companion) {
    this.#add = add;
  }

  /** Returns the companion of this kind, and adds it first if necessary. */
  get(kind: CompanionKind): Companion {
    const companion = this.#present.get(kind) ?? this.#add(kind);
    this.#present.set(kind, companion);
    return companion;
  }

  /** Adds the needed companions that are missing, and removes all others. */
  keep(needed: readonly CompanionKind[]): void {
    for (const [kind, companion] of this.#present) {
      if (needed.includes(kind)) continue;
      this.#present.delete(kind);
      companion.remove();
    }
    for (const kind of needed) this.get(kind);
  }

  /** Splits the frame into runs of events for the same companion, and sends the runs in their order. */
  send(frame: Frame): void {
    const kindAt = (index: number): CompanionKind =>
      companionKindOf(frame.typeAt(index), frame.codeAt(index))!;
    let start = 0;
    for (let end = 1; end <= frame.length; end++) {
      if (end < frame.length && kindAt(end) === kindAt(start)) continue;
      this.#part ??= new Frame();
      const part = this.#part.reset(frame.time);
      for (let index = start; index < end; index++) {
        part.push(frame.typeAt(index), frame.codeAt(index), frame.valueAt(index));
      }
      this.get(kindAt(start)).handler.process(part);
      start = end;
    }
  }

  mapToOutput(output: Settings['output']): void {
    for (const companion of this.#present.values()) companion.mapToOutput(output);
  }

  releaseAll(): void {
    for (const { handler } of this.#present.values()) handler.releaseAll();
  }
}
