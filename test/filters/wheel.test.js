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

describe.each(['REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'])('a high-resolution wheel (%s)', (axis) => {
  /** Sends steps 10 ms apart, unless one is given as `[ms, step]`. Returns the values that are emitted. */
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
    ['delays its first small step', [15, 15, 15], [30, 15]],
    ['accumulates steps below 30', [29, 29], [58]],
    ['does not accumulate steps of 30', [30, 30], [30, 30]],
    ['accumulates again after a change of direction', [15, 15, -15, -15], [30, -30]],
    ['keeps scrolling after a pause of under half a second', [15, 15, [499, 15], [499, 15]], [30, 15, 15]],
    ['accumulates again after half a second', [15, 15, [500, 15], 15], [30, 30]],
    ['counts that pause from the last step', [15, 15, 15, [500, 15], 15], [30, 15, 30]],
    ['keeps an accumulated step across a long pause', [15, 15, -15, [600, -15]], [30, -30]],
    ['uses the smallest step so far as its threshold', [60, -10, -10], [60, -20]],
  ])('%s', (_, steps, wanted) => {
    expect(turn(steps)).toEqual(wanted);
  });

  test('with ModelScrollOnMiddleClick needs more than 47, whatever its steps', () => {
    const spec = withQuirks(fineMouse, 'ModelScrollOnMiddleClick=1');
    expect(turn([40, 7, 1, 1], spec)).toEqual([48, 1]);
  });
});

test('a wheel that advertises high resolution but never sends it still scrolls', () => {
  const bench = new FilterBench(wheelAccumulation, fineMouse)
    .at(0, 'REL_WHEEL=1 REL_X=3 KEY_7=1')
    .at(9, 'REL_HWHEEL=-1');
  expect(bench.take()).toEqual([
    '0: REL_X=3 KEY_7=1 REL_WHEEL_HI_RES=120 REL_WHEEL=1',
    '9: REL_HWHEEL_HI_RES=-120 REL_HWHEEL=-1',
  ]);
});

test.each([
  ['only clicks', fineMouse, { REL_WHEEL: 1 }, 1],
  ['only horizontal clicks', fineMouse, { REL_HWHEEL: -1 }, 1],
  ['both kinds of event', fineMouse, { REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 }, 0],
  ['only clicks, as it advertises', mouse, { REL_WHEEL: 1 }, 0],
  [
    'only clicks, with the suggested quirk',
    withQuirks(fineMouse, 'AttrEventCode=-REL_WHEEL_HI_RES;-REL_HWHEEL_HI_RES'),
    { REL_WHEEL: 1 },
    0,
  ],
])('the warnings for a wheel that sends %s', (_, spec, frame, count) => {
  const rig = new Rig();
  const { hardware } = rig.add(spec);
  for (let click = 0; click < 3; click++) hardware.send(frame);
  const message = expect.stringContaining('only low-resolution events have been received');
  expect(rig.log).toEqual(
    Array(count).fill({ level: 'warning', fault: 'kernel', device: 'event0', message }),
  );
});

test('a click is delayed with its high-resolution steps, but motion is not', () => {
  const bench = new FilterBench(wheelAccumulation, fineMouse);
  bench.at(0, 'REL_WHEEL_HI_RES=15 REL_WHEEL=1 REL_X=1').at(9, 'REL_WHEEL_HI_RES=15');
  expect(bench.take()).toEqual(['0: REL_X=1', '9: REL_WHEEL_HI_RES=30 REL_WHEEL=1']);
});

test('a virtual device and a touchpad get no wheel accumulation', () => {
  for (const spec of [withQuirks(fineMouse, 'AttrIsVirtual=1'), clickpad]) {
    expect(new FilterBench(wheelAccumulation, spec).filter).toBeUndefined();
  }
});

describe('wheelDebounceTime', () => {
  const debounced = () => new FilterBench(wheelDebounce, fineMouse, { wheelDebounceTime: 100 });

  test('drops a backward click that comes too soon, and logs it', () => {
    const bench = debounced().at(0, 'REL_WHEEL=1').at(99, 'REL_WHEEL=-1 REL_X=2').at(120, 'REL_WHEEL=2');
    expect(bench.take()).toEqual(['0: REL_WHEEL=1', '99: REL_X=2', '120: REL_WHEEL=2']);
    expect(bench.messages).toEqual(['a wheel step is dropped: it reversed after 99 ms (wheelDebounceTime)']);
  });

  test('lets a real change of direction through once the time is over', () => {
    const bench = debounced()
      .at(50, 'REL_WHEEL=1')
      .at(100, 'REL_WHEEL=-1')
      .at(150, 'REL_WHEEL=-1')
      .at(160, 'REL_WHEEL=1');
    expect(bench.take()).toEqual(['50: REL_WHEEL=1', '100: ', '150: REL_WHEEL=-1', '160: ']);
  });

  test('drops the high-resolution steps with the click, and treats the two wheels separately', () => {
    const bench = debounced().at(0, 'REL_WHEEL_HI_RES=60').at(5, 'REL_HWHEEL=-1');
    bench.at(10, 'REL_WHEEL_HI_RES=-60 REL_WHEEL=-1 REL_HWHEEL_HI_RES=-9').at(15, 'REL_HWHEEL_HI_RES=9');
    expect(bench.take().slice(2)).toEqual(['10: REL_HWHEEL_HI_RES=-9', '15: ']);
  });

  test('asks for no frames while it is off', () => {
    expect(new FilterBench(wheelDebounce, mouse).filter.codes).toEqual([]);
  });

  test('uses the physical direction, whatever the scroll options do', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { wheelDebounceTime: 50, naturalScroll: true, wheelScrollFactor: 2 });
    user
      .turn({ REL_WHEEL: -1 })
      .turn({ REL_WHEEL: 1 })
      .turn({ REL_WHEEL: -1 })
      .rest(50)
      .turn({ REL_WHEEL: 1 });
    expect(rig.take().map((event) => event.verticalV120)).toEqual([-240, -240, 240]);
  });
});
