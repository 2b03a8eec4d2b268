// How the doctor reports the engines' answers. test/system/enable/doctor.test.js asks a real one.
import { expect, test, vi } from 'vitest';
import * as client from '../../../src/control/client.js';
import { finding } from '../../../src/tools/doctor/finding.js';
import * as machineChecks from '../../../src/tools/doctor/machine.js';
import { checkMachineAndSessions } from '../../../src/tools/doctor/sessions.js';
import * as compositors from '../../../src/tools/install/running-compositors.js';

const host = { pid: 7, name: 'sway' };
const devices = [
  { name: 'Mouse', companionOf: null },
  { name: 'Mouse Keys', companionOf: 'event1' },
];
const HEALTHY = { devices, safeMode: 'off', filters: [], warnings: [], excluded: [] };
const ON_EVSEAT = 'ok: sway (pid 7) is on evseat, with 1 device: "Mouse"';

async function linesFor({ status, failures = [], machine = [] }) {
  const answers = status ? [{ host, reply: { ...HEALTHY, ...status } }] : [];
  vi.spyOn(compositors, 'findCompositorsOnLibinput').mockReturnValue([]);
  vi.spyOn(client, 'askEngines').mockResolvedValue({ answers, failures });
  vi.spyOn(machineChecks, 'checkMachine').mockReturnValue(machine);
  return (await checkMachineAndSessions({})).map(({ severity, message }) => `${severity}: ${message}`);
}

test('devices that the user cannot open are a problem only outside a session', async () => {
  const machine = [finding('problem', 'permissions', 'denied'), finding('problem', 'quirks', 'invalid')];
  expect(await linesFor({ machine })).toEqual(['problem: denied', 'problem: invalid']);
  expect(await linesFor({ machine, status: {} })).toEqual(['note: denied', 'problem: invalid', ON_EVSEAT]);
});

test('safe mode and a failed filter are problems, and warnings and a lack of devices are notes', async () => {
  const filters = [true, false].map((active) => ({ name: `is-${active}`, file: '/f.js', active }));
  const warnings = [{ message: 'too slow', count: 3 }];
  expect(await linesFor({ status: { devices: [], safeMode: 'withoutFilters', filters, warnings } })).toEqual([
    'note: sway (pid 7) is on evseat, but has no devices',
    expect.stringMatching(/^problem: sway \(pid 7\) is in safe mode, without your filters and plugins,/),
    'problem: sway (pid 7): the filter is-false in /f.js has failed, and is off',
    'note: sway (pid 7) logged 3 times: too slow',
  ]);
});

test('each plugin is listed, and a failed one is a problem', async () => {
  const plugins = [
    { file: '/a.lua', state: 'loaded', problem: null },
    { file: '/b.lua', state: 'unregistered', problem: null },
    { file: '/c.lua', state: 'failed', problem: '/c.lua:3: no' },
  ];
  expect(await linesFor({ status: { plugins } })).toEqual([
    ON_EVSEAT,
    'ok: sway (pid 7): the plugin /a.lua is loaded',
    'ok: sway (pid 7): the plugin /b.lua has unloaded itself',
    'problem: sway (pid 7): a plugin has failed, and is not loaded: /c.lua:3: no',
  ]);
});

test('a device that is left out is reported once, whoever has seen it', async () => {
  const [both, one] = ['a', 'b'].map((name) => ({ sysname: name, name, node: name, explanation: name }));
  const lines = await linesFor({
    machine: [machineChecks.leftOutFinding(both)],
    status: { excluded: [both, one] },
  });
  expect(lines).toEqual(['note: it is left out: a', ON_EVSEAT, 'note: it is left out: b']);
});

test('an engine process that does not answer is a problem, and one of another version is not', async () => {
  const failures = [
    { host: { pid: 6 }, message: 'no answer' },
    { host, message: 'another version' },
  ];
  expect(await linesFor({ failures })).toEqual([
    'problem: a program (pid 6): no answer',
    'note: sway (pid 7): another version',
  ]);
});
