import { chmodSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { whyNoAccess } from '../../../src/tools/access.js';
import { checkQuirksFiles, checkRulesFiles } from '../../../src/tools/doctor/machine.js';
import { quirksDirWith, section } from '../../quirks/helpers.js';
import { folder } from '../../support/rig.js';
import { machine } from '../machine.js';

const lines = (findings) =>
  findings.map(({ severity, message, advice }) => `${severity}: ${message} ${advice ?? ''}`);

test('a quirks file that libinput would reject is a problem, and so is an outdated hwdb file', () => {
  const quirksDir = quirksDirWith(section('AttrEventCode=-BTN_0'));
  const root = folder({
    'etc/udev/hwdb.d/61-old.hwdb': 'libinput:name:*Pad*:dmi:*\n LIBINPUT_ATTR_SIZE_HINT=10x20\n',
    'etc/udev/hwdb.d/62-good.hwdb': 'mouse:usb:*\n MOUSE_DPI=800\n',
  });
  expect(lines(checkQuirksFiles({ quirksDir, libinput: '1.22' }, root))).toEqual([
    expect.stringMatching(/^problem: .*a\.quirks:3:1: .*libinput 1.22 drop every quirk/),
    expect.stringMatching(/^problem: .*61-old\.hwdb: libinput no longer reads/),
  ]);
  expect(lines(checkQuirksFiles({ quirksDir, libinput: '1.31' }, folder()))).toEqual([
    'ok: the quirks files are valid for libinput 1.31 ',
  ]);
});

test("the administrator's rules for input devices are checked against the devices", () => {
  const findingsWith = (files) => {
    const { root, mouse } = machine(files);
    return lines(checkRulesFiles([mouse], root));
  };
  const rule = 'ENV{ID_INPUT_MOUSE}=="1", ENV{ID_SEAT}="seat1"';
  expect(
    findingsWith({ 'etc/udev/rules.d/72-a.rules': rule, 'etc/udev/rules.d/70-net.rules': 'nonsense' }),
  ).toEqual([expect.stringMatching(/^ok: no mistake in 1 local rules file/)]);
  expect(findingsWith({ 'etc/udev/rules.d/72-a.rules': 'ENV{ID_INTEGRATION}="yes"' })).toEqual([
    expect.stringMatching(/^problem: .*it takes internal or external/),
  ]);
  expect(findingsWith({ 'etc/udev/rules.d/50-a.rules': rule, 'etc/udev/rules.d/72-b.rule': rule })).toEqual([
    expect.stringMatching(/^problem: .*50-a\.rules:1: the rule does nothing/),
    expect.stringMatching(/^problem: .*72-b\.rule: udev reads only files whose names end in \.rules/),
  ]);
});

test('a node that cannot be read gets the remedy that fits its group', () => {
  const { gid, uid } = statSync(folder());
  const denied = [{ reason: 'unreadable', node: '/dev/input/event0', explanation: 'permission denied' }];
  const remedy = (members, mode) => {
    const root = folder({
      'dev/input/event0': '',
      'etc/group': `input:x:${gid}:${members}\n`,
      'etc/passwd': `me:x:${uid}:${gid}::/:\n`,
    });
    chmodSync(`${root}/dev/input/event0`, mode);
    return whyNoAccess(denied, root).remedy;
  };
  expect(remedy('other', 0o660)).toMatch(/usermod -aG input/);
  expect(remedy('other,me', 0o660)).toMatch(/^log in again/);
  expect(remedy('other', 0o600)).toMatch(/^run this with sudo;/);
});

test('devices that the kernel has but /dev lacks point to a container', () => {
  expect(whyNoAccess([], folder({ 'sys/class/input/event0': '' })).remedy).toMatch(/container/);
  expect(whyNoAccess([{ reason: 'unusable' }], folder())).toBeNull();
});
