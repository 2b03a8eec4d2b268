import type { Device, ModeGroup } from '../../device/device.js';
import type { TabletTool, ToolAxis, ToolType } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';
import { clamp } from '../../core/geometry.js';
import { split64, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { CursorImage } from './cursor-image.js';

/** The version of the tablet protocol that added dials and `bustype`. */
const DIALS_SINCE = 2;
/** The bus types that the protocol defines, as kernel numbers: USB, Bluetooth, virtual, i8042 and I2C. */
const BUSES = [3, 5, 6, 17, 24];
/** The protocol has no totem type, so a totem is reported as a mouse. */
const TOOL_TYPES: Readonly<Record<ToolType, number>> = {
  pen: Btn.TOOL_PEN,
  eraser: Btn.TOOL_RUBBER,
  brush: Btn.TOOL_BRUSH,
  pencil: Btn.TOOL_PENCIL,
  airbrush: Btn.TOOL_AIRBRUSH,
  mouse: Btn.TOOL_MOUSE,
  lens: Btn.TOOL_LENS,
  totem: Btn.TOOL_MOUSE,
};
/** The values of zwp_tablet_tool_v2.capability in order, starting at 1. */
const CAPABILITIES: readonly ToolAxis[] = ['tilt', 'pressure', 'distance', 'rotation', 'slider', 'wheel'];
/** Names are truncated, because one that does not fit in a message would disconnect every client. */
const MAX_NAME_LENGTH = 256;
const FULL_SCALE = 65535;

/** Converts a value from -1 to 1 into the protocol's integer range. */
export const toFullScale = (value: number): number => Math.round(clamp(value, -1, 1) * FULL_SCALE);

/** One client's resources for a pad. Each list is indexed by the number of the group or control. */
export interface PadResources {
  readonly pad: ProtocolObject;
  readonly groups: ProtocolObject[];
  readonly rings: ProtocolObject[];
  readonly strips: ProtocolObject[];
  readonly dials: ProtocolObject[];
}

interface AnnouncedTool {
  readonly resource: ProtocolObject;
  /** The tablets that the tool has been used on. The tool is removed together with the last of them. */
  readonly usedOn: Set<Device>;
}

/** Implements one client's zwp_tablet_seat_v2, which announces tablets, tools and pads to that client. */
export class TabletSeat {
  readonly tablets = new Map<Device, ProtocolObject>();
  readonly pads = new Map<Device, PadResources>();
  readonly #tools = new Map<TabletTool, AnnouncedTool>();
  readonly #context: SeatContext;
  readonly #cursorImage: CursorImage;

  constructor(
    readonly resource: ProtocolObject,
    context: SeatContext,
    cursorImage: CursorImage,
  ) {
    this.#context = context;
    this.#cursorImage = cursorImage;
  }

  addDevice(device: Device): void {
    if (device.capabilities.includes('tablet-tool')) this.#addTablet(device);
    if (device.pad) this.#addPad(device);
  }

  removeDevice(device: Device): void {
    for (const [tool, { resource, usedOn }] of this.#tools) {
      usedOn.delete(device);
      if (usedOn.size > 0) continue;
      resource.send('removed');
      this.#tools.delete(tool);
    }
    this.tablets.get(device)?.send('removed');
    this.tablets.delete(device);
    this.pads.get(device)?.pad.send('removed');
    this.pads.delete(device);
  }

  /** Returns a tool's resource. The tool is announced to the client when it is first used. */
  toolResource(device: Device, tool: TabletTool): ProtocolObject {
    const announced = this.#tools.get(tool) ?? { resource: this.#addTool(tool), usedOn: new Set<Device>() };
    this.#tools.set(tool, announced);
    announced.usedOn.add(device);
    return announced.resource;
  }

  #addTablet(device: Device): void {
    const { vendor, product, bus } = device.id;
    const name = device.name.replaceAll('\0', '').slice(0, MAX_NAME_LENGTH);
    const tablet = this.#announce(this.resource, 'tablet_added', 'zwp_tablet_v2');
    this.tablets.set(device, tablet);
    tablet.onDestroy(() => this.tablets.delete(device));
    if (name) tablet.send('name', name);
    if (vendor !== 0 || product !== 0) tablet.send('id', vendor, product);
    if (tablet.version >= DIALS_SINCE && BUSES.includes(bus)) tablet.send('bustype', bus);
    tablet.send('path', device.info.node);
    tablet.send('done');
  }

  #addTool(tool: TabletTool): ProtocolObject {
    const resource = this.#announce(this.resource, 'tool_added', 'zwp_tablet_tool_v2');
    this.#cursorImage.bind(resource, tool);
    resource.send('type', TOOL_TYPES[tool.type]);
    if (tool.serial !== 0) resource.send('hardware_serial', ...split64(tool.serial));
    if (tool.id !== 0) resource.send('hardware_id_wacom', ...split64(tool.id));
    for (const [index, axis] of CAPABILITIES.entries()) {
      if (tool.axes.includes(axis)) resource.send('capability', index + 1);
    }
    resource.send('done');
    return resource;
  }

  #addPad(device: Device): void {
    const { buttons } = device.pad!;
    const pad = this.#announce(this.resource, 'pad_added', 'zwp_tablet_pad_v2');
    const resources: PadResources = { pad, groups: [], rings: [], strips: [], dials: [] };
    this.pads.set(device, resources);
    pad.onDestroy(() => this.pads.delete(device));
    pad.send('path', device.info.node);
    if (buttons > 0) pad.send('buttons', buttons);
    for (const modeGroup of device.modeGroups) this.#addGroup(resources, modeGroup);
    pad.send('done');
  }

  #addGroup(resources: PadResources, { index, buttons, rings, strips, dials, modes }: ModeGroup): void {
    const group = this.#announce(resources.pad, 'group', 'zwp_tablet_pad_group_v2');
    resources.groups[index] = group;
    group.send('buttons', Uint32Array.from(buttons));
    for (const ring of rings) resources.rings[ring] = this.#announce(group, 'ring', 'zwp_tablet_pad_ring_v2');
    for (const strip of strips) {
      resources.strips[strip] = this.#announce(group, 'strip', 'zwp_tablet_pad_strip_v2');
    }
    if (group.version >= DIALS_SINCE) {
      for (const dial of dials) {
        resources.dials[dial] = this.#announce(group, 'dial', 'zwp_tablet_pad_dial_v2');
      }
    }
    if (modes > 1) group.send('modes', modes);
    group.send('done');
  }

  #announce(parent: ProtocolObject, message: string, interfaceName: string): ProtocolObject {
    const resource = parent.create(interfaceName);
    this.#context.registerResource(resource);
    parent.send(message, resource);
    return resource;
  }
}
