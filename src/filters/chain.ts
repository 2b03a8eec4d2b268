import { removeFrom } from '../core/lists.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { OptionName } from '../device/options.js';
import { CodeTable, inCodeTable, INPUT_TYPES, type CodeSet } from '../evdev/code-set.js';
import { Abs, Ev, Syn } from '../evdev/codes.js';
import { Frame, Route, type FrameSink } from '../evdev/frame.js';
import { eventCode } from '../evdev/names.js';
import type {
  BuiltInContext,
  BuiltInFilter,
  BuiltInFrameFilter,
  DeviceContext,
  FilterContext,
  Triggers,
} from './filter.js';

/**
 * A route is a bit mask of the stages that want a frame, and this bit is the handler at the end of every
 * route. In `routes` it also marks the codes that the device has. The bits below it are enough for 16 user
 * filters and the 13 built-in ones that a single device can have.
 */
const HANDLER_BIT = 1 << 29;

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** What a filter chain needs from the device that owns it. */
export interface ChainOwner extends DeviceContext {
  readonly device: FilterContext['device'];
  createTimer(callback: TimerCallback): Timer;
}

/** One filter's place in a chain. It is also the context that the filter receives. */
class Stage implements BuiltInContext {
  readonly device: FilterContext['device'];
  readonly traits: DeviceContext['traits'];
  readonly settings: DeviceContext['settings'];
  readonly features: DeviceContext['features'];
  readonly tablet: DeviceContext['tablet'];
  readonly state: DeviceContext['state'];
  readonly log: DeviceContext['log'];
  filter: BuiltInFrameFilter | undefined = undefined;
  /** The route bits of everything after this stage, or 0 while the stage is not in the chain. */
  laterStages = 0;
  retired = false;
  readonly #timers: Timer[] = [];
  readonly #chain: FilterChain;
  readonly #owner: ChainOwner;

  constructor(
    chain: FilterChain,
    owner: ChainOwner,
    readonly definition: BuiltInFilter,
  ) {
    this.#chain = chain;
    this.#owner = owner;
    this.device = owner.device;
    this.traits = owner.traits;
    this.settings = owner.settings;
    this.features = owner.features;
    this.tablet = owner.tablet;
    this.state = owner.state;
    this.log = owner.log;
  }

  get now(): number {
    return this.#owner.now;
  }

  get hasUserFilters(): boolean {
    return this.#owner.hasUserFilters;
  }

  get companions(): DeviceContext['companions'] {
    return this.#owner.companions;
  }

  get seatHooks(): DeviceContext['seatHooks'] {
    return this.#owner.seatHooks;
  }

  get seatModifiers(): DeviceContext['seatModifiers'] {
    return this.#owner.seatModifiers;
  }

  emit(frame: Frame): void {
    if (this.laterStages !== 0) this.#chain.forward(frame, this.laterStages);
  }

  createFrame(): Frame {
    return new Frame().reset(0);
  }

  createTimer(callback: TimerCallback): Timer {
    const timer = this.#owner.createTimer(callback);
    this.#timers.push(timer);
    return timer;
  }

  retire(): void {
    this.retired = true;
    for (const timer of this.#timers) timer.cancel();
    this.#chain.refresh();
  }
}

/**
 * The filters of one device, in order. A table lists the filters that want each evdev code, so a frame skips
 * the filters that do not want it, and most frames go straight to the handler. libinput's equivalent is its
 * chain of plugins.
 */
export class FilterChain {
  /** The route for each evdev code. Entry 0, for SYN_REPORT, has the stages that want every frame. */
  readonly routes = new Int32Array(CodeTable.SIZE);
  /** Whether a filter wants the kernel's key repeats. */
  keepsKeyRepeats = false;
  /** Receives the frames that come out of the last filter. */
  handler!: FrameSink;
  /** Those of the filter for `remap`, if the device has it. */
  triggers: Triggers = { lists: () => false, has: () => false, fire() {} };
  readonly #stages: Stage[] = [];
  /** Like `routes`, but it also covers codes that the device lacks, because a filter may add any code. */
  readonly #wanted = new Int32Array(CodeTable.SIZE);
  readonly #deviceCodes: number[];
  #axesRead: readonly number[] | null = null;
  readonly #owner: ChainOwner;

  constructor(owner: ChainOwner) {
    this.#owner = owner;
    const { codes, protocolA } = owner.traits;
    this.#deviceCodes = [...tableIndexes(codes), Syn.REPORT, ...(protocolA ? [Syn.MT_REPORT] : [])];
  }

  /**
   * Inserts a filter ahead of the last `before` filters. Returns false, and inserts nothing, if the filter
   * does not apply to this device. Call `refresh` afterwards.
   */
  add(definition: BuiltInFilter, before = 0): boolean {
    const stage = new Stage(this, this.#owner, definition);
    stage.filter = definition.create(stage);
    if (stage.filter) this.#stages.splice(this.#stages.length - before, 0, stage);
    this.triggers = stage.filter?.triggers ?? this.triggers;
    return stage.filter !== undefined;
  }

  get length(): number {
    return this.#stages.length;
  }

  remove(definition: BuiltInFilter): void {
    const stage = this.#stageOf(definition);
    if (!stage) return;
    stage.filter?.destroy?.();
    removeFrom(this.#stages, stage);
    stage.laterStages = 0;
    stage.retire();
  }

  /** Resets and destroys a filter, because the device is about to be removed. */
  destroy(definition: BuiltInFilter): void {
    const filter = this.#stageOf(definition)?.filter;
    filter?.reset?.();
    filter?.destroy?.();
  }

  /** Rebuilds the routes from each filter's current `codes`. Absolute axes not in `axesRead` are dropped. */
  refresh(axesRead = this.#axesRead): void {
    this.#axesRead = axesRead;
    const { routes } = this;
    const wanted = this.#wanted;
    wanted.fill(0);
    wanted[0] = HANDLER_BIT;
    this.keepsKeyRepeats = this.#stages.some(({ filter, retired }) => filter?.keyRepeats && !retired);
    this.#stages.forEach((stage, index) => {
      stage.laterStages = -2 << index;
      const names = stage.retired ? [] : stage.filter?.codes;
      if (!names) wanted[0] |= 1 << index;
      for (const { type, code } of names?.map(eventCode) ?? []) {
        if (inCodeTable(type, code)) wanted[type * CodeTable.PER_TYPE + code] |= 1 << index;
      }
    });
    for (const index of this.#deviceCodes) routes[index] = wanted[index] | HANDLER_BIT;
    for (let code = 0; axesRead && code < Abs.COUNT; code++) {
      if (!axesRead.includes(code)) routes[Ev.ABS * CodeTable.PER_TYPE + code] = 0;
    }
  }

  get companionsNeeded(): CompanionKind[] {
    return this.#stages.flatMap(({ filter }) => filter?.companions ?? []);
  }

  optionChanged(name: OptionName): void {
    for (const { filter } of this.#stages) filter?.optionChanged?.(name);
  }

  reset(): void {
    for (const stage of [...this.#stages]) stage.filter?.reset?.();
  }

  /** Passes a frame to the first stage that wants it among `candidates`, which is a mask of route bits. */
  forward(frame: Frame, candidates: number): void {
    if (frame.route === Route.UNKNOWN) this.#route(frame);
    const steps = frame.route & candidates;
    if (steps === HANDLER_BIT) this.handler.process(frame);
    else this.#stages[lowestBit(steps)].filter!.process(frame);
  }

  #stageOf(definition: BuiltInFilter): Stage | undefined {
    return this.#stages.find((stage) => stage.definition === definition);
  }

  #route(frame: Frame): void {
    let route = this.#wanted[0];
    for (let index = frame.length - 1; index >= 0; index--) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      if (inCodeTable(type, code)) route |= this.#wanted[type * CodeTable.PER_TYPE + code];
      else frame.removeAt(index);
    }
    frame.route = route;
  }
}

function tableIndexes(codes: CodeSet): number[] {
  return INPUT_TYPES.flatMap((type) => codes.list(type).map((code) => type * CodeTable.PER_TYPE + code));
}
