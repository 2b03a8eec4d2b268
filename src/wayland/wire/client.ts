import { addon } from '../../native/addon.js';
import { printable } from '../../text/printable.js';
import { describeFileError } from '../../text/read-text.js';
import { ProtocolError } from './codec.js';
import { Endpoint, type WireObject } from './endpoint.js';
import { builtInProtocols } from './protocol-files.js';
import { parseProtocols } from './signatures.js';
import { socketPath } from './socket-path.js';

/** A minimal Wayland client connection, which the forwarder uses. */
export class WaylandClient {
  /** Resolves when the connection ends: to null after `close`, and otherwise to the error that ended it. */
  readonly ended: Promise<Error | null>;
  readonly #endpoint: Endpoint;
  readonly #registry: WireObject;
  readonly #globals: { name: number; interfaceName: string }[] = [];
  #closing = false;

  constructor(socket: string) {
    const path = socketPath(socket);
    const { sockets } = addon();
    const interfaces = parseProtocols(builtInProtocols());
    let fd: number;
    try {
      fd = sockets.connect(path);
    } catch (error) {
      throw new Error(`no compositor at ${printable(path)}: ${describeFileError(error)}`, { cause: error });
    }
    let end: (reason: Error | null) => void;
    this.ended = new Promise((resolve) => {
      end = resolve;
    });
    this.#endpoint = new Endpoint(fd, false, interfaces, (error) => {
      const reason = (error as Error | undefined) ?? new Error('the compositor has closed the connection');
      end(this.#closing ? null : reason);
    });
    const { display } = this.#endpoint;
    display.handle({
      error: (_object: unknown, _code: number, message: string) => {
        throw new ProtocolError(`the compositor sent a protocol error: ${printable(message)}`);
      },
    });
    this.#registry = display.create('wl_registry');
    this.#registry.handle({
      global: (name: number, interfaceName: string) => void this.#globals.push({ name, interfaceName }),
    });
    display.send('get_registry', this.#registry);
  }

  /** Resolves when the compositor has processed all requests sent so far. */
  async roundTrip(): Promise<void> {
    const callback = this.#endpoint.display.create('wl_callback');
    const done = new Promise<null>((resolve) => callback.handle({ done: () => resolve(null) }));
    this.#endpoint.display.send('sync', callback);
    const failure = await Promise.race([done, this.ended]);
    if (failure) throw failure;
  }

  /** Binds the first global with this interface, or returns null if there is none. Call `roundTrip` first. */
  bind(interfaceName: string, version: number): WireObject | null {
    const global = this.#globals.find((candidate) => candidate.interfaceName === interfaceName);
    if (!global) return null;
    const object = this.#registry.create(interfaceName, version);
    this.#registry.send('bind', global.name, interfaceName, version, object);
    return object;
  }

  close(): void {
    this.#closing = true;
    this.#endpoint.disconnect();
  }
}
