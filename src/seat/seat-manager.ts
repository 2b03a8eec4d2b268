import { removeFrom } from '../core/lists.js';
import type { Log } from '../core/log.js';
import { NEVER, TimerQueue } from '../core/timers.js';
import { classify } from '../device/classify.js';
import { companionTraits, type CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { DeviceAddedEvent } from '../device/events.js';
import { logAdded } from '../device/log-added.js';
import type { Settings } from '../device/options.js';
import type { TabletTool } from '../device/tool.js';
import { UnusableDeviceError } from '../device/traits.js';
import { ignoredByUdev, logicalSeatOf, physicalSeatOf } from '../device/udev-properties.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { FilterDefinition } from '../filters/filter.js';
import type { FilterTarget } from '../filters/guarded.js';
import type { CompanionHandler } from '../handlers/companion.js';
import { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import type { Quirks } from '../quirks/keys.js';
import { messageOf, quoted } from '../text/printable.js';
import type { TabletDatabase } from '../wacom/model.js';
import { companionNode } from './companion-node.js';
import type { Companion } from './companion-set.js';
import { AppliedConfiguration, type Configuration } from './configuration.js';
import type { Connection, DeviceNode, ExcludedDevice } from './device-node.js';
import type { EngineServices } from './engine-services.js';
import { EventQueue, type QueuedEvent } from './event-queue.js';
import { FilterList } from './filter-list.js';
import { Groups } from './groups.js';
import type { InputObserver } from './input-observer.js';
import { ManagedDevice } from './managed-device.js';
import { Seat } from './seat.js';

const MAX_DEVICES = 1024;

/** Everything that the engine gets from the platform. A backend provides it. */
export interface Environment {
  readonly log: Log;
  readonly tablets: TabletDatabase;
  readonly configuration?: Configuration;
  readonly observer?: InputObserver;
  readonly grab: boolean;
  /** Whether the devices of libinput's test suite are used. */
  readonly acceptsTestDevices: boolean;
  /** @param own The node's own quirks, if it has any. */
  quirksFor(device: DeviceInfo, own: Quirks | undefined): Quirks;
  /** Must not throw. */
  deliver(event: QueuedEvent): void;
  /** Returns the current time. It is used only outside a dispatch. */
  clock(): number;
  /** Called after a change or a dispatch has ended and its events have been delivered. */
  onIdle(): void;
  /** Wraps a call that a filter makes while the engine is idle. It must call `work` exactly once. */
  aroundAsyncCall(work: () => void): void;
}

const seatKey = (physicalName: string, logicalName: string): string => `${physicalName}\0${logicalName}`;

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

/** The root object of the engine. It adds devices to their seats and removes them. */
export class SeatManager implements EngineServices {
  readonly log: Log;
  readonly timers = new TimerQueue();
  readonly queue: EventQueue;
  readonly tools: ToolRegistry;
  readonly tablets: TabletDatabase;
  frames = 0;
  hostDropsTouchCancel = false;
  /** Oldest first. */
  readonly seats: Seat<ManagedDevice>[] = [];
  readonly devices = new Map<DeviceNode, ManagedDevice>();
  readonly excluded = new Map<DeviceNode, ExcludedDevice>();
  /** Called for a device that is about to change its logical seat. */
  onMove: (node: DeviceNode) => void = () => {};
  readonly filters: FilterList;
  /**
   * The time of the last input on each seat that has lost all its devices. A touchscreen may disconnect while
   * its monitor is off, and its return must not end the seat's idle time.
   */
  readonly #lastInputTimes = new Map<string, number>();
  readonly #groups = new Groups();
  readonly #applied: AppliedConfiguration | undefined;
  /** The devices that the current change or dispatch has added. */
  readonly #justAdded: ManagedDevice[] = [];
  /** The nesting depth of `perform` and `dispatch`. */
  #depth = 0;
  #dispatching = false;
  readonly #environment: Environment;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.log = environment.log;
    this.queue = new EventQueue(environment.deliver);
    this.tablets = environment.tablets;
    this.tools = new ToolRegistry(this.tablets);
    this.filters = new FilterList({
      log: this.log,
      devices: () => this.#physicalDevices,
      addAgain: ({ device }) => this.move(device, device.logicalSeat),
      retryUnusable: () => this.#excludedFor('unusable').forEach((node) => this.add(node)),
    });
    this.#applied =
      environment.configuration && new AppliedConfiguration(environment.configuration, this.log);
    this.#applied?.reportProblems();
    environment.observer?.attach(this);
  }

  /** During a dispatch this is the time of the current frame, so a late host gets the same events. */
  get now(): number {
    return this.#dispatching ? this.timers.now : this.#environment.clock();
  }

  /** True while the engine is running or calling a listener. No frame may be processed then. */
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

  filterTarget(device: Device, sender: FilterDefinition): FilterTarget | undefined {
    const node = this.nodeOf(device);
    return node && this.devices.get(node)!.userFilters.targetFor(sender);
  }

  /** Like `perform`, for work that processes frames or advances the timers. */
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
    const ignored = ignoredByUdev(node.udev, this.#environment.acceptsTestDevices);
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
      if (!unwanted) return this.#createDevice(node, connection, logicalSeat);
      this.exclude(node, 'ignored', unwanted);
    } catch (error) {
      this.exclude(node, error instanceof UnusableDeviceError ? 'unusable' : 'unreadable', messageOf(error));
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
    if (managed.seat.members.length === 0) this.#removeSeat(managed.seat);
  }

  /** Removes the devices of the newest seat first, as libinput does. */
  removeAll(): void {
    const members = this.seats.toReversed().flatMap((seat) => seat.members);
    for (const { node, companionOf } of members) if (!companionOf) this.remove(node);
    this.excluded.clear();
  }

  /** Returns undefined for a companion, because only its owner may add or remove it. */
  nodeOf(device: Device): DeviceNode | undefined {
    return this.#physicalDevices.find((managed) => managed.device === device)?.node;
  }

  move(device: Device, logicalSeat: string): Device | undefined {
    const node = this.nodeOf(device);
    if (!node) return undefined;
    // Keeps the group's number during the move, even if this is its only member.
    const group = device.info.udev.LIBINPUT_DEVICE_GROUP;
    if (group) this.#groups.join(group);
    this.onMove(node);
    this.remove(node);
    const moved = this.add(node, logicalSeat);
    this.#groups.leave(group);
    return moved;
  }

  /** Applies a changed configuration to all devices, including those that the old one ignored. */
  reconfigure(): void {
    this.#applied?.reportProblems();
    const ignored = this.#excludedFor('ignored');
    for (const { node, traits } of this.#physicalDevices) {
      const unwanted = this.#environment.configuration?.ignores(traits.info);
      if (!unwanted) continue;
      this.remove(node);
      this.exclude(node, 'ignored', unwanted);
    }
    for (const managed of [...this.devices.values()]) this.#applied?.applyTo(managed);
    this.#applied?.applyToKnownTools();
    for (const node of ignored) this.add(node);
  }

  configureTool(tablet: Device, tool: TabletTool): void {
    this.#applied?.applyToTool(tablet, tool);
  }

  addCompanion(ownerNode: DeviceNode, kind: CompanionKind): Companion {
    const owner = this.devices.get(ownerNode)!;
    const traits = companionTraits(owner.traits, kind, this.tablets, owner.log);
    const node = companionNode(traits.info);
    const placement = { seat: owner.seat, group: owner.device.group, companionOf: owner.device };
    const managed = new ManagedDevice(this, node, node.open(), traits, placement);
    const mapToOutput = (output: Settings['output']): void => {
      if (managed.device.supports('output')) managed.configure({ output });
    };
    this.#addToSeat(managed);
    mapToOutput(owner.settings.output);
    this.#applied?.applyTo(managed);
    return { handler: managed.handler as CompanionHandler, mapToOutput, remove: () => this.remove(node) };
  }

  /** All devices except the companions. */
  get #physicalDevices(): ManagedDevice[] {
    return [...this.devices.values()].filter(({ companionOf }) => !companionOf);
  }

  #excludedFor(wanted: ExcludedDevice['reason']): DeviceNode[] {
    return [...this.excluded].filter(([, { reason }]) => reason === wanted).map(([node]) => node);
  }

  #createDevice(
    node: DeviceNode,
    connection: Connection,
    logicalName = logicalSeatOf(connection.info.udev),
  ): Device {
    const { info } = connection;
    const quirks = this.#environment.quirksFor(info, node.quirks);
    const prepared = this.filters.prepare(info, quirks);
    let managed: ManagedDevice;
    try {
      const traits = classify(info, quirks, this.tablets, this.log.forDevice(node.sysname), prepared.codes);
      const seat = this.#findOrCreateSeat(physicalSeatOf(info.udev), logicalName);
      const group = this.#groups.join(info.udev.LIBINPUT_DEVICE_GROUP);
      managed = new ManagedDevice(this, node, connection, traits, { seat, group, companionOf: null });
    } catch (error) {
      prepared.discard();
      throw error;
    }
    managed.observer = this.#environment.observer?.observe(managed) ?? null;
    logAdded(managed.log, managed.traits);
    this.#addToSeat(managed);
    managed.handler.reportInitialState?.();
    this.filters.addToNewDevice(managed, prepared);
    this.#applied?.applyTo(managed);

    // With `sendEvents: 'disabled-on-external-mouse'`, the mice that are present when the option is set
    // disable a touchpad. A mouse from the same scan must count too, even if it is added after the touchpad.
    if (managed.traits.externalMouse) {
      for (const earlier of this.#justAdded) if (!earlier.removed) earlier.markMiceInUse();
    }
    this.#justAdded.push(managed);
    try {
      if (this.#environment.grab) managed.grab(true);
    } catch (error) {
      managed.log.warning('caller', messageOf(error));
    }
    return managed.device;
  }

  #findOrCreateSeat(physicalName: string, logicalName: string): Seat<ManagedDevice> {
    const known = this.seats.find(
      (seat) => seat.physicalName === physicalName && seat.logicalName === logicalName,
    );
    return (
      known ??
      new Seat(physicalName, logicalName, this.#lastInputTimes.get(seatKey(physicalName, logicalName)))
    );
  }

  #removeSeat(seat: Seat<ManagedDevice>): void {
    const { physicalName, logicalName, activity } = seat;
    removeFrom(this.seats, seat);
    if (activity.lastTime > NEVER) {
      this.#lastInputTimes.set(seatKey(physicalName, logicalName), activity.lastTime);
    }
  }

  #addToSeat(managed: ManagedDevice): void {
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
    if (this.#justAdded.length > 0) this.#justAdded.length = 0;
    this.#applied?.reportIneffectiveLines(this.#listPhysicalDevices);
    this.#environment.onIdle();
  }

  readonly #listPhysicalDevices = (): Device[] => this.#physicalDevices.map(({ device }) => device);
}
