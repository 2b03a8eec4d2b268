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

const SUMMARIES: Readonly<Record<string, string>> = {
  run: 'run a compositor on evseat, in place of libinput',
  enable: 'put evseat under every compositor on this machine',
  disable: 'undo "evseat enable"',
  status: 'show the compositors that are on evseat, with their devices and options',
  set: 'change options in the running compositors',
  toggle: 'switch an option on or off in the running compositors',
  unset: 'take back set and toggle',
  doctor: 'find what is wrong with this machine, a device or a recording',
  'list-devices': 'list the devices of a seat, with their options',
  'debug-events': 'print live events',
  demo: 'print live events, or play a recording if no device can be read',
  replay: 'print the events of a recording',
  record: 'record devices to a file',
  view: 'draw a recording as a web page',
  quirks: 'list, validate, explain and write device quirks',
  measure: 'find the thresholds or the size of a touchpad',
  seats: 'show the seats; write and check seat rules',
  config: 'explain InputClass files',
  forward: 'feed events into a running wlroots compositor',
};

const USAGE = `Usage: evseat COMMAND [options]

${Object.entries(SUMMARIES)
  .map(([name, summary]) => `  ${name.padEnd(14)}${summary}`)
  .join('\n')}

"evseat COMMAND --help" describes a command. "evseat --version" prints the version.`;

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
  if (name === '--help' || name === '-h' || name === 'help') {
    console.log(USAGE);
  } else if (name === '--version') {
    console.log(
      (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version,
    );
  } else if (Object.hasOwn(SUMMARIES, name)) {
    const command = await loadCommand(name);
    // The arguments after `--` belong to another program.
    const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
    if (!own.includes('--help') && !own.includes('-h')) return command.run(args);
    console.log(command.usage);
  } else {
    const meant = nearest(name, Object.keys(SUMMARIES));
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
    const help = Object.hasOwn(SUMMARIES, words[0] ?? '') ? `evseat ${words[0]} --help` : 'evseat --help';
    console.error(`evseat: ${messageOf(error)}${isUsageError(error) ? ` (see "${help}")` : ''}`);
    process.exitCode = isUsageError(error) ? 2 : 1;
  }
}

void main(process.argv.slice(2));
