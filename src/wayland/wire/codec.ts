import { clamp } from '../../core/geometry.js';
import type { Argument, Message } from './signatures.js';

export const HEADER_BYTES = 8;
export const MAX_MESSAGE_BYTES = 4096;

/** The other side has broken the protocol. */
export class ProtocolError extends Error {}

const padded = (size: number): number => (size + 3) & ~3;
const scratch = Buffer.alloc(MAX_MESSAGE_BYTES);

/** Objects are given as their IDs. Descriptors are not part of the bytes. */
export function encode(id: number, { opcode, args, name }: Message, values: readonly unknown[]): Buffer {
  if (values.length !== args.length) throw new TypeError(`${name} takes ${args.length} arguments`);
  let at = HEADER_BYTES;
  args.forEach(({ type }, index) => {
    const value = values[index];
    if (type === 'string' || type === 'array') {
      const view = value as Uint32Array;
      const bytes =
        value === null
          ? Buffer.alloc(0)
          : type === 'string'
            ? Buffer.from(`${value as string}\0`)
            : Buffer.from(view.buffer, view.byteOffset, view.byteLength);
      at = scratch.writeUInt32LE(bytes.length, at);
      scratch.fill(0, at, at + padded(bytes.length)).set(bytes, at);
      at += padded(bytes.length);
    } else if (type !== 'fd') {
      at = scratch.writeInt32LE(
        type === 'fixed'
          ? clamp(Math.round((value as number) * 256), -(2 ** 31), 2 ** 31 - 1) | 0
          : (value as number) | 0,
        at,
      );
    }
  });
  scratch.writeUInt32LE(id, 0);
  scratch.writeUInt32LE(((at << 16) | opcode) >>> 0, 4);
  return Buffer.from(scratch.subarray(0, at));
}

/** Objects come as their IDs; descriptors are taken from the queue. */
export function decode(body: Buffer, { args, name }: Message, takeDescriptor: () => number): unknown[] {
  let at = 0;
  const take = (size: number): number => {
    if (at + size > body.length) throw new ProtocolError(`${name} is too short`);
    return (at += size) - size;
  };
  const read = ({ type, nullable }: Argument): unknown => {
    if (type === 'fd') return takeDescriptor();
    const word = body.readUInt32LE(take(4));
    if (type === 'int' || type === 'fixed') return (word | 0) / (type === 'fixed' ? 256 : 1);
    if (word === 0 && type !== 'uint' && type !== 'array') {
      if (nullable) return null;
      throw new ProtocolError(
        `${name} has a null where it needs ${type === 'string' ? 'a string' : 'an object'}`,
      );
    }
    if (type !== 'string' && type !== 'array') return word;
    const start = take(4 * Math.ceil(word / 4));
    if (type === 'array') {
      return Uint32Array.from({ length: word >> 2 }, (_, index) => body.readUInt32LE(start + 4 * index));
    }
    if (body.indexOf(0, start) !== start + word - 1) {
      throw new ProtocolError(`${name} has a string that does not end where it should`);
    }
    return body.toString('utf8', start, start + word - 1);
  };
  return args.map(read);
}
