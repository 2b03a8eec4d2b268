import { MS, type Timer } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import { Abs } from '../evdev/codes.js';
import { Frame } from '../evdev/frame.js';
import { eventCode } from '../evdev/names.js';
import type {
  BuiltInContext,
  BuiltInFilter,
  BuiltInFrameFilter,
  FilterContext,
  FilterDefinition,
  FrameFilter,
} from './filter.js';
import { companionNeededFor } from './foreign-events.js';
import { HeldInput } from './held-input.js';

export const MAX_USER_FILTERS = 16;

/** Room for the events of most frames. */
const USUAL_FRAME_EVENTS = 8;

/** What a guarded filter needs of its device. */
export interface Guard {
  isOpen(): boolean;
  /** Runs a call that the filter may have made after `await` or `setTimeout`, and delivers its events. */
  perform(call: () => void): void;
  releaseAll(): void;
  /** The filter has been switched off. */
  failed(error: unknown): void;
}

/** Runs a user's filter so that its mistakes affect neither other filters nor the device. */
class GuardedFilter implements BuiltInFrameFilter {
  codes: readonly string[] | undefined;
  companions: readonly CompanionKind[] = [];
  #filter: FrameFilter | undefined;
  /** The filter gets each frame as this copy. It may keep one that it has not emitted. */
  #copy = new Frame(USUAL_FRAME_EVENTS);
  readonly #heldBefore: HeldInput;
  readonly #heldAfter: HeldInput;
  #processing = false;
  /** During the present call of `process`. */
  #emittedAny = false;
  #emittedCopy = false;
  #retired = false;
  #failed = false;
  readonly #stage: BuiltInContext;
  readonly #guard: Guard;

  constructor(stage: BuiltInContext, guard: Guard) {
    this.#stage = stage;
    this.#guard = guard;
    this.#heldBefore = new HeldInput(stage.state.axes[Abs.MT_SLOT]);
    this.#heldAfter = new HeldInput(stage.state.axes[Abs.MT_SLOT]);
  }

  start(definition: FilterDefinition): this | undefined {
    const context: FilterContext = {
      device: this.#stage.device,
      createFrame: () => this.#stage.createFrame().reset(this.#stage.now),
      createTimer: (callback) => this.#createTimer(callback),
      retire: () => this.#perform(() => this.#retire()),
      emit: (frame) => {
        if (!(frame instanceof Frame) || !Number.isFinite(frame.time)) {
          throw new TypeError('emit takes a frame with a time');
        }
        // The usual case is spared a closure.
        if (this.#processing) this.#forward(frame);
        else this.#perform(() => this.#forward(frame));
      },
    };
    this.#attempt(() => {
      const filter = definition.create(context);
      if (filter instanceof Promise) {
        this.#failOnRejection(filter);
        throw new TypeError('create must return the filter itself, not a promise');
      }
      this.#filter = filter;
      this.codes = filter?.codes && [...filter.codes];
      // A misspelt name throws here, where it costs only this filter.
      this.codes?.forEach(eventCode);
      const added = [...(filter?.emits ?? [])].map(eventCode);
      this.companions = added.flatMap(
        ({ type, code }) => companionNeededFor(this.#stage.traits, type, code) ?? [],
      );
    });
    return this.#filter ? this : undefined;
  }

  process(frame: Frame): void {
    const copy = this.#copy.copyFrom(frame);
    copy.repeat = frame.repeat;
    this.#heldBefore.follow(frame);
    this.#emittedAny = false;
    this.#emittedCopy = false;
    this.#processing = true;
    try {
      this.#failOnRejection(this.#filter?.process(copy));
    } catch (error) {
      this.#fail(error);
      if (!this.#emittedAny) this.#stage.emit(frame);
    }
    this.#processing = false;
    if (!this.#emittedCopy) this.#copy = new Frame(USUAL_FRAME_EVENTS);
    if (this.#retired) this.#releaseLeftovers();
  }

  reset(): void {
    this.#heldBefore.clear();
    this.#heldAfter.clear();
    this.#attempt(() => this.#filter?.reset?.());
  }

  #forward(frame: Frame): void {
    this.#emittedAny = true;
    if (frame === this.#copy) this.#emittedCopy = true;
    if (!this.#guard.isOpen() || !this.#filter) return;
    this.#heldAfter.follow(frame);
    this.#stage.emit(frame);
  }

  #retire(): void {
    this.#retired = true;
    this.#stage.retire();
  }

  /**
   * Frames now bypass the filter, so no release will come for a key that it has pressed under another code.
   * What it has passed on unchanged stays down.
   */
  #releaseLeftovers(): void {
    const hasLeftovers = this.#heldAfter.exceeds(this.#heldBefore);
    this.#heldBefore.clear();
    this.#heldAfter.clear();
    if (hasLeftovers) this.#guard.releaseAll();
  }

  /** Runs something that the filter has asked for. */
  #perform(call: () => void): void {
    if (this.#processing) return call();
    this.#guard.perform(() => {
      call();
      if (this.#retired) this.#releaseLeftovers();
    });
  }

  #createTimer(callback: (time: number) => void): Timer {
    const timer = this.#stage.createTimer((time) => this.#attempt(() => callback(time)));
    const now = (): number => this.#stage.now;
    return {
      get pending() {
        return timer.pending;
      },
      // A deadline that never moves past the clock would keep the clock from moving.
      set: (deadline) => this.#perform(() => timer.set(deadline > now() ? deadline : now() + MS)),
      cancel: () => timer.cancel(),
    };
  }

  #attempt(action: () => unknown): void {
    try {
      this.#failOnRejection(action());
    } catch (error) {
      this.#fail(error);
    }
  }

  /** An async function of the filter's reports its error through the promise that it returns. */
  #failOnRejection(result: unknown): void {
    if (result instanceof Promise) result.catch((error) => this.#guard.perform(() => this.#fail(error)));
  }

  #fail(error: unknown): void {
    if (this.#failed) return;
    this.#failed = true;
    this.#filter = undefined;
    this.#heldAfter.clear();
    this.#stage.retire();
    this.#guard.failed(error);
  }
}

export function guarded(definition: FilterDefinition, guard: Guard): BuiltInFilter {
  return { name: definition.name, create: (stage) => new GuardedFilter(stage, guard).start(definition) };
}
