// Encodes and decodes messages in the Wayland wire format.
import { clamp } from '../../core/geometry.js';
import type { Argument, Message } from './signatures.js';

const WORD_BYTES = 4;
/** The header is one word for the object's ID, then half a word each for the opcode and the size. */
export const HEADER_BYTES = 8;
export const MAX_MESSAGE_BYTES = 4096;
/** A `fixed` value is stored in units of 1/256. */
const FIXED_ONE = 256;

/** The other side has violated the protocol. */
export class ProtocolError extends Error {}

const padded = (size: number): number => Math.ceil(size / WORD_BYTES) * WORD_BYTES;
const scratch = Buffer.alloc(MAX_MESSAGE_BYTES);

function bytesOf(value: string | Uint32Array | null): Buffer {
  if (value === null) return Buffer.alloc(0);
  if (typeof value === 'object') return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return Buffer.from(`${value}\0`);
}

const toFixed = (value: number): number => clamp(Math.round(value * FIXED_ONE), -(2 ** 31), 2 ** 31 - 1);

/** Encodes a message. Objects must be passed as their IDs. Descriptors are not part of the bytes. */
export function encode(id: number, { opcode, args, name }: Message, values: readonly unknown[]): Buffer {
  if (values.length !== args.length) throw new TypeError(`${name} takes ${args.length} arguments`);
  let size = HEADER_BYTES;
  const reserve = (bytes: number): number => {
    const start = size;
    size += padded(bytes);
    if (size > MAX_MESSAGE_BYTES) {
      throw new RangeError(`${name} is over the limit of ${MAX_MESSAGE_BYTES} bytes`);
    }
    return start;
  };
  const writeWord = (word: number): void => void scratch.writeInt32LE(word | 0, reserve(WORD_BYTES));
  args.forEach(({ type }, index) => {
    const value = values[index];
    if (type === 'string' || type === 'array') {
      const bytes = bytesOf(value as string | Uint32Array | null);
      writeWord(bytes.length);
      const start = reserve(bytes.length);
      scratch.fill(0, start, size).set(bytes, start);
    } else if (type === 'fixed') {
      writeWord(toFixed(value as number));
    } else if (type !== 'fd') {
      writeWord(value as number);
    }
  });
  scratch.writeUInt32LE(id, 0);
  scratch.writeUInt16LE(opcode, 4);
  scratch.writeUInt16LE(size, 6);
  return Buffer.from(scratch.subarray(0, size));
}

/** Throws if the header's size is invalid. */
export function decodeHeader(bytes: Buffer): { id: number; opcode: number; size: number } {
  const size = bytes.readUInt16LE(6);
  if (size < HEADER_BYTES || size > MAX_MESSAGE_BYTES || size !== padded(size)) {
    throw new ProtocolError(`a message cannot have ${size} bytes`);
  }
  return { id: bytes.readUInt32LE(0), opcode: bytes.readUInt16LE(4), size };
}

/** Decodes a message's arguments. Objects are returned as IDs, and descriptors come from `takeDescriptor`. */
export function decode(body: Buffer, { args, name }: Message, takeDescriptor: () => number): unknown[] {
  let rest = body;
  const take = (size: number): Buffer => {
    if (padded(size) > rest.length) throw new ProtocolError(`${name} is too short`);
    const bytes = rest.subarray(0, size);
    rest = rest.subarray(padded(size));
    return bytes;
  };
  const readArray = (bytes: Buffer): Uint32Array =>
    Uint32Array.from({ length: Math.floor(bytes.length / WORD_BYTES) }, (_, index) =>
      bytes.readUInt32LE(index * WORD_BYTES),
    );
  const readString = (bytes: Buffer): string => {
    if (bytes.indexOf(0) !== bytes.length - 1) {
      throw new ProtocolError(`${name} has a string with a missing or misplaced NUL terminator`);
    }
    return bytes.toString('utf8', 0, bytes.length - 1);
  };
  const read = ({ type, nullable }: Argument): unknown => {
    if (type === 'fd') return takeDescriptor();
    const word = take(WORD_BYTES).readUInt32LE();
    if (type === 'uint') return word;
    if (type === 'int') return word | 0;
    if (type === 'fixed') return (word | 0) / FIXED_ONE;
    if (type === 'array') return readArray(take(word));
    if (word !== 0) return type === 'string' ? readString(take(word)) : word;
    if (nullable) return null;
    throw new ProtocolError(
      `${name} has a null where it needs ${type === 'string' ? 'a string' : 'an object'}`,
    );
  };
  return args.map(read);
}
