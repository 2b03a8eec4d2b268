// The flags, arguments and paragraphs that several commands share.
import type { Argument, Flags, Value } from '../declaration.js';

export const FILE: Value = { name: 'FILE', kind: 'file' };
export const FILE_OR_DIRECTORY: Value = { name: 'FILE|DIR', kind: 'file' };
export const DIRECTORY: Value = { name: 'DIR', kind: 'directory' };
export const SETTING: Value = { name: 'OPTION=VALUE', kind: 'setting' };

/** A device node or a recording. */
export const DEVICE: Argument = { name: 'DEVICE', kind: 'device-or-file' };
export const DEVICES: Argument = { ...DEVICE, optional: true, repeatable: true };
export const DEVICE_NODES: Argument = { name: 'PATH', kind: 'device', optional: true, repeatable: true };

export const ABOUT_DEVICE = 'DEVICE is a node such as /dev/input/event3, or a recording.';

/** A value for which completion offers nothing. */
export const text = (name: string): Value => ({ name, kind: 'text' });

export const COMMON = {
  json: { help: 'print JSON' },
  grab: { help: 'grab the devices, so that no other program gets their input' },
  showKeycodes: { help: 'do not hide letter keys' },
  description: { value: FILE, help: 'a recording of the device, for a file that has only events' },
  index: { value: text('N'), help: 'which device of a recording to use; 0 is the first' },
  pid: { value: text('PID'), help: 'use only the compositor with this process ID' },
} as const satisfies Flags;

/** The flags that `quirksOptionsOf` reads. Every command that takes a device or a recording has them. */
export const QUIRK_FLAGS = {
  quirk: {
    value: text('KEY=VALUE'),
    repeatable: true,
    addedLater: true,
    help: 'add a quirk to those of each device; a Match key, such as MatchUdevType=touchpad, chooses the devices',
  },
  'quirks-file': {
    value: FILE,
    repeatable: true,
    addedLater: true,
    help: 'add the matching sections of a quirks file to the quirks of each device',
  },
  'quirks-dir': {
    value: DIRECTORY,
    help: "read the quirks files in DIR instead of the system's; a recording's own list of quirks overrides both",
  },
  'data-dir': { value: DIRECTORY, addedLater: true, help: 'the same as --quirks-dir' },
} as const satisfies Flags;

/** The flags that `Settings` and `settingsSource` read. */
export const SETTING_FLAGS = {
  set: {
    value: SETTING,
    repeatable: true,
    help: 'set an option on each device or tool that has it; tap=true, or as in InputClass files, Tapping=on',
  },
  'apply-to': {
    value: text('GLOB'),
    help: "apply --set and --quirk only to devices whose whole name matches, such as '*Touchpad*'",
  },
  config: {
    value: FILE_OR_DIRECTORY,
    repeatable: true,
    help: 'read InputClass files; with live input, SIGHUP reloads them',
  },
  ...QUIRK_FLAGS,
  'wacom-dir': { value: DIRECTORY, help: "read libwacom's database from DIR" },
  'plugin-dir': { value: DIRECTORY, repeatable: true, help: 'run the Lua plugins in DIR, as libinput would' },
  verbose: { help: 'print the debug log on stderr; it has state changes, and why touches are ignored' },
  'disable-sendevents': {
    value: text('GLOB'),
    fromLibinput: true,
    help: 'disable the devices whose whole name matches',
  },
  'enable-plugins': { fromLibinput: true, help: "run the Lua plugins in libinput's default folders" },
  'set-plugin-path': {
    value: text('DIR:DIR'),
    fromLibinput: true,
    help: 'the same as --plugin-dir for each DIR',
  },
  'set-custom-points': {
    value: text('POINTS'),
    fromLibinput: true,
    help: 'the output speeds of a custom acceleration curve, separated by semicolons',
  },
  'set-custom-step': {
    value: text('STEP'),
    fromLibinput: true,
    help: 'the distance between the points of the custom curve; the default is 1',
  },
  'set-custom-type': {
    value: { name: 'TYPE', kind: ['fallback', 'motion', 'scroll'] },
    fromLibinput: true,
    help: 'the movement that the custom curve is for; the default is fallback',
  },
} as const satisfies Flags;

/** The flags that `openLiveInput` reads. */
export const SOURCE_FLAGS = {
  udev: { value: text('SEAT'), help: 'read the devices of a seat, with hot-plug; the default is seat0' },
  device: { value: { name: 'PATH', kind: 'device' }, repeatable: true, help: 'read only this device' },
  session: { help: 'open devices through seatd or logind' },
  'batch-interval': {
    value: text('MS'),
    help: 'while input keeps coming, wake up at most once in this time; the default is 0',
  },
} as const satisfies Flags;

export const LIVE_INPUT_STATUSES = {
  1: 'The command failed, or --session lost its connection to seatd or logind.',
};

/** For the commands that change a running compositor's options. */
export const CHANGE_STATUSES = {
  1: 'No compositor is on evseat, or one has refused the change or has not answered.',
  2: 'The command line, an option or a value is invalid. Nothing has changed.',
};
