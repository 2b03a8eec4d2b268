import assert from 'node:assert/strict';
import { test } from 'node:test';
import { diagnose, explainQuirks, describeDevices } from '../../../dist/tools/index.js';
import { absolutePointer, clickpad, keyboard, twoSlotPad } from '../../support/devices.js';
import {
  evseat,
  MATCH_TEST_DEVICES,
  vmOnly,
  NOBODY,
  plug,
  PREFIX,
  scratch,
  start,
  until,
  watch,
  writeRules,
} from '../machine.js';
import { writeFileSync } from 'node:fs';

test('doctor detects light touches on a live touchpad, and stops on Ctrl-C', async (t) => {
  const pad = plug(t, twoSlotPad);
  const doctor = evseat(t, 'doctor', pad.node, '--seconds', '300');
  await doctor.says(/Use the device now/);
  pad
    .down([30, 30, { pressure: 20 }])
    .move(20, 0, 100)
    .up();
  doctor.child.kill('SIGINT');
  assert.equal(await doctor.exit, 1);
  assert.match(doctor.output, /too light.*\nAttrPressureRange=12:9\n/s);
});

test('doctor reports a key that stays down from before it started, but not one that is released', async (t) => {
  const keys = plug(t, keyboard).press('KEY_F13', 'KEY_F14');
  const findings = await diagnose(keys.node, { seconds: 3.1, listening: () => keys.release('KEY_F14') });
  assert.deepEqual(
    findings.map(({ topic, remedies }) => [topic, remedies[0]?.settings]),
    [['stuck-key', ['AttrEventCode=-KEY_F13']]],
  );
});

test("doctor's udev rule makes a dial scroll that udev takes for a tablet", vmOnly, async (t) => {
  const spec = {
    name: 'Dial',
    codes: ['BTN_0', 'REL_WHEEL'],
    axes: { ABS_X: { max: 1 }, ABS_Y: { max: 1 } },
  };
  // libwacom's rules do this to every node of a tablet.
  t.after(writeRules('65-evseat-test', `${MATCH_TEST_DEVICES}, ENV{ID_INPUT}="1", ENV{ID_INPUT_TABLET}="1"`));
  const dial = plug(t, spec);
  const done = new AbortController();
  const listening = () => {
    for (let click = 0; click < 3; click++) dial.turn({ REL_WHEEL: -1 });
    done.abort();
  };
  const [{ topic, remedies }] = await diagnose(dial.node, { seconds: 300, signal: done.signal, listening });
  assert.deepEqual([topic, remedies.map(({ kind }) => kind)], ['left-out', ['udev']]);

  t.after(writeRules('81-evseat', remedies[0].text));
  const seen = watch(t);
  const mended = plug(t, spec);
  await seen.device(mended);
  mended.turn({ REL_WHEEL: -1 });
  await until(() => seen.sum('verticalV120') === 120);
});

test("with doctor's fuzz, the kernel removes the jitter of an absolute pointer", vmOnly, async (t) => {
  const shake = (pointer) => {
    for (let step = 0; step < 30; step++) {
      pointer.turn({ ABS_X: 500 + (step % 2) * 9, ABS_Y: 200 + (step % 3) });
    }
    pointer.click('BTN_LEFT');
  };
  const noisy = plug(t, absolutePointer, 'noisy');
  const done = new AbortController();
  const listening = () => {
    shake(noisy);
    done.abort();
  };
  const [{ topic, remedies }] = await diagnose(noisy.node, { seconds: 300, signal: done.signal, listening });
  assert.equal(topic, 'jitter');
  const atRest = parseInt(remedies[0].outcome);

  // This is what udev does with the properties of an hwdb entry.
  const properties = remedies[0].settings.map((setting) => setting.replace(/(.*)=(.*)/, 'ENV{$1}="$2"'));
  const rules = [properties.join(', '), 'IMPORT{builtin}="keyboard"'];
  t.after(
    writeRules(
      '61-evseat-test',
      rules.map((rule) => `KERNEL=="event*", ${MATCH_TEST_DEVICES}, ${rule}`).join('\n'),
    ),
  );
  const seen = watch(t);
  const mended = plug(t, absolutePointer, 'mended');
  await seen.device(mended);
  shake(mended);
  await until(() => seen.events.some(({ type }) => type === 'pointer-button'));
  // The first two positions come before the jitter can be recognised.
  const motions = seen.events.filter(({ type }) => type === 'pointer-motion-absolute').length;
  assert.ok(motions >= atRest && motions <= atRest + 2 && motions < 10, `${motions} for ${atRest}`);
});

test("quirks explain uses a live device's axis ranges", (t) => {
  const quirksDir = scratch(t);
  writeFileSync(`${quirksDir}/a.quirks`, '[A]\nMatchName=*\nAttrResolutionHint=10x10\n');
  const [step] = explainQuirks(describeDevices(plug(t, clickpad).node)[0], { quirksDir }).quirks[0].steps;
  assert.match(`${step.status}: ${step.reason}`, /^no effect: the kernel gives a resolution/);
});

test('doctor checks the machine, and list-devices says why it can read nothing', vmOnly, async (t) => {
  t.after(
    writeRules('50-evseat-test', `ATTRS{name}=="${PREFIX}*", ENV{ID_INPUT_TOUCHPAD}=="1", ENV{WL_SEAT}="x"`),
  );
  plug(t, clickpad);
  const asNobody = (command) => start(t, process.execPath, ['dist/cli/main.js', command], NOBODY);
  const [doctor, list] = ['doctor', 'list-devices'].map(asNobody);
  assert.deepEqual(await Promise.all([doctor.exit, list.exit]), [1, 1]);
  t.diagnostic(doctor.output + list.output);
  assert.match(doctor.output, /^problem .*50-evseat-test.rules:1: the rule does nothing/m);
  assert.match(doctor.output, /^problem .*cannot be read: permission denied\n.*usermod -aG input/m);
  assert.match(list.output, /Touchpad" is left out: .*permission denied.*usermod -aG input/s);
});
