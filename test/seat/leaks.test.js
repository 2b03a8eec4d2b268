import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Cursor } from '../../src/compositor/index.js';
import { InputBackend } from '../../src/index.js';
import { clickpad, EVERY_KIND, keyboard, proTablet } from '../support/devices.js';
import { handFor } from '../support/hands.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

test('a thousand devices that are unplugged while in use leave no timer and no memory', async () => {
  const input = InputBackend.virtual({ log() {} });
  new Cursor([{ name: 'a', width: 99, height: 99 }]).attach(input);
  // These stay, and pair with those that come and go.
  for (const spec of [keyboard, clickpad, proTablet]) input.addDevice(spec);
  const gone = Array.from({ length: 1000 }, (_, index) => {
    const spec = EVERY_KIND[index % EVERY_KIND.length];
    const hardware = input.addDevice(spec);
    const hand = handFor(spec, hardware.send, (ms) => input.clock.advance(ms * 1000));
    if (hand.enter) hand.enter(20, 20, { MSC_SERIAL: 7 });
    else if (hand.down) hand.down([20, 20]);
    else hand.press(spec.codes[0]);
    const reference = new WeakRef(hardware.device);
    hardware.unplug();
    return reference;
  });
  input.clock.advance(6e6);
  await nextTurn();
  collect();
  // The latest few may still be somebody's "last".
  expect(gone.slice(0, -2 * EVERY_KIND.length).flatMap((reference) => reference.deref()?.name ?? [])).toEqual(
    [],
  );
  expect(input.manager.timers.nextDeadline()).toBe(Infinity);
});
