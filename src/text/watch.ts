// Watches files and folders for changes.
import { lstatSync, readdirSync, readlinkSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';

/** An editor saves a file in several steps. A change is reported once no event has come for this many ms. */
const QUIET_TIME = 100;
/** The kernel's limit on the number of symbolic links in one path. */
const MAX_LINKS = 40;

/** A folder to watch, and a test for the entries that are relevant. */
type Watch = readonly [folder: string, isRelevant: (name: string) => boolean];

/** Editors replace a file rather than write to it, so it is watched through its folder. */
const watchEntry = (path: string): Watch => [dirname(path), (name) => name === basename(path)];

/**
 * Resolves a path as the kernel would. Returns each symbolic link on the way, followed by the last entry, or
 * by the first one that does not exist. A link's target is therefore watched even while it is missing.
 */
function entriesAlong(path: string): string[] {
  const links: string[] = [];
  const remaining = path.split('/');
  let entry = '/';
  while (remaining.length > 0 && links.length < MAX_LINKS) {
    entry = join(entry, remaining.shift()!);
    const stats = lstatSync(entry, { throwIfNoEntry: false });
    if (stats?.isDirectory()) continue;
    if (!stats?.isSymbolicLink()) break;
    links.push(entry);
    const target = readlinkSync(entry);
    remaining.unshift(...target.split('/'));
    entry = isAbsolute(target) ? '/' : dirname(entry);
  }
  return [...links, entry];
}

/**
 * Calls `changed` when one of these files, or a file with a wanted name in one of these folders, is saved,
 * created or removed. The paths need not exist yet. Watching does not keep the process alive. Returns a
 * function that stops it.
 */
export function watchPaths(
  paths: readonly string[],
  isWantedName: (name: string) => boolean,
  changed: () => void,
  failed: (error: unknown) => void,
): () => void {
  const watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers.splice(0)) watcher.close();
  }

  function reportChange(): void {
    // Set up the watchers again, because folders may have been created or removed, and links may have
    // changed.
    stop();
    start();
    changed();
  }

  function add([folder, isRelevant]: Watch): void {
    const watcher = watch(folder, { persistent: false }, (_, name) => {
      // When the folder itself is moved or removed, the event has the folder's name.
      if (name !== null && name !== basename(folder) && !isRelevant(name)) return;
      clearTimeout(timer);
      timer = setTimeout(reportChange, QUIET_TIME).unref();
    });
    watchers.push(watcher.on('error', failed));
  }

  /** A path that cannot be watched does not affect the others. */
  function attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      // A path below a file simply does not exist, which is not an error. System accounts may have /dev/null
      // as HOME.
      if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') failed(error);
    }
  }

  function addPath(path: string): void {
    for (const entry of new Set(entriesAlong(path))) attempt(() => add(watchEntry(entry)));
  }

  function addContents(path: string): void {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
    add([path, isWantedName]);
    for (const name of readdirSync(path).filter(isWantedName)) attempt(() => addPath(join(path, name)));
  }

  function start(): void {
    for (const path of paths.map((given) => resolve(given))) {
      attempt(() => {
        addPath(path);
        addContents(path);
      });
    }
  }

  start();
  return stop;
}
