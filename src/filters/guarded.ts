import { MS, type Timer } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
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

export const MAX_USER_FILTERS = 16;

/** What a guarded filter needs to know of its device, and how it reports its end. */
export interface Guard {
  isOpen(): boolean;
  /** The filter has been switched off. */
  failed(error: unknown): void;
}

/** Runs a user's filter so that its mistakes cost only itself. */
class GuardedFilter implements BuiltInFrameFilter {
  codes: readonly string[] | undefined;
  companions: readonly CompanionKind[] = [];
  private filter: FrameFilter | undefined;
  private readonly original = new Frame();
  private emitted = false;

  constructor(
    private readonly stage: BuiltInContext,
    private readonly guard: Guard,
  ) {}

  start(definition: FilterDefinition): this | undefined {
    const { stage, guard } = this;
    const context: FilterContext = {
      device: stage.device,
      createFrame: () => stage.createFrame().reset(stage.now),
      createTimer: (callback) => this.createTimer(callback),
      retire: () => stage.retire(),
      emit: (frame) => {
        if (!(frame instanceof Frame) || !Number.isFinite(frame.time)) {
          throw new TypeError('emit takes a frame with a time');
        }
        this.emitted = true;
        if (guard.isOpen() && this.filter) stage.emit(frame);
      },
    };
    this.attempt(() => {
      this.filter = definition.create(context);
      this.codes = this.filter?.codes && [...this.filter.codes];
      // A misspelt name throws here, where it costs only this filter.
      this.codes?.forEach(eventCode);
      const added = [...(this.filter?.emits ?? [])].map(eventCode);
      this.companions = added.flatMap(({ type, code }) => companionNeededFor(stage.traits, type, code) ?? []);
    });
    return this.filter ? this : undefined;
  }

  process(frame: Frame): void {
    this.original.copyFrom(frame);
    this.emitted = false;
    try {
      this.filter?.process(frame);
    } catch (error) {
      this.fail(error);
      if (!this.emitted) this.stage.emit(this.original);
    }
  }

  reset(): void {
    this.attempt(() => this.filter?.reset?.());
  }

  private createTimer(callback: (time: number) => void): Timer {
    const timer = this.stage.createTimer((time) => this.attempt(() => callback(time)));
    const now = (): number => this.stage.now;
    return {
      get pending() {
        return timer.pending;
      },
      // A deadline that never moves past the clock would keep the clock from moving.
      set: (deadline) => timer.set(deadline > now() ? deadline : now() + MS),
      cancel: () => timer.cancel(),
    };
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.filter = undefined;
    this.stage.retire();
    this.guard.failed(error);
  }
}

export function guarded(definition: FilterDefinition, guard: Guard): BuiltInFilter {
  return { name: definition.name, create: (stage) => new GuardedFilter(stage, guard).start(definition) };
}
