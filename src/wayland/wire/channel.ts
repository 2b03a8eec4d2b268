import { addon, type Poll } from '../../native/addon.js';
import { HEADER_BYTES, MAX_MESSAGE_BYTES, ProtocolError } from './codec.js';

/** A receiver that has stopped reading is cut off, rather than left to fill the memory. */
const MAX_UNSENT_BYTES = 4 * 2 ** 20;
const MAX_WAITING_DESCRIPTORS = 128;

export interface ChannelOwner {
  receive(id: number, opcode: number, body: Buffer): void;
  /** With an error unless the other side just hung up. */
  lost(error?: unknown): void;
}

interface Outgoing {
  readonly chunks: Buffer[];
  descriptors: number[];
}

const incoming = Buffer.alloc(16 * MAX_MESSAGE_BYTES);

/** A socket that carries Wayland messages and descriptors, without ever blocking. */
export class Channel {
  closed = false;
  private readonly poll: Poll;
  private unread = Buffer.alloc(0);
  private readonly descriptors: number[] = [];
  private readonly unsent: Outgoing[] = [];
  private unsentBytes = 0;
  private unsentDescriptors = 0;

  constructor(
    private readonly fd: number,
    private readonly owner: ChannelOwner,
  ) {
    this.poll = new (addon().poll.Poll)(fd, () =>
      this.guard(() => {
        this.flush();
        this.read();
      }),
    );
  }

  /** Messages go out together, once the code that is running has finished. */
  send(bytes: Buffer, descriptors: readonly number[]): void {
    if (this.closed) return;
    if (this.unsent.length === 0) queueMicrotask(() => this.guard(() => this.flush()));
    if (this.unsentBytes > MAX_UNSENT_BYTES || this.unsentDescriptors > MAX_WAITING_DESCRIPTORS) {
      return this.owner.lost(new ProtocolError('it has stopped reading'));
    }
    if (this.unsent.length === 0 || descriptors.length > 0) {
      this.unsent.push({ chunks: [], descriptors: descriptors.map((fd) => addon().files.duplicate(fd)) });
    }
    this.unsent.at(-1)!.chunks.push(bytes);
    this.unsentBytes += bytes.length;
    this.unsentDescriptors += descriptors.length;
  }

  /** The caller closes it. */
  takeDescriptor(): number {
    const fd = this.descriptors.shift();
    if (fd === undefined) throw new ProtocolError('a descriptor is missing');
    return fd;
  }

  close(): void {
    if (this.closed) return;
    try {
      this.flush();
    } catch {
      // The last words are a courtesy.
    }
    this.closed = true;
    this.poll.close();
    for (const fd of [
      this.fd,
      ...this.descriptors,
      ...this.unsent.flatMap(({ descriptors }) => descriptors),
    ]) {
      addon().files.close(fd);
    }
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.owner.lost(
        ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '') ? undefined : error,
      );
    }
  }

  private flush(): void {
    if (this.closed || this.unsent.length === 0) return;
    while (this.unsent.length > 0) {
      const next = this.unsent[0];
      const bytes = Buffer.concat(next.chunks.splice(0));
      const sent = Math.max(0, addon().sockets.send(this.fd, bytes, Int32Array.from(next.descriptors)));
      this.unsentBytes -= sent;
      for (const fd of sent > 0 ? next.descriptors.splice(0) : []) {
        addon().files.close(fd);
        this.unsentDescriptors--;
      }
      if (sent < bytes.length) {
        next.chunks.push(bytes.subarray(sent));
        break;
      }
      this.unsent.shift();
    }
    this.poll.wantWritable(this.unsent.length > 0);
  }

  /** One read a turn, so that a talkative client cannot starve the others. */
  private read(): void {
    const count = this.closed ? -1 : addon().sockets.receive(this.fd, incoming, this.descriptors);
    if (count <= 0) return count === 0 ? this.owner.lost() : undefined;
    let bytes = Buffer.concat([this.unread, incoming.subarray(0, count)]);
    while (bytes.length >= HEADER_BYTES && !this.closed) {
      const size = bytes.readUInt16LE(6);
      if (size < HEADER_BYTES || size > MAX_MESSAGE_BYTES || size % 4 !== 0) {
        throw new ProtocolError(`a message cannot have ${size} bytes`);
      }
      if (size > bytes.length) break;
      this.owner.receive(bytes.readUInt32LE(0), bytes.readUInt16LE(4), bytes.subarray(HEADER_BYTES, size));
      bytes = bytes.subarray(size);
    }
    this.unread = bytes;
    if (this.descriptors.length > MAX_WAITING_DESCRIPTORS) throw new ProtocolError('too many descriptors');
  }
}
