// Noticing that a configuration file has been saved.
import { lstatSync, readdirSync, readlinkSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { isConfigName } from './config-files.js';

/** An editor saves in several steps. They count as one change when none has come for so many ms. */
const QUIET_TIME = 100;
/** The kernel's limit for one path. */
const MAX_LINKS = 40;

/** A folder to watch, and the entries in it that matter. */
type Watch = readonly [folder: string, matters: (name: string) => boolean];

/** Editors replace a file rather than write to it, so it is watched through its folder. */
const watchEntry = (path: string): Watch => [dirname(path), (name) => name === basename(path)];

/**
 * Follows a path as the kernel would. Gives each link on the way, and then the entry at which the path ends
 * or breaks off. So a link's target is among them even while it does not exist.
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
 * Calls `changed` when one of these files, or a `*.conf` file in one of these folders, is saved, made or
 * removed. The paths need not exist yet. It keeps no process alive. Returns a function that ends it.
 */
export function watchPaths(
  paths: readonly string[],
  changed: () => void,
  failed: (error: unknown) => void,
): () => void {
  const watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  function stop(): void {
    clearTimeout(timer);
    for (const watcher of watchers.splice(0)) watcher.close();
  }

  function settle(): void {
    // Folders may have come or gone, and links may point elsewhere.
    stop();
    start();
    changed();
  }

  function add([folder, matters]: Watch): void {
    const watcher = watch(folder, { persistent: false }, (_, name) => {
      // When the folder itself is moved or removed, the event has the folder's name.
      if (name !== null && name !== basename(folder) && !matters(name)) return;
      clearTimeout(timer);
      timer = setTimeout(settle, QUIET_TIME).unref();
    });
    watchers.push(watcher.on('error', failed));
  }

  /** A path that cannot be watched does not affect the others. */
  function attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      // A path below a file does not exist, which is no error. System accounts may have /dev/null as HOME.
      if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') failed(error);
    }
  }

  function addPath(path: string): void {
    for (const entry of new Set(entriesAlong(path))) attempt(() => add(watchEntry(entry)));
  }

  function addContents(path: string): void {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
    add([path, isConfigName]);
    for (const name of readdirSync(path).filter(isConfigName)) attempt(() => addPath(join(path, name)));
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
