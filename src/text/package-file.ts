import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// A user's bundler leaves `import.meta` empty when it writes CommonJS.
const THIS_FILE = import.meta.url ? fileURLToPath(import.meta.url) : __filename;

/** Loads an installed package or an addon at once, and unseen by bundlers. */
export const requireAtRunTime = createRequire(THIS_FILE);

function findRoot(): string {
  try {
    return dirname(requireAtRunTime.resolve('evseat/package.json'));
  } catch {
    // evseat is part of someone's bundle, which keeps these files in a folder beside it.
    return join(dirname(THIS_FILE), 'evseat');
  }
}

const ROOT = findRoot();

/** The path of a file that ships with evseat. */
export const packageFile = (path: string): string => join(ROOT, path);
