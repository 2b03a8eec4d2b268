import { isUtf8 } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { messageOf } from './printable.js';
import { FileError } from './problem.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface DecodedText {
  /** Without the byte-order mark; line ends are as in the file. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
/** Start-up reads dozens of files below this size, for which Node has a pool of memory. */
const SMALL_FILE_BYTES = 4000;
/** In ms. */
const RETRY_DELAY = 10;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EISDIR: 'is a directory',
};

/** Why a file operation failed, in words. */
export function fileFailure(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

export const tooLarge = (maxBytes: number): string => `larger than the limit of ${maxBytes / 2 ** 20} MiB`;

/** As readSync, but waits where whoever shares the descriptor has made it non-blocking. */
function readWaiting(fd: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(fd, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAY);
    }
  }
}

/** Undefined if there is more than `maxBytes`, which is found without reading it all. */
function readToEnd(fd: number, maxBytes: number): Buffer | undefined {
  let buffer = Buffer.allocUnsafe(SMALL_FILE_BYTES);
  let length = 0;
  while (length <= maxBytes) {
    if (length === buffer.length) {
      const { size } = fstatSync(fd);
      if (size > maxBytes) return undefined;
      // Pipes and sysfs files do not tell their size. The byte to spare is for finding the end.
      buffer = Buffer.concat([buffer], Math.max(size + 1, 2 * length));
    }
    const count = readWaiting(fd, buffer, length);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  return undefined;
}

/** Reads a whole file, or throws a FileError. @param fd Its descriptor, if it is open already. */
export function readBytes(path: string, maxBytes: number, fd?: number): Buffer {
  let opened: number | undefined;
  let bytes: Buffer | undefined;
  try {
    if (fd === undefined) opened = openSync(path, constants.O_RDONLY);
    bytes = readToEnd(fd ?? opened!, maxBytes);
  } catch (error) {
    throw new FileError(path, fileFailure(error));
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
  if (!bytes) throw new FileError(path, tooLarge(maxBytes));
  return bytes;
}

function utf16Kind(first: number, second: number): Omit<DecodedText, 'text'> | undefined {
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', byteOrderMark: true };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', byteOrderMark: true };
  // Every format here starts with an ASCII character, which gives unmarked UTF-16 away.
  if (first > 0 && second === 0) return { encoding: 'utf-16le', byteOrderMark: false };
  if (first === 0 && second > 0) return { encoding: 'utf-16be', byteOrderMark: false };
  return undefined;
}

/** One stray byte, in a comment say, must not garble the UTF-8 in the rest of the file. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const runBytes = Buffer.from(run, 'latin1');
    return isUtf8(runBytes) ? runBytes.toString() : run;
  });
}

/** Decodes text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Latin-1. */
export function decodeText(bytes: Buffer): DecodedText {
  const utf16 = utf16Kind(bytes[0], bytes[1]);
  if (utf16) return { ...utf16, text: new TextDecoder(utf16.encoding).decode(bytes) };
  const byteOrderMark = UTF8_MARK.every((byte, index) => bytes[index] === byte);
  const body = byteOrderMark ? bytes.subarray(UTF8_MARK.length) : bytes;
  if (isUtf8(body)) return { text: body.toString(), encoding: 'utf-8', byteOrderMark };
  return { text: decodeMixed(body), encoding: 'latin1', byteOrderMark };
}

/** Throws a FileError. */
export function readText(path: string, maxBytes: number): DecodedText {
  return decodeText(readBytes(path, maxBytes));
}

/** Whether reading the path could wait for ever, as with a named pipe or a terminal. */
export function isStream(path: string): boolean {
  try {
    const stats = statSync(path);
    // A link to /dev/null is the usual way to mask a file.
    return stats.isFIFO() || (stats.isCharacterDevice() && stats.rdev !== statSync('/dev/null').rdev);
  } catch {
    // Reading it will give the cause.
    return false;
  }
}

/** Call before reading a file that input has to wait for. Throws a FileError for a pipe or a device. */
export function refuseStream(path: string): void {
  if (isStream(path)) throw new FileError(path, 'is a pipe or a device, not a regular file');
}

export function splitLines(text: string): string[] {
  // Splitting at a string is several times as fast as at a pattern.
  return text.split(text.includes('\r') ? /\r\n|\r|\n/ : '\n');
}
