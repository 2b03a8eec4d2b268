import type { Backend } from '../../backend/backend.js';
import { Cursor } from '../../compositor/cursor.js';
import { followSeat } from '../../compositor/follow-seat.js';
import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import type { Output } from '../../compositor/outputs.js';
import { withChanges } from '../../compositor/xkb-names.js';
import type { DeviceConfiguredEvent, InputEvent } from '../../device/events.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { Host } from './context.js';
import { addExtensions, SEAT_VERSIONS, versionFor } from './globals.js';
import { Grabs } from './grabs.js';
import type { Grab, GrabOptions, InputKind, Scene, WaylandSeat } from './scene.js';
import { SeatAdapter } from './seat.js';

const DEFAULT_SEAT = 'default';

/** What an adapter joins. */
export interface AdapterOptions {
  /** Where the events come from. */
  readonly input: Backend;
  /** A `WaylandServer`, or another protocol library. */
  readonly display: ProtocolDisplay;
  /** The compositor's surfaces and hooks. */
  readonly scene: Scene;
  /** The screens, on which each seat's cursor moves. */
  readonly outputs: readonly Output[];
  /** For every keyboard, where its own `xkb*` options are silent; the system's defaults unless given. */
  readonly keymap?: KeymapOptions;
}

/** Throws as a seat's keymap would. Warnings are left to that. */
function checkKeymap(options: KeymapOptions): void {
  new Keymap({ ...options, onWarning: () => {} });
}

/** Turns a backend's events into Wayland's, with one wl_seat for each logical seat. It owns no loop. */
export class WaylandAdapter {
  readonly #host: Host;
  /** A seat that has become empty stays here, so that it comes back with its cursor and its grabs. */
  readonly #seats = new Map<string, SeatAdapter>();
  /** The seats that clients see, each with the function that removes its global. */
  readonly #offered = new Map<SeatAdapter, () => void>();
  readonly #owners = new WeakMap<ProtocolObject, SeatAdapter>();
  readonly #undo: (() => void)[];
  #outputs: readonly Output[];
  #keymap: KeymapOptions;
  #idleInhibited = false;

  /** Throws for a keymap that does not exist. */
  constructor({ input, display, scene, outputs, keymap }: AdapterOptions) {
    if (keymap) checkKeymap(keymap);
    const grabs = new Grabs(() => [...this.#seats.values()]);
    this.#host = { input, display, scene, grabs, owners: this.#owners };
    this.#outputs = outputs;
    this.#keymap = keymap ?? {};
    const onConfigured = (event: DeviceConfiguredEvent): void => this.#configured(event);
    input.on('device-configured', onConfigured);
    this.#undo = [
      () => input.off('device-configured', onConfigured),
      followSeat(input, undefined, (event) => this.#handle(event)),
      ...addExtensions(display, scene, (object, older) => this.#adopt(object, older)),
    ];
    for (const device of input.devices) this.#offer(device.logicalSeat).addDevice(device);
    // Many clients give up if they find no seat.
    if (this.#offered.size === 0) this.#offer(DEFAULT_SEAT);
  }

  /** The seats that clients see, oldest first. There is always one. */
  get seats(): WaylandSeat[] {
    return [...this.#offered.keys()];
  }

  /** While true, as during a film, clients are not told that a seat has become idle. It starts false. */
  get idleInhibited(): boolean {
    return this.#idleInhibited;
  }

  set idleInhibited(isInhibited: boolean) {
    this.#idleInhibited = isInhibited;
    for (const { idle } of this.#seats.values()) idle.setInhibited(isInhibited);
  }

  /** The seat of a wl_seat, or of any object that was made from one; null for other objects. */
  seatOf(object: ProtocolObject): WaylandSeat | null {
    return this.#owners.get(object) ?? null;
  }

  /**
   * As a seat's `grab`, but for all seats, also those that are yet to come. This is how a screen is locked.
   */
  grab(kinds: readonly InputKind[], options: GrabOptions = {}): Grab {
    return this.#host.grabs.start(null, kinds, options);
  }

  /**
   * Asks the scene again. Call it when surfaces or the keyboard focus have changed, or a cursor was warped.
   */
  refocus(): void {
    for (const seat of this.#offered.keys()) seat.refocus();
  }

  /** Call it for each `wl_surface.commit`: a pointer constraint's new region and hint take effect then. */
  commit(surface: ProtocolObject): void {
    for (const { pointer } of this.#seats.values()) pointer.constraints.commit(surface);
  }

  /** Replaces the outputs of every seat's cursor. */
  setOutputs(outputs: readonly Output[]): void {
    for (const { cursor } of this.#seats.values()) cursor.setOutputs(outputs);
    this.#outputs = outputs;
    this.refocus();
  }

  /** Changes the option `keymap` as `Keymap.configure` would, and tells the clients. Throws as that does. */
  configureKeymap(changes: KeymapOptions): void {
    const keymap = withChanges(this.#keymap, changes);
    checkKeymap(keymap);
    this.#keymap = keymap;
    for (const { layout } of this.#seats.values()) layout.changeDefaults(changes);
  }

  /** Stops following the backend, takes the input from the clients, and removes the globals. */
  close(): void {
    if (this.#undo.length === 0) return;
    for (const undo of this.#undo.splice(0)) undo();
    for (const seat of this.#seats.values()) {
      for (const device of seat.devices) seat.removeDevice(device);
      seat.idle.close();
    }
    for (const seat of this.#offered.keys()) this.#removeGlobal(seat);
  }

  #handle(event: InputEvent): void {
    const { grabs, input } = this.#host;
    // A grab may have begun with nothing held, and must not get this event then.
    input.callListener(() => grabs.endReleased());
    this.#offer(event.device.logicalSeat).handle(event);
    grabs.endReleased();
    if (event.type === 'device-added' || event.type === 'device-removed') this.#withdrawEmptySeats();
  }

  #configured({ device, changed }: DeviceConfiguredEvent): void {
    if (changed.some((name) => name.startsWith('xkb'))) {
      this.#seats.get(device.logicalSeat)?.layout.renamed(device);
    }
  }

  #adopt(object: ProtocolObject, older: ProtocolObject): SeatAdapter | undefined {
    const seat = this.#owners.get(older);
    if (seat) this.#owners.set(object, seat);
    return seat;
  }

  #offer(name: string): SeatAdapter {
    const { display } = this.#host;
    const seat = this.#seats.get(name) ?? this.#newSeat(name);
    if (!this.#offered.has(seat)) {
      const version = versionFor(display, 'wl_seat', SEAT_VERSIONS);
      const remove = display.addGlobal('wl_seat', version, (object) => seat.bind(object));
      this.#offered.set(seat, remove);
    }
    return seat;
  }

  #newSeat(name: string): SeatAdapter {
    const settings = {
      cursor: new Cursor(this.#outputs),
      keymap: this.#keymap,
      idleInhibited: this.#idleInhibited,
    };
    const seat = new SeatAdapter(name, this.#host, settings);
    this.#seats.set(name, seat);
    return seat;
  }

  /** The default seat and the last one stay, and so do all across a suspend: clients keep their wl_seat. */
  #withdrawEmptySeats(): void {
    const { input } = this.#host;
    if (input.suspended) return;
    // The backend is ahead of its events, so it knows of devices that are about to be added.
    const inUse = new Set([DEFAULT_SEAT, ...input.devices.map(({ logicalSeat }) => logicalSeat)]);
    for (const seat of this.#offered.keys()) {
      if (seat.devices.size > 0 || inUse.has(seat.name) || this.#offered.size === 1) continue;
      this.#removeGlobal(seat);
      this.#offered.delete(seat);
    }
  }

  #removeGlobal(seat: SeatAdapter): void {
    this.#offered.get(seat)!();
    seat.forgetClients();
  }
}
