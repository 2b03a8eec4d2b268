import { closeSync, constants, lstatSync, openSync, rmSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { printable } from '../../text/printable.js';
import { fileFailure } from '../../text/read-text.js';

const IN_USE = 'another compositor is using it';
const LOCK_MODE = 0o660;

/** What tells a file from a later one with the same path; undefined if there is none. */
function identityOf(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false, bigint: true });
  return stats && `${stats.ino} ${stats.birthtimeNs}`;
}

/** Removes a socket that a dead compositor has left behind. A living one may have taken no lock. */
function removeIfAbandoned(path: string): void {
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

/** A server's socket, with the `NAME.lock` by which compositors tell each other that a name is taken. */
export class ListeningSocket {
  readonly fd: number;
  /** What `close` undoes, oldest first. */
  readonly #undo: (() => void)[] = [];

  constructor(path: string) {
    const { sockets, files } = addon();
    try {
      const lock = takeLock(`${path}.lock`);
      this.#undo.push(() => closeSync(lock));
      this.#removeOnClose(`${path}.lock`);
      removeIfAbandoned(path);
      this.fd = sockets.listen(path);
      this.#undo.push(() => files.close(this.fd));
      this.#removeOnClose(path);
    } catch (error) {
      this.close();
      throw new Error(`cannot listen on ${printable(path)}: ${fileFailure(error)}`, { cause: error });
    }
  }

  close(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }

  /** The file is left alone if somebody has put another in its place. */
  #removeOnClose(path: string): void {
    const ours = identityOf(path);
    this.#undo.push(() => {
      if (identityOf(path) === ours) rmSync(path, { force: true });
    });
  }
}
