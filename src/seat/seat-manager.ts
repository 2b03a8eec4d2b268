import { removeFrom } from '../core/lists.js';
import type { Log } from '../core/log.js';
import { TimerQueue } from '../core/timers.js';
import { classify } from '../device/classify.js';
import { companionTraits, type CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { DeviceAddedEvent } from '../device/events.js';
import type { Settings } from '../device/options.js';
import { Rejection } from '../device/traits.js';
import { ignoredByUdev, logicalSeatOf, physicalSeatOf } from '../device/udev-properties.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { FilterDefinition } from '../filters/filter.js';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import type { CompanionHandler } from '../handlers/companion.js';
import { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import type { Quirks } from '../quirks/keys.js';
import { messageOf, quoted } from '../text/printable.js';
import type { TabletDatabase } from '../wacom/model.js';
import { companionNode } from './companion-node.js';
import type { Companion } from './companion-set.js';
import { AppliedConfiguration, type Configuration } from './configuration.js';
import type { Connection, DeviceNode, ExcludedDevice } from './device-node.js';
import type { Engine } from './engine.js';
import { EventQueue, type QueuedEvent } from './event-queue.js';
import { Groups } from './groups.js';
import { ManagedDevice } from './managed-device.js';
import { Seat } from './seat.js';

const MAX_DEVICES = 1024;

/** All that the engine gets from outside. */
export interface Environment {
  readonly log: Log;
  readonly tablets: TabletDatabase;
  readonly configuration?: Configuration;
  readonly grab: boolean;
  quirksFor(device: DeviceInfo): Quirks;
  /** Must not throw. */
  deliver(event: QueuedEvent): void;
  /** The time outside a dispatch. */
  clock(): number;
  /** A change or a dispatch is over, and its events are out. */
  settled(): void;
  /** Wraps a call that a filter makes while the engine is not at work. It must call `work` once. */
  aroundAsyncCall(work: () => void): void;
}

function addedEvent(device: Device): DeviceAddedEvent {
  const { name, physicalSeat, logicalSeat, group, capabilities, size, touchCount, pad, options, choices } =
    device;
  const summary = {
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
  };
  return { type: 'device-added', device, ...summary };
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
  readonly #groups = new Groups();
  readonly #filters: FilterDefinition[] = [];
  readonly #applied: AppliedConfiguration | undefined;
  /** The devices that the change or dispatch in hand has added. */
  readonly #newcomers: ManagedDevice[] = [];
  /** How many calls of `perform` and `dispatch` are running. */
  #depth = 0;
  #dispatching = false;
  readonly #environment: Environment;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.log = environment.log;
    this.queue = new EventQueue(environment.deliver);
    this.tablets = environment.tablets;
    this.tools = new ToolRegistry(this.tablets);
    this.#applied =
      environment.configuration && new AppliedConfiguration(environment.configuration, this.log);
    this.#applied?.reportProblems();
  }

  /** Within a backlog it is the frames' time, so that the events are those of a host that kept up. */
  get now(): number {
    return this.#dispatching ? this.timers.now : this.#environment.clock();
  }

  /** Whether the engine is at work or calling a listener, so that no frame can be taken in. */
  get busy(): boolean {
    return this.#depth > 0;
  }

  perform<T>(change: () => T): T {
    this.#depth++;
    try {
      return change();
    } finally {
      if (this.#depth === 1) this.queue.flush();
      this.#finish();
    }
  }

  performForFilter(call: () => void): void {
    if (this.busy) call();
    else this.#environment.aroundAsyncCall(() => this.perform(call));
  }

  /** As `perform`, for work that takes in frames or moves the timers. */
  dispatch(work: () => void): void {
    this.#dispatching = true;
    this.#depth++;
    try {
      work();
    } finally {
      this.queue.flush();
      this.#dispatching = false;
      this.#finish();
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
      const unwanted = this.#environment.configuration?.ignores(connection.info);
      if (!unwanted) return this.#admit(node, connection, logicalSeat);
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
    managed.remove();
    this.devices.delete(node);
    this.#groups.leave(managed.traits.info.udev.LIBINPUT_DEVICE_GROUP);
    if (managed.seat.members.length === 0) removeFrom(this.seats, managed.seat);
  }

  /** The newest seat first, as in libinput. */
  removeAll(): void {
    const members = this.seats.toReversed().flatMap((seat) => seat.members);
    for (const { node, companionOf } of members) if (!companionOf) this.remove(node);
    this.excluded.clear();
  }

  /** Nothing for a companion, which only its owner adds and removes. */
  nodeOf(device: Device): DeviceNode | undefined {
    return this.#hardware.find((managed) => managed.device === device)?.node;
  }

  move(device: Device, logicalSeat: string): Device | undefined {
    const node = this.nodeOf(device);
    if (!node) return undefined;
    // The group outlives the move even if this is its only member.
    const group = device.info.udev.LIBINPUT_DEVICE_GROUP;
    if (group) this.#groups.join(group);
    this.onMove(node);
    this.remove(node);
    const moved = this.add(node, logicalSeat);
    this.#groups.leave(group);
    return moved;
  }

  addFilter(definition: FilterDefinition): void {
    if (this.#filters.includes(definition)) return;
    if (this.#filters.length >= MAX_USER_FILTERS) {
      throw new RangeError(`there are already ${MAX_USER_FILTERS} filters, which is the limit`);
    }
    this.#filters.push(definition);
    for (const managed of this.#hardware) managed.userFilters.add(definition, false);
  }

  removeFilter(definition: FilterDefinition): void {
    removeFrom(this.#filters, definition);
    for (const managed of this.#hardware) managed.userFilters.remove(definition);
  }

  /** The configuration has changed. */
  reconfigure(): void {
    this.#applied?.reportProblems();
    const leftOut = [...this.excluded].filter(([, { reason }]) => reason === 'ignored');
    for (const { node, traits } of this.#hardware) {
      const unwanted = this.#environment.configuration?.ignores(traits.info);
      if (!unwanted) continue;
      this.remove(node);
      this.exclude(node, 'ignored', unwanted);
    }
    for (const managed of [...this.devices.values()]) this.#applied?.applyTo(managed);
    for (const [node] of leftOut) this.add(node);
  }

  addCompanion(ownerNode: DeviceNode, kind: CompanionKind): Companion {
    const owner = this.devices.get(ownerNode)!;
    const traits = companionTraits(owner.traits, kind, this.tablets, owner.log);
    const node = companionNode(traits.info);
    const placement = { seat: owner.seat, group: owner.device.group, companionOf: owner.device };
    const managed = new ManagedDevice(this, node, node.open(), traits, placement);
    const showOn = (output: Settings['output']): void => {
      if (managed.device.supports('output')) managed.configure({ output });
    };
    this.#seatDevice(managed);
    showOn(owner.settings.output);
    this.#applied?.applyTo(managed);
    return { handler: managed.handler as CompanionHandler, showOn, remove: () => this.remove(node) };
  }

  /** All devices but the companions. */
  get #hardware(): ManagedDevice[] {
    return [...this.devices.values()].filter(({ companionOf }) => !companionOf);
  }

  #admit(
    node: DeviceNode,
    connection: Connection,
    logicalName = logicalSeatOf(connection.info.udev),
  ): Device {
    const { info } = connection;
    const quirks = node.quirks ?? this.#environment.quirksFor(info);
    const traits = classify(info, quirks, this.tablets, this.log.forDevice(node.sysname));
    const seat = this.#seatNamed(physicalSeatOf(info.udev), logicalName);
    const group = this.#groups.join(info.udev.LIBINPUT_DEVICE_GROUP);
    const managed = new ManagedDevice(this, node, connection, traits, { seat, group, companionOf: null });
    this.#seatDevice(managed);
    managed.handler.announce?.();
    for (const filter of this.#filters) managed.userFilters.add(filter, true);
    this.#applied?.applyTo(managed);

    // A mouse that is found together with a touchpad was there before it was configured, whichever came
    // first.
    if (traits.externalMouse) {
      for (const earlier of this.#newcomers) if (!earlier.removed) earlier.requests.countMice?.();
    }
    this.#newcomers.push(managed);
    try {
      if (this.#environment.grab) managed.grab(true);
    } catch (error) {
      managed.log.warning('caller', messageOf(error));
    }
    return managed.device;
  }

  #seatNamed(physicalName: string, logicalName: string): Seat<ManagedDevice> {
    const known = this.seats.find(
      (seat) => seat.physicalName === physicalName && seat.logicalName === logicalName,
    );
    return known ?? new Seat(physicalName, logicalName);
  }

  #seatDevice(managed: ManagedDevice): void {
    const { seat } = managed;
    if (seat.members.length === 0) this.seats.push(seat);
    this.devices.set(managed.node, managed);
    seat.join(managed);
    this.queue.push(addedEvent(managed.device));
  }

  /** Ends a call of `perform` or `dispatch`. */
  #finish(): void {
    this.#depth--;
    if (this.#depth > 0) return;
    if (this.#newcomers.length > 0) this.#newcomers.length = 0;
    this.#applied?.reportIdleLines(this.#listHardware);
    this.#environment.settled();
  }

  readonly #listHardware = (): Device[] => this.#hardware.map(({ device }) => device);
}
