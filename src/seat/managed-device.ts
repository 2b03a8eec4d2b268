import { removeFrom } from '../core/lists.js';
import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import { isPress, type InputEvent } from '../device/events.js';
import { applyOptions } from '../device/apply-options.js';
import { DEVICE_OPTIONS, type DeviceOptions, type Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import { KernelState, slotCountOf } from '../evdev/kernel-state.js';
import { RawEvents } from '../evdev/raw-events.js';
import { BUILT_IN_FILTERS } from '../filters/built-in.js';
import { FilterChain } from '../filters/chain.js';
import type { TabletChannel } from '../filters/filter.js';
import { createHandler } from '../handlers/create.js';
import type { Handler, HandlerContext, Peer, Requests, Watcher } from '../handlers/handler.js';
import type { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import { messageOf } from '../text/printable.js';
import { DeviceHandle, type DeviceControl } from './device-handle.js';
import { DeviceInput } from './device-input.js';
import type { Connection, DeviceNode } from './device-node.js';
import type { Engine } from './engine.js';
import type { EventQueue } from './event-queue.js';
import type { Member, Seat } from './seat.js';
import { UserFilters } from './user-filters.js';

/** A pointer's own wheel stops a coast as it scrolls, so only the other wheels are named here. */
function stopsCoasting(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-axis') return event.wheelClicks !== 0;
  return isPress(event) || event.type === 'tablet-pad-dial' || event.type === 'tablet-pad-ring';
}

/** A device on a seat: it ties its connection, filters and handler together. */
export class ManagedDevice implements HandlerContext, Member, DeviceControl {
  readonly device: DeviceHandle;
  readonly handler: Handler;
  readonly settings: Settings;
  readonly state: KernelState;
  readonly log: Log;
  readonly tools: ToolRegistry;
  readonly tablet: TabletChannel;
  readonly userFilters: UserFilters;
  readonly companionOf = null;
  suspended = false;
  removed = false;
  private grabbed = false;
  private readonly queue: EventQueue;
  private readonly input: DeviceInput;
  private readonly chain: FilterChain;
  private readonly timers: Timer[] = [];
  /** Newest first. Replaced rather than changed, since a watcher may add or remove one. */
  private watchers: readonly Watcher[] = [];

  constructor(
    readonly engine: Engine,
    readonly node: DeviceNode,
    connection: Connection,
    readonly traits: Traits,
    readonly seat: Seat<ManagedDevice>,
    group: number,
  ) {
    this.log = engine.log.forDevice(node.sysname);
    this.tools = engine.tools;
    this.queue = engine.queue;
    this.settings = DEVICE_OPTIONS.defaults(traits);
    this.device = new DeviceHandle(this, group);
    this.state = new KernelState(slotCountOf(traits.info));
    this.tablet = { axes: this.state.axes, eraserButton: 0 };
    this.chain = new FilterChain(this);
    this.input = new DeviceInput(engine, this.state, this.chain);
    this.input.open(connection);
    this.chain.handler = this.handler = createHandler(this);
    for (const filter of BUILT_IN_FILTERS) this.chain.add(filter);
    this.userFilters = new UserFilters(this, this.chain);
    this.refreshFilters();
  }

  get now(): number {
    return this.engine.now;
  }

  get peers(): readonly Peer[] {
    return this.seat.others(this);
  }

  get requests(): Requests {
    return this.handler;
  }

  get isOpen(): boolean {
    return this.input.connection !== null;
  }

  post(event: InputEvent): void {
    const { watchers, seat } = this;
    if (seat.coasting !== null && 'time' in event && stopsCoasting(event)) seat.coasting.halt(event.time);
    for (let index = 0; index < watchers.length; index++) watchers[index](event);
    this.queue.push(event);
  }

  watch(watcher: Watcher): void {
    this.watchers = [watcher, ...this.watchers];
  }

  unwatch(watcher: Watcher): void {
    this.watchers = this.watchers.filter((other) => other !== watcher);
  }

  createTimer(callback: TimerCallback): Timer {
    const timer = this.engine.timers.create((time) => this.removed || callback(time));
    this.timers.push(timer);
    return timer;
  }

  configure(options: DeviceOptions): void {
    const changes = DEVICE_OPTIONS.check(this.traits, this.device.name, options);
    applyOptions(this.settings, changes, (name) => {
      if (!this.removed) this.handler.optionChanged(name);
    });
    this.refreshFilters();
  }

  refreshFilters(): void {
    const { tablet, state } = this;
    const rewritten = this.userFilters.any || Object.keys(this.settings.absoluteAxisMap).length > 0;
    if (rewritten === (tablet.axes === state.axes)) tablet.axes = rewritten ? state.axes.slice() : state.axes;
    this.chain.refresh((!rewritten && this.handler.axesRead) || null);
  }

  /** Ends all that the device has begun, in its handler and its filters. */
  releaseAll(): void {
    this.handler.releaseAll();
    this.chain.reset();
  }

  suspend(keepOpen = false): void {
    if (this.suspended) return;
    this.suspended = true;
    this.seat.tellSuspended(this, true);
    if (keepOpen) return;
    this.input.close();
    this.chain.reset();
  }

  resume(): void {
    if (!this.suspended || this.removed) return;
    try {
      if (!this.isOpen) this.input.open(this.node.open());
      if (this.grabbed) this.grab(true);
    } catch (error) {
      this.log.warning('kernel', `cannot resume it: ${messageOf(error)}`);
    }
    this.suspended = false;
    this.seat.tellSuspended(this, false);
  }

  remove(): void {
    this.removed = true;
    this.seat.tellRemoved(this);
    this.handler.releaseAll();
    for (const peer of this.peers) this.handler.peerRemoved?.(peer);
    this.handler.dispose?.();
    this.input.close();
    for (const timer of this.timers) timer.cancel();
    removeFrom(this.seat.members, this);
    this.queue.push({ type: 'device-removed', device: this.device });
  }

  write(type: number, code: number, value: number): void {
    this.writeAll([[type, code, value]]);
  }

  writeAll(events: readonly (readonly [type: number, code: number, value: number])[]): void {
    const raw = new RawEvents();
    for (const event of events) raw.push(0, ...event);
    this.input.connection?.write(raw.report(0).words);
  }

  grab(grabbed: boolean): void {
    this.input.connection?.grab(grabbed);
    this.grabbed = grabbed;
  }

  readModeLed(group: number, mode: number): number | null {
    return this.input.connection?.readModeLed(group, mode) ?? null;
  }
}
