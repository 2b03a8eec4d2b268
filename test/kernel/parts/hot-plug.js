import assert from 'node:assert/strict';
import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { keyboard, mouse } from '../../support/devices.js';
import {
  inMachine,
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

/** debug-events in namespaces of its own, after a shell command that sets them up. */
function inContainer(t, namespaces, setUp, seat = SEAT) {
  const command = `${setUp} && exec ${process.execPath} dist/cli/main.js debug-events --udev ${seat}`;
  return start(t, 'unshare', [...namespaces, 'sh', '-c', command]);
}

const moveAway = (t, name) =>
  t.after(
    writeRules(
      '90-evseat-far',
      `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}${name}", ENV{ID_SEAT}="seat-far"`,
    ),
  );

/** As `plug`, without waiting for udev. */
function plugAtOnce(t, name) {
  const hand = createDevice({ ...keyboard, name: PREFIX + name });
  t.after(hand.unplug);
  return hand;
}

/** A user's socket takes some 350 messages, which udev is slow to make, and root's has no such limit. */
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

function holdUdev(t) {
  const release = () => udevadm('control', '--start-exec-queue');
  udevadm('control', '--stop-exec-queue');
  t.after(release);
  return release;
}

test('without udev, devices are classified and hot-plug works', inMachine, async (t) => {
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
  "in a network namespace, which udev's messages miss, devices come and change seats",
  inMachine,
  async (t) => {
    plug(t, mouse, 'first');
    const program = inContainer(t, ['--net'], 'true');
    await program.says(/DEVICE_ADDED +evseat test first/);
    const keys = plug(t, keyboard, 'second');
    await program.says(/DEVICE_ADDED +evseat test second/);
    moveAway(t, 'second');
    udevadm('trigger', '--settle', '--action=change', `/sys/class/input/${keys.sysname}`);
    await program.says(/DEVICE_REMOVED +evseat test second/);
  },
);

test("what comes and goes after udev's socket has overflowed is noticed", inMachine, async (t) => {
  moveAway(t, 'far');
  const seat = withSmallSockets(() => watch(t));
  const [noisy, far] = [plug(t, mouse, 'noisy'), plug(t, mouse, 'far')];
  await until(() => seat.input.excluded.some(({ sysname }) => sysname === far.sysname));
  await seat.expect('device-added');
  // The loop does not turn from here on. The kernel counts each socket's lost messages in the ninth column.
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
  "a node that is reused before udev's news is read is not taken for the old device",
  inMachine,
  async (t) => {
    moveAway(t, 'far');
    const seat = watch(t);
    const near = plug(t, keyboard, 'near');
    near.unplug();
    const far = plug(t, keyboard, 'far');
    assert.equal(far.node, near.node);
    await until(() => seat.input.excluded.some(({ name }) => name.endsWith('far')));
    assert.deepEqual(seat.story(), []);
  },
);

test('a node that is reused just as it is opened is not taken for the old device', inMachine, async (t) => {
  moveAway(t, 'far');
  const near = plug(t, keyboard, 'near');
  const openDevice = (path, flags) => {
    near.unplug();
    assert.equal(plugAtOnce(t, 'far').node, path);
    return openSync(path, flags);
  };
  const seat = watch(t, { openDevice });
  assert.deepEqual(seat.input.devices, []);
  assert.match(seat.input.excluded.at(-1).explanation, /is not the device that was found there/);
});

test(
  "a backend that starts while udev is behind does not believe the old device's entry",
  inMachine,
  async (t) => {
    moveAway(t, 'far');
    const near = plug(t, keyboard, 'near');
    const releaseUdev = holdUdev(t);
    near.unplug();
    const far = plugAtOnce(t, 'far');
    const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
    releaseUdev();
    await there.device(far);
    assert.deepEqual(here.story(), []);
  },
);

test("with only udev's database, a new device waits until its seat is known", inMachine, async (t) => {
  onSeat0(t);
  moveAway(t, 'far*');
  const [near, witness] = [plug(t, keyboard, 'near'), plug(t, keyboard, 'witness')];
  const program = inContainer(t, ['--mount'], ONLY_THE_DATABASE, 'seat0');
  await program.says(/DEVICE_ADDED +evseat test witness/);
  const releaseUdev = holdUdev(t);
  near.unplug();
  // The first has the old device's entry, and the others have none.
  for (const name of ['far 1', 'far 2', 'last']) plugAtOnce(t, name);
  witness.click('KEY_F13');
  await program.says(/KEY_F13.*released/);
  releaseUdev();
  await program.says(/DEVICE_ADDED +evseat test last/);
  assert.doesNotMatch(program.output, /evseat test far/);
});
