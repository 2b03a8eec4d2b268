import { closeSync, fchmodSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { FileError } from '../text/problem.js';
import { describeFileError } from '../text/read-text.js';

const OWNER_ONLY = 0o600;

/** Where `evseat record` writes: a file that only its owner can read, or stdout. */
export class RecordingFile {
  #fd: number | undefined;
  readonly #path: string | undefined;

  constructor(path: string | undefined) {
    this.#path = path;
  }

  /** The file is created by the first call, so a command that fails before that does not truncate it. */
  write(text: string): void {
    if (this.#path === undefined) return void process.stdout.write(text);
    try {
      this.#fd ??= create(this.#path);
      writeFileSync(this.#fd, text);
    } catch (error) {
      throw new FileError(this.#path, `cannot write it: ${describeFileError(error)}`);
    }
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
  }
}

function create(path: string): number {
  const fd = openSync(path, 'w', OWNER_ONLY);
  try {
    // A file that already exists has kept its mode.
    if (fstatSync(fd).isFile()) fchmodSync(fd, OWNER_ONLY);
  } catch {
    // The file system has no modes, or the file is another user's.
  }
  return fd;
}
