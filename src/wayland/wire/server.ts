import { addon, type Poll } from '../../native/addon.js';
import { messageOf } from '../../text/printable.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import { ProtocolError } from './codec.js';
import { Endpoint } from './endpoint.js';
import { ListeningSocket } from './listening-socket.js';
import { builtInProtocols } from './protocol-files.js';
import { parseProtocols, type Interface, type Protocols } from './signatures.js';
import { socketPath } from './socket-path.js';

const MAX_CLIENTS = 256;

/** Where a server listens, and what it speaks. */
export interface ServerOptions {
  /** The name in XDG_RUNTIME_DIR, or a path; `evseat-0` unless given. */
  readonly socket?: string;
  /** More interfaces, from `loadProtocols`. Those of wayland.xml and those for input are built in. */
  readonly protocols?: Protocols;
  /** Told why a client was cut off: it broke the protocol, or a handler threw. On stderr unless given. */
  readonly onClientError?: (error: unknown) => void;
}

interface Global {
  readonly interfaceName: string;
  readonly version: number;
  /** Null once it is removed: a client may not have heard of that yet. */
  bind: ((object: ProtocolObject) => void) | null;
}

/** A small Wayland server on Node's event loop: the socket, the registry and the wire format. */
export class WaylandServer implements ProtocolDisplay {
  /** The socket's path, which clients take as `WAYLAND_DISPLAY`. */
  readonly path: string;
  readonly #interfaces: Map<string, Interface>;
  readonly #globals: Global[] = [];
  readonly #registries = new Set<ProtocolObject>();
  readonly #clients = new Set<Endpoint>();
  readonly #onClientError: (error: unknown) => void;
  readonly #poll: Poll;
  readonly #socket: ListeningSocket;
  #closed = false;
  #serial = 0;

  /** Throws if another compositor has the socket. One that a dead compositor has left is taken over. */
  constructor({ socket = 'evseat-0', protocols, onClientError }: ServerOptions = {}) {
    this.#interfaces = parseProtocols({ ...builtInProtocols(), ...protocols });
    this.#onClientError =
      onClientError ?? ((error) => console.error(`evseat: a Wayland client is cut off: ${messageOf(error)}`));
    this.path = socketPath(socket);
    this.#socket = new ListeningSocket(this.path);
    this.#poll = new (addon().poll.Poll)(this.#socket.fd, () => this.#accept());
  }

  /** Counts up, and starts again after 32 bits. */
  nextSerial(): number {
    this.#serial = (this.#serial + 1) >>> 0;
    return this.#serial;
  }

  /** The version that an interface's protocol file gives; 0 if it is unknown or was given without one. */
  versionOf(interfaceName: string): number {
    return this.#interfaces.get(interfaceName)?.version ?? 0;
  }

  /** Offers an interface to clients. Returns a function that removes the global. */
  addGlobal(interfaceName: string, version: number, bind: (object: ProtocolObject) => void): () => void {
    const known = this.#interfaces.get(interfaceName);
    if (!known) throw new TypeError(`the interface ${interfaceName} is in none of the protocols`);
    if (version > (known.version ?? Infinity)) {
      throw new RangeError(`the protocol has ${interfaceName} only up to version ${known.version}`);
    }
    const global: Global = { interfaceName, version, bind };
    const name = this.#globals.push(global);
    for (const registry of this.#registries) registry.send('global', name, interfaceName, version);
    return () => {
      if (global.bind) for (const registry of this.#registries) registry.send('global_remove', name);
      global.bind = null;
    };
  }

  /** Sends what is waiting, disconnects every client and removes the socket. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const client of this.#clients) client.lost();
    this.#poll.close();
    this.#socket.close();
  }

  #accept(): void {
    const fd = addon().sockets.accept(this.#socket.fd);
    if (fd < 0) return;
    if (this.#clients.size >= MAX_CLIENTS) return addon().files.close(fd);
    const client: Endpoint = new Endpoint(fd, true, this.#interfaces, (error) => {
      this.#clients.delete(client);
      if (error !== undefined) this.#onClientError(error);
    });
    this.#clients.add(client);
    client.display.handle({
      sync: (callback: ProtocolObject) => callback.send('done', this.#serial),
      get_registry: (registry: ProtocolObject) => this.#serveRegistry(client, registry),
    });
  }

  #serveRegistry(client: Endpoint, registry: ProtocolObject): void {
    this.#registries.add(registry);
    registry.onDestroy(() => this.#registries.delete(registry));
    for (const [index, { interfaceName, version, bind }] of this.#globals.entries()) {
      if (bind) registry.send('global', index + 1, interfaceName, version);
    }
    registry.handle({
      bind: (name: number, interfaceName: string, version: number, id: number) => {
        const global = this.#globals[name - 1] as Global | undefined;
        if (global?.interfaceName !== interfaceName || version < 1 || version > global.version) {
          throw new ProtocolError(`global ${name} is not that interface, or not in version ${version}`);
        }
        const object = client.adopt(id, interfaceName, version);
        global.bind?.(object);
      },
    });
  }
}
