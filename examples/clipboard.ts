// The clipboard: each seat has one selection, which is offered to the client that has the keyboard focus.
// The data itself goes from one client to the other through a pipe.
import type { ProtocolObject, WaylandAdapter, WaylandSeat, WaylandServer } from 'evseat/wayland';

const DATA_DEVICE_MANAGER_VERSION = 3;

export class Clipboard {
  /** The MIME types that each wl_data_source offers. */
  readonly #types = new WeakMap<ProtocolObject, Set<string>>();
  /** The wl_data_source that is each seat's selection. */
  readonly #selections = new Map<WaylandSeat, ProtocolObject | null>();
  /** The seat of each wl_data_device. */
  readonly #devices = new Map<ProtocolObject, WaylandSeat>();

  constructor(display: WaylandServer, adapter: WaylandAdapter) {
    display.addGlobal('wl_data_device_manager', DATA_DEVICE_MANAGER_VERSION, (manager) =>
      manager.handle({
        create_data_source: (source) => this.#serveSource(source),
        get_data_device: (device, seat) => this.#serveDevice(device, adapter.seatOf(seat)),
      }),
    );
    // This event comes before wl_keyboard.enter, which is when the client must have the selection.
    adapter.on('keyboard-focus', ({ surface, previous }, seat) => {
      if (surface?.client !== previous?.client) this.#offerToFocus(seat);
    });
  }

  #serveSource(source: ProtocolObject<'wl_data_source'>): void {
    const types = new Set<string>();
    this.#types.set(source, types);
    source.handle({ offer: (type) => types.add(type) });
    source.onDestroy(() => {
      for (const [seat, selection] of this.#selections) if (selection === source) this.#select(seat, null);
    });
  }

  #serveDevice(device: ProtocolObject<'wl_data_device'>, seat: WaylandSeat | null): void {
    if (!seat) return;
    this.#devices.set(device, seat);
    device.onDestroy(() => this.#devices.delete(device));
    device.handle({
      // The serial proves that the user has just used this client, for example to press Ctrl+C.
      set_selection: (source, serial) => {
        if (seat.isRecentInput(serial, device.client)) this.#select(seat, source);
        else source?.send('cancelled');
      },
      start_drag: (source) => source?.send('cancelled'),
    });
    this.#offerToFocus(seat, [device]);
  }

  #select(seat: WaylandSeat, source: ProtocolObject | null): void {
    const previous = this.#selections.get(seat);
    if (previous !== source) previous?.send('cancelled');
    this.#selections.set(seat, source);
    this.#offerToFocus(seat);
  }

  #offerToFocus(seat: WaylandSeat, devices = [...this.#devices.keys()]): void {
    const source = this.#selections.get(seat);
    for (const device of devices) {
      if (this.#devices.get(device) !== seat || device.client !== seat.keyboardFocus?.client) continue;
      device.send('selection', source ? this.#createOffer(device, source) : null);
    }
  }

  #createOffer(device: ProtocolObject, source: ProtocolObject): ProtocolObject {
    const offer = device.create('wl_data_offer');
    offer.handle({ receive: (type, fd) => source.send('send', type, fd) });
    device.send('data_offer', offer);
    for (const type of this.#types.get(source)!) offer.send('offer', type);
    return offer;
  }
}
