// The engine process's end of the control socket. It runs on the thread that handles input, so it never waits
// for a client, and limits how much of that thread's time and memory the clients can take.
import { chmodSync, renameSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { messageOf } from '../text/printable.js';
import { describeFileError } from '../text/read-text.js';
import {
  CONNECTION_TIMEOUT,
  decodeRequest,
  MAX_REQUEST_BYTES,
  PROTOCOL_VERSION,
  type ControlRequest,
  type Envelope,
  type Host,
} from './protocol.js';
import { socketName, SocketFolder } from './socket-folder.js';

/** A further client replaces the oldest one, so that stuck clients cannot keep the others out. */
export const MAX_CLIENTS = 16;
/** The pause after each request, in ms. It leaves time for input however many requests are waiting. */
const PAUSE = 10;
const NEWLINE = 0x0a;

export interface Answer {
  readonly reply: unknown;
  readonly data?: Uint8Array;
}

/** Performs a request. The message of an error that it throws goes to the client. */
export type RequestHandler = (request: ControlRequest) => Answer;

export class ControlServer {
  readonly #server: Server = createServer({ allowHalfOpen: true }, (client) => this.#accept(client));
  /** Oldest first. */
  readonly #clients = new Set<Socket>();
  /** The complete requests that have not been answered, oldest first. */
  readonly #requests = new Map<Socket, string>();
  #pause: NodeJS.Timeout | undefined;
  readonly #folder: SocketFolder;
  readonly #path: string;
  readonly #host: Host;
  readonly #handle: RequestHandler;

  private constructor(folder: SocketFolder, host: Host, handle: RequestHandler) {
    this.#folder = folder;
    this.#path = folder.pathOf(socketName(host.pid, process.pid));
    this.#host = host;
    this.#handle = handle;
  }

  /**
   * Serves in the first of the folders in which that is possible. Returns undefined if none of their parent
   * folders exists, as for a service without a login session. Throws if there is another obstacle.
   */
  static async start(
    paths: readonly string[],
    host: Host,
    handle: RequestHandler,
  ): Promise<ControlServer | undefined> {
    const obstacles: string[] = [];
    for (const path of paths) {
      let server: ControlServer | undefined;
      try {
        server = new ControlServer(SocketFolder.prepare(path), host, handle);
        await server.#listen();
        return server;
      } catch (error) {
        if (server) server.#folder.close();
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') {
          obstacles.push(`${path}: ${describeFileError(error)}`);
        }
      }
    }
    if (obstacles.length > 0) throw new Error(obstacles.join('; '));
    return undefined;
  }

  async #listen(): Promise<void> {
    // The socket gets its name only once it listens, so that no other process takes it for a stale one.
    const unnamed = `${this.#path}.new`;
    rmSync(unnamed, { force: true });
    // The listener for errors stays: failing to accept a client must not end the process.
    await new Promise<void>((resolve, reject) => this.#server.on('error', reject).listen(unnamed, resolve));
    chmodSync(unnamed, 0o600);
    this.#removeStaleSockets();
    renameSync(unnamed, this.#path);
  }

  close(): void {
    clearTimeout(this.#pause);
    for (const client of this.#clients) this.#drop(client);
    this.#server.close();
    rmSync(this.#path, { force: true });
    this.#folder.close();
  }

  /** An engine process normally ends by SIGKILL, so it cannot remove its own socket. */
  #removeStaleSockets(): void {
    for (const { path } of this.#folder.sockets()) {
      if (path === this.#path) continue;
      const probe = connect(path, () => probe.destroy());
      probe.on('error', ({ code }: NodeJS.ErrnoException) => {
        if (code !== 'ECONNREFUSED') return;
        try {
          rmSync(path);
        } catch {
          // Another engine process that is starting has removed it first.
        }
      });
    }
  }

  #accept(client: Socket): void {
    if (this.#clients.size === MAX_CLIENTS) this.#drop([...this.#clients][0]);
    this.#clients.add(client);
    const deadline = setTimeout(() => this.#drop(client), CONNECTION_TIMEOUT);
    client.on('error', () => this.#drop(client));
    client.on('close', () => {
      clearTimeout(deadline);
      this.#drop(client);
    });
    this.#readRequest(client);
  }

  #readRequest(client: Socket): void {
    const chunks: Buffer[] = [];
    let size = 0;
    const giveUp = (): void => this.#drop(client);
    const receive = (chunk: Buffer): void => {
      const end = chunk.indexOf(NEWLINE);
      chunks.push(end < 0 ? chunk : chunk.subarray(0, end));
      size += chunks.at(-1)!.length;
      if (size > MAX_REQUEST_BYTES) return giveUp();
      if (end < 0) return;
      client.off('data', receive).off('end', giveUp).pause();
      this.#requests.set(client, Buffer.concat(chunks).toString());
      if (!this.#pause) this.#answerNext();
    };
    client.on('data', receive).on('end', giveUp);
  }

  #drop(client: Socket): void {
    this.#clients.delete(client);
    this.#requests.delete(client);
    client.destroy();
  }

  #answerNext(): void {
    this.#pause = undefined;
    if (this.#requests.size === 0) return;
    const [[client, line]] = this.#requests;
    this.#requests.delete(client);
    const { data = '', ...result } = this.#perform(line);
    const envelope: Envelope = { version: PROTOCOL_VERSION, host: this.#host, ...result };
    client.write(`${JSON.stringify(envelope)}\n`);
    client.end(data, () => this.#drop(client));
    this.#pause = setTimeout(() => this.#answerNext(), PAUSE);
  }

  #perform(line: string): Partial<Answer> & Pick<Envelope, 'error'> {
    try {
      return this.#handle(decodeRequest(line));
    } catch (error) {
      return { error: messageOf(error) };
    }
  }
}
