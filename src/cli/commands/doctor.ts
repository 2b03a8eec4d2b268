// `evseat doctor`: checks the machine, a device or a recording, and prints the findings.
import { existsSync } from 'node:fs';
import { UserSettings } from '../../config/user-settings.js';
import { ownPluginFolders } from '../../drop-in/plugin-folders.js';
import { releaseOf } from '../../quirks/releases.js';
import { isLive } from '../../tools/devices.js';
import { DEFAULT_SECONDS, diagnose } from '../../tools/doctor/diagnose.js';
import { counted, type Finding, type Remedy } from '../../tools/doctor/finding.js';
import { checkMachineAndSessions } from '../../tools/doctor/sessions.js';
import { interruptSignal, UsageError } from '../command.js';
import { DOCTOR } from '../declarations/doctor.js';
import { doctorRecent } from '../doctor-recent.js';
import { deviceLabel, printResult } from '../output.js';
import { parseCommand } from '../parse.js';
import { checkRecentUsage } from '../recent-input.js';
import { pluginDirsOf } from '../plugin-flags.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';
import { settingsSource } from '../settings.js';
import { isPositive, parseSize } from '../size-argument.js';

const MAX_SECONDS = 600;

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
  const { values, positionals } = parseCommand(DOCTOR, args);
  checkRecentUsage(values, positionals, ['for']);
  const path = positionals.at(0);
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
    ...quirksOptionsOf(values),
    wacomDir: values['wacom-dir'],
    pluginDirs: [
      ...pluginDirsOf(values),
      ...(aboutThisMachine ? ownPluginFolders().filter((folder) => existsSync(folder)) : []),
    ],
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
  warnOfUnusedQuirks(options);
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
