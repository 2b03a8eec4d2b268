// Compares evseat's library with the system's libinput. If a compositor needs a symbol that evseat lacks, the
// loader refuses to start it, and the library gets no chance to fall back.
import { isEvseatLibrary } from '../../drop-in/loader.js';
import { readExports, type ElfExports } from './elf-symbols.js';
import { cachedLibinputs } from './ldconfig.js';

const MAX_NAMED = 3;

const interfaceOf = ({ strings, symbols }: ElfExports): string[] => [
  ...strings.filter((name) => /^LIBINPUT_\d/.test(name)),
  ...symbols.filter((name) => name.startsWith('libinput_')),
];

/** Returns the real libinputs in the loader's cache that have the architecture of evseat's `library`. */
export function systemLibinputs(library: string): string[] {
  const machine = readExports(library)?.machine;
  if (machine === undefined) return [];
  return cachedLibinputs().filter((file) => !isEvseatLibrary(file) && readExports(file)?.machine === machine);
}

/** Says which symbol versions and functions the system's libinput has and `library` lacks, if any. */
export function incompatibilityOf(library: string, system = systemLibinputs(library)): string | undefined {
  const namesIn = (file: string): string[] => {
    const exports = readExports(file);
    return exports ? interfaceOf(exports) : [];
  };
  const own = new Set(namesIn(library));
  for (const file of system) {
    const missing = namesIn(file).filter((name) => !own.has(name));
    if (missing.length === 0) continue;
    const more = missing.length > MAX_NAMED ? ` and ${missing.length - MAX_NAMED} more` : '';
    const names = missing.slice(0, MAX_NAMED).join(', ') + more;
    return `the system's libinput, ${file}, has symbols that this version of evseat lacks (${names}), so a compositor might not start`;
  }
  return undefined;
}
