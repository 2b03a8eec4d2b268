// Encodes and decodes the records on the socket. records.ts describes the format.
import { BODIES, INPUTS, MASKS, NOTICES, REQUESTS, type Fields, type FieldType } from './records.js';

export const WORD_BYTES = Float64Array.BYTES_PER_ELEMENT;
/** A record's number and its length. */
const HEADER_WORDS = 2;
/** The same, and an event's device and time. */
const INPUT_HEADER_WORDS = 4;
const INITIAL_WORDS = 8192;

interface ReadScalars {
  integer: number;
  real: number;
  text: string;
}

interface WrittenScalars {
  integer: number | boolean;
  real: number;
  text: string | Uint8Array;
}

type ValueOf<Declared, Scalars> = Declared extends keyof Scalars
  ? Scalars[Declared]
  : Declared extends readonly [infer Element]
    ? readonly ValueOf<Element, Scalars>[]
    : { readonly [Name in keyof Declared]: ValueOf<Declared[Name], Scalars> };

/** The type of the values that can be written for a declaration in records.ts. */
export type Values<Declared> = ValueOf<Declared, WrittenScalars>;

export type NoticeName = keyof typeof NOTICES;
export type Notice<Name extends NoticeName> = Values<(typeof NOTICES)[Name]>;
export type InputName = keyof typeof INPUTS;
export type Body<Name extends InputName> = Partial<Values<(typeof BODIES)[(typeof INPUTS)[Name][1]]>>;

type RequestName = keyof typeof REQUESTS;
export type Request = {
  [Name in RequestName]: { readonly is: Name } & ValueOf<(typeof REQUESTS)[Name], ReadScalars>;
}[RequestName];

const NOTICE_NAMES = Object.keys(NOTICES);
const SENT = NOTICE_NAMES.indexOf('sent');
const REQUEST_NAMES = Object.keys(REQUESTS) as RequestName[];
const INPUT_LAYOUTS = new Map(
  Object.entries(INPUTS).map(([name, [number, body]]) => [
    name,
    { number, fields: Object.keys(BODIES[body]) },
  ]),
);

const isList = (type: FieldType): type is readonly [FieldType] => Array.isArray(type);
const wordsFor = (bytes: number): number => Math.ceil(bytes / WORD_BYTES);

export function maskOf(set: keyof typeof MASKS, names: readonly string[]): number {
  const all: readonly string[] = MASKS[set];
  return all.reduce((mask, name, bit) => (names.includes(name) ? mask | (1 << bit) : mask), 0);
}

/** Collects records until they are sent. */
export class RecordWriter {
  #buffer = new ArrayBuffer(INITIAL_WORDS * WORD_BYTES);
  #words = new Float64Array(this.#buffer);
  #wordCount = 0;
  #sentBytes = 0;
  /** The bytes that were sent before those in the buffer. */
  #discardedBytes = 0;

  /** The number of bytes that have not been sent yet. */
  get backlog(): number {
    return this.#wordCount * WORD_BYTES - this.#sentBytes;
  }

  /** The length of all records so far, whether they have been sent or not. */
  get writtenBytes(): number {
    return this.#discardedBytes + this.#wordCount * WORD_BYTES;
  }

  /** Passes the unsent bytes to `send`, which returns how many of them it has sent. */
  drain(send: (buffer: ArrayBuffer, start: number, end: number) => number): void {
    const end = this.#wordCount * WORD_BYTES;
    this.#sentBytes += send(this.#buffer, this.#sentBytes, end);
    if (this.#sentBytes < end) return;
    this.#discardedBytes += end;
    this.#wordCount = 0;
    this.#sentBytes = 0;
  }

  notice<Name extends NoticeName>(name: Name, values: Notice<Name>): void {
    this.record(NOTICE_NAMES.indexOf(name), NOTICES[name], values);
  }

  record(number: number, fields: Fields, values: unknown): void {
    const before = this.backlog;
    this.#push(number);
    this.#push(0);
    this.#write(fields, values);
    const length = (this.backlog - before) / WORD_BYTES - HEADER_WORDS;
    this.#words[this.#wordCount - length - 1] = length;
  }

  /**
   * A fast version of `record` for input events. Their bodies have only numbers, so the length is known in
   * advance.
   */
  input<Name extends InputName>(name: Name, device: number, time: number, body: Body<Name>): void {
    const { number, fields } = INPUT_LAYOUTS.get(name)!;
    const values = body as Readonly<Partial<Record<string, number>>>;
    const length = INPUT_HEADER_WORDS + fields.length;
    if (this.#wordCount + length > this.#words.length) this.#makeRoom();
    const words = this.#words;
    let at = this.#wordCount;
    words[at++] = number;
    words[at++] = length - HEADER_WORDS;
    words[at++] = device;
    words[at++] = time;
    // The Float64Array converts a boolean to 0 or 1.
    for (let index = 0; index < fields.length; index++) words[at++] = values[fields[index]] ?? 0;
    this.#wordCount = at;
  }

  /** A fast version of `notice` for `sent`, which follows each frame's events. */
  sent(device: number, time: number): void {
    this.#push(SENT);
    this.#push(INPUT_HEADER_WORDS - HEADER_WORDS);
    this.#push(device);
    this.#push(time);
  }

  #write(type: FieldType, value: unknown): void {
    if (type === 'text') {
      this.#writeText(Buffer.from(value as Uint8Array));
    } else if (typeof type === 'string') {
      this.#push(Number(value));
    } else if (isList(type)) {
      const elements = value as readonly unknown[];
      this.#push(elements.length);
      for (const element of elements) this.#write(type[0], element);
    } else {
      for (const name in type) this.#write(type[name], (value as Record<string, unknown>)[name]);
    }
  }

  #writeText(text: Buffer): void {
    this.#push(text.length);
    const words = wordsFor(text.length);
    for (let word = 0; word < words; word++) this.#push(0);
    text.copy(new Uint8Array(this.#buffer), (this.#wordCount - words) * WORD_BYTES);
  }

  #push(word: number): void {
    if (this.#wordCount === this.#words.length) this.#makeRoom();
    this.#words[this.#wordCount++] = word;
  }

  /** Discards the words that have been sent, and allocates twice the space that the rest needs. */
  #makeRoom(): void {
    const sentWords = Math.floor(this.#sentBytes / WORD_BYTES);
    const kept = new Uint8Array(this.#buffer).subarray(sentWords * WORD_BYTES, this.#wordCount * WORD_BYTES);
    this.#discardedBytes += sentWords * WORD_BYTES;
    this.#wordCount -= sentWords;
    this.#sentBytes -= sentWords * WORD_BYTES;
    this.#buffer = new ArrayBuffer(Math.max(INITIAL_WORDS, 2 * this.#wordCount) * WORD_BYTES);
    this.#words = new Float64Array(this.#buffer);
    new Uint8Array(this.#buffer).set(kept);
  }
}

/** Buffers incoming bytes, and decodes each record once it is complete. */
export class RecordReader {
  #bytes = Buffer.alloc(0);
  #at = 0;

  append(bytes: Uint8Array): void {
    this.#bytes = Buffer.concat([this.#bytes.subarray(this.#at), bytes]);
    this.#at = 0;
  }

  nextRequest(): Request | undefined {
    const number = this.nextNumber();
    if (number === undefined) return undefined;
    const name = REQUEST_NAMES[number];
    return { is: name, ...(this.read(REQUESTS[name]) as object) } as Request;
  }

  /** Returns the number of the next record if that is complete. The caller must then read its fields. */
  nextNumber(): number | undefined {
    const wordsAfterHeader = (this.#bytes.length - this.#at) / WORD_BYTES - HEADER_WORDS;
    if (wordsAfterHeader < 0) return undefined;
    if (wordsAfterHeader < this.#bytes.readDoubleLE(this.#at + WORD_BYTES)) return undefined;
    const number = this.#word();
    this.#word();
    return number;
  }

  read(type: FieldType): unknown {
    if (type === 'text') return this.#text();
    if (typeof type === 'string') return this.#word();
    if (isList(type)) return Array.from({ length: this.#word() }, () => this.read(type[0]));
    return Object.fromEntries(Object.entries(type).map(([name, field]) => [name, this.read(field)]));
  }

  #word(): number {
    this.#at += WORD_BYTES;
    return this.#bytes.readDoubleLE(this.#at - WORD_BYTES);
  }

  #text(): string {
    const length = this.#word();
    const start = this.#at;
    this.#at += wordsFor(length) * WORD_BYTES;
    return this.#bytes.toString('utf8', start, start + length);
  }
}
