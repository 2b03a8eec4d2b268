// Builds the C programs of this folder, and the library with a sanitizer. Each build is cached by a hash of
// its sources and flags.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { cached } from '../../../scripts/build-cache.js';
import { compileLibrary } from '../../../scripts/compile-addon.js';

const HERE = 'test/system/drop-in';
export const LIBRARY = resolve('build/Release/libinput.so.10');

const sanitizerFlags = (sanitizer) =>
  sanitizer ? [`-fsanitize=${sanitizer}`, '-fno-sanitize-recover=all', '-g1', '-O0'] : [];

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
