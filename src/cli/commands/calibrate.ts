// `evseat calibrate`: gets four touches from a device or a recording, and prints the udev rule for their
// matrix.
import { loadRecording } from '../../recording/load.js';
import type { Recording } from '../../recording/recording.js';
import { liveTouches } from '../../tools/calibrate/live.js';
import { recordedTouches } from '../../tools/calibrate/recorded.js';
import { calibrationResult } from '../../tools/calibrate/result.js';
import { isLive } from '../../tools/devices.js';
import { outputAssignment } from '../../tools/seats/rule.js';
import { targetDisplay } from '../calibration-targets.js';
import { interruptSignal } from '../command.js';
import { CALIBRATE } from '../declarations/calibrate.js';
import { deviceAtIndex } from '../device-argument.js';
import { printResult } from '../output.js';
import { expectOneOf, parseCommand } from '../parse.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';

function selectDevice(recording: Recording, index: string | undefined): Recording {
  if (index === undefined) return recording;
  return { ...recording, devices: [deviceAtIndex(recording.devices, index)] };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(CALIBRATE, args);
  const [path] = positionals;
  const { output, description, index } = values;
  const by = expectOneOf(values.by ?? 'id', CALIBRATE.flags.by.value.kind);
  // An invalid name must be refused before the user has touched the targets.
  outputAssignment(output);
  const backendOptions = quirksOptionsOf(values);
  // Ctrl-Z and Ctrl-\ cancel too. Otherwise they would leave the terminal without a cursor, and Ctrl-Z would
  // leave the device grabbed.
  const input = isLive(path)
    ? await liveTouches(
        path,
        targetDisplay(process.stderr),
        interruptSignal('SIGTSTP', 'SIGQUIT'),
        backendOptions,
      )
    : recordedTouches(selectDevice(loadRecording(path, description), index), backendOptions);
  warnOfUnusedQuirks(backendOptions);
  const result = calibrationResult(input, { output, by });
  printResult(values.json, result, result.text.trimEnd().split('\n'));
  return 0;
}
