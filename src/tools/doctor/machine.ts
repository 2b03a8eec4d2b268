// Implements `evseat doctor` without a device: checks what could keep input from working on this machine.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BackendOptions } from '../../backend/backend.js';
import { UserSettings } from '../../config/user-settings.js';
import { physicalSeatOf } from '../../device/udev-properties.js';
import { checkDropIn } from '../../drop-in/check.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { addon, hasAddon } from '../../native/addon.js';
import type { QuirksOptions } from '../../quirks/lookup.js';
import type { ExcludedDevice } from '../../seat/device-node.js';
import { udevIsRunning } from '../../sources/live/udev.js';
import { readSysfs } from '../../sources/sysfs.js';
import { messageOf } from '../../text/printable.js';
import { formatProblem, type Problem } from '../../text/problem.js';
import { splitLines } from '../../text/read-text.js';
import { NO_DEVICES, whyNoAccess } from '../access.js';
import { describeDevices, liveNodes, withDevices } from '../devices.js';
import { sectionsForHwdb } from '../quirks/hwdb.js';
import {
  describeTarget,
  libraryDirectories,
  targetLibinput,
  type LibinputOptions,
} from '../quirks/libinput.js';
import { validateQuirks } from '../quirks/validate.js';
import { checkRules } from '../seats/check.js';
import { adviceOnGraphics, lacksGraphics, seatsWithGraphics } from '../seats/graphics.js';
import { installedRules } from '../seats/rule-files.js';
import { checkEnabledLibrary } from './enabled-library.js';
import { counted, finding, type Finding } from './finding.js';
import { checkPlugins } from './plugins.js';

/** Only the rules files that match this are checked. The others have nothing to do with input. */
const ABOUT_INPUT = /ID_SEAT|WL_|LIBINPUT_|MOUSE_|ID_(INPUT\w*|INTEGRATION)\}\s*:?=[^=]|POINTINGSTICK_/i;

/** The options of `checkMachine`. Without `config`, the folders that `evseat run` reads are checked. */
export interface MachineOptions
  extends Pick<BackendOptions, 'config' | 'wacomDir' | 'pluginDirs'>, QuirksOptions, LibinputOptions {}

/** Returns the findings or, if there are none, one finding that says that the check passed. */
const orOk = (found: Finding[], topic: string, message: string): Finding[] =>
  found.length > 0 ? found : [finding('ok', topic, message)];

/** Converts problems to findings. The advice is attached to the last one, so that it is printed once. */
const asFindings = (topic: string, problems: readonly Problem[], advice?: string): Finding[] =>
  problems.map((problem, index) =>
    finding(
      problem.severity === 'error' ? 'problem' : 'note',
      topic,
      formatProblem(problem),
      index === problems.length - 1 ? advice : undefined,
    ),
  );

/** Runs an action, and returns the message of the error that it throws, or null if it succeeds. */
function failureOf(action: () => unknown): string | null {
  try {
    action();
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

function checkLibraries({ wacomDir = '/usr/share/libwacom' }: MachineOptions): Finding[] {
  const noAddon = failureOf(addon);
  if (noAddon) return [finding('problem', 'libraries', `no live device can be read: ${noAddon}`)];
  const noLibudev = failureOf(() => new (addon().udev.Udev)().close());
  const noXkb = failureOf(() => new (addon().xkb.Keymap)('', '', 'us', '', '').close());
  // Only look for the file, because opening a seat could take over the terminal.
  const hasLibseat = libraryDirectories().some((directory) => existsSync(join(directory, 'libseat.so.1')));
  const missing = [
    noLibudev && `without libudev, udev's rules are not applied (${noLibudev}); install libudev1`,
    !udevIsRunning() &&
      'udev is not running, so devices get their types from evseat, and no seat rule applies',
    noXkb && `keymaps cannot be compiled (${noXkb}); install libxkbcommon0 and xkb-data`,
    !hasLibseat && 'libseat was not found; --session needs it (libseat1)',
    !existsSync(wacomDir) && `${wacomDir} is missing; tablets' buttons and modes need it (libwacom-common)`,
  ];
  const found = missing.flatMap((message) => (message ? [finding('note', 'libraries', message)] : []));
  return orOk(found, 'libraries', "the addon, udev, libxkbcommon, libseat and libwacom's data are installed");
}

function checkDropInParts(): Finding[] {
  const parts = checkDropIn().map(({ ok, message, remedy }) =>
    finding(ok ? 'ok' : 'problem', 'drop-in', `the drop-in: ${message}`, remedy),
  );
  return [...parts, ...checkEnabledLibrary()];
}

function filesIn(directory: string): string[] {
  return failureOf(() => readdirSync(directory))
    ? []
    : readdirSync(directory).map((name) => join(directory, name));
}

export function checkQuirksFiles(options: MachineOptions, root = ''): Finding[] {
  const problems = validateQuirks(options.quirksDir === undefined ? [] : [options.quirksDir], options);
  const target = describeTarget(targetLibinput(options));
  const consequence = problems.some(({ severity }) => severity === 'error')
    ? `An error makes ${target}${target.includes(',') ? ',' : ''} drop every quirk on the system. `
    : '';
  const outdated = filesIn(`${root}/etc/udev/hwdb.d`)
    .filter((file) => file.endsWith('.hwdb') && sectionsForHwdb(splitLines(readSysfs(file) ?? '')))
    .map((file) =>
      finding(
        'problem',
        'quirks',
        `${file}: libinput no longer reads its keys from the hwdb`,
        `"evseat quirks validate ${file}" prints the quirks that take their place.`,
      ),
    );
  const found = [
    ...asFindings('quirks', problems, `${consequence}"evseat quirks validate" shows the details.`),
    ...outdated,
  ];
  return orOk(found, 'quirks', `the quirks files are valid for ${target}`);
}

/** Checks the administrator's udev rules against the devices that are present. */
export function checkRulesFiles(devices: readonly DeviceInfo[], root = ''): Finding[] {
  const isLocal = (file: string): boolean => /^\/(etc|run)\//.test(file.slice(root.length));
  const aboutInput = (file: string): boolean => ABOUT_INPUT.test(readSysfs(file) ?? '');
  const files = installedRules(root).filter(({ file }) => isLocal(file) && aboutInput(file));
  const found = files.flatMap((parsed) => {
    const { problems, rules } = checkRules(parsed, devices);
    const lost = rules.flatMap(({ line, lostOn }) =>
      lostOn
        .filter(({ reasons }) => reasons.some((reason) => !reason.includes('overwritten by line')))
        .map(({ sysname, reasons }): Problem => {
          const message = `the rule matches ${sysname}, but ${reasons[0]}`;
          return { severity: 'warning', file: parsed.file, line, message };
        }),
    );
    return asFindings(
      'seat-rules',
      [...problems, ...lost],
      `"evseat seats check ${parsed.file}" shows the details.`,
    );
  });
  const unread = filesIn(`${root}/etc/udev/rules.d`)
    .filter((file) => !/\.rules$|~$|\.(bak|orig|disabled|dpkg-\w+)$/.test(basename(file)) && aboutInput(file))
    .map((file) =>
      finding('problem', 'seat-rules', `${file}: udev reads only files whose names end in .rules`),
    );
  const passed =
    files.length > 0
      ? `no mistake in ${counted(files.length, 'local rules file')}`
      : 'there is no local rule';
  return orOk([...found, ...unread], 'seat-rules', `${passed} for input devices`);
}

function checkGraphics(devices: readonly DeviceInfo[]): Finding[] {
  const withGraphics = seatsWithGraphics();
  return [...new Set(devices.map(({ udev }) => physicalSeatOf(udev)))]
    .filter((name) => lacksGraphics({ name, hasGraphics: withGraphics && withGraphics.includes(name) }))
    .map((name) => finding('note', 'seats', `${name}: ${adviceOnGraphics(name)}`));
}

export function leftOutFinding({ sysname, name, node, explanation }: ExcludedDevice): Finding {
  const fixable = /quirk|hwdb/.test(explanation);
  const advice = fixable ? `"evseat doctor ${node}" suggests a fix.` : undefined;
  const found = finding(fixable ? 'problem' : 'note', 'left-out', `it is left out: ${explanation}`, advice);
  return { ...found, device: { sysname, name } };
}

/** Opens every device briefly with the user's configuration, and reports what goes wrong. */
function checkDevices(options: MachineOptions, canOpen: boolean): Finding[] {
  const config = options.config ?? new UserSettings({ defaultFolders: true }).config;
  const configured = (problems: readonly Problem[]): Finding[] =>
    orOk(asFindings('configuration', problems), 'configuration', 'the configuration has no mistake');
  if (!canOpen) return configured(config.problems);
  const propertyErrors: Finding[] = [];
  const log: BackendOptions['log'] = ({ device, fault, message }) => {
    if (device && fault === 'file') {
      propertyErrors.push(finding('problem', 'udev-property', `${device}: ${message}`));
    }
  };
  return withDevices([], { ...options, config, log }, ({ devices, excluded }) => {
    const noAccess = whyNoAccess(excluded);
    let access = finding('ok', 'permissions', `all ${liveNodes().length} input devices can be read`);
    if (noAccess) access = finding('problem', 'permissions', noAccess.message, noAccess.remedy);
    else if (liveNodes().length === 0) access = finding('problem', 'permissions', NO_DEVICES);
    const leftOut = excluded.filter(({ reason }) => reason !== 'unreadable').map(leftOutFinding);
    // If some devices cannot be opened, a configuration line that seems unused may be meant for one of them.
    const ineffective = noAccess || devices.length === 0 ? [] : (config.idleLines?.(devices) ?? []);
    return [...configured([...config.problems, ...ineffective]), access, ...leftOut, ...propertyErrors];
  });
}

/**
 * Checks this machine's libraries, drop-in, quirks files, udev rules, plugins, configuration, permissions and
 * devices. Each device is opened briefly, but no input is read.
 */
export function checkMachine(options: MachineOptions = {}): Finding[] {
  const devices = describeDevices();
  return [
    ...checkLibraries(options),
    ...(hasAddon() ? checkDropInParts() : []),
    ...checkQuirksFiles(options),
    ...checkRulesFiles(devices),
    ...checkPlugins(options.pluginDirs),
    ...checkGraphics(devices),
    ...checkDevices(options, hasAddon()),
  ];
}
