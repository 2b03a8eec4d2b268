import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Cursor } from '../../src/compositor/index.js';
import { InputBackend } from '../../src/index.js';
import { clickpad, EVERY_KIND, keyboard, proTablet } from '../support/devices.js';
import { simulatorFor } from '../support/simulators.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('a thousand devices that are unplugged while in use leak no timers and no memory', async () => {
  const input = InputBackend.virtual({ log() {} });
  new Cursor([{ name: 'a', width: 99, height: 99 }]).attach(input);
  // These devices stay, and are paired with those that are added and removed.
  for (const spec of [keyboard, clickpad, proTablet]) input.addDevice(spec);
  const unplugged = Array.from({ length: 1000 }, (_, index) => {
    const spec = EVERY_KIND[index % EVERY_KIND.length];
    const hardware = input.addDevice(spec);
    const user = simulatorFor(spec, hardware.send, (ms) => input.clock.advance(ms * 1000));
    if (user.enter) user.enter(20, 20, { MSC_SERIAL: 7 });
    else if (user.down) user.down([20, 20]);
    else user.press(spec.codes[0]);
    const reference = new WeakRef(hardware.device);
    hardware.unplug();
    return reference;
  });
  input.clock.advance(6e6);
  await nextTurn();
  collectGarbage();
  // The most recent devices may still be referenced, for example as the last one used.
  expect(
    unplugged.slice(0, -2 * EVERY_KIND.length).flatMap((reference) => reference.deref()?.name ?? []),
  ).toEqual([]);
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
});
