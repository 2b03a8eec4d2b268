// Starts a program on the drop-in, or on the system's libinput if the drop-in cannot work.
import { existsSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { addon } from '../native/addon.js';
import { quirksFilesIn } from '../quirks/files.js';
import { isSealed } from '../start/program.js';
import { messageOf, printable, quoted } from '../text/printable.js';
import { become, runAsChild } from './become.js';
import { checkEngine, checkLibrary, engineFile, libraryFile, type DropInCheck } from './check.js';
import { findProgram, privilegeWarnings } from './programs.js';
import { RUN_VARIABLE, type RunOptions } from './run-options.js';

/** A shell's exit statuses. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;

const OLDEST_NODE = 20;

/** Not through process.stderr, which would make a pipe non-blocking for the program too. */
function tell(message: string): void {
  try {
    writeSync(2, `evseat: ${printable(message)}\n`);
  } catch {
    // A display manager may have closed it, and the program must start all the same.
  }
}

const inWords = ({ message, remedy }: DropInCheck): string => (remedy ? `${message}: ${remedy}` : message);

/** A trial takes as long as the start itself, and the build has made one of the files that it sealed. */
function needsTrial(): boolean {
  return parseInt(process.versions.node, 10) < OLDEST_NODE || !isSealed(dirname(engineFile()));
}

function whyNotOnEvseat({ quirksDir }: RunOptions): string | undefined {
  const library = checkLibrary();
  if (!library.ok) return inWords(library);
  const engine = needsTrial() ? checkEngine() : undefined;
  if (engine?.ok === false) return inWords(engine);
  try {
    if (quirksDir !== undefined) quirksFilesIn(quirksDir);
    return undefined;
  } catch (error) {
    return `the engine does not start: ${messageOf(error)}`;
  }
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
  const obstacle = whyNotOnEvseat(options);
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
