import { addon } from '../../native/addon.js';
import { quoted } from '../../text/printable.js';
import type { Handlers, ProtocolObject } from '../protocol.js';
import { Channel, type ChannelOwner } from './channel.js';
import { decode, encode, ProtocolError } from './codec.js';
import { builtInProtocols } from './protocol-files.js';
import type { Argument, Interface, Message } from './signatures.js';

const DISPLAY_ID = 1;
const FIRST_SERVER_ID = 0xff000000;
const MAX_OBJECTS = 65_536;
/** Error texts are truncated to this length, which always fits in a message. */
const MAX_ERROR_LENGTH = 1000;
/** Values of wl_display.error. */
const INVALID_METHOD = 1;
const IMPLEMENTATION = 3;

/** A protocol violation for which the object's own interface defines an error code. */
class InterfaceError extends ProtocolError {
  constructor(
    readonly object: WireObject,
    readonly errorCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** The implementation of `ProtocolObject` for both servers and clients. */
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
    this.client.checkHandlerNames(this.type, Object.keys(handlers));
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
    this.client.disconnect(new InterfaceError(this, code, message));
  }

  /** Calls every destroy callback, even if some of them throw. */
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

/** The server or client end of one connection. It holds the object table and dispatches messages. */
export class Endpoint implements ChannelOwner {
  readonly display: WireObject;
  readonly #objects = new Map<number, WireObject>();
  readonly #channel: Channel;
  #nextId: number;
  #ending = false;
  readonly #isServer: boolean;
  readonly #interfaces: ReadonlyMap<string, Interface>;
  readonly #onEnd: (error?: unknown) => void;

  /**
   * @param onEnd Called when the connection ends, with an error if the other side violated the protocol or a
   * handler threw.
   */
  constructor(
    fd: number,
    isServer: boolean,
    interfaces: ReadonlyMap<string, Interface>,
    onEnd: (error?: unknown) => void,
  ) {
    this.#isServer = isServer;
    this.#interfaces = interfaces;
    this.#onEnd = onEnd;
    this.#channel = new Channel(fd, this);
    this.#nextId = isServer ? FIRST_SERVER_ID : DISPLAY_ID + 1;
    this.display = this.#register(DISPLAY_ID, 'wl_display', 1);
  }

  create(interfaceName: string, version: number): WireObject {
    return this.#register(this.#nextId++, interfaceName, version);
  }

  /** Registers an object that the other side has created. */
  addRemoteObject(id: number, interfaceName: string, version: number): WireObject {
    const isServerId = id >= FIRST_SERVER_ID;
    const isInOurRange = isServerId === this.#isServer;
    if (isInOurRange || this.#objects.has(id)) {
      throw new ProtocolError(`${id} is not a valid ID for a new object`);
    }
    if (this.#objects.size >= MAX_OBJECTS) {
      throw new ProtocolError(`more than the limit of ${MAX_OBJECTS} objects`);
    }
    return this.#register(id, interfaceName, version);
  }

  /**
   * Throws for a handler that could never be called. A name from the built-in definition is accepted too: a
   * program may have loaded an older one, and the adapter has handlers for the newest.
   */
  checkHandlerNames(type: Interface, names: readonly string[]): void {
    const kind = this.#isServer ? 'requests' : 'events';
    const known = type[kind].map(({ name }) => name);
    const isBuiltIn = (name: string): boolean =>
      Object.hasOwn(builtInProtocols()[type.name]?.[kind] ?? {}, name);
    const unknown = names.find((name) => !known.includes(name) && !isBuiltIn(name));
    if (unknown === undefined) return;
    const list = known.join(', ') || 'none';
    throw new TypeError(`${quoted(unknown)} is not one of the ${kind} of ${type.name}, which has ${list}`);
  }

  send(object: WireObject, name: string, args: readonly unknown[]): void {
    const outgoing = this.#isServer ? object.type.events : object.type.requests;
    const message = outgoing.find((candidate) => candidate.name === name);
    if (!message || message.since > object.version) {
      throw new TypeError(`version ${object.version} of ${object.type.name} has no ${name}`);
    }
    // Drop a message that refers to a destroyed object: the other side would treat its ID as an error.
    if (args.some((arg) => arg instanceof WireObject && arg.destroyed)) return;
    const values = args.map((arg) => (arg instanceof WireObject ? arg.id : arg));
    this.#channel.send(
      encode(object.id, message, values),
      values.filter((_, index) => message.args[index].type === 'fd') as number[],
    );
    if (message.destructor) this.#destroyObject(object);
  }

  receive(id: number, opcode: number, body: Buffer): void {
    const object = this.#objects.get(id);
    // A server may still send events to an object that the client has just destroyed.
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
    if (message.destructor) this.#destroyObject(object);
  }

  disconnect(error?: unknown): void {
    if (this.#ending) return;
    this.#ending = true;
    if (error !== undefined && this.#isServer) this.#sendError(error);
    this.#channel.close();
    // Destroy the objects later, because the caller may be in the middle of sending an event to them.
    queueMicrotask(() => {
      let reason = error;
      for (const object of [...this.#objects.values()].reverse()) {
        object.destroy((thrown) => {
          reason ??= thrown;
        });
      }
      this.#objects.clear();
      this.#onEnd(reason);
    });
  }

  #sendError(error: unknown): void {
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
    if (!type) throw new TypeError(`the interface ${interfaceName} is not in any loaded protocol`);
    const object = new WireObject(this, id, type, version);
    this.#objects.set(id, object);
    return object;
  }

  #resolve(value: unknown, { type, interfaceName }: Argument, message: Message, version: number): unknown {
    if (type === 'new' && interfaceName) return this.addRemoteObject(value as number, interfaceName, version);
    if (type !== 'object' || value === null) return value;
    const object = this.#objects.get(value as number);
    const isValid = object !== undefined && (!interfaceName || object.type.name === interfaceName);
    if (this.#isServer && !isValid) {
      throw new ProtocolError(
        `${message.name} refers to an object that is not a ${interfaceName ?? 'known object'}`,
      );
    }
    return object ?? null;
  }

  #destroyObject(object: WireObject): void {
    this.#objects.delete(object.id);
    object.destroy((error) => this.disconnect(error));
    if (this.#isServer && object.id < FIRST_SERVER_ID) this.display.send('delete_id', object.id);
  }
}
