// `evseat record`, the counterpart of `libinput record`.
import { isLive, liveNodes } from '../../tools/devices.js';
import { record } from '../../tools/record.js';
import { interruptSignal, parseFlags, UsageError } from '../command.js';
import { printResult, warn } from '../output.js';
import { checkRecentUsage } from '../recent-input.js';
import { recordRecent } from '../record-recent.js';
import { RecordingFile } from '../recording-file.js';

export const usage = `Usage: evseat record [options] DEVICE…
       evseat record --recent [-o FILE]

Records devices until Ctrl-C, in the format of "libinput record". With --recent, saves the last 30 s of
a running compositor's mice and touchpads instead, with its options; this needs no access to the devices.

  -o, --output-file FILE   write to FILE instead of stdout
  --all                    record every device
  --show-keycodes          record letter keys as they are, instead of all as KEY_A
  --grab                   grab the devices, so that no other program gets their input
  --recent                 save the input of the last 30 s
  --pid PID                with --recent, ask the compositor with this process ID
  --json                   at the end, print the file name and the devices as JSON; needs -o`;

export async function run(args: string[]): Promise<number> {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseFlags(args, {
    'output-file': { type: 'string', short: 'o' },
    all: flag,
    'show-keycodes': flag,
    grab: flag,
    recent: flag,
    pid: { type: 'string' },
    json: flag,
  });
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
  const signal = interruptSignal();
  const output = new RecordingFile(file);
  let started = false;
  const write = (text: string): void => {
    output.write(text);
    if (!started) warn('recording; press Ctrl-C to stop');
    started = true;
  };
  await record(paths, { write, signal, showKeycodes: values['show-keycodes'], grab: values.grab });
  output.close();
  if (values.json) printResult(true, { file, devices: paths }, []);
  return 0;
}
