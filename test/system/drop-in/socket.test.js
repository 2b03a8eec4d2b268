// The library against a fake engine process, which sends the bytes that a test has prepared.
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VERSION } from '../../../src/drop-in/records-version.js';
import { INPUTS, NOTICES, OPTIONS } from '../../../src/drop-in/records.js';
import { RecordWriter } from '../../../src/drop-in/wire.js';
import { drain } from '../../drop-in/fake-library.js';
import { folder } from '../../support/rig.js';
import { ADDED, REMOVED } from './context.js';
import { startHost } from './hosts.js';
import { LIBINPUT_PROTOTYPES } from './remote.js';

const INVALID_RECORD = 'sent an invalid record';

function blank(kind) {
  if (Array.isArray(kind)) return [];
  if (typeof kind === 'string') return kind === 'text' ? '' : 0;
  return Object.fromEntries(Object.entries(kind).map(([name, field]) => [name, blank(field)]));
}

/** Each record is a name and some of its fields. */
function bytesOf(...records) {
  const writer = new RecordWriter();
  for (const [name, values] of records) {
    if (name in INPUTS) writer.input(name, values?.device ?? 1, 5, values ?? {});
    else writer.notice(name, { ...blank(NOTICES[name]), ...values });
  }
  return drain(writer);
}

const HELLO = ['hello', { version: VERSION }];
/** The replies to the two requests that assigning a seat sends. */
const REPLIES = [['done'], ['done']];
const options = OPTIONS.map((_, option) => ({ option, value: [1], initial: [0], offered: 7, locked: 0 }));
const modeGroups = [
  { index: 0, modes: 2, mode: 0, buttons: [0], toggles: [], rings: [], strips: [], dials: [] },
];
const DEVICE = [
  'deviceAdded',
  {
    id: 1,
    name: 'Made up',
    sysname: 'event1',
    udev: ['A=b'],
    capabilities: 127,
    keys: [30],
    size: [1, 2],
    modeGroups,
    options,
  },
];

/**
 * A host whose first engine process in each context sends `bytes` and exits. The next one only sends replies.
 */
function hostWithScript() {
  const directory = folder({ later: bytesOf(HELLO, ...REPLIES), greeting: bytesOf(HELLO) });
  const script = `#!/bin/sh
    cd ${directory}
    if [ -e greeting ]; then mv greeting now; cat now >&3; exec sleep 60; fi
    if [ -e first ]; then mv first now; exec cat now >&3; fi
    cat later >&3; exec sleep 60`;
  writeFileSync(`${directory}/node`, script, { mode: 0o755 });
  const c = startHost({}, { EVSEAT_NODE: `${directory}/node` });
  // The library starts an engine process when the first context is created. For later contexts, it starts one
  // only when the seat is assigned.
  c.open_context().close();
  function play(bytes, read) {
    writeFileSync(`${directory}/first`, bytes);
    c.journal.length = 0;
    const context = c.open_context();
    c.udev_assign_seat(context.pointer, 'seat0');
    const events = context.collect(() => /it restarts|cannot start|a file was saved/.test(context.log), read);
    context.close();
    return events;
  }
  return { c, play };
}

test('files are opened and closed through the hooks, once each, and only under /dev and /sys', () => {
  const { c, play } = hostWithScript();
  const paths = ['/dev/null', '/dev/no-such-node', '/etc/passwd', '/dev/../etc/passwd'];
  play(bytesOf(HELLO, ...paths.map((path) => ['open', { path, flags: 0o1102 }]), ['close', { file: 1 }]));
  const hooks = c.journal.filter((line) => !line.startsWith('log'));
  expect(hooks).toEqual(['open /dev/null 0x80802 7', 'open /dev/no-such-node 0x80802 7', 'close 0 7']);
});

test.each([
  [
    'of another version',
    [['hello', { version: 'evseat-records-0' }]],
    'is of another version than this library',
  ],
  ['that does not send hello', [['idle']], INVALID_RECORD],
  ['that sends hello twice', [HELLO, HELLO], INVALID_RECORD],
  ['with an event of an unknown device', [HELLO, ['keyboard-key']], INVALID_RECORD],
  ['with an unknown tool', [HELLO, DEVICE, ['tablet-tool-axis', { tool: 2 }]], INVALID_RECORD],
  ['with an unknown mode group', [HELLO, DEVICE, ['tablet-pad-ring', { modeGroup: 1 }]], INVALID_RECORD],
  ['that adds a device twice', [HELLO, DEVICE, DEVICE], INVALID_RECORD],
  ['with an unknown priority', [HELLO, ['logLine', { priority: 31 }]], INVALID_RECORD],
])('an engine process %s is replaced', (_, records, message) => {
  const { c, play } = hostWithScript();
  play(bytesOf(...records));
  expect(c.journal.join()).toContain(message);
});

test('no bytes on the socket harm the host, and each added device is also removed', () => {
  const { c, play } = hostWithScript();
  const valid = bytesOf(
    HELLO,
    DEVICE,
    ['toolAdded', { id: 2, type: 1, serial: 3, name: 'Pen', buttons: [331], options }],
    ['open', { path: '/dev/null' }],
    ['logLine', { priority: 30, text: '%s%n' }],
    ...Object.keys(INPUTS).map((name) => [
      name,
      { tool: 2, pressed: 1, inProximity: 1, tipDown: 1, axes: 3, vertical: 1 },
    ]),
    ['optionsChanged', { target: 1, options }],
    ['toolRemoved', { id: 2 }],
    ['idle'],
  );
  const oddWord = fc.oneof(
    fc.constantFrom(NaN, Infinity, -1, 0, 1, 2, 2 ** 31, 2 ** 53, 1e300, 0.5),
    fc.nat(1000),
    fc.double(),
  );
  const damaged = fc
    .tuple(
      fc.array(fc.tuple(fc.nat(), oddWord), { minLength: 1, maxLength: 8 }),
      fc.nat(valid.length),
      fc.uint8Array(),
    )
    .map(([changes, cut, tail]) => {
      const bytes = Buffer.from(valid);
      for (const [place, word] of changes) {
        bytes.writeDoubleLE(word, 8 * ((place * 7919) % (valid.length / 8)));
      }
      return Buffer.concat([bytes.subarray(0, valid.length - (cut % 4 === 0 ? cut : 0)), tail]);
    });
  const gettersOf = (type) =>
    LIBINPUT_PROTOTYPES.filter(
      ({ name, parameters }) =>
        /_(get|has|is)_/.test(name) &&
        !name.includes('udev') &&
        parameters.length === 1 &&
        parameters[0].startsWith(type),
    ).map(({ name }) => c[name.replace('libinput_', '')]);
  const [deviceGetters, toolGetters] = ['Device*', 'Tool*'].map(gettersOf);
  function examine(event, type, device) {
    if (type === REMOVED) for (const getter of deviceGetters) getter(device);
    if (type === 601) for (const getter of toolGetters) getter(c.event_tablet_tool_get_tool(event));
    if (type === ADDED) c.udev_device_unref(c.device_get_udev_device(device));
    return type;
  }

  expect(play(valid, examine)).toEqual(expect.arrayContaining(Object.values(INPUTS).map(([type]) => type)));
  const property = fc.property(
    fc.oneof({ weight: 9, arbitrary: damaged }, { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200 }) }),
    (bytes) => {
      const types = play(bytes, examine);
      expect(types.filter((type) => type === REMOVED).length).toBe(
        types.filter((type) => type === ADDED).length,
      );
    },
  );
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 200),
    endOnFailure: true,
  });
});
