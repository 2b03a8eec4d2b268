// The engine process's end of the socket to the library.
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

const READ_SIZE = 16_384;

export class Channel {
  readonly #sendPart = addon().process.sendPart;
  readonly #readClock = addon().process.readClock;
  readonly #clockBuffer = new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT);
  readonly #clock = new Float64Array(this.#clockBuffer);
  readonly #writer = new RecordWriter();
  readonly #reader = new RecordReader();
  readonly #scratch = new Uint8Array(READ_SIZE);
  readonly #poll: Poll;
  /** Requests that have been received, and not yet served. */
  readonly #requests: Request[] = [];
  readonly #descriptors: number[] = [];
  /** Maps each descriptor that we received to the number that it has in the host. */
  readonly #hostFiles = new Map<number, number>();
  #serve: ((request: Request) => void) | undefined;
  /** The device of the latest input event, or 0 if there has been none since `stampInput`. */
  #unstampedDevice = 0;
  #flushIsDue = false;
  #isFull = false;
  #isClosed = false;
  readonly #fd: number;
  readonly #onEnd: () => void;

  /** @param onEnd Called when the library has closed the socket. */
  constructor(fd: number, onEnd: () => void) {
    this.#fd = fd;
    this.#onEnd = onEnd;
    this.#poll = new (addon().poll.Poll)(fd, () => this.#handleReady());
  }

  /** The number of bytes that are waiting to be sent because the host is not reading. */
  get backlog(): number {
    return this.#writer.backlog;
  }

  /** The length of all records so far, including the backlog. */
  get writtenBytes(): number {
    return this.#writer.writtenBytes;
  }

  /** Resolves to the first request. Later ones are queued until `serve` is called. */
  firstRequest(): Promise<Request> {
    return new Promise((resolve) =>
      this.serve((request) => {
        this.#serve = undefined;
        resolve(request);
      }),
    );
  }

  /** Returns the oldest descriptor that has come with a request. The caller must close it. */
  takeDescriptor(): number | undefined {
    return this.#descriptors.shift();
  }

  /** Sets the handler for requests. They are queued until this is called. */
  serve(handler: (request: Request) => void): void {
    this.#serve = handler;
    this.#handleReady();
  }

  notice<Name extends NoticeName>(name: Name, values: Notice<Name>): void {
    this.#writer.notice(name, values);
    this.#flushSoon();
  }

  input<Name extends InputName>(name: Name, device: number, time: number, body: Body<Name>): void {
    this.#writer.input(name, device, time, body);
    this.#unstampedDevice = device;
    this.#flushSoon();
  }

  /** Adds the current time after new input events, so the library can tell if the host reads them late. */
  stampInput(): void {
    if (this.#unstampedDevice === 0) return;
    this.#readClock(this.#clockBuffer);
    this.#writer.sent(this.#unstampedDevice, this.#clock[0]);
    this.#unstampedDevice = 0;
  }

  /** Declares that the caller will call `flush`, so that no microtask has to be queued for it. */
  expectFlush(): void {
    this.#flushIsDue = true;
  }

  /** Sends as much as the socket accepts. The rest is sent as the host reads. */
  readonly flush = (): void => {
    const writer = this.#writer;
    this.#flushIsDue = false;
    if (writer.backlog === 0 || this.#isClosed) return;
    writer.drain(this.#send);
    const isFull = writer.backlog > 0;
    if (isFull !== this.#isFull && !this.#isClosed) this.#poll.wantWritable(isFull);
    this.#isFull = isFull;
  };

  /**
   * Asks the host to open a file with `open_restricted`, and blocks until it has. Throws like `fs.openSync`.
   */
  openFile(path: string, flags: number): number {
    this.notice('open', { path, flags });
    const file = this.#awaitOpened();
    if (file < 0) {
      const code = getSystemErrorName(file);
      throw Object.assign(new Error(`the program refused it (${code})`), { code });
    }
    const fd = this.takeDescriptor();
    if (fd === undefined) {
      this.notice('close', { file });
      throw new Error('the program opened it, but the descriptor was not received');
    }
    this.#hostFiles.set(fd, file);
    return fd;
  }

  closeFile(fd: number): void {
    // Close our copy first, so that no descriptor of the file remains when `close_restricted` returns.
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
    this.#onEnd();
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
      const reply = this.#requests.find((request) => request.is === 'opened');
      if (reply) {
        this.#requests.splice(this.#requests.indexOf(reply), 1);
        // Requests that arrived meanwhile have already been read from the socket, so the poll will not report
        // them.
        if (this.#requests.length > 0) queueMicrotask(() => this.#handleReady());
        return reply.file;
      }
      this.flush();
      addon().process.waitFor(this.#fd, this.#isFull);
      this.#receive();
    }
    throw new Error('the program has ended');
  }

  #handleReady(): void {
    this.#receive();
    while (this.#serve && this.#requests.length > 0) this.#serve(this.#requests.shift()!);
    this.flush();
  }

  #receive(): void {
    let size = 0;
    try {
      size = addon().sockets.receive(this.#fd, this.#scratch, this.#descriptors);
    } catch {
      // The connection is reset if the host exits with unread records. That counts as the end of the socket.
    }
    if (size === 0) this.#end();
    if (size > 0) this.#reader.append(this.#scratch.subarray(0, size));
    for (let request = this.#reader.nextRequest(); request; request = this.#reader.nextRequest()) {
      this.#requests.push(request);
    }
  }
}
