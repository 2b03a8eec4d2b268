// Starts a program on the drop-in, or on the system's libinput if the drop-in cannot work.
import { existsSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { hasAddon } from '../native/addon.js';
import { quirksFilesIn } from '../quirks/files.js';
import { messageOf, printable, quoted } from '../text/printable.js';
import { checkLibrary, engineFile, libraryFile, type DropInCheck } from './check.js';
import { execProgram, runAsChild } from './exec.js';
import { isOffOnKernelCommandLine, OFF_ON_KERNEL_COMMAND_LINE } from './kernel-command-line.js';
import { listLibraries, systemWideEvseat } from './loader.js';
import { findProgram } from './programs.js';
import { reachWarning, runPathWarning } from './reach.js';
import { needsToReadAnyFile, READ_ANY_FILE_VARIABLE } from './root-access.js';
import { RUN_VARIABLE, type RunOptions } from './run-options.js';
import { checkSymbolVersions } from './symbol-versions.js';

/** A shell's exit statuses. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;

/** Avoids process.stderr, which would make a pipe non-blocking for the program too. */
export function printMessage(message: string): void {
  try {
    writeSync(2, `evseat: ${printable(message)}\n`);
  } catch {
    // A display manager may have closed stderr, and the program must still start.
  }
}

const formatCheck = ({ message, remedy }: DropInCheck): string =>
  remedy ? `${message}: ${remedy}` : message;

/** Either the environment that loads the drop-in, or the reason why the program cannot use the drop-in. */
type DropInSetup = { readonly environment: NodeJS.ProcessEnv } | { readonly obstacle: string };

/**
 * Checks that the program can load the drop-in, and prints any warnings. The engine process is not tested
 * here: if it cannot start, the library itself falls back to the system's libinput.
 */
function setUpDropIn(argv: readonly string[], options: RunOptions): DropInSetup {
  const library = checkLibrary();
  if (!library.ok) return { obstacle: formatCheck(library) };
  try {
    if (options.quirksDir !== undefined) quirksFilesIn(options.quirksDir);
  } catch (error) {
    return { obstacle: `the engine process does not start: ${messageOf(error)}` };
  }
  const environment = dropInEnvironment(options, process.env);
  // Every argument that names a program is included, because the first may be a wrapper.
  const programs = new Set(argv.flatMap((argument) => findProgram(argument) ?? []));
  const listing = listLibraries([...programs], environment);
  const { obstacle, warning } = checkSymbolVersions(listing, process.env);
  if (obstacle) return { obstacle };
  const unreached = isOffOnKernelCommandLine()
    ? `${OFF_ON_KERNEL_COMMAND_LINE}, so the program will use the system's libinput`
    : (runPathWarning(listing) ?? reachWarning(argv, options));
  for (const message of [warning, unreached]) if (message) printMessage(message);
  return { environment };
}

/** Returns the environment in which a program, and any program that it starts, loads the drop-in. */
export function dropInEnvironment(options: RunOptions, base: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    ...base,
    // An empty entry would mean the working directory.
    LD_LIBRARY_PATH: [dirname(libraryFile()), base.LD_LIBRARY_PATH].filter(Boolean).join(':'),
    EVSEAT_NODE: process.execPath,
    EVSEAT_ENGINE: engineFile(),
    [RUN_VARIABLE]: JSON.stringify(options),
    ...(needsToReadAnyFile(options, base) && { [READ_ANY_FILE_VARIABLE]: '1' }),
  };
}

/**
 * Replaces this process with the program. It returns an exit status only if that fails, or if the addon is
 * missing and the program ran as a child.
 */
export async function launch(argv: readonly string[], options: RunOptions): Promise<number> {
  const [name] = argv;
  const file = findProgram(name);
  if (!file) {
    const exists = name.includes('/') && existsSync(name);
    printMessage(
      `cannot run ${quoted(name)}: ${exists ? 'it is not executable' : 'there is no such program'}`,
    );
    return exists ? CANNOT_EXECUTE : NOT_FOUND;
  }
  const setup = setUpDropIn(argv, options);
  if ('obstacle' in setup) {
    printMessage(setup.obstacle);
    const library = systemWideEvseat() ? 'the enabled evseat, without any flags' : "the system's libinput";
    printMessage(`running ${quoted(name)} on ${library}`);
  }
  try {
    if (!hasAddon()) return await runAsChild(file, argv);
    return execProgram(file, argv, 'environment' in setup ? setup.environment : process.env);
  } catch (error) {
    printMessage(`cannot run ${quoted(name)}: ${messageOf(error)}`);
    return CANNOT_EXECUTE;
  }
}
