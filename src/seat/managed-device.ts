import { removeFrom } from '../core/lists.js';
import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import { applyOptions } from '../device/apply-options.js';
import type { Device } from '../device/device.js';
import { EventHooks, type EventHook } from '../device/event-hooks.js';
import type { Notice, TimedEvent } from '../device/events.js';
import { ALL_FEATURES, type Features } from '../device/features.js';
import { DEVICE_OPTIONS, type DeviceOptions, type OptionName, type Settings } from '../device/options.js';
import type { TabletTool } from '../device/tool.js';
import type { Traits } from '../device/traits.js';
import { KernelState, slotCountOf } from '../evdev/kernel-state.js';
import { RawEvents } from '../evdev/raw-events.js';
import { BUILT_IN_FILTERS } from '../filters/built-in.js';
import { FilterChain } from '../filters/chain.js';
import type { Modifiers, SharedTabletState, Triggers } from '../filters/filter.js';
import { Assists } from '../handlers/assist/assists.js';
import { createHandler } from '../handlers/create.js';
import type { Handler, HandlerContext, Peer, PeerRequests } from '../handlers/handler.js';
import type { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import { messageOf } from '../text/printable.js';
import { CompanionSet } from './companion-set.js';
import { DeviceHandle, type DeviceControl } from './device-handle.js';
import { DeviceInput } from './device-input.js';
import type { Connection, DeviceNode } from './device-node.js';
import type { EngineServices } from './engine-services.js';
import type { EventQueue } from './event-queue.js';
import type { DeviceObserver } from './input-observer.js';
import { modifiersFor } from './seat-modifiers.js';
import type { Member, Seat } from './seat.js';
import { UserFilters } from './user-filters.js';

/** The seat and group of a device, and its owner if it is a companion. */
export interface Placement {
  readonly seat: Seat<ManagedDevice>;
  readonly group: number;
  readonly companionOf: Device | null;
}

const codeOf = (event: { key: number } | { button: number }): number =>
  'key' in event ? event.key : event.button;

/**
 * The engine's side of a device. It connects the stages that a frame passes: the connection, the filter
 * chain, the handler, the event hooks and the event queue.
 */
export class ManagedDevice implements HandlerContext, Member, DeviceControl {
  readonly device: DeviceHandle;
  readonly handler: Handler;
  readonly settings: Settings;
  readonly features: Features = { ...ALL_FEATURES };
  readonly state: KernelState;
  readonly log: Log;
  readonly tools: ToolRegistry;
  readonly tablet: SharedTabletState;
  readonly userFilters: UserFilters;
  readonly seat: Seat<ManagedDevice>;
  readonly companionOf: Device | null;
  readonly companions: CompanionSet;
  readonly hooks = new EventHooks();
  readonly seatHooks: EventHooks;
  readonly seatModifiers: Modifiers;
  suspended = false;
  removed = false;
  #grabbed = false;
  readonly #input: DeviceInput;
  readonly #chain: FilterChain;
  readonly #timers: Timer[] = [];
  readonly #assists: Assists;
  readonly #queue: EventQueue;

  constructor(
    readonly engine: EngineServices,
    readonly node: DeviceNode,
    connection: Connection,
    readonly traits: Traits,
    { seat, group, companionOf }: Placement,
  ) {
    this.seat = seat;
    this.companionOf = companionOf;
    this.log = engine.log.forDevice(node.sysname);
    this.tools = engine.tools;
    this.seatHooks = seat.hooks;
    this.seatModifiers = modifiersFor(this, seat);
    this.#queue = engine.queue;
    this.settings = DEVICE_OPTIONS.defaults(traits);
    this.device = new DeviceHandle(this, group);
    this.companions = new CompanionSet((kind) => engine.addCompanion(this.node, kind));
    this.#assists = new Assists(this, engine, () => this.companions.get('pointer').handler);
    this.state = new KernelState(slotCountOf(traits.info));
    this.tablet = { axes: this.state.axes, eraserButton: 0 };
    this.#chain = new FilterChain(this);
    this.#input = new DeviceInput(engine, this.state, this.#chain);
    this.#input.open(connection);
    this.handler = createHandler(this);
    this.#chain.handler = this.handler;
    for (const filter of BUILT_IN_FILTERS) this.#chain.add(filter);
    this.userFilters = new UserFilters(this, this.#chain);
    this.refreshFilters();
  }

  get now(): number {
    return this.engine.now;
  }

  get hasUserFilters(): boolean {
    return this.userFilters.any;
  }

  get remap(): Triggers {
    return this.#chain.triggers;
  }

  get peers(): readonly Peer[] {
    return this.seat.others(this);
  }

  get requests(): PeerRequests {
    return this.handler;
  }

  get isOpen(): boolean {
    return this.#input.connection !== null;
  }

  get lastFrameTime(): number {
    return this.#input.lastFrameTime;
  }

  get observer(): DeviceObserver | null {
    return this.#input.observer;
  }

  set observer(observer: DeviceObserver | null) {
    this.#input.observer = observer;
  }

  /** Usually there are no hooks. That case is kept small, so that V8 inlines it into the handlers. */
  post(event: TimedEvent, sender?: EventHook): void {
    if (this.hooks.isEmpty && this.seatHooks.isEmpty) this.#queue.push(event);
    else this.#postThroughHooks(event, sender);
  }

  notify(notice: Notice): void {
    this.#queue.push(notice);
  }

  createTimer(callback: TimerCallback): Timer {
    const timer = this.engine.timers.create((time) => {
      if (!this.removed) callback(time);
    });
    this.#timers.push(timer);
    return timer;
  }

  configure(options: DeviceOptions): void {
    const changed: OptionName[] = [];
    applyOptions(this.settings, DEVICE_OPTIONS.check(this.traits, this.device.name, options), (name) => {
      if (this.removed) return;
      changed.push(name);
      this.#optionChanged(name);
    });
    if (changed.length === 0) return;
    this.observer?.onConfigured(changed);
    this.notify({ type: 'device-configured', device: this.device, changed });
    this.refreshFilters();
  }

  configureTool(tool: TabletTool): void {
    this.engine.configureTool(this.device, tool);
  }

  /** Works out again which codes each filter sees and which companions the device needs. */
  refreshFilters(): void {
    const { tablet, state, settings } = this;
    const axesAreRewritten = this.hasUserFilters || Object.keys(settings.absoluteAxisMap).length > 0;
    if (!axesAreRewritten) tablet.axes = state.axes;
    else if (tablet.axes === state.axes) tablet.axes = state.axes.slice();
    this.#chain.refresh(axesAreRewritten ? null : (this.handler.axesRead ?? null));

    if (this.removed) return;
    const forAssists = this.#assists.needsPointer ? (['pointer'] as const) : [];
    this.companions.keep([
      ...this.#chain.companionsNeeded,
      ...(this.handler.companions ?? []),
      ...forAssists,
    ]);
  }

  /** Ends every press, touch and gesture of the device, in its filters, its companions and its handler. */
  releaseAll(): void {
    this.#resetFilters();
    this.handler.releaseAll();
  }

  suspend(keepOpen = false): void {
    if (this.suspended) return;
    this.suspended = true;
    this.observer?.onSuspendedChanged();
    this.seat.notifySuspended(this, true);
    this.#assists.onDeviceSuspended();
    if (keepOpen) return;
    this.#input.close();
    this.#resetFilters();
  }

  resume(): void {
    if (!this.suspended || this.removed) return;
    try {
      if (!this.isOpen) this.#input.open(this.node.open());
      if (this.#grabbed) this.grab(true);
    } catch (error) {
      this.log.warning('kernel', `cannot resume it: ${messageOf(error)}`);
    }
    this.suspended = false;
    this.observer?.onSuspendedChanged();
    this.seat.notifySuspended(this, false);
  }

  markMiceInUse(): void {
    this.handler.markMiceInUse?.();
    this.observer?.onMiceMarked();
  }

  remove(): void {
    this.userFilters.destroy();
    this.removed = true;
    this.observer?.onRemoved();
    this.seatHooks.removeOwnedBy(this.device);
    this.seat.notifyRemoved(this);
    this.handler.releaseAll();
    this.companions.keep([]);
    // A chord on this device may be hiding the modifiers of another.
    this.#chain.reset();
    for (const peer of this.peers) this.handler.peerRemoved?.(peer);
    this.handler.dispose?.();
    this.#input.close();
    for (const timer of this.#timers) timer.cancel();
    removeFrom(this.seat.members, this);
    this.#queue.push({ type: 'device-removed', device: this.device });
  }

  write(type: number, code: number, value: number): void {
    this.writeAll([[type, code, value]]);
  }

  writeAll(events: readonly (readonly [type: number, code: number, value: number])[]): void {
    const raw = new RawEvents();
    for (const event of events) raw.push(0, ...event);
    this.#input.connection?.write(raw.report(0).words);
  }

  grab(grabbed: boolean): void {
    this.#input.connection?.grab(grabbed);
    this.#grabbed = grabbed;
  }

  readModeLed(group: number, mode: number): number | null {
    return this.#input.connection?.readModeLed(group, mode) ?? null;
  }

  /**
   * The seat's hooks run before the device's. Sticky keys may release a modifier ahead of a key, and
   * disable-while-typing must see that release before it sees the key.
   */
  #postThroughHooks(event: TimedEvent, sender: EventHook | undefined): void {
    const { hooks, seatHooks } = this;
    if (hooks.intercept(event, sender)) return;
    // A hook may send a press or release of the same code first, so `seatCount` is counted again after them.
    if ('seatCount' in event) this.seat.count(codeOf(event), !event.pressed);
    seatHooks.before(event);
    hooks.before(event);
    if ('seatCount' in event) {
      Object.assign(event, { seatCount: this.seat.count(codeOf(event), event.pressed) });
    }
    this.#queue.push(event);
    hooks.after(event);
    seatHooks.after(event);
  }

  #resetFilters(): void {
    this.#chain.reset();
    this.companions.releaseAll();
  }

  #optionChanged(name: OptionName): void {
    this.#chain.optionChanged(name);
    this.handler.optionChanged(name);
    if (name === 'output') this.companions.mapToOutput(this.settings.output);
    this.#assists.optionChanged(name);
  }
}
