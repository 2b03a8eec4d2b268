// Forwards a backend's devices, tools, option changes and input events to the library, which keeps a copy of
// them for the host (see native/libinput/mirror.h).
import type { UserSettings } from '../config/user-settings.js';
import type { Device } from '../device/device.js';
import type { EventOf, InputEvent } from '../device/events.js';
import type { TabletTool } from '../device/tool.js';
import type { InputBackend } from '../index.js';
import type { Channel } from './channel.js';
import { describeDevice, describeTool } from './descriptions.js';
import { HostDevice, HostTool, type HostObject } from './host-objects.js';
import { InputWriter } from './input-writer.js';

type ToolEvent = EventOf<`tablet-tool-${'proximity' | 'axis' | 'tip' | 'button'}`>;

const isForgotten = (tool: TabletTool): boolean => tool.forgotten;

export class EventForwarder {
  readonly inputs: InputWriter;
  /** Decides whether a newly added device is reported to the host. */
  isVisible: (device: Device) => boolean = () => true;
  /**
   * A host that adds its devices by path, such as Xorg, ignores any device that it has not added. For such a
   * host, a device is merged with the companions that it has when it is added: it gets their capabilities,
   * and their events are reported as its own.
   */
  mergesCompanions = false;
  readonly #devices = new Map<Device, HostDevice>();
  /** The owner of each merged companion. */
  readonly #merged = new WeakMap<Device, HostDevice>();
  readonly #tools = new Map<TabletTool, HostTool>();
  /** The devices whose options must be sent again once a deferred change has taken effect. */
  readonly #withPendingOptions = new Set<HostDevice>();
  #lastId = 0;
  readonly #channel: Channel;
  readonly #user: UserSettings;
  readonly #hostDropsTouchCancel: boolean;

  constructor(channel: Channel, user: UserSettings, hostDropsTouchCancel = false) {
    this.#hostDropsTouchCancel = hostDropsTouchCancel;
    this.#channel = channel;
    this.#user = user;
    this.inputs = new InputWriter(channel);
  }

  attach(backend: InputBackend): void {
    backend.manager.hostDropsTouchCancel = this.#hostDropsTouchCancel;
    backend.on('event', (event) => this.#forward(event, backend));
    backend.on('wheel-clicks', (event) => {
      const id = this.idOf(event.device);
      if (id !== 0) this.inputs.writeClicks(event, id);
    });
    backend.on('device-configured', ({ device }) => {
      const target = this.#devices.get(device);
      if (target) this.sendOptions(target);
    });
    // The backend subscribed first, so it has already applied the changed settings when this runs.
    this.#user.config.subscribe(() => {
      for (const target of [...this.#devices.values(), ...this.#tools.values()]) {
        target.applyHostOptions();
        this.sendOptions(target);
      }
    });
  }

  /** The devices that have been reported to the host, oldest first. */
  get devices(): HostDevice[] {
    return [...this.#devices.values()];
  }

  /** The tablet tools that have been reported to the host, oldest first. */
  get tools(): HostTool[] {
    return [...this.#tools.values()].filter(({ tool }) => !isForgotten(tool));
  }

  /** Returns 0 for a device that has not been reported to the host. */
  idOf(device: Device | undefined): number {
    return (device && this.#devices.get(device)?.id) ?? 0;
  }

  /** Returns undefined if the device or tool has been removed, which the library may not know yet. */
  find(id: number): HostObject | undefined {
    return [...this.#devices.values(), ...this.#tools.values()].find((target) => target.id === id);
  }

  findDevice(id: number): Device | undefined {
    const target = this.find(id);
    return target instanceof HostDevice ? target.device : undefined;
  }

  sendOptions(target: HostObject): void {
    this.#channel.notice('optionsChanged', { target: target.id, options: target.states() });
    if (target instanceof HostDevice && target.hasPendingOptions) this.#withPendingOptions.add(target);
  }

  /** Call after the backend has delivered a batch of events. */
  finish(): void {
    this.inputs.finishFrame();
    if (this.#withPendingOptions.size === 0) return;
    for (const target of this.#withPendingOptions) {
      if (target.hasPendingOptions) continue;
      this.#withPendingOptions.delete(target);
      this.sendOptions(target);
    }
  }

  #forward(event: InputEvent, backend: InputBackend): void {
    if (event.type === 'device-added') return this.#add(event.device, backend);
    const target = this.#devices.get(event.device) ?? this.#merged.get(event.device);
    if (!target) return;
    if (event.type !== 'device-removed') {
      this.inputs.write(event, target.id, 'tool' in event ? this.#toolOf(event).id : 0);
    } else if (target.device === event.device) {
      this.#remove(target);
    }
  }

  #add(device: Device, backend: InputBackend): void {
    if (!this.isVisible(device)) return;
    const owner = device.companionOf && this.#devices.get(device.companionOf);
    // Compare sysnames, because a companion is a new Device each time that an option needs it again.
    if (owner?.parts.some(({ sysname }) => sysname === device.sysname)) {
      this.#merged.set(device, owner);
      return;
    }
    const companions = backend.devices.filter(({ companionOf }) => companionOf === device);
    const parts = [device, ...(this.mergesCompanions ? companions : [])];
    const target = new HostDevice(++this.#lastId, device, parts, this.#user);
    this.#devices.set(device, target);
    this.inputs.finishFrame();
    this.#channel.notice('deviceAdded', describeDevice(target));
  }

  #remove(target: HostDevice): void {
    this.#devices.delete(target.device);
    this.#withPendingOptions.delete(target);
    this.inputs.finishFrame();
    this.#dropTools(isForgotten);
    this.#channel.notice('deviceRemoved', { id: target.id });
  }

  #toolOf(event: ToolEvent): HostTool {
    const { tool, device } = event;
    const entersProximity = event.type === 'tablet-tool-proximity' && event.inProximity;
    // In libinput, a totem is a new tool each time that it is placed on the tablet.
    if (entersProximity && tool.type === 'totem') this.#dropTools((known) => known === tool);
    const target = this.#tools.get(tool);
    if (!target) return this.#addTool(tool, device);
    if (entersProximity) {
      target.tablet = device;
      target.applyHostOptions();
      this.sendOptions(target);
    }
    return target;
  }

  #addTool(tool: TabletTool, tablet: Device): HostTool {
    this.#dropTools(isForgotten);
    const target = new HostTool(++this.#lastId, tool, tablet, this.#user);
    target.applyHostOptions();
    this.#tools.set(tool, target);
    this.#channel.notice('toolAdded', describeTool(target));
    return target;
  }

  #dropTools(shouldDrop: (tool: TabletTool) => boolean): void {
    for (const [tool, { id }] of this.#tools) {
      if (!shouldDrop(tool)) continue;
      this.#tools.delete(tool);
      this.#channel.notice('toolRemoved', { id });
    }
  }
}
