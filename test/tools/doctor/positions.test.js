// The doctor's checks for positions that are off the screen, and for positions that jitter.
import { describe, expect, test } from 'vitest';
import {
  absolutePointer,
  clickpad,
  mouse,
  singleTouchScreen,
  tablet,
  touchscreen,
  withUdev,
} from '../../support/devices.js';
import { findingsOf, hwdbSettings, summary, summaryOf, withPositions } from './helpers.js';

describe('positions off the screen', () => {
  const taps =
    (...points) =>
    (screen) =>
      points.forEach((point) => screen.rest(300).tap(point));
  const corners = taps([20, 20], [390, 20], [390, 385], [20, 385]);

  test('get the range of a usual touch controller, or else the range that was seen', async () => {
    expect(await summaryOf(touchscreen, corners)).toEqual([
      ['problem', 'off-screen', hwdbSettings('0:4095:10', '0:4095:10')],
    ]);
    expect(await summaryOf(touchscreen, taps([-50, 20], [500, 100]))).toEqual([
      ['problem', 'off-screen', hwdbSettings('-500:5000:10', '0:1800:10')],
    ]);
  });

  test.each([
    [
      'a single-touch screen',
      singleTouchScreen,
      taps([500, 100]),
      'EVDEV_ABS_00=0:5000:10 EVDEV_ABS_01=0:1800:10',
    ],
    [
      'a tablet',
      tablet,
      (pen) => pen.enter(150, 50).move(100, 0).leave(),
      'EVDEV_ABS_00=0:25000:100 EVDEV_ABS_01=0:12500:100',
    ],
    [
      'an absolute pointer',
      absolutePointer,
      (pointer) => [900, 1500].forEach((x) => pointer.turn({ ABS_X: x, ABS_Y: 100 })),
      'EVDEV_ABS_00=0:1500:10 EVDEV_ABS_01=0:499:10',
    ],
  ])('are found on %s', async (_, spec, act, settings) => {
    expect(await summaryOf(spec, act)).toEqual([['problem', 'off-screen', settings]]);
  });

  test('move a range that has the right length, instead of widening it', async () => {
    expect(await summaryOf(touchscreen, taps([-150, 20], [150, 100]))).toEqual([
      ['problem', 'off-screen', hwdbSettings('-1500:1500:10', '0:1800:10')],
    ]);
  });

  test('of a pen include those at which it only hovers', async () => {
    const act = (pen) => pen.enter(220, 50).press(0.5).move(10, 0).press(0).move(70, 0).leave();
    expect(await summaryOf(tablet, act)).toEqual([
      ['problem', 'off-screen', 'EVDEV_ABS_00=0:32767:100 EVDEV_ABS_01=0:12500:100'],
    ]);
  });

  test('keep the fuzz that the device has', async () => {
    expect(await summaryOf(withPositions(touchscreen, { fuzz: 8 }), corners)).toEqual([
      ['problem', 'off-screen', hwdbSettings('0:4095:10:8', '0:4095:10:8')],
    ]);
  });

  test('are no problem just past the edge, or if a calibration brings them back', async () => {
    expect(await summaryOf(touchscreen, taps([335, 185]))).toEqual([]);
    const calibrated = withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '0.78 0 0 0 0.44 0' });
    expect(await summaryOf(calibrated, corners)).toEqual([]);
  });

  test('that a calibration causes get no hwdb entry', async () => {
    const inPixels = withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '1 0 40 0 1 25' });
    expect(await findingsOf(inPixels, taps([100, 100]))).toMatchObject([
      {
        severity: 'problem',
        topic: 'off-screen',
        message: expect.stringContaining('calibration'),
        remedies: [],
      },
    ]);
  });
});

test('one stray position does not widen the range of a touchpad', async () => {
  const act = (pad) => pad.down([30, 30]).move(30, 0, 1000).change(0, { x: 800 }).up();
  expect(await summaryOf(clickpad, act)).toEqual([['note', 'jumps']]);
});

describe('jitter', () => {
  const UNKNOWN_SIZE = Object.fromEntries(
    Object.entries(touchscreen.axes).map(([name, { max }]) => [name, { max }]),
  );

  /** Returns 100 offsets within a square of this size. They are the same on every run. */
  function noise(size) {
    let seed = 1;
    const next = () => {
      seed = (seed * 48271) % 2147483647;
      return (seed / 2147483647 - 0.5) * size;
    };
    return Array.from({ length: 100 }, () => [next(), next()]);
  }
  const tremble = (fingers, [x, y], size) => {
    for (const [dx, dy] of noise(size)) fingers.change(0, { x: x + dx, y: y + dy });
    return fingers;
  };
  const resting = (size) => (fingers) => tremble(fingers.down([40, 30]), [40, 30], size).up();
  const fuzzOf = ([{ remedies }]) => Number(remedies[0].settings[0].split(':')[3]);

  test.each([
    ['a touchpad', clickpad, 1, resting(1)],
    ['a touchscreen', touchscreen, 2, resting(2)],
    ['a very noisy touchscreen', touchscreen, 8, resting(8.1)],
    [
      'a touchscreen without a resolution',
      { ...touchscreen, axes: UNKNOWN_SIZE },
      0,
      (screen) => tremble(screen.down([900, 900]), [900, 900], 20).up(),
    ],
    [
      'a finger that moves before and after',
      clickpad,
      1,
      (pad) =>
        tremble(pad.down([20, 30]).move(20, 0), [40, 30], 1)
          .move(0, 15)
          .up(),
    ],
    [
      'a pen',
      tablet,
      1,
      (pen) => {
        pen.enter(40, 30).press(0.5);
        for (const [dx, dy] of noise(1)) pen.at(40 + dx, 30 + dy);
        pen.press(0).leave();
      },
    ],
  ])('of %s gets a fuzz, with which it is gone', async (_, spec, size, act) => {
    const findings = await findingsOf(spec, act);
    expect(findings).toMatchObject([{ severity: 'problem', topic: 'jitter', remedies: [{ kind: 'hwdb' }] }]);
    expect(findings[0].message).toMatch(size ? `varies by ${size}.0 mm` : /varies by \d+ units/);
    expect(await findingsOf(withPositions(spec, { fuzz: fuzzOf(findings) }), act)).toEqual([]);
  });

  test('of an absolute pointer gets a fuzz, which the kernel applies', async () => {
    const shake = (driver) =>
      noise(10).forEach(([dx, dy]) => driver.turn({ ABS_X: 500 + dx, ABS_Y: 200 + dy }));
    expect(await summaryOf(absolutePointer, shake)).toEqual([
      ['problem', 'jitter', 'EVDEV_ABS_00=0:999:10:15 EVDEV_ABS_01=0:499:10:15'],
    ]);
  });

  test.each([
    [
      'a mouse',
      mouse,
      (driver) => noise(1).forEach((_, index) => driver.move(index % 2 ? 2 : -2, 0)),
      'has no fuzz',
    ],
    ['a single-touch screen', singleTouchScreen, resting(2), 'A fuzz has no effect'],
    [
      'a hovering pen that sends nothing else',
      tablet,
      (pen) =>
        noise(2)
          .reduce((it, [dx, dy]) => it.at(40 + dx, 30 + dy), pen.enter(40, 30))
          .leave(),
      "lose the pen's proximity",
    ],
  ])('of %s is found, with the reason why it has no remedy', async (_, spec, act, reason) => {
    expect(await findingsOf(spec, act)).toMatchObject([
      { severity: 'problem', topic: 'jitter', remedies: [], advice: expect.stringContaining(reason) },
    ]);
  });

  test.each([
    ['noise that the engine removes', clickpad, resting(0.25)],
    ['noise of a single unit', touchscreen, resting(0.12)],
    [
      'a finger that rubs back and forth',
      clickpad,
      (pad) => [2, -2, 2, -2, 2, -2].reduce((it, dx) => it.move(dx, 0, 100), pad.down([40, 30])).up(),
    ],
    ['a slow finger', clickpad, (pad) => pad.down([40, 30]).move(3, 1, 1000).up()],
  ])('is not reported for %s', async (_, spec, act) => {
    expect(await summaryOf(spec, act)).toEqual([]);
  });

  test('shares one hwdb entry with a wrong range', async () => {
    const farOut = (screen) => tremble(screen.down([500, 100]), [500, 100], 2).up();
    const findings = await findingsOf(touchscreen, farOut);
    expect(summary(findings)).toEqual([
      [
        'problem',
        'off-screen',
        expect.stringMatching(/^EVDEV_ABS_00=0:5010:10:\d+ EVDEV_ABS_01=0:1800:10:\d+ /),
      ],
      ['problem', 'jitter'],
    ]);
    expect(findings[1].advice).toBe('The fix above also covers this.');
  });
});
