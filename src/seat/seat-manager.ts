import { removeFrom } from '../core/lists.js';
import type { Log } from '../core/log.js';
import { TimerQueue } from '../core/timers.js';
import { classify } from '../device/classify.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import { Rejection } from '../device/traits.js';
import { ignoredByUdev, logicalSeatOf, physicalSeatOf } from '../device/udev-properties.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { FilterDefinition } from '../filters/filter.js';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import type { Quirks } from '../quirks/keys.js';
import { messageOf, quoted } from '../text/printable.js';
import { formatProblem } from '../text/problem.js';
import type { TabletDatabase } from '../wacom/model.js';
import { AppliedConfiguration, type Configuration } from './configuration.js';
import type { Connection, DeviceNode, ExcludedDevice } from './device-node.js';
import type { Engine } from './engine.js';
import { EventQueue } from './event-queue.js';
import { Groups } from './groups.js';
import { ManagedDevice } from './managed-device.js';
import { Seat } from './seat.js';

const MAX_DEVICES = 1024;

export { physicalSeatOf };

/** All that the engine gets from outside. */
export interface Environment {
  readonly log: Log;
  readonly tablets: TabletDatabase;
  readonly configuration?: Configuration;
  readonly grab: boolean;
  quirksFor(device: DeviceInfo): Quirks;
  /** Must not throw. */
  deliver(event: InputEvent): void;
  /** The time outside a dispatch. */
  clock(): number;
  /** A change or a dispatch is over, and its events are out. */
  settled(): void;
}

/** The root of the engine: it takes devices in, puts them on seats, and takes them off again. */
export class SeatManager implements Engine {
  readonly log: Log;
  readonly timers = new TimerQueue();
  readonly queue: EventQueue;
  readonly tools: ToolRegistry;
  readonly tablets: TabletDatabase;
  frames = 0;
  /** Oldest first. */
  readonly seats: Seat<ManagedDevice>[] = [];
  readonly devices = new Map<DeviceNode, ManagedDevice>();
  readonly excluded = new Map<DeviceNode, ExcludedDevice>();
  /** Called for a device that is about to change its logical seat. */
  onMove: (node: DeviceNode) => void = () => {};
  private readonly groups = new Groups();
  private readonly filters: FilterDefinition[] = [];
  private readonly applied: AppliedConfiguration | undefined;
  private depth = 0;
  private dispatching = false;

  constructor(private readonly environment: Environment) {
    this.log = environment.log;
    this.queue = new EventQueue(environment.deliver);
    this.tablets = environment.tablets;
    this.tools = new ToolRegistry(this.tablets);
    this.applied = environment.configuration && new AppliedConfiguration(environment.configuration);
    this.reportConfiguration();
  }

  /** Within a backlog it is the frames' time, so that the events are those of a host that kept up. */
  get now(): number {
    return this.dispatching ? this.timers.now : this.environment.clock();
  }

  /** Whether the engine is at work or calling a listener, so that no frame can be taken in. */
  get busy(): boolean {
    return this.depth > 0;
  }

  perform<T>(change: () => T): T {
    this.depth++;
    try {
      return change();
    } finally {
      if (this.depth === 1) this.queue.flush();
      if (--this.depth === 0) this.environment.settled();
    }
  }

  /** As `perform`, for work that takes in frames or moves the timers. */
  dispatch(work: () => void): void {
    this.dispatching = true;
    this.depth++;
    try {
      work();
    } finally {
      this.queue.flush();
      this.dispatching = false;
      if (--this.depth === 0) this.environment.settled();
    }
  }

  add(node: DeviceNode, logicalSeat?: string): Device | undefined {
    this.excluded.delete(node);
    const ignored = ignoredByUdev(node.udev);
    if (ignored) return this.exclude(node, 'ignored', ignored);
    if (this.devices.size >= MAX_DEVICES) {
      return this.exclude(node, 'unusable', `there are already ${MAX_DEVICES} devices, which is the limit`);
    }
    let connection: Connection;
    try {
      connection = node.open();
    } catch (error) {
      return this.exclude(node, 'unreadable', messageOf(error));
    }
    try {
      const unwanted = this.environment.configuration?.ignores(connection.info);
      if (!unwanted) return this.admit(node, connection, logicalSeat);
      this.exclude(node, 'ignored', unwanted);
    } catch (error) {
      this.exclude(node, error instanceof Rejection ? 'unusable' : 'unreadable', messageOf(error));
    }
    connection.close();
    return undefined;
  }

  exclude(node: DeviceNode, reason: ExcludedDevice['reason'], explanation: string): undefined {
    const { sysname, name } = node;
    this.excluded.set(node, { sysname, node: node.node, name, reason, explanation });
    this.log.forDevice(sysname).info(`${quoted(name)} is left out: ${explanation}`);
    return undefined;
  }

  remove(node: DeviceNode): void {
    this.excluded.delete(node);
    const managed = this.devices.get(node);
    if (!managed) return;
    this.devices.delete(node);
    managed.remove();
    this.groups.leave(managed.traits.info.udev.LIBINPUT_DEVICE_GROUP);
    if (managed.seat.members.length === 0) removeFrom(this.seats, managed.seat);
  }

  /** The newest seat first, as in libinput. */
  removeAll(): void {
    for (const seat of this.seats.toReversed()) for (const { node } of [...seat.members]) this.remove(node);
    this.excluded.clear();
  }

  nodeOf(device: Device): DeviceNode | undefined {
    return [...this.devices.values()].find((managed) => managed.device === device)?.node;
  }

  move(device: Device, logicalSeat: string): Device | undefined {
    const node = this.nodeOf(device);
    if (!node) return undefined;
    // The group outlives the move even if this is its only member.
    const group = device.info.udev.LIBINPUT_DEVICE_GROUP;
    if (group) this.groups.join(group);
    this.onMove(node);
    this.remove(node);
    const moved = this.add(node, logicalSeat);
    this.groups.leave(group);
    return moved;
  }

  addFilter(definition: FilterDefinition): void {
    if (this.filters.includes(definition)) return;
    if (this.filters.length >= MAX_USER_FILTERS) {
      throw new RangeError(`there are already ${MAX_USER_FILTERS} filters, which is the limit`);
    }
    this.filters.push(definition);
    for (const managed of this.devices.values()) managed.userFilters.add(definition, false);
  }

  removeFilter(definition: FilterDefinition): void {
    removeFrom(this.filters, definition);
    for (const managed of this.devices.values()) managed.userFilters.remove(definition);
  }

  /** The configuration has changed. */
  reconfigure(): void {
    this.reportConfiguration();
    const leftOut = [...this.excluded].filter(([, { reason }]) => reason === 'ignored');
    for (const managed of [...this.devices.values()]) {
      const unwanted = this.environment.configuration?.ignores(managed.traits.info);
      if (unwanted) {
        this.remove(managed.node);
        this.exclude(managed.node, 'ignored', unwanted);
      } else {
        this.applyConfiguration(managed);
      }
    }
    for (const [node] of leftOut) this.add(node);
  }

  private admit(
    node: DeviceNode,
    connection: Connection,
    logicalName = logicalSeatOf(connection.info.udev),
  ): Device {
    const { info } = connection;
    const { environment } = this;
    const traits = classify(
      info,
      node.quirks ?? environment.quirksFor(info),
      environment.tablets,
      this.log.forDevice(node.sysname),
    );
    const physicalName = physicalSeatOf(info.udev);
    const seat =
      this.seats.find((known) => known.physicalName === physicalName && known.logicalName === logicalName) ??
      new Seat(physicalName, logicalName);
    const managed = new ManagedDevice(
      this,
      node,
      connection,
      traits,
      seat,
      this.groups.join(info.udev.LIBINPUT_DEVICE_GROUP),
    );
    if (seat.members.length === 0) this.seats.push(seat);
    this.devices.set(node, managed);
    seat.join(managed);

    const { device } = managed;
    const { name, physicalSeat, logicalSeat, group, capabilities, size, touchCount, pad, options, choices } =
      device;
    this.queue.push({
      type: 'device-added',
      device,
      name,
      physicalSeat,
      logicalSeat,
      group,
      capabilities,
      size,
      touchCount,
      pad,
      options,
      choices,
    });
    managed.handler.announce?.();
    for (const filter of this.filters) managed.userFilters.add(filter, true);
    this.applyConfiguration(managed);
    try {
      if (environment.grab) managed.grab(true);
    } catch (error) {
      managed.log.warning('caller', messageOf(error));
    }
    return device;
  }

  private reportConfiguration(): void {
    for (const problem of this.environment.configuration?.problems ?? []) {
      this.log[problem.severity]('file', formatProblem(problem));
    }
  }

  private applyConfiguration(managed: ManagedDevice): void {
    try {
      if (this.applied) managed.configure(this.applied.changesFor(managed.device, managed.log));
    } catch (error) {
      managed.log.error('caller', `cannot apply the configuration: ${messageOf(error)}`);
    }
  }
}
