import { describe, expect, test } from 'vitest';
import { debounce } from '../../src/filters/debounce.js';
import { clickpad, mouse } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';

/** The left button changes at each of the times, beginning with a press. */
function chatter(times, options) {
  const bench = new FilterBench(debounce, mouse, options);
  times.forEach((ms, index) => bench.at(ms, `BTN_LEFT=${1 - (index % 2)}`));
  return bench;
}
const changes = (...times) => times.map((ms, index) => `${ms}: BTN_LEFT=${1 - (index % 2)}`);
/** A dropout that shows the switch to be worn, and the press after it. */
const WEAR = [0, 100, 105, 300, 400];

describe("at libinput's time", () => {
  test.each([
    ['a clean click passes', [0, 100], [0, 100]],
    ['a very short click keeps its times', [0, 10], [0, 10]],
    ['a bounce on the way down is hidden', [0, 5, 10, 200], [0, 200]],
    ['so is one that lasts just under 25 ms', [0, 24, 48, 200], [0, 200]],
    ['25 ms make it a second click', [0, 24, 49, 200], [0, 24, 49, 200]],
    ['a bounce on the way up is hidden', [0, 100, 105, 110], [0, 100]],
    ['so are two', [0, 100, 103, 106, 109, 112], [0, 100]],
    ['so is a late one', [0, 100, 115, 130], [0, 100]],
    ['and another right after it', [0, 100, 115, 130, 150, 160], [0, 100]],
    ['a press that stays counts, with its own time', [0, 100, 115, 300], [0, 100, 115, 300]],
    ['the first dropout passes', [0, 100, 105, 300], [0, 100, 105, 300]],
    ['later dropouts under 12 ms are hidden', [...WEAR, 500, 511, 700], [...WEAR, 700]],
    ['one of 12 ms is a release', [...WEAR, 500, 512, 700], [...WEAR, 500, 512, 700]],
    ['a worn switch still bounces unseen', [...WEAR, 500, 515, 520], [...WEAR, 500]],
    ['a gap of 12 ms does not show wear', [0, 100, 112, 300, 305, 500], [0, 100, 112, 300, 305, 500]],
  ])('%s', (_, times, wanted) => {
    expect(chatter(times).take(2000)).toEqual(changes(...wanted));
  });

  test.each([
    ['a release right after the press', [0, 10], 35],
    ['a press right after the release', [0, 100, 105], 117],
    ['a press a little after the release', [0, 100, 115], 140],
    ['the release of a worn switch', [...WEAR, 500], 512],
  ])('%s is held back for just as long as it may be a bounce', (_, times, due) => {
    const bench = chatter(times);
    expect(bench.take(due - 0.001)).toEqual(changes(...times).slice(0, -1));
    expect(bench.take(due)).toEqual(changes(...times).slice(-1));
  });

  test.each([
    [[0], []],
    [[0, 10], ['10: BTN_LEFT=0']],
    [[0, 100], []],
    [[0, 100, 105], ['105: BTN_LEFT=1']],
    [[0, 100, 115], ['115: BTN_LEFT=1']],
    [[0, 100, 115, 120], []],
    [[...WEAR, 500], ['500: BTN_LEFT=0']],
  ])('after changes at %j, another button lets out what was held back, and goes after it', (times, late) => {
    const bench = chatter(times);
    bench.take();
    const now = times.at(-1) + 1;
    expect(bench.at(now, 'BTN_RIGHT=1').take(2000)).toEqual([...late, `${now}: BTN_RIGHT=1`]);
  });

  test('the log follows the machine, and names a worn switch once', () => {
    const { messages } = chatter([...WEAR, 500, 505, 600, 620, 625, 700, 705, 710, 900, 920, 1000]);
    expect(messages.slice(0, 6)).toEqual([
      'debounce: up → press → fresh press',
      'debounce: fresh press → long → down',
      'debounce: down → release → just released',
      'debounce: just released → press → suspect press',
      'debounce: suspect press → short → down',
      'a button let go in the middle of a press; its switch is worn, so releases are now delayed a little',
    ]);
    expect(messages.filter((message) => message.includes('worn'))).toHaveLength(1);
  });
});

describe('with another time', () => {
  test.each([
    ['0 lets everything through', 0, [0, 1, 2, 3], [0, 1, 2, 3]],
    ['100 hides a bounce of 99 ms', 100, [0, 99, 198, 900], [0, 900]],
    ['100 hides the very first dropout of a drag, for all of its time', 100, [0, 500, 599, 900], [0, 900]],
    ['100 lets a gap of 100 ms through', 100, [0, 500, 600, 900], [0, 500, 600, 900]],
    ['26 doubts releases from the start', 26, [0, 500, 525, 900], [0, 900]],
    ['20 waits for wear, and then covers 20 ms', 20, [...WEAR, 500, 519, 700], [...WEAR, 700]],
  ])('%s', (_, debounceTime, times, wanted) => {
    expect(chatter(times, { debounceTime }).take(2000)).toEqual(changes(...wanted));
  });

  test('setting 0 lets out a release that was held back', () => {
    const bench = chatter([0, 10]);
    bench.context.settings.debounceTime = 0;
    expect(bench.at(11, 'BTN_LEFT=1').take()).toEqual(changes(0, 10, 11));
  });

  test('at 0 it wants no frame', () => {
    expect(new FilterBench(debounce, mouse, { debounceTime: 0 }).filter.codes).toEqual([]);
  });
});

test('motion travels with its button, and is not held back with it', () => {
  const bench = new FilterBench(debounce, mouse).at(0, 'BTN_LEFT=1 REL_X=1').at(5, 'BTN_LEFT=0 REL_X=2');
  expect(bench.take(100)).toEqual(['0: REL_X=1 BTN_LEFT=1', '5: REL_X=2', '5: BTN_LEFT=0']);
});

test('two buttons in one frame are no bounce', () => {
  const bench = new FilterBench(debounce, mouse)
    .at(0, 'BTN_LEFT=1 BTN_RIGHT=1')
    .at(1, 'BTN_LEFT=0 BTN_RIGHT=0');
  expect(bench.take()).toEqual(['0: BTN_LEFT=1', '0: BTN_RIGHT=1', '1: BTN_LEFT=0', '1: BTN_RIGHT=0']);
});

test("a mouse's keys and joystick-like buttons are not debounced", () => {
  const spec = { ...mouse, codes: [...mouse.codes, 'KEY_A', 'BTN_GEAR_UP', 'BTN_TRIGGER_HAPPY2'] };
  const { codes } = new FilterBench(debounce, spec).filter;
  expect(codes).toEqual(['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE', 'BTN_SIDE', 'BTN_EXTRA', 'BTN_GEAR_UP']);
  expect(new FilterBench(debounce, spec).at(0, 'BTN_LEFT=1 KEY_A=1').take()).toEqual([
    '0: KEY_A=1 BTN_LEFT=1',
  ]);
  expect(new FilterBench(debounce, clickpad).filter).toBeUndefined();
});

test('a reset forgets what was held back', () => {
  const bench = chatter([0, 100, 105]);
  bench.filter.reset();
  expect(bench.take(200)).toEqual(changes(0, 100));
  expect(bench.at(200, 'BTN_LEFT=1').take()).toEqual(changes(200));
});
