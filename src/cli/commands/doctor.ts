import { UserSettings } from '../../config/user-settings.js';
import { releaseOf } from '../../quirks/releases.js';
import { isLive } from '../../tools/devices.js';
import { DEFAULT_SECONDS, diagnose } from '../../tools/doctor/diagnose.js';
import { counted, type Finding, type Remedy } from '../../tools/doctor/finding.js';
import { checkMachine } from '../../tools/doctor/machine.js';
import { expectArguments, interruption, parseFlags, UsageError } from '../command.js';
import { deviceLabel, printResult } from '../output.js';
import { SETTING_FLAGS, settingsSource } from '../settings.js';
import { isPositive, parseSize } from '../size-argument.js';

const LONGEST_LISTENING = 600;

export const usage = `Usage: evseat doctor                     check this machine: permissions, libraries, the drop-in, files, devices
       evseat doctor DEVICE|RECORDING    name what is wrong with a device, and print the quirk or option that mends it

DEVICE is a node such as /dev/input/event3. Each remedy has been tried on the input. Exits 1 if there is a problem.

  --seconds N           listen to a live device for so long; the default is ${DEFAULT_SECONDS}, and Ctrl-C ends it sooner
  --size WxH            a touchpad or tablet as a ruler measures it, in mm
  --show-keycodes       name letter keys too
  --set OPTION=VALUE    examine it with an option set; repeatable
  --config FILE|DIR     read InputClass files; repeatable. But for a recording, those of "evseat run" are read too
  --quirks-dir DIR      read the quirks files in DIR alone
  --wacom-dir DIR       read libwacom's database from DIR
  --for VERSION         the libinput that quirks are written for; the default is the installed one, or 1.31
  --description FILE    the device, for a recording that has only events
  --json                print JSON`;

const INDENT = ' '.repeat(9);

function remedyLines({ text, outcome }: Remedy, index: number): string[] {
  // Without indentation, so that it can be pasted as it is.
  return [
    '',
    `${INDENT}${index > 0 ? 'Or this' : 'This helps'}. Tried on the same input, ${outcome}:`,
    '',
    ...text.trimEnd().split('\n'),
  ];
}

function findingLines({ severity, device, message, advice, remedies }: Finding): string[] {
  return [
    severity.padEnd(INDENT.length) + (device ? `${deviceLabel(device)}: ` : '') + message,
    ...(advice ? [INDENT + advice] : []),
    ...remedies.flatMap(remedyLines),
    ...(remedies.length > 0 ? [''] : []),
  ];
}

export async function run(args: string[]): Promise<number> {
  const text = { type: 'string' } as const;
  const flag = { type: 'boolean' } as const;
  const { set, config } = SETTING_FLAGS;
  const { values, positionals } = parseFlags(args, {
    set,
    config,
    seconds: text,
    size: text,
    'show-keycodes': flag,
    'quirks-dir': text,
    'wacom-dir': text,
    for: text,
    description: text,
    json: flag,
  });
  const path = positionals.length > 0 ? expectArguments(positionals, 'DEVICE')[0] : undefined;
  const seconds = Number(values.seconds ?? DEFAULT_SECONDS);
  const size = values.size === undefined ? undefined : parseSize(values.size);
  if (!(seconds > 0 && seconds <= LONGEST_LISTENING)) {
    throw new UsageError(`--seconds takes a number above 0, and up to ${LONGEST_LISTENING}`);
  }
  if (values.size !== undefined && !(size && isPositive(size))) {
    throw new UsageError('--size takes WIDTHxHEIGHT in mm, such as 105x62');
  }
  if (values.for !== undefined && !releaseOf(values.for)) {
    throw new UsageError('--for takes a version such as 1.22');
  }

  const aboutThisMachine = path === undefined || isLive(path);
  const options = {
    config: new UserSettings({ ...settingsSource(values), defaultFolders: aboutThisMachine }).config,
    quirksDir: values['quirks-dir'],
    wacomDir: values['wacom-dir'],
    libinput: values.for,
  };
  const findings =
    path === undefined
      ? checkMachine(options)
      : await diagnose(path, {
          ...options,
          size,
          seconds,
          showKeycodes: values['show-keycodes'],
          description: values.description,
          signal: aboutThisMachine ? interruption() : undefined,
          listening: () =>
            console.error(`Use the device now, so that the trouble shows. Listening for ${seconds} s…`),
        });
  const problems = findings.filter(({ severity }) => severity === 'problem').length;
  const next =
    path === undefined
      ? ' For trouble with one device, run "evseat doctor DEVICE"; "evseat seats" lists them.'
      : '';
  printResult(values.json, { problems, findings }, [
    ...findings.flatMap(findingLines),
    `${problems === 0 ? 'No problem' : counted(problems, 'problem')} found.${next}`,
  ]);
  return problems > 0 ? 1 : 0;
}
