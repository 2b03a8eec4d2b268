import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { replay } from '../../../dist/index.js';
import { measure, surveySeats } from '../../../dist/tools/index.js';
import { keyboard, mouse, twoSlotPad } from '../../support/devices.js';
import { phrase } from '../../support/phrase.js';
import { canWriteRules, evseat, plug, scratch, SEAT, start, udevadm, until, watch } from '../machine.js';

test('a recording is complete after Ctrl-C, hides letter keys, and plays in libinput replay', async (t) => {
  const [keys, pointer] = [plug(t, keyboard), plug(t, mouse)];
  const file = `${scratch(t)}/two.yml`;
  const recorder = evseat(t, 'record', '-o', file, keys.node, pointer.node);
  await recorder.says(/recording/);
  keys.click('KEY_Q', 'KEY_F13');
  pointer.move(4, 0, 2).click('BTN_LEFT').rest(500);
  recorder.child.kill('SIGINT');
  assert.equal(await recorder.exit, 0);
  const expected = [
    'KEY_A down',
    'KEY_A up',
    'KEY_F13 down',
    'KEY_F13 up',
    'motion',
    'BTN_LEFT down',
    'BTN_LEFT up',
  ];
  assert.deepEqual([...new Set([...replay(file)].map(phrase))], ['device-added', ...expected]);
  assert.doesNotMatch(readFileSync(file, 'utf8').split('events:')[1].split('- node')[0], /KEY_Q/);

  if (!canWriteRules || !existsSync('/usr/libexec/libinput/libinput-replay')) {
    return t.diagnostic('libinput replay is left out: it must be installed, and needs root');
  }
  for (const device of [keys, pointer]) device.unplug();
  udevadm('settle');
  const seat = watch(t);
  // libinput replay needs the system's Python. It also writes quirks to /etc, so give it a private, empty
  // /etc.
  const player = start(
    t,
    'unshare',
    ['--mount', 'sh', '-c', `mount -t tmpfs none /etc && exec libinput replay ${file}`],
    { env: { PATH: '/usr/bin' } },
  );
  await seat.expect('device-added', 'device-added');
  player.child.stdin.write('\n');
  await until(() => expected.every((text) => seat.summary().includes(text)));
});

test('the seat survey, list-devices and measure work on live devices', async (t) => {
  const pad = plug(t, twoSlotPad);
  assert.match(JSON.stringify(surveySeats().seats.find(({ name }) => name === SEAT)), /Two-slot Pad/);
  await evseat(t, 'list-devices', pad.node).says(/Tap-to-click: +disabled/);
  const measuring = measure('touchpad-pressure', pad.node, { touches: 3 });
  for (const pressure of [40, 50, 60]) pad.down([30, 30, { pressure }]).move(5, 0, 50).up();
  assert.match((await measuring).text, /AttrPressureRange=\d+:\d+/);
});
