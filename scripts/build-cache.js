// Keeps compiled files in node_modules/.cache, so that the packages and the tests compile each one only once.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/**
 * Returns the path of a file called `name`. It calls `build(path)` unless the file has been built before,
 * from sources with the same content and with the same flags.
 */
export function cached(name, sources, flags, build) {
  const hash = createHash('sha1').update(flags.join());
  for (const source of sources) hash.update(readFileSync(source));
  const file = resolve(`node_modules/.cache/evseat/${hash.digest('hex')}/${name}`);
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  build(`${file}.${process.pid}`);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}
