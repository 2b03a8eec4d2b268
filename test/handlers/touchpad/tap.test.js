import { describe, expect, test } from 'vitest';
import { clickpad, semiMtPad, TOUCHPADS, twoSlotPad, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { buttonsIn, eventsOf, logged, setUpDevice, summaryOf, timed, travelled, UNIT } from './helpers.js';
import { FOUR, ONE, THREE, threeButtonTouchpad, TWO, unevenTouchpad } from './touchpads.js';

const TAP = { tap: true };
const LEFT = click('BTN_LEFT');
const drag = (fingers) =>
  fingers
    .tap(...ONE)
    .down(...ONE)
    .move(10, 0, 300);

describe.each(TOUCHPADS)('on $name', (spec) => {
  test('tapping is off by default', () => {
    expect(summaryOf(spec, {}, (fingers) => fingers.tap(...ONE))).toEqual([]);
  });

  test.each([
    [ONE, 'lrm', 'BTN_LEFT'],
    [TWO, 'lrm', 'BTN_RIGHT'],
    [THREE, 'lrm', 'BTN_MIDDLE'],
    [ONE, 'lmr', 'BTN_LEFT'],
    [TWO, 'lmr', 'BTN_MIDDLE'],
    [THREE, 'lmr', 'BTN_RIGHT'],
  ])('a tap at %j with the map %s is %s', (places, tapButtonMap, button) => {
    expect(summaryOf(spec, { tap: true, tapButtonMap }, (fingers) => fingers.tap(...places))).toEqual(
      click(button),
    );
  });

  test('unplugging in mid-drag releases the button', () => {
    const summary = summaryOf(spec, TAP, (fingers) => drag(fingers).hardware.unplug());
    expect(summary).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'device-removed']);
  });
});

describe('a tap', () => {
  test.each([
    [{}, 179, LEFT],
    [{}, 180, []],
    [{ tapTimeout: 400 }, 399, LEFT],
    [{ tapTimeout: 400 }, 400, []],
  ])('with %j, of %i ms, gives %j', (options, ms, summary) => {
    expect(
      summaryOf(clickpad, { ...TAP, ...options }, (fingers) =>
        fingers
          .down(...ONE)
          .rest(ms - 10)
          .up(),
      ),
    ).toEqual(summary);
  });

  test.each([
    [1.3, 0, LEFT],
    [1.3 + UNIT, 0, []],
    [0, -1.3, LEFT],
    [0, -1.3 - UNIT, []],
    [1, 1, []],
  ])('that slides by %d, %d mm gives %j', (dx, dy, summary) => {
    expect(
      summaryOf(unevenTouchpad, TAP, (fingers) =>
        fingers
          .down(...ONE)
          .move(dx, dy, 10)
          .up(),
      ),
    ).toEqual(summary);
  });

  test('by four fingers does nothing', () => {
    expect(summaryOf(clickpad, TAP, (fingers) => fingers.tap(...FOUR))).toEqual([]);
  });

  test('suppresses pointer motion only while it is still possible', () => {
    const events = eventsOf(clickpad, TAP, (fingers) =>
      fingers
        .down(...ONE)
        .move(2, 0, 80)
        .up(),
    );
    expect(travelled(events)).toEqual([0.75, 0]);
  });

  test('is not affected by left-handed mode', () => {
    expect(summaryOf(clickpad, { tap: true, leftHanded: true }, (fingers) => fingers.tap(...ONE))).toEqual(
      LEFT,
    );
  });

  test('is logged', () => {
    const { rig, fingers } = setUpDevice(clickpad, { tap: true, tapDrag: false });
    fingers.tap(...ONE);
    expect(logged(rig, /^tap/)).toEqual(['tap: idle → down → touch 1', 'tap: touch 1 → up → idle']);
  });

  test('is cancelled by the button of a clickpad, but not by a separate button', () => {
    const act = (button) => (fingers) =>
      fingers
        .down(...ONE)
        .press(button)
        .release(button)
        .up();
    expect(summaryOf(threeButtonTouchpad, TAP, act('BTN_RIGHT'))).toEqual([...click('BTN_RIGHT'), ...LEFT]);
    expect(summaryOf(clickpad, TAP, act('BTN_LEFT'))).toEqual(LEFT);
  });

  test('sends nothing while the left button is held', () => {
    const { rig, fingers } = setUpDevice(threeButtonTouchpad, TAP);
    fingers.press().tap(...ONE);
    expect(rig.takeFinalSummary()).toEqual(['BTN_LEFT down']);
  });

  test('ends the hold that its finger has begun, before its button', () => {
    const events = eventsOf(clickpad, TAP, (fingers) =>
      fingers
        .down(...ONE)
        .rest(90)
        .up(),
    );
    expect(timed(events)).toEqual([
      'hold begin 1 @40',
      'hold end 1 @100',
      'BTN_LEFT down @0',
      'BTN_LEFT up @100',
    ]);
  });

  test('cancels the hold of the fingers that stay', () => {
    const act = (fingers) =>
      fingers
        .down(...THREE.slice(0, 2))
        .rest(300)
        .down(THREE[2])
        .up(2)
        .rest(400);
    expect(summaryOf(clickpad, TAP, act, { holds: true })).toEqual([
      'hold begin 2',
      'hold end 2 cancelled',
      ...click('BTN_MIDDLE'),
    ]);
  });
});

describe('palms and thumbs', () => {
  test('a resting palm neither taps nor counts as a finger', () => {
    const act = (fingers) =>
      fingers
        .down([20, 30, { palm: true }])
        .rest(30)
        .down(...ONE)
        .up(1)
        .rest(400)
        .up();
    expect(summaryOf(twoSlotPad, TAP, act)).toEqual(LEFT);
  });

  test('after a finger has turned into a palm and lifted, the next one taps', () => {
    const act = (fingers) =>
      fingers
        .down(...ONE)
        .move(2, 0, 10)
        .change(0, { palm: true })
        .up()
        .tap(...ONE);
    expect(summaryOf(twoSlotPad, TAP, act)).toEqual(LEFT);
  });

  test('after a movement, no tap is possible until the last finger has lifted', () => {
    const act = (fingers) =>
      fingers
        .down(...TWO)
        .move(2, 0, 10)
        .up(0)
        .down(...ONE)
        .up(0)
        .up();
    expect(summaryOf(clickpad, TAP, act)).toEqual([]);
  });

  test('a touch at the bottom taps, unless it rolls as a thumb does', () => {
    expect(summaryOf(clickpad, TAP, (fingers) => fingers.tap([50, 57]))).toEqual(LEFT);
    expect(summaryOf(clickpad, TAP, (fingers) => fingers.down([50, 57]).move(0.1, 0, 10).up())).toEqual([]);
  });

  test.each([20, 300])('a finger taps beside a thumb that has rolled after %i ms', (ms) => {
    const act = (fingers) =>
      fingers.down([50, 57]).rest(ms).move(0.1, 0, 10).down([60, 15]).up(1).rest(400).up();
    expect(summaryOf(clickpad, TAP, act)).toEqual(LEFT);
  });

  test('a thumb that lands beside a finger makes no two-finger tap', () => {
    expect(
      summaryOf(clickpad, TAP, (fingers) => fingers.down([60, 15]).rest(300).down([50, 57]).up()),
    ).toEqual([]);
  });
});

describe('touchpads that shift their touches when a finger lands', () => {
  /** The first finger is reported 3 mm away in the frame in which the last one lands. */
  const tapWithShift = (places) => (fingers) => {
    fingers.down(...places.slice(0, -1)).rest(10);
    const { send } = fingers;
    const shift = [
      ['ABS_MT_SLOT', 0],
      ['ABS_MT_POSITION_X', (places[0][0] + 3) * 40],
      ['ABS_X', (places[0][0] + 3) * 40],
    ];
    fingers.send = (frame) => send([...frame, ...shift]);
    fingers.down(places.at(-1));
    fingers.send = send;
    fingers.up();
  };
  const synaptics = withQuirks(twoSlotPad, 'ModelSynapticsSerialTouchpad=1');

  test.each([
    ['a semi-mt touchpad', semiMtPad, TWO, click('BTN_RIGHT')],
    ['a serial Synaptics touchpad', synaptics, THREE, click('BTN_MIDDLE')],
    ['a serial Synaptics touchpad with slots to spare', synaptics, TWO, []],
    ['another touchpad', twoSlotPad, THREE, []],
  ])('%s', (_, spec, places, summary) => {
    expect(summaryOf(spec, TAP, tapWithShift(places))).toEqual(summary);
  });
});

describe('tap and drag', () => {
  test.each([
    [ONE, {}, 180],
    [TWO, {}, 200],
    [THREE, {}, 220],
    [ONE, { tapDragTimeout: 50 }, 50],
  ])('after a tap at %j with %j, a drag may start within %i ms', (places, options, ms) => {
    const dragsAfter = (pause) => {
      const act = (fingers) =>
        fingers
          .tap(...places)
          .rest(pause)
          .down(...ONE)
          .move(10, 0)
          .up();
      return summaryOf(clickpad, { ...TAP, ...options }, act)[1] === 'motion';
    };
    expect([dragsAfter(ms - 1), dragsAfter(ms)]).toEqual([true, false]);
  });

  test.each([
    [{}, ['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'motion']],
    [{ tapDrag: false }, [...LEFT, 'motion']],
    [{ tapDragLock: 'timeout' }, ['BTN_LEFT down', 'motion', 'BTN_LEFT up']],
    [
      { tapDragLock: 'timeout', tapDragLockTimeout: 200 },
      ['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'motion'],
    ],
    [{ tapDragLock: 'sticky' }, ['BTN_LEFT down', 'motion']],
  ])('a drag, a pause and a move with %j', (options, summary) => {
    const act = (fingers) =>
      drag(fingers)
        .up()
        .rest(200)
        .down(...ONE)
        .move(10, 0, 300)
        .up();
    expect(summaryOf(clickpad, { ...TAP, ...options }, act)).toEqual(summary);
  });

  test('without drag lock, the button is released when the finger lifts', () => {
    const events = eventsOf(clickpad, TAP, (fingers) => drag(fingers).up());
    expect(timed(buttonsIn(events))).toEqual(['BTN_LEFT down @0', 'BTN_LEFT up @340']);
  });

  test('a tap ends a sticky drag lock, and does not click', () => {
    const act = (fingers) =>
      drag(fingers)
        .up()
        .rest(3000)
        .tap(...ONE);
    expect(summaryOf(clickpad, { tap: true, tapDragLock: 'sticky' }, act)).toEqual([
      'BTN_LEFT down',
      'motion',
      'BTN_LEFT up',
    ]);
  });

  test('two fingers that drag move the pointer, and neither scroll nor hold', () => {
    const { rig, fingers } = setUpDevice(clickpad, TAP);
    fingers
      .tap(...ONE)
      .down(...ONE)
      .rest(300)
      .down([65, 25])
      .move(0, 10, 100);
    const events = rig.take();
    expect(travelled(events)).toEqual([0, 9]);
    expect(events.filter(({ type }) => type !== 'pointer-motion')).toMatchObject([{ pressed: true }]);
  });

  test('the touch after a tap does not move the pointer until it becomes a drag', () => {
    const act = (fingers) =>
      fingers
        .tap(...ONE)
        .down(...ONE)
        .move(1, 0, 100)
        .up();
    expect(summaryOf(clickpad, TAP, act)).toEqual([...LEFT, ...LEFT]);
  });
});

describe('changing options', () => {
  test('switching tapping off ends a drag at once', () => {
    const { rig, fingers } = setUpDevice(clickpad, TAP);
    drag(fingers).device.configure({ tap: false });
    expect(timed(buttonsIn(rig.take()))).toEqual(['BTN_LEFT down @0', 'BTN_LEFT up @330']);
  });

  test('a finger that is down when tapping comes on does not tap, but the next one does', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.down(...ONE).device.configure(TAP);
    fingers.up();
    expect(rig.takeFinalSummary()).toEqual([]);
    fingers.tap(...ONE);
    expect(rig.takeFinalSummary()).toEqual(LEFT);
  });

  test('a new button map applies after the current tap', () => {
    const { rig, fingers } = setUpDevice(clickpad, { tap: true, tapDrag: false });
    fingers.down(...TWO).device.configure({ tapButtonMap: 'lmr' });
    fingers.up().tap(...TWO);
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_RIGHT'), ...click('BTN_MIDDLE')]);
  });
});

describe('motion is suppressed', () => {
  test.each([[TWO], [THREE]])('while the fingers at %j may still tap', (places) => {
    const act = (fingers) =>
      fingers
        .down(...places)
        .move(0, 1.2, 100)
        .move(0, 0.05, 60)
        .up();
    expect(summaryOf(twoSlotPad, TAP, act)).toHaveLength(2);
  });

  test('for a finger that tapping ignores, until the tap of another finger can no longer become a drag', () => {
    const { rig, fingers } = setUpDevice(clickpad);
    fingers.down(TWO[0]).device.configure(TAP);
    fingers.down(TWO[1]).up(1).move(5, 0, 170);
    expect(rig.takeSummary()).toEqual(['BTN_LEFT down']);
    fingers.move(5, 0, 50);
    expect(rig.takeSummary()).toEqual(['BTN_LEFT up', 'motion']);
  });

  test('but not for a finger that resumes a locked drag', () => {
    const { rig, fingers } = setUpDevice(clickpad, { tap: true, tapDragLock: 'sticky' });
    drag(fingers).up();
    rig.take();
    fingers.down(...ONE).move(1, 0, 100);
    expect(travelled(rig.take())).toEqual([0.9, 0]);
  });
});

test('a map that is set just after a tap applies once the touchpad has been idle in a frame', () => {
  const { rig, fingers } = setUpDevice(clickpad, TAP);
  fingers.tap(...TWO).device.configure({ tapButtonMap: 'lmr' });
  fingers
    .rest(300)
    .down(...ONE)
    .rest(300)
    .up()
    .tap(...TWO);
  expect(rig.takeFinalSummary()).toEqual([...click('BTN_RIGHT'), ...click('BTN_MIDDLE')]);
});

describe('with drag lock off, a drag that ends at an edge', () => {
  const dragTo = (fingers, [x, y]) =>
    fingers
      .tap(...ONE)
      .down(...ONE)
      .move(x - 50, y - 25, 400)
      .up();
  /** Returns how long after the lift the button is released, in ms. */
  function releaseDelay(place, options) {
    const events = eventsOf(unevenTouchpad, { ...TAP, ...options }, (fingers) => dragTo(fingers, place));
    return buttonsIn(events).at(-1).time / 1000 - 440;
  }

  test.each([
    ['left', [5 - UNIT, 25], [5, 25]],
    ['right', [95 + UNIT, 25], [95, 25]],
    ['top', [50, 5 - UNIT], [50, 5]],
    ['bottom', [50, 55 + UNIT], [50, 55]],
  ])('is released 300 ms later within 5 mm of the %s edge', (_, inside, outside) => {
    expect([releaseDelay(inside), releaseDelay(outside)]).toEqual([300, 0]);
  });

  test('ignores tapDragLockTimeout, which applies at the edge too once drag lock is on', () => {
    expect(releaseDelay([98, 25], { tapDragLockTimeout: 900 })).toBe(300);
    expect(releaseDelay([98, 25], { tapDragLockTimeout: 900, tapDragLock: 'timeout' })).toBe(900);
  });

  test.each([
    ['continues if the finger returns in time', 299, ['BTN_LEFT down', 'motion', 'BTN_LEFT up']],
    ['is over if it returns later', 300, ['BTN_LEFT down', 'motion', 'BTN_LEFT up', 'motion']],
  ])('%s', (_, ms, summary) => {
    const act = (fingers) =>
      dragTo(fingers, [98, 25])
        .rest(ms)
        .down(...ONE)
        .move(10, 0)
        .up();
    expect(summaryOf(clickpad, TAP, act)).toEqual(summary);
  });

  test('depends on the last finger that lifts', () => {
    const act = (fingers) => drag(fingers).down([60, 2]).up(1).up();
    expect(timed(buttonsIn(eventsOf(clickpad, TAP, act))).at(-1)).toBe('BTN_LEFT up @350');
  });

  test('does not move the pointer by edgeMotion while it waits', () => {
    const { rig, fingers } = setUpDevice(clickpad, { ...TAP, edgeMotion: 'dragging' });
    dragTo(fingers, [98, 25]);
    rig.take();
    expect(rig.takeFinalSummary()).toEqual(['BTN_LEFT up']);
  });
});
