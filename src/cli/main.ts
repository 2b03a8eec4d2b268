#!/usr/bin/env node
// The entry point of the `evseat` command: selects the subcommand, and turns errors into exit statuses.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { nearest } from '../text/nearest.js';
import { packageFile } from '../text/package-file.js';
import { messageOf, quoted } from '../text/printable.js';
import { isUsageError, UsageError, type Command } from './command.js';
import * as run from './commands/run.js';
import { enableCompileCache } from './compile-cache.js';
import type { Declaration } from './declaration.js';
import { COMMANDS } from './declarations/index.js';
import { commandHelp, overview } from './help.js';

const findDeclaration = (name: string | undefined): Declaration | undefined =>
  COMMANDS.find((command) => command.name === name);

/**
 * `run` is bundled into this file, because a desktop's start-up waits for it. The other commands are loaded
 * on demand, and share the library's code.
 */
async function loadCommand(name: string): Promise<Command> {
  if (name === 'run') return run;
  enableCompileCache();
  return (await import(pathToFileURL(packageFile(`dist/commands/${name}.js`)).href)) as Command;
}

async function dispatch([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError('no command given');
  const declaration = findDeclaration(name);
  if (name === '--help' || name === '-h' || name === 'help') {
    const topic = findDeclaration(args[0]);
    console.log(topic ? commandHelp(topic) : overview(COMMANDS));
  } else if (name === '--version') {
    console.log(
      (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version,
    );
  } else if (declaration) {
    // The arguments after `--` belong to another program.
    const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
    if (!own.includes('--help') && !own.includes('-h')) return (await loadCommand(name)).run(args);
    console.log(commandHelp(declaration));
  } else {
    const meant = nearest(
      name,
      COMMANDS.map((command) => command.name),
    );
    throw new UsageError(`unknown command ${quoted(name)}${meant ? `; did you mean ${meant}?` : ''}`);
  }
  return 0;
}

function stopOnOutputError(error: NodeJS.ErrnoException): void {
  // It is not an error if the reader closes the pipe early, as head(1) does.
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`evseat: cannot write the output: ${messageOf(error)}`);
  process.exit(1);
}

async function main(words: string[]): Promise<void> {
  // Accessing process.stdout changes the descriptor's flags, and `run` must pass it on unchanged.
  if (words[0] !== 'run') process.stdout.on('error', stopOnOutputError);
  try {
    process.exitCode = await dispatch(words);
  } catch (error) {
    const help = findDeclaration(words[0]) ? `evseat ${words[0]} --help` : 'evseat --help';
    console.error(`evseat: ${messageOf(error)}${isUsageError(error) ? ` (see "${help}")` : ''}`);
    process.exitCode = isUsageError(error) ? 2 : 1;
  }
}

void main(process.argv.slice(2));
