// `evseat record`, the counterpart of `libinput record`.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { FileError } from '../../text/problem.js';
import { describeFileError } from '../../text/read-text.js';
import { isLive, liveNodes } from '../../tools/devices.js';
import { record } from '../../tools/record.js';
import { interruptSignal, parseFlags, UsageError } from '../command.js';
import { printResult, warn } from '../output.js';

export const usage = `Usage: evseat record [options] DEVICE…

Records devices until Ctrl-C, in the format of "libinput record".

  -o, --output-file FILE   write to FILE instead of stdout
  --all                    record every device
  --show-keycodes          record letter keys as they are, instead of all as KEY_A
  --grab                   grab the devices, so that no other program gets their input
  --json                   at the end, print the file name and the devices as JSON; needs -o`;

function create(file: string): number {
  try {
    return openSync(file, 'w', 0o600);
  } catch (error) {
    throw new FileError(file, `cannot write it: ${describeFileError(error)}`);
  }
}

export async function run(args: string[]): Promise<number> {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseFlags(args, {
    'output-file': { type: 'string', short: 'o' },
    all: flag,
    'show-keycodes': flag,
    grab: flag,
    json: flag,
  });
  const paths = values.all ? liveNodes() : positionals;
  const file = values['output-file'];
  if (paths.length === 0 && !values.all) {
    throw new UsageError('DEVICE is missing; "evseat list-devices" shows them');
  }
  // If -o is followed by a device, the user probably forgot the file name.
  const lacksFile = file === undefined ? values.json : isLive(file);
  if (lacksFile) {
    throw new UsageError('-o needs the name of a file to write');
  }
  const signal = interruptSignal();
  let fd: number | undefined;
  let started = false;
  // The file is created only after the devices are open, so that a wrong device path does not truncate it.
  const write = (text: string): void => {
    if (file !== undefined) fd ??= create(file);
    if (fd === undefined) process.stdout.write(text);
    else writeFileSync(fd, text);
    if (!started) warn('recording; press Ctrl-C to stop');
    started = true;
  };
  await record(paths, { write, signal, showKeycodes: values['show-keycodes'], grab: values.grab });
  if (fd !== undefined) closeSync(fd);
  if (values.json) printResult(true, { file, devices: paths }, []);
  return 0;
}
