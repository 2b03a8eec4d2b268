import { describe, expect, test } from 'vitest';
import {
  clickpad,
  MULTITOUCH_CLICKPADS,
  topButtonPad,
  trackpoint,
  withQuirks,
} from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, onPad, points, storyOf, travelled, UNIT } from './on-pad.js';
import { resized, unevenPad } from './pads.js';

/** The button that a click gives after `act`, without its prefix. */
function buttonAfter(spec, options, act) {
  const story = storyOf(spec, options, (fingers, rig) => act(fingers, rig).click());
  return story.find((text) => text.endsWith('down'))?.slice('BTN_'.length, -' down'.length);
}
const buttonAt = (spec, options, ...places) =>
  buttonAfter(spec, options, (fingers) => fingers.down(...places));

describe('the bottom buttons', () => {
  const marked = withQuirks(clickpad, 'ModelTouchpadVisibleMarker=1');
  const tall = resized(clickpad, 100, 80);

  test.each(MULTITOUCH_CLICKPADS)('are there on $name', (spec) => {
    expect(storyOf(spec, {}, (fingers) => fingers.down([80, 56]).click().up())).toEqual(click('BTN_RIGHT'));
  });

  test.each([
    [unevenPad, {}, [37.5, 56], 'LEFT'],
    [unevenPad, {}, [37.5 + UNIT, 56], 'MIDDLE'],
    [unevenPad, {}, [62.5, 56], 'MIDDLE'],
    [unevenPad, {}, [62.5 + UNIT, 56], 'RIGHT'],
    [unevenPad, {}, [80, 51], 'RIGHT'],
    [unevenPad, {}, [80, 51 - UNIT], 'LEFT'],
    [tall, {}, [80, 70], 'RIGHT'],
    [tall, {}, [80, 70 - UNIT], 'LEFT'],
    [marked, {}, [45, 56], 'LEFT'],
    [marked, {}, [45 + UNIT, 56], 'MIDDLE'],
    [marked, {}, [55, 56], 'MIDDLE'],
    [marked, {}, [55 + UNIT, 56], 'RIGHT'],
    [marked, { middleEmulation: true }, [50, 56], 'LEFT'],
    [marked, { middleEmulation: true }, [50 + UNIT, 56], 'RIGHT'],
    [clickpad, { leftHanded: true }, [20, 56], 'RIGHT'],
    [clickpad, { leftHanded: true }, [50, 56], 'MIDDLE'],
    [clickpad, { leftHanded: true }, [80, 56], 'LEFT'],
    [clickpad, { leftHanded: true }, [20, 25], 'LEFT'],
    [clickpad, { clickMethod: 'none' }, [80, 56], 'LEFT'],
    [clickpad, {}, [80, 5], 'LEFT'],
  ])('lie where they should (%#)', (spec, options, place, button) => {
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

  test('come back with the method, laid out for middle emulation', () => {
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
    ['off the pad', (fingers) => fingers.down([80, 56], [30, 30]).up(0), 'LEFT'],
  ])('follow a finger that has moved %s', (_, act, button) => {
    expect(buttonAfter(clickpad, {}, act)).toBe(button);
  });
});

describe('a finger on a bottom button', () => {
  // Too low for thumbs, which would be ignored as well.
  const low = resized(clickpad, 100, 48);

  test('points once it has gone more than 5 mm, or has left the strip', () => {
    const after = (dx, dy) => points(low, {}, (fingers) => fingers.down([30, 43]).move(dx, dy));
    expect([after(5, 0), after(5 + UNIT, 0), after(0, -2), after(0, -3)]).toEqual([false, true, false, true]);
  });

  test('has to go that far again after a lift', () => {
    const { rig, fingers } = onPad(low);
    fingers.down([30, 43]).move(10, 0).up();
    rig.take();
    fingers.down([60, 43]).move(4, 0);
    expect(rig.story()).toEqual([]);
  });

  test.each([
    [80, [0, -8], false],
    [81, [0, -8], true],
    [80, [8, 0], false],
    [81, [8, 0], true],
  ])(
    'that landed %i ms before another which goes %j leaves the pointer to that: %s',
    (ms, [dx, dy], alone) => {
      const act = (fingers) =>
        fingers.rest(500).down([30, 43]).rest(ms).down([45, 43]).move(dx, dy, 200, [1]);
      expect(points(low, {}, act)).toBe(alone);
    },
  );

  test('does not slow down the finger that points', () => {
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

  test('shrink again when the pad comes back on', () => {
    const act = (fingers) => {
      fingers.device.configure({ sendEvents: 'enabled' });
      return fingers.down([80, 20]);
    };
    expect(buttonAfter(topButtonPad, { sendEvents: 'disabled' }, act)).toBe('LEFT');
  });

  /** A finger that is on the right one for so long, and then slips off it. */
  const slipAfter = (ms) => (fingers) =>
    fingers
      .rest(500)
      .down([80, 9])
      .rest(ms - 10)
      .move(0, 2, 10);

  test('keep a finger that has been there for 100 ms, or has clicked', () => {
    expect([99, 100].map((ms) => buttonAfter(topButtonPad, {}, slipAfter(ms)))).toEqual(['LEFT', 'RIGHT']);
    const story = storyOf(topButtonPad, {}, (fingers) =>
      fingers.down([80, 9]).press().release().move(0, 4, 40).click(),
    );
    expect(story).toEqual([...click('BTN_RIGHT'), ...click('BTN_RIGHT')]);
  });

  test('keep it for 300 ms after it slips off, and then it does nothing', () => {
    const clickAfter = (ms) => (fingers) =>
      slipAfter(200)(fingers)
        .move(0, 1, 10)
        .rest(ms - 20);
    expect([299, 300].map((ms) => buttonAfter(topButtonPad, {}, clickAfter(ms)))).toEqual(['RIGHT', 'LEFT']);
    expect(points(topButtonPad, {}, (fingers) => slipAfter(200)(fingers).move(0, 20, 600))).toBe(false);
    expect(buttonAfter(topButtonPad, {}, (fingers) => slipAfter(200)(fingers).rest(400).move(0, -4))).toBe(
      'LEFT',
    );
  });

  test('take back a finger that returns in time, to the button that it returns to', () => {
    const returning = (dx) => (fingers) => slipAfter(200)(fingers).move(dx, 0, 100).move(0, -4, 20).rest(500);
    expect([0, -30].map((dx) => buttonAfter(topButtonPad, {}, returning(dx)))).toEqual(['RIGHT', 'MIDDLE']);
  });

  test('let a finger point that only passes through', () => {
    expect(points(topButtonPad, {}, (fingers) => fingers.down([50, 8]).move(0, 20))).toBe(true);
  });

  test("are the pointing stick's, even while the pad is off, when its own clicks are dropped", () => {
    const { rig, fingers } = onPad(topButtonPad, { sendEvents: 'disabled' });
    const stick = rig.add(trackpoint);
    fingers.down([85, 4]).click().up().down([50, 45]).move(10, 0).click().up();
    expect(rig.take()).toMatchObject([
      { device: stick.device, button: 273, pressed: true },
      { device: stick.device, button: 273, pressed: false },
    ]);
  });
});
