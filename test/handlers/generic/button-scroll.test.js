// The two ways to scroll by moving with a button held: libinput's, and the X.Org mouse driver's wheel.
import { describe, expect, test } from 'vitest';
import { mouse, trackpoint, twoButtonMouse, withQuirks } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

const [RIGHT, MIDDLE, SIDE, EXTRA, FORWARD] = [273, 274, 275, 276, 277];
const SCROLL = ['continuous scroll', 'continuous stop'];
const manyButtons = withQuirks({ ...mouse, codes: [...mouse.codes, 'BTN_FORWARD'] }, 'ModelBouncingKeys=1');

function withHand(spec, options) {
  const rig = new Rig();
  return [rig, rig.add(spec, options)];
}

const deltas = (rig) => rig.take('pointer-scroll').map(({ horizontal, vertical }) => [horizontal, vertical]);

function switchOffAndOn({ device }) {
  device.configure({ sendEvents: 'disabled' });
  device.configure({ sendEvents: 'enabled' });
}

describe('the button method', () => {
  const scrolling = (options) => withHand(manyButtons, { scrollMethod: 'button', ...options });
  const hold = (hand) => hand.press('BTN_MIDDLE').rest(250);

  test('is on for a pointing stick, whose middle button still clicks', () => {
    const [rig, hand] = withHand(trackpoint);
    hold(hand).move(0, 3, 10).release('BTN_MIDDLE').click('BTN_MIDDLE').move(1, 0);
    expect(rig.wholeStory()).toEqual([...SCROLL, ...click('BTN_MIDDLE'), 'motion']);
  });

  test.each([
    ['BTN_EXTRA', EXTRA, 199.999, click('BTN_EXTRA')],
    ['BTN_EXTRA', EXTRA, 200, SCROLL],
    ['BTN_FORWARD', FORWARD, 1, SCROLL],
  ])('with %s (%i), motion after %d ms gives %j', (name, scrollButton, ms, story) => {
    const [rig, hand] = scrolling({ scrollButton });
    hand.press(name).move(0, 20, 1, ms).release(name);
    expect(rig.wholeStory()).toEqual(story);
  });

  test('gives a click the times of its press and release, however long it takes', () => {
    const [rig, hand] = scrolling();
    const pressTime = rig.input.now + 30_000;
    hold(hand).release('BTN_MIDDLE');
    expect(rig.take()).toMatchObject([{ time: pressTime }, { time: rig.input.now }]);
  });

  test('does not let an earlier click cut the wait short', () => {
    const [rig, hand] = scrolling();
    hand.click('BTN_MIDDLE').rest(250).move(9, 0);
    expect(rig.story()).toEqual([...click('BTN_MIDDLE'), 'motion']);
  });

  // prettier-ignore
  test.each([
    [[[2, -2], [2, -2]], []],
    [[[0, -2], [0, -3]], [[null, -3], [null, 0]]],
    [[[2, 0], [3, 0]], [[3, null], [0, null]]],
    [[[5, 5]], [[5, 5], [0, 0]]],
    [[[0, 5], [4, 1], [4, 1], [-5, 1]], [[null, 5], [null, 1], [null, 1], [-5, 1], [0, 0]]],
    [[[5, 0], [1, 4], [1, 4], [1, 5]], [[5, null], [1, null], [1, null], [1, 5], [0, 0]]],
  ])('turns the steps %j into %j, each time', (steps, expected) => {
    const [rig, hand] = scrolling();
    for (let round = 0; round < 2; round++) {
      hold(hand);
      for (const [dx, dy] of steps) hand.move(dx, dy);
      hand.release('BTN_MIDDLE');
      expect(deltas(rig)).toEqual(expected);
    }
  });

  test.each([
    [{ buttonScrollFactor: 2 }, 120],
    [{ scrollPixelDistance: 30 }, 30],
    [{ naturalScroll: true, invertY: true }, 60],
    [{ rotation: 180 }, -60],
    [{ transformationMatrix: [1, 0, 0, 0, 1, 0, 0, 0, 2] }, 60],
  ])('with %j makes %i of 60 units', (options, distance) => {
    const [rig, hand] = scrolling(options);
    hold(hand).move(0, 6, 10);
    expect(sum(rig.take(), 'vertical')).toBe(distance);
  });

  test('takes the button after the swap for left hands, and an emulated middle button', () => {
    const [rig, hand] = scrolling({ scrollButton: RIGHT, leftHanded: true });
    hand.press('BTN_LEFT').rest(250).move(0, 9).release('BTN_LEFT');
    const chording = rig.add(manyButtons, { scrollMethod: 'button', middleEmulation: true });
    chording.press('BTN_LEFT', 'BTN_RIGHT').rest(250).move(0, 9).release('BTN_LEFT', 'BTN_RIGHT');
    expect(rig.wholeStory()).toEqual([...SCROLL, ...SCROLL]);
  });

  test('lets a button come up that went down before it was the scroll button', () => {
    const spec = { ...twoButtonMouse, codes: [...mouse.codes, 'BTN_0'] };
    const [rig, hand] = withHand(spec);
    hand.press('BTN_0').device.configure({ scrollMethod: 'button', scrollButton: 256 });
    hand.release('BTN_0');
    expect(rig.wholeStory()).toEqual(click('BTN_0'));
  });

  test('stops when the device is switched off, and starts from nothing afterwards', () => {
    const [rig, hand] = scrolling();
    switchOffAndOn(hold(hand).move(0, 9));
    hand.move(0, 9).release('BTN_MIDDLE');
    expect(rig.story()).toEqual([...SCROLL, 'motion']);
    hold(hand).move(0, 4).release('BTN_MIDDLE');
    expect(rig.story()).toEqual([]);
  });

  describe('with the lock', () => {
    const locking = (options) => scrolling({ scrollButtonLock: true, ...options });

    test('scrolls from one click to the end of the next, whatever other options change', () => {
      const [rig, hand] = locking();
      hand.click('BTN_MIDDLE').rest(250).move(0, 6).device.configure({ accelSpeed: 1 });
      hand.press('BTN_MIDDLE').move(0, 6).release('BTN_MIDDLE').move(1, 0);
      expect(deltas(rig)).toEqual([
        [null, 6],
        [null, 6],
        [null, 0],
      ]);
    });

    test('makes one click of two that have no motion between them', () => {
      const [rig, hand] = locking();
      hand.click('BTN_MIDDLE', 'BTN_MIDDLE', 'BTN_MIDDLE');
      expect(rig.wholeStory()).toEqual(click('BTN_MIDDLE'));
    });

    test.each([{ scrollButtonLock: false }, { scrollButton: SIDE }, { scrollMethod: 'none' }])(
      'stops without coasting at %j',
      (options) => {
        const [rig, hand] = locking({ kineticScroll: true });
        hand.click('BTN_MIDDLE').rest(250).move(0, 20, 5).device.configure(options);
        hand.move(1, 0);
        expect(rig.wholeStory()).toEqual([...SCROLL, 'motion']);
      },
    );

    test('is in force only once the buttons are up', () => {
      const [, hand] = scrolling();
      const { device } = hand.press('BTN_LEFT', 'BTN_FORWARD');
      device.configure({ scrollButtonLock: true });
      hand.release('BTN_LEFT');
      expect([device.options.scrollButtonLock, device.optionsInForce.scrollButtonLock]).toEqual([
        true,
        false,
      ]);
      hand.release('BTN_FORWARD');
      expect(device.optionsInForce.scrollButtonLock).toBe(true);
    });
  });
});

describe('the emulated wheel', () => {
  const emulating = (options) => withHand(manyButtons, { emulateWheel: true, ...options });
  const hold = (hand) => hand.press('BTN_SIDE').rest(250);

  test.each([
    [{}, 3, 0],
    [{ emulateWheelInertia: 30 }, 1, 0],
    [{ yAxisMapping: [5, 4], xAxisMapping: [6, 7] }, -3, -2],
    [{ yAxisMapping: [] }, 0, 0],
    [{ emulateWheelButton: EXTRA }, 0, 0],
    [{ emulateWheelButton: 0, emulateWheelTimeout: 1000 }, 3, 0],
    [{ emulateWheelTimeout: 1000 }, 0, 0],
    [{ emulateWheel: false }, 0, 0],
    [{ naturalScroll: true, wheelScrollFactor: 2 }, -6, 0],
    [{ swapAxes: true }, -2, 0],
    [{ scrollMethod: 'button', scrollButton: SIDE }, 3, 0],
  ])('with %j makes %i clicks down and %i to the right of -20, 30 units', (options, down, right) => {
    const [rig, hand] = emulating(options);
    hold(hand).move(-4, 6, 5).release('BTN_SIDE');
    const events = rig.take();
    const fields = ['verticalClicks', 'horizontalClicks', 'verticalV120', 'horizontalV120'];
    expect(fields.map((field) => sum(events, field))).toEqual([down, right, 120 * down, 120 * right]);
  });

  test.each([
    [199.999, click('BTN_SIDE')],
    [200, ['wheel scroll']],
  ])('takes a press of %d ms with motion at its end for %j', (ms, story) => {
    const [rig, hand] = emulating();
    hand.press('BTN_SIDE').move(0, 20, 1, ms).send({ BTN_SIDE: 0 });
    hand.move(0, 20);
    expect(rig.wholeStory()).toEqual([...story, 'motion']);
  });

  test('starts each press without the rest of the last, and leaves other buttons alone', () => {
    const [rig, hand] = emulating({ xAxisMapping: [6, 7] });
    hold(hand).move(9, 9).click('BTN_LEFT').release('BTN_SIDE');
    hold(hand).move(9, 9);
    expect(rig.story()).toEqual(click('BTN_LEFT'));
  });

  test('can click buttons, but no more than 100 at once', () => {
    const [rig, hand] = emulating({ yAxisMapping: [4, 2] });
    hold(hand).move(0, 20);
    expect(rig.take()).toMatchObject(
      [true, false, true, false].map((pressed) => ({ button: MIDDLE, pressed })),
    );
    hand.move(0, -1e6);
    expect(sum(rig.take(), 'verticalClicks')).toBe(-100);
  });

  test.each([
    ['the option goes', (hand) => hand.device.configure({ emulateWheel: false })],
    ['the device is switched off', switchOffAndOn],
  ])('gives the pointer back when %s in mid-scroll', (_, interrupt) => {
    const [rig, hand] = emulating();
    interrupt(hold(hand).move(0, 20));
    hand.move(0, 20).release('BTN_SIDE');
    expect(rig.wholeStory()).toEqual(['wheel scroll', 'motion']);
  });
});
