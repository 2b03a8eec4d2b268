import type { Device, ModeGroup } from '../../device/device.js';
import type { TabletTool, ToolAxis, ToolType } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';
import { clamp } from '../../core/geometry.js';
import { split64, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { CursorPicture } from './cursor-picture.js';

/** The version that brought dials and the bus. */
const DIALS_SINCE = 2;
/** The protocol's buses, by the kernel's numbers: USB, Bluetooth, virtual, i8042 and I2C. */
const BUSES = [3, 5, 6, 17, 24];
/** The protocol has no totem, so that goes as a mouse. */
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
/** In the order of the protocol's numbers, which start at 1. */
const CAPABILITIES: readonly ToolAxis[] = ['tilt', 'pressure', 'distance', 'rotation', 'slider', 'wheel'];
/** A name that is too long for a message would cost each client its connection. */
const MAX_NAME_LENGTH = 256;
const FULL_SCALE = 65535;

/** A fraction from -1 to 1, as the protocol counts it. */
export const toFullScale = (part: number): number => Math.round(clamp(part, -1, 1) * FULL_SCALE);

/** A pad as one client knows it. The lists go by the controls' numbers. */
export interface PadObjects {
  readonly pad: ProtocolObject;
  readonly groups: ProtocolObject[];
  readonly rings: ProtocolObject[];
  readonly strips: ProtocolObject[];
  readonly dials: ProtocolObject[];
}

interface KnownTool {
  readonly object: ProtocolObject;
  /** The tablets that it has been used on. It is removed with the last of them. */
  readonly usedOn: Set<Device>;
}

/** The tablets, tools and pads that one zwp_tablet_seat_v2 has been told of. */
export class TabletObjects {
  readonly tablets = new Map<Device, ProtocolObject>();
  readonly pads = new Map<Device, PadObjects>();
  readonly #tools = new Map<TabletTool, KnownTool>();
  readonly #context: SeatContext;
  readonly #picture: CursorPicture;

  constructor(
    readonly seat: ProtocolObject,
    context: SeatContext,
    picture: CursorPicture,
  ) {
    this.#context = context;
    this.#picture = picture;
  }

  addDevice(device: Device): void {
    if (device.capabilities.includes('tablet-tool')) this.#addTablet(device);
    if (device.pad) this.#addPad(device);
  }

  removeDevice(device: Device): void {
    for (const [tool, { object, usedOn }] of this.#tools) {
      usedOn.delete(device);
      if (usedOn.size > 0) continue;
      object.send('removed');
      this.#tools.delete(tool);
    }
    this.tablets.get(device)?.send('removed');
    this.tablets.delete(device);
    this.pads.get(device)?.pad.send('removed');
    this.pads.delete(device);
  }

  /** A tool is announced at its first use. */
  toolOn(device: Device, tool: TabletTool): ProtocolObject {
    const known = this.#tools.get(tool) ?? { object: this.#addTool(tool), usedOn: new Set<Device>() };
    this.#tools.set(tool, known);
    known.usedOn.add(device);
    return known.object;
  }

  #addTablet(device: Device): void {
    const { vendor, product, bus } = device.id;
    const name = device.name.replaceAll('\0', '').slice(0, MAX_NAME_LENGTH);
    const tablet = this.#announce(this.seat, 'tablet_added', 'zwp_tablet_v2');
    this.tablets.set(device, tablet);
    tablet.onDestroy(() => this.tablets.delete(device));
    if (name) tablet.send('name', name);
    if (vendor !== 0 || product !== 0) tablet.send('id', vendor, product);
    if (tablet.version >= DIALS_SINCE && BUSES.includes(bus)) tablet.send('bustype', bus);
    tablet.send('path', device.info.node);
    tablet.send('done');
  }

  #addTool(tool: TabletTool): ProtocolObject {
    const object = this.#announce(this.seat, 'tool_added', 'zwp_tablet_tool_v2');
    this.#picture.serve(object, tool);
    object.send('type', TOOL_TYPES[tool.type]);
    if (tool.serial !== 0) object.send('hardware_serial', ...split64(tool.serial));
    if (tool.id !== 0) object.send('hardware_id_wacom', ...split64(tool.id));
    for (const [index, axis] of CAPABILITIES.entries()) {
      if (tool.axes.includes(axis)) object.send('capability', index + 1);
    }
    object.send('done');
    return object;
  }

  #addPad(device: Device): void {
    const { buttons } = device.pad!;
    const pad = this.#announce(this.seat, 'pad_added', 'zwp_tablet_pad_v2');
    const objects: PadObjects = { pad, groups: [], rings: [], strips: [], dials: [] };
    this.pads.set(device, objects);
    pad.onDestroy(() => this.pads.delete(device));
    pad.send('path', device.info.node);
    if (buttons > 0) pad.send('buttons', buttons);
    for (const modeGroup of device.modeGroups) this.#addGroup(objects, modeGroup);
    pad.send('done');
  }

  #addGroup(objects: PadObjects, { index, buttons, rings, strips, dials, modes }: ModeGroup): void {
    const group = this.#announce(objects.pad, 'group', 'zwp_tablet_pad_group_v2');
    objects.groups[index] = group;
    group.send('buttons', Uint32Array.from(buttons));
    for (const ring of rings) objects.rings[ring] = this.#announce(group, 'ring', 'zwp_tablet_pad_ring_v2');
    for (const strip of strips) {
      objects.strips[strip] = this.#announce(group, 'strip', 'zwp_tablet_pad_strip_v2');
    }
    if (group.version >= DIALS_SINCE) {
      for (const dial of dials) objects.dials[dial] = this.#announce(group, 'dial', 'zwp_tablet_pad_dial_v2');
    }
    if (modes > 1) group.send('modes', modes);
    group.send('done');
  }

  #announce(parent: ProtocolObject, message: string, interfaceName: string): ProtocolObject {
    const object = parent.create(interfaceName);
    this.#context.own(object);
    parent.send(message, object);
    return object;
  }
}
