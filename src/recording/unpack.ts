// Reads the bytes of a recording from a file or standard input, and decompresses gzip.
import type * as Zlib from 'node:zlib';
import { requireAtRunTime } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { readBytes, tooLarge } from '../text/read-text.js';
import { MAX_RECORDING_BYTES } from './recording.js';

const GZIP = Buffer.of(0x1f, 0x8b);

/** The archive formats that Node cannot read, each with a command that extracts it to standard output. */
const ARCHIVES = [
  { name: 'an xz file', offset: 0, magic: '\xfd7zXZ\0', command: 'xz -dc' },
  { name: 'a zstd file', offset: 0, magic: '\x28\xb5\x2f\xfd', command: 'zstd -dc' },
  { name: 'a bzip2 file', offset: 0, magic: 'BZh', command: 'bzip2 -dc' },
  { name: 'a zip archive', offset: 0, magic: 'PK\x03\x04', command: 'unzip -p' },
  { name: 'a 7z archive', offset: 0, magic: '7z\xbc\xaf', command: '7z e -so' },
  { name: 'a tar archive', offset: 257, magic: 'ustar', command: 'tar -xOf' },
];

/** Standard input is cached because it can be read only once, and a tool may load a recording twice. */
let standardInput: Buffer | undefined;

const isStandardInput = (path: string): boolean => path === '-' || path === '/dev/stdin';

/** Returns the name to use for a file in messages. */
export const displayName = (path: string): string => (path === '-' ? 'standard input' : path);

function gunzip(file: string, packed: Buffer, problems: Problem[]): Buffer {
  // zlib is loaded on first use, so that it does not slow down a compositor's start-up.
  const { gunzipSync, constants } = requireAtRunTime('node:zlib') as typeof Zlib;
  const unpack = (finishFlush: number): Buffer | undefined => {
    try {
      return gunzipSync(packed, { maxOutputLength: MAX_RECORDING_BYTES, finishFlush });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'Z_BUF_ERROR') return undefined;
      if (code === 'ERR_BUFFER_TOO_LARGE') {
        throw new FileError(file, `unpacked, it is ${tooLarge(MAX_RECORDING_BYTES)}`);
      }
      throw new FileError(file, `a damaged gzip file: ${messageOf(error)}`);
    }
  };
  const whole = unpack(constants.Z_FINISH);
  if (whole) return whole;
  problems.push({
    severity: 'warning',
    file,
    message: 'the gzip file is truncated; the readable part is played',
  });
  return unpack(constants.Z_SYNC_FLUSH) ?? Buffer.alloc(0);
}

function readPacked(path: string): Buffer {
  if (!isStandardInput(path)) return readBytes(path, MAX_RECORDING_BYTES);
  standardInput ??= readBytes(displayName(path), MAX_RECORDING_BYTES, 0);
  return standardInput;
}

/** Returns the uncompressed bytes of a recording. Throws a FileError. */
export function readUnpacked(path: string, problems: Problem[]): Buffer {
  const file = displayName(path);
  const packed = readPacked(path);
  const bytes = packed.subarray(0, GZIP.length).equals(GZIP) ? gunzip(file, packed, problems) : packed;
  const archive = ARCHIVES.find(
    ({ offset, magic }) => bytes.toString('latin1', offset, offset + magic.length) === magic,
  );
  if (!archive) return bytes;
  throw new FileError(
    file,
    `it is ${archive.name}; unpack it first, as in "${archive.command} FILE | evseat replay -"`,
  );
}
