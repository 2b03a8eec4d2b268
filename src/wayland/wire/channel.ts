import { addon, type Poll } from '../../native/addon.js';
import { decodeHeader, HEADER_BYTES, MAX_MESSAGE_BYTES, ProtocolError } from './codec.js';

/** A receiver that has stopped reading is cut off, rather than left to fill the memory. */
const MAX_UNSENT_BYTES = 4 * 2 ** 20;
const MAX_WAITING_DESCRIPTORS = 128;

export interface ChannelOwner {
  receive(id: number, opcode: number, body: Buffer): void;
  /** With an error unless the other side just hung up. */
  lost(error?: unknown): void;
}

/** Messages that go out in one call. Descriptors travel with its first byte. */
interface Outgoing {
  readonly chunks: Buffer[];
  readonly descriptors: number[];
}

const isHangUp = (error: unknown): boolean =>
  ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException | null)?.code ?? '');

const incoming = Buffer.alloc(16 * MAX_MESSAGE_BYTES);

/** A socket that carries Wayland messages and descriptors, without ever blocking. */
export class Channel {
  closed = false;
  readonly #poll: Poll;
  #unread = Buffer.alloc(0);
  /** Those that have come in, until a message takes them. */
  readonly #descriptors: number[] = [];
  readonly #unsent: Outgoing[] = [];
  #unsentBytes = 0;
  #unsentDescriptors = 0;
  readonly #fd: number;
  readonly #owner: ChannelOwner;

  constructor(fd: number, owner: ChannelOwner) {
    this.#fd = fd;
    this.#owner = owner;
    this.#poll = new (addon().poll.Poll)(fd, (failed) => this.#guard(() => this.#ready(failed)));
  }

  /** Messages go out together, once the code that is running has finished. */
  send(bytes: Buffer, descriptors: readonly number[]): void {
    if (this.closed) return;
    if (this.#unsent.length === 0) queueMicrotask(() => this.#guard(() => this.#flush()));
    if (this.#unsentBytes > MAX_UNSENT_BYTES || this.#unsentDescriptors > MAX_WAITING_DESCRIPTORS) {
      return this.#owner.lost(new ProtocolError('it has stopped reading'));
    }
    if (this.#unsent.length === 0 || descriptors.length > 0) {
      this.#unsent.push({ chunks: [], descriptors: descriptors.map((fd) => addon().files.duplicate(fd)) });
    }
    this.#unsent.at(-1)!.chunks.push(bytes);
    this.#unsentBytes += bytes.length;
    this.#unsentDescriptors += descriptors.length;
  }

  /** The caller closes it. */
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
      // The last words are a courtesy.
    }
    this.closed = true;
    this.#poll.close();
    const unsentDescriptors = this.#unsent.flatMap(({ descriptors }) => descriptors);
    for (const fd of [this.#fd, ...this.#descriptors, ...unsentDescriptors]) addon().files.close(fd);
  }

  #ready(failed: boolean): void {
    if (failed) return this.#hangUp();
    this.#read();
    this.#flush();
  }

  /** The other side is gone, and the poll will not call again. What it sent last may say why it went. */
  #hangUp(): void {
    let hasMore = true;
    while (hasMore) hasMore = this.#read();
    this.#owner.lost();
  }

  #guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#owner.lost(isHangUp(error) ? undefined : error);
    }
  }

  #flush(): void {
    if (this.closed || this.#unsent.length === 0) return;
    while (this.#unsent.length > 0) {
      const isOut = this.#write(this.#unsent[0]);
      if (!isOut) break;
      this.#unsent.shift();
    }
    this.#poll.wantWritable(this.#unsent.length > 0);
  }

  /** Returns whether nothing is left of it. */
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

  /** Returns how many bytes are done with. */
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
   * One read a turn, so that a talkative client cannot starve the others. Returns whether it got anything.
   */
  #read(): boolean {
    if (this.closed) return false;
    const count = addon().sockets.receive(this.#fd, incoming, this.#descriptors);
    if (count === 0) this.#owner.lost();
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
