// Noticing that a configuration file has been saved.
import { existsSync, readdirSync, realpathSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isConfigName } from './config-files.js';

/** An editor saves in several steps. They count as one change when none has come for so many ms. */
const QUIET_TIME = 100;

/** A folder to watch, and the entries in it that matter. */
type Lookout = readonly [folder: string, matters: (name: string) => boolean];

/** Editors replace a file rather than write to it, so its folder is watched: the nearest that exists. */
function lookoutFor(path: string): Lookout {
  const folder = dirname(path);
  return existsSync(folder) ? [folder, (name) => name === basename(path)] : lookoutFor(folder);
}

/** A link is watched at both of its ends. */
function lookoutsForEntry(path: string): Lookout[] {
  return existsSync(path) ? [lookoutFor(path), lookoutFor(realpathSync(path))] : [lookoutFor(path)];
}

function lookoutsFor(path: string): Lookout[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return lookoutsForEntry(path);
  const files = readdirSync(path).filter(isConfigName);
  return [
    [path, isConfigName],
    ...lookoutsForEntry(path),
    ...files.flatMap((name) => lookoutsForEntry(join(path, name))),
  ];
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

  function post([folder, matters]: Lookout): void {
    const watcher = watch(folder, { persistent: false }, (_, name) => {
      if (name !== null && !matters(name)) return;
      clearTimeout(timer);
      timer = setTimeout(settle, QUIET_TIME).unref();
    });
    watchers.push(watcher.on('error', failed));
  }

  function start(): void {
    for (const path of paths) {
      try {
        lookoutsFor(resolve(path)).forEach(post);
      } catch (error) {
        failed(error);
      }
    }
  }

  start();
  return stop;
}
