import { companionKindOf, type CompanionKind } from '../device/companions.js';
import type { Settings } from '../device/options.js';
import { Frame } from '../evdev/frame.js';
import type { CompanionHandler } from '../handlers/companion.js';

/** A companion, as its owner deals with it. */
export interface Companion {
  readonly handler: CompanionHandler;
  /** Maps it to its owner's output, if it has positions. */
  showOn(output: Settings['output']): void;
  remove(): void;
}

/** The companions of one device. */
export class CompanionSet {
  readonly #present = new Map<CompanionKind, Companion>();
  /** The part of a frame that goes to one companion. */
  #share: Frame | undefined;
  readonly #add: (kind: CompanionKind) => Companion;

  constructor(add: (kind: CompanionKind) => Companion) {
    this.#add = add;
  }

  /** Adds it if it is not there yet. */
  get(kind: CompanionKind): Companion {
    const companion = this.#present.get(kind) ?? this.#add(kind);
    this.#present.set(kind, companion);
    return companion;
  }

  /** Adds those that are missing, and removes the others. */
  keep(needed: readonly CompanionKind[]): void {
    for (const [kind, companion] of this.#present) {
      if (needed.includes(kind)) continue;
      this.#present.delete(kind);
      companion.remove();
    }
    for (const kind of needed) this.get(kind);
  }

  /** Hands each run of events of one kind to its companion, so that their order is kept. */
  send(frame: Frame): void {
    const kindAt = (index: number): CompanionKind =>
      companionKindOf(frame.typeAt(index), frame.codeAt(index))!;
    let start = 0;
    for (let end = 1; end <= frame.length; end++) {
      if (end < frame.length && kindAt(end) === kindAt(start)) continue;
      this.#share ??= new Frame();
      const share = this.#share.reset(frame.time);
      for (let index = start; index < end; index++) {
        share.push(frame.typeAt(index), frame.codeAt(index), frame.valueAt(index));
      }
      this.get(kindAt(start)).handler.process(share);
      start = end;
    }
  }

  showOn(output: Settings['output']): void {
    for (const companion of this.#present.values()) companion.showOn(output);
  }

  releaseAll(): void {
    for (const { handler } of this.#present.values()) handler.releaseAll();
  }
}
