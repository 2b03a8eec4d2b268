import { expect, test } from 'vitest';
import { CLEAN, EVTEST_DEVICE, EVTEST_EVENTS, load, MOUSE, read } from './samples.js';

const eventsOf = (...lines) =>
  read(EVTEST_DEVICE + lines.map((line) => `Event: time 9.000000, ${line}\n`).join('')).devices[0].events;
const REPORT = '-------------- SYN_REPORT ------------';

test.each([
  ['wrapped by mail', (events) => events.replace(/(.{40,55}) /g, '$1\n')],
  ['with every blank a line break', (events) => events.replaceAll(' ', '\n')],
  ['joined into one line', (events) => events.replaceAll('\n', ' ')],
  [
    'with the names of old releases',
    (events) => events.replaceAll('SYN_REPORT', 'Report Sync').replace('BTN_LEFT', 'Left(Btn)'),
  ],
  [
    'after the notice of a grab',
    (events) => `${'*'.repeat(47)}\n  This device is grabbed by another process.\n${events}`,
  ],
])('events play %s', (_, change) => {
  expect(read(EVTEST_DEVICE + change(EVTEST_EVENTS))).toEqual(CLEAN);
});

test('scan codes are read as hex, and each kind of SYN line gets its code', () => {
  expect(
    eventsOf(
      'type 4 (EV_MSC), code 4 (MSC_SCAN), value 90001',
      'type 4 (EV_MSC), code 3 (MSC_RAW), value 1e',
      'type 4 (EV_MSC), code 4 (MSC_SCAN), value ff000001',
      'type 4 (EV_MSC), code 5 (MSC_TIMESTAMP), value 10',
      'type 2 (EV_REL), code 4 (REL_RY), value -10',
      '++++++++++++++ SYN_MT_REPORT ++++++++++++',
      '-------------- Config Sync ------------',
      '>>>>>>>>>>>>>> SYN_DROPPED <<<<<<<<<<<<',
      REPORT,
    ),
  ).toEqual([
    '0 4 4 589825',
    '0 4 3 30',
    '0 4 4 -16777215',
    '0 4 5 10',
    '0 2 4 -10',
    '0 0 2 0',
    '0 0 2 0',
    '0 0 3 0',
    '0 0 0 0',
  ]);
});

test.each(['type 2 (EV_REL), code 0 (REL_X), value 1f', '---- SYN_WHAT ----'])('"%s" is rejected', (line) => {
  expect(() => eventsOf(line, REPORT)).toThrow(/input:16: expected "Event: time/);
});

test('without SYN_REPORT lines, events with the same time form a frame', () => {
  expect(read(EVTEST_DEVICE + EVTEST_EVENTS.replace(/.*SYN.*\n/g, ''))).toEqual({
    devices: [MOUSE],
    problems: ['-: it has no SYN_REPORT lines, so events with the same time make a frame'],
  });
});

test('axes, properties, states and key repeat are read', () => {
  const more = `  Event type 3 (EV_ABS)
    Event code 0 (ABS_X)
      Value    812
      Min      -10
      Max     4000
      Fuzz       8
      Flat       2
      Resolution      40
    Event code 24 (ABS_PRESSURE)
      Value      0
      Min        0
      Max      255
  Event type 5 (EV_SW)
    Event code 0 (SW_LID) state 1
Key repeat handling:
  Repeat type 20 (EV_REP)
    Repeat code 0 (REP_DELAY)
      Value    250
Properties:
  Property type 2 (INPUT_PROP_BUTTONPAD)
`;
  const { devices, problems } = load(EVTEST_DEVICE.replace('Properties:\n', more));
  const { axes, properties, codes } = devices[0].info;
  expect({ axes, properties, codes, problems }).toEqual({
    axes: {
      0: { min: -10, max: 4000, fuzz: 8, flat: 2, resolution: 40 },
      24: { min: 0, max: 255, fuzz: 0, flat: 0, resolution: 0 },
    },
    properties: [2],
    codes: { ...MOUSE.codes, 3: [0, 24], 5: [0] },
    problems: [],
  });
});

test('a description must have a name, but may omit its IDs', () => {
  expect(() => read(EVTEST_DEVICE.replace(/.*name.*/, '') + EVTEST_EVENTS)).toThrow(
    /lacks its "Input device name"/,
  );
  expect(read(EVTEST_DEVICE.replace(/.*ID.*/, ''))).toMatchObject({
    devices: [{ id: { vendor: 0 } }],
    problems: [expect.stringContaining('the IDs are 0')],
  });
});

test('a build that prints the names of event types for SYN codes is understood', () => {
  const lines = [
    '++++++++++++++ EV_REL ++++++++++++',
    '>>>>>>>>>>>>>> EV_ABS <<<<<<<<<<<<',
    '-------------- EV_SYN ------------',
  ];
  const text = EVTEST_DEVICE + lines.map((line) => `Event: time 5.000001, ${line}\n`).join('');
  expect(read(text)).toMatchObject({
    devices: [{ events: ['0 0 2 0', '0 0 3 0', '0 0 0 0'] }],
    problems: [],
  });
});
