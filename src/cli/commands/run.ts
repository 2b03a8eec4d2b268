import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { launch } from '../../drop-in/launch.js';
import type { RunOptions } from '../../drop-in/run-options.js';
import { loadRecording } from '../../recording/load.js';
import { FileError } from '../../text/problem.js';
import { parseFlags, UsageError, type FlagValues } from '../command.js';
import { parseBatchInterval } from '../live-input.js';
import { SETTING_FLAGS, settingsSource, translateLibinputFlags } from '../settings.js';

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

const absolute = (path: string | undefined): string | undefined => path && resolve(path);

/** The engine reads it later, and anew if it restarts. A fault in it is best told now. */
function recordingOf({
  replay,
  description,
  'no-wait': noWait,
}: FlagValues<typeof FLAGS>): string | undefined {
  if (replay === undefined) {
    if (noWait || description !== undefined) {
      throw new UsageError('--no-wait and --description need --replay');
    }
    return undefined;
  }
  if (replay === '-' || statSync(replay, { throwIfNoEntry: false })?.isFIFO()) {
    throw new FileError(replay, 'a recording for "run" must be a file, not a pipe');
  }
  loadRecording(replay, description);
  // A name such as /dev/stdin would mean something else to the engine.
  return realpathSync(replay);
}

/** Throws a UsageError, or a FileError for the recording. */
export function parseCommandLine(args: readonly string[]): { words: string[]; options: RunOptions } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { values, positionals } = parseFlags(translateLibinputFlags(args.slice(0, end)), FLAGS);
  const words = [...positionals, ...args.slice(end + 1)];
  if (words.length === 0) throw new UsageError('PROGRAM is missing');
  if (positionals.length > 0 && end < args.length) throw new UsageError('PROGRAM goes after "--"');
  const options = {
    settings: settingsSource(values),
    filters: values.filter?.map((file) => resolve(file)),
    quirksDir: absolute(values['quirks-dir']),
    wacomDir: absolute(values['wacom-dir']),
    batchInterval: parseBatchInterval(values['batch-interval']),
    verbose: values.verbose,
    replay: recordingOf(values),
    description: absolute(values.description),
    noWait: values['no-wait'],
  };
  return { words, options };
}

export function run(args: string[]): Promise<number> {
  const { words, options } = parseCommandLine(args);
  return launch(words, options);
}
