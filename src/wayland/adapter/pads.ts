import type { Device } from '../../device/device.js';
import type { EventOf } from '../../device/events.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { KeyboardAdapter } from './keyboard.js';
import { isAlive } from './objects.js';
import type { AnyPadEvent } from './scene.js';
import { toFullScale, type PadObjects, type TabletObjects } from './tablet-objects.js';

const SOURCE_FINGER = 1;

/** A pad's stay on a surface, and what the client has been told during it. */
class PadVisit {
  readonly #modes = new Map<number, number>();
  readonly #buttons = new Set<number>();
  /** The rings and strips that a finger is on. */
  readonly #touched = new Set<ProtocolObject>();
  readonly #context: SeatContext;
  readonly #objects: PadObjects;

  constructor(
    context: SeatContext,
    objects: PadObjects,
    readonly tablet: ProtocolObject,
    readonly surface: ProtocolObject,
  ) {
    this.#context = context;
    this.#objects = objects;
  }

  enter(device: Device, time: number): void {
    this.#objects.pad.send('enter', this.#context.nextSerial(), this.tablet, this.surface);
    for (const { index, mode } of device.modeGroups) this.#setMode(index, mode, time);
  }

  leave(time: number): void {
    for (const button of this.#buttons) this.#release(button, time);
    for (const slider of this.#touched) this.#stop(slider, time);
    if (isAlive(this.surface)) this.#objects.pad.send('leave', this.#context.nextSerial(), this.surface);
  }

  /** The protocol has no pad keys. */
  handle(event: AnyPadEvent, isTaken: boolean): void {
    if (event.type === 'tablet-pad-key') return;
    const time = toMilliseconds(event.time);
    this.#setMode(event.modeGroup, event.mode, time);
    if (event.type === 'tablet-pad-button') {
      if (!event.pressed) this.#release(event.button, time);
      else if (!isTaken) this.#press(event.button, time);
    } else if (event.type !== 'tablet-pad-dial') {
      this.#slide(event, isTaken, time);
    } else if (!isTaken && event.v120 !== 0) {
      // A client of version 1 has no dials.
      const dial = this.#objects.dials.at(event.dial);
      dial?.send('delta', event.v120);
      dial?.send('frame', time);
    }
  }

  #setMode(group: number, mode: number, time: number): void {
    if (this.#modes.get(group) === mode) return;
    this.#modes.set(group, mode);
    this.#objects.groups[group].send('mode_switch', time, this.#context.nextSerial(), mode);
  }

  #press(button: number, time: number): void {
    this.#buttons.add(button);
    this.#objects.pad.send('button', time, button, 1);
  }

  #release(button: number, time: number): void {
    const wasDown = this.#buttons.delete(button);
    if (wasDown) this.#objects.pad.send('button', time, button, 0);
  }

  #slide(event: EventOf<'tablet-pad-ring' | 'tablet-pad-strip'>, isTaken: boolean, time: number): void {
    const isRing = event.type === 'tablet-pad-ring';
    const slider = isRing ? this.#objects.rings[event.ring] : this.#objects.strips[event.strip];
    if (isTaken || event.position < 0) return this.#stop(slider, time);
    if (event.finger) {
      this.#touched.add(slider);
      slider.send('source', SOURCE_FINGER);
    }
    if (isRing) slider.send('angle', event.position);
    else slider.send('position', toFullScale(event.position));
    slider.send('frame', time);
  }

  #stop(slider: ProtocolObject, time: number): void {
    const wasTouched = this.#touched.delete(slider);
    if (!wasTouched) return;
    slider.send('source', SOURCE_FINGER);
    slider.send('stop');
    slider.send('frame', time);
  }
}

/** A pad enters a surface with the tablet that it is part of, or else with any. */
function tabletOf(pad: Device, { tablets }: TabletObjects): ProtocolObject | undefined {
  const devices = [...tablets.keys()];
  return tablets.get(devices.find(({ group }) => group === pad.group) ?? devices[0]);
}

/** Tablet pads, which go to the surface that has the keyboard. */
export class PadAdapter {
  readonly #visits = new WeakMap<PadObjects, PadVisit>();
  readonly #context: SeatContext;
  readonly #tabletSeats: ReadonlySet<TabletObjects>;
  readonly #keyboard: KeyboardAdapter;

  constructor(context: SeatContext, tabletSeats: ReadonlySet<TabletObjects>, keyboard: KeyboardAdapter) {
    this.#context = context;
    this.#tabletSeats = tabletSeats;
    this.#keyboard = keyboard;
  }

  refocus(time: number): void {
    const { surface } = this.#keyboard;
    for (const known of this.#tabletSeats) {
      for (const [device, objects] of known.pads) {
        const tablet = surface?.client === known.seat.client ? tabletOf(device, known) : undefined;
        const before = this.#visits.get(objects);
        if (before?.surface === surface && before?.tablet === tablet) continue;
        before?.leave(toMilliseconds(time));
        this.#visits.delete(objects);
        if (!tablet) continue;
        const visit = new PadVisit(this.#context, objects, tablet, surface!);
        this.#visits.set(objects, visit);
        visit.enter(device, toMilliseconds(time));
      }
    }
  }

  handle(event: AnyPadEvent): void {
    const isTaken = this.#context.offer({
      kind: 'keyboard',
      event,
      destination: () => this.#keyboard.wanted,
      hook: () => this.#context.scene.takePad?.(event, this.#context.seat),
    });
    for (const { pads } of this.#tabletSeats) {
      this.#visits.get(pads.get(event.device)!)?.handle(event, isTaken);
    }
  }
}
