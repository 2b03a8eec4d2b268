import { setTimeout as sleep } from 'node:timers/promises';
import type { Backend } from '../backend/backend.js';
import type { KeymapOptions } from '../compositor/keymap.js';
import type { Device } from '../device/device.js';
import { ownTerminal } from '../sources/live/terminal.js';
import { messageOf, quoted } from '../text/printable.js';
import { ForwardedDevices, type DeviceSink } from './forwarding/devices.js';
import { syncWithSeatKeymap, syncWithSway } from './forwarding/keymap-sync.js';
import { VirtualKeyboard } from './forwarding/keyboard.js';
import { SeatKeymaps } from './forwarding/seat-keymaps.js';
import { VirtualPointer } from './forwarding/pointer.js';
import { SwayIpc } from './forwarding/sway-ipc.js';
import type { ProtocolObject } from './protocol.js';
import { WaylandClient } from './wire/client.js';
import { socketPath } from './wire/socket-path.js';

const REQUIRED_GLOBALS = ['wl_seat', 'zwlr_virtual_pointer_manager_v1', 'zwp_virtual_keyboard_manager_v1'];
/** Clients need a moment to bind a seat's first pointer and keyboard, and would miss earlier events. */
const SETTLE_MS = 200;

/** The options of `Forwarder.connect`. */
export interface ForwardOptions {
  /**
   * The compositor's socket, as a name in `XDG_RUNTIME_DIR` or an absolute path. The default is
   * `WAYLAND_DISPLAY`.
   */
  readonly socket?: string;
  /**
   * XKB names for the virtual keyboard's keymap. They override the `xkb*` options of the first keyboard that
   * has any. If neither gives a name, the forwarder uses the compositor's keymap and tracks changes to it.
   */
  readonly keymap?: KeymapOptions;
  /**
   * Called with a notice when a device is left to the compositor, or has events that the protocols cannot
   * carry.
   */
  readonly notify?: (message: string) => void;
}

async function bindRequiredGlobals(client: WaylandClient): Promise<ProtocolObject[]> {
  await client.roundTrip();
  const globals = REQUIRED_GLOBALS.map((name) => client.bind(name, 1));
  const missing = REQUIRED_GLOBALS.filter((_, index) => !globals[index]);
  if (missing.length > 0) throw new Error(`the compositor lacks ${missing.join(' and ')}`);
  return globals as ProtocolObject[];
}

async function createDevices(
  client: WaylandClient,
  names: KeymapOptions,
): Promise<{ pointer: VirtualPointer; keyboard: VirtualKeyboard; seatKeymaps: SeatKeymaps }> {
  const [seat, pointerManager, keyboardManager] = await bindRequiredGlobals(client);
  const seatKeymaps = new SeatKeymaps(seat);
  const fetchSeatKeymap = async (): Promise<string | undefined> => {
    // The first round trip delivers the seat's capabilities, and the second delivers the keymap.
    await client.roundTrip();
    await client.roundTrip();
    return seatKeymaps.newest;
  };
  // Read the active keyboard's keymap now, before the virtual keyboard can become the active one.
  const activeKeymap = await fetchSeatKeymap();
  const pointer = pointerManager.create('zwlr_virtual_pointer_v1');
  const keyboard = keyboardManager.create('zwp_virtual_keyboard_v1');
  pointerManager.send('create_virtual_pointer', seat, pointer);
  keyboardManager.send('create_virtual_keyboard', seat, keyboard);
  return {
    pointer: new VirtualPointer(pointer),
    keyboard: new VirtualKeyboard(keyboard, names, activeKeymap ?? (await fetchSeatKeymap())),
    seatKeymaps,
  };
}

function createSink(pointer: VirtualPointer, keyboard: VirtualKeyboard, options: ForwardOptions): DeviceSink {
  const notify = ({ sysname, name }: Device, message: string): void =>
    options.notify?.(`${sysname} ${quoted(name)}: ${message}`);
  return {
    notify,
    prepare(device) {
      try {
        keyboard.useDeviceKeymap(device);
      } catch (error) {
        notify(device, messageOf(error));
      }
    },
    start: (device) => keyboard.add(device),
    stop: (device) => keyboard.remove(device),
    send(event) {
      keyboard.handle(event);
      pointer.handle(event);
    },
  };
}

/**
 * Forwards pointer and keyboard events to a running compositor, through a virtual pointer and a virtual
 * keyboard. This is what `evseat forward` uses.
 */
export class Forwarder {
  readonly #client: WaylandClient;
  readonly #sway: SwayIpc | null;
  readonly #sink: DeviceSink;
  readonly #terminal: string | null;

  /**
   * Connects to the compositor and creates the virtual devices. Rejects if there is no compositor, or if it
   * lacks a required protocol, which the error message names.
   */
  static async connect(options: ForwardOptions = {}): Promise<Forwarder> {
    const socket = options.socket ?? process.env.WAYLAND_DISPLAY;
    if (!socket) throw new Error('WAYLAND_DISPLAY is not set; run this inside the compositor');
    const terminal = ownTerminal();
    const client = new WaylandClient(socket);
    let sway: SwayIpc | null = null;
    try {
      const { pointer, keyboard, seatKeymaps } = await createDevices(client, options.keymap ?? {});
      await client.roundTrip();
      sway = SwayIpc.open(socketPath(socket));
      if (sway) await syncWithSway(keyboard, seatKeymaps, sway, client);
      else syncWithSeatKeymap(keyboard, seatKeymaps);
      await sleep(SETTLE_MS);
      return new Forwarder(client, sway, createSink(pointer, keyboard, options), terminal);
    } catch (error) {
      sway?.close();
      client.close();
      throw error;
    }
  }

  private constructor(
    client: WaylandClient,
    sway: SwayIpc | null,
    sink: DeviceSink,
    terminal: string | null,
  ) {
    this.#client = client;
    this.#sway = sway;
    this.#sink = sink;
    this.#terminal = terminal;
  }

  /**
   * Forwards the backend's current and future devices until the backend closes, and then disconnects. If the
   * compositor disconnects first, the backend is closed and the promise rejects.
   *
   * Each live device is grabbed as soon as nothing on it is down. While the compositor's virtual terminal is
   * not the active one, the grabs are released and nothing is forwarded. That terminal is `XDG_VTNR`, or else
   * the one that was active when `connect` was called.
   */
  async run(input: Backend): Promise<void> {
    const devices = new ForwardedDevices(input, this.#sink, this.#terminal);
    const closed = new Promise<null>((resolve) => {
      if (input.closed) resolve(null);
      else input.once('close', () => resolve(null));
    });
    try {
      devices.start();
      const failure = await Promise.race([closed, this.#client.ended]);
      if (failure) throw failure;
      await this.#client.roundTrip();
    } finally {
      input.close();
      devices.close();
      this.close();
    }
  }

  /** Disconnects from the compositor, which ends `run`. */
  close(): void {
    this.#sway?.close();
    this.#client.close();
  }
}
