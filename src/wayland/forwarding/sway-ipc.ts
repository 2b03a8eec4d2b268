// The little of sway-ipc(7) that tells of keyboards.
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { addon } from '../../native/addon.js';

const MAGIC = 'i3-ipc';
const LENGTH_AT = MAGIC.length;
const TYPE_AT = LENGTH_AT + 4;
const HEADER_BYTES = TYPE_AT + 4;
const MAX_MESSAGE_BYTES = 2 ** 24;
const FIRST_EVENT_TYPE = 2 ** 31;

const enum Request {
  SUBSCRIBE = 2,
  GET_INPUTS = 100,
}

export interface SwayKeyboard {
  /** The kernel's name for it. */
  readonly name: string;
  readonly isVirtual: boolean;
  readonly layouts: readonly string[];
  /** The layout in effect, from 0. */
  readonly group: number;
}

export interface SwayListener {
  /** The configuration has been read again, and each keyboard has been given its keymap from there. */
  reloaded(): void;
  keymapChanged(keyboard: SwayKeyboard): void;
  layoutSwitched(keyboard: SwayKeyboard): void;
}

/** Null for another kind of device. */
function keyboardFrom(input: unknown): SwayKeyboard | null {
  const { identifier, name, xkb_layout_names: layouts, xkb_active_layout_index: group } = Object(input);
  if (!Array.isArray(layouts)) return null;
  const isVirtual = /^0:0:(wlr_)?virtual_keyboard/.test(identifier);
  return { name: String(name), isVirtual, layouts, group: Number(group ?? 0) };
}

/** Null if nothing listens there. */
function connectTo(path: string): { fd: number; pid: number; uid: number } | null {
  const { sockets, files } = addon();
  try {
    const fd = sockets.connect(path);
    return { fd, ...files.peerOf(fd) };
  } catch {
    return null;
  }
}

export class SwayIpc {
  #listener: SwayListener | undefined;
  #unread = Buffer.alloc(0);
  readonly #awaitingReplies: ((reply: unknown) => void)[] = [];
  readonly #socket: Socket;

  /** Null unless the compositor at this Wayland socket is sway. */
  static open(waylandSocket: string): SwayIpc | null {
    const { files } = addon();
    const compositor = connectTo(waylandSocket);
    if (!compositor) return null;
    files.close(compositor.fd);
    const usual = `${dirname(waylandSocket)}/sway-ipc.${compositor.uid}.${compositor.pid}.sock`;
    for (const path of [usual, process.env.SWAYSOCK]) {
      const peer = path ? connectTo(path) : null;
      // A compositor that runs inside sway inherits SWAYSOCK.
      if (peer?.pid === compositor.pid) return new SwayIpc(new Socket({ fd: peer.fd }));
      if (peer) files.close(peer.fd);
    }
    return null;
  }

  private constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    // Keys are still forwarded without it. If sway has gone, the Wayland connection says so.
    socket.on('error', () => {});
    socket.on('close', () => this.#awaitingReplies.splice(0).forEach((resolve) => resolve(null)));
  }

  async subscribe(listener: SwayListener): Promise<void> {
    this.#listener = listener;
    await this.#ask(Request.SUBSCRIBE, JSON.stringify(['input', 'workspace']));
  }

  async keyboards(): Promise<SwayKeyboard[]> {
    const inputs = await this.#ask(Request.GET_INPUTS, '');
    return Array.isArray(inputs) ? inputs.flatMap((input) => keyboardFrom(input) ?? []) : [];
  }

  close(): void {
    this.#socket.destroy();
  }

  #ask(type: Request, payload: string): Promise<unknown> {
    if (this.#socket.destroyed) return Promise.resolve(null);
    const numbers = Buffer.from(Uint32Array.of(Buffer.byteLength(payload), type).buffer);
    this.#socket.write(Buffer.concat([Buffer.from(MAGIC), numbers, Buffer.from(payload)]));
    return new Promise((resolve) => this.#awaitingReplies.push(resolve));
  }

  #receive(bytes: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    while (this.#unread.length >= HEADER_BYTES) {
      const unread = this.#unread;
      const end = HEADER_BYTES + unread.readUInt32LE(LENGTH_AT);
      if (unread.toString('latin1', 0, LENGTH_AT) !== MAGIC || end > MAX_MESSAGE_BYTES) return this.close();
      if (unread.length < end) return;
      this.#unread = unread.subarray(end);
      this.#handle(unread.readUInt32LE(TYPE_AT), unread.toString('utf8', HEADER_BYTES, end));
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
