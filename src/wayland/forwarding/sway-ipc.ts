// A minimal client of sway-ipc(7), which covers only the messages about keyboards.
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { addon } from '../../native/addon.js';

const MAGIC = 'i3-ipc';
const LENGTH_OFFSET = MAGIC.length;
const TYPE_OFFSET = LENGTH_OFFSET + 4;
const HEADER_BYTES = TYPE_OFFSET + 4;
const MAX_MESSAGE_BYTES = 2 ** 24;
const FIRST_EVENT_TYPE = 2 ** 31;

const enum Request {
  SUBSCRIBE = 2,
  GET_INPUTS = 100,
}

export interface SwayKeyboard {
  /** The kernel's name for the device. */
  readonly name: string;
  readonly isVirtual: boolean;
  readonly layouts: readonly string[];
  /** The index of the active layout, counted from 0. */
  readonly group: number;
}

export interface SwayListener {
  /** sway has reloaded its configuration, and has reset each keyboard to the configured keymap. */
  reloaded(): void;
  keymapChanged(keyboard: SwayKeyboard): void;
  layoutSwitched(keyboard: SwayKeyboard): void;
}

/** Returns null if the input device is not a keyboard. */
function keyboardFrom(input: unknown): SwayKeyboard | null {
  const { identifier, name, xkb_layout_names: layouts, xkb_active_layout_index: group } = Object(input);
  if (!Array.isArray(layouts)) return null;
  const isVirtual = /^0:0:(wlr_)?virtual_keyboard/.test(identifier);
  return { name: String(name), isVirtual, layouts, group: Number(group ?? 0) };
}

/** Returns null if nothing is listening on the socket. */
function connectTo(path: string): { fd: number; pid: number; uid: number } | null {
  const { sockets, files } = addon();
  try {
    const fd = sockets.connect(path);
    return { fd, ...files.peerOf(fd) };
  } catch {
    return null;
  }
}

/** A connection to sway's IPC socket. */
export class SwayIpc {
  #listener: SwayListener | undefined;
  #unread = Buffer.alloc(0);
  readonly #awaitingReplies: ((reply: unknown) => void)[] = [];
  readonly #socket: Socket;

  /** Returns null unless the compositor at this Wayland socket is sway. */
  static open(waylandSocket: string): SwayIpc | null {
    const { files } = addon();
    const compositor = connectTo(waylandSocket);
    if (!compositor) return null;
    files.close(compositor.fd);
    const defaultPath = `${dirname(waylandSocket)}/sway-ipc.${compositor.uid}.${compositor.pid}.sock`;
    for (const path of [defaultPath, process.env.SWAYSOCK]) {
      const connection = path ? connectTo(path) : null;
      // Compare the process IDs, because a compositor that is nested inside sway inherits SWAYSOCK.
      if (connection?.pid === compositor.pid) return new SwayIpc(new Socket({ fd: connection.fd }));
      if (connection) files.close(connection.fd);
    }
    return null;
  }

  private constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    // Keys are still forwarded without IPC. If sway has exited, the Wayland connection reports it.
    socket.on('error', () => {});
    socket.on('close', () => this.#awaitingReplies.splice(0).forEach((resolve) => resolve(null)));
  }

  async subscribe(listener: SwayListener): Promise<void> {
    this.#listener = listener;
    await this.#request(Request.SUBSCRIBE, JSON.stringify(['input', 'workspace']));
  }

  async keyboards(): Promise<SwayKeyboard[]> {
    const inputs = await this.#request(Request.GET_INPUTS, '');
    return Array.isArray(inputs) ? inputs.flatMap((input) => keyboardFrom(input) ?? []) : [];
  }

  close(): void {
    this.#socket.destroy();
  }

  #request(type: Request, payload: string): Promise<unknown> {
    if (this.#socket.destroyed) return Promise.resolve(null);
    const header = Buffer.from(Uint32Array.of(Buffer.byteLength(payload), type).buffer);
    this.#socket.write(Buffer.concat([Buffer.from(MAGIC), header, Buffer.from(payload)]));
    return new Promise((resolve) => this.#awaitingReplies.push(resolve));
  }

  #receive(bytes: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    while (this.#unread.length >= HEADER_BYTES) {
      const unread = this.#unread;
      const end = HEADER_BYTES + unread.readUInt32LE(LENGTH_OFFSET);
      if (unread.toString('latin1', 0, LENGTH_OFFSET) !== MAGIC || end > MAX_MESSAGE_BYTES) {
        return this.close();
      }
      if (unread.length < end) return;
      this.#unread = unread.subarray(end);
      this.#handle(unread.readUInt32LE(TYPE_OFFSET), unread.toString('utf8', HEADER_BYTES, end));
    }
  }

  #handle(type: number, payload: string): void {
    let message: unknown;
    try {
      message = JSON.parse(payload);
    } catch {
      message = null;
    }
    if (type < FIRST_EVENT_TYPE) return this.#awaitingReplies.shift()?.(message);
    const { change, input } = Object(message);
    const keyboard = keyboardFrom(input);
    if (change === 'reload') this.#listener?.reloaded();
    else if (keyboard && change === 'xkb_keymap') this.#listener?.keymapChanged(keyboard);
    else if (keyboard && change === 'xkb_layout') this.#listener?.layoutSwitched(keyboard);
  }
}
