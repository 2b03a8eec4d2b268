import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameMerger, STREAM_WORD } from '../../../src/sources/live/frame-merger.js';
import { clickpad, keyboard, mouse } from '../../support/devices.js';
import { frameAt } from '../../support/pipe.js';
import { Recorder } from '../../support/recorder.js';
import { Rig } from '../../support/rig.js';

/** Merges frames, each given as [stream, time], and returns them in the order in which they were received. */
function mergeFrames(frames, change = () => {}) {
  const merger = new FrameMerger();
  const arrived = [];
  for (const id of [1, 2]) {
    const feed = (words, start, end) => {
      for (let at = start; at < end; at += 12) arrived.push([id, words[at + 2]]);
      change(merger);
    };
    merger.set(id, { receiver: { feed }, onEnd: () => arrived.push([id, 'ended']) });
  }
  const words = Int32Array.from(
    frames.flatMap(([id, time]) =>
      [...frameAt(time, 2, 0, 1)].map((word, at) => (at % 6 === STREAM_WORD ? id : word)),
    ),
  );
  merger.feedReceivers(words, words.length);
  return arrived.map((pair) => pair.join(' '));
}

test('frames are merged by their times', () => {
  expect(
    mergeFrames([
      [1, 10],
      [1, 30],
      [2, 20],
      [2, 40],
    ]),
  ).toEqual(['1 10', '2 20', '1 30', '2 40']);
  expect(
    mergeFrames([
      [1, 10],
      [2, 10],
      [1, 30],
    ]),
  ).toEqual(['1 10', '2 10', '1 30']);
});

test("a device's frames stay in order whatever their times, and its end marker comes last", () => {
  expect(
    mergeFrames([
      [1, 30],
      [1, 10],
      [-1, 5],
      [2, 20],
    ]),
  ).toEqual(['2 20', '1 30', '1 10', '1 ended']);
});

test('the remaining records of a stream are skipped once it is removed', () => {
  const removeStream = (merger) => merger.set(1, undefined);
  expect(
    mergeFrames(
      [
        [1, 10],
        [1, 30],
        [2, 40],
        [2, 35],
      ],
      removeStream,
    ),
  ).toEqual(['1 10', '2 40', '2 35']);
});

test('frames that are read late, one device after another, give the same events as frames read on time', () => {
  const specs = [keyboard, clickpad, mouse];
  const actions = [
    ([keys]) => keys.click('KEY_A'),
    ([, fingers]) => fingers.tap([50, 25]),
    ([, fingers]) => fingers.down([30, 20]).move(9, 0, 50).up(),
    ([, , pointer]) => pointer.turn({ BTN_LEFT: 1 }).turn({ BTN_LEFT: 0 }),
    ([keys]) => keys.rest(150),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...actions), { minLength: 3, maxLength: 20 }), (script) => {
      const [onTime, late] = [new Rig(), new Rig()];
      const onTimeDevices = specs.map((spec) => onTime.add(spec, spec === clickpad ? { tap: true } : {}));
      const merger = new FrameMerger();
      const recorder = new Recorder();
      const lateDevices = specs.map((spec, index) => {
        late.add(spec, spec === clickpad ? { tap: true } : {});
        const { node } = [...late.input.manager.devices.values()][index];
        merger.set(index + 1, { receiver: node.hardware.readers.get(node) });
        return recorder.add(spec);
      });
      for (const devices of [onTimeDevices, lateDevices]) {
        for (const action of script) action([devices[0].rest(1), ...devices.slice(1)]);
      }
      const words = Int32Array.from(
        recorder.devices.flatMap(({ events }, index) =>
          [...events.words].map((word, at) => (at % 6 === STREAM_WORD ? index + 1 : word)),
        ),
      );
      if (words.length > 0) late.input.manager.dispatch(() => merger.feedReceivers(words, words.length));
      for (const rig of [onTime, late]) rig.input.clock.advanceTo(recorder.time + 6e6);
      expect(JSON.stringify(late.take())).toBe(JSON.stringify(onTime.take()));
    }),
    { seed: 3, numRuns: 30 },
  );
});
