// The tablets here have pressure from 0 to 1000, unless a test says otherwise.
import { describe, expect, test } from 'vitest';
import { DeviceHandle } from '../../../src/seat/device-handle.js';
import { proTablet, tablet, withQuirks } from '../../support/devices.js';
import { toolOf, withAxes, withPen } from './pens.js';

/**
 * Raises and then lowers the pressure one unit at a time. Returns where the tip goes down and up.
 */
function thresholds(rig, pen, from = 0) {
  const pressUntilTip = (start, step) => {
    rig.take();
    for (let value = start; Math.abs(value) < 2000; value += step) {
      pen.set({ ABS_PRESSURE: value });
      if (rig.take('tablet-tool-tip').length > 0) return value;
    }
    return null;
  };
  const down = pressUntilTip(from, 1);
  return [down, pressUntilTip(down, -1)];
}

function pressureAt(rig, pen, value) {
  pen.set({ ABS_PRESSURE: value });
  return rig.take().at(-1).pressure;
}

describe('the tip', () => {
  const quirked = (range) => withQuirks(tablet, `AttrPressureRange=${range}`);

  test.each([
    ['at 5% and 1%', tablet, undefined, [50, 10]],
    [
      'within its own range',
      withAxes(tablet, { ABS_PRESSURE: { min: 100, max: 355 } }),
      undefined,
      [112, 102],
    ],
    ['as its quirk says', quirked('30:20'), undefined, [30, 20]],
    ['as usual with a quirk of 0:0', quirked('0:0'), undefined, [50, 10]],
    [
      "within the user's range, whatever the quirk",
      quirked('30:20'),
      { toolPressureRange: [0.1, 0.3] },
      [110, 102],
    ],
    ['within a range from 0', tablet, { toolPressureRange: [0, 0.5] }, [25, 5]],
  ])('goes down and up %s', (_, spec, options, expected) => {
    const [rig, pen] = withPen(spec, options);
    expect(thresholds(rig, pen.enter(20, 20))).toEqual(expected);
  });

  test('exposes its thresholds once a tool with pressure has been in proximity', () => {
    const [rig, pen] = withPen(proTablet);
    const { handler } = DeviceHandle.controlOf(pen.device);
    expect(handler.thresholds).toEqual({});
    toolOf(rig, pen);
    expect(handler.thresholds).toEqual({ down: 50, up: 10 });
    toolOf(rig, pen, {}, 'BTN_TOOL_MOUSE');
    expect(handler.thresholds).toEqual({});
  });

  test('ignores BTN_TOUCH on a tablet with a pressure axis', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(20, 20).set({ BTN_TOUCH: 1 });
    expect(rig.takeSummary()).toEqual(['pen in']);
  });

  test('of a tool without pressure never goes down', () => {
    const [rig, puck] = withPen(proTablet);
    puck.enter(20, 20, {}, 'BTN_TOOL_MOUSE').press(0.9);
    expect(rig.take('tablet-tool-tip')).toEqual([]);
  });
});

describe('pressure', () => {
  test('runs from the lower threshold to the top, and no further', () => {
    const [rig, pen] = withPen(tablet);
    pen.enter(20, 20);
    expect([5, 10, 109, 505, 1000, 1200].map((value) => pressureAt(rig, pen, value))).toEqual([
      0, 0, 0.1, 0.5, 1, 1,
    ]);
  });

  // prettier-ignore
  test.each([
    [[0, 0, 0, 1, 0, 1, 1, 1], [0.8461, 0.9912, 1]],
    [[0, 0, 0.75, 0, 1, 0.25, 1, 1], [0.0016, 0.0587, 1]],
    [[0, 0.2, 0, 0.2, 1, 0.6, 1, 0.6], [0.24, 0.4, 0.6]],
    [[0.2, 0, 0.2, 0, 0.6, 1, 0.6, 1], [0, 0.75, 1]],
    [[0.2, 0.2, 0.2, 0.2, 1, 1, 1, 1], [0.2, 0.5, 1]],
    [[0, 0, 0, 0, 0.4, 0.4, 0.4, 0.4], [0.1, 0.4, 0.4]],
  ])('of 0.1, 0.5 and 1 under the curve %j is %j', (pressureCurve, expected) => {
    const [rig, pen] = withPen(tablet, { pressureCurve });
    pen.enter(20, 20);
    const pressures = [109, 505, 1000].map((value) => pressureAt(rig, pen, value));
    expect(pressures).toEqual(expected.map((value) => expect.closeTo(value, 3.5)));
  });

  test('goes through the range first and then the curve, which leaves the tip alone', () => {
    const pressureCurve = [0, 0, 0, 0, 1, 0.5, 1, 0.5];
    const [rig, pen] = withPen(tablet, { toolPressureRange: [0, 0.2], pressureCurve });
    expect(thresholds(rig, pen.enter(20, 20))).toEqual([10, 2]);
    expect(pressureAt(rig, pen, 101)).toBeCloseTo(0.25);
  });

  test("uses a tool's own range from its next proximity-in, in preference to the tablet's", () => {
    const [rig, pen] = withPen(tablet, { toolPressureRange: [0, 0.2] });
    pen.enter(20, 20);
    rig.take()[0].tool.configure({ pressureRange: [0.1, 0.5] });
    expect(thresholds(rig, pen)).toEqual([10, 2]);
    expect(thresholds(rig, pen.leave().enter(20, 20))).toEqual([120, 104]);
  });

  test.each([
    [
      'pressure above the threshold sets the distance to 0',
      { ABS_PRESSURE: 11, ABS_DISTANCE: 21 },
      { distance: 0, changed: ['pressure'] },
    ],
    [
      'hovering sets a slight pressure to 0',
      { ABS_PRESSURE: 10, ABS_DISTANCE: 21 },
      { pressure: 0, distance: 1 / 3, changed: ['distance'] },
    ],
    [
      'a drop to no pressure is reported as a change',
      { ABS_PRESSURE: 0, ABS_DISTANCE: 0 },
      { pressure: 0, changed: ['pressure', 'distance'] },
    ],
    [
      'pressure at distance 0 leaves both axes as they are',
      { ABS_PRESSURE: 40, ABS_DISTANCE: 0 },
      { changed: ['pressure', 'distance'] },
    ],
  ])('and distance exclude each other: %s', (_, frame, expected) => {
    const [rig, pen] = withPen(proTablet);
    pen.enter(20, 20, { ABS_DISTANCE: 9 }).set({ ABS_PRESSURE: 30 }).set(frame);
    expect(rig.take().at(-1)).toMatchObject(expected);
  });

  test('that stays below the lower threshold is no change', () => {
    const [rig, pen] = withPen(proTablet);
    pen.enter(20, 20).set({ ABS_PRESSURE: 10 });
    expect(rig.take().at(-1)).toMatchObject({ type: 'tablet-tool-axis', changed: [] });
  });
});

describe('the pressure offset of a worn tip', () => {
  const WORN = 'the pen reports pressure while hovering, as a worn tip does; this offset is subtracted';
  const hover = (pen, ABS_PRESSURE, ABS_DISTANCE = 60) => pen.enter(20, 20, { ABS_PRESSURE, ABS_DISTANCE });
  const warnings = (rig) => rig.log.filter(({ message }) => message === WORN).length;

  test.each([
    [200, 31, true],
    [200, 30, false],
    [500, 60, true],
    [501, 60, false],
    [0, 60, false],
  ])('is detected for a pressure of %i at a distance of %i out of 63: %s', (pressure, distance, worn) => {
    const [rig, pen] = withPen(proTablet);
    hover(pen, pressure, distance);
    expect(rig.take().at(-1).tipDown).toBe(pressure > 0 && !worn);
    expect(warnings(rig)).toBe(Number(worn));
  });

  test.each([
    ['above half of the range, far from the tablet', proTablet, 501, 60, 3],
    ['of half of the range', proTablet, 500, 60, 0],
    ['near the tablet', proTablet, 900, 30, 0],
    ['above half of the range, without a distance axis', tablet, 600, 60, 1],
  ])('the warnings for three proximity-ins with a pressure %s', (_, spec, pressure, distance, count) => {
    const [rig, pen] = withPen(spec);
    for (let round = 0; round < 3; round++) hover(pen, pressure, distance).leave();
    const message = expect.stringMatching(
      /^Ignoring pressure offset greater than 50% detected on tool pen \(serial 0x/,
    );
    expect(rig.log.filter(({ level, fault }) => level === 'warning' && fault !== 'caller')).toMatchObject(
      Array(count).fill({ fault: 'kernel', message }),
    );
  });

  test('the warning that it is too large is rate-limited', () => {
    const [rig, pen] = withPen(proTablet);
    for (let round = 0; round < 20; round++) hover(pen, 900).leave();
    expect(rig.messages.match(/Ignoring pressure offset/g)).toHaveLength(5);
  });

  test('shifts both thresholds and the pressure, also after later proximity-ins', () => {
    const [rig, pen] = withPen(withAxes(proTablet, { ABS_PRESSURE: { min: 100, max: 1100 } }));
    expect(thresholds(rig, hover(pen, 300), 300)).toEqual([340, 300]);
    expect(thresholds(rig, hover(pen.leave(), 320), 320)).toEqual([340, 300]);
    expect(pressureAt(rig, pen, 700)).toBe(0.5);
    expect(warnings(rig)).toBe(1);
  });

  test('is reduced to the lowest pressure seen since', () => {
    const [rig, pen] = withPen(proTablet);
    hover(pen, 200).set({ ABS_PRESSURE: 125 });
    expect(thresholds(rig, pen, 125)).toEqual([165, 125]);
  });

  test('is not detected while the tool is already in proximity', () => {
    const [rig, pen] = withPen(proTablet);
    hover(pen, 0).set({ ABS_PRESSURE: 200 });
    expect(rig.takeSummary()).toEqual(['pen in', 'tip down']);
  });

  test.each([
    [
      [200, 125, 250, 250],
      [true, true, true, true],
    ],
    [
      [200, 125, 130, 130],
      [true, true, false, false],
    ],
    [
      [200, 0, 130, 130, 130],
      [true, false, true, true, true],
    ],
    [
      [600, 600, 600, 100],
      [true, true, true, true],
    ],
  ])(
    'without a distance axis, proximity-ins with the pressures %j give a tip-down: %j',
    (pressures, touches) => {
      const [rig, pen] = withPen(tablet);
      const touched = pressures.map((pressure) => {
        hover(pen, pressure).leave();
        return rig.take('tablet-tool-tip').length > 0;
      });
      expect(touched).toEqual(touches);
    },
  );

  test("is replaced by the tablet's pressure range only while that is set", () => {
    const [rig, pen] = withPen(proTablet);
    hover(pen, 200)
      .leave()
      .device.configure({ toolPressureRange: [0.1, 0.3] });
    expect(thresholds(rig, hover(pen, 100), 100)).toEqual([110, 102]);
    pen.leave().device.configure({ toolPressureRange: [0, 1] });
    expect(thresholds(rig, hover(pen, 200), 200)).toEqual([240, 200]);
  });

  test('is disabled permanently by a pressure range on the tool, as in libinput', () => {
    const [rig, pen] = withPen(proTablet);
    const tool = toolOf(rig, pen);
    tool.configure({ pressureRange: [0, 0.5] });
    toolOf(rig, pen);
    tool.configure({ pressureRange: [0, 1] });
    toolOf(rig, pen);
    expect(thresholds(rig, hover(pen, 20), 20)).toEqual([40, 0]);
  });

  test('is not detected from a proximity-in outside the tablet area', () => {
    const [rig, pen] = withPen(proTablet, { area: [0.5, 0.5, 1, 1] });
    hover(pen, 200).leave().enter(150, 100, { ABS_DISTANCE: 0 });
    expect(rig.takeSummary()).toEqual(['pen in', 'tip down']);
  });
});
