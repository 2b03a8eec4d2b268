import { addon } from '../../native/addon.js';
import type { Handlers, ProtocolObject } from '../protocol.js';
import { Channel, type ChannelOwner } from './channel.js';
import { decode, encode, ProtocolError } from './codec.js';
import type { Argument, Interface, Message } from './signatures.js';

const DISPLAY_ID = 1;
const FIRST_SERVER_ID = 0xff000000;
const MAX_OBJECTS = 65_536;
/** Any text of this length fits in a message. */
const MAX_ERROR_LENGTH = 1000;
/** Codes of wl_display's errors. */
const INVALID_METHOD = 1;
const IMPLEMENTATION = 3;

/** A breach for which an object's own interface has an error code. */
class InterfaceError extends ProtocolError {
  constructor(
    readonly object: WireObject,
    readonly errorCode: number,
    message: string,
  ) {
    super(message);
  }
}

export class WireObject implements ProtocolObject {
  handlers: Handlers = {};
  destroyed = false;
  readonly #destructors: (() => void)[] = [];

  constructor(
    readonly client: Endpoint,
    readonly id: number,
    readonly type: Interface,
    readonly version: number,
  ) {}

  send(name: string, ...args: unknown[]): void {
    if (!this.destroyed) this.client.send(this, name, args);
  }

  handle(handlers: Handlers): void {
    this.handlers = { ...this.handlers, ...handlers };
  }

  onDestroy(callback: () => void): void {
    if (this.destroyed) callback();
    else this.#destructors.push(callback);
  }

  create(interfaceName: string, version = this.version): WireObject {
    return this.client.create(interfaceName, version);
  }

  postError(code: number, message: string): void {
    this.client.lost(new InterfaceError(this, code, message));
  }

  /** Every callback is called, whichever of them throws. */
  destroy(onError: (error: unknown) => void): void {
    this.destroyed = true;
    for (const callback of this.#destructors.splice(0)) {
      try {
        callback();
      } catch (error) {
        onError(error);
      }
    }
  }
}

/** One end of a connection: its objects, and their messages. */
export class Endpoint implements ChannelOwner {
  readonly display: WireObject;
  readonly #objects = new Map<number, WireObject>();
  readonly #channel: Channel;
  #nextId: number;
  #ending = false;
  readonly #isServer: boolean;
  readonly #interfaces: ReadonlyMap<string, Interface>;
  readonly #ended: (error?: unknown) => void;

  /** @param ended With an error if the other side broke the protocol, or a handler threw. */
  constructor(
    fd: number,
    isServer: boolean,
    interfaces: ReadonlyMap<string, Interface>,
    ended: (error?: unknown) => void,
  ) {
    this.#isServer = isServer;
    this.#interfaces = interfaces;
    this.#ended = ended;
    this.#channel = new Channel(fd, this);
    this.#nextId = isServer ? FIRST_SERVER_ID : DISPLAY_ID + 1;
    this.display = this.#register(DISPLAY_ID, 'wl_display', 1);
  }

  create(interfaceName: string, version: number): WireObject {
    return this.#register(this.#nextId++, interfaceName, version);
  }

  /** Takes in an object that the other side has made. */
  adopt(id: number, interfaceName: string, version: number): WireObject {
    const isServerId = id >= FIRST_SERVER_ID;
    const isOursToChoose = isServerId === this.#isServer;
    if (isOursToChoose || this.#objects.has(id)) {
      throw new ProtocolError(`${id} is no ID for a new object`);
    }
    if (this.#objects.size >= MAX_OBJECTS) {
      throw new ProtocolError(`more than the limit of ${MAX_OBJECTS} objects`);
    }
    return this.#register(id, interfaceName, version);
  }

  send(object: WireObject, name: string, args: readonly unknown[]): void {
    const outgoing = this.#isServer ? object.type.events : object.type.requests;
    const message = outgoing.find((candidate) => candidate.name === name);
    if (!message || message.since > object.version) {
      throw new TypeError(`version ${object.version} of ${object.type.name} has no ${name}`);
    }
    // The other side has forgotten such an object, and would take its ID for an error.
    if (args.some((arg) => arg instanceof WireObject && arg.destroyed)) return;
    const values = args.map((arg) => (arg instanceof WireObject ? arg.id : arg));
    this.#channel.send(
      encode(object.id, message, values),
      values.filter((_, index) => message.args[index].type === 'fd') as number[],
    );
    if (message.destructor) this.#forget(object);
  }

  receive(id: number, opcode: number, body: Buffer): void {
    const object = this.#objects.get(id);
    // A server may still be speaking to an object that the client has just destroyed.
    if (!object && !this.#isServer) return;
    if (!object) throw new ProtocolError(`there is no object ${id}`);
    const incoming = this.#isServer ? object.type.requests : object.type.events;
    const message = incoming.at(opcode);
    if (!message || message.since > object.version) {
      throw new ProtocolError(`${object.type.name} has no message ${opcode}`);
    }
    const descriptors: number[] = [];
    try {
      const values = decode(body, message, () => {
        const fd = this.#channel.takeDescriptor();
        descriptors.push(fd);
        return fd;
      });
      const args = values.map((value, index) =>
        this.#resolve(value, message.args[index], message, object.version),
      );
      if (Object.hasOwn(object.handlers, message.name)) object.handlers[message.name]?.(...(args as never[]));
    } finally {
      for (const fd of descriptors) addon().files.close(fd);
    }
    if (message.destructor) this.#forget(object);
  }

  lost(error?: unknown): void {
    if (this.#ending) return;
    this.#ending = true;
    if (error !== undefined && this.#isServer) this.#report(error);
    this.#channel.close();
    // Not at once: this may be in the middle of an event that is on its way to these very objects.
    queueMicrotask(() => {
      let reason = error;
      for (const object of [...this.#objects.values()].reverse()) {
        object.destroy((thrown) => {
          reason ??= thrown;
        });
      }
      this.#objects.clear();
      this.#ended(reason);
    });
  }

  #report(error: unknown): void {
    const { display } = this;
    if (!(error instanceof ProtocolError)) {
      return display.send('error', display, IMPLEMENTATION, 'the compositor failed');
    }
    const text = error.message.slice(0, MAX_ERROR_LENGTH);
    if (error instanceof InterfaceError) display.send('error', error.object, error.errorCode, text);
    else display.send('error', display, INVALID_METHOD, text);
  }

  #register(id: number, interfaceName: string, version: number): WireObject {
    const type = this.#interfaces.get(interfaceName);
    if (!type) throw new TypeError(`the interface ${interfaceName} is in none of the protocols`);
    const object = new WireObject(this, id, type, version);
    this.#objects.set(id, object);
    return object;
  }

  #resolve(value: unknown, { type, interfaceName }: Argument, message: Message, version: number): unknown {
    if (type === 'new' && interfaceName) return this.adopt(value as number, interfaceName, version);
    if (type !== 'object' || value === null) return value;
    const object = this.#objects.get(value as number);
    const fits = object !== undefined && (!interfaceName || object.type.name === interfaceName);
    if (this.#isServer && !fits) {
      throw new ProtocolError(`${message.name} names an object that is no ${interfaceName ?? 'known one'}`);
    }
    return object ?? null;
  }

  #forget(object: WireObject): void {
    this.#objects.delete(object.id);
    object.destroy((error) => this.lost(error));
    if (this.#isServer && object.id < FIRST_SERVER_ID) this.display.send('delete_id', object.id);
  }
}
