import { addon, type Poll } from '../../native/addon.js';
import { decodeHeader, HEADER_BYTES, MAX_MESSAGE_BYTES, ProtocolError } from './codec.js';

/** A receiver that has stopped reading is disconnected at this limit, so that it cannot exhaust memory. */
const MAX_UNSENT_BYTES = 4 * 2 ** 20;
const MAX_WAITING_DESCRIPTORS = 128;

export interface ChannelOwner {
  receive(id: number, opcode: number, body: Buffer): void;
  /** Ends the connection. `error` is undefined if the other side simply hung up. */
  disconnect(error?: unknown): void;
}

/** Messages that are sent in one system call. The descriptors are attached to the first byte. */
interface Outgoing {
  readonly chunks: Buffer[];
  readonly descriptors: number[];
}

const isHangUp = (error: unknown): boolean =>
  ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException | null)?.code ?? '');

const closeWithThread = (fd: number): void => addon().files.closeWithThread(fd);

/** The receive buffer, which all channels share. */
const incoming = Buffer.alloc(16 * MAX_MESSAGE_BYTES);

/** A non-blocking socket that carries Wayland messages and file descriptors. */
export class Channel {
  closed = false;
  readonly #poll: Poll;
  #unread = Buffer.alloc(0);
  /** Descriptors that have been received, but that no message has taken yet. */
  readonly #descriptors: number[] = [];
  readonly #unsent: Outgoing[] = [];
  #unsentBytes = 0;
  #unsentDescriptors = 0;
  readonly #fd: number;
  readonly #owner: ChannelOwner;

  constructor(fd: number, owner: ChannelOwner) {
    this.#fd = fd;
    this.#owner = owner;
    closeWithThread(fd);
    this.#poll = new (addon().poll.Poll)(fd, (failed) => this.#runOrDisconnect(() => this.#onPoll(failed)));
  }

  /** Queues a message. The queue is flushed in a microtask, so that messages are sent in batches. */
  send(bytes: Buffer, descriptors: readonly number[]): void {
    if (this.closed) return;
    if (this.#unsent.length === 0) queueMicrotask(() => this.#runOrDisconnect(() => this.#flush()));
    if (this.#unsentBytes > MAX_UNSENT_BYTES || this.#unsentDescriptors > MAX_WAITING_DESCRIPTORS) {
      return this.#owner.disconnect(new ProtocolError('the other side has stopped reading'));
    }
    if (this.#unsent.length === 0 || descriptors.length > 0) {
      const duplicates = descriptors.map((fd) => addon().files.duplicate(fd));
      duplicates.forEach(closeWithThread);
      this.#unsent.push({ chunks: [], descriptors: duplicates });
    }
    this.#unsent.at(-1)!.chunks.push(bytes);
    this.#unsentBytes += bytes.length;
    this.#unsentDescriptors += descriptors.length;
  }

  /** Returns the next received descriptor. The caller must close it. */
  takeDescriptor(): number {
    const fd = this.#descriptors.shift();
    if (fd === undefined) throw new ProtocolError('a descriptor is missing');
    return fd;
  }

  close(): void {
    if (this.closed) return;
    try {
      this.#flush();
    } catch {
      // The final flush is best effort, since the connection is closing anyway.
    }
    this.closed = true;
    this.#poll.close();
    const unsentDescriptors = this.#unsent.flatMap(({ descriptors }) => descriptors);
    for (const fd of [this.#fd, ...this.#descriptors, ...unsentDescriptors]) addon().files.close(fd);
  }

  #onPoll(failed: boolean): void {
    if (failed) return this.#onHangUp();
    this.#read();
    this.#flush();
  }

  /**
   * The other side has hung up, so the poll will not fire again. Reads its remaining messages first, because
   * they may include an error that explains why.
   */
  #onHangUp(): void {
    let hasMore = true;
    while (hasMore) hasMore = this.#read();
    this.#owner.disconnect();
  }

  #runOrDisconnect(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#owner.disconnect(isHangUp(error) ? undefined : error);
    }
  }

  #flush(): void {
    if (this.closed || this.#unsent.length === 0) return;
    while (this.#unsent.length > 0) {
      const isSent = this.#write(this.#unsent[0]);
      if (!isSent) break;
      this.#unsent.shift();
    }
    this.#poll.wantWritable(this.#unsent.length > 0);
  }

  /** Returns whether the whole batch was sent. */
  #write({ chunks, descriptors }: Outgoing): boolean {
    const bytes = Buffer.concat(chunks.splice(0));
    const sent = this.#transmit(bytes, descriptors);
    this.#unsentBytes -= sent;
    if (sent > 0) {
      this.#unsentDescriptors -= descriptors.length;
      for (const fd of descriptors.splice(0)) addon().files.close(fd);
    }
    if (sent < bytes.length) chunks.push(bytes.subarray(sent));
    return sent === bytes.length;
  }

  /** Returns the number of bytes that were sent, or were discarded because the other side has hung up. */
  #transmit(bytes: Buffer, descriptors: readonly number[]): number {
    try {
      return Math.max(0, addon().sockets.send(this.#fd, bytes, Int32Array.from(descriptors)));
    } catch (error) {
      if (!isHangUp(error)) throw error;
      // The connection ends once the other side's last messages have been read.
      return bytes.length;
    }
  }

  /**
   * Reads only once per event loop iteration, so that a busy client cannot starve the others. Returns whether
   * any data was read.
   */
  #read(): boolean {
    if (this.closed) return false;
    const count = addon().sockets.receive(this.#fd, incoming, this.#descriptors);
    this.#descriptors.forEach(closeWithThread);
    if (count === 0) this.#owner.disconnect();
    if (count <= 0) return false;
    let bytes = Buffer.concat([this.#unread, incoming.subarray(0, count)]);
    while (bytes.length >= HEADER_BYTES && !this.closed) {
      const { id, opcode, size } = decodeHeader(bytes);
      if (size > bytes.length) break;
      this.#owner.receive(id, opcode, bytes.subarray(HEADER_BYTES, size));
      bytes = bytes.subarray(size);
    }
    this.#unread = bytes;
    if (this.#descriptors.length > MAX_WAITING_DESCRIPTORS) throw new ProtocolError('too many descriptors');
    return true;
  }
}
