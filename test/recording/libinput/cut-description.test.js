import { expect, test } from 'vitest';
import { EVTEST_DEVICE, load, read } from '../samples.js';

const DEVICE = `- node: /dev/input/event4
  evdev:
    # Name: Door Panel
    # ID: bus 0x0018 (i2c) vendor 0x1a2b product 0x0007 version 0000
    # Supported Events:
    # Event type 0 (EV_SYN)
    # Event type 1 (EV_KEY)
    #   Event code 330 (BTN_TOUCH)
    # Event type 3 (EV_ABS)
    #   Event code 0 (ABS_X)
    #       Value         12
    #       Min           -5
    #       Max          800
    #       Fuzz           0
    #       Flat           0
    #       Resolution     4
    #   Event code 1 (ABS_Y)
    #       Min            0
    #       Max          480
    #       Resolution     3
    # Properties:
    #    Property 1 (INPUT_PROP_DIRECT)
    name: "Door Panel"
    id: [24, 6699, 7, 0]
    codes:
      1: [330]
      3: [0, 1]
    absinfo:
      0: [-5, 800, 0, 0, 4]
      1: [0, 480, 0, 0, 3]
    properties: [1]
  udev:
    properties:
    - ID_INPUT=1
    - ID_INPUT_TOUCHSCREEN=1
  events:
  - evdev:
    - [0, 0, 1, 330, 1]
    - [0, 0, 0, 0, 0]
`;
const WHOLE = `version: 1\ndevices:\n${DEVICE}`;
const COMPLETED = 'the description is cut short, so these comments complete it';

/** Replaces the lines from the one that has `first` up to the one that has `next`. */
function cut(first, next, marker = '', text = WHOLE) {
  const lineWith = (part) => text.lastIndexOf('\n', text.lastIndexOf(part)) + 1;
  return text.slice(0, lineWith(first)) + marker + text.slice(lineWith(next));
}

test.each([
  ['all of the YAML', 'name: "', 'udev:', ''],
  ['all of the YAML, with dots', 'name: "', 'udev:', '...\n'],
  ['everything from the codes on', 'codes:', 'udev:', '    [snip]\n'],
  ['the codes and the udev properties', 'codes:', 'events:', '…\n'],
  ['the codes of one type', '3: [0, 1]', 'absinfo:', '      ...\n'],
  ['the axes', 'absinfo:', 'properties: [1]', ''],
  ['one axis and the properties', '1: [0, 480', 'udev:', ''],
])('the comments replace %s', (_, first, next, marker) => {
  const { devices, problems } = load(cut(first, next, marker));
  expect(devices).toMatchObject([
    { info: load(WHOLE).devices[0].info, events: load(WHOLE).devices[0].events },
  ]);
  expect(problems).toContainEqual(expect.objectContaining({ line: 5, message: COMPLETED }));
});

test('each device is completed from its own comments', () => {
  const second = cut('name: "', 'udev:', '', DEVICE.replaceAll('Door', 'Wall').replace('800\n', '900\n'));
  const { devices } = load(WHOLE + second);
  expect(devices.map(({ info }) => [info.name, info.axes[0].max])).toEqual([
    ['Door Panel', 800],
    ['Wall Panel', 900],
  ]);
});

test('a whole description that was edited is not completed', () => {
  expect(read(WHOLE.replace('      1: [330]\n', ''))).toMatchObject({
    devices: [{ codes: { 3: [0, 1] } }],
    problems: [],
  });
  expect(read(WHOLE.replace('      1: [330]\n', '')).devices[0].codes[1]).toBeUndefined();
});

test.each([
  ['the comments are cut too', cut('Event code 1 (', 'udev:', '...\n'), 'lacks its "codes"'],
  ['the comments have a gap', cut('codes:', 'udev:').replace(/.*BTN_TOUCH.*/, '# ...'), 'lacks its "codes"'],
  ['the paste starts at the codes', WHOLE.slice(WHOLE.indexOf('    codes:')), 'lacks its start'],
])('the missing part is named if %s', (_, text, message) => {
  expect(() => load(text)).toThrow(message);
  expect(read(text, EVTEST_DEVICE).devices[0].name).toBe('Old Mouse');
});

test('--description takes precedence over the comments', () => {
  expect(read(cut('codes:', 'udev:'), EVTEST_DEVICE).devices[0].name).toBe('Old Mouse');
});
