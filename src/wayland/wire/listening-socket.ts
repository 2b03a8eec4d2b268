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

function takeLock(path: string): number {
  const fd = openSync(path, constants.O_CREAT | constants.O_RDWR, LOCK_MODE);
  try {
    if (addon().sockets.tryLock(fd)) return fd;
    throw new Error(IN_USE);
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

/** A server's listening socket, with the `NAME.lock` file that compositors use to reserve a socket name. */
export class ListeningSocket {
  readonly fd: number;
  /** The steps that `close` runs, in reverse order. */
  readonly #cleanups: (() => void)[] = [];

  constructor(path: string) {
    const { sockets, files } = addon();
    try {
      const lock = takeLock(`${path}.lock`);
      this.#cleanups.push(() => closeSync(lock));
      this.#removeOnClose(`${path}.lock`);
      removeIfStale(path);
      this.fd = sockets.listen(path);
      this.#cleanups.push(() => files.close(this.fd));
      this.#removeOnClose(path);
    } catch (error) {
      this.close();
      throw new Error(`cannot listen on ${printable(path)}: ${describeFileError(error)}`, { cause: error });
    }
  }

  close(): void {
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup();
  }

  /** The file is not removed if another process has replaced it in the meantime. */
  #removeOnClose(path: string): void {
    const ours = identityOf(path);
    this.#cleanups.push(() => {
      if (identityOf(path) === ours) rmSync(path, { force: true });
    });
  }
}
