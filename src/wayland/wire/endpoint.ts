import { addon } from '../../native/addon.js';
import type { Handlers, ProtocolObject } from '../protocol.js';
import { Channel, type ChannelOwner } from './channel.js';
import { decode, encode, ProtocolError } from './codec.js';
import type { Argument, Interface, Message } from './signatures.js';

const FIRST_SERVER_ID = 0xff000000;
const MAX_OBJECTS = 65_536;
const INVALID_METHOD = 1;
const IMPLEMENTATION = 3;

export class WireObject implements ProtocolObject {
  handlers: Handlers = {};
  destroyed = false;
  private readonly destructors: (() => void)[] = [];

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
    else this.destructors.push(callback);
  }

  create(interfaceName: string, version = this.version): WireObject {
    return this.client.create(interfaceName, version);
  }

  destroy(): void {
    this.destroyed = true;
    for (const callback of this.destructors.splice(0)) callback();
  }
}

/** One end of a connection: its objects, and their messages. */
export class Endpoint implements ChannelOwner {
  readonly display: WireObject;
  private readonly objects = new Map<number, WireObject>();
  private readonly channel: Channel;
  private nextId: number;
  private failing = false;

  /** @param ended With an error if the other side broke the protocol, or a handler threw. */
  constructor(
    fd: number,
    private readonly isServer: boolean,
    private readonly interfaces: ReadonlyMap<string, Interface>,
    private readonly ended: (error?: unknown) => void,
  ) {
    this.channel = new Channel(fd, this);
    this.nextId = isServer ? FIRST_SERVER_ID : 2;
    this.display = this.register(1, 'wl_display', 1);
  }

  create(interfaceName: string, version: number): WireObject {
    return this.register(this.nextId++, interfaceName, version);
  }

  /** Takes in an object that the other side has made. */
  adopt(id: number, interfaceName: string, version: number): WireObject {
    if (this.objects.has(id) || id >= FIRST_SERVER_ID === this.isServer) {
      throw new ProtocolError(`${id} is no ID for a new object`);
    }
    if (this.objects.size >= MAX_OBJECTS) {
      throw new ProtocolError(`more than the limit of ${MAX_OBJECTS} objects`);
    }
    return this.register(id, interfaceName, version);
  }

  send(object: WireObject, name: string, args: readonly unknown[]): void {
    const message = object.type[this.isServer ? 'events' : 'requests'].find(
      (candidate) => candidate.name === name,
    );
    if (!message || message.since > object.version) {
      throw new TypeError(`version ${object.version} of ${object.type.name} has no ${name}`);
    }
    // The other side has forgotten such an object, and would take its ID for an error.
    if (args.some((arg) => arg instanceof WireObject && arg.destroyed)) return;
    const values = args.map((arg) => (arg instanceof WireObject ? arg.id : arg));
    this.channel.send(
      encode(object.id, message, values),
      values.filter((_, index) => message.args[index].type === 'fd') as number[],
    );
    if (message.destructor) this.forget(object);
  }

  receive(id: number, opcode: number, body: Buffer): void {
    const object = this.objects.get(id);
    // A server may still be speaking to an object that the client has just destroyed.
    if (!object && !this.isServer) return;
    const message = object?.type[this.isServer ? 'requests' : 'events'][opcode];
    if (!object || !message || message.since > object.version) {
      throw new ProtocolError(
        object ? `${object.type.name} has no message ${opcode}` : `there is no object ${id}`,
      );
    }
    const descriptors: number[] = [];
    try {
      const values = decode(
        body,
        message,
        () => descriptors[descriptors.push(this.channel.takeDescriptor()) - 1],
      );
      const args = values.map((value, index) =>
        this.resolve(value, message.args[index], message, object.version),
      );
      if (Object.hasOwn(object.handlers, message.name)) object.handlers[message.name]?.(...(args as never[]));
    } finally {
      for (const fd of descriptors) addon().files.close(fd);
    }
    if (message.destructor) this.forget(object);
  }

  lost(error?: unknown): void {
    if (this.channel.closed) return;
    const { display, channel } = this;
    if (error !== undefined && this.isServer && !this.failing) {
      this.failing = true;
      display.send(
        'error',
        display,
        ...(error instanceof ProtocolError
          ? [INVALID_METHOD, error.message]
          : [IMPLEMENTATION, 'the compositor failed']),
      );
    }
    if (channel.closed) return;
    channel.close();
    // Not at once: this may be in the middle of an event that is on its way to these very objects.
    queueMicrotask(() => {
      for (const object of [...this.objects.values()].reverse()) object.destroy();
      this.objects.clear();
      this.ended(error);
    });
  }

  private register(id: number, interfaceName: string, version: number): WireObject {
    const type = this.interfaces.get(interfaceName);
    if (!type) throw new TypeError(`the interface ${interfaceName} is in none of the protocols`);
    const object = new WireObject(this, id, type, version);
    this.objects.set(id, object);
    return object;
  }

  private resolve(
    value: unknown,
    { type, interfaceName }: Argument,
    message: Message,
    version: number,
  ): unknown {
    if (type === 'new' && interfaceName) return this.adopt(value as number, interfaceName, version);
    if (type !== 'object' || value === null) return value;
    const object = this.objects.get(value as number);
    if (this.isServer && (!object || object.type.name !== (interfaceName ?? object.type.name))) {
      throw new ProtocolError(`${message.name} names an object that is no ${interfaceName}`);
    }
    return object ?? null;
  }

  private forget(object: WireObject): void {
    this.objects.delete(object.id);
    object.destroy();
    if (this.isServer && object.id < FIRST_SERVER_ID) this.display.send('delete_id', object.id);
  }
}
