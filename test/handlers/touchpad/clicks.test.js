import { describe, expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  semiMtPad,
  singleTouchPad,
  topButtonPad,
  trackpoint,
  twoSlotPad,
  withQuirks,
} from '../../support/devices.js';
import { click } from '../../support/rig.js';
import {
  buttonsIn,
  eventsOf,
  movesPointer,
  setUpDevice,
  summaryOf,
  timed,
  travelled,
  UNIT,
} from './helpers.js';
import {
  FOUR,
  ONE,
  oneButtonTouchpad,
  resized,
  THREE,
  threeButtonTouchpad,
  TWO,
  unevenTouchpad,
} from './touchpads.js';

const CLICKFINGER = { clickMethod: 'clickfinger' };
const clickWith = (spec, options, places) =>
  summaryOf(spec, options, (fingers) =>
    fingers
      .down(...places)
      .click()
      .up(),
  );

describe('clickfinger', () => {
  test.each([
    [ONE, 'lrm', click('BTN_LEFT')],
    [TWO, 'lrm', click('BTN_RIGHT')],
    [THREE, 'lrm', click('BTN_MIDDLE')],
    [FOUR, 'lrm', []],
    [TWO, 'lmr', click('BTN_MIDDLE')],
    [THREE, 'lmr', click('BTN_RIGHT')],
  ])(
    'a click by %j with the map %s is %j, even when left-handed',
    (places, clickfingerButtonMap, summary) => {
      expect(clickWith(clickpad, { ...CLICKFINGER, clickfingerButtonMap, leftHanded: true }, places)).toEqual(
        summary,
      );
    },
  );

  test.each([
    ['40 mm apart in x', unevenTouchpad, [20, 20], [60, 20], 'BTN_RIGHT'],
    ['over 40 mm apart in x', unevenTouchpad, [20, 20], [60 + UNIT, 20], 'BTN_LEFT'],
    ['30 mm apart in y', unevenTouchpad, [50, 5], [50, 35], 'BTN_RIGHT'],
    ['over 30 mm apart in y', unevenTouchpad, [50, 5], [50, 35 + UNIT], 'BTN_LEFT'],
    ['20 mm apart, one in the thumb strip', unevenTouchpad, [50, 25], [50, 45], 'BTN_RIGHT'],
    ['over 20 mm apart, one in the thumb strip', unevenTouchpad, [50, 25], [50, 45 + UNIT], 'BTN_LEFT'],
    ['25 mm apart, just above the thumb strip', unevenTouchpad, [50, 15], [50, 40], 'BTN_RIGHT'],
    ['25 mm apart, just inside the thumb strip', unevenTouchpad, [50, 15], [50, 40 + UNIT], 'BTN_LEFT'],
    ['a touchpad too small for a thumb strip', resized(clickpad, 100, 49), [50, 15], [50, 40], 'BTN_RIGHT'],
    ['the smallest touchpad with a thumb strip', resized(clickpad, 100, 50), [50, 15], [50, 40], 'BTN_LEFT'],
  ])('two fingers count as two only if they are close together: %s', (_, spec, a, b, button) => {
    expect(clickWith(spec, CLICKFINGER, [a, b])).toEqual(click(button));
  });

  test.each([{ palm: true }, { pressure: 5 }])('a touch with %j does not count', (shape) => {
    expect(clickWith(twoSlotPad, CLICKFINGER, [TWO[0], [...TWO[1], shape]])).toEqual(click('BTN_LEFT'));
  });

  test('a click without a finger is a left click', () => {
    expect(summaryOf(clickpad, CLICKFINGER, (fingers) => fingers.click())).toEqual(click('BTN_LEFT'));
  });

  test('the release matches the press, and a new map applies after the release', () => {
    const { rig, fingers } = setUpDevice(clickpad, CLICKFINGER);
    fingers
      .down(...TWO)
      .press()
      .up(1)
      .device.configure({ clickfingerButtonMap: 'lmr' });
    fingers.release().down(TWO[1]).click();
    expect(rig.takeSummary()).toEqual([...click('BTN_RIGHT'), ...click('BTN_MIDDLE')]);
  });

  test('works on an old one-button Apple touchpad, which does not pin fingers', () => {
    expect(clickWith(oneButtonTouchpad, {}, TWO)).toEqual(click('BTN_RIGHT'));
    expect(
      movesPointer(oneButtonTouchpad, {}, (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .move(1, 0),
      ),
    ).toBe(true);
  });
});

describe('a clickpad', () => {
  test('delays a press until a finger decides which button it is', () => {
    const events = eventsOf(clickpad, {}, (fingers) =>
      fingers.click().press().rest(20).down([80, 56]).release(),
    );
    expect(timed(buttonsIn(events))).toEqual(['BTN_RIGHT down @110', 'BTN_RIGHT up @120']);
  });

  test('with phantom clicks waits for a finger with any click method', () => {
    const spec = withQuirks(clickpad, 'ModelTouchpadPhantomClicks=1');
    expect(summaryOf(spec, CLICKFINGER, (fingers) => fingers.tap(...ONE).click())).toEqual([]);
    expect(
      summaryOf(spec, CLICKFINGER, (fingers) =>
        fingers
          .press()
          .down(...TWO)
          .release(),
      ),
    ).toEqual(click('BTN_RIGHT'));
  });

  test('ignores the other buttons that it advertises', () => {
    const spec = { ...threeButtonTouchpad, properties: clickpad.properties };
    expect(
      summaryOf(spec, {}, (fingers) =>
        fingers
          .down(...ONE)
          .click('BTN_RIGHT')
          .click('BTN_MIDDLE'),
      ),
    ).toEqual([]);
  });

  test.each([
    [1.5 - UNIT, 0, false],
    [1.5, 0, true],
    [0, 1.5 - UNIT, false],
    [0, 1.5, true],
  ])('unpins a finger that has clicked and then moved by %d, %d mm: %s', (dx, dy, expected) => {
    expect(
      movesPointer(unevenTouchpad, {}, (fingers) =>
        fingers
          .down(...ONE)
          .click()
          .move(dx, dy, 20),
      ),
    ).toBe(expected);
  });

  test('does not pin a finger that lands after the press', () => {
    expect(
      movesPointer(clickpad, CLICKFINGER, (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .up()
          .down(...ONE)
          .move(1, 0),
      ),
    ).toBe(true);
  });

  test('that is pressed sums the deltas of the fingers, and does not scroll', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers
      .down(...TWO)
      .press()
      .move(0, 2, 20);
    rig.take();
    fingers.move(0, 5, 50);
    expect(travelled(rig.take())).toEqual([0, 10]);
  });

  test('applies middle emulation only once it is released', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.press().device.configure({ middleEmulation: true });
    fingers.down([45, 56]).release().up().down([45, 56]).click();
    expect(rig.takeSummary()).toEqual([...click('BTN_MIDDLE'), ...click('BTN_LEFT')]);
  });
});

describe('separate buttons', () => {
  test.each([
    [{}, ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE']],
    [{ leftHanded: true }, ['BTN_RIGHT', 'BTN_LEFT', 'BTN_MIDDLE']],
  ])('with %j, left, right and middle are %j', (options, buttons) => {
    const act = (fingers) => fingers.click('BTN_LEFT').click('BTN_RIGHT').click('BTN_MIDDLE');
    expect(summaryOf(threeButtonTouchpad, options, act)).toEqual(buttons.flatMap(click));
  });

  test.each([semiMtPad, singleTouchPad])(
    'left and right together on $name are a middle click, unless that is switched off',
    (spec) => {
      const chord = (fingers) =>
        fingers.press('BTN_LEFT').press('BTN_RIGHT').release('BTN_LEFT').release('BTN_RIGHT');
      expect(summaryOf(spec, {}, chord)).toEqual(click('BTN_MIDDLE'));
      expect(summaryOf(spec, { twoButtonMiddleEmulation: false }, chord)).toHaveLength(4);
    },
  );

  test.each([
    ['BTN_LEFT', 'BTN_RIGHT', 'BTN_RIGHT'],
    ['BTN_RIGHT', 'BTN_LEFT', 'BTN_LEFT'],
    ['BTN_MIDDLE', 'BTN_LEFT', 'BTN_RIGHT'],
  ])('while %s is held, switching to left-handed sends %s as %s', (held, clicked, sent) => {
    const { rig, fingers } = setUpDevice(threeButtonTouchpad);
    fingers.press(held).device.configure({ leftHanded: true });
    fingers.click(clicked).release(held).click('BTN_LEFT');
    expect(rig.takeSummary()).toEqual([`${held} down`, ...click(sent), `${held} up`, ...click('BTN_RIGHT')]);
  });

  test('do not interrupt a scroll', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .move(0, 10)
        .press()
        .move(0, 1)
        .release()
        .up();
    expect(summaryOf(threeButtonTouchpad, {}, act)).toEqual([
      'finger scroll',
      'BTN_LEFT down',
      'finger scroll',
      'BTN_LEFT up',
      'finger stop',
    ]);
  });
});

describe("a trackpoint's buttons", () => {
  const wired = { ...topButtonPad, codes: [...topButtonPad.codes, 'BTN_1', 'BTN_2'] };
  const withTrackpoint = (spec = trackpoint) => {
    const { rig, fingers } = setUpDevice(wired);
    return { rig, fingers, trackpointInput: rig.add(spec) };
  };

  test('are sent through the trackpoint if they are wired to the touchpad', () => {
    const { rig, fingers, trackpointInput } = withTrackpoint();
    fingers.click('BTN_0').click('BTN_1').click('BTN_2');
    expect(rig.take()).toMatchObject(
      [272, 272, 273, 273, 274, 274].map((button) => ({ device: trackpointInput.device, button })),
    );
  });

  test.each([0x03, 0x05])('are dropped if the only trackpoint is an external one, on bus %i', (bus) => {
    const { rig, fingers } = withTrackpoint({ ...trackpoint, id: { bus } });
    fingers.click('BTN_0');
    expect(rig.takeFinalSummary()).toEqual([]);
  });

  test('belong to the first trackpoint', () => {
    const { rig, fingers, trackpointInput } = withTrackpoint();
    rig.add(trackpoint).hardware.unplug();
    fingers.click('BTN_0');
    expect(buttonsIn(rig.take())).toMatchObject([
      { device: trackpointInput.device },
      { device: trackpointInput.device },
    ]);
  });

  test('are released if the touchpad is disabled', () => {
    const { rig, fingers } = withTrackpoint();
    fingers.click('BTN_1').press('BTN_0').device.configure({ sendEvents: 'disabled' });
    expect(rig.takeSummary()).toEqual([...click('BTN_RIGHT'), ...click('BTN_LEFT')]);
  });

  describe.each([
    ['is disabled', ({ fingers }) => fingers.device.configure({ sendEvents: 'disabled' })],
    ['is unplugged', ({ fingers }) => fingers.hardware.unplug()],
    ['is suspended with the backend', ({ rig }) => rig.input.suspend()],
  ])('send no click when the touchpad %s', (_, turnOff) => {
    test.each([
      ['the scroll button', {}, 'BTN_2'],
      ['a button that middle button emulation holds back', { middleEmulation: true }, 'BTN_0'],
    ])('while %s is down', (_, options, button) => {
      const { rig, fingers, trackpointInput } = withTrackpoint();
      trackpointInput.device.configure(options);
      fingers.press(button);
      turnOff({ rig, fingers });
      rig.wait(1000);
      expect(buttonsIn(rig.take())).toEqual([]);
    });
  });

  test('leave the trackpoint moving the pointer if the touchpad is unplugged during a scroll', () => {
    const { rig, fingers, trackpointInput } = withTrackpoint();
    fingers.press('BTN_2').hardware.unplug();
    rig.take();
    trackpointInput.send({ REL_X: 5 });
    expect(rig.take()).toMatchObject([{ type: 'pointer-motion' }]);
  });

  test('are released once if the trackpoint is removed, and then come from the touchpad', () => {
    const { rig, fingers, trackpointInput } = withTrackpoint();
    fingers.down([85, 4]).press();
    trackpointInput.hardware.unplug();
    fingers.release().click();
    expect(buttonsIn(rig.take()).map(({ device }) => device.name)).toEqual([
      'Stick',
      'Stick',
      wired.name,
      wired.name,
    ]);
  });

  test('stay down when another device is added or removed', () => {
    const { rig, fingers } = withTrackpoint();
    fingers.down([85, 4]).press();
    rig.add(keyboard).hardware.unplug();
    fingers.release();
    expect(rig.takeSummary()).toEqual(['BTN_RIGHT down', 'device-removed', 'BTN_RIGHT up']);
  });

  test('are released by the touchpad if the trackpoint was added after the press', () => {
    const { rig, fingers } = setUpDevice(wired);
    fingers.down([85, 4]).press();
    rig.add(trackpoint);
    fingers.release();
    expect(buttonsIn(rig.take())).toMatchObject(
      [true, false].map((pressed) => ({ device: fingers.device, pressed })),
    );
  });
});
