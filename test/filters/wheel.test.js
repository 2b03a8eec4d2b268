import { describe, expect, test } from 'vitest';
import { wheelDebounce } from '../../src/filters/wheel-debounce.js';
import { wheelAccumulation, wheelEmulation } from '../../src/filters/wheel.js';
import { clickpad, fineMouse, mouse, withQuirks } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';
import { Rig } from '../support/rig.js';

test('a wheel that only clicks gets high-resolution events', () => {
  const bench = new FilterBench(wheelEmulation, mouse)
    .at(0, 'REL_WHEEL=-2 REL_X=1 KEY_7=1')
    .at(1, 'REL_HWHEEL=1');
  expect(bench.take()).toEqual([
    '0: REL_WHEEL=-2 REL_X=1 KEY_7=1 REL_WHEEL_HI_RES=-240',
    '1: REL_HWHEEL=1 REL_HWHEEL_HI_RES=120',
  ]);
  for (const spec of [fineMouse, clickpad]) {
    expect(new FilterBench(wheelEmulation, spec).filter).toBeUndefined();
  }
});

describe.each(['REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'])('a fine wheel (%s)', (axis) => {
  /** The steps come 10 ms apart, but for a `[ms, step]`. Gives the values that come out. */
  function turn(steps, spec = fineMouse) {
    const bench = new FilterBench(wheelAccumulation, spec);
    let time = 0;
    for (const step of steps) {
      const [pause, value] = Array.isArray(step) ? step : [10, step];
      time += pause;
      bench.at(time, `${axis}=${value}`);
    }
    return bench.take().map((frame) => Number(frame.split(`${axis}=`)[1]));
  }

  test.each([
    ['holds back its first small step', [15, 15, 15], [30, 15]],
    ['does so below 30', [29, 29], [58]],
    ['and not at 30', [30, 30], [30, 30]],
    ['holds back again when it turns round', [15, 15, -15, -15], [30, -30]],
    ['flows on after a pause under half a second', [15, 15, [499, 15], [499, 15]], [30, 15, 15]],
    ['holds back again after half a second', [15, 15, [500, 15], 15], [30, 30]],
    ['counts that pause from the last step', [15, 15, 15, [500, 15], 15], [30, 15, 30]],
    ['does not forget a step in the pause after a turn', [15, 15, -15, [600, -15]], [30, -30]],
    ['goes by the smallest step that it has seen', [60, -10, -10], [60, -20]],
  ])('%s', (_, steps, wanted) => {
    expect(turn(steps)).toEqual(wanted);
  });

  test('that moves under a middle click needs more than 47, whatever its steps', () => {
    const spec = withQuirks(fineMouse, 'ModelScrollOnMiddleClick=1');
    expect(turn([40, 7, 1, 1], spec)).toEqual([48, 1]);
  });
});

test('a wheel that claims high resolution and never sends it still scrolls', () => {
  const bench = new FilterBench(wheelAccumulation, fineMouse)
    .at(0, 'REL_WHEEL=1 REL_X=3 KEY_7=1')
    .at(9, 'REL_HWHEEL=-1');
  expect(bench.take()).toEqual([
    '0: REL_X=3 KEY_7=1 REL_WHEEL_HI_RES=120 REL_WHEEL=1',
    '9: REL_HWHEEL_HI_RES=-120 REL_HWHEEL=-1',
  ]);
});

test('a click is held back with its fine steps, and motion is not', () => {
  const bench = new FilterBench(wheelAccumulation, fineMouse);
  bench.at(0, 'REL_WHEEL_HI_RES=15 REL_WHEEL=1 REL_X=1').at(9, 'REL_WHEEL_HI_RES=15');
  expect(bench.take()).toEqual(['0: REL_X=1', '9: REL_WHEEL_HI_RES=30 REL_WHEEL=1']);
});

test("a program's wheel is not held back", () => {
  for (const spec of [withQuirks(fineMouse, 'AttrIsVirtual=1'), clickpad]) {
    expect(new FilterBench(wheelAccumulation, spec).filter).toBeUndefined();
  }
});

describe('wheelDebounceTime', () => {
  const debounced = () => new FilterBench(wheelDebounce, fineMouse, { wheelDebounceTime: 100 });

  test('drops a backward click that comes too soon, and says so', () => {
    const bench = debounced().at(0, 'REL_WHEEL=1').at(99, 'REL_WHEEL=-1 REL_X=2').at(120, 'REL_WHEEL=2');
    expect(bench.take()).toEqual(['0: REL_WHEEL=1', '99: REL_X=2', '120: REL_WHEEL=2']);
    expect(bench.messages).toEqual([
      "a wheel's step is dropped: it went back after 99 ms (wheelDebounceTime)",
    ]);
  });

  test('lets a real change of direction through once the time is over', () => {
    const bench = debounced()
      .at(50, 'REL_WHEEL=1')
      .at(100, 'REL_WHEEL=-1')
      .at(150, 'REL_WHEEL=-1')
      .at(160, 'REL_WHEEL=1');
    expect(bench.take()).toEqual(['50: REL_WHEEL=1', '100: ', '150: REL_WHEEL=-1', '160: ']);
  });

  test('drops the fine steps with the click, and keeps the two wheels apart', () => {
    const bench = debounced().at(0, 'REL_WHEEL_HI_RES=60').at(5, 'REL_HWHEEL=-1');
    bench.at(10, 'REL_WHEEL_HI_RES=-60 REL_WHEEL=-1 REL_HWHEEL_HI_RES=-9').at(15, 'REL_HWHEEL_HI_RES=9');
    expect(bench.take().slice(2)).toEqual(['10: REL_HWHEEL_HI_RES=-9', '15: ']);
  });

  test('wants no frame while it is off', () => {
    expect(new FilterBench(wheelDebounce, mouse).filter.codes).toEqual([]);
  });

  test('goes by the hand, whatever the scroll factors do', () => {
    const rig = new Rig();
    const hand = rig.add(mouse, { wheelDebounceTime: 50, naturalScroll: true, wheelScrollFactor: 2 });
    hand
      .turn({ REL_WHEEL: -1 })
      .turn({ REL_WHEEL: 1 })
      .turn({ REL_WHEEL: -1 })
      .rest(50)
      .turn({ REL_WHEEL: 1 });
    expect(rig.take().map((event) => event.verticalV120)).toEqual([-240, -240, 240]);
  });
});
