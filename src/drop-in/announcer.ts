// Keeps the library's mirror in step with a backend.
import type { UserSettings } from '../config/user-settings.js';
import type { Device } from '../device/device.js';
import type { EventOf, InputEvent } from '../device/events.js';
import type { TabletTool } from '../device/tool.js';
import type { InputBackend } from '../index.js';
import type { Channel } from './channel.js';
import { describeDevice, describeTool } from './descriptions.js';
import { InputWriter } from './input-writer.js';
import { DeviceSubject, ToolSubject, type Subject } from './subjects.js';

type ToolEvent = EventOf<`tablet-tool-${'proximity' | 'axis' | 'tip' | 'button'}`>;

const isForgotten = (tool: TabletTool): boolean => tool.forgotten;

export class Announcer {
  readonly inputs: InputWriter;
  /** Whether the host is to hear of a device that is added. */
  shows: (device: Device) => boolean = () => true;
  /**
   * A host that adds its devices by path, such as Xorg, ignores any other. To that one a device is described
   * together with the companions that it has then, and their events are its own.
   */
  mergesCompanions = false;
  readonly #devices = new Map<Device, DeviceSubject>();
  /** The companions that the host takes for part of their owners. */
  readonly #merged = new WeakMap<Device, DeviceSubject>();
  readonly #tools = new Map<TabletTool, ToolSubject>();
  readonly #unsettled = new Set<DeviceSubject>();
  #lastId = 0;
  readonly #channel: Channel;
  readonly #user: UserSettings;

  constructor(channel: Channel, user: UserSettings) {
    this.#channel = channel;
    this.#user = user;
    this.inputs = new InputWriter(channel);
  }

  follow(backend: InputBackend): void {
    backend.on('event', (event) => this.#announce(event, backend));
    backend.on('wheel-clicks', (event) => {
      const id = this.idOf(event.device);
      if (id !== 0) this.inputs.writeClicks(event, id);
    });
    backend.on('device-configured', ({ device }) => {
      const subject = this.#devices.get(device);
      if (subject) this.sendOptions(subject);
    });
    // After the backend's own subscription, which has by then applied the files.
    this.#user.config.subscribe(() => {
      for (const subject of this.#devices.values()) {
        subject.grantWishes();
        this.sendOptions(subject);
      }
    });
  }

  /** 0 for a device that the host does not have. */
  idOf(device: Device | undefined): number {
    return (device && this.#devices.get(device)?.id) ?? 0;
  }

  /** Nothing if it has gone, which the library may not have heard yet. */
  find(id: number): Subject | undefined {
    return [...this.#devices.values(), ...this.#tools.values()].find((subject) => subject.id === id);
  }

  findDevice(id: number): Device | undefined {
    const subject = this.find(id);
    return subject instanceof DeviceSubject ? subject.device : undefined;
  }

  sendOptions(subject: Subject): void {
    this.#channel.notice('optionsChanged', { subject: subject.id, options: subject.states() });
    if (subject instanceof DeviceSubject && subject.isUnsettled) this.#unsettled.add(subject);
  }

  /** Call when the backend's events are out. */
  finish(): void {
    this.inputs.finishFrame();
    if (this.#unsettled.size === 0) return;
    for (const subject of this.#unsettled) {
      if (subject.isUnsettled) continue;
      this.#unsettled.delete(subject);
      this.sendOptions(subject);
    }
  }

  #announce(event: InputEvent, backend: InputBackend): void {
    if (event.type === 'device-added') return this.#add(event.device, backend);
    const subject = this.#devices.get(event.device) ?? this.#merged.get(event.device);
    if (!subject) return;
    if (event.type !== 'device-removed') {
      this.inputs.write(event, subject.id, 'tool' in event ? this.#toolOf(event).id : 0);
    } else if (subject.device === event.device) {
      this.#remove(subject);
    }
  }

  #add(device: Device, backend: InputBackend): void {
    if (!this.shows(device)) return;
    const owner = device.companionOf && this.#devices.get(device.companionOf);
    // By name, since a companion is a new device each time that an option needs it again.
    if (owner?.parts.some(({ sysname }) => sysname === device.sysname)) {
      this.#merged.set(device, owner);
      return;
    }
    const companions = backend.devices.filter(({ companionOf }) => companionOf === device);
    const parts = [device, ...(this.mergesCompanions ? companions : [])];
    const subject = new DeviceSubject(++this.#lastId, device, parts, this.#user);
    this.#devices.set(device, subject);
    this.inputs.finishFrame();
    this.#channel.notice('deviceAdded', describeDevice(subject));
  }

  #remove(subject: DeviceSubject): void {
    this.#devices.delete(subject.device);
    this.#unsettled.delete(subject);
    this.inputs.finishFrame();
    this.#dropTools(isForgotten);
    this.#channel.notice('deviceRemoved', { id: subject.id });
  }

  #toolOf(event: ToolEvent): ToolSubject {
    const { tool, device } = event;
    const arrives = event.type === 'tablet-tool-proximity' && event.inProximity;
    // To libinput, each placing of a totem is a new tool.
    if (arrives && tool.type === 'totem') this.#dropTools((known) => known === tool);
    const subject = this.#tools.get(tool);
    if (!subject) return this.#addTool(tool, device);
    if (arrives) {
      subject.arriveOn(device);
      this.sendOptions(subject);
    }
    return subject;
  }

  #addTool(tool: TabletTool, tablet: Device): ToolSubject {
    this.#dropTools(isForgotten);
    const subject = new ToolSubject(++this.#lastId, tool, this.#user);
    subject.arriveOn(tablet);
    this.#tools.set(tool, subject);
    this.#channel.notice('toolAdded', describeTool(subject));
    return subject;
  }

  #dropTools(isOver: (tool: TabletTool) => boolean): void {
    for (const [tool, { id }] of this.#tools) {
      if (!isOver(tool)) continue;
      this.#tools.delete(tool);
      this.#channel.notice('toolRemoved', { id });
    }
  }
}
