import type { Backend } from '../../backend/backend.js';
import { Cursor } from '../../compositor/cursor.js';
import { followSeat } from '../../compositor/follow-seat.js';
import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import type { Output } from '../../compositor/outputs.js';
import type { Device } from '../../device/device.js';
import { messageOf } from '../../text/printable.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { GestureKind } from './gestures.js';
import type { Scene, WaylandSeat } from './scene.js';
import { SeatAdapter } from './seat.js';

const SEAT_VERSION = 8;
const GESTURES_VERSION = 3;

export interface AdapterOptions {
  readonly input: Backend;
  readonly display: ProtocolDisplay;
  readonly scene: Scene;
  readonly outputs: readonly Output[];
  /** For every seat. The `xkb*` options of a seat's first keyboard take precedence. */
  readonly keymap?: KeymapOptions;
}

/** Turns a backend's events into Wayland's, with one wl_seat for each logical seat. It owns no loop. */
export class WaylandAdapter {
  readonly #options: AdapterOptions;
  readonly #seats = new Map<string, SeatAdapter>();
  /** For each wl_seat and wl_pointer, its seat. */
  readonly #owners = new WeakMap<ProtocolObject, SeatAdapter>();
  readonly #undo: (() => void)[];
  #outputs: readonly Output[];

  /** Throws for a keymap that does not exist. */
  constructor(options: AdapterOptions) {
    const { input, display, outputs, keymap } = (this.#options = options);
    this.#outputs = outputs;
    if (keymap) new Keymap(keymap);
    const owners = this.#owners;
    const gesture = (kind: GestureKind) => (object: ProtocolObject, pointer: ProtocolObject) =>
      owners.get(pointer)?.gestures.objects[kind].add(object);
    this.#undo = [
      display.addGlobal('zwp_relative_pointer_manager_v1', 1, (manager) =>
        manager.handle({
          get_relative_pointer: (object: ProtocolObject, pointer: ProtocolObject) =>
            owners.get(pointer)?.pointer.relativePointers.add(object),
        }),
      ),
      display.addGlobal('zwp_pointer_gestures_v1', GESTURES_VERSION, (manager) =>
        manager.handle({
          get_swipe_gesture: gesture('swipe'),
          get_pinch_gesture: gesture('pinch'),
          get_hold_gesture: gesture('hold'),
        }),
      ),
      display.addGlobal('zwp_tablet_manager_v2', 1, (manager) =>
        manager.handle({
          get_tablet_seat: (object: ProtocolObject, seat: ProtocolObject) =>
            owners.get(seat)?.tablets.bind(object),
        }),
      ),
      followSeat(input, undefined, (event) => this.#seatNamed(event.device.logicalSeat).handle(event)),
    ];
    for (const device of input.devices) this.#seatNamed(device.logicalSeat).addDevice(device);
    // Many clients give up if they find no seat.
    if (this.#seats.size === 0) this.#seatNamed('default');
  }

  get seats(): WaylandSeat[] {
    return [...this.#seats.values()];
  }

  /** Asks the scene again. Call it when surfaces or the keyboard focus have changed, or after warping a cursor. */
  refocus(): void {
    for (const seat of this.#seats.values()) seat.refocus();
  }

  setOutputs(outputs: readonly Output[]): void {
    for (const { cursor } of this.#seats.values()) cursor.setOutputs(outputs);
    this.#outputs = outputs;
    this.refocus();
  }

  /** Stops following the backend, and removes the globals. */
  close(): void {
    for (const undo of this.#undo.splice(0)) undo();
  }

  #seatNamed(name: string): SeatAdapter {
    const known = this.#seats.get(name);
    if (known) return known;
    const { display, scene } = this.#options;
    const seat = new SeatAdapter(name, new Cursor(this.#outputs), scene, display, (keyboard) =>
      this.#keymapFor(keyboard),
    );
    const adopt = (object: ProtocolObject): void => void this.#owners.set(object, seat);
    this.#seats.set(name, seat);
    this.#undo.push(
      display.addGlobal('wl_seat', SEAT_VERSION, (object) => {
        adopt(object);
        seat.bind(object, adopt);
      }),
    );
    return seat;
  }

  /** A wrong name in a file must not cost the keyboard. */
  #keymapFor(keyboard: Device): Keymap {
    const { keymap, input } = this.#options;
    try {
      return new Keymap({ ...keymap, ...Keymap.optionsOf(keyboard) });
    } catch (error) {
      input.manager.log.forDevice(keyboard.sysname).error('file', messageOf(error));
      return new Keymap(keymap);
    }
  }
}
