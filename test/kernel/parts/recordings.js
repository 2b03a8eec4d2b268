import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { loadRecording } from '../../../dist/internals.js';
import { clickpad, keyboard, mouse, switches } from '../../support/devices.js';
import { evseat, plug, PREFIX, scratch, start, until } from '../machine.js';

const WORDS_PER_EVENT = 6;

/** A recording's description and events, without their times. */
function contentOf(file) {
  const { devices, problems } = loadRecording(file);
  const [{ info, events }] = devices;
  const { name, id, axes, properties, codes } = info;
  const rows = events.filter((_, index) => index % WORDS_PER_EVENT >= 4);
  // evtest does not list the codes of EV_SYN and EV_REP.
  return { problems, name, id, axes, properties, codes: { ...codes, 0: [], 20: [] }, rows };
}

for (const [spec, act] of [
  [clickpad, (hand) => hand.down([20, 20]).move(5, -3, 30).up()],
  [mouse, (hand) => hand.move(-4, 0, 2).click('BTN_LEFT')],
  [switches, (hand) => hand.sendAll([{ SW_LID: 1 }, { SW_LID: 0 }])],
  [
    { ...keyboard, codes: [...keyboard.codes, 'MSC_SCAN'] },
    (hand) => hand.sendAll([1, 0].map((value) => ({ MSC_SCAN: 0x7003a, KEY_F1: value }))),
  ],
]) {
  test(`evtest's output for the ${spec.name} holds what record writes`, async (t) => {
    const hand = plug(t, spec);
    const [recorded, printed] = ['recorded.yml', 'printed.txt'].map((name) => `${scratch(t)}/${name}`);
    const recorder = evseat(t, 'record', '--show-keycodes', '-o', recorded, hand.node);
    const evtest = start(t, 'evtest', [hand.node]);
    await Promise.all([recorder.says(/recording/), evtest.says(/Testing/)]);
    act(hand);
    recorder.child.kill('SIGINT');
    await recorder.exit;
    const frames = (text) => text.split('SYN_REPORT').length;
    await until(() => frames(evtest.output) === frames(readFileSync(recorded, 'utf8')));
    writeFileSync(printed, evtest.output);
    assert.deepEqual(contentOf(printed), contentOf(recorded));
  });
}

test('record keeps a name with control characters, and writes none', async (t) => {
  const name = 'a\x1b[2J\n\t"\\\u200b鼠';
  const file = `${scratch(t)}/odd.yml`;
  const recorder = evseat(t, 'record', '-o', file, plug(t, mouse, name).node);
  await recorder.says(/recording/);
  recorder.child.kill('SIGINT');
  await recorder.exit;
  assert.doesNotMatch(readFileSync(file, 'utf8'), /(?!\n)\p{C}/u);
  assert.equal(contentOf(file).name, PREFIX + name);
});
