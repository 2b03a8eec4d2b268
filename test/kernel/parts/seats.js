import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { checkSeatRules, describeDevices, seatRule } from '../../../dist/tools/index.js';
import { clickpad, keyboard, mouse } from '../../support/devices.js';
import { startLogind } from '../logind.js';
import {
  canWriteRules,
  evseat,
  vmOnly,
  plug,
  PREFIX,
  qemu,
  udevadm,
  until,
  watch,
  writeRules,
} from '../machine.js';

const needsRules = { skip: !canWriteRules && 'needs root and udevd' };
const rule = (name, assignments) => `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}${name}", ${assignments}`;

const propertiesOf = ({ node }) => describeDevices(node)[0].udev;

/** Installs the rule that `seats rule` prints, and runs the commands in its comment. */
function applyPrintedRule(t, { node }, options) {
  const { text } = seatRule(describeDevices(node)[0], options);
  t.after(writeRules('81-evseat', text));
  execSync(`${/^# +(udevadm .*)$/m.exec(text)[1]} && udevadm settle`);
}

async function outputOf(t, ...args) {
  const program = evseat(t, ...args);
  await program.exit;
  return program.output;
}

test('udev rules assign seats and groups, and ignore devices', needsRules, async (t) => {
  t.after(
    writeRules(
      '90-evseat-test',
      [
        rule('far', 'ENV{ID_SEAT}="seat-far", ENV{WL_SEAT}="second"'),
        rule('twin*', 'ENV{LIBINPUT_DEVICE_GROUP}="twins"'),
        rule('unwanted', 'ENV{LIBINPUT_IGNORE_DEVICE}="1"'),
      ].join('\n'),
    ),
  );
  const [far, one, two, single, unwanted] = ['far', 'twin 1', 'twin 2', 'single', 'unwanted'].map((name) =>
    plug(t, mouse, name),
  );
  const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
  assert.deepEqual(
    there.input.devices.map((device) => [device.sysname, device.physicalSeat, device.logicalSeat]),
    [[far.sysname, 'seat-far', 'second']],
  );
  const groups = await Promise.all(
    [one, two, single].map(async (device) => (await here.device(device)).group),
  );
  assert.ok(groups[0] === groups[1] && groups[1] !== groups[2]);
  assert.deepEqual(
    [far, unwanted].map(
      ({ sysname }) => here.input.excluded.find((device) => device.sysname === sysname).reason,
    ),
    ['other-seat', 'ignored'],
  );
});

test(
  'the printed rule moves only its device, even with special characters in the name, and releases held keys',
  needsRules,
  async (t) => {
    const keys = plug(t, keyboard, String.raw`"it's" 桌面 [a-z]*? | $kernel %k \ x`);
    const similarlyNamed = plug(t, keyboard, String.raw`"it's" 键盘 [a-z]*? | $kernel %k \ x`);
    const [here, there] = [watch(t), watch(t, { seat: 'seat-far' })];
    keys.press('KEY_F13');
    await here.expect('device-added', 'device-added', 'KEY_F13 down');
    applyPrintedRule(t, keys, { seat: 'seat-far', logicalSeat: 'kiosk' });
    await here.expect('KEY_F13 up', 'device-removed');
    assert.equal((await there.device(keys)).logicalSeat, 'kiosk');
    assert.deepEqual(
      here.input.devices.map(({ sysname }) => sysname),
      [similarlyNamed.sysname],
    );
    keys.release('KEY_F13').click('KEY_F14');
    await until(() => there.events.length >= 3);
    await there.expect('device-added', 'KEY_F14 down', 'KEY_F14 up');
  },
);

test('applying the printed rule keeps the fuzz of every touchpad', needsRules, (t) => {
  // This simulates a driver that sets a fuzz on the axes when the device is added.
  const fuzz = ['00', '36'].map((axis) => `ENV{EVDEV_ABS_${axis}}=":::8"`).join(', ');
  const atFirst = (assignments) => `ACTION=="add", KERNEL=="event*", ${rule('fuzzy*', assignments)}`;
  t.after(writeRules('61-evseat-test', [fuzz, 'IMPORT{builtin}="keyboard"'].map(atFirst).join('\n')));
  const pads = ['fuzzy and moved', 'fuzzy'].map((name) => plug(t, clickpad, name));
  applyPrintedRule(t, pads[0], { logicalSeat: 'second' });
  assert.deepEqual(
    pads.map(propertiesOf).map((udev) => [udev.WL_SEAT, udev.LIBINPUT_FUZZ_00, udev.LIBINPUT_FUZZ_36]),
    [
      ['second', '8', '8'],
      [undefined, '8', '8'],
    ],
  );
});

test(
  "the manual's walk-through creates a logind seat, whose session can open the device",
  vmOnly,
  async (t) => {
    const device = plug(t, mouse, 'second seat');
    execFileSync('mount', ['-t', 'tmpfs', 'none', '/etc/udev/rules.d']);
    t.after(() => execFileSync('umount', ['-l', '/etc/udev/rules.d']));
    const cards = () =>
      (existsSync('/sys/class/drm') ? readdirSync('/sys/class/drm') : []).filter((name) =>
        /^card\d+$/.test(name),
      );
    const before = cards();
    await qemu('device_add', { driver: 'bochs-display', romfile: '' });
    execFileSync('modprobe', ['bochs']);
    await until(() => cards().length > before.length);
    const card = `/sys/class/drm/${cards().find((name) => !before.includes(name))}`;
    udevadm('settle');
    const logind = await startLogind(t);

    applyPrintedRule(t, device, { seat: 'seat1' });
    assert.match(await outputOf(t, 'seats'), /^seat1: it has no graphics device.*loginctl attach seat1/m);
    assert.doesNotMatch(logind.run('loginctl', 'list-seats'), /seat1/);

    logind.run('loginctl', 'attach', 'seat1', card);
    // udev may not have loaded the rule that logind wrote, because it checks only every few seconds.
    udevadm('control', '--reload');
    udevadm('trigger', card);
    await until(() => /seat1/.test(logind.run('loginctl', 'list-seats')));
    udevadm('settle');
    assert.match(await outputOf(t, 'seats'), /^seat1\n/m);
    assert.match(logind.run('loginctl', 'seat-status', '--full', 'seat1'), /second seat/);

    const session = await logind.logIn({ seat: 'seat1', terminal: 0 });
    const client = logind.start(
      process.execPath,
      ['dist/cli/main.js', 'debug-events', '--udev', 'seat1', '--session'],
      {
        env: { ...process.env, LIBSEAT_BACKEND: 'logind', XDG_SESSION_ID: session },
      },
    );
    await client.says(/DEVICE_ADDED.*second seat/);
    device.click('BTN_SIDE');
    await client.says(/BTN_SIDE/);
  },
);

const CONDITIONS =
  String.raw`SUBSYSTEM=="input" SUBSYSTEM=="usb" SUBSYSTEM!="input" SUBSYSTEMS=="usb" SUBSYSTEMS=="serio|hid"
  KERNEL=="event*" KERNEL=="input[0-9]*" KERNEL!="event*" KERNELS=="input*" DRIVERS=="usbhid" DRIVER=="psmouse" DRIVER==""
  ACTION=="add|change" ACTION!="remove" ACTION=="change" DEVPATH=="*/virtual/*" ENV{DEVNAME}=="/dev/input/*"
  ATTRS{name}=="*Mouse" ATTRS{name}=="*桌面" ATTRS{name}!="*Mouse" ATTR{name}=="?*" ATTRS{name}=="*mouse" ATTRS{missing}!="x"
  ATTRS{idVendor}=="0627" ATTR{idVendor}=="0627" ATTRS{id/vendor}=="0627" ATTRS{idVendor}=="1d6b" ATTRS{id/bustype}=="0011"
  ENV{ID_INPUT_MOUSE}=="1" ENV{ID_INPUT_TOUCHPAD}!="1" ENV{ID_INPUT}=="" ENV{ID_BUS}=="usb" ENV{ID_BUS}=="i8042"
  ENV{ID_VENDOR_ID}=="0627" ENV{ID_PATH}=="*usb*" ENV{ID_FOR_SEAT}=="input-*" ENV{ID_FOR_SEAT}=="usb-*" ENV{NAME}=="?*"
  ENV{ID_SEAT}=="" ENV{ID_SEAT}=="seat*" ENV{WL_SEAT}=="" ENV{WL_SEAT}!="" ENV{MINE}=="1"`.split(/\s+/);
const PROPERTIES = ['ID_SEAT', 'ID_SEAT', 'WL_SEAT', 'WL_OUTPUT', 'LIBINPUT_DEVICE_GROUP'];
const MUTATIONS = [
  (text) => text.replace(', ', ',\u00a0'),
  (text) => text.replace(', ', ' '),
  (text) => text.replace(', ', ', \\\n  '),
  (text) => text.replace(', ', ', \\ \n  '),
  (text) => text.replace('==', '='),
  (text) => text.replace('==', ' == '),
  (text) => text.replace(/="seat/, ':="seat'),
  (text) => `${text} # mine`,
  (text) => `${text},\r`,
];

/**
 * Generates a rules file. Each rule sets a unique value, so a device's properties show which rules matched
 * it.
 */
function generateRules(number, pick) {
  const name = pick(['10', '55', '65', '72', '74', '85', '99']) + '-generated';
  // Tags persist across events, so a trigger behaves like a real hot-plug only in files after the one that
  // sets the tag.
  const pool = name > '72' ? [...CONDITIONS, 'TAG=="seat"', 'TAG=="seat"'] : CONDITIONS;
  const conditions = () => Array.from({ length: pick([1, 1, 2, 2, 3]) }, () => pick(pool)).join(', ');
  const lines = Array.from({ length: 6 }, (_, index) => {
    const text = `${conditions()}, ENV{${pick(PROPERTIES)}}="seat${number}x${index}"`;
    return pick([0, 0, 0, 1]) ? pick(MUTATIONS)(text) : text;
  });
  lines.splice(pick([0, 2]), 0, `${conditions()}, ENV{MINE}="1"`);
  lines.splice(3, 0, `${conditions()}, GOTO="on"`);
  lines.splice(6, 0, 'LABEL="on"');
  return { name, text: lines.join('\n') };
}

test('seats check agrees with udev on generated rules', vmOnly, async (t) => {
  await qemu('device_add', { driver: 'qemu-xhci', id: 'xhci' });
  await qemu('device_add', { driver: 'usb-mouse', id: 'usb-mouse', bus: 'xhci.0' });
  execFileSync('modprobe', ['-a', 'xhci-pci', 'usbhid']);
  await until(() => describeDevices().some(({ name }) => name.includes('USB Mouse')));
  plug(t, clickpad, '桌面');
  const nodes = describeDevices()
    .filter(({ name }) => /USB Mouse|桌面|Explorer Mouse/.test(name))
    .map(({ node }) => node);
  // Trigger the devices one at a time, parents first, as happens when they are plugged in.
  const ancestors = (path) =>
    path === '/sys/devices' ? [] : [...ancestors(path.replace(/\/[^/]*$/, '')), path];
  const paths = nodes
    .flatMap((node) => ancestors(describeDevices(node)[0].syspath))
    .filter((path) => existsSync(`${path}/subsystem`));
  const replug = () => udevadm('trigger', '--settle', '--action=add', ...paths.filter(existsSync));
  t.after(async () => {
    udevadm('control', '--reload');
    replug();
    await qemu('device_del', { id: 'usb-mouse' });
    await until(() => !describeDevices().some(({ name }) => name.includes('USB Mouse')));
  });

  let seed = Number(process.env.PROPERTY_SEED ?? 1);
  const pick = (items) => {
    seed = (seed * 48271) % (2 ** 31 - 1);
    return items[seed % items.length];
  };
  const counts = { reached: 0, missed: 0, open: 0 };
  const wrong = [];
  for (let number = 0; number < Number(process.env.PROPERTY_RUNS ?? 12); number++) {
    const { name, text } = generateRules(number, pick);
    const remove = writeRules(name, text);
    replug();
    const devices = nodes.map((node) => describeDevices(node)[0]);
    const { rules } = checkSeatRules(`/run/udev/rules.d/${name}.rules`, devices);
    remove();
    for (const [value] of text.matchAll(/seat\d+x\d/g)) {
      const report = rules.find(({ sets }) => sets.some((setting) => setting.endsWith(value)));
      for (const { sysname, name: deviceName, udev } of devices) {
        const isIn = (list) => list?.some((device) => device.sysname === sysname) ?? false;
        const reached = Object.values(udev).includes(value);
        if (isIn(report?.mayReach) || (isIn(report?.noEffectOn) && report.cannotJudge.length > 0)) {
          counts.open++;
        } else if ((isIn(report?.reaches) || isIn(report?.noEffectOn)) === reached) {
          counts[reached ? 'reached' : 'missed']++;
        } else wrong.push(`${value} on ${deviceName}: udev says ${reached}, in ${name}:\n${text}`);
      }
    }
  }
  t.diagnostic(JSON.stringify(counts));
  assert.equal(wrong.join('\n\n'), '');
  assert.ok(
    nodes.length === 3 && counts.reached > 15 && counts.open < counts.reached / 4,
    JSON.stringify(counts),
  );
});
