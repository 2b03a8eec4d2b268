// `evseat doctor`: checks the machine, a device or a recording, and prints the findings.
import { UserSettings } from '../../config/user-settings.js';
import { releaseOf } from '../../quirks/releases.js';
import { isLive } from '../../tools/devices.js';
import { DEFAULT_SECONDS, diagnose } from '../../tools/doctor/diagnose.js';
import { counted, type Finding, type Remedy } from '../../tools/doctor/finding.js';
import { checkMachineAndSessions } from '../../tools/doctor/sessions.js';
import { expectArguments, interruptSignal, parseFlags, UsageError } from '../command.js';
import { doctorRecent } from '../doctor-recent.js';
import { deviceLabel, printResult } from '../output.js';
import { checkRecentUsage } from '../recent-input.js';
import { SETTING_FLAGS, settingsSource } from '../settings.js';
import { isPositive, parseSize } from '../size-argument.js';

const MAX_SECONDS = 600;

export const usage = `Usage: evseat doctor                     check this machine: permissions, libraries, the drop-in, files, devices
       evseat doctor DEVICE|RECORDING    find what is wrong with a device, and print a quirk or option that fixes it
       evseat doctor --recent            list the touches and clicks that a running compositor ignored in the last 30 s

DEVICE is a node such as /dev/input/event3. Each suggested fix has been tested by replaying the same input.
Exits with status 1 if there is a problem. What --recent lists does not count as one.

  --recent              ask the running compositor; this needs no access to the devices
  --pid PID             with --recent, ask only the compositor with this process ID
  --seconds N           read a live device for N seconds; the default is ${DEFAULT_SECONDS}, and Ctrl-C ends it sooner
  --size WxH            the real size of a touchpad or tablet in mm, measured with a ruler
  --show-keycodes       do not hide letter keys
  --set OPTION=VALUE    check the device with an option set; repeatable
  --config FILE|DIR     read InputClass files; repeatable. Unless a recording is checked, the files that
                        "evseat run" reads by default are read too
  --quirks-dir DIR      read only the quirks files in DIR
  --wacom-dir DIR       read libwacom's database from DIR
  --for VERSION         the libinput version to write quirks for; the default is the installed one, or 1.31
  --description FILE    a recording of the device, for a file that has only events
  --json                print JSON`;

const INDENT = ' '.repeat(9);

function remedyLines({ text, outcome }: Remedy, index: number): string[] {
  // The text is not indented, so that it can be pasted unchanged.
  return [
    '',
    `${INDENT}${index > 0 ? 'Alternative fix' : 'Suggested fix'} (tested on the same input: ${outcome}):`,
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
    recent: flag,
    pid: text,
    json: flag,
  });
  checkRecentUsage(values, positionals, ['for']);
  const path = positionals.length > 0 ? expectArguments(positionals, 'DEVICE')[0] : undefined;
  const seconds = Number(values.seconds ?? DEFAULT_SECONDS);
  const size = values.size === undefined ? undefined : parseSize(values.size);
  if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
    throw new UsageError(`--seconds takes a number above 0 and at most ${MAX_SECONDS}`);
  }
  if (values.size !== undefined && !(size && isPositive(size))) {
    throw new UsageError('--size takes WIDTHxHEIGHT in mm, such as 105x62');
  }
  if (values.for !== undefined && !releaseOf(values.for)) {
    throw new UsageError('--for takes a version such as 1.22');
  }
  if (values.recent) return doctorRecent(values);

  const aboutThisMachine = path === undefined || isLive(path);
  const options = {
    config: new UserSettings({ ...settingsSource(values), defaultFolders: aboutThisMachine }).config,
    quirksDir: values['quirks-dir'],
    wacomDir: values['wacom-dir'],
    libinput: values.for,
  };
  const findings =
    path === undefined
      ? await checkMachineAndSessions(options)
      : await diagnose(path, {
          ...options,
          size,
          seconds,
          showKeycodes: values['show-keycodes'],
          description: values.description,
          signal: aboutThisMachine ? interruptSignal() : undefined,
          listening: () =>
            console.error(`Use the device now, so that the problem occurs. Listening for ${seconds} s…`),
        });
  const problems = findings.filter(({ severity }) => severity === 'problem').length;
  const next =
    path === undefined
      ? ' To check one device, run "evseat doctor DEVICE"; "evseat seats" lists the devices.'
      : '';
  printResult(values.json, { problems, findings }, [
    ...findings.flatMap(findingLines),
    `${problems === 0 ? 'No problem' : counted(problems, 'problem')} found.${next}`,
  ]);
  return problems > 0 ? 1 : 0;
}
