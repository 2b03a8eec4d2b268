import yaml from 'js-yaml';
import { expect, test } from 'vitest';
import { RECORDING } from '../../support/samples.js';
import { PASTED_AS } from '../../text/pastes.js';
import { CLEAN, load, MOUSE, read } from '../samples.js';

const DEVICE = RECORDING.slice(RECORDING.indexOf('- node'));
const PARSED = yaml.load(RECORDING);

test.each([
  [
    "libinput's events under their key",
    `${RECORDING}    libinput:\n    - {time: 0.1, type: POINTER_BUTTON}\n  - evdev:\n`,
  ],
  ["libinput's events without it", `${RECORDING}    - {time: 0.1, type: POINTER_BUTTON}\n  - evdev:\n`],
  [
    'HID reports',
    RECORDING.replace(
      '  events:\n',
      '  events:\n  - hid:\n      time: [0, 1]\n      hidraw0: [\n   0x01, 0x02\n ]\n',
    ),
  ],
  ['a HID descriptor', RECORDING.replace('  udev:', '  hid: [\n    0x05, 0x01,  # Usage\n  ]\n  udev:')],
  ['a name without quotes', RECORDING.replace('"Old Mouse"', 'Old Mouse # mine')],
  ['a name in single quotes', RECORDING.replace('"Old Mouse"', "'Old Mouse'")],
  ['a wrapped list', `Hello,\n${RECORDING.replace('273, 274]', '\n273,\n274] # EV_KEY')}`],
  ['one line that has lost its indentation', RECORDING.replace('  udev:', 'udev:')],
  ['nothing above its first device', DEVICE],
  ['no key above its frames', RECORDING.replace('  events:\n', '')],
  ['frames without their keys', RECORDING.replaceAll('  - evdev:\n', '')],
  ['a frame without its SYN_REPORT', RECORDING.replace(/.*0, +0\]\n/, '')],
  ['a version in the prose after it', `${RECORDING}version: 22\n`],
  ['its keys sorted', yaml.dump(PARSED, { sortKeys: true, flowLevel: 5 })],
  ['each frame on one line', yaml.dump(PARSED, { flowLevel: 4 })],
  ['each device on one line', yaml.dump(PARSED, { flowLevel: 2 })],
  ['its events behind an anchor', RECORDING.replace('events:', 'events: &all')],
  ['JSON', JSON.stringify(PARSED)],
  ['indented JSON', JSON.stringify(PARSED, null, 2)],
])('a recording plays with %s', (_, text) => {
  expect(read(text)).toEqual(CLEAN);
});

const FULL_RECORDING = `version: 1
ndevices: 2
libinput:
  version: "1.31.3"
  git: "unknown"
system:
  os: "debian:12"
  dmi: "dmi:svnAcme:"
actions:
- {time: 9, do: remove, device: 1}
devices:
${DEVICE.replace('Old', '5%% "Old"').replace('quirks:', 'quirks:\n  - ModelBouncingKeys=1\n  libinput:\n    capabilities: [pointer]')}# Closing after 2s inactivity${DEVICE.replace('    properties: []', '    absinfo:\n      32: [1, 9, 2, 3, 4]\n    properties: [5]').replace('  quirks:\n', '    virtual: true\n')}`;

test('every field of a device description is read', () => {
  expect(load(FULL_RECORDING)).toMatchObject({
    devices: [
      {
        info: { name: '5% "Old" Mouse', system: { dmi: 'dmi:svnAcme:' }, virtual: false },
        quirks: { ModelBouncingKeys: true },
        guessedTypes: false,
      },
      {
        info: {
          sysname: 'event1',
          axes: { 32: { min: 1, max: 9, fuzz: 2, flat: 3, resolution: 4 } },
          properties: [5],
          virtual: true,
        },
        quirks: undefined,
      },
    ],
    actions: [{ time: 9, do: 'remove', device: 1 }],
    problems: [],
  });
  expect(load(FULL_RECORDING.replace('1.31.3', '1.31.2')).devices[0].info.name).toBe('5%% "Old" Mouse');
});

test.each(Object.entries(PASTED_AS).filter(([way]) => !/quotes|entities|colours|spaces/.test(way)))(
  'every field is also read from a paste with %s, after a shell prompt',
  (_, paste) => {
    const withoutLines = ({ devices, ...rest }) => ({
      ...rest,
      devices: devices.map((device) => ({ ...device, quirksSection: undefined })),
    });
    const pasted = load(`me@box:~$ cat it\n${paste(FULL_RECORDING)}`);
    expect(withoutLines(pasted)).toEqual(withoutLines(load(FULL_RECORDING)));
  },
);

test('the actions of an appended recording keep their devices, and are delayed with its events', () => {
  const second = RECORDING.replace(
    'devices:\n-',
    'actions:\n- {time: 0, do: configure, options: {}}\n- {time: 5, do: remove}\ndevices:\n-',
  );
  expect(load(RECORDING + second).actions).toMatchObject([
    { time: 0, do: 'configure', device: 1 },
    { time: 6_100_004, do: 'remove', device: 1 },
  ]);
});

test.each([
  [
    'a device with too few IDs',
    RECORDING + DEVICE.replace('3, 6699, ', ''),
    '27: "id" must be a list of 4 whole numbers (the device is skipped)',
  ],
  [
    'a missing device',
    RECORDING.replace('ndevices: 1', 'ndevices: 2'),
    '-: it declares 2 devices but contains 1; it may be cut off',
  ],
  [
    'an unknown quirk',
    RECORDING.replace('quirks:', 'quirks:\n  - ModelTrackball=0\n  - Nonsense=1'),
    /^18: .*Nonsense/,
  ],
  [
    'an action without a time',
    `${RECORDING}actions:\n- {do: add}`,
    '25: an action needs a "time" in µs (the action is skipped)',
  ],
  ['an unknown action', `${RECORDING}actions:\n- {time: 1, do: fly}`, /^25: "do" must be one of add, /],
  [
    'an action for an unknown device',
    `${RECORDING}actions:\n- {time: 1, do: add, device: 1}`,
    /^25: "device" must be the index/,
  ],
  [
    'a move without a seat',
    `${RECORDING}actions:\n- {time: 1, do: move}`,
    /^25: "move" needs a "logicalSeat"/,
  ],
  [
    'configure-tool without options',
    `${RECORDING}actions:\n- {time: 1, do: configure-tool}`,
    /^25: "configure-tool" needs "options"/,
  ],
])('%s is reported, and the rest of the recording plays', (_, text, problem) => {
  expect(read(text)).toEqual({
    devices: [MOUSE],
    problems: [typeof problem === 'string' ? problem : expect.stringMatching(problem)],
  });
});

test('a truncated description, and events without a device, get a warning', () => {
  expect(read(RECORDING.slice(0, RECORDING.indexOf('      2:'))).problems).toEqual([
    '4: the description of this device may be cut short',
  ]);
  expect(read(`${RECORDING}  events:\n`).problems).toEqual([
    '17: these events belong to no device, and are skipped',
  ]);
});

const ALIAS_BOMB = Array.from(
  { length: 30 },
  (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]\n`,
).join('');

test.each([
  ['a malformed event', RECORDING.replace('2,   0,       7', '2, x'), /input:19: expected an event/],
  ['events written as block lists', yaml.dump(PARSED), /input:\d+: expected an event/],
  [
    'an inline event of three numbers',
    RECORDING.replace('- evdev:\n', '- evdev: [[0, 0, 1]]\n'),
    /input:18: an event must have five whole numbers/,
  ],
  [
    'a value above 32 bits',
    RECORDING.replace('7]', '4294967296]'),
    /input:19: a number in this event is out of range/,
  ],
  [
    'an unknown format version',
    RECORDING.replace('version: 1', 'version: 2'),
    /input: format version 2 is unknown/,
  ],
  [
    'an event type above EV_MAX',
    RECORDING.replace('  2: [', '  32: ['),
    /input:10: "32" under "codes" is not a number from 0 to 31/,
  ],
  [
    'an ellipsis in a list of codes',
    RECORDING.replace('273, 274]', '273, ...]'),
    /input:9: "codes" must be a list of whole numbers/,
  ],
  ['no device name', RECORDING.replace(/ *name.*\n/, ''), /input:5: the description lacks its "name"/],
  ['truncated JSON', JSON.stringify(PARSED).slice(0, -1), /input:1: not valid YAML/],
  [
    'aliases that expand exponentially',
    `a0: &a0 [1]\n${ALIAS_BOMB}${RECORDING}`,
    /aliases expanded, it exceeds the limit/,
  ],
  ['a recursive alias', `a: &a [*a]\n${RECORDING}`, /aliases expanded, it exceeds the limit/],
  [
    '5,000 nested lists',
    `x: ${'['.repeat(5000)}${']'.repeat(5000)}\n${RECORDING}`,
    /input:1: nested deeper than the limit of 32/,
  ],
  ['257 devices', RECORDING + DEVICE.repeat(256), /more than the limit of 256 devices/],
])('a recording with %s is rejected with the location and the reason', (_, text, message) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ name: 'FileError', message: expect.stringMatching(message) }),
  );
});
