// These use QEMU's hardware or switch terminals, so they run only in the throw-away machine.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { keyboard, mouse } from '../../support/devices.js';
import { plug, qemu, start, until, watch } from '../machine.js';

const inMachine = { skip: !process.env.QEMU_MAILBOX && 'needs .ci/kernel-tests.js' };
const NOBODY = { uid: 65534, gid: 65534 };

for (const [qemuName, kernelName] of [
  [/PS\/2/, /ImExPS\/2|VMMouse/],
  [/Microsoft/, /Microsoft Mouse/],
]) {
  test(`QEMU's ${qemuName.source} mouse moves the pointer and clicks`, inMachine, async (t) => {
    const seat = watch(t, { seat: 'seat0', all: true });
    if (qemuName.test('Microsoft')) start(t, 'inputattach', ['--microsoft', '/dev/ttyS1']);
    await until(() => seat.input.devices.some(({ name }) => kernelName.test(name)));
    const { index } = (await qemu('query-mice')).find(({ name }) => qemuName.test(name));
    await qemu('human-monitor-command', { 'command-line': `mouse_set ${index}` });
    const send = (...events) => qemu('input-send-event', { events });
    for (let step = 0; step < 3; step++) {
      await send(
        { type: 'rel', data: { axis: 'x', value: 10 } },
        { type: 'rel', data: { axis: 'y', value: -4 } },
      );
    }
    await until(() => seat.sum('dxUnaccelerated') === 30 && seat.sum('dyUnaccelerated') === -12);
    for (const down of [true, false]) await send({ type: 'btn', data: { button: 'left', down } });
    await until(() => seat.story().includes('BTN_LEFT up'));
    assert.match(seat.events.at(-1).device.name, kernelName);
  });
}

test('without udev, devices are classified and hot-plug works', inMachine, async (t) => {
  const program = start(t, 'unshare', [
    '--mount',
    'sh',
    '-c',
    `mount -t tmpfs none /run/udev && exec ${process.execPath} dist/cli/main.js debug-events`,
  ]);
  await program.says(/DEVICE_ADDED +AT Translated.*cap:k/);
  const pointer = plug(t, mouse);
  await program.says(/DEVICE_ADDED +evseat test.*cap:p/);
  pointer.press('BTN_LEFT');
  await program.says(/BTN_LEFT.*pressed/);
  pointer.unplug();
  await program.says(/BTN_LEFT.*released[^]*DEVICE_REMOVED/);
});

test('a user outside the group input is told so', inMachine, async (t) => {
  await start(t, process.execPath, ['dist/cli/main.js', 'demo'], NOBODY).says(
    /group "input"[^]*Demo touchpad/,
  );
});

test(
  'through seatd that user gets input; switching away releases, and switching back resumes',
  inMachine,
  async (t) => {
    const keys = plug(t, keyboard);
    start(t, 'seatd', ['-u', 'nobody']);
    await until(() => existsSync('/run/seatd.sock'));
    const { says } = start(
      t,
      process.execPath,
      ['dist/cli/main.js', 'debug-events', '--session', '--udev', 'seat-test'],
      { ...NOBODY, env: { LIBSEAT_BACKEND: 'seatd' } },
    );
    await says(/DEVICE_ADDED/);
    keys.press('KEY_F13');
    await says(/KEY_F13.*pressed/);
    execFileSync('busybox', ['chvt', '2']);
    await says(/KEY_F13.*released[^]*DEVICE_REMOVED/);
    keys.release('KEY_F13');
    execFileSync('busybox', ['chvt', '1']);
    await says(/DEVICE_REMOVED[^]*DEVICE_ADDED/);
    keys.click('KEY_F14');
    await says(/KEY_F14.*released/);
  },
);
