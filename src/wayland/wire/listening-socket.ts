import { closeSync, constants, lstatSync, openSync, rmSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { printable } from '../../text/printable.js';
import { describeFileError } from '../../text/read-text.js';

const IN_USE = 'another compositor is using it';
const LOCK_MODE = 0o660;

/** Returns a value that distinguishes a file from a later one at the same path, or undefined if missing. */
function identityOf(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false, bigint: true });
  return stats && `${stats.ino} ${stats.birthtimeNs}`;
}

/**
 * Removes a socket that a crashed compositor left behind. It tries to connect first, because a running
 * compositor may not have taken the lock.
 */
function removeIfStale(path: string): void {
  const { sockets, files } = addon();
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  try {
    files.close(sockets.connect(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ECONNREFUSED') throw error;
    return rmSync(path);
  }
  throw new Error(IN_USE);
}

/** Returns a descriptor that holds the lock. It is a duplicate, because Node must close what it opens. */
function takeLock(path: string): number {
  const { sockets, files } = addon();
  const fd = openSync(path, constants.O_CREAT | constants.O_RDWR, LOCK_MODE);
  try {
    if (sockets.tryLock(fd)) return files.duplicate(fd);
    throw new Error(IN_USE);
  } finally {
    closeSync(fd);
  }
}

/** A server's listening socket, with the `NAME.lock` file that compositors use to reserve a socket name. */
export class ListeningSocket {
  readonly fd: number;
  /** The steps that `close` runs, in reverse order. */
  readonly #cleanups: (() => void)[] = [];

  constructor(path: string) {
    try {
      this.#keepUntilClose(takeLock(`${path}.lock`));
      this.#removeOnClose(`${path}.lock`);
      removeIfStale(path);
      this.fd = addon().sockets.listen(path);
      this.#keepUntilClose(this.fd);
      this.#removeOnClose(path);
    } catch (error) {
      this.close();
      throw new Error(`cannot listen on ${printable(path)}: ${describeFileError(error)}`, { cause: error });
    }
  }

  close(): void {
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup();
  }

  #keepUntilClose(fd: number): void {
    const { files } = addon();
    files.closeWithThread(fd);
    this.#cleanups.push(() => files.close(fd));
  }

  /** The file is not removed if another process has replaced it in the meantime. */
  #removeOnClose(path: string): void {
    const ours = identityOf(path);
    this.#cleanups.push(() => {
      if (identityOf(path) === ours) rmSync(path, { force: true });
    });
  }
}
