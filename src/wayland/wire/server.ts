import { rmSync, statSync } from 'node:fs';
import { addon, type Poll } from '../../native/addon.js';
import { messageOf, printable } from '../../text/printable.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import { ProtocolError } from './codec.js';
import { Endpoint } from './endpoint.js';
import { INPUT_PROTOCOLS } from './protocols.js';
import { parseProtocols, type Interface, type Protocols } from './signatures.js';
import { socketPath } from './socket-path.js';

const MAX_CLIENTS = 256;

export interface ServerOptions {
  /** The name in XDG_RUNTIME_DIR, or a path; `evseat-0` unless given. */
  readonly socket?: string;
  /** The compositor's own interfaces, from wl_compositor on. Those for input are built in. */
  readonly protocols?: Protocols;
  /** A client has been cut off for breaking the protocol, or because a handler threw. Printed on stderr unless given. */
  readonly onClientError?: (error: unknown) => void;
}

interface Global {
  readonly interfaceName: string;
  readonly version: number;
  /** Null once it is removed: a client may not have heard of that yet. */
  bind: ((object: ProtocolObject) => void) | null;
}

/** Takes over a socket that a dead compositor has left behind. */
function listen(path: string): number {
  const { sockets, files } = addon();
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isSocket()) files.close(sockets.connect(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ECONNREFUSED') rmSync(path);
  }
  try {
    return sockets.listen(path);
  } catch (error) {
    throw new Error(`cannot listen on ${printable(path)}: ${messageOf(error)}`, { cause: error });
  }
}

/** A small Wayland server on Node's event loop: the socket, the registry and the wire format. */
export class WaylandServer implements ProtocolDisplay {
  readonly path: string;
  readonly #interfaces: Map<string, Interface>;
  readonly #globals: Global[] = [];
  readonly #registries = new Set<ProtocolObject>();
  readonly #clients = new Set<Endpoint>();
  readonly #onClientError: (error: unknown) => void;
  readonly #poll: Poll;
  #fd: number;
  #serial = 0;

  constructor({ socket = 'evseat-0', protocols, onClientError }: ServerOptions = {}) {
    this.#interfaces = parseProtocols({ ...INPUT_PROTOCOLS, ...protocols });
    this.#onClientError =
      onClientError ?? ((error) => console.error(`evseat: a Wayland client is cut off: ${messageOf(error)}`));
    this.path = socketPath(socket);
    this.#fd = listen(this.path);
    this.#poll = new (addon().poll.Poll)(this.#fd, () => this.#accept());
  }

  nextSerial(): number {
    return (this.#serial = (this.#serial + 1) >>> 0);
  }

  addGlobal(interfaceName: string, version: number, bind: (object: ProtocolObject) => void): () => void {
    if (!this.#interfaces.has(interfaceName)) {
      throw new TypeError(`the interface ${interfaceName} is in none of the protocols`);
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
    if (this.#fd < 0) return;
    for (const client of this.#clients) client.lost();
    this.#poll.close();
    addon().files.close(this.#fd);
    this.#fd = -1;
    rmSync(this.path, { force: true });
  }

  #accept(): void {
    const fd = addon().sockets.accept(this.#fd);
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
    this.#globals.forEach(
      ({ interfaceName, version, bind }, index) =>
        bind && registry.send('global', index + 1, interfaceName, version),
    );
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
