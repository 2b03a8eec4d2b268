// What one libinput_dispatch of the drop-in delivers, and how long it waits for the engine process.
//
// With LIBINPUT_RUNNING_TEST_SUITE the library waits for seconds instead of milliseconds, so these results do
// not depend on the machine's speed.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { keyboard, mouse } from '../../support/devices.js';
import { stopProcess } from '../../system/drop-in/context.js';
import { host } from '../drop-in-host.js';
import { canWriteRules, MATCH_TEST_DEVICES, plug, scratch, until, writeRules } from '../machine.js';
import { block } from '../uinput.js';

const AS_TEST_SUITE = ['env', 'LIBINPUT_RUNNING_TEST_SUITE=1'];

function hostWith(t, spec, flags = [], wrapper = AS_TEST_SUITE) {
  const hardware = plug(t, spec);
  const { c, context } = host(t, 'path', flags, wrapper);
  const device = c.path_add_device(context.pointer, hardware.node);
  context.queued();
  function dispatchOnce() {
    c.dispatch(context.pointer);
    return context.queued();
  }
  return { c, context, hardware, device, dispatchOnce };
}

/** Returns the flags for a filter that takes 200 ms for each frame, and the file that it creates first. */
function slowFilter(t) {
  const folder = scratch(t);
  writeFileSync(
    `${folder}/slow.mjs`,
    `import { writeFileSync } from 'node:fs';
     export default { name: 'slow', create: ({ emit }) => ({ process(frame) {
       writeFileSync('${folder}/busy', '');
       Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
       emit(frame);
     } }) };`,
  );
  return { flags: ['--filter', `${folder}/slow.mjs`], busyFile: `${folder}/busy` };
}

for (const [name, flags] of [
  ['at once', []],
  ['in batches', ['--batch-interval', '1000']],
]) {
  test(`one dispatch queues the input that the kernel has, if the engine reads it ${name}`, (t) => {
    const { hardware, dispatchOnce } = hostWith(t, keyboard, flags);
    for (let round = 0; round < 50; round++) {
      hardware.press('KEY_F13');
      assert.deepEqual(dispatchOnce(), ['KEY_F13 down']);
      hardware.release('KEY_F13');
      // In a batch, the reader thread moves the frame from the kernel to its ring in this time.
      block(round % 2 === 0 ? 0 : 20);
      assert.deepEqual(dispatchOnce(), ['KEY_F13 up']);
    }
  });
}

test('one dispatch queues the input that the engine has read and is still processing', async (t) => {
  const { flags, busyFile } = slowFilter(t);
  const { hardware, dispatchOnce } = hostWith(t, keyboard, flags);
  hardware.press('KEY_F13');
  await until(() => existsSync(busyFile));
  assert.deepEqual(dispatchOnce(), ['KEY_F13 down']);
});

test('one dispatch queues the events of a timer that has expired', (t) => {
  // The second frame starts a batch, until whose end the engine does not fire the timer by itself.
  const { c, hardware, device, dispatchOnce } = hostWith(t, mouse, ['--batch-interval', '1000']);
  c.device_config_middle_emulation_set_enabled(device, 1);
  for (let round = 0; round < 5; round++) {
    hardware.press('BTN_LEFT');
    const early = dispatchOnce();
    // Middle button emulation holds a press back for 50 ms.
    block(60);
    assert.deepEqual([...early, ...dispatchOnce()], ['BTN_LEFT down']);
    hardware.release('BTN_LEFT');
    assert.deepEqual(dispatchOnce(), ['BTN_LEFT up']);
  }
});

test('a dispatch waits only if there is input, and only once for an engine that does not answer', (t) => {
  const { c, context, hardware, dispatchOnce } = hostWith(t, keyboard, [], []);
  const waitsIn = (action) => {
    const before = c.remote_waits();
    action();
    return c.remote_waits() - before;
  };
  // An idle engine process that is stopped is continued by the library, at the earliest 0.3 s after input.
  while (context.readable(3000)) dispatchOnce();
  stopProcess(context.engine);
  assert.equal(waitsIn(dispatchOnce), 0);
  hardware.click('KEY_F13');
  assert.equal(
    waitsIn(() => assert.deepEqual(dispatchOnce(), [])),
    1,
  );
  assert.equal(
    waitsIn(() => c.dispatch(context.pointer)),
    0,
  );
  context.expect('KEY_F13 down', 'KEY_F13 up');
});

test('a host that dispatches late is told so, five times at most', (t) => {
  const { c, context, hardware, dispatchOnce } = hostWith(t, keyboard);
  function dispatchLate() {
    hardware.click('KEY_F13');
    block(50);
    dispatchOnce();
  }
  // A round logs nothing if the engine process is as late as the host.
  for (let round = 0; round < 200 && !context.log.includes('no more of these'); round++) dispatchLate();
  for (let round = 0; round < 3; round++) dispatchLate();
  const line = `log 30 ${hardware.sysname}: client bug: event processing lagging behind by Nms, your system is too slow`;
  assert.deepEqual(context.log.replace(/\d+ms/g, 'Nms').split('\n'), [
    ...Array(4).fill(line),
    `${line} (no more of these for up to an hour)`,
  ]);
  assert.match(c.remote_last_log_format(), /client bug: event processing lagging behind/);
});

test('one dispatch queues input for which the engine is late, and does not blame the host', (t) => {
  const { c, context, hardware, dispatchOnce } = hostWith(t, keyboard);
  stopProcess(context.engine);
  hardware.click('KEY_F13');
  c.remote_continue_in_next_wait(context.engine);
  assert.deepEqual(dispatchOnce(), ['KEY_F13 down', 'KEY_F13 up']);
  assert.doesNotMatch(context.log, /too slow/);
});

test(
  "only libinput's test suite gets the devices of that suite",
  { skip: !canWriteRules && 'needs root and udev' },
  (t) => {
    t.after(writeRules('73-evseat-suite', `${MATCH_TEST_DEVICES}, ENV{LIBINPUT_TEST_DEVICE}="1"`));
    const isAdded = (wrapper) => hostWith(t, keyboard, [], wrapper).device !== 0;
    assert.deepEqual([isAdded([]), isAdded(AS_TEST_SUITE)], [false, true]);
  },
);
