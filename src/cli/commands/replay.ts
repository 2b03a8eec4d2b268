import { once } from 'node:events';
import { loadRecording } from '../../recording/load.js';
import type { Recording } from '../../recording/recording.js';
import { replayRecording } from '../../recording/replay.js';
import { expectArguments, parseFlags } from '../command.js';
import { EventPrinter } from '../event-printer.js';
import { warn } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat replay [options] FILE

Prints the events of a "libinput record" or evemu file, without waiting.

  --json                print each event exactly, as JSON; that includes the keys that the file holds
  --show-keycodes       do not hide letter keys in the text
  --description FILE    the device, for an evemu file that has only events
${SETTINGS_USAGE}`;

const CHUNK = 65_536;

/** The command line outranks what the file sets at the moment when a device is added. */
function yielding(recording: Recording, names: ReadonlyMap<string, unknown>): Recording {
  const addTime = (device: number): number =>
    recording.actions.find((action) => action.do === 'add' && action.device === device)?.time ?? 0;
  const actions = recording.actions.map((action) =>
    action.do !== 'configure' || names.size === 0 || action.time !== addTime(action.device)
      ? action
      : {
          ...action,
          options: Object.fromEntries(Object.entries(action.options).filter(([name]) => !names.has(name))),
        },
  );
  return { ...recording, actions };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(translateLibinputFlags(args), {
    ...SETTING_FLAGS,
    json: { type: 'boolean' },
    'show-keycodes': { type: 'boolean' },
    description: { type: 'string' },
  });
  const [file] = expectArguments(positionals, 'FILE');
  const settings = new Settings(values);
  const printer = new EventPrinter({
    json: values.json,
    showKeycodes: values['show-keycodes'] ?? values.json,
  });
  let text = '';
  let any = false;
  for (const event of replayRecording(
    yielding(loadRecording(file, values.description), settings.options),
    settings.backendOptions,
  )) {
    any = true;
    text += printer.line(event);
    settings.apply(event);
    if (text.length < CHUNK && !values.verbose) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
  if (any) settings.reportUnused();
  else if (!values.verbose) warn('every device of the recording is left out; --verbose says why');
  return 0;
}
