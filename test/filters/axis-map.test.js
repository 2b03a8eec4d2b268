import { expect, test } from 'vitest';
import { axisMap } from '../../src/filters/axis-map.js';
import { fineMouse, keyboard, mouse, tablet, touchscreen } from '../support/devices.js';
import { FilterBench } from '../support/filter-bench.js';

const mapped = (spec, options, frame) =>
  new FilterBench(axisMap, spec, options).at(0, frame).take()[0].slice(3);

// The fine mouse's valuators are REL_X, REL_Y, REL_HWHEEL, REL_DIAL and REL_WHEEL.
test.each([
  [mouse, { REL_X: 1, REL_Y: 0 }, 'REL_X=3 REL_Y=4 BTN_LEFT=1', 'REL_Y=3 REL_X=4 BTN_LEFT=1'],
  [mouse, { REL_X: -1 }, 'REL_X=3 REL_Y=4', 'REL_Y=4'],
  [mouse, { REL_Y: 3 }, 'REL_Y=2', 'REL_WHEEL=2'],
  [fineMouse, { REL_DIAL: 4 }, 'REL_DIAL=2', 'REL_WHEEL=2 REL_WHEEL_HI_RES=240'],
  [fineMouse, { REL_WHEEL: 2 }, 'REL_WHEEL_HI_RES=30 REL_WHEEL=1', 'REL_HWHEEL=1 REL_HWHEEL_HI_RES=120'],
  [fineMouse, { REL_HWHEEL: 0 }, 'REL_HWHEEL_HI_RES=30 REL_HWHEEL=1', 'REL_X=1'],
  [fineMouse, { REL_X: 1 }, 'REL_WHEEL_HI_RES=30 REL_WHEEL=1', 'REL_WHEEL_HI_RES=30 REL_WHEEL=1'],
])('relativeAxisMap (%#)', (spec, relativeAxisMap, frame, wanted) => {
  expect(mapped(spec, { relativeAxisMap }, frame)).toBe(wanted);
});

const pressureScreen = { ...touchscreen, axes: { ...touchscreen.axes, ABS_PRESSURE: { max: 100 } } };

test.each([
  [tablet, { ABS_X: 1 }, 'ABS_X=10000 ABS_PRESSURE=7', 'ABS_Y=6250 ABS_PRESSURE=7'],
  [tablet, { ABS_TILT_X: 2 }, 'ABS_TILT_X=32', 'ABS_PRESSURE=750'],
  [tablet, { ABS_PRESSURE: 3 }, 'ABS_PRESSURE=250', 'ABS_TILT_X=-32'],
  [tablet, { ABS_PRESSURE: -1 }, 'ABS_PRESSURE=7 ABS_X=1', 'ABS_X=1'],
  [
    touchscreen,
    { ABS_X: 1, ABS_Y: 0 },
    'ABS_MT_POSITION_X=1600 ABS_MT_POSITION_Y=450',
    'ABS_MT_POSITION_Y=900 ABS_MT_POSITION_X=800',
  ],
  [pressureScreen, { ABS_X: 2 }, 'ABS_MT_POSITION_X=1600 ABS_X=1600', 'ABS_PRESSURE=50'],
])('absoluteAxisMap scales to the new axis (%#)', (spec, absoluteAxisMap, frame, wanted) => {
  expect(mapped(spec, { absoluteAxisMap }, frame)).toBe(wanted);
});

test('without a map it wants no frame', () => {
  expect(new FilterBench(axisMap, mouse).filter.codes).toEqual([]);
  expect(new FilterBench(axisMap, keyboard).filter).toBeUndefined();
});
