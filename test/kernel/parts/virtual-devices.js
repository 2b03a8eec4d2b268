import assert from 'node:assert/strict';
import { test } from 'node:test';
import { keyboard } from '../../support/devices.js';
import { plug, PREFIX, until, watch } from '../machine.js';

test("a virtual keyboard shares a kernel keyboard's seat, and its key is released on suspend", async (t) => {
  const real = plug(t, keyboard);
  const seen = watch(t);
  await seen.expect('device-added');
  const virtual = seen.input.addDevice({ name: `${PREFIX}on-screen keyboard`, codes: keyboard.codes });
  const keys = () =>
    seen.events
      .filter(({ type }) => type === 'keyboard-key')
      .map(({ device, pressed, seatCount }) => [device.sysname === real.sysname, pressed, seatCount]);

  // The kernel's press has not been read yet, but is older, and so comes first.
  real.press('KEY_F13');
  virtual.send({ KEY_F13: 1 });
  real.release('KEY_F13');
  await until(() => keys().length === 3);
  seen.input.suspend();
  assert.deepEqual(keys(), [
    [true, true, 1],
    [false, true, 2],
    [true, false, 1],
    [false, false, 0],
  ]);

  seen.input.resume();
  assert.equal(virtual.device.logicalSeat, (await seen.device(real)).logicalSeat);
});
