import assert from 'node:assert/strict';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { addon } from '../../../dist/internals.js';
import { clickpad, keyboard, mouse } from '../../support/devices.js';
import { frameAt } from '../../support/pipe.js';
import { readerWakeUps } from '../../support/threads.js';
import { stopProcess } from '../../system/drop-in/context.js';
import { evseat, plug, until, watch } from '../machine.js';
import { block, wordsOf } from '../uinput.js';

const [EV_REL, REL_X] = [2, 0];
const BACK_AND_FORTH = [
  { REL_X: 1, REL_Y: 1 },
  { REL_X: -1, REL_Y: -1 },
];

test('with the loop blocked for 500 ms, all motion and every click arrive, and a tap is still a tap', async (t) => {
  const [pointer, pad] = [plug(t, mouse), plug(t, clickpad)];
  const seat = watch(t);
  (await seat.device(pad)).configure({ tap: true, tapTimeout: 400 });
  await seat.expect('device-added', 'device-added');
  pad.down([50, 30]).up();
  for (let round = 1; round <= 500; round++) {
    pointer.sendAll([
      { REL_X: 3 },
      { REL_X: 3 },
      ...(round % 50 === 0 ? [{ BTN_RIGHT: (round / 50) % 2 }] : []),
    ]);
    block(1);
  }
  await until(() => seat.summary().includes('BTN_LEFT up'));
  assert.equal(seat.sum('dxUnaccelerated'), 3000);
  assert.deepEqual(
    ['BTN_RIGHT down', 'BTN_RIGHT up', 'BTN_LEFT down'].map(
      (wanted) => seat.summary().filter((text) => text === wanted).length,
    ),
    [5, 5, 1],
  );
  const { maxLag, kernelDrops, ringOverflows } = seat.input.statistics;
  assert.ok(maxLag >= 500_000 && kernelDrops + ringOverflows === 0);
  assert.match(seat.log.join(), /the event loop was blocked for \d+ ms/);
});

test('after a real SYN_DROPPED, a key that went up meanwhile is released', async (t) => {
  const keys = plug(t, keyboard);
  const { child, says } = evseat(t, 'debug-events', '--device', keys.node);
  await says(/DEVICE_ADDED/);
  keys.press('KEY_F13');
  await says(/KEY_F13.*pressed/);
  // Only a stopped process leaves the kernel's buffer unread.
  stopProcess(child.pid);
  keys.release('KEY_F13').sendAll(Array.from({ length: 400 }, (_, index) => ({ KEY_F14: 1 - (index % 2) })));
  keys.press('KEY_F15');
  child.kill('SIGCONT');
  for (const pattern of [/the kernel's buffer overflowed/, /KEY_F13.*released/, /KEY_F15.*pressed/]) {
    await says(pattern);
  }
});

test('a ring overflow is logged, and the device is resynchronised', async (t) => {
  // Many slots make the kernel's buffer large, so that the ring fills first.
  const pointer = plug(t, {
    ...mouse,
    axes: { ABS_MT_SLOT: { max: 63 }, ABS_MT_TOUCH_MAJOR: { max: 9 }, ABS_MT_TOUCH_MINOR: { max: 9 } },
  });
  const seat = watch(t);
  pointer.press('BTN_SIDE');
  await seat.expect('device-added', 'BTN_SIDE down');
  const burst = wordsOf(Array(100).fill(BACK_AND_FORTH).flat());
  for (let round = 0; round < 240; round++) writeSync(pointer.rest(2).fd, burst);
  pointer.release('BTN_SIDE');
  await seat.expect('motion', 'BTN_SIDE up');
  const { ringOverflows, kernelDrops, frames } = seat.input.statistics;
  assert.deepEqual([ringOverflows, kernelDrops], [1, 0]);
  // The ring holds kernel records, and each of these frames has three. The button press, the overflow marker
  // and the resync count as three more frames.
  assert.equal(frames, Math.floor(131_072 / 3) + 3);
  assert.match(seat.log.join(), /blocked for \d+ ms, and the ring overflowed/);
});

for (const batchInterval of [1, 1000]) {
  test(`a batch interval of ${batchInterval} ms loses nothing, even with the loop blocked`, async (t) => {
    const pointer = plug(t, mouse);
    const seat = watch(t, { batchInterval });
    await seat.expect('device-added');
    for (let round = 0; round < 600; round++) {
      pointer.sendAll([{ REL_X: 1 }]);
      // The first few loop iterations start a batch. The kernel's buffer holds only a tenth of the remaining
      // frames.
      if (round < 5) await setImmediate();
      else block(2);
    }
    await until(() => seat.sum('dxUnaccelerated') === 600);
    assert.equal(seat.input.statistics.kernelDrops, 0);
  });
}

test('the reader thread sleeps while the loop keeps up with fast frames, and reads them when the loop is late', async (t) => {
  // This uses the addon without the engine, so that even an emulated processor keeps up.
  const pointer = plug(t, mouse);
  const received = [];
  const report = new Float64Array(3);
  const reader = new (addon().reader.Reader)(new Int32Array(60_000), report, 0, () =>
    received.push(report[0]),
  );
  const fd = openSync(pointer.node, constants.O_RDONLY | constants.O_NONBLOCK);
  t.after(() => {
    reader.close();
    closeSync(fd);
  });
  reader.add(fd, 1);
  const frame = frameAt(0, EV_REL, REL_X, 1);
  function wakeUpsForFrames(count) {
    const before = readerWakeUps();
    for (let sent = 0; sent < count; sent++) {
      writeSync(pointer.fd, frame);
      // Give the reader thread time to wake up, if the frame wakes it.
      block(0.1);
      reader.dispatch();
    }
    return readerWakeUps() - before;
  }
  await until(() => wakeUpsForFrames(50) < 10);

  received.length = 0;
  for (let sent = 0; sent < 500; sent++) {
    writeSync(pointer.fd, frame);
    if (sent < 20) reader.dispatch();
    else block(0.5);
  }
  reader.dispatch();
  assert.equal(
    received.reduce((sum, records) => sum + records),
    2 * 500,
  );
});
