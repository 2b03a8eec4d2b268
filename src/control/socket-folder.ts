// The folder of the control sockets. Its permissions are what keeps other users from connecting.
import { closeSync, constants, fchmodSync, fstatSync, mkdirSync, openSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';

const RUNTIME_ROOT = '/run/user';
const OWNER_ONLY = 0o700;
const SOCKET_NAME = /^(\d+)-\d+\.sock$/;

export const socketName = (hostPid: number, enginePid: number): string => `${hostPid}-${enginePid}.sock`;

/**
 * Returns the folders in which this user's engine processes may serve, in order of preference. Under a
 * privileged host the variable is not passed on, so only the second one is left.
 */
export function ownSocketFolders({ XDG_RUNTIME_DIR: given }: NodeJS.ProcessEnv = process.env): string[] {
  // The XDG specification says to ignore a relative path.
  const runtimeFolders = [
    ...(given && isAbsolute(given) ? [given] : []),
    `${RUNTIME_ROOT}/${process.getuid!()}`,
  ];
  return [...new Set(runtimeFolders.map((folder) => join(folder, 'evseat')))];
}

/** Returns the folders that the commands search: the user's own and, for root, those of all users. */
export function reachableSocketFolders(): string[] {
  try {
    const users = process.getuid!() === 0 ? readdirSync(RUNTIME_ROOT) : [];
    return [...ownSocketFolders(), ...users.map((uid) => join(RUNTIME_ROOT, uid, 'evseat'))];
  } catch {
    // A system without logind has no such folder.
    return ownSocketFolders();
  }
}

/**
 * An open folder of sockets. Its entries are reached through the descriptor, so the folder cannot be replaced
 * after it has been checked, and its path may be longer than the 107 bytes that a socket address allows.
 */
export class SocketFolder {
  readonly owner: number;
  /** The same for all paths that lead to this folder. */
  readonly identity: string;
  readonly #fd: number;

  /** Throws if the folder cannot be opened, or is a symbolic link. */
  constructor(path: string) {
    this.#fd = openSync(path, constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW);
    const { uid, dev, ino } = fstatSync(this.#fd);
    this.owner = uid;
    this.identity = `${dev}:${ino}`;
  }

  /** Creates the folder if it is missing, and closes it to other users. Throws if it is another user's. */
  static prepare(path: string): SocketFolder {
    try {
      mkdirSync(path, OWNER_ONLY);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const folder = new SocketFolder(path);
    if (folder.owner !== process.getuid!()) {
      folder.close();
      throw new Error('it belongs to another user');
    }
    fchmodSync(folder.#fd, OWNER_ONLY);
    return folder;
  }

  pathOf(name: string): string {
    return `/proc/self/fd/${this.#fd}/${name}`;
  }

  /** Lists the sockets, including those of engine processes that have ended. */
  sockets(): { readonly path: string; readonly hostPid: number }[] {
    return readdirSync(this.pathOf(''), { withFileTypes: true }).flatMap((entry) => {
      const hostPid = SOCKET_NAME.exec(entry.name)?.[1];
      return hostPid && entry.isSocket() ? [{ path: this.pathOf(entry.name), hostPid: Number(hostPid) }] : [];
    });
  }

  close(): void {
    closeSync(this.#fd);
  }
}
