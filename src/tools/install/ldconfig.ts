// Reads and rebuilds the dynamic loader's cache.
import { spawnSync } from 'node:child_process';
import { CLEAN_ENVIRONMENT } from '../../drop-in/loader.js';
import { LIBRARY_NAME } from '../../drop-in/loader-config.js';

function ldconfig(flag: string): string {
  const options = { env: CLEAN_ENVIRONMENT, encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, signal, stdout, stderr, error } = spawnSync('ldconfig', [flag], options);
  if (status === 0) return stdout;
  throw new Error(`ldconfig failed: ${error?.message ?? signal ?? stderr.trim().split('\n').at(-1)}`);
}

/** Leaves other libraries' symbolic links as they are. Throws if ldconfig fails. */
export const rebuildLoaderCache = (): void => void ldconfig('-X');

/** Returns each libinput.so.10 in the cache, for any architecture. Throws if ldconfig fails. */
export const cachedLibinputs = (): string[] =>
  ldconfig('-p')
    .split('\n')
    .filter((line) => line.startsWith(`\t${LIBRARY_NAME} (`))
    .map((line) => line.slice(line.indexOf(' => ') + ' => '.length));
