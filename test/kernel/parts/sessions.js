import assert from 'node:assert/strict';
import { once } from 'node:events';
import { linkSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { Session } from '../../../dist/index.js';
import { keyboard } from '../../support/devices.js';
import { forwardTarget } from '../../support/forward-target.js';
import { startLogind } from '../logind.js';
import {
  vmOnly,
  NOBODY,
  onSeat0,
  plug,
  scratch,
  SEAT,
  start,
  switchTerminal,
  until,
  watch,
} from '../machine.js';
import { startSeatd } from '../seatd.js';

const DEBUG_EVENTS = ['dist/cli/main.js', 'debug-events', '--session'];
const SEATD = { LIBSEAT_BACKEND: 'seatd' };

function openSession(t) {
  Object.assign(process.env, SEATD);
  t.after(() => delete process.env.LIBSEAT_BACKEND);
  const session = Session.open();
  t.after(() => session.close());
  return session;
}

/** Switches away and back twice, because the first return may work by accident. */
async function switchAwayAndBack(program, keys) {
  const consumeOutput = async (pattern) => {
    await program.says(pattern);
    program.output = '';
  };
  await consumeOutput(/DEVICE_ADDED +evseat test/);
  for (let round = 0; round < 2; round++) {
    keys.press('KEY_F13');
    await consumeOutput(/KEY_F13.*pressed/);
    switchTerminal(2);
    await consumeOutput(/KEY_F13.*released[^]*DEVICE_REMOVED +evseat test/);
    keys.release('KEY_F13').click('KEY_F14');
    switchTerminal(1);
    await program.says(/DEVICE_ADDED +evseat test/);
    assert.doesNotMatch(program.output, /KEY_F14/);
  }
  keys.click('KEY_F15');
  await consumeOutput(/KEY_F15.*released/);
}

test('through seatd, an unprivileged user gets input, also after a terminal switch', vmOnly, async (t) => {
  const keys = plug(t, keyboard);
  await startSeatd(t);
  const program = start(t, process.execPath, [...DEBUG_EVENTS, '--udev', SEAT], { ...NOBODY, env: SEATD });
  await switchAwayAndBack(program, keys);
});

test('through logind, with no graphics card, input comes back after a switch', vmOnly, async (t) => {
  onSeat0(t);
  const keys = plug(t, keyboard);
  const logind = await startLogind(t);
  const env = { PATH: process.env.PATH, LIBSEAT_BACKEND: 'logind', XDG_SESSION_ID: await logind.logIn() };
  const program = logind.start(process.execPath, DEBUG_EVENTS, { env });
  await switchAwayAndBack(program, keys);

  const second = logind.start(process.execPath, DEBUG_EVENTS, { env });
  assert.equal(await second.exit, 1);
  assert.match(second.output, /libseat: Could not take control of session.*may control that session already/);
  assert.doesNotMatch(second.output, /libseat_open_seat/);
});

test(
  'when seatd is killed, keys are released, devices are closed and the loss is reported',
  vmOnly,
  async (t) => {
    const keys = plug(t, keyboard);
    const seatd = await startSeatd(t);
    const session = openSession(t);
    const seat = watch(t, { session });
    await seat.device(keys);
    keys.press('KEY_F13');
    await seat.expect('device-added', 'KEY_F13 down');
    const lost = once(session, 'lost');
    seatd.child.kill('SIGKILL');
    await seat.expect('KEY_F13 up', 'device-removed');
    assert.equal((await lost)[0].message, 'the session is lost: seatd has disconnected');
    assert.deepEqual([session.active, session.fd, seat.input.suspended], [false, -1, true]);
    assert.match(seat.log.join(), /seatd has disconnected; all devices are released/);

    // The killed seatd has left the terminal in seatd's mode. Starting another one resets that.
    const next = await startSeatd(t);
    const program = start(t, process.execPath, [...DEBUG_EVENTS, keys.node], { env: SEATD });
    await program.says(/DEVICE_ADDED/);
    next.child.kill();
    assert.equal(await program.exit, 1);
    assert.match(program.output, /the session is lost/);
  },
);

test('seatd opens 128 devices, and the error for the next one names that limit', vmOnly, async (t) => {
  const keys = plug(t, keyboard);
  await startSeatd(t);
  const session = openSession(t);
  await until(() => session.active);
  // seatd counts paths, so hard links to one node are enough.
  const names = Array.from({ length: 128 }, (_, index) => `/dev/input/event${9000 + index}`);
  t.after(() => names.forEach((name) => rmSync(name)));
  for (const name of names) linkSync(keys.node, name);
  const descriptors = names.map((name) => session.openDevice(name));
  const { input } = watch(t, { session }, 'path');
  assert.throws(() => input.addPath(keys.node), /too many open files; seatd gives a client 128 devices/);
  for (const fd of descriptors) session.closeDevice(fd);
  assert.equal(input.addPath(keys.node).sysname, keys.sysname);
});

test('forward --session says why it cannot work beside a compositor', vmOnly, async (t) => {
  await startSeatd(t);
  const compositorsSession = openSession(t);
  await until(() => compositorsSession.active);
  const { display } = forwardTarget(`${scratch(t)}/wayland`);
  t.after(() => display.close());
  const env = { ...SEATD, WAYLAND_DISPLAY: display.path };
  const program = start(t, process.execPath, ['dist/cli/main.js', 'forward', '--session'], { env });
  assert.equal(await program.exit, 1);
  assert.match(program.output, /a session can have only one controller.*Leave --session out/);
  assert.doesNotMatch(program.output, /bad file descriptor/i);
});
