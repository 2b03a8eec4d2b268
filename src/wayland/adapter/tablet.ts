import { clamp } from '../../core/geometry.js';
import type { Device } from '../../device/device.js';
import type { EventOf, EventType } from '../../device/events.js';
import type { TabletTool } from '../../device/tool.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { focusAt, isAlive, localTo, type Focus, type SeatContext } from './scene.js';
import { TabletObjects } from './tablet-objects.js';

export type AnyToolEvent = EventOf<Extract<EventType, `tablet-tool-${string}`>>;
export type AnyPadEvent = EventOf<Extract<EventType, `tablet-pad-${string}`>>;

const FULL = 65535;
const FINGER = 1;

const toFull = (part: number): number => Math.round(clamp(part, -1, 1) * FULL);

/** A tool over a surface. With its tip or a button down it stays there. */
interface Visit extends Focus {
  readonly receivers: ProtocolObject[];
  held: number;
}

/** The tablet protocol. Tools go to the surface under them, pads to that with the keyboard. */
export class TabletAdapter {
  private readonly seats = new Set<TabletObjects>();
  private readonly devices = new Set<Device>();
  private readonly visits = new Map<TabletTool, Visit>();
  /** For each pad object, the surface that it has entered. */
  private readonly padFocus = new WeakMap<ProtocolObject, ProtocolObject>();
  private readonly modes = new WeakMap<ProtocolObject, number>();

  constructor(private readonly context: SeatContext) {}

  bind(seat: ProtocolObject): void {
    const objects = new TabletObjects(seat);
    this.seats.add(objects);
    seat.onDestroy(() => this.seats.delete(objects));
    for (const device of this.devices) objects.addDevice(device);
  }

  addDevice(device: Device): void {
    if (!device.pad && !device.capabilities.includes('tablet-tool')) return;
    this.devices.add(device);
    for (const objects of this.seats) objects.addDevice(device);
  }

  removeDevice(device: Device): void {
    if (this.devices.delete(device)) for (const objects of this.seats) objects.removeDevice(device);
  }

  /** Call after the cursor has followed the event. */
  tool(event: AnyToolEvent): void {
    const { context, visits } = this;
    const { cursor } = context.seat;
    const time = toMilliseconds(event.time);
    const before = visits.get(event.tool);
    const stays =
      before && isAlive(before.surface) && (before.held > 0 || event.type === 'tablet-tool-button');
    const focus = !event.inProximity ? null : stays ? before : focusAt(context, cursor);
    const enters = focus !== null && focus.surface !== before?.surface;
    if (before && (enters || !focus)) {
      visits.delete(event.tool);
      for (const receiver of before.receivers) {
        receiver.send('proximity_out');
        receiver.send('frame', time);
      }
    }
    if (!focus) return;
    const visit = enters ? this.enter(event, focus) : { ...before!, origin: focus.origin };
    visits.set(event.tool, visit);

    const pressed =
      event.type === 'tablet-tool-button'
        ? event.pressed
        : event.type === 'tablet-tool-tip'
          ? event.tipDown
          : null;
    // The end of a press that began elsewhere means nothing to this surface.
    const counts = pressed === true || (pressed === false && visit.held > 0);
    if (counts) visit.held += pressed ? 1 : -1;
    const serial = counts ? context.display.nextSerial() : 0;
    for (const receiver of visit.receivers) {
      if (enters || event.type !== 'tablet-tool-button') {
        this.sendAxes(receiver, event, localTo(visit, cursor), enters);
      }
      if (counts && event.type === 'tablet-tool-button') {
        receiver.send('button', serial, event.button, Number(pressed));
      } else if (counts) receiver.send(pressed ? 'down' : 'up', ...(pressed ? [serial] : []));
      receiver.send('frame', time);
    }
  }

  /** Moves the pads to the surface that has the keyboard. */
  focusPads(surface: ProtocolObject | null): void {
    for (const { seat, pads, tablets } of this.seats) {
      for (const [device, { pad, groups }] of pads) {
        const tablet = ([...tablets].find(([candidate]) => candidate.group === device.group) ??
          [...tablets][0])?.[1];
        const wanted = tablet && surface?.client === seat.client ? surface : undefined;
        const before = this.padFocus.get(pad);
        if (wanted === before) continue;
        if (before && isAlive(before)) pad.send('leave', this.context.display.nextSerial(), before);
        this.padFocus.delete(pad);
        if (!wanted) continue;
        this.padFocus.set(pad, wanted);
        pad.send('enter', this.context.display.nextSerial(), tablet, wanted);
        for (const { index, mode } of device.modeGroups) this.switchMode(groups[index], 0, mode);
      }
    }
  }

  /** Version 1 of the protocol has no dials, and none has pad keys. */
  pad(event: AnyPadEvent): void {
    const time = toMilliseconds(event.time);
    for (const { pads } of this.seats) {
      const objects = pads.get(event.device);
      if (!objects || !this.padFocus.has(objects.pad) || !('mode' in event)) continue;
      const group = objects.groups[event.modeGroup];
      if (this.modes.get(group) !== event.mode) this.switchMode(group, time, event.mode);
      if (event.type === 'tablet-pad-button') {
        objects.pad.send('button', time, event.button, Number(event.pressed));
      }
      if (!('position' in event)) continue;
      const slider =
        event.type === 'tablet-pad-ring' ? objects.rings[event.ring] : objects.strips[event.strip];
      slider.send('source', FINGER);
      if (event.position < 0) slider.send('stop');
      else if (event.type === 'tablet-pad-ring') slider.send('angle', event.position);
      else slider.send('position', toFull(event.position));
      slider.send('frame', time);
    }
  }

  private switchMode(group: ProtocolObject, time: number, mode: number): void {
    this.modes.set(group, mode);
    group.send('mode_switch', time, this.context.display.nextSerial(), mode);
  }

  private enter({ tool, device }: AnyToolEvent, focus: Focus): Visit {
    const receivers = [...this.seats]
      .filter(({ seat, tablets }) => seat.client === focus.surface.client && tablets.has(device))
      .map((objects) => {
        const receiver = objects.tool(tool);
        receiver.send(
          'proximity_in',
          this.context.display.nextSerial(),
          objects.tablets.get(device),
          focus.surface,
        );
        return receiver;
      });
    return { ...focus, receivers, held: 0 };
  }

  private sendAxes(
    receiver: ProtocolObject,
    event: AnyToolEvent,
    position: [number, number],
    all: boolean,
  ): void {
    const due = (axis: TabletTool['axes'][number]): boolean =>
      event.tool.axes.includes(axis) && (all || event.changed.some((name) => name.startsWith(axis)));
    receiver.send('motion', ...position);
    // A tool that lifts off may take its pressure to 0, or its distance from it, without a flag.
    if (event.tool.axes.includes('pressure')) receiver.send('pressure', toFull(event.pressure));
    if (event.tool.axes.includes('distance')) receiver.send('distance', toFull(event.distance));
    if (due('tilt')) receiver.send('tilt', event.tiltX, event.tiltY);
    if (due('rotation')) receiver.send('rotation', event.rotation);
    if (due('slider')) receiver.send('slider', toFull(event.slider));
    if (event.changed.includes('wheel') && event.wheelClicks !== 0) {
      receiver.send('wheel', event.wheel, event.wheelClicks);
    }
  }
}
