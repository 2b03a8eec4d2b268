// Starts a program on the drop-in, or on the system's libinput if the drop-in cannot work.
import { existsSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { addon } from '../native/addon.js';
import { quirksFilesIn } from '../quirks/files.js';
import { messageOf, printable, quoted } from '../text/printable.js';
import { become, runAsChild } from './become.js';
import { checkLibrary, engineFile, libraryFile, type DropInCheck } from './check.js';
import { findProgram, privilegeWarnings } from './programs.js';
import { needsToReadAnyFile, READ_ANY_FILE_VARIABLE } from './root-access.js';
import { RUN_VARIABLE, type RunOptions } from './run-options.js';
import { checkSymbolVersions } from './symbol-versions.js';

/** A shell's exit statuses. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;

/** Not through process.stderr, which would make a pipe non-blocking for the program too. */
function tell(message: string): void {
  try {
    writeSync(2, `evseat: ${printable(message)}\n`);
  } catch {
    // A display manager may have closed it, and the program must start all the same.
  }
}

const inWords = ({ message, remedy }: DropInCheck): string => (remedy ? `${message}: ${remedy}` : message);

/** The engine is not tried here: if it cannot start, the library itself turns to the system's libinput. */
function whyNotOnEvseat(words: readonly string[], options: RunOptions): string | undefined {
  const library = checkLibrary();
  if (!library.ok) return inWords(library);
  try {
    if (options.quirksDir !== undefined) quirksFilesIn(options.quirksDir);
  } catch (error) {
    return `the engine does not start: ${messageOf(error)}`;
  }
  const { obstacle, warning } = checkSymbolVersions(
    words,
    process.env,
    dropInEnvironment(options, process.env),
  );
  if (warning) tell(warning);
  return obstacle;
}

/** The environment in which a program, and any that it starts, loads the drop-in. */
export function dropInEnvironment(options: RunOptions, base: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    ...base,
    // An empty entry would stand for the working directory.
    LD_LIBRARY_PATH: [dirname(libraryFile()), base.LD_LIBRARY_PATH].filter(Boolean).join(':'),
    EVSEAT_NODE: process.execPath,
    EVSEAT_ENGINE: engineFile(),
    [RUN_VARIABLE]: JSON.stringify(options),
    ...(needsToReadAnyFile(options, base) && { [READ_ANY_FILE_VARIABLE]: '1' }),
  };
}

function hasAddon(): boolean {
  try {
    return Boolean(addon());
  } catch {
    return false;
  }
}

/** Returns an exit status only if this process could not become the program. */
export async function launch(words: readonly string[], options: RunOptions): Promise<number> {
  const [name] = words;
  const file = findProgram(name);
  if (!file) {
    const exists = name.includes('/') && existsSync(name);
    tell(`cannot run ${quoted(name)}: ${exists ? 'it is not executable' : 'there is no such program'}`);
    return exists ? CANNOT_EXECUTE : NOT_FOUND;
  }
  const obstacle = whyNotOnEvseat(words, options);
  if (obstacle) {
    tell(obstacle);
    tell(`running ${quoted(name)} on the system's libinput`);
  } else {
    privilegeWarnings(words).forEach(tell);
  }
  try {
    if (!hasAddon()) return await runAsChild(file, words);
    return become(file, words, obstacle ? process.env : dropInEnvironment(options, process.env));
  } catch (error) {
    tell(`cannot run ${quoted(name)}: ${messageOf(error)}`);
    return CANNOT_EXECUTE;
  }
}
