// A device that is unplugged while a tool reads it must not keep the tool from reporting the other devices.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { checkSeatRules, describeDevices, surveySeats } from '../../../dist/tools/index.js';
import { keyboard, mouse } from '../../support/devices.js';
import { MATCH_TEST_DEVICES, plug, PREFIX, scratch } from '../machine.js';

/** Calls `tool`, and unplugs the device just before `fs[method]` is first used on one of its files. */
function unplugDuring(t, device, method, tool) {
  const folder = dirname(describeDevices(device.node)[0].syspath);
  const original = fs[method];
  const spy = t.mock.method(fs, method, (path, ...rest) => {
    if (path.startsWith(`${folder}/`) || path.endsWith(`/${device.sysname}`)) device.unplug();
    return original(path, ...rest);
  });
  syncBuiltinESMExports();
  try {
    const result = tool();
    assert.ok(!fs.existsSync(folder), `${method} was not called for the device`);
    return result;
  } finally {
    spy.mock.restore();
    syncBuiltinESMExports();
  }
}

for (const [name, tool, method] of [
  ['describeDevices', describeDevices, 'realpathSync'],
  ['describeDevices', describeDevices, 'readFileSync'],
  ['surveySeats', surveySeats, 'realpathSync'],
  ['surveySeats', surveySeats, 'statSync'],
]) {
  test(`${name} leaves out a device that is unplugged before ${method}`, (t) => {
    const [leaving, staying] = [plug(t, mouse), plug(t, keyboard)];
    const result = JSON.stringify(unplugDuring(t, leaving, method, tool));
    const isListed = ({ sysname }) => result.includes(`"sysname":"${sysname}"`);
    assert.deepEqual([leaving, staying].map(isListed), [false, true]);
  });
}

for (const method of ['readlinkSync', 'lstatSync']) {
  test(`checkSeatRules reports the other devices if one is unplugged before ${method}`, (t) => {
    const file = `${scratch(t)}/72-seat.rules`;
    fs.writeFileSync(file, `${MATCH_TEST_DEVICES}, ENV{WL_SEAT}="second"\n`);
    const [leaving, staying] = [plug(t, mouse), plug(t, keyboard, 'staying')];
    const devices = [leaving, staying].flatMap(({ node }) => describeDevices(node));
    const { rules } = unplugDuring(t, leaving, method, () => checkSeatRules(file, devices));
    assert.ok(rules[0].reaches.some(({ name }) => name === `${PREFIX}staying`));
  });
}
