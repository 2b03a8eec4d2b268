// The engine's end of the socket to the library.
import { getSystemErrorName } from 'node:util';
import { addon, type Poll } from '../native/addon.js';
import {
  RecordReader,
  RecordWriter,
  type Body,
  type InputName,
  type Notice,
  type NoticeName,
  type Request,
} from './wire.js';

const BYTES_AT_ONCE = 16_384;

export class Channel {
  readonly #sendPart = addon().process.sendPart;
  readonly #writer = new RecordWriter();
  readonly #reader = new RecordReader();
  readonly #scratch = new Uint8Array(BYTES_AT_ONCE);
  readonly #poll: Poll;
  /** Requests that have been received, and not yet served. */
  readonly #requests: Request[] = [];
  readonly #descriptors: number[] = [];
  /** The host's number for each descriptor that it has opened, by ours. */
  readonly #hostFiles = new Map<number, number>();
  #serve: ((request: Request) => void) | undefined;
  #flushIsDue = false;
  #isFull = false;
  #isClosed = false;
  readonly #fd: number;
  readonly #ended: () => void;

  /** @param ended The library has gone. */
  constructor(fd: number, ended: () => void) {
    this.#fd = fd;
    this.#ended = ended;
    this.#poll = new (addon().poll.Poll)(fd, () => this.#attend());
  }

  /** How many bytes wait for a host that does not read. */
  get backlog(): number {
    return this.#writer.backlog;
  }

  /** The first request alone. The others wait until `serve` is called. */
  firstRequest(): Promise<Request> {
    return new Promise((resolve) =>
      this.serve((request) => {
        this.#serve = undefined;
        resolve(request);
      }),
    );
  }

  /** Requests wait until this is called. */
  serve(handler: (request: Request) => void): void {
    this.#serve = handler;
    this.#attend();
  }

  notice<Name extends NoticeName>(name: Name, values: Notice<Name>): void {
    this.#writer.notice(name, values);
    this.#flushSoon();
  }

  input<Name extends InputName>(name: Name, device: number, time: number, body: Body<Name>): void {
    this.#writer.input(name, device, time, body);
    this.#flushSoon();
  }

  /** Says that `flush` will be called, which spares the records until then a microtask. */
  promiseFlush(): void {
    this.#flushIsDue = true;
  }

  /** Sends as much as the socket takes. The rest follows as the host reads. */
  readonly flush = (): void => {
    const writer = this.#writer;
    this.#flushIsDue = false;
    if (writer.backlog === 0 || this.#isClosed) return;
    writer.drain(this.#send);
    const isFull = writer.backlog > 0;
    if (isFull !== this.#isFull && !this.#isClosed) this.#poll.wantWritable(isFull);
    this.#isFull = isFull;
  };

  /** Has the host open a file, and blocks until it has. Throws as `fs.openSync` does. */
  openFile(path: string, flags: number): number {
    this.notice('open', { path, flags });
    const file = this.#awaitOpened();
    if (file < 0) {
      const code = getSystemErrorName(file);
      throw Object.assign(new Error(`the program refused it (${code})`), { code });
    }
    const fd = this.#descriptors.shift();
    if (fd === undefined) {
      this.notice('close', { file });
      throw new Error('the program gave a descriptor that did not arrive');
    }
    this.#hostFiles.set(fd, file);
    return fd;
  }

  closeFile(fd: number): void {
    // Ours goes first, so that the file is closed for good when the host's hook returns.
    addon().files.close(fd);
    this.notice('close', { file: this.#hostFiles.get(fd)! });
    this.#hostFiles.delete(fd);
  }

  close(): void {
    this.#isClosed = true;
    this.#poll.close();
  }

  #end(): void {
    this.close();
    this.#ended();
  }

  readonly #send = (buffer: ArrayBuffer, start: number, end: number): number => {
    const sent = this.#sendPart(this.#fd, buffer, start, end);
    if (sent < 0) this.#end();
    return Math.max(0, sent);
  };

  #flushSoon(): void {
    if (!this.#flushIsDue) queueMicrotask(this.flush);
    this.#flushIsDue = true;
  }

  #awaitOpened(): number {
    while (!this.#isClosed) {
      const answer = this.#requests.find((request) => request.is === 'opened');
      if (answer) {
        this.#requests.splice(this.#requests.indexOf(answer), 1);
        // Requests that came meanwhile have left the socket, so the poll will not report them.
        if (this.#requests.length > 0) queueMicrotask(() => this.#attend());
        return answer.file;
      }
      this.flush();
      addon().process.waitFor(this.#fd, this.#isFull);
      this.#receive();
    }
    throw new Error('the program has ended');
  }

  #attend(): void {
    this.#receive();
    while (this.#serve && this.#requests.length > 0) this.#serve(this.#requests.shift()!);
    this.flush();
  }

  #receive(): void {
    let size = 0;
    try {
      size = addon().sockets.receive(this.#fd, this.#scratch, this.#descriptors);
    } catch {
      // A host that ends with records unread resets the connection.
    }
    if (size === 0) this.#end();
    if (size > 0) this.#reader.append(this.#scratch.subarray(0, size));
    for (let request = this.#reader.nextRequest(); request; request = this.#reader.nextRequest()) {
      this.#requests.push(request);
    }
  }
}
