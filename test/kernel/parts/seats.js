import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeDevices, seatRule } from '../../../dist/tools/index.js';
import { keyboard, mouse } from '../../support/devices.js';
import { canWriteRules, plug, PREFIX, udevadm, until, watch, writeRules } from '../machine.js';

const needsRules = { skip: !canWriteRules && 'needs root and udevd' };
const rule = (name, assignments) => `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}${name}", ${assignments}`;

test('udev rules seat, group and ignore devices', needsRules, async (t) => {
  t.after(
    writeRules(
      '90-evseat-test',
      [
        rule('far', 'ENV{ID_SEAT}="seat-far", ENV{WL_SEAT}="second"'),
        rule('twin*', 'ENV{LIBINPUT_DEVICE_GROUP}="twins"'),
        rule('unwanted', 'ENV{LIBINPUT_IGNORE_DEVICE}="1"'),
      ].join('\n'),
    ),
  );
  const [far, one, two, single, unwanted] = ['far', 'twin 1', 'twin 2', 'single', 'unwanted'].map((name) =>
    plug(t, mouse, name),
  );
  const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
  assert.deepEqual(
    there.input.devices.map((device) => [device.sysname, device.physicalSeat, device.logicalSeat]),
    [[far.sysname, 'seat-far', 'second']],
  );
  const groups = await Promise.all([one, two, single].map(async (hand) => (await here.device(hand)).group));
  assert.ok(groups[0] === groups[1] && groups[1] !== groups[2]);
  assert.deepEqual(
    [far, unwanted].map(
      ({ sysname }) => here.input.excluded.find((device) => device.sysname === sysname).reason,
    ),
    ['other-seat', 'ignored'],
  );
});

test(
  'the printed rule moves just its device at once, whatever its name, and a held key is released',
  needsRules,
  async (t) => {
    const keys = plug(t, keyboard, String.raw`"it's" [a-z]*? | $kernel %k \ x`);
    const namesake = plug(t, keyboard, 'other');
    const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
    keys.press('KEY_F13');
    await here.expect('device-added', 'device-added', 'KEY_F13 down');
    t.after(
      writeRules(
        '81-evseat',
        seatRule(describeDevices(keys.node)[0], { seat: 'seat-far', logicalSeat: 'kiosk' }).text,
      ),
    );
    udevadm('trigger', '--settle', '--action=change', '--subsystem-match=input');
    await here.expect('KEY_F13 up', 'device-removed');
    assert.equal((await there.device(keys)).logicalSeat, 'kiosk');
    assert.deepEqual(
      here.input.devices.map(({ sysname }) => sysname),
      [namesake.sysname],
    );
    keys.release('KEY_F13').click('KEY_F14');
    await until(() => there.events.length >= 3);
    await there.expect('device-added', 'KEY_F14 down', 'KEY_F14 up');
  },
);
