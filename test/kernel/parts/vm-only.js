// These tests use QEMU's hardware or change the user, so they run only in the test VM.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { vmOnly, NOBODY, qemu, start, until, watch } from '../machine.js';

for (const [qemuName, kernelName] of [
  [/PS\/2/, /ImExPS\/2|VMMouse/],
  [/Microsoft/, /Microsoft Mouse/],
]) {
  test(`QEMU's ${qemuName.source} mouse moves the pointer and clicks`, vmOnly, async (t) => {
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
    await until(() => seat.summary().includes('BTN_LEFT up'));
    assert.match(seat.events.at(-1).device.name, kernelName);
  });
}

test('a user who is not in the group input gets a message about it', vmOnly, async (t) => {
  await start(t, process.execPath, ['dist/cli/main.js', 'demo'], NOBODY).says(
    /group "input"[^]*Demo touchpad/,
  );
});
