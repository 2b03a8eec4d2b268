// `evseat record`, the counterpart of `libinput record`.
import { isLive, liveNodes } from '../../tools/devices.js';
import { record } from '../../tools/record.js';
import { interruptSignal, UsageError } from '../command.js';
import { RECORD } from '../declarations/record.js';
import { printResult, warn } from '../output.js';
import { parseCommand } from '../parse.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';
import { checkRecentUsage } from '../recent-input.js';
import { recordRecent } from '../record-recent.js';
import { RecordingFile } from '../recording-file.js';

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(RECORD, args);
  checkRecentUsage(values, positionals, ['output-file']);
  const paths = values.all ? liveNodes() : positionals;
  const file = values['output-file'];
  if (paths.length === 0 && !values.all && !values.recent) {
    throw new UsageError('DEVICE is missing; "evseat list-devices" shows them');
  }
  // If -o is followed by a device, the user probably forgot the file name.
  const lacksFile = file === undefined ? values.json : isLive(file);
  if (lacksFile) {
    throw new UsageError('-o needs the name of a file to write');
  }
  if (values.recent) return recordRecent(file, values);
  const quirks = quirksOptionsOf(values);
  const signal = interruptSignal();
  const output = new RecordingFile(file);
  let started = false;
  const write = (text: string): void => {
    output.write(text);
    if (started) return;
    started = true;
    warnOfUnusedQuirks(quirks);
    warn('recording; press Ctrl-C to stop');
  };
  await record(paths, {
    ...quirks,
    write,
    signal,
    showKeycodes: values['show-keycodes'],
    grab: values.grab,
  });
  output.close();
  if (values.json) printResult(true, { file, devices: paths }, []);
  return 0;
}
