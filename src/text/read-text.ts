import { isUtf8 } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { messageOf } from './printable.js';
import { FileError } from './problem.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface DecodedText {
  /** Without the byte-order mark; line ends are as in the file. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
}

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

/** Reads a whole file, or throws a FileError. An oversized or endless one is refused without reading it all. */
function readBytes(path: string, maxBytes: number): Buffer {
  let fd: number | undefined;
  try {
    fd = openSync(path, constants.O_RDONLY);
    const { size } = fstatSync(fd);
    // Pipes and sysfs files do not tell their size, so the buffer grows.
    let buffer = Buffer.allocUnsafe(size > maxBytes ? 0 : size + 4096);
    for (let length = 0; size <= maxBytes && length <= maxBytes;) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length);
      const count = readSync(fd, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
    }
  } catch (error) {
    throw new FileError(path, fileFailure(error));
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
  throw new FileError(path, `larger than the limit of ${maxBytes / 2 ** 20} MiB`);
}

/** Decodes text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Latin-1. */
function decodeText(bytes: Buffer): DecodedText {
  const [first, second, third] = bytes;
  const littleMark = first === 0xff && second === 0xfe;
  const bigMark = first === 0xfe && second === 0xff;
  // Every format here starts with an ASCII character, which gives unmarked UTF-16 away.
  const little = littleMark || (first > 0 && second === 0);
  if (little || bigMark || (first === 0 && second > 0)) {
    const encoding = little ? 'utf-16le' : 'utf-16be';
    return { text: new TextDecoder(encoding).decode(bytes), encoding, byteOrderMark: littleMark || bigMark };
  }
  const byteOrderMark = first === 0xef && second === 0xbb && third === 0xbf;
  const body = bytes.subarray(byteOrderMark ? 3 : 0);
  if (isUtf8(body)) return { text: body.toString(), encoding: 'utf-8', byteOrderMark };
  // One stray byte, in a comment say, must not garble the UTF-8 in the rest of the file.
  const text = body
    .toString('latin1')
    .replace(/[\x80-\xff]+/g, (run) =>
      isUtf8(Buffer.from(run, 'latin1')) ? Buffer.from(run, 'latin1').toString() : run,
    );
  return { text, encoding: 'latin1', byteOrderMark };
}

export function readText(path: string, maxBytes: number): DecodedText {
  return decodeText(readBytes(path, maxBytes));
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
