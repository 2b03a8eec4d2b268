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
import { buttonsIn, eventsOf, onPad, points, storyOf, timed, travelled, UNIT } from './on-pad.js';
import { FOUR, ONE, oneButtonPad, resized, THREE, threeButtonPad, TWO, unevenPad } from './pads.js';

const CLICKFINGER = { clickMethod: 'clickfinger' };
const clickWith = (spec, options, places) =>
  storyOf(spec, options, (fingers) =>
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
  ])('a click by %j with the map %s is %j, for either hand', (places, clickfingerButtonMap, story) => {
    expect(clickWith(clickpad, { ...CLICKFINGER, clickfingerButtonMap, leftHanded: true }, places)).toEqual(
      story,
    );
  });

  test.each([
    [unevenPad, [20, 20], [60, 20], 'BTN_RIGHT'],
    [unevenPad, [20, 20], [60 + UNIT, 20], 'BTN_LEFT'],
    [unevenPad, [50, 5], [50, 35], 'BTN_RIGHT'],
    [unevenPad, [50, 5], [50, 35 + UNIT], 'BTN_LEFT'],
    [unevenPad, [50, 25], [50, 45], 'BTN_RIGHT'],
    [unevenPad, [50, 25], [50, 45 + UNIT], 'BTN_LEFT'],
    [unevenPad, [50, 15], [50, 40], 'BTN_RIGHT'],
    [unevenPad, [50, 15], [50, 40 + UNIT], 'BTN_LEFT'],
    [resized(clickpad, 100, 49), [50, 15], [50, 40], 'BTN_RIGHT'],
    [resized(clickpad, 100, 50), [50, 15], [50, 40], 'BTN_LEFT'],
  ])('two fingers count as two only if they are together (%#)', (spec, a, b, button) => {
    expect(clickWith(spec, CLICKFINGER, [a, b])).toEqual(click(button));
  });

  test.each([{ palm: true }, { pressure: 5 }])('a touch with %j does not count', (shape) => {
    expect(clickWith(twoSlotPad, CLICKFINGER, [TWO[0], [...TWO[1], shape]])).toEqual(click('BTN_LEFT'));
  });

  test('a click with no finger is a left one', () => {
    expect(storyOf(clickpad, CLICKFINGER, (fingers) => fingers.click())).toEqual(click('BTN_LEFT'));
  });

  test('the release is that of the press, and a new map waits for it', () => {
    const { rig, fingers } = onPad(clickpad, CLICKFINGER);
    fingers
      .down(...TWO)
      .press()
      .up(1)
      .device.configure({ clickfingerButtonMap: 'lmr' });
    fingers.release().down(TWO[1]).click();
    expect(rig.story()).toEqual([...click('BTN_RIGHT'), ...click('BTN_MIDDLE')]);
  });

  test('works for the one button of an old Apple pad, which pins no finger', () => {
    expect(clickWith(oneButtonPad, {}, TWO)).toEqual(click('BTN_RIGHT'));
    expect(
      points(oneButtonPad, {}, (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .move(1, 0),
      ),
    ).toBe(true);
  });
});

describe('a clickpad', () => {
  test('waits for a finger to say which button is meant', () => {
    const events = eventsOf(clickpad, {}, (fingers) =>
      fingers.click().press().rest(20).down([80, 56]).release(),
    );
    expect(timed(buttonsIn(events))).toEqual(['BTN_RIGHT down @110', 'BTN_RIGHT up @120']);
  });

  test('with phantom clicks waits for one under any method', () => {
    const spec = withQuirks(clickpad, 'ModelTouchpadPhantomClicks=1');
    expect(storyOf(spec, CLICKFINGER, (fingers) => fingers.tap(...ONE).click())).toEqual([]);
    expect(
      storyOf(spec, CLICKFINGER, (fingers) =>
        fingers
          .press()
          .down(...TWO)
          .release(),
      ),
    ).toEqual(click('BTN_RIGHT'));
  });

  test('has no other buttons, whatever it says', () => {
    const spec = { ...threeButtonPad, properties: clickpad.properties };
    expect(
      storyOf(spec, {}, (fingers) =>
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
  ])('lets a finger that has clicked and rolled by %d, %d mm point: %s', (dx, dy, expected) => {
    expect(
      points(unevenPad, {}, (fingers) =>
        fingers
          .down(...ONE)
          .click()
          .move(dx, dy, 20),
      ),
    ).toBe(expected);
  });

  test('does not pin a finger that lands after the press', () => {
    expect(
      points(clickpad, CLICKFINGER, (fingers) =>
        fingers
          .down(...ONE)
          .press()
          .up()
          .down(...ONE)
          .move(1, 0),
      ),
    ).toBe(true);
  });

  test('that is pressed adds up the fingers, and does not scroll', () => {
    const { rig, fingers } = onPad(clickpad);
    fingers
      .down(...TWO)
      .press()
      .move(0, 2, 20);
    rig.take();
    fingers.move(0, 5, 50);
    expect(travelled(rig.take())).toEqual([0, 10]);
  });

  test('takes up middle emulation only once it is released', () => {
    const { rig, fingers } = onPad(clickpad);
    fingers.press().device.configure({ middleEmulation: true });
    fingers.down([45, 56]).release().up().down([45, 56]).click();
    expect(rig.story()).toEqual([...click('BTN_MIDDLE'), ...click('BTN_LEFT')]);
  });
});

describe('separate buttons', () => {
  test.each([
    [{}, ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE']],
    [{ leftHanded: true }, ['BTN_RIGHT', 'BTN_LEFT', 'BTN_MIDDLE']],
  ])('with %j, left, right and middle are %j', (options, buttons) => {
    const act = (fingers) => fingers.click('BTN_LEFT').click('BTN_RIGHT').click('BTN_MIDDLE');
    expect(storyOf(threeButtonPad, options, act)).toEqual(buttons.flatMap(click));
  });

  test.each([semiMtPad, singleTouchPad])(
    'the two of $name make a middle one, unless that is switched off',
    (spec) => {
      const chord = (fingers) =>
        fingers.press('BTN_LEFT').press('BTN_RIGHT').release('BTN_LEFT').release('BTN_RIGHT');
      expect(storyOf(spec, {}, chord)).toEqual(click('BTN_MIDDLE'));
      expect(storyOf(spec, { twoButtonMiddleEmulation: false }, chord)).toHaveLength(4);
    },
  );

  test.each([
    ['BTN_LEFT', 'BTN_RIGHT', 'BTN_RIGHT'],
    ['BTN_RIGHT', 'BTN_LEFT', 'BTN_LEFT'],
    ['BTN_MIDDLE', 'BTN_LEFT', 'BTN_RIGHT'],
  ])('while %s is held, a change of hand leaves %s as %s', (held, clicked, sent) => {
    const { rig, fingers } = onPad(threeButtonPad);
    fingers.press(held).device.configure({ leftHanded: true });
    fingers.click(clicked).release(held).click('BTN_LEFT');
    expect(rig.story()).toEqual([`${held} down`, ...click(sent), `${held} up`, ...click('BTN_RIGHT')]);
  });

  test('leave the fingers alone', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .move(0, 10)
        .press()
        .move(0, 1)
        .release()
        .up();
    expect(storyOf(threeButtonPad, {}, act)).toEqual([
      'finger scroll',
      'BTN_LEFT down',
      'finger scroll',
      'BTN_LEFT up',
      'finger stop',
    ]);
  });
});

describe("a pointing stick's buttons", () => {
  const wired = { ...topButtonPad, codes: [...topButtonPad.codes, 'BTN_1', 'BTN_2'] };
  const withStick = (spec = trackpoint) => {
    const { rig, fingers } = onPad(wired);
    return { rig, fingers, stick: rig.add(spec) };
  };

  test('go out through the stick if they are wired to the pad', () => {
    const { rig, fingers, stick } = withStick();
    fingers.click('BTN_0').click('BTN_1').click('BTN_2');
    expect(rig.take()).toMatchObject(
      [272, 272, 273, 273, 274, 274].map((button) => ({ device: stick.device, button })),
    );
  });

  test.each([0x03, 0x05])('are dropped if the only stick is an external one, on bus %i', (bus) => {
    const { rig, fingers } = withStick({ ...trackpoint, id: { bus } });
    fingers.click('BTN_0');
    expect(rig.wholeStory()).toEqual([]);
  });

  test('belong to the first stick', () => {
    const { rig, fingers, stick } = withStick();
    rig.add(trackpoint).hardware.unplug();
    fingers.click('BTN_0');
    expect(buttonsIn(rig.take())).toMatchObject([{ device: stick.device }, { device: stick.device }]);
  });

  test('are released if the pad goes off', () => {
    const { rig, fingers } = withStick();
    fingers.click('BTN_1').press('BTN_0').device.configure({ sendEvents: 'disabled' });
    expect(rig.story()).toEqual([...click('BTN_RIGHT'), ...click('BTN_LEFT')]);
  });

  test('are released once if the stick leaves, and then come from the pad', () => {
    const { rig, fingers, stick } = withStick();
    fingers.down([85, 4]).press();
    stick.hardware.unplug();
    fingers.release().click();
    expect(buttonsIn(rig.take()).map(({ device }) => device.name)).toEqual([
      'Stick',
      'Stick',
      wired.name,
      wired.name,
    ]);
  });

  test('stay down when some other device comes or goes', () => {
    const { rig, fingers } = withStick();
    fingers.down([85, 4]).press();
    rig.add(keyboard).hardware.unplug();
    fingers.release();
    expect(rig.story()).toEqual(['BTN_RIGHT down', 'device-removed', 'BTN_RIGHT up']);
  });

  test('are released by the pad if the stick came after the press', () => {
    const { rig, fingers } = onPad(wired);
    fingers.down([85, 4]).press();
    rig.add(trackpoint);
    fingers.release();
    expect(buttonsIn(rig.take())).toMatchObject(
      [true, false].map((pressed) => ({ device: fingers.device, pressed })),
    );
  });
});
