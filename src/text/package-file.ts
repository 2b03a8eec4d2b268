// Locates the files that ship with evseat, including when evseat is bundled into another program.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// A user's bundler leaves `import.meta` empty when it writes CommonJS.
const THIS_FILE = import.meta.url ? fileURLToPath(import.meta.url) : __filename;

/** Loads an installed package or an addon synchronously, in a way that bundlers do not follow. */
export const requireAtRunTime = createRequire(THIS_FILE);

function isEvseat(folder: string): boolean {
  try {
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name?: string };
    return name === 'evseat';
  } catch {
    return false;
  }
}

function findRoot(): string {
  // Every module is two folders below the package root, both in src/ and in dist/.
  const above = join(THIS_FILE, '../../..');
  if (isEvseat(above)) return above;
  try {
    // evseat has been bundled into another program. Look for the installed package.
    return dirname(requireAtRunTime.resolve('evseat/package.json'));
  } catch {
    // The package is not installed, so its files must be in a folder next to the bundle.
    return join(dirname(THIS_FILE), 'evseat');
  }
}

let root: string | undefined;

/** Sets the package root, for code that was loaded from a file descriptor and so cannot locate it. */
export function setPackageFolder(folder: string): void {
  root = folder;
}

/** Returns the path of a file that ships with evseat. */
export function packageFile(path: string): string {
  root ??= findRoot();
  return join(root, path);
}
