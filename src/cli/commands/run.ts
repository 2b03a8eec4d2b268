// `evseat run`: parses the command line, and starts a program on the drop-in libinput.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SettingsSource } from '../../config/user-settings.js';
import { launch, printMessage } from '../../drop-in/launch.js';
import type { RunOptions } from '../../drop-in/run-options.js';
import { readExtraQuirks } from '../../drop-in/run-quirks.js';
import { loadRecording } from '../../recording/load.js';
import { FileError } from '../../text/problem.js';
import { describeFileError, isStream } from '../../text/read-text.js';
import { UsageError } from '../command.js';
import { RUN } from '../declarations/run.js';
import { parseBatchInterval } from '../live-input.js';
import { parseFlags, type FlagValues } from '../parse.js';
import { pluginDirsOf } from '../plugin-flags.js';
import { quirkArgumentsOf } from '../quirk-flags.js';
import { isTransient, settingsSource } from '../settings.js';

/**
 * The content of pipes reaches the engine process in an environment variable, which the kernel limits to 128
 * KiB.
 */
const MAX_PIPED_BYTES = 64 * 1024;

const absolute = (path: string | undefined): string | undefined => path && resolve(path);

/**
 * Returns a path at which the engine process can read a file, also after a restart. Throws a FileError for a
 * pipe.
 *
 * @param kind What the file is, for the error message.
 */
function persistentPath(path: string, kind: string): string {
  if (path === '-' || isStream(path)) {
    throw new FileError(path, `${kind} for "run" must be a file, not a pipe`);
  }
  try {
    // A path such as /dev/stdin would refer to a different file in the engine process.
    return isTransient(path) ? realpathSync(path) : resolve(path);
  } catch (error) {
    throw new FileError(path, describeFileError(error));
  }
}

function checkPipedSize({ snapshots = {} }: SettingsSource): void {
  const bytes = Object.values(snapshots).reduce((sum, text) => sum + Buffer.byteLength(text, 'base64'), 0);
  if (bytes <= MAX_PIPED_BYTES) return;
  const reason = `"run" takes at most ${MAX_PIPED_BYTES / 1024} KiB from pipes; save it as a file`;
  throw new FileError(Object.keys(snapshots).join(', '), reason);
}

/** Also loads the recording, so that an error in it is reported before the program starts. */
function recordingOf({
  replay,
  description,
  'no-wait': noWait,
}: FlagValues<typeof RUN.flags>): Pick<RunOptions, 'replay' | 'description'> {
  if (replay === undefined) {
    if (noWait || description !== undefined) {
      throw new UsageError('--no-wait and --description need --replay');
    }
    return {};
  }
  const files = {
    replay: persistentPath(replay, 'a recording'),
    description: description && persistentPath(description, 'a description'),
  };
  loadRecording(replay, description);
  return files;
}

/** Throws a UsageError, or a FileError for the recording or a pipe. */
export function parseCommandLine(args: readonly string[]): { argv: string[]; options: RunOptions } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = parseFlags(RUN, args.slice(0, end));
  const argv = [...positionals, ...args.slice(end + 1)];
  if (argv.length === 0) throw new UsageError('PROGRAM is missing');
  if (positionals.length > 0 && end < args.length) throw new UsageError('PROGRAM goes after "--"');
  const settings = settingsSource(values);
  checkPipedSize(settings);
  // A missing folder must not keep a desktop from starting. It is used as soon as it exists.
  const pluginDirs = pluginDirsOf(values, { lenient: true, print: printMessage });
  const { directory, files, lines } = quirkArgumentsOf(values);
  const options = {
    settings,
    filters: values.filter?.map((file) => persistentPath(file, 'a filter')),
    pluginDirs: pluginDirs.length > 0 ? pluginDirs.map((folder) => resolve(folder)) : undefined,
    quirksDir: absolute(directory),
    quirksFiles: files.length > 0 ? files.map((file) => persistentPath(file, 'a quirks file')) : undefined,
    quirkLines: lines.length > 0 ? lines : undefined,
    wacomDir: absolute(values['wacom-dir']),
    batchInterval: parseBatchInterval(values['batch-interval']),
    verbose: values.verbose,
    ...recordingOf(values),
    noWait: values['no-wait'],
  };
  // The engine process logs the same problems, but many compositors do not show its log.
  readExtraQuirks(options, printMessage);
  return { argv, options };
}

export function run(args: string[]): Promise<number> {
  const { argv, options } = parseCommandLine(args);
  return launch(argv, options);
}
