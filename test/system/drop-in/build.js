// Builds the C programs of this folder, and the library with a sanitizer. Each build is cached by a hash of
// its sources and flags.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { compileLibrary } from '../../../scripts/compile-addon.js';

const HERE = 'test/system/drop-in';
export const LIBRARY = resolve('build/Release/libinput.so.10');

const sanitizerFlags = (sanitizer) =>
  sanitizer ? [`-fsanitize=${sanitizer}`, '-fno-sanitize-recover=all', '-g1', '-O0'] : [];

function cached(name, sources, flags, build) {
  const hash = createHash('sha1').update(flags.join());
  for (const source of sources) hash.update(readFileSync(source));
  const file = resolve(`node_modules/.cache/evseat/${hash.digest('hex')}/${name}`);
  if (existsSync(file)) return file;
  mkdirSync(dirname(file), { recursive: true });
  build(`${file}.${process.pid}`);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}

/**
 * Returns the path of the program. It is linked against the soname libinput.so.10, so the loader chooses the
 * file.
 */
export function compileProgram(name, sanitizer, ...more) {
  const sources = [`${HERE}/${name}.c`, `${HERE}/libinput-calls.h`];
  const flags = ['-D_GNU_SOURCE=', '-pthread', '-rdynamic', ...sanitizerFlags(sanitizer), ...more];
  const libraries = ['-Wl,--no-as-needed,-z,now', LIBRARY, '-l:libudev.so.1', '-ldl'];
  return cached(name, sources, flags, (file) => {
    execFileSync('gcc', [...flags, sources[0], '-o', file, ...libraries], { stdio: 'inherit' });
  });
}

export function sanitizedLibrary(sanitizer) {
  const sources = readdirSync('native/libinput').map((name) => `native/libinput/${name}`);
  const flags = sanitizerFlags(sanitizer);
  return cached('libinput.so.10', sources, flags, (file) => compileLibrary('g++', file, ...flags));
}
