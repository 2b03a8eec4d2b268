import type { Device } from '../../device/device.js';
import type { TabletTool, ToolAxis, ToolType } from '../../device/tool.js';
import { Btn } from '../../evdev/codes.js';
import { split64, type ProtocolObject } from '../protocol.js';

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
const CAPABILITIES: readonly ToolAxis[] = ['tilt', 'pressure', 'distance', 'rotation', 'slider', 'wheel'];

export interface PadObjects {
  readonly pad: ProtocolObject;
  /** By their numbers. */
  readonly groups: ProtocolObject[];
  readonly rings: ProtocolObject[];
  readonly strips: ProtocolObject[];
}

/** The tablets, tools and pads that one zwp_tablet_seat_v2 has been told of. */
export class TabletObjects {
  readonly tablets = new Map<Device, ProtocolObject>();
  readonly pads = new Map<Device, PadObjects>();
  private readonly tools = new Map<TabletTool, ProtocolObject>();

  constructor(readonly seat: ProtocolObject) {}

  addDevice(device: Device): void {
    if (device.pad) return this.addPad(device);
    const tablet = this.announce(this.seat, 'tablet_added', 'zwp_tablet_v2');
    this.tablets.set(device, tablet);
    tablet.send('name', device.name.replaceAll('\0', ''));
    tablet.send('id', device.id.vendor, device.id.product);
    tablet.send('path', device.info.node);
    tablet.send('done');
  }

  removeDevice(device: Device): void {
    (this.tablets.get(device) ?? this.pads.get(device)?.pad)?.send('removed');
    this.tablets.delete(device);
    this.pads.delete(device);
    if (this.tablets.size > 0) return;
    for (const tool of this.tools.values()) tool.send('removed');
    this.tools.clear();
  }

  /** Announces a tool at its first use. */
  tool(tool: TabletTool): ProtocolObject {
    const known = this.tools.get(tool);
    if (known) return known;
    const object = this.announce(this.seat, 'tool_added', 'zwp_tablet_tool_v2');
    this.tools.set(tool, object);
    object.send('type', TOOL_TYPES[tool.type]);
    if (tool.serial !== 0) object.send('hardware_serial', ...split64(tool.serial));
    if (tool.id !== 0) object.send('hardware_id_wacom', ...split64(tool.id));
    CAPABILITIES.forEach((axis, index) => tool.axes.includes(axis) && object.send('capability', index + 1));
    object.send('done');
    return object;
  }

  private addPad(device: Device): void {
    const objects: PadObjects = {
      pad: this.announce(this.seat, 'pad_added', 'zwp_tablet_pad_v2'),
      groups: [],
      rings: [],
      strips: [],
    };
    const { pad } = objects;
    this.pads.set(device, objects);
    pad.send('path', device.info.node);
    pad.send('buttons', device.pad!.buttons);
    for (const { index, buttons, rings, strips, modes } of device.modeGroups) {
      const group = (objects.groups[index] = this.announce(pad, 'group', 'zwp_tablet_pad_group_v2'));
      group.send('buttons', Uint32Array.from(buttons));
      for (const ring of rings) objects.rings[ring] = this.announce(group, 'ring', 'zwp_tablet_pad_ring_v2');
      for (const strip of strips) {
        objects.strips[strip] = this.announce(group, 'strip', 'zwp_tablet_pad_strip_v2');
      }
      if (modes > 1) group.send('modes', modes);
      group.send('done');
    }
    pad.send('done');
  }

  private announce(parent: ProtocolObject, message: string, interfaceName: string): ProtocolObject {
    const object = parent.create(interfaceName);
    parent.send(message, object);
    return object;
  }
}
