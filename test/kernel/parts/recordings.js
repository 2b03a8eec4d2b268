import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { loadRecording } from '../../../dist/internals.js';
import { clickpad, keyboard, mouse, switches } from '../../support/devices.js';
import { evseat, plug, PREFIX, scratch, start, until } from '../machine.js';

const WORDS_PER_EVENT = 6;

/** Returns a recording's description and events, without their times. */
function contentOf(file) {
  const { devices, problems } = loadRecording(file);
  const [{ info, events }] = devices;
  const { name, id, axes, properties, codes } = info;
  const rows = events.filter((_, index) => index % WORDS_PER_EVENT >= 4);
  // evtest does not list the codes of EV_SYN and EV_REP.
  return { problems, name, id, axes, properties, codes: { ...codes, 0: [], 20: [] }, rows };
}

for (const [spec, act] of [
  [clickpad, (device) => device.down([20, 20]).move(5, -3, 30).up()],
  [mouse, (device) => device.move(-4, 0, 2).click('BTN_LEFT')],
  [switches, (device) => device.sendAll([{ SW_LID: 1 }, { SW_LID: 0 }])],
  [
    { ...keyboard, codes: [...keyboard.codes, 'MSC_SCAN'] },
    (device) => device.sendAll([1, 0].map((value) => ({ MSC_SCAN: 0x7003a, KEY_F1: value }))),
  ],
]) {
  test(`evtest's output for the ${spec.name} has the same content as the output of record`, async (t) => {
    const device = plug(t, spec);
    const [recorded, printed] = ['recorded.yml', 'printed.txt'].map((name) => `${scratch(t)}/${name}`);
    const recorder = evseat(t, 'record', '--show-keycodes', '-o', recorded, device.node);
    const evtest = start(t, 'evtest', [device.node]);
    await Promise.all([recorder.says(/recording/), evtest.says(/Testing/)]);
    act(device);
    recorder.child.kill('SIGINT');
    await recorder.exit;
    const frames = (text) => text.split('SYN_REPORT').length;
    await until(() => frames(evtest.output) === frames(readFileSync(recorded, 'utf8')));
    writeFileSync(printed, evtest.output);
    assert.deepEqual(contentOf(printed), contentOf(recorded));
  });
}

test('record preserves control characters in a name by escaping them', async (t) => {
  const name = 'a\x1b[2J\n\t"\\\u200b鼠';
  const file = `${scratch(t)}/odd.yml`;
  const recorder = evseat(t, 'record', '-o', file, plug(t, mouse, name).node);
  await recorder.says(/recording/);
  recorder.child.kill('SIGINT');
  await recorder.exit;
  assert.doesNotMatch(readFileSync(file, 'utf8'), /(?!\n)\p{C}/u);
  assert.equal(contentOf(file).name, PREFIX + name);
});

test('a quirk is tried on a recording, written as a section, and then applied to the live device', async (t) => {
  const device = plug(t, mouse);
  const [recorded, quirks] = ['bug.yml', 'mine.quirks'].map((name) => `${scratch(t)}/${name}`);
  const output = async (...args) => {
    const command = evseat(t, ...args);
    await command.exit;
    return command.output;
  };
  const recorder = evseat(t, 'record', '--quirk', 'AttrEventCode=-BTN_MIDDLE', '-o', recorded, device.node);
  await recorder.says(/recording/);
  device.click('BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE');
  await until(() => readFileSync(recorded, 'utf8').match(/# BTN_MIDDLE/g)?.length === 2);
  recorder.child.kill('SIGINT');
  await recorder.exit;

  writeFileSync(quirks, await output('quirks', 'new', recorded, '--quirk', 'AttrEventCode=-BTN_RIGHT'));
  assert.match(
    await output('replay', recorded, '--compare', '--quirks-file', quirks),
    /clicks +2 +1 +changed/,
  );

  const live = evseat(t, 'debug-events', '--quirks-file', quirks, device.node);
  await live.says(/DEVICE_ADDED/);
  device.click('BTN_RIGHT', 'BTN_MIDDLE');
  await live.says(/BTN_MIDDLE.*released/);
  assert.doesNotMatch(live.output, /BTN_RIGHT/);
});
