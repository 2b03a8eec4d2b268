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
/** A spurious release that enables spurious debouncing, and the press after it. */
const SPURIOUS = [0, 100, 105, 300, 400];

describe("with libinput's timeouts", () => {
  test.each([
    ['a clean click passes', [0, 100], [0, 100]],
    ['a very short click keeps its times', [0, 10], [0, 10]],
    ['a bounce after a press is dropped', [0, 5, 10, 200], [0, 200]],
    ['a bounce of just under 25 ms is dropped', [0, 24, 48, 200], [0, 200]],
    ['a gap of 25 ms makes a second click', [0, 24, 49, 200], [0, 24, 49, 200]],
    ['a bounce after a release is dropped', [0, 100, 105, 110], [0, 100]],
    ['two bounces after a release are dropped', [0, 100, 103, 106, 109, 112], [0, 100]],
    ['a late bounce after a release is dropped', [0, 100, 115, 130], [0, 100]],
    ['two late bounces after a release are dropped', [0, 100, 115, 130, 150, 160], [0, 100]],
    ['a press that lasts is sent with its original time', [0, 100, 115, 300], [0, 100, 115, 300]],
    ['the first spurious release is sent', [0, 100, 105, 300], [0, 100, 105, 300]],
    ['later spurious releases under 12 ms are dropped', [...SPURIOUS, 500, 511, 700], [...SPURIOUS, 700]],
    ['a release of 12 ms is not spurious', [...SPURIOUS, 500, 512, 700], [...SPURIOUS, 500, 512, 700]],
    [
      'bounces are still dropped with spurious debouncing on',
      [...SPURIOUS, 500, 515, 520],
      [...SPURIOUS, 500],
    ],
    [
      'a gap of 12 ms does not enable spurious debouncing',
      [0, 100, 112, 300, 305, 500],
      [0, 100, 112, 300, 305, 500],
    ],
  ])('%s', (_, times, wanted) => {
    expect(chatter(times).take(2000)).toEqual(changes(...wanted));
  });

  test.each([
    ['a release right after the press', [0, 10], 35],
    ['a press right after the release', [0, 100, 105], 117],
    ['a press a little after the release', [0, 100, 115], 140],
    ['a release with spurious debouncing on', [...SPURIOUS, 500], 512],
  ])('%s is delayed for exactly as long as it may be a bounce', (_, times, due) => {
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
    [[...SPURIOUS, 500], ['500: BTN_LEFT=0']],
  ])('after changes at %j, another button flushes the delayed event and is sent after it', (times, late) => {
    const bench = chatter(times);
    bench.take();
    const now = times.at(-1) + 1;
    expect(bench.at(now, 'BTN_RIGHT=1').take(2000)).toEqual([...late, `${now}: BTN_RIGHT=1`]);
  });

  test('the log shows the state transitions, and mentions a worn switch once', () => {
    const { messages } = chatter([...SPURIOUS, 500, 505, 600, 620, 625, 700, 705, 710, 900, 920, 1000]);
    expect(messages.slice(0, 6)).toEqual([
      'debounce: up → press → just pressed',
      'debounce: just pressed → bounce timeout → down',
      'debounce: down → release → just released',
      'debounce: just released → press → detecting spurious',
      'debounce: detecting spurious → spurious timeout → down',
      'a button was briefly released while held, so its switch is worn; ' +
        'spurious debouncing now delays each release a little',
    ]);
    expect(messages.filter((message) => message.includes('worn'))).toHaveLength(1);
  });
});

describe('with another debounceTime', () => {
  test.each([
    ['0 lets everything through', 0, [0, 1, 2, 3], [0, 1, 2, 3]],
    ['100 drops a bounce of 99 ms', 100, [0, 99, 198, 900], [0, 900]],
    ['100 drops even the first spurious release, up to 99 ms', 100, [0, 500, 599, 900], [0, 900]],
    ['100 lets a gap of 100 ms through', 100, [0, 500, 600, 900], [0, 500, 600, 900]],
    ['26 enables spurious debouncing from the start', 26, [0, 500, 525, 900], [0, 900]],
    [
      '20 waits for a spurious release, then drops those under 20 ms',
      20,
      [...SPURIOUS, 500, 519, 700],
      [...SPURIOUS, 700],
    ],
  ])('%s', (_, debounceTime, times, wanted) => {
    expect(chatter(times, { debounceTime }).take(2000)).toEqual(changes(...wanted));
  });

  test('setting 0 flushes a delayed release', () => {
    const bench = chatter([0, 10]);
    bench.context.settings.debounceTime = 0;
    expect(bench.at(11, 'BTN_LEFT=1').take()).toEqual(changes(0, 10, 11));
  });

  test('at 0 the filter asks for no frames', () => {
    expect(new FilterBench(debounce, mouse, { debounceTime: 0 }).filter.codes).toEqual([]);
  });
});

test('motion is sent with its button, but is not delayed with it', () => {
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

test('a reset discards a delayed event', () => {
  const bench = chatter([0, 100, 105]);
  bench.filter.reset();
  expect(bench.take(200)).toEqual(changes(0, 100));
  expect(bench.at(200, 'BTN_LEFT=1').take()).toEqual(changes(200));
});
