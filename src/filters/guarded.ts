import { MS, type Timer } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import { assertFeature, type BuiltInFeature } from '../device/features.js';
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
import { companionNeededFor } from './companion-routing.js';
import { HeldInput } from './held-input.js';

export const MAX_USER_FILTERS = 16;

/** The initial capacity of a frame copy, which is enough for most frames. */
const INITIAL_FRAME_CAPACITY = 8;

/** Another device, to which a filter sends frames. */
export interface FilterTarget {
  emit(frame: Frame): void;
  releaseAll(): void;
}

/** What a guarded filter needs from its device. */
export interface Guard {
  isOpen(): boolean;
  /**
   * Runs a call that the filter may have made after `await` or `setTimeout`, and delivers the resulting
   * events.
   */
  perform(call: () => void): void;
  releaseAll(): void;
  /** Returns undefined for a device that is not on a seat of this backend, and for a companion. */
  targetOf(device: Device): FilterTarget | undefined;
  disableFeature(feature: BuiltInFeature): void;
  /** Reports that the filter has thrown an error and has been disabled. */
  failed(error: unknown): void;
}

function assertFrame(frame: Frame, method: string): void {
  if (!(frame instanceof Frame) || !Number.isFinite(frame.time)) {
    throw new TypeError(`${method} takes a frame with a time`);
  }
}

/**
 * Wraps a user's filter, so that its bugs affect neither the other filters nor the device. A filter that
 * throws is disabled, and frames bypass it from then on.
 */
class GuardedFilter implements BuiltInFrameFilter {
  codes: readonly string[] | undefined;
  companions: readonly CompanionKind[] = [];
  keyRepeats = false;
  #filter: FrameFilter | undefined;
  /** The filter receives each frame as this copy. If it does not emit the copy, it may keep it. */
  #copy = new Frame(INITIAL_FRAME_CAPACITY);
  /** The keys and touches that are down in the filter's input, and in its output. */
  readonly #heldInInput: HeldInput;
  readonly #heldInOutput: HeldInput;
  /** The same for the frames that it has sent to other devices. */
  readonly #heldOnOthers = new Map<Device, HeldInput>();
  #processing = false;
  /** These two record what the filter has emitted during the current call of `process`. */
  #emittedAny = false;
  #emittedCopy = false;
  #retired = false;
  #failed = false;
  readonly #stage: BuiltInContext;
  readonly #guard: Guard;

  constructor(stage: BuiltInContext, guard: Guard) {
    this.#stage = stage;
    this.#guard = guard;
    this.#heldInInput = new HeldInput(stage.state.axes[Abs.MT_SLOT]);
    this.#heldInOutput = new HeldInput(stage.state.axes[Abs.MT_SLOT]);
  }

  start(definition: FilterDefinition): this | undefined {
    const context: FilterContext = {
      device: this.#stage.device,
      createFrame: () => this.#stage.createFrame().reset(this.#stage.now),
      createTimer: (callback) => this.#createTimer(callback),
      retire: () => this.#perform(() => this.#retire()),
      emit: (frame) => {
        assertFrame(frame, 'emit');
        // Avoid allocating a closure in the common case.
        if (this.#processing) this.#forward(frame);
        else this.#perform(() => this.#forward(frame));
      },
      emitTo: (device, frame) => {
        assertFrame(frame, 'emitTo');
        if (device === context.device) context.emit(frame);
        else this.#perform(() => this.#sendTo(device, frame));
      },
      disableFeature: (feature) => {
        assertFeature(feature);
        this.#perform(() => this.#guard.disableFeature(feature));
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
      this.keyRepeats = filter?.keyRepeats === true;
      // A misspelt code name throws here, where it disables only this filter.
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
    if (!this.keyRepeats) copy.removeKeyRepeats();
    this.#heldInInput.update(frame);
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
    if (!this.#emittedCopy) this.#copy = new Frame(INITIAL_FRAME_CAPACITY);
    if (this.#retired) this.#releaseStuckInput();
  }

  reset(): void {
    this.#heldInInput.clear();
    this.#heldInOutput.clear();
    this.#attempt(() => this.#filter?.reset?.());
    this.#releaseOthers();
  }

  destroy(): void {
    const filter = this.#filter;
    this.#filter = undefined;
    this.#attempt(() => filter?.destroy?.());
    this.#releaseOthers();
  }

  #forward(frame: Frame): void {
    this.#emittedAny = true;
    if (frame === this.#copy) this.#emittedCopy = true;
    if (!this.#guard.isOpen() || !this.#filter) return;
    this.#heldInOutput.update(frame);
    this.#stage.emit(frame);
  }

  #sendTo(device: Device, frame: Frame): void {
    if (frame === this.#copy) this.#emittedCopy = true;
    const target = this.#filter && this.#guard.targetOf(device);
    if (!target) return;
    const held = this.#heldOnOthers.get(device) ?? new HeldInput(0);
    held.update(frame);
    if (held.isEmpty) this.#heldOnOthers.delete(device);
    else this.#heldOnOthers.set(device, held);
    target.emit(frame);
  }

  /** The filter will not release what it has pressed on other devices. */
  #releaseOthers(): void {
    for (const device of this.#heldOnOthers.keys()) {
      this.#heldOnOthers.delete(device);
      this.#guard.targetOf(device)?.releaseAll();
    }
  }

  #retire(): void {
    this.#retired = true;
    this.#stage.retire();
  }

  /**
   * Frames bypass a retired filter, so a key that it pressed under another code would never be released. If
   * there is such a key or touch, this releases everything. Otherwise what is down stays down.
   */
  #releaseStuckInput(): void {
    const hasStuckInput = this.#heldInOutput.holdsMoreThan(this.#heldInInput);
    this.#heldInInput.clear();
    this.#heldInOutput.clear();
    if (hasStuckInput) this.#guard.releaseAll();
    this.#releaseOthers();
  }

  /** Runs an action that the filter has requested, whether from inside `process` or asynchronously. */
  #perform(call: () => void): void {
    if (this.#processing) return call();
    this.#guard.perform(() => {
      call();
      if (this.#retired) this.#releaseStuckInput();
    });
  }

  #createTimer(callback: (time: number) => void): Timer {
    const timer = this.#stage.createTimer((time) => this.#attempt(() => callback(time)));
    const now = (): number => this.#stage.now;
    return {
      get pending() {
        return timer.pending;
      },
      // A timer that kept setting a deadline in the past would fire forever and stop the clock.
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

  /** If one of the filter's functions is async, its error arrives as a rejected promise. */
  #failOnRejection(result: unknown): void {
    if (result instanceof Promise) result.catch((error) => this.#guard.perform(() => this.#fail(error)));
  }

  #fail(error: unknown): void {
    if (this.#failed) return;
    this.#failed = true;
    this.destroy();
    this.#heldInOutput.clear();
    this.#stage.retire();
    this.#guard.failed(error);
  }
}

export function guarded(definition: FilterDefinition, guard: Guard): BuiltInFilter {
  return { name: definition.name, create: (stage) => new GuardedFilter(stage, guard).start(definition) };
}
