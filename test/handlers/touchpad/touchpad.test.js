import { describe, expect, test } from 'vitest';
import {
  clickpad,
  keyboard,
  mouse,
  MULTITOUCH_CLICKPADS,
  semiMtPad,
  singleTouchPad,
  sizePad,
  topButtonPad,
  TOUCHPADS,
  trackpoint,
  twoSlotPad,
  withQuirks,
} from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

const ONE = [[50, 25]];
const TWO = [
  [40, 25],
  [55, 25],
];
const THREE = [
  [30, 25],
  [45, 22],
  [60, 25],
];

function onPad(spec, options, rigOptions) {
  const rig = new Rig(rigOptions);
  return [rig, rig.add(spec, options)];
}

describe.each(TOUCHPADS)('on $name', (spec) => {
  test('a finger moves the pointer its way', () => {
    const [rig, fingers] = onPad(spec);
    fingers.down([30, 20]).move(20, 10).up();
    const events = rig.take('pointer-motion');
    expect(sum(events, 'dx')).toBeGreaterThan(150);
    expect(sum(events, 'dx') / sum(events, 'dy')).toBeCloseTo(2, 1);
  });

  test('tapping is off until it is asked for', () => {
    const [rig, fingers] = onPad(spec);
    fingers.tap(...ONE);
    expect(rig.wholeStory()).toEqual([]);
  });

  test.each([
    [ONE, 'lrm', 'BTN_LEFT'],
    [TWO, 'lrm', 'BTN_RIGHT'],
    [THREE, 'lrm', 'BTN_MIDDLE'],
    [TWO, 'lmr', 'BTN_MIDDLE'],
  ])('a tap at %j with the map %s is %s', (points, tapButtonMap, button) => {
    const [rig, fingers] = onPad(spec, { tap: true, tapButtonMap });
    fingers.tap(...points);
    expect(rig.wholeStory()).toEqual(click(button));
  });

  test('a long touch, or one that moves, is no tap', () => {
    const [rig, fingers] = onPad(spec, { tap: true });
    fingers
      .down(...ONE)
      .rest(200)
      .up()
      .rest(500)
      .down(...ONE)
      .move(5, 0, 80)
      .up();
    expect(rig.wholeStory()).toEqual(['motion']);
  });

  test('two taps are a double click', () => {
    const [rig, fingers] = onPad(spec, { tap: true });
    fingers
      .tap(...ONE)
      .rest(60)
      .tap(...ONE);
    expect(rig.wholeStory()).toEqual([...click('BTN_LEFT'), ...click('BTN_LEFT')]);
  });

  test.each([
    [{}, ['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'motion']],
    [{ tapDrag: false }, [...click('BTN_LEFT'), 'motion']],
    [{ tapDragTimeout: 50 }, [...click('BTN_LEFT'), 'motion']],
    [{ tapDragLock: 'timeout' }, ['BTN_LEFT down', 'motion', 'BTN_LEFT up']],
    [
      { tapDragLock: 'timeout', tapDragLockTimeout: 100 },
      ['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'motion'],
    ],
    [{ tapDragLock: 'sticky' }, ['BTN_LEFT down', 'motion']],
  ])('a tap, a drag, a pause and a move with %j', (options, story) => {
    const [rig, fingers] = onPad(spec, { tap: true, ...options });
    fingers
      .tap(...ONE)
      .rest(80)
      .down(...ONE)
      .move(10, 0, 300)
      .up()
      .rest(200)
      .down(...ONE)
      .move(10, 0, 300)
      .up();
    expect(rig.wholeStory()).toEqual(story);
  });

  test('two fingers scroll along one axis, and stop when they lift', () => {
    const [rig, fingers] = onPad(spec);
    fingers.down([40, 10], [55, 10]).move(2, 30, 400).up();
    const scrolls = rig.take('pointer-scroll');
    expect([sum(scrolls, 'vertical') > 200, sum(scrolls, 'horizontal')]).toEqual([true, 0]);
    expect(scrolls.at(-1)).toMatchObject({ source: 'finger', vertical: 0, horizontal: 0 });
  });

  test('with the edge method, one finger scrolls along the right edge', () => {
    const [rig, fingers] = onPad(spec, { scrollMethod: 'edge' });
    fingers.down([97, 10]).move(0, 25).up();
    expect(rig.wholeStory()).toEqual(['finger scroll', 'finger stop']);
  });

  test('a touch that lands at the side is a palm, unless it moves inwards at once', () => {
    const [rig, fingers] = onPad(spec, { tap: true }, { logLevel: 'debug' });
    fingers.down([2, 10]).move(0, 25).up().rest(300).tap([98, 20]);
    expect(rig.wholeStory()).toEqual([]);
    expect(rig.messages).toContain('ignored as a palm: it landed at the edge');
    fingers.down([2, 20]).move(30, 0, 150).up();
    expect(rig.wholeStory()).toEqual(['motion']);
  });

  test('a jump is left out', () => {
    const [rig, fingers] = onPad(spec, { accelProfile: 'flat' });
    fingers.down([20, 20]).move(2, 0, 100).move(50, 0, 10).move(2, 0, 100).up();
    expect(sum(rig.take(), 'dxUnaccelerated')).toBeLessThan(5 * 40);
  });

  test('typing holds the pad back for a while, and says so', () => {
    const [rig, fingers] = onPad(spec, { tap: true }, { logLevel: 'debug' });
    rig.add(keyboard).click('KEY_A', 'KEY_B');
    rig.take();
    fingers
      .tap(...ONE)
      .down(...ONE)
      .move(10, 0)
      .up();
    expect(rig.wholeStory()).toEqual([]);
    expect(rig.messages).toContain('option disableWhileTyping');
    fingers.tap(...ONE);
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });

  test('unplugging in mid-drag releases the button', () => {
    const [rig, fingers] = onPad(spec, { tap: true });
    fingers
      .tap(...ONE)
      .down(...ONE)
      .move(10, 0)
      .hardware.unplug();
    expect(rig.wholeStory()).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'device-removed']);
  });
});

describe.each(MULTITOUCH_CLICKPADS)('on the clickpad $name', (spec) => {
  test.each([
    [{}, [20, 56], 'BTN_LEFT'],
    [{}, [50, 56], 'BTN_MIDDLE'],
    [{}, [80, 56], 'BTN_RIGHT'],
    [{}, [80, 25], 'BTN_LEFT'],
    [{ leftHanded: true }, [20, 56], 'BTN_RIGHT'],
    [{ middleEmulation: true }, [45, 56], 'BTN_LEFT'],
    [{ clickMethod: 'none' }, [80, 56], 'BTN_LEFT'],
  ])('with %j, a click at %j is %s', (options, point, button) => {
    const [rig, fingers] = onPad(spec, options);
    fingers.down(point).click().up();
    expect(rig.wholeStory()).toEqual(click(button));
  });

  test.each([
    [TWO, 'lrm', 'BTN_RIGHT'],
    [THREE, 'lrm', 'BTN_MIDDLE'],
    [TWO, 'lmr', 'BTN_MIDDLE'],
    [
      [
        [15, 20],
        [80, 20],
      ],
      'lrm',
      'BTN_LEFT',
    ],
  ])('with clickfinger, a click by %j with the map %s is %s', (points, clickfingerButtonMap, button) => {
    const [rig, fingers] = onPad(spec, { clickMethod: 'clickfinger', clickfingerButtonMap });
    fingers
      .down(...points)
      .click()
      .up();
    expect(rig.wholeStory()).toEqual(click(button));
  });

  test('the roll of a finger that clicks does not move the pointer', () => {
    const [rig, fingers] = onPad(spec);
    fingers
      .down(...ONE)
      .press()
      .move(1, 0)
      .release()
      .up();
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });

  test('a resting thumb leaves the pointer to the finger', () => {
    const [rig, fingers] = onPad(spec, { clickMethod: 'clickfinger' }, { logLevel: 'debug' });
    fingers.down([30, 58]).rest(300).down([60, 15]).move(20, 0, 300, [1]).click();
    expect(rig.wholeStory()).toEqual(['motion', ...click('BTN_LEFT')]);
    expect(rig.messages).toContain('ignored as a thumb');
  });

  test('three fingers swipe', () => {
    const [rig, fingers] = onPad(spec);
    fingers
      .down(...THREE)
      .move(25, 0)
      .up();
    expect(rig.wholeStory()).toEqual(['swipe begin 3', 'swipe update 3', 'swipe end 3']);
  });

  test('two fingers that part are a pinch, with its scale and angle', () => {
    const [rig, fingers] = onPad(spec);
    fingers
      .down([42, 25], [58, 25])
      .moveEach({ 0: [-16, -8], 1: [16, 8] })
      .up();
    const updates = rig.take('gesture-pinch-update');
    expect(updates.at(-1).scale).toBeGreaterThan(2);
    expect(sum(updates, 'angleDelta')).toBeGreaterThan(5);
  });

  test('resting fingers are a hold, which moving cancels', () => {
    const [rig, fingers] = onPad(spec);
    fingers
      .down(...TWO)
      .rest(300)
      .up()
      .rest(300)
      .down(...ONE)
      .rest(100)
      .move(10, 0)
      .up();
    expect(rig.wholeStory({ holds: true }).filter((text) => text !== 'motion')).toEqual([
      'hold begin 2',
      'hold end 2',
      'hold begin 1',
      'hold end 1 cancelled',
    ]);
  });
});

describe('contact', () => {
  test.each([
    [twoSlotPad, { pressure: 20 }],
    [singleTouchPad, { pressure: 20 }],
    [sizePad, { major: 100, minor: 100 }],
  ])('a light touch only hovers, unless touchSensitivity is raised (%#)', (spec, light) => {
    const [rig, fingers] = onPad(spec);
    fingers.down([30, 20, light]).move(10, 0).up();
    expect(rig.wholeStory()).toEqual([]);
    fingers.device.configure({ touchSensitivity: 2 });
    fingers.down([30, 20, light]).move(10, 0).up();
    expect(rig.wholeStory()).toEqual(['motion']);
  });

  test.each([
    [twoSlotPad, { pressure: 200 }],
    [twoSlotPad, { palm: true }],
    [sizePad, { major: 1000 }],
  ])('a heavy, large or flagged touch is a palm (%#)', (spec, palm) => {
    const [rig, fingers] = onPad(spec, { tap: true });
    fingers.down([30, 20, palm]).move(10, 0).down([70, 20]).move(10, 0, 200, [1]).up();
    expect(rig.wholeStory()).toEqual(['motion']);
  });

  test('a pad with a fuzz keeps a trembling finger still', () => {
    const [rig, fingers] = onPad({ ...clickpad, udev: { LIBINPUT_FUZZ_35: '8', LIBINPUT_FUZZ_36: '8' } });
    fingers.down(...ONE);
    for (let step = 0; step < 20; step++) fingers.move(step % 2 ? -0.1 : 0.1, 0, 10);
    expect(rig.wholeStory()).toEqual([]);
  });

  test('tapTimeout makes room for a slow tap', () => {
    const [rig, fingers] = onPad(clickpad, { tap: true, tapTimeout: 400 });
    fingers
      .down(...ONE)
      .rest(300)
      .up();
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
  });
});

describe('buttons', () => {
  test.each([semiMtPad, singleTouchPad])('the two buttons of $name make a middle one', (spec) => {
    const [rig, fingers] = onPad(spec);
    fingers.press('BTN_LEFT').press('BTN_RIGHT').release('BTN_LEFT').release('BTN_RIGHT');
    expect(rig.wholeStory()).toEqual(click('BTN_MIDDLE'));
  });

  test("top buttons are the pointing stick's, even while the pad is off", () => {
    const [rig, fingers] = onPad(topButtonPad, { sendEvents: 'disabled' });
    const stick = rig.add(trackpoint);
    fingers.down([85, 4]).click().up().down([50, 45]).move(10, 0).click().up();
    expect(rig.take()).toMatchObject([
      { device: stick.device, button: 273, pressed: true },
      { device: stick.device, pressed: false },
    ]);
  });

  test('a phantom click waits for a finger', () => {
    const [rig, fingers] = onPad(withQuirks(clickpad, 'ModelTouchpadPhantomClicks=1'), {
      clickMethod: 'clickfinger',
    });
    fingers.click();
    expect(rig.wholeStory()).toEqual([]);
  });
});

describe.each([
  ['three', THREE],
  ['four', [...THREE, [75, 27]]],
])('dragging with %s fingers', (multiFingerDrag, points) => {
  test('survives a short lift', () => {
    const [rig, fingers] = onPad(clickpad, { multiFingerDrag });
    fingers
      .down(...points)
      .move(10, 0, 400)
      .up()
      .rest(200)
      .down(...points)
      .move(10, 0, 400)
      .up();
    expect(rig.wholeStory().slice(-4)).toEqual([
      `swipe end ${points.length} cancelled`,
      'BTN_LEFT down',
      'motion',
      'BTN_LEFT up',
    ]);
  });

  test('leaves a fast movement a swipe', () => {
    const [rig, fingers] = onPad(clickpad, { multiFingerDrag });
    fingers
      .down(...points)
      .move(20, 0, 120)
      .up();
    expect(rig.wholeStory()).toEqual(
      ['begin', 'update', 'end'].map((phase) => `swipe ${phase} ${points.length}`),
    );
  });

  test('ends when the pad is unplugged', () => {
    const [rig, fingers] = onPad(clickpad, { multiFingerDrag });
    fingers
      .down(...points)
      .move(10, 0, 400)
      .hardware.unplug();
    expect(rig.story().slice(-2)).toEqual(['BTN_LEFT up', 'device-removed']);
  });
});

describe('scrolling', () => {
  const scrolled = (options) => {
    const [rig, fingers] = onPad(clickpad, options);
    fingers.down([40, 10], [55, 10]).move(0, 30, 400).up();
    return sum(rig.take(), 'vertical');
  };

  test.each([
    [{ naturalScroll: true }, -1],
    [{ fingerScrollFactor: 0.5 }, 0.5],
    [{ scrollMethod: 'none' }, 0],
  ])('%j scales it by %d', (options, factor) => {
    expect(scrolled(options) / scrolled({})).toBeCloseTo(factor);
  });

  test('an edge can scroll beside two fingers, and each edge has its own switch', () => {
    const [rig, fingers] = onPad(clickpad, { rightEdgeScroll: 'on', clickMethod: 'clickfinger' });
    fingers.down([97, 10]).move(0, 25).up().rest(300).down([82, 10], [96, 10]).move(0, 25).up();
    expect(rig.wholeStory()).toEqual(['finger scroll', 'finger stop', 'finger scroll', 'finger stop']);
    fingers.device.configure({ scrollMethod: 'edge', bottomEdgeScroll: 'off' });
    fingers.down([30, 57]).move(30, 0).up();
    expect(rig.wholeStory()).toEqual(['motion']);
  });

  const fling = (options) => {
    const [rig, fingers] = onPad(clickpad, { kineticScroll: true, ...options });
    fingers.down([40, 10], [55, 10]).move(0, 30, 150).up();
    return [rig, fingers];
  };

  test('a fling coasts, ever more slowly, and then stops', () => {
    const [rig] = fling();
    expect(rig.story()).toEqual(['finger scroll']);
    rig.wait(6000);
    const steps = rig.take();
    expect(
      steps.every(
        ({ kinetic, vertical }, index) => kinetic && (index === 0 || vertical < steps[index - 1].vertical),
      ),
    ).toBe(true);
    expect([steps.length > 50, steps.at(-1).vertical]).toEqual([true, 0]);
  });

  test('kineticScrollDecay sets how far', () => {
    const [short, long] = [100, 400].map((kineticScrollDecay) => {
      const [rig] = fling({ kineticScrollDecay });
      rig.take();
      rig.wait(6000);
      return sum(rig.take(), 'vertical');
    });
    expect(long / short).toBeCloseTo(4, 0);
  });

  test.each([
    ['a touch', (rig, fingers) => fingers.down(...ONE), []],
    ['a key', (rig) => rig.add(keyboard).send({ KEY_ESC: 1 }), ['KEY_ESC down']],
    ['a button', (rig) => rig.add(mouse).send({ BTN_LEFT: 1 }), ['BTN_LEFT down']],
    ['the compositor', (rig) => rig.input.stopKineticScroll(), []],
  ])('%s stops the coasting', (_, act, rest) => {
    const [rig, fingers] = fling();
    rig.wait(100);
    rig.take();
    act(rig, fingers);
    expect(rig.wholeStory()).toEqual(['kinetic stop', ...rest]);
  });

  test('fingers that rest before they lift do not fling', () => {
    const [rig, fingers] = onPad(clickpad, { kineticScroll: true });
    fingers.down([40, 10], [55, 10]).move(0, 30, 150).rest(200).up();
    expect(rig.wholeStory()).toEqual(['finger scroll', 'finger stop']);
  });
});

describe('edge motion', () => {
  test.each([
    [{}, true, 0],
    [{ edgeMotion: 'dragging' }, false, 0],
    [{ edgeMotion: 'dragging' }, true, 400],
    [{ edgeMotion: 'always', edgeMotionSpeed: 100 }, false, 100],
    [{ edgeMotion: 'always', edgeMotionWidth: 2 }, false, 0],
  ])('with %j (dragging: %s), a second at the edge gives %i pixels', (options, dragging, pixels) => {
    const [rig, fingers] = onPad(clickpad, { tap: true, ...options });
    if (dragging) fingers.tap(...ONE);
    fingers.down(...ONE).move(47, 0, 400);
    rig.take();
    fingers.rest(990).up().rest(1000);
    expect(sum(rig.take(), 'dx')).toBeCloseTo(pixels);
  });
});
