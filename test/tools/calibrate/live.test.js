import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TARGETS } from '../../../src/tools/calibrate/fit.js';
import { LiveCalibration } from '../../../src/tools/calibrate/live.js';
import { touchscreen } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Starts a calibration. `shown` gets the index of each target, and `outcome` the touches or the message. */
function start(prepare = () => {}) {
  const rig = new Rig();
  const state = { screen: rig.add(touchscreen), shown: [], outcome: null };
  prepare(state.screen);
  const display = { targets: TARGETS, open() {}, show: (index) => state.shown.push(index), close() {} };
  const calibration = new LiveCalibration(rig.input, state.screen.device, display);
  calibration.done
    .finally(() => calibration.close())
    .catch(({ message }) => message)
    .then((outcome) => Object.assign(state, { outcome }));
  return state;
}

const seconds = (count) => vi.advanceTimersByTimeAsync(count * 1000);

test('a calibration ends a minute after the last usable touch', async () => {
  const calibration = start();
  await seconds(50);
  calibration.screen.tap([10, 10]);
  await seconds(59);
  calibration.screen.down([90, 10]).move(100, 0).up();
  expect(calibration).toMatchObject({ shown: [0, 1, 1], outcome: null });
  await seconds(1);
  expect(calibration.outcome).toMatch(/^no usable touch came within 60 s/);
  expect(vi.getTimerCount()).toBe(0);
});

test('the device is grabbed only once a finger that was down has lifted, and that touch is not used', async () => {
  const calibration = start((screen) => screen.down([50, 50]));
  const { screen, shown } = calibration;
  await seconds(5);
  expect([screen.hardware.grabbed, shown]).toEqual([false, []]);
  screen.up();
  await seconds(0.1);
  expect([screen.hardware.grabbed, shown]).toEqual([true, [0]]);
  for (const x of [20, 40, 60, 80]) screen.tap([x, 10]);
  await seconds(0);
  const width = screen.device.size.width;
  expect(calibration.outcome.map(({ x }) => Math.round(x * width))).toEqual([20, 40, 60, 80]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a touch that never lifts is named as the cause', async () => {
  const calibration = start((screen) => screen.down([50, 50]));
  await seconds(60);
  expect(calibration.outcome).toMatch(/still reports a touch after 60 s/);
  expect([calibration.screen.hardware.grabbed, vi.getTimerCount()]).toEqual([false, 0]);
});
