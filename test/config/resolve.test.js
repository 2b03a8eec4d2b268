import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, mouse, touchscreen } from '../support/devices.js';
import { Rig } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { configOf, outcomeOf, sectionWith } from './configured.js';

const overrides = (line, winner, text) =>
  expect.stringMatching(`^${line}: .*a\\.conf:${winner}: Option ${text} overrides it$`);

describe('precedence', () => {
  test('the later line wins, within a section and across sections', () => {
    expect(
      outcomeOf(sectionWith('AccelSpeed 0.1', 'AccelSpeed 0.2') + sectionWith('AccelSpeed 0.3')),
    ).toEqual({
      options: { accelSpeed: 0.3 },
      reasons: [overrides(3, 8, '"AccelSpeed" "0.3"'), overrides(4, 8, '"AccelSpeed" "0.3"')],
    });
  });

  test('it wins even if the device does not support its value', () => {
    expect(outcomeOf(sectionWith('ScrollMethod button', 'ScrollMethod twofinger'))).toEqual({
      options: {},
      reasons: [
        overrides(3, 4, '"ScrollMethod" "twofinger"'),
        expect.stringMatching(/^4: .*two-finger is unsupported/),
      ],
    });
  });

  test('a line with a bad value overrides nothing', () => {
    expect(outcomeOf(sectionWith('AccelSpeed 0.1', 'AccelSpeed 9')).options).toEqual({ accelSpeed: 0.1 });
  });

  test.each([
    ['MiddleEmulation on', 'Emulate3Buttons off', { middleEmulation: true }],
    ['Tapping on', 'TapButton1 0', { tap: true }],
    ['SwapAxes on', 'SwapXY off', { swapAxes: true }],
  ])('%s takes precedence over %s, in either order', (winner, loser, options) => {
    expect(outcomeOf(sectionWith(winner, loser), clickpad)).toEqual({
      options,
      reasons: [overrides(4, 3, '.*')],
    });
    expect(outcomeOf(sectionWith(loser, winner), clickpad)).toEqual({
      options,
      reasons: [overrides(3, 4, '.*')],
    });
  });

  test("among drivers' options the later wins, part by part", () => {
    expect(outcomeOf(sectionWith('TopY 9', 'Calibration 1 2 3 4', 'MinX 5'), touchscreen)).toEqual({
      options: { positionRange: { minX: 5, maxX: 2, minY: 3, maxY: 4 } },
      reasons: [overrides(3, 4, '.*')],
    });
  });

  test('lines for different axes add up, and one that cannot work does not affect the others', () => {
    expect(
      outcomeOf(sectionWith('XRelativeAxisMap 1', 'WheelRelativeAxisMap 9', 'YRelativeAxisMap 0')),
    ).toEqual({
      options: { relativeAxisMap: { REL_X: 1, REL_Y: 0 } },
      reasons: [expect.stringMatching(/^4: relativeAxisMap: this cannot work/)],
    });
  });

  test('a line that is repeated is not worth a warning', () => {
    expect(outcomeOf(sectionWith('LeftHanded on', 'LeftHanded yes')).reasons).toEqual([]);
  });
});

test.each([
  ['TappingButtonMap lmr', 'Tapping', clickpad],
  ['TappingTimeout 100', 'Tapping', clickpad],
  ['TappingDragTimeout 100', 'Tapping', clickpad],
  ['TappingDragLock', 'Tapping', clickpad],
  ['TappingDrag off', 'Tapping', clickpad],
  ['Emulate3Timeout 100', 'MiddleEmulation', mouse],
  ['KineticScrolling', 'ScrollMethod button', mouse],
  ['ClickfingerButtonMap lmr', 'ClickMethod clickfinger', clickpad],
  ['ScrollButton 8', 'ScrollMethod button', mouse],
  ['ScrollButtonLock', 'ScrollMethod button', mouse],
  ['ButtonScrollFactor 2', 'ScrollMethod button', mouse],
  ['EmulateWheelButton 2', 'EmulateWheel', mouse],
  ['EmulateWheelInertia 2', 'EmulateWheel', mouse],
  ['EmulateWheelTimeout 2', 'EmulateWheel', mouse],
  ['XAxisMapping 6 7', 'EmulateWheel', mouse],
  ['YAxisMapping 6 7', 'EmulateWheel', mouse],
  ['KineticScrollDecay 99', 'KineticScrolling', clickpad],
])('%s is set, but reported as having no effect without %s', (option, needed, spec) => {
  const [name, value = 'on'] = needed.split(' ');
  const alone = outcomeOf(sectionWith(option), spec);
  expect([Object.keys(alone.options).length, alone.reasons]).toEqual([
    1,
    [`3: it acts only with "${name}" "${value}"`],
  ]);
  expect(outcomeOf(sectionWith(option, needed), spec).reasons).toEqual([]);
});

test.each([
  [['AccelSpeed 1', 'AccelProfile custom'], mouse, '3: it acts only without "AccelProfile" "custom"'],
  [['Resolution 400', 'AccelProfile flat'], mouse, '3: it acts only with "AccelProfile" "adaptive"'],
  [['Resolution 400', 'AccelProfile custom'], mouse, '3: it acts only with "AccelProfile" "adaptive"'],
  [
    ['ScrollButtonLock', 'ScrollMethod button', 'ScrollButton 0'],
    mouse,
    '3: it acts only with "ScrollButton" other than "0"',
  ],
  [
    ['RotationAngle 90'],
    touchscreen,
    '3: it acts only on the motion of a mouse; "TransformationMatrix" rotates positions',
  ],
  [['AccelPointsMotion 0 1', 'AccelProfile flat'], mouse, '3: it needs Option "AccelProfile" "custom"'],
  [
    ['AccelPointsMotion 0 1', 'XkbLayout custom'],
    { ...mouse, codes: [...mouse.codes, ...keyboard.codes] },
    '3: it needs Option "AccelProfile" "custom"',
  ],
])('the first line of %j has no effect', (lines, spec, reason) => {
  expect(outcomeOf(sectionWith(...lines), spec).reasons).toEqual([reason]);
});

test.each(['EdgeMotionWidth 9', 'EdgeMotionSpeed 9'])('%s is set, but needs EdgeMotion', (option) => {
  const alone = outcomeOf(sectionWith(option), clickpad);
  expect([Object.keys(alone.options).length, alone.reasons]).toEqual([
    1,
    ['3: it acts only with "EdgeMotion" "dragging" or "always"'],
  ]);
  expect(outcomeOf(sectionWith(option, 'EdgeMotion'), clickpad).reasons).toEqual([]);
});

test('requirements are transitive: TappingDragLockTimeout needs the drag lock, dragging and tapping', () => {
  const reasonsWith = (...lines) =>
    outcomeOf(sectionWith('TappingDragLockTimeout 500', ...lines), clickpad).reasons;
  expect(reasonsWith('Tapping off', 'TappingDragLock on')).toContain('3: it acts only with "Tapping" "on"');
  expect(reasonsWith('Tapping on', 'TappingDrag off', 'TappingDragLock on')).toContain(
    '3: it acts only with "TappingDrag" "on"',
  );
  expect(reasonsWith('Tapping off')).toEqual([
    '3: it acts only with "Tapping" "on" and with "TappingDragLock" "timeout"',
  ]);
  expect(reasonsWith('Tapping on', 'TappingDragLock on')).toEqual([]);
});

test('a default value can meet a requirement, and a keyboard gets no curves', () => {
  expect(outcomeOf(sectionWith('RotationAngle 90', 'Resolution 400', 'AccelSpeed 1')).reasons).toEqual([]);
  const stick = { ...mouse, codes: mouse.codes.filter((code) => !code.includes('WHEEL')) };
  expect(outcomeOf(sectionWith('ScrollButtonLock'), stick).reasons).toEqual([]);
  expect(outcomeOf(sectionWith('AccelProfile custom', 'AccelPointsMotion 0 1'), keyboard).options).toEqual(
    {},
  );
});

describe('when a file is applied', () => {
  function logOf(text, ...specs) {
    const rig = new Rig({ config: configOf(text), logLevel: 'info' });
    rig.input.manager.perform(() => specs.forEach((spec) => rig.input.addDevice(spec)));
    const lines = rig.log.filter(({ message }) => message.includes('a.conf'));
    return lines.map(({ level, message }) => `${level} ${message.replace(/\S*a\.conf:/, '')}`);
  }
  const UNSUPPORTED = 'tap: unsupported on "Virtual Mouse"; it is for touchpads';

  test('a line without effect on any device that it applies to gets one warning', () => {
    expect(
      logOf(sectionWith('Tapping on'), mouse, keyboard).filter((line) => line.startsWith('warning')),
    ).toEqual([
      `warning 3: Option "Tapping" "on" has no effect on any device that it applies to: ${UNSUPPORTED}`,
    ]);
  });

  test('a line that has an effect on some device is logged only as info for the others', () => {
    expect(logOf(sectionWith('Tapping on'), mouse, clickpad)).toEqual([`info 3: ${UNSUPPORTED}`]);
  });

  test('a line that applies to no device is not reported, since its device may come later', () => {
    expect(logOf(inputClass('MatchIsTouchpad', 'Option "Tapping"'), mouse)).toEqual([]);
  });

  test('the warning has the reason of the device that the line was meant for', () => {
    expect(logOf(sectionWith('TappingButtonMap lmr'), mouse, clickpad, keyboard).at(-1)).toMatch(
      /acts only with "Tapping"/,
    );
  });
});

test('a line that asks for what evseat always does is in effect, and sets nothing', () => {
  const config = configOf(
    sectionWith(
      'ClickFinger1 1',
      'CircScrollTrigger 3',
      'AccelerationScheme predictable',
      'TapButton1 0',
      'TapButton2 0',
      'AccelerationProfile -1',
      'AccelerationThreshold 0',
    ),
  );
  const { outcomes } = config.resolve(new Rig().add(clickpad).device);
  expect(outcomes.map((outcome) => Object.keys(outcome))).toEqual(Array(7).fill(['section', 'assignment']));
});
