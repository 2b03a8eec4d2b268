// `evseat replay`: runs a recording through the engine, and prints the events.
import { once } from 'node:events';
import { loadRecording } from '../../recording/load.js';
import { replayRecording } from '../../recording/replay.js';
import { expectArguments, parseFlags } from '../command.js';
import { EventPrinter } from '../event-printer.js';
import { warn } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat replay [options] FILE

Prints the events of a recording, without waiting. FILE holds the output of "libinput record", evemu-record
or evtest, and may be pasted text or compressed with gzip. Give - to read standard input.

  --json                print each event in full, as JSON; letter keys are not hidden
  --show-keycodes       do not hide letter keys in the text
  --description FILE    a recording of the device, for a file that has only events
${SETTINGS_USAGE}`;

/** Output is written in chunks of about this many characters, which is much faster than line by line. */
const CHUNK = 65_536;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(translateLibinputFlags(args), {
    ...SETTING_FLAGS,
    json: { type: 'boolean' },
    'show-keycodes': { type: 'boolean' },
    description: { type: 'string' },
  });
  const [file] = expectArguments(positionals, 'FILE');
  const settings = new Settings(values);
  const recording = loadRecording(file, values.description);
  const printer = new EventPrinter({
    json: values.json,
    showKeycodes: values['show-keycodes'] ?? values.json,
  });
  let text = '';
  let hasEvents = false;
  for (const event of replayRecording(recording, settings.backendOptions, settings.isSetOnCommandLine)) {
    hasEvents = true;
    text += printer.line(event);
    settings.configureTool(event);
    // The debug log is written to stderr immediately, so with --verbose the events are too, to keep the
    // order.
    if (text.length < CHUNK && !values.verbose) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
  if (hasEvents) settings.reportUnused();
  else if (!values.verbose) warn('every device of the recording is left out; --verbose says why');
  return 0;
}
