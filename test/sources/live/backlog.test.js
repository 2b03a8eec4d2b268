import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Backlog, STREAM_WORD } from '../../../src/sources/live/backlog.js';
import { clickpad, keyboard, mouse } from '../../support/devices.js';
import { frameAt } from '../../support/pipe.js';
import { Recorder } from '../../support/recorder.js';
import { Rig } from '../../support/rig.js';

/** Hands out frames, each given as its stream and time, and returns them in the order of their arrival. */
function handOut(frames, change = () => {}) {
  const backlog = new Backlog();
  const arrived = [];
  for (const id of [1, 2]) {
    const feed = (words, start, end) => {
      for (let at = start; at < end; at += 12) arrived.push([id, words[at + 2]]);
      change(backlog);
    };
    backlog.set(id, { receiver: { feed }, ended: () => arrived.push([id, 'ended']) });
  }
  const words = Int32Array.from(
    frames.flatMap(([id, time]) =>
      [...frameAt(time, 2, 0, 1)].map((word, at) => (at % 6 === STREAM_WORD ? id : word)),
    ),
  );
  backlog.handOut(words, words.length);
  return arrived.map((pair) => pair.join(' '));
}

test('frames are merged by their times', () => {
  expect(
    handOut([
      [1, 10],
      [1, 30],
      [2, 20],
      [2, 40],
    ]),
  ).toEqual(['1 10', '2 20', '1 30', '2 40']);
  expect(
    handOut([
      [1, 10],
      [2, 10],
      [1, 30],
    ]),
  ).toEqual(['1 10', '2 10', '1 30']);
});

test("a device's own frames keep their order, and its end comes last", () => {
  expect(
    handOut([
      [1, 30],
      [1, 10],
      [-1, 5],
      [2, 20],
    ]),
  ).toEqual(['2 20', '1 30', '1 10', '1 ended']);
});

test('what a stream has left is skipped once it is taken out', () => {
  const takeOut = (backlog) => backlog.set(1, undefined);
  expect(
    handOut(
      [
        [1, 10],
        [1, 30],
        [2, 40],
        [2, 35],
      ],
      takeOut,
    ),
  ).toEqual(['1 10', '2 40', '2 35']);
});

test('a backlog that is handed out late, device by device, gives the same events', () => {
  const specs = [keyboard, clickpad, mouse];
  const acts = [
    ([keys]) => keys.click('KEY_A'),
    ([, fingers]) => fingers.tap([50, 25]),
    ([, fingers]) => fingers.down([30, 20]).move(9, 0, 50).up(),
    ([, , hand]) => hand.turn({ BTN_LEFT: 1 }).turn({ BTN_LEFT: 0 }),
    ([keys]) => keys.rest(150),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...acts), { minLength: 3, maxLength: 20 }), (script) => {
      const [prompt, late] = [new Rig(), new Rig()];
      const promptHands = specs.map((spec) => prompt.add(spec, spec === clickpad ? { tap: true } : {}));
      const backlog = new Backlog();
      const recorder = new Recorder();
      const lateHands = specs.map((spec, index) => {
        late.add(spec, spec === clickpad ? { tap: true } : {});
        const { node } = [...late.input.manager.devices.values()][index];
        backlog.set(index + 1, { receiver: node.hardware.readers.get(node) });
        return recorder.add(spec);
      });
      for (const hands of [promptHands, lateHands]) {
        for (const act of script) act([hands[0].rest(1), ...hands.slice(1)]);
      }
      const words = Int32Array.from(
        recorder.devices.flatMap(({ events }, index) =>
          [...events.words].map((word, at) => (at % 6 === STREAM_WORD ? index + 1 : word)),
        ),
      );
      if (words.length > 0) late.input.manager.dispatch(() => backlog.handOut(words, words.length));
      for (const rig of [prompt, late]) rig.input.clock.advanceTo(recorder.time + 6e6);
      expect(JSON.stringify(late.take())).toBe(JSON.stringify(prompt.take()));
    }),
    { seed: 3, numRuns: 30 },
  );
});
