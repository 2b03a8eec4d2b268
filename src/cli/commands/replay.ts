// `evseat replay`: runs a recording through the engine, and prints the events.
import { once } from 'node:events';
import { loadRecording } from '../../recording/load.js';
import { replayRecording } from '../../recording/replay.js';
import { REPLAY } from '../declarations/replay.js';
import { EventPrinter } from '../event-printer.js';
import { warn } from '../output.js';
import { parseCommand } from '../parse.js';
import { printComparison } from '../replay-compare.js';
import { Settings } from '../settings.js';

/** Output is written in chunks of about this many characters, which is much faster than line by line. */
const CHUNK = 65_536;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(REPLAY, args);
  const [file] = positionals;
  const settings = new Settings(values);
  const recording = loadRecording(file, values.description);
  if (values.compare) {
    printComparison(recording, settings, values.json);
    settings.reportUnused();
    return 0;
  }
  const printer = new EventPrinter({
    json: values.json,
    showKeycodes: values['show-keycodes'] ?? values.json,
  });
  let text = '';
  let hasEvents = false;
  for (const event of replayRecording(recording, settings.backendOptions, settings.isSetOnCommandLine)) {
    hasEvents = true;
    text += printer.line(event);
    settings.noteToolOptions(event);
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
