import { describe, expect, test } from 'vitest';
import { fineMouse, mouse, trackpoint, withQuirks, withUdev } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

/** A virtual device has no wheel accumulation, so small steps are not delayed. */
const direct = withQuirks(fineMouse, 'AttrIsVirtual=1');

/** Each event as [v120, clicks]. */
const verticalSteps = (rig) => rig.take().map((event) => [event.verticalV120, event.verticalClicks]);

describe('one click', () => {
  test('up and to the right gives an event for each axis, the horizontal first', () => {
    const rig = new Rig();
    const udev = { MOUSE_WHEEL_CLICK_COUNT: '18', MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL: '30' };
    rig.add(withUdev(mouse, udev)).turn({ REL_WHEEL: 1, REL_HWHEEL: 1 });
    expect(rig.take()).toMatchObject([
      {
        source: 'wheel',
        horizontal: 30,
        horizontalV120: 120,
        horizontalClicks: 1,
        vertical: null,
        verticalClicks: 0,
      },
      {
        source: 'wheel',
        vertical: -20,
        verticalV120: -120,
        verticalClicks: -1,
        horizontal: null,
        horizontalClicks: 0,
      },
    ]);
  });

  test.each([
    [{ naturalScroll: true }, { vertical: 15, verticalClicks: 1 }],
    [{ rotation: 159 }, { vertical: -15 }],
    [{ rotation: 160 }, { vertical: 15, verticalClicks: 1 }],
    [{ rotation: 220 }, { vertical: 15 }],
    [{ rotation: 221 }, { vertical: -15 }],
    [
      { scrollFactor: 2, wheelScrollFactor: 1.5 },
      { verticalV120: -360, verticalClicks: -3 },
    ],
    [
      { accelCustom: { scroll: { step: 1, points: [0, 3] } } },
      { verticalV120: expect.closeTo(-360, -0.5), verticalClicks: -1 },
    ],
    [{ buttonMapping: [1, 2, 3, 5, 4] }, { vertical: 15 }],
    [{ zAxisMapping: [6, 7] }, { vertical: null, horizontalV120: -120, horizontalClicks: -1 }],
    [{ zAxisMapping: [5, 4], naturalScroll: true }, { vertical: -15 }],
    [{ zAxisMapping: 'x' }, { type: 'pointer-motion', dx: -1, dy: 0 }],
    [
      { zAxisMapping: 'y', rotation: 180 },
      { type: 'pointer-motion', dx: 0, dy: 1 },
    ],
  ])('up with %j', (options, expected) => {
    const rig = new Rig();
    rig.add(mouse, options).turn({ REL_WHEEL: 1 });
    expect(rig.take()).toMatchObject([expected]);
  });

  test.each([
    [[], { zAxisMapping: [8, 9] }, { horizontalV120: -120, horizontalClicks: -1 }],
    [[], { zAxisMapping: 'x' }, { horizontalV120: -120, horizontalClicks: -1 }],
    [[], { zAxisMapping: [6, 7, 4, 5] }, { verticalV120: -120, verticalClicks: -1 }],
    [[], { highResolutionWheel: false }, { horizontalV120: -120, horizontalClicks: -1 }],
    [['ModelInvertHorizontalScrolling=1'], {}, { horizontalV120: 120, horizontalClicks: 1 }],
    [['ModelInvertHorizontalScrolling=1'], { rotation: 180 }, { horizontalV120: -120 }],
  ])('to the left with %j and %j', (quirks, options, expected) => {
    const rig = new Rig();
    rig.add(withQuirks(mouse, ...quirks), options).turn({ REL_HWHEEL: -1 });
    expect(rig.take()).toMatchObject([expected]);
  });
});

describe('a high-resolution wheel', () => {
  /** Turns the wheel down by one click in four steps. The kernel reports the click halfway. */
  function turnOneClick(user) {
    for (const step of [1, 2, 3, 4]) {
      user.turn({ REL_WHEEL_HI_RES: -30, ...(step === 2 && { REL_WHEEL: -1 }) });
    }
  }

  // prettier-ignore
  test.each([
    [{}, [[30, 0], [30, 1], [30, 0], [30, 0]]],
    [{ wheelScrollFactor: 2 }, [[60, 0], [60, 2], [60, 0], [60, 0]]],
    [{ highResolutionWheel: false }, [[120, 1]]],
    [{ highResolutionWheel: false, wheelScrollFactor: 2.5 }, [[240, 2]]],
    [{ highResolutionWheel: false, scrollFactor: 0.5 }, []],
    [{ highResolutionWheel: false, accelCustom: { scroll: { step: 1, points: [0, 2.5] } } }, [[240, 2]]],
  ])('with %j gives %j', (options, steps) => {
    const rig = new Rig();
    turnOneClick(rig.add(fineMouse, options));
    expect(verticalSteps(rig)).toEqual(steps);
  });

  test('without highResolutionWheel scrolls when the kernel reports a click', () => {
    const rig = new Rig();
    rig.add(fineMouse, { highResolutionWheel: false }).turn({ REL_WHEEL_HI_RES: -60, REL_WHEEL: -1 });
    expect(verticalSteps(rig)).toEqual([[120, 1]]);
  });

  test('without highResolutionWheel has its clicks counted if the device reports none', () => {
    const rig = new Rig();
    const codes = fineMouse.codes.filter((code) => code !== 'REL_WHEEL');
    turnOneClick(rig.add({ ...fineMouse, codes }, { highResolutionWheel: false }));
    expect(verticalSteps(rig)).toEqual([[120, 1]]);
  });

  test('reports a click without a high-resolution value as a wheel-clicks notice', () => {
    const rig = new Rig();
    const notices = [];
    rig.input.on('wheel-clicks', (notice) => notices.push(notice));
    rig.add(direct).turn({ REL_WHEEL: 1 }).turn({ REL_WHEEL_HI_RES: 15 });
    expect(notices).toMatchObject([{ axis: 'vertical', clicks: -1 }]);
    expect(verticalSteps(rig)).toEqual([[-15, 0]]);
  });

  test('that is mapped to motion moves the pointer only by its high-resolution values', () => {
    const rig = new Rig();
    rig.add(direct, { zAxisMapping: 'y' }).turn({ REL_WHEEL: 1 }).turn({ REL_WHEEL_HI_RES: 30 });
    expect(rig.take()).toMatchObject([{ dy: -0.25 }]);
  });

  test('clicks the button that it is mapped to once for a whole turn', () => {
    const rig = new Rig();
    const user = rig.add(fineMouse, { zAxisMapping: [8, 9] });
    turnOneClick(user);
    expect(rig.takeSummary()).toEqual(click('BTN_EXTRA'));
  });
});

describe('an axis that is mapped to buttons', () => {
  test.each([
    ['REL_DIAL', { REL_DIAL: -1 }],
    ['REL_WHEEL', { REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 }],
    ['REL_WHEEL_HI_RES', { REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 }],
    ['REL_HWHEEL', { REL_HWHEEL: -1, REL_HWHEEL_HI_RES: -120 }],
    ['REL_X', { REL_X: -1 }],
    ['REL_Y', { REL_Y: -1 }],
  ])('clicks them and does nothing else: %s', (name, upOrLeft) => {
    const rig = new Rig();
    const reversed = Object.entries(upOrLeft).map(([code, value]) => [code, -2 * value]);
    rig
      .add(fineMouse, { relativeAxisButtons: { [name]: [8, 9] } })
      .turn(upOrLeft)
      .turn(reversed);
    expect(rig.takeFinalSummary()).toEqual([
      ...click('BTN_SIDE'),
      ...click('BTN_EXTRA'),
      ...click('BTN_EXTRA'),
    ]);
  });

  test.each([
    ['REL_X', { dxUnaccelerated: 0, dyUnaccelerated: 3 }, 240],
    ['REL_Y', { dxUnaccelerated: 2, dyUnaccelerated: 0 }, 360],
  ])('leaves the other axis to move the pointer: %s', (name, motion, verticalV120) => {
    const rig = new Rig();
    const user = rig.add(mouse, { relativeAxisButtons: { [name]: [4, 5] } }).move(2, 3);
    expect(rig.take()).toMatchObject([motion, { verticalV120 }]);
    user.device.configure({ relativeAxisButtons: {} });
    user.move(2, 3);
    expect(rig.take()).toMatchObject([{ dxUnaccelerated: 2, dyUnaccelerated: 3 }]);
  });
});

test.each([
  [{}, 1],
  [{ rotation: 180 }, -1],
  [{ accelCustom: { scroll: { step: 1, points: [0, 2] } } }, 2],
])('a ScrollPoint with %j scrolls continuously', (options, factor) => {
  const rig = new Rig();
  rig.add(withQuirks(mouse, 'ModelLenovoScrollPoint=1'), options).turn({ REL_WHEEL: -6, REL_HWHEEL: -7 });
  expect(rig.take()).toMatchObject([
    { source: 'continuous', vertical: expect.closeTo(6 * factor), horizontal: expect.closeTo(-7 * factor) },
  ]);
});

test.each([
  ['a wheel', mouse, {}, { REL_WHEEL: 1 }],
  ['a wheel that is switched off', mouse, { horizontalScroll: false }, { REL_HWHEEL: 1 }],
  ['a wheel that moves the pointer', mouse, { zAxisMapping: 'y' }, { REL_WHEEL: 1 }],
  ['a part of a click', fineMouse, { zAxisMapping: [8, 9] }, { REL_WHEEL_HI_RES: 30 }],
  ['a part of a whole click', fineMouse, { highResolutionWheel: false }, { REL_WHEEL_HI_RES: 30 }],
  ['a click without a high-resolution value', direct, { zAxisMapping: 'y' }, { REL_WHEEL: 1 }],
  ['a ScrollPoint', withQuirks(mouse, 'ModelLenovoScrollPoint=1'), {}, { REL_WHEEL: 6 }],
  ['an emulated wheel', mouse, { emulateWheel: true, emulateWheelButton: 0 }, { REL_Y: 20 }],
])("%s stops another device's kinetic scroll", (_, spec, options, frame) => {
  const rig = new Rig();
  const user = rig.add(spec, options);
  rig
    .add(trackpoint, { kineticScroll: true })
    .press('BTN_MIDDLE')
    .rest(250)
    .move(0, 20, 8)
    .turn({ BTN_MIDDLE: 0 });
  user.rest(60);
  expect(rig.takeSummary().at(-1)).toBe('kinetic scroll');
  user.send(frame);
  expect(rig.takeSummary()[0]).toBe('kinetic stop');
});

test.each([
  ['REL_WHEEL', 'vertical', -6],
  ['REL_HWHEEL', 'horizontal', 6],
])('a ScrollPoint may have only %s', (name, axis, distance) => {
  const rig = new Rig();
  const codes = [...trackpoint.codes, name];
  rig.add(withQuirks({ ...mouse, codes }, 'ModelLenovoScrollPoint=1')).turn({ [name]: 6 });
  expect(rig.take()).toMatchObject([{ source: 'continuous', [axis]: distance }]);
});

test("a custom curve measures a wheel's speed from its own events, not from another axis's", () => {
  const rig = new Rig();
  const user = rig.add(fineMouse, { accelCustom: { scroll: { step: 4, points: [0, 4, 24] } } });
  user.turn({ REL_WHEEL_HI_RES: -60 }).rest(10).turn({ REL_DIAL: 1 }).turn({ REL_WHEEL_HI_RES: -60 });
  expect(rig.take().at(-1).verticalV120).toBe(60);
});
