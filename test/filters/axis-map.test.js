import { expect, test } from 'vitest';
import { axisMap } from '../../src/filters/axis-map.js';
import { fineMouse, keyboard, mouse, tablet, touchscreen } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';

const mapped = (spec, options, frame) =>
  new FilterBench(axisMap, spec, options).at(0, frame).take()[0].slice(3);

// The valuators of `fineMouse` are REL_X, REL_Y, REL_HWHEEL, REL_DIAL and REL_WHEEL.
test.each([
  [
    'swaps x and y',
    mouse,
    { REL_X: 1, REL_Y: 0 },
    'REL_X=3 REL_Y=4 BTN_LEFT=1',
    'REL_Y=3 REL_X=4 BTN_LEFT=1',
  ],
  ['drops an axis that is mapped to -1', mouse, { REL_X: -1 }, 'REL_X=3 REL_Y=4', 'REL_Y=4'],
  ['turns y into the wheel', mouse, { REL_Y: 3 }, 'REL_Y=2', 'REL_WHEEL=2'],
  [
    'adds high-resolution events to an axis that becomes the wheel',
    fineMouse,
    { REL_DIAL: 4 },
    'REL_DIAL=2',
    'REL_WHEEL=2 REL_WHEEL_HI_RES=240',
  ],
  [
    'maps a wheel to the other wheel by its clicks',
    fineMouse,
    { REL_WHEEL: 2 },
    'REL_WHEEL_HI_RES=30 REL_WHEEL=1',
    'REL_HWHEEL=1 REL_HWHEEL_HI_RES=120',
  ],
  [
    'drops the high-resolution events of a wheel that becomes x',
    fineMouse,
    { REL_HWHEEL: 0 },
    'REL_HWHEEL_HI_RES=30 REL_HWHEEL=1',
    'REL_X=1',
  ],
  [
    'leaves an unmapped wheel alone',
    fineMouse,
    { REL_X: 1 },
    'REL_WHEEL_HI_RES=30 REL_WHEEL=1',
    'REL_WHEEL_HI_RES=30 REL_WHEEL=1',
  ],
])('relativeAxisMap %s', (_, spec, relativeAxisMap, frame, wanted) => {
  expect(mapped(spec, { relativeAxisMap }, frame)).toBe(wanted);
});

const pressureScreen = { ...touchscreen, axes: { ...touchscreen.axes, ABS_PRESSURE: { max: 100 } } };

test.each([
  [
    'scales x to the range of y',
    tablet,
    { ABS_X: 1 },
    'ABS_X=10000 ABS_PRESSURE=7',
    'ABS_Y=6250 ABS_PRESSURE=7',
  ],
  ['scales tilt to the range of pressure', tablet, { ABS_TILT_X: 2 }, 'ABS_TILT_X=32', 'ABS_PRESSURE=750'],
  ['scales pressure to the range of tilt', tablet, { ABS_PRESSURE: 3 }, 'ABS_PRESSURE=250', 'ABS_TILT_X=-32'],
  ['drops an axis that is mapped to -1', tablet, { ABS_PRESSURE: -1 }, 'ABS_PRESSURE=7 ABS_X=1', 'ABS_X=1'],
  [
    'swaps the multitouch positions along with x and y',
    touchscreen,
    { ABS_X: 1, ABS_Y: 0 },
    'ABS_MT_POSITION_X=1600 ABS_MT_POSITION_Y=450',
    'ABS_MT_POSITION_Y=900 ABS_MT_POSITION_X=800',
  ],
  [
    'drops a multitouch position whose axis becomes pressure',
    pressureScreen,
    { ABS_X: 2 },
    'ABS_MT_POSITION_X=1600 ABS_X=1600',
    'ABS_PRESSURE=50',
  ],
])('absoluteAxisMap %s', (_, spec, absoluteAxisMap, frame, wanted) => {
  expect(mapped(spec, { absoluteAxisMap }, frame)).toBe(wanted);
});

test('without a map, the filter asks for no frames', () => {
  expect(new FilterBench(axisMap, mouse).filter.codes).toEqual([]);
  expect(new FilterBench(axisMap, keyboard).filter).toBeUndefined();
});
