import { once } from 'node:events';
import { loadRecording } from '../../recording/load.js';
import { replayRecording } from '../../recording/replay.js';
import { expectArguments, parseFlags } from '../command.js';
import { EventPrinter } from '../event-printer.js';
import { warn } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat replay [options] FILE

Prints the events of a recording, without waiting. FILE holds the output of "libinput record", evemu-record
or evtest, and may be a paste or packed with gzip; - is standard input.

  --json                print each event exactly, as JSON; that includes the keys that the file holds
  --show-keycodes       do not hide letter keys in the text
  --description FILE    a recording of the device, for a file that has only events
${SETTINGS_USAGE}`;

/** Output is written in pieces of about so many characters, which is much faster than by the line. */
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
  for (const event of replayRecording(recording, settings.backendOptions, settings.sets)) {
    hasEvents = true;
    text += printer.line(event);
    settings.apply(event);
    // The debug log goes to stderr at once, and the events must keep up with it.
    if (text.length < CHUNK && !values.verbose) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
  if (hasEvents) settings.reportUnused();
  else if (!values.verbose) warn('every device of the recording is left out; --verbose says why');
  return 0;
}
