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

/** The options of a `WaylandServer`. */
export interface ServerOptions {
  /**
   * The socket to listen on, as a name in `XDG_RUNTIME_DIR` or an absolute path. The default is `evseat-0`.
   */
  readonly socket?: string;
  /**
   * Additional interfaces, usually from `loadProtocols`. The interfaces of wayland.xml and of the input
   * protocols are built in.
   */
  readonly protocols?: Protocols;
  /**
   * Called with the error when a client is disconnected because it violated the protocol or a handler threw.
   * By default, the error is written to stderr.
   */
  readonly onClientError?: (error: unknown) => void;
}

interface Global {
  readonly interfaceName: string;
  readonly version: number;
  /**
   * Null once the global is removed. The entry is kept, because a client may bind it before it knows that.
   */
  bind: ((object: ProtocolObject) => void) | null;
}

/**
 * A small Wayland server that runs on Node's event loop. It implements the socket, the registry and the wire
 * format. The compositor provides all other globals through `addGlobal`.
 */
export class WaylandServer implements ProtocolDisplay {
  /** The socket's path. Clients connect by setting `WAYLAND_DISPLAY` to it. */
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

  /**
   * Starts listening. Throws if another compositor is using the socket. A stale socket that a crashed
   * compositor left behind is replaced.
   */
  constructor({ socket = 'evseat-0', protocols, onClientError }: ServerOptions = {}) {
    this.#interfaces = parseProtocols({ ...builtInProtocols(), ...protocols });
    this.#onClientError =
      onClientError ??
      ((error) => console.error(`evseat: disconnected a Wayland client: ${messageOf(error)}`));
    this.path = socketPath(socket);
    this.#socket = new ListeningSocket(this.path);
    this.#poll = new (addon().poll.Poll)(this.#socket.fd, () => this.#accept());
  }

  /** Returns a new event serial. Serials count up, and wrap around at 32 bits. */
  nextSerial(): number {
    this.#serial = (this.#serial + 1) >>> 0;
    return this.#serial;
  }

  /**
   * Returns an interface's version according to its protocol definition, or 0 if the interface is unknown or
   * was defined without a version.
   */
  versionOf(interfaceName: string): number {
    return this.#interfaces.get(interfaceName)?.version ?? 0;
  }

  /**
   * Advertises a global to clients. `bind` is called with the new object each time a client binds it. Returns
   * a function that removes the global. Throws if no loaded protocol has the interface in this version.
   */
  addGlobal(interfaceName: string, version: number, bind: (object: ProtocolObject) => void): () => void {
    const known = this.#interfaces.get(interfaceName);
    if (!known) throw new TypeError(`the interface ${interfaceName} is not in any loaded protocol`);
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

  /** Flushes pending events, disconnects every client, and removes the socket. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const client of this.#clients) client.disconnect();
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
          throw new ProtocolError(
            `global ${name} has a different interface, or does not support version ${version}`,
          );
        }
        const object = client.addRemoteObject(id, interfaceName, version);
        global.bind?.(object);
      },
    });
  }
}
