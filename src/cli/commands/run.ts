import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SettingsSource } from '../../config/user-settings.js';
import { launch } from '../../drop-in/launch.js';
import type { RunOptions } from '../../drop-in/run-options.js';
import { loadRecording } from '../../recording/load.js';
import { FileError } from '../../text/problem.js';
import { fileFailure, isStream } from '../../text/read-text.js';
import { parseFlags, UsageError, type FlagValues } from '../command.js';
import { parseBatchInterval } from '../live-input.js';
import { isTransient, SETTING_FLAGS, settingsSource, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat run [options] -- PROGRAM [ARGUMENT...]

Becomes PROGRAM, a compositor or any other user of libinput, with evseat in libinput's place.
An option that is given here or in a file wins over the program's own setting.

  --set OPTION=VALUE    set an option on each device or tool that has it, such as scrollFactor=0.5; repeatable
  --apply-to GLOB       --set only on devices whose whole name matches, such as '*Touchpad*'
  --config FILE|DIR     read these InputClass files, instead of /etc/evseat/*.conf and then
                        $XDG_CONFIG_HOME/evseat/*.conf; repeatable. Saving a file applies it at once
  --filter FILE         use the frame filters that this module exports; repeatable
  --quirks-dir DIR      read the quirks files in DIR alone
  --wacom-dir DIR       read libwacom's database from DIR
  --batch-interval MS   while input keeps coming, wake up at most once in this time
  --verbose             print the debug log on stderr: state changes, and why touches are ignored
  --replay FILE         give the program a recording's devices and input, instead of the machine's
  --description FILE    the device, for a recording that has only events
  --no-wait             play the recording as fast as the program takes it`;

const FLAGS = {
  ...SETTING_FLAGS,
  filter: { type: 'string', multiple: true },
  'batch-interval': { type: 'string' },
  replay: { type: 'string' },
  description: { type: 'string' },
  'no-wait': { type: 'boolean' },
} as const;

/** Pipes reach the engine in an environment variable, and the kernel limits one of those to 128 KiB. */
const MAX_PIPED_BYTES = 64 * 1024;

const absolute = (path: string | undefined): string | undefined => path && resolve(path);

/**
 * The path under which the engine can read a file, later and again after a restart. Throws a FileError for a
 * pipe.
 *
 * @param kind What the file is, for the message.
 */
function lastingPath(path: string, kind: string): string {
  if (path === '-' || isStream(path)) {
    throw new FileError(path, `${kind} for "run" must be a file, not a pipe`);
  }
  try {
    // A name such as /dev/stdin would mean something else to the engine.
    return isTransient(path) ? realpathSync(path) : resolve(path);
  } catch (error) {
    throw new FileError(path, fileFailure(error));
  }
}

function checkPipedSize({ snapshots = {} }: SettingsSource): void {
  const bytes = Object.values(snapshots).reduce((sum, text) => sum + Buffer.byteLength(text, 'base64'), 0);
  if (bytes <= MAX_PIPED_BYTES) return;
  const reason = `"run" takes at most ${MAX_PIPED_BYTES / 1024} KiB from pipes; save it as a file`;
  throw new FileError(Object.keys(snapshots).join(', '), reason);
}

/** The engine reads it later. A fault in it is best reported now. */
function recordingOf({
  replay,
  description,
  'no-wait': noWait,
}: FlagValues<typeof FLAGS>): Pick<RunOptions, 'replay' | 'description'> {
  if (replay === undefined) {
    if (noWait || description !== undefined) {
      throw new UsageError('--no-wait and --description need --replay');
    }
    return {};
  }
  const files = {
    replay: lastingPath(replay, 'a recording'),
    description: description && lastingPath(description, 'a description'),
  };
  loadRecording(replay, description);
  return files;
}

/** Throws a UsageError, or a FileError for the recording or a pipe. */
export function parseCommandLine(args: readonly string[]): { words: string[]; options: RunOptions } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = parseFlags(translateLibinputFlags(args.slice(0, end)), FLAGS);
  const words = [...positionals, ...args.slice(end + 1)];
  if (words.length === 0) throw new UsageError('PROGRAM is missing');
  if (positionals.length > 0 && end < args.length) throw new UsageError('PROGRAM goes after "--"');
  const settings = settingsSource(values);
  checkPipedSize(settings);
  const options = {
    settings,
    filters: values.filter?.map((file) => lastingPath(file, 'a filter')),
    quirksDir: absolute(values['quirks-dir']),
    wacomDir: absolute(values['wacom-dir']),
    batchInterval: parseBatchInterval(values['batch-interval']),
    verbose: values.verbose,
    ...recordingOf(values),
    noWait: values['no-wait'],
  };
  return { words, options };
}

export function run(args: string[]): Promise<number> {
  const { words, options } = parseCommandLine(args);
  return launch(words, options);
}
