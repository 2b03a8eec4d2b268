// What the commands for quirks, seats and the doctor print, and their exit status.
import { expect, test, vi } from 'vitest';
import * as doctor from '../../src/cli/commands/doctor.js';
import * as quirks from '../../src/cli/commands/quirks.js';
import * as seats from '../../src/cli/commands/seats.js';
import { install, section } from '../quirks/helpers.js';
import { twoSlotPad } from '../support/devices.js';
import { Recorder, recordingOf } from '../support/recorder.js';
import { file } from '../support/rig.js';
import { deskMouse } from '../support/samples.js';

async function run(command, ...args) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    const status = await command.run(args);
    return { status, text: write.mock.calls.map(([text]) => text).join('') };
  } finally {
    write.mockRestore();
  }
}

const mouseFile = () => file('mouse.yml', recordingOf(deskMouse));

test('validate shows each line with its correction, and says which libinput it checked for', async () => {
  install('1.22.1');
  const path = file('a.quirks', '[A]\nMatchVendor=0x1a2b\u00a0\nAttrEventCode=-BTN_SIDE;+BTN_TASK\n');
  const { status, text } = await run(quirks, 'validate', path);
  expect([status, text.replaceAll(path, 'a').split('\n').slice(2)]).toEqual([
    1,
    [
      '    is  | MatchVendor=0x1a2b<U+00A0>',
      '    fix | MatchVendor=0x1A2B',
      'a:3:1: error: libinput 1.22.1 does not know AttrEventCode, which was added in 1.23',
      '    is  | AttrEventCode=-BTN_SIDE;+BTN_TASK',
      '    fix | AttrEventCodeDisable=BTN_SIDE',
      '    fix | AttrEventCodeEnable=BTN_TASK',
      'Checked for libinput 1.22.1, which is installed.',
      'libinput would reject this, and drop every quirk on the system.',
      '--fix corrects the problems that have an unambiguous fix.',
      '',
    ],
  ]);
  expect((await run(quirks, 'validate', '--fix', '--for', '1.31', path)).status).toBe(0);
  expect((await run(quirks, 'validate', path)).status).toBe(1);
});

test('validate does not claim that an hwdb file makes libinput drop its quirks', async () => {
  const { status, text } = await run(
    quirks,
    'validate',
    file('a.hwdb', 'libinput:name:*Pad*:dmi:*\n LIBINPUT_MODEL_CHROMEBOOK=1\n'),
  );
  expect([status, /drop/.test(text)]).toEqual([0, false]);
  expect(text).toContain('fix | MatchName=*Pad*\n    fix | ModelChromebook=1\n');
});

test('new says which libinput it wrote for, and explain why a key has no effect', async () => {
  const { text } = await run(quirks, 'new', '--for', '1.22', mouseFile(), 'AttrEventCode=-BTN_SIDE');
  expect(text).toMatch(/\nAttrEventCodeDisable=BTN_SIDE\n# Written for libinput 1.22.\n$/);
  const explained = await run(
    quirks,
    'explain',
    '--quirks-file',
    file('a.quirks', section('AttrTabletSmoothing=1')),
    mouseFile(),
  );
  expect(explained.text).toMatch(/ no effect .*a\.quirks:3 \[All\]: .*only tablets do\n/);
});

test('seats check reports a value that is not inherited, and exits 1 for an invalid value', async () => {
  const rules = file('72-a.rules', 'KERNEL=="input*", ENV{MOUSE_DPI}="fast"\n');
  const { status, text } = await run(seats, 'check', rules, mouseFile());
  expect(status).toBe(1);
  expect(text).toMatch(/error: .*would be ignored.*matches event0 "Desk Mouse", but\n.*does not inherit it/s);
});

test('doctor prints what to paste and exits 1, but not once the option is set', async () => {
  const recorder = new Recorder();
  recorder
    .add(twoSlotPad)
    .down([30, 30, { pressure: 20 }])
    .move(20, 0)
    .up();
  const path = file('pad.yml', recorder.text);
  const { status, text } = await run(doctor, '--quirks-dir', 'quirks', path);
  expect(status).toBe(1);
  expect(text).toMatch(
    /^problem .*too light.*\nAttrPressureRange=12:9\n.*--set touchSensitivity=1.5.*1 problem found.\n$/s,
  );
  expect(await run(doctor, '--quirks-dir', 'quirks', '--set', 'touchSensitivity=1.5', path)).toEqual({
    status: 0,
    text: 'ok       event0 "Two-slot Pad": nothing wrong was seen\nNo problem found.\n',
  });
  await expect(run(doctor, '--size', 'big', path)).rejects.toThrow('--size takes WIDTHxHEIGHT');
});
