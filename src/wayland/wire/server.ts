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

/** Who a client is, according to the kernel at the time when the client connected. */
export interface ClientCredentials {
  /** The ID of the process that connected. It is 0 if that process is outside the server's PID namespace. */
  readonly pid: number;
  /** The effective user ID of that process. */
  readonly uid: number;
}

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
  /**
   * Decides for every global, including the adapter's, whether a client may use it. Unless this returns true,
   * the client is not told of the global and cannot bind it. It is called when a global is advertised, and
   * again when it is bound. If it throws, the client is disconnected. By default, every global is allowed.
   */
  readonly allowsGlobal?: (interfaceName: string, credentials: ClientCredentials) => boolean;
}

interface Global {
  readonly interfaceName: string;
  readonly version: number;
  readonly allows: (client: object) => boolean;
  /**
   * Null once the global is removed. The entry is kept, because a client may bind it before it knows that.
   */
  bind: ((object: ProtocolObject) => void) | null;
}

/** A client's wl_registry. */
interface Registry {
  readonly client: Endpoint;
  readonly object: ProtocolObject;
  /** The names of the globals that it has been told of. */
  readonly advertised: Set<number>;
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
  readonly #registries = new Set<Registry>();
  readonly #clients = new Set<Endpoint>();
  readonly #onClientError: (error: unknown) => void;
  readonly #credentials = new WeakMap<object, ClientCredentials>();
  readonly #allowsGlobal: NonNullable<ServerOptions['allowsGlobal']>;
  readonly #poll: Poll;
  readonly #socket: ListeningSocket;
  #closed = false;
  #serial = 0;

  /**
   * Starts listening. Throws if another compositor is using the socket. A stale socket that a crashed
   * compositor left behind is replaced.
   */
  constructor({
    socket = 'evseat-0',
    protocols,
    onClientError,
    allowsGlobal = () => true,
  }: ServerOptions = {}) {
    this.#interfaces = parseProtocols({ ...builtInProtocols(), ...protocols });
    this.#onClientError =
      onClientError ??
      ((error) => console.error(`evseat: disconnected a Wayland client: ${messageOf(error)}`));
    this.#allowsGlobal = allowsGlobal;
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
   *
   * `allows` hides this one global from some clients, in the same way as the option `allowsGlobal`. It gets
   * the `client` of the client's objects. A global is visible only if both return true.
   */
  addGlobal<Name extends string>(
    interfaceName: Name,
    version: number,
    bind: (object: ProtocolObject<Name>) => void,
    allows: (client: object) => boolean = () => true,
  ): () => void {
    const known = this.#interfaces.get(interfaceName);
    if (!known) throw new TypeError(`the interface ${interfaceName} is not in any loaded protocol`);
    if (version > (known.version ?? Infinity)) {
      throw new RangeError(`the protocol has ${interfaceName} only up to version ${known.version}`);
    }
    const global: Global = { interfaceName, version, allows, bind };
    const name = this.#globals.push(global);
    for (const registry of this.#registries) this.#advertise(registry, name);
    return () => {
      global.bind = null;
      for (const { object, advertised } of this.#registries) {
        if (advertised.delete(name)) object.send('global_remove', name);
      }
    };
  }

  /**
   * Returns the process and the user of a client, even after it has disconnected. Pass the `client` of one of
   * its objects. Throws a `TypeError` for anything else.
   */
  credentialsOf(client: object): ClientCredentials {
    const credentials = this.#credentials.get(client);
    if (!credentials) throw new TypeError("this is not the `client` of one of this server's objects");
    return credentials;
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
    this.#credentials.set(client, Object.freeze(addon().files.peerOf(fd)));
    client.display.handle({
      sync: (callback: ProtocolObject) => callback.send('done', this.#serial),
      get_registry: (registry: ProtocolObject) => this.#serveRegistry(client, registry),
    });
  }

  #serveRegistry(client: Endpoint, object: ProtocolObject): void {
    const registry: Registry = { client, object, advertised: new Set() };
    this.#registries.add(registry);
    object.onDestroy(() => this.#registries.delete(registry));
    this.#globals.forEach((_, index) => this.#advertise(registry, index + 1));
    object.handle({
      bind: (name: number, interfaceName: string, version: number, id: number) => {
        const global = this.#globals[name - 1] as Global | undefined;
        // A hidden global gets the same answer as one that does not exist.
        if (!global || !this.#isVisible(global, client)) {
          throw new ProtocolError(`there is no global ${name}`);
        }
        if (global.interfaceName !== interfaceName || version < 1 || version > global.version) {
          throw new ProtocolError(
            `global ${name} has a different interface, or does not support version ${version}`,
          );
        }
        const bound = client.addRemoteObject(id, interfaceName, version);
        global.bind?.(bound);
      },
    });
  }

  #advertise({ client, object, advertised }: Registry, name: number): void {
    const global = this.#globals[name - 1];
    if (!global.bind || !this.#isVisible(global, client)) return;
    advertised.add(name);
    object.send('global', name, global.interfaceName, global.version);
  }

  #isVisible({ interfaceName, allows }: Global, client: Endpoint): boolean {
    try {
      // Only `true` counts, so that an async function's promise does not allow every client.
      const answers: unknown[] = [
        this.#allowsGlobal(interfaceName, this.credentialsOf(client)),
        allows(client),
      ];
      return answers.every((answer) => answer === true);
    } catch (error) {
      client.disconnect(error);
      return false;
    }
  }
}
