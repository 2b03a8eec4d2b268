// Reads files up to a size limit, and detects their text encoding.
import { isUtf8 } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { messageOf } from './printable.js';
import { FileError } from './problem.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface DecodedText {
  /** The text without its byte-order mark. Line ends are unchanged. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
}

const UTF8_BOM = [0xef, 0xbb, 0xbf];
/** Start-up reads dozens of files below this size. Node allocates buffers this small from a shared pool. */
const SMALL_FILE_BYTES = 4000;
/** In ms. */
const RETRY_DELAY = 10;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EISDIR: 'is a directory',
};

/** Returns a short description of why a file operation failed. */
export function describeFileError(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export const tooLarge = (maxBytes: number): string => `larger than the limit of ${maxBytes / 2 ** 20} MiB`;

/** Like readSync, but waits for data if another process has made the shared descriptor non-blocking. */
function readBlocking(fd: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(fd, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAY);
    }
  }
}

/** Returns undefined, without reading everything, if the content is larger than `maxBytes`. */
function readToEnd(fd: number, maxBytes: number): Buffer | undefined {
  let buffer = Buffer.allocUnsafe(SMALL_FILE_BYTES);
  let length = 0;
  while (length <= maxBytes) {
    if (length === buffer.length) {
      const { size } = fstatSync(fd);
      if (size > maxBytes) return undefined;
      // Pipes and sysfs files do not report their size. The extra byte lets the next read detect end-of-file.
      buffer = Buffer.concat([buffer], Math.max(size + 1, 2 * length));
    }
    const count = readBlocking(fd, buffer, length);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  return undefined;
}

/**
 * Reads a whole file, or throws a FileError.
 *
 * @param fd The file's descriptor, if it is already open.
 */
export function readBytes(path: string, maxBytes: number, fd?: number): Buffer {
  let opened: number | undefined;
  let bytes: Buffer | undefined;
  try {
    if (fd === undefined) opened = openSync(path, constants.O_RDONLY);
    bytes = readToEnd(fd ?? opened!, maxBytes);
  } catch (error) {
    throw new FileError(path, describeFileError(error));
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
  if (!bytes) throw new FileError(path, tooLarge(maxBytes));
  return bytes;
}

function detectUtf16(first: number, second: number): Omit<DecodedText, 'text'> | undefined {
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', byteOrderMark: true };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', byteOrderMark: true };
  // Every supported format starts with an ASCII character, so a zero byte reveals UTF-16 without a byte-order
  // mark.
  if (first > 0 && second === 0) return { encoding: 'utf-16le', byteOrderMark: false };
  if (first === 0 && second > 0) return { encoding: 'utf-16be', byteOrderMark: false };
  return undefined;
}

/**
 * Decodes valid UTF-8 runs as UTF-8 and the rest as Latin-1, so that one stray byte, for example in a
 * comment, does not garble the whole file.
 */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const runBytes = Buffer.from(run, 'latin1');
    return isUtf8(runBytes) ? runBytes.toString() : run;
  });
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and falls back to Latin-1. */
export function decodeText(bytes: Buffer): DecodedText {
  const utf16 = detectUtf16(bytes[0], bytes[1]);
  if (utf16) return { ...utf16, text: new TextDecoder(utf16.encoding).decode(bytes) };
  const byteOrderMark = UTF8_BOM.every((byte, index) => bytes[index] === byte);
  const body = byteOrderMark ? bytes.subarray(UTF8_BOM.length) : bytes;
  if (isUtf8(body)) return { text: body.toString(), encoding: 'utf-8', byteOrderMark };
  return { text: decodeMixed(body), encoding: 'latin1', byteOrderMark };
}

/** Reads and decodes a text file. Throws a FileError. */
export function readText(path: string, maxBytes: number): DecodedText {
  return decodeText(readBytes(path, maxBytes));
}

/** Returns whether reading the path could block for ever, as with a named pipe or a terminal. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    // A link to /dev/null is the usual way to mask a file.
    return stats.isFIFO() || (stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null').rdev);
  } catch {
    // The caller's attempt to read the file will report the error.
    return false;
  }
}

/**
 * Throws a FileError if the path is a pipe or a device. Call it before any read that would hold up input
 * processing.
 */
export function assertNotStream(path: string): void {
  if (isStream(path)) throw new FileError(path, 'is a pipe or a device, not a regular file');
}

export function splitLines(text: string): string[] {
  // Splitting on a string is several times faster than splitting on a regular expression.
  return text.split(text.includes('\r') ? /\r\n|\r|\n/ : '\n');
}
