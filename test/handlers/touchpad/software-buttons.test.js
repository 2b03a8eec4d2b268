import { describe, expect, test } from 'vitest';
import {
  clickpad,
  MULTITOUCH_CLICKPADS,
  topButtonPad,
  trackpoint,
  withQuirks,
} from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, movesPointer, setUpDevice, summaryOf, travelled, UNIT } from './helpers.js';
import { resized, unevenTouchpad } from './touchpads.js';

/** Returns the button that a click gives after `act`, without the BTN_ prefix. */
function buttonAfter(spec, options, act) {
  const summary = summaryOf(spec, options, (fingers, rig) => act(fingers, rig).click());
  return summary.find((text) => text.endsWith('down'))?.slice('BTN_'.length, -' down'.length);
}
const buttonAt = (spec, options, ...places) =>
  buttonAfter(spec, options, (fingers) => fingers.down(...places));

describe('the bottom buttons', () => {
  const marked = withQuirks(clickpad, 'ModelTouchpadVisibleMarker=1');
  const tall = resized(clickpad, 100, 80);

  test.each(MULTITOUCH_CLICKPADS)('exist on $name', (spec) => {
    expect(summaryOf(spec, {}, (fingers) => fingers.down([80, 56]).click().up())).toEqual(click('BTN_RIGHT'));
  });

  test.each([
    ['end of the left button', unevenTouchpad, {}, [37.5, 56], 'LEFT'],
    ['start of the middle button', unevenTouchpad, {}, [37.5 + UNIT, 56], 'MIDDLE'],
    ['end of the middle button', unevenTouchpad, {}, [62.5, 56], 'MIDDLE'],
    ['start of the right button', unevenTouchpad, {}, [62.5 + UNIT, 56], 'RIGHT'],
    ['top of the strip', unevenTouchpad, {}, [80, 51], 'RIGHT'],
    ['just above the strip', unevenTouchpad, {}, [80, 51 - UNIT], 'LEFT'],
    ['top of the strip on a tall touchpad', tall, {}, [80, 70], 'RIGHT'],
    ['just above the strip on a tall touchpad', tall, {}, [80, 70 - UNIT], 'LEFT'],
    ['end of the left button with a marker', marked, {}, [45, 56], 'LEFT'],
    ['start of the marked middle button', marked, {}, [45 + UNIT, 56], 'MIDDLE'],
    ['end of the marked middle button', marked, {}, [55, 56], 'MIDDLE'],
    ['start of the right button with a marker', marked, {}, [55 + UNIT, 56], 'RIGHT'],
    ['end of the left button with middle emulation', marked, { middleEmulation: true }, [50, 56], 'LEFT'],
    [
      'start of the right button with middle emulation',
      marked,
      { middleEmulation: true },
      [50 + UNIT, 56],
      'RIGHT',
    ],
    ['left side, left-handed', clickpad, { leftHanded: true }, [20, 56], 'RIGHT'],
    ['middle, left-handed', clickpad, { leftHanded: true }, [50, 56], 'MIDDLE'],
    ['right side, left-handed', clickpad, { leftHanded: true }, [80, 56], 'LEFT'],
    ['main area, left-handed', clickpad, { leftHanded: true }, [20, 25], 'LEFT'],
    ['none with the click method none', clickpad, { clickMethod: 'none' }, [80, 56], 'LEFT'],
    ['none at the top', clickpad, {}, [80, 5], 'LEFT'],
  ])('have the right bounds: %s', (_, spec, options, place, button) => {
    expect(buttonAt(spec, options, place)).toBe(button);
  });

  test.each([
    [
      {},
      [
        [20, 56],
        [80, 56],
      ],
      'RIGHT',
    ],
    [
      { middleEmulation: true },
      [
        [20, 56],
        [80, 56],
      ],
      'MIDDLE',
    ],
    [
      {},
      [
        [80, 56],
        [50, 56],
      ],
      'MIDDLE',
    ],
    [
      {},
      [
        [80, 56],
        [20, 25],
      ],
      'RIGHT',
    ],
  ])('with %j and fingers at %j give %s', (options, places, button) => {
    expect(buttonAt(clickpad, options, ...places)).toBe(button);
  });

  test('return when the click method is set again, with the layout for middle emulation', () => {
    const act = (fingers) => {
      fingers.device.configure({ clickMethod: 'button-areas' });
      return fingers.down([55, 56]);
    };
    expect(buttonAfter(clickpad, { clickMethod: 'none', middleEmulation: true }, act)).toBe('RIGHT');
  });

  test.each([
    ['along the strip', (fingers) => fingers.down([20, 56]).move(60, 0), 'RIGHT'],
    ['into the strip', (fingers) => fingers.down([80, 30]).move(0, 26), 'LEFT'],
    ['out of the strip and back', (fingers) => fingers.down([80, 56]).move(0, -10).move(0, 10), 'LEFT'],
    ['off the touchpad', (fingers) => fingers.down([80, 56], [30, 30]).up(0), 'LEFT'],
  ])('follow a finger that has moved %s', (_, act, button) => {
    expect(buttonAfter(clickpad, {}, act)).toBe(button);
  });
});

describe('a finger on a bottom button', () => {
  // This touchpad is too small for thumb detection, which would also ignore the finger.
  const low = resized(clickpad, 100, 48);

  test('moves the pointer once it has moved more than 5 mm, or has left the strip', () => {
    const after = (dx, dy) => movesPointer(low, {}, (fingers) => fingers.down([30, 43]).move(dx, dy));
    expect([after(5, 0), after(5 + UNIT, 0), after(0, -2), after(0, -3)]).toEqual([false, true, false, true]);
  });

  test('must move that far again after a lift', () => {
    const { rig, fingers } = setUpDevice(low);
    fingers.down([30, 43]).move(10, 0).up();
    rig.take();
    fingers.down([60, 43]).move(4, 0);
    expect(rig.takeSummary()).toEqual([]);
  });

  test.each([
    [80, [0, -8], false],
    [81, [0, -8], true],
    [80, [8, 0], false],
    [81, [8, 0], true],
  ])(
    'that landed %i ms before another finger, which moves by %j, lets that one move the pointer alone: %s',
    (ms, [dx, dy], alone) => {
      const act = (fingers) =>
        fingers.rest(500).down([30, 43]).rest(ms).down([45, 43]).move(dx, dy, 200, [1]);
      expect(movesPointer(low, {}, act)).toBe(alone);
    },
  );

  test('does not slow down the finger that moves the pointer', () => {
    const act = (fingers) => fingers.down([30, 43]).rest(200).down([60, 25]).move(10, 0, 100, [1]);
    expect(travelled(eventsOf(low, {}, act))).toEqual([9, 0]);
  });
});

describe('the top buttons', () => {
  test.each([
    [{}, [[40 - UNIT, 5]], 'LEFT'],
    [{}, [[40, 5]], 'MIDDLE'],
    [{}, [[60, 5]], 'MIDDLE'],
    [{}, [[60 + UNIT, 5]], 'RIGHT'],
    [{}, [[80, 10]], 'RIGHT'],
    [{}, [[80, 10 + UNIT]], 'LEFT'],
    [
      {},
      [
        [20, 5],
        [80, 5],
      ],
      'MIDDLE',
    ],
    [{ leftHanded: true }, [[80, 5]], 'RIGHT'],
    [{ sendEvents: 'disabled' }, [[80, 30]], 'RIGHT'],
    [{ sendEvents: 'disabled' }, [[80, 30 + UNIT]], 'LEFT'],
  ])('with %j and fingers at %j give %s', (options, places, button) => {
    expect(buttonAt(topButtonPad, options, ...places)).toBe(button);
  });

  test('shrink again when the touchpad resumes', () => {
    const act = (fingers) => {
      fingers.device.configure({ sendEvents: 'enabled' });
      return fingers.down([80, 20]);
    };
    expect(buttonAfter(topButtonPad, { sendEvents: 'disabled' }, act)).toBe('LEFT');
  });

  /** A finger stays on the top right button for `ms`, and then slides off it. */
  const slipAfter = (ms) => (fingers) =>
    fingers
      .rest(500)
      .down([80, 9])
      .rest(ms - 10)
      .move(0, 2, 10);

  test('stay selected by a finger that has been there for 100 ms, or has clicked', () => {
    expect([99, 100].map((ms) => buttonAfter(topButtonPad, {}, slipAfter(ms)))).toEqual(['LEFT', 'RIGHT']);
    const summary = summaryOf(topButtonPad, {}, (fingers) =>
      fingers.down([80, 9]).press().release().move(0, 4, 40).click(),
    );
    expect(summary).toEqual([...click('BTN_RIGHT'), ...click('BTN_RIGHT')]);
  });

  test('stay selected for 300 ms after the finger slides off, and then the finger is ignored', () => {
    const clickAfter = (ms) => (fingers) =>
      slipAfter(200)(fingers)
        .move(0, 1, 10)
        .rest(ms - 20);
    expect([299, 300].map((ms) => buttonAfter(topButtonPad, {}, clickAfter(ms)))).toEqual(['RIGHT', 'LEFT']);
    expect(movesPointer(topButtonPad, {}, (fingers) => slipAfter(200)(fingers).move(0, 20, 600))).toBe(false);
    expect(buttonAfter(topButtonPad, {}, (fingers) => slipAfter(200)(fingers).rest(400).move(0, -4))).toBe(
      'LEFT',
    );
  });

  test('follow a finger that returns in time, even to a different button', () => {
    const returning = (dx) => (fingers) => slipAfter(200)(fingers).move(dx, 0, 100).move(0, -4, 20).rest(500);
    expect([0, -30].map((dx) => buttonAfter(topButtonPad, {}, returning(dx)))).toEqual(['RIGHT', 'MIDDLE']);
  });

  test('let a finger that only passes through move the pointer', () => {
    expect(movesPointer(topButtonPad, {}, (fingers) => fingers.down([50, 8]).move(0, 20))).toBe(true);
  });

  test('are sent through the trackpoint, even while the touchpad is suspended and drops its own clicks', () => {
    const { rig, fingers } = setUpDevice(topButtonPad, { sendEvents: 'disabled' });
    const trackpointInput = rig.add(trackpoint);
    fingers.down([85, 4]).click().up().down([50, 45]).move(10, 0).click().up();
    expect(rig.take()).toMatchObject([
      { device: trackpointInput.device, button: 273, pressed: true },
      { device: trackpointInput.device, button: 273, pressed: false },
    ]);
  });
});
