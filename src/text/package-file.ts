import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// A user's bundler leaves `import.meta` empty when it writes CommonJS.
const THIS_FILE = import.meta.url ? fileURLToPath(import.meta.url) : __filename;

/** Loads an installed package or an addon at once, and unseen by bundlers. */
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
  // All of evseat's code lies two folders down, as source and as built.
  const above = join(THIS_FILE, '../../..');
  if (isEvseat(above)) return above;
  try {
    // evseat is part of someone's bundle.
    return dirname(requireAtRunTime.resolve('evseat/package.json'));
  } catch {
    // It is not installed there, so the bundle keeps these files in a folder beside it.
    return join(dirname(THIS_FILE), 'evseat');
  }
}

let root: string | undefined;

/** For code that runs from a descriptor, and so cannot tell where the package is. */
export function setPackageFolder(folder: string): void {
  root = folder;
}

/** The path of a file that ships with evseat. */
export function packageFile(path: string): string {
  root ??= findRoot();
  return join(root, path);
}
