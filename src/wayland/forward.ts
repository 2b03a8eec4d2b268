import { setTimeout as sleep } from 'node:timers/promises';
import type { Backend } from '../backend/backend.js';
import type { KeymapOptions } from '../compositor/keymap.js';
import type { Device } from '../device/device.js';
import { ownTerminal } from '../sources/live/terminal.js';
import { messageOf, quoted } from '../text/printable.js';
import { ForwardedDevices, type Sink } from './forwarding/devices.js';
import { followSeatKeymap, followSway } from './forwarding/follow-compositor.js';
import { VirtualKeyboard } from './forwarding/keyboard.js';
import { OfferedKeymaps } from './forwarding/offered-keymaps.js';
import { VirtualPointer } from './forwarding/pointer.js';
import { SwayIpc } from './forwarding/sway-ipc.js';
import type { ProtocolObject } from './protocol.js';
import { WaylandClient } from './wire/client.js';
import { socketPath } from './wire/socket-path.js';

const NEEDED = ['wl_seat', 'zwlr_virtual_pointer_manager_v1', 'zwp_virtual_keyboard_manager_v1'];
/** Clients need a moment to take up a seat's first pointer and keyboard. */
const SETTLE_MS = 200;

/** The options of `Forwarder.connect`. */
export interface ForwardOptions {
  /** The compositor's socket: `WAYLAND_DISPLAY` unless given. */
  readonly socket?: string;
  /**
   * Names for the keymap, over the `xkb*` options of the first keyboard that has some. With neither, the
   * compositor's keymap is used, and followed when it changes.
   */
  readonly keymap?: KeymapOptions;
  /** Told which devices are left to the compositor, and which events cannot be carried. */
  readonly notify?: (message: string) => void;
}

async function bindNeeded(client: WaylandClient): Promise<ProtocolObject[]> {
  await client.roundTrip();
  const globals = NEEDED.map((name) => client.bind(name, 1));
  const missing = NEEDED.filter((_, index) => !globals[index]);
  if (missing.length > 0) throw new Error(`the compositor lacks ${missing.join(' and ')}`);
  return globals as ProtocolObject[];
}

async function createDevices(
  client: WaylandClient,
  names: KeymapOptions,
): Promise<{ pointer: VirtualPointer; keyboard: VirtualKeyboard; offered: OfferedKeymaps }> {
  const [seat, pointers, keyboards] = await bindNeeded(client);
  const offered = new OfferedKeymaps(seat);
  const seatKeymap = async (): Promise<string | undefined> => {
    // One trip brings the seat's capabilities, and the next one the keymap.
    await client.roundTrip();
    await client.roundTrip();
    return offered.newest;
  };
  // This is the keymap of the keyboard in use, as long as the virtual one has not taken its place.
  const inUse = await seatKeymap();
  const pointer = pointers.create('zwlr_virtual_pointer_v1');
  const keyboard = keyboards.create('zwp_virtual_keyboard_v1');
  pointers.send('create_virtual_pointer', seat, pointer);
  keyboards.send('create_virtual_keyboard', seat, keyboard);
  return {
    pointer: new VirtualPointer(pointer),
    keyboard: new VirtualKeyboard(keyboard, names, inUse ?? (await seatKeymap())),
    offered,
  };
}

function sinkFor(pointer: VirtualPointer, keyboard: VirtualKeyboard, options: ForwardOptions): Sink {
  const notify = ({ sysname, name }: Device, message: string): void =>
    options.notify?.(`${sysname} ${quoted(name)}: ${message}`);
  return {
    notify,
    adopt(device) {
      try {
        keyboard.takeNamesOf(device);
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

/** Feeds pointer and keyboard events into a running compositor, as a virtual pointer and keyboard. */
export class Forwarder {
  readonly #client: WaylandClient;
  readonly #sway: SwayIpc | null;
  readonly #sink: Sink;
  readonly #terminal: string | null;

  /** Rejects if there is no compositor, or it lacks a protocol, which the message names. */
  static async connect(options: ForwardOptions = {}): Promise<Forwarder> {
    const socket = options.socket ?? process.env.WAYLAND_DISPLAY;
    if (!socket) throw new Error('WAYLAND_DISPLAY is not set; run this inside the compositor');
    const terminal = ownTerminal();
    const client = new WaylandClient(socket);
    let sway: SwayIpc | null = null;
    try {
      const { pointer, keyboard, offered } = await createDevices(client, options.keymap ?? {});
      await client.roundTrip();
      sway = SwayIpc.open(socketPath(socket));
      if (sway) await followSway(keyboard, offered, sway, client);
      else followSeatKeymap(keyboard, offered);
      await sleep(SETTLE_MS);
      return new Forwarder(client, sway, sinkFor(pointer, keyboard, options), terminal);
    } catch (error) {
      sway?.close();
      client.close();
      throw error;
    }
  }

  private constructor(client: WaylandClient, sway: SwayIpc | null, sink: Sink, terminal: string | null) {
    this.#client = client;
    this.#sway = sway;
    this.#sink = sink;
    this.#terminal = terminal;
  }

  /**
   * Forwards the backend's present and future devices until it closes, and then disconnects. If the
   * compositor goes first, the backend is closed and this rejects.
   *
   * Live devices are grabbed, each once nothing on it is down. They are let go, and nothing is forwarded,
   * while another terminal is in front than `XDG_VTNR`, or else than the one that was at `connect`.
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
