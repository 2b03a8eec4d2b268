import assert from 'node:assert/strict';
import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { keyboard, mouse } from '../../support/devices.js';
import {
  vmOnly,
  NOBODY,
  onSeat0,
  plug,
  PREFIX,
  SEAT,
  start,
  udevadm,
  until,
  watch,
  writeRules,
} from '../machine.js';
import { createDevice } from '../uinput.js';

const ONLY_THE_DATABASE = `mkdir -p /run/kept && mount --bind /run/udev/data /run/kept && mount -t tmpfs none /run/udev &&
  mkdir /run/udev/data && mount --move /run/kept /run/udev/data`;

/** Runs debug-events in new namespaces, after a shell command that sets them up. */
function inContainer(t, namespaces, setUp, seat = SEAT) {
  const command = `${setUp} && exec ${process.execPath} dist/cli/main.js debug-events --udev ${seat}`;
  return start(t, 'unshare', [...namespaces, 'sh', '-c', command]);
}

const assignToOtherSeat = (t, name) =>
  t.after(
    writeRules(
      '90-evseat-far',
      `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}${name}", ENV{ID_SEAT}="seat-far"`,
    ),
  );

/** Like `plug`, but does not wait for udev. */
function plugWithoutWaiting(t, name) {
  const device = createDevice({ ...keyboard, name: PREFIX + name });
  t.after(device.unplug);
  return device;
}

/**
 * Calls `open` as an ordinary user with small socket buffers. By default a user's socket holds about 350
 * messages, which udev takes long to generate, and root's socket has no such limit.
 */
function withSmallSockets(open) {
  const limits = ['rmem_default', 'rmem_max'].map((name) => `/proc/sys/net/core/${name}`);
  const usualSizes = limits.map((limit) => readFileSync(limit));
  for (const limit of limits) writeFileSync(limit, '8192');
  process.seteuid(NOBODY.uid);
  try {
    return open();
  } finally {
    process.seteuid(0);
    limits.forEach((limit, index) => writeFileSync(limit, usualSizes[index]));
  }
}

function pauseUdev(t) {
  const release = () => udevadm('control', '--start-exec-queue');
  udevadm('control', '--stop-exec-queue');
  t.after(release);
  return release;
}

test('without udev, devices are classified and hot-plug works', vmOnly, async (t) => {
  const program = inContainer(t, ['--mount'], 'mount -t tmpfs none /run/udev', 'seat0');
  await program.says(/DEVICE_ADDED +AT Translated.*cap:k/);
  const pointer = plug(t, mouse);
  await program.says(/DEVICE_ADDED +evseat test.*cap:p/);
  pointer.press('BTN_LEFT');
  await program.says(/BTN_LEFT.*pressed/);
  pointer.unplug();
  await program.says(/BTN_LEFT.*released[^]*DEVICE_REMOVED/);
});

test(
  "in a network namespace without udev's messages, hot-plug and seat changes are detected",
  vmOnly,
  async (t) => {
    plug(t, mouse, 'first');
    const program = inContainer(t, ['--net'], 'true');
    await program.says(/DEVICE_ADDED +evseat test first/);
    const keys = plug(t, keyboard, 'second');
    await program.says(/DEVICE_ADDED +evseat test second/);
    assignToOtherSeat(t, 'second');
    udevadm('trigger', '--settle', '--action=change', `/sys/class/input/${keys.sysname}`);
    await program.says(/DEVICE_REMOVED +evseat test second/);
  },
);

test("devices added or removed after udev's socket has overflowed are detected", vmOnly, async (t) => {
  assignToOtherSeat(t, 'far');
  const seat = withSmallSockets(() => watch(t));
  const [noisy, far] = [plug(t, mouse, 'noisy'), plug(t, mouse, 'far')];
  await until(() => seat.input.excluded.some(({ sysname }) => sysname === far.sysname));
  await seat.expect('device-added');
  // The event loop stays blocked from here on. The ninth column counts each socket's lost messages.
  const lostMessages = () =>
    readFileSync('/proc/net/netlink', 'utf8')
      .split('\n')
      .reduce((sum, line) => sum + (Number(line.split(/\s+/)[8]) || 0), 0);
  const lostBefore = lostMessages();
  for (let round = 0; lostMessages() === lostBefore; round++) {
    assert.ok(round < 10, 'the socket does not overflow');
    for (let count = 0; count < 10; count++) {
      writeFileSync(`/sys/class/input/${noisy.sysname}/uevent`, 'change');
    }
    udevadm('settle');
  }
  const late = plug(t, keyboard, 'late');
  far.unplug();
  udevadm('settle');
  await seat.device(late);
  assert.deepEqual(
    seat.input.excluded.filter(({ name }) => name.startsWith(PREFIX)),
    [],
  );
});

test(
  "a node that is reused before udev's message is read is not mistaken for the old device",
  vmOnly,
  async (t) => {
    assignToOtherSeat(t, 'far');
    const seat = watch(t);
    const near = plug(t, keyboard, 'near');
    near.unplug();
    const far = plug(t, keyboard, 'far');
    assert.equal(far.node, near.node);
    await until(() => seat.input.excluded.some(({ name }) => name.endsWith('far')));
    assert.deepEqual(seat.summary(), []);
  },
);

test(
  'a node that is reused while it is being opened is not mistaken for the old device',
  vmOnly,
  async (t) => {
    assignToOtherSeat(t, 'far');
    const near = plug(t, keyboard, 'near');
    const openDevice = (path, flags) => {
      near.unplug();
      assert.equal(plugWithoutWaiting(t, 'far').node, path);
      return openSync(path, flags);
    };
    const seat = watch(t, { openDevice });
    assert.deepEqual(seat.input.devices, []);
    assert.match(
      seat.input.excluded.at(-1).explanation,
      /was reused for another device before it could be opened/,
    );
  },
);

test(
  "a backend that starts while udev is delayed ignores the old device's database entry",
  vmOnly,
  async (t) => {
    assignToOtherSeat(t, 'far');
    const near = plug(t, keyboard, 'near');
    const resumeUdev = pauseUdev(t);
    near.unplug();
    const far = plugWithoutWaiting(t, 'far');
    const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
    resumeUdev();
    await there.device(far);
    assert.deepEqual(here.summary(), []);
  },
);

test("with only udev's database, a new device waits until its seat is known", vmOnly, async (t) => {
  onSeat0(t);
  assignToOtherSeat(t, 'far*');
  const [near, witness] = [plug(t, keyboard, 'near'), plug(t, keyboard, 'witness')];
  const program = inContainer(t, ['--mount'], ONLY_THE_DATABASE, 'seat0');
  await program.says(/DEVICE_ADDED +evseat test witness/);
  const resumeUdev = pauseUdev(t);
  near.unplug();
  // The first device has the old device's database entry, and the others have none.
  for (const name of ['far 1', 'far 2', 'last']) plugWithoutWaiting(t, name);
  witness.click('KEY_F13');
  await program.says(/KEY_F13.*released/);
  resumeUdev();
  await program.says(/DEVICE_ADDED +evseat test last/);
  assert.doesNotMatch(program.output, /evseat test far/);
});
