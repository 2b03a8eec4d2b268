import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../../backend/backend.js';
import { Cursor } from '../../compositor/cursor.js';
import { subscribeToSeat } from '../../compositor/subscribe-to-seat.js';
import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import type { Output } from '../../compositor/outputs.js';
import { withChanges } from '../../compositor/xkb-names.js';
import type { Device } from '../../device/device.js';
import type { DeviceConfiguredEvent, InputEvent } from '../../device/events.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import { CallbackGuard } from './callback-guard.js';
import type { SharedState } from './context.js';
import type { AdapterEvents } from './events.js';
import { addExtensions, SEAT_VERSIONS, versionFor } from './globals.js';
import { Grabs } from './grabs.js';
import type { Grab, GrabOptions, InputKind, Scene, WaylandSeat } from './scene.js';
import { SeatAdapter } from './seat.js';
import { VirtualInput } from './virtual/virtual-input.js';

const DEFAULT_SEAT = 'default';

/** The options of a `WaylandAdapter`. */
export interface AdapterOptions {
  /** The backend whose events are sent to clients. */
  readonly input: Backend;
  /** The Wayland server: a `WaylandServer`, or a wrapper around another protocol library. */
  readonly display: ProtocolDisplay;
  /** The compositor's callbacks, which locate surfaces and can take events before clients get them. */
  readonly scene: Scene;
  /** The outputs on which each seat's cursor moves. */
  readonly outputs: readonly Output[];
  /**
   * The default keymap options for all keyboards. A keyboard's own `xkb*` options override them. If this is
   * omitted, the system's defaults are used.
   */
  readonly keymap?: KeymapOptions;
}

/** Throws if the keymap cannot be compiled. Warnings are dropped, since the seat's keymap reports them. */
function checkKeymap(options: KeymapOptions): void {
  new Keymap({ ...options, onWarning: () => {} });
}

/**
 * Turns a backend's events into Wayland events for clients, with one wl_seat for each logical seat. It
 * handles focus, serials, frames and grabs. It runs in the backend's listeners, and has no event loop of its
 * own.
 */
export class WaylandAdapter extends EventEmitter<AdapterEvents> {
  readonly #shared: SharedState;
  /** A seat stays in this map after its last device is removed, so that it keeps its cursor and its grabs. */
  readonly #seats = new Map<string, SeatAdapter>();
  /** The seats that are advertised to clients, each with the function that removes its global. */
  readonly #advertised = new Map<SeatAdapter, () => void>();
  readonly #seatByResource = new WeakMap<ProtocolObject, SeatAdapter>();
  readonly #cleanups: (() => void)[];
  readonly #virtualInput: VirtualInput | undefined;
  #outputs: readonly Output[];
  #keymap: KeymapOptions;
  #idleInhibited = false;

  /** Advertises the input globals, and starts listening to the backend. Throws if `keymap` is invalid. */
  constructor({ input, display, scene, outputs, keymap }: AdapterOptions) {
    super();
    if (keymap) checkKeymap(keymap);
    const guard = new CallbackGuard(input);
    const grabs = new Grabs(() => [...this.#seats.values()], guard);
    const events = guard.guardListeners(this);
    this.#shared = { input, display, scene, grabs, guard, events, seatByResource: this.#seatByResource };
    this.#outputs = outputs;
    this.#keymap = keymap ?? {};
    const onConfigured = (event: DeviceConfiguredEvent): void => this.#onDeviceConfigured(event);
    input.on('device-configured', onConfigured);
    this.#cleanups = [
      () => input.off('device-configured', onConfigured),
      subscribeToSeat(input, undefined, (event) => this.#handle(event)),
      ...addExtensions(display, scene, (object, parent) => this.#inheritSeat(object, parent)),
    ];
    if (scene.allowsVirtualInput) {
      this.#virtualInput = new VirtualInput({
        ...this.#shared,
        handle: (event) => this.#handle(event),
        seatFor: (object) => this.#advertisedSeatFor(object),
      });
    }
    for (const device of input.devices) this.#advertiseSeat(device.logicalSeat).addDevice(device);
    // Many clients exit if they find no seat.
    if (this.#advertised.size === 0) this.#advertiseSeat(DEFAULT_SEAT);
  }

  /** The seats that are advertised to clients, oldest first. There is always at least one. */
  get seats(): WaylandSeat[] {
    return [...this.#advertised.keys()];
  }

  /**
   * While this is true, for example during video playback, clients are not notified that a seat has become
   * idle. Input-only idle notifications are not affected. It is initially false.
   */
  get idleInhibited(): boolean {
    return this.#idleInhibited;
  }

  set idleInhibited(isInhibited: boolean) {
    this.#idleInhibited = isInhibited;
    for (const { idle } of this.#seats.values()) idle.setInhibited(isInhibited);
  }

  /** Returns the seat that a wl_seat, or any object created from one, belongs to. Returns null otherwise. */
  seatOf(object: ProtocolObject): WaylandSeat | null {
    return this.#seatByResource.get(object) ?? null;
  }

  /** Returns the client that has created a virtual keyboard or pointer, or null for any other device. */
  clientOf(device: Device): object | null {
    return this.#virtualInput?.clientByDevice.get(device) ?? null;
  }

  /**
   * Starts a grab like `WaylandSeat.grab`, but on all seats, including those that are added later. Use it to
   * lock the screen.
   */
  grab(kinds: readonly InputKind[], options: GrabOptions = {}): Grab {
    return this.#shared.grabs.start(null, kinds, options);
  }

  /**
   * Queries the scene again and updates the focus of every seat. Call it after surfaces or the keyboard focus
   * have changed, and after warping a cursor.
   */
  refocus(): void {
    this.#shared.guard.run(() => {
      for (const seat of this.#advertised.keys()) seat.refocus();
    });
  }

  /**
   * Applies the pending region and cursor hint of a surface's pointer constraint. Call it for each
   * `wl_surface.commit`.
   */
  commit(surface: ProtocolObject): void {
    for (const { pointer } of this.#seats.values()) pointer.constraints.commit(surface);
  }

  /** Replaces the outputs of every seat's cursor. */
  setOutputs(outputs: readonly Output[]): void {
    this.#shared.guard.run(() => {
      for (const { cursor } of this.#seats.values()) cursor.setOutputs(outputs);
      this.#outputs = outputs;
      this.refocus();
    });
  }

  /**
   * Changes the adapter's `keymap` option in the same way as `Keymap.configure`, and sends the changes to
   * clients. If the new options are invalid, this throws and changes nothing.
   */
  configureKeymap(changes: KeymapOptions): void {
    const keymap = withChanges(this.#keymap, changes);
    checkKeymap(keymap);
    this.#keymap = keymap;
    this.#shared.guard.run(() => {
      for (const { keymapSelector } of this.#seats.values()) keymapSelector.changeDefaults(changes);
    });
  }

  /** Stops listening to the backend, removes every device and focus from clients, and removes the globals. */
  close(): void {
    if (this.#cleanups.length === 0) return;
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
    this.#shared.guard.run(() => {
      this.#virtualInput?.close();
      for (const seat of this.#seats.values()) seat.close();
      this.#shared.grabs.interruptAll();
      for (const seat of this.#advertised.keys()) this.#removeGlobal(seat);
    });
  }

  #handle(event: InputEvent): void {
    const { grabs } = this.#shared;
    // An `untilReleased` grab that began with nothing held must end before it can receive this event.
    grabs.endReleased();
    this.#advertiseSeat(event.device.logicalSeat).handle(event);
    grabs.endReleased(event);
    if (event.type === 'device-added' || event.type === 'device-removed') this.#removeEmptySeats();
  }

  #onDeviceConfigured({ device, changed }: DeviceConfiguredEvent): void {
    const seat = this.#seats.get(device.logicalSeat);
    const affectsKeymap = changed.some((name) => name.startsWith('xkb') || name === 'separateModifiers');
    if (affectsKeymap && seat?.devices.has(device)) seat.keymapSelector.handleOptionsChanged(device);
  }

  /** Returns the seat of a wl_seat if it is still advertised. For null, it prefers the default seat. */
  #advertisedSeatFor(object: ProtocolObject | null): SeatAdapter | undefined {
    const seats = [...this.#advertised.keys()];
    if (object) return seats.find((seat) => seat === this.#seatByResource.get(object));
    return seats.find(({ name }) => name === DEFAULT_SEAT) ?? seats[0];
  }

  /** Assigns a new resource to the seat of the one that it was created from, and returns that seat. */
  #inheritSeat(object: ProtocolObject, parent: ProtocolObject): SeatAdapter | undefined {
    const seat = this.#seatByResource.get(parent);
    if (seat) this.#seatByResource.set(object, seat);
    return seat;
  }

  /** Returns the seat with this name, after creating it and adding its global if necessary. */
  #advertiseSeat(name: string): SeatAdapter {
    const { display } = this.#shared;
    const seat = this.#seats.get(name) ?? this.#createSeat(name);
    if (!this.#advertised.has(seat)) {
      const version = versionFor(display, 'wl_seat', SEAT_VERSIONS);
      const remove = display.addGlobal('wl_seat', version, (object) => seat.bind(object));
      this.#advertised.set(seat, remove);
      this.emit('seat-added', seat);
    }
    return seat;
  }

  #createSeat(name: string): SeatAdapter {
    const settings = {
      cursor: new Cursor(this.#outputs),
      keymap: this.#keymap,
      idleInhibited: this.#idleInhibited,
    };
    const seat = new SeatAdapter(name, this.#shared, settings);
    this.#seats.set(name, seat);
    return seat;
  }

  /**
   * Removes the globals of seats without devices. The default seat and the last remaining seat are kept. So
   * are all seats during a suspend, so that clients can keep their wl_seat.
   */
  #removeEmptySeats(): void {
    const { input } = this.#shared;
    if (input.suspended) return;
    // The backend's device list is ahead of its events, so it includes devices that are about to be added.
    const inUse = new Set([DEFAULT_SEAT, ...input.devices.map(({ logicalSeat }) => logicalSeat)]);
    for (const seat of this.#advertised.keys()) {
      if (seat.devices.size > 0 || inUse.has(seat.name) || this.#advertised.size === 1) continue;
      this.#removeGlobal(seat);
      this.#advertised.delete(seat);
      this.emit('seat-removed', seat);
    }
  }

  #removeGlobal(seat: SeatAdapter): void {
    this.#advertised.get(seat)!();
    seat.dropResources();
  }
}
