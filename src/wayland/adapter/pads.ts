import type { Device } from '../../device/device.js';
import type { EventOf } from '../../device/events.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { KeyboardAdapter } from './keyboard.js';
import { isAlive } from './resources.js';
import type { AnyPadEvent } from './scene.js';
import { toFullScale, type PadResources, type TabletSeat } from './tablet-seat.js';

const SOURCE_FINGER = 1;

/** A pad's focus on one surface, from `enter` to `leave`, with the state that the client has been sent. */
class PadFocus {
  readonly #modes = new Map<number, number>();
  readonly #buttons = new Set<number>();
  /** The rings and strips that a finger is on. */
  readonly #touched = new Set<ProtocolObject>();
  readonly #context: SeatContext;
  readonly #resources: PadResources;

  constructor(
    context: SeatContext,
    resources: PadResources,
    readonly tablet: ProtocolObject,
    readonly surface: ProtocolObject,
  ) {
    this.#context = context;
    this.#resources = resources;
  }

  enter(device: Device, time: number): void {
    this.#resources.pad.send('enter', this.#context.nextSerial(), this.tablet, this.surface);
    for (const { index, mode } of device.modeGroups) this.#setMode(index, mode, time);
  }

  leave(time: number): void {
    for (const button of this.#buttons) this.#release(button, time);
    for (const control of this.#touched) this.#stop(control, time);
    if (isAlive(this.surface)) this.#resources.pad.send('leave', this.#context.nextSerial(), this.surface);
  }

  /** Pad key events are dropped, because the tablet protocol has no pad keys. */
  handle(event: AnyPadEvent, isTaken: boolean): void {
    if (event.type === 'tablet-pad-key') return;
    const time = toMilliseconds(event.time);
    this.#setMode(event.modeGroup, event.mode, time);
    if (event.type === 'tablet-pad-button') {
      if (!event.pressed) this.#release(event.button, time);
      else if (!isTaken) this.#press(event.button, time);
    } else if (event.type !== 'tablet-pad-dial') {
      this.#handleRingOrStrip(event, isTaken, time);
    } else if (!isTaken && event.v120 !== 0) {
      // A client that bound version 1 has no dial resources.
      const dial = this.#resources.dials.at(event.dial);
      dial?.send('delta', event.v120);
      dial?.send('frame', time);
    }
  }

  #setMode(group: number, mode: number, time: number): void {
    if (this.#modes.get(group) === mode) return;
    this.#modes.set(group, mode);
    this.#resources.groups[group].send('mode_switch', time, this.#context.nextSerial(), mode);
  }

  #press(button: number, time: number): void {
    this.#buttons.add(button);
    this.#resources.pad.send('button', time, button, 1);
  }

  #release(button: number, time: number): void {
    const wasDown = this.#buttons.delete(button);
    if (wasDown) this.#resources.pad.send('button', time, button, 0);
  }

  #handleRingOrStrip(
    event: EventOf<'tablet-pad-ring' | 'tablet-pad-strip'>,
    isTaken: boolean,
    time: number,
  ): void {
    const isRing = event.type === 'tablet-pad-ring';
    const control = isRing ? this.#resources.rings[event.ring] : this.#resources.strips[event.strip];
    if (isTaken || event.position < 0) return this.#stop(control, time);
    if (event.finger) {
      this.#touched.add(control);
      control.send('source', SOURCE_FINGER);
    }
    if (isRing) control.send('angle', event.position);
    else control.send('position', toFullScale(event.position));
    control.send('frame', time);
  }

  #stop(control: ProtocolObject, time: number): void {
    const wasTouched = this.#touched.delete(control);
    if (!wasTouched) return;
    control.send('source', SOURCE_FINGER);
    control.send('stop');
    control.send('frame', time);
  }
}

/** A pad's `enter` needs a tablet. Returns the one in the pad's device group, or else the first one. */
function tabletOf(pad: Device, { tablets }: TabletSeat): ProtocolObject | undefined {
  const devices = [...tablets.keys()];
  return tablets.get(devices.find(({ group }) => group === pad.group) ?? devices[0]);
}

/** Implements zwp_tablet_pad_v2. Pad events go to the surface that has the keyboard focus. */
export class PadAdapter {
  readonly #focusByPad = new WeakMap<PadResources, PadFocus>();
  readonly #context: SeatContext;
  readonly #tabletSeats: ReadonlySet<TabletSeat>;
  readonly #keyboard: KeyboardAdapter;

  constructor(context: SeatContext, tabletSeats: ReadonlySet<TabletSeat>, keyboard: KeyboardAdapter) {
    this.#context = context;
    this.#tabletSeats = tabletSeats;
    this.#keyboard = keyboard;
  }

  refocus(time: number): void {
    const { surface } = this.#keyboard;
    for (const tabletSeat of this.#tabletSeats) {
      for (const [device, resources] of tabletSeat.pads) {
        const tablet =
          surface?.client === tabletSeat.resource.client ? tabletOf(device, tabletSeat) : undefined;
        const previous = this.#focusByPad.get(resources);
        if (previous?.surface === surface && previous?.tablet === tablet) continue;
        previous?.leave(toMilliseconds(time));
        this.#focusByPad.delete(resources);
        if (!tablet) continue;
        const focus = new PadFocus(this.#context, resources, tablet, surface!);
        this.#focusByPad.set(resources, focus);
        focus.enter(device, toMilliseconds(time));
      }
    }
  }

  handle(event: AnyPadEvent): void {
    const isTaken = this.#context.offerToCompositor({
      kind: 'keyboard',
      event,
      destination: () => this.#keyboard.requestedFocus,
      hook: () => this.#context.scene.takePad?.(event, this.#context.seat),
    });
    for (const { pads } of this.#tabletSeats) {
      this.#focusByPad.get(pads.get(event.device)!)?.handle(event, isTaken);
    }
  }
}
