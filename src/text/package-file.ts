import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const ROOT = dirname(createRequire(import.meta.url).resolve('evseat/package.json'));

/** The path of a file that ships with evseat. */
export const packageFile = (path: string): string => join(ROOT, path);
