// The two ways to scroll by moving with a button held: on-button scrolling, and X.Org's wheel emulation.
import { describe, expect, test } from 'vitest';
import { mouse, trackpoint, twoButtonMouse, withQuirks } from '../../support/devices.js';
import { click, Rig, sum } from '../../support/rig.js';

const [RIGHT, MIDDLE, SIDE, EXTRA, FORWARD] = [273, 274, 275, 276, 277];
const SCROLL = ['continuous scroll', 'continuous stop'];
const manyButtons = withQuirks({ ...mouse, codes: [...mouse.codes, 'BTN_FORWARD'] }, 'ModelBouncingKeys=1');

function withDevice(spec, options) {
  const rig = new Rig();
  return [rig, rig.add(spec, options)];
}

const deltas = (rig) => rig.take('pointer-scroll').map(({ horizontal, vertical }) => [horizontal, vertical]);

function switchOffAndOn({ device }) {
  device.configure({ sendEvents: 'disabled' });
  device.configure({ sendEvents: 'enabled' });
}

describe('on-button scrolling', () => {
  const scrolling = (options) => withDevice(manyButtons, { scrollMethod: 'button', ...options });
  const hold = (user) => user.press('BTN_MIDDLE').rest(250);

  test('is on by default for a trackpoint, whose middle button still clicks', () => {
    const [rig, user] = withDevice(trackpoint);
    hold(user).move(0, 3, 10).release('BTN_MIDDLE').click('BTN_MIDDLE').move(1, 0);
    expect(rig.takeFinalSummary()).toEqual([...SCROLL, ...click('BTN_MIDDLE'), 'motion']);
  });

  test.each([
    ['BTN_EXTRA', EXTRA, 199.999, click('BTN_EXTRA')],
    ['BTN_EXTRA', EXTRA, 200, SCROLL],
    ['BTN_FORWARD', FORWARD, 1, SCROLL],
  ])('with %s (%i), motion after %d ms gives %j', (name, scrollButton, ms, summary) => {
    const [rig, user] = scrolling({ scrollButton });
    user.press(name).move(0, 20, 1, ms).release(name);
    expect(rig.takeFinalSummary()).toEqual(summary);
  });

  test('gives a click the times of its press and release, however long it takes', () => {
    const [rig, user] = scrolling();
    const pressTime = rig.input.now + 30_000;
    hold(user).release('BTN_MIDDLE');
    expect(rig.take()).toMatchObject([{ time: pressTime }, { time: rig.input.now }]);
  });

  test('does not let an earlier click shorten the hold time', () => {
    const [rig, user] = scrolling();
    user.click('BTN_MIDDLE').rest(250).move(9, 0);
    expect(rig.takeSummary()).toEqual([...click('BTN_MIDDLE'), 'motion']);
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
    const [rig, user] = scrolling();
    for (let round = 0; round < 2; round++) {
      hold(user);
      for (const [dx, dy] of steps) user.move(dx, dy);
      user.release('BTN_MIDDLE');
      expect(deltas(rig)).toEqual(expected);
    }
  });

  test.each([
    [{ buttonScrollFactor: 2 }, 120],
    [{ scrollPixelDistance: 30 }, 30],
    [{ naturalScroll: true, invertY: true }, 60],
    [{ rotation: 180 }, -60],
    [{ transformationMatrix: [1, 0, 0, 0, 1, 0, 0, 0, 2] }, 60],
  ])('with %j scrolls by %i for a movement of 60 units', (options, distance) => {
    const [rig, user] = scrolling(options);
    hold(user).move(0, 6, 10);
    expect(sum(rig.take(), 'vertical')).toBe(distance);
  });

  test('matches the button after the left-handed swap and after middle button emulation', () => {
    const [rig, user] = scrolling({ scrollButton: RIGHT, leftHanded: true });
    user.press('BTN_LEFT').rest(250).move(0, 9).release('BTN_LEFT');
    const chording = rig.add(manyButtons, { scrollMethod: 'button', middleEmulation: true });
    chording.press('BTN_LEFT', 'BTN_RIGHT').rest(250).move(0, 9).release('BTN_LEFT', 'BTN_RIGHT');
    expect(rig.takeFinalSummary()).toEqual([...SCROLL, ...SCROLL]);
  });

  test('releases a button that was pressed before it became the scroll button', () => {
    const spec = { ...twoButtonMouse, codes: [...mouse.codes, 'BTN_0'] };
    const [rig, user] = withDevice(spec);
    user.press('BTN_0').device.configure({ scrollMethod: 'button', scrollButton: 256 });
    user.release('BTN_0');
    expect(rig.takeFinalSummary()).toEqual(click('BTN_0'));
  });

  test('stops when the device is disabled, and keeps no state afterwards', () => {
    const [rig, user] = scrolling();
    switchOffAndOn(hold(user).move(0, 9));
    user.move(0, 9).release('BTN_MIDDLE');
    expect(rig.takeSummary()).toEqual([...SCROLL, 'motion']);
    hold(user).move(0, 4).release('BTN_MIDDLE');
    expect(rig.takeSummary()).toEqual([]);
  });

  describe('with the lock', () => {
    const locking = (options) => scrolling({ scrollButtonLock: true, ...options });

    test('scrolls from one click to the end of the next, whatever other options change', () => {
      const [rig, user] = locking();
      user.click('BTN_MIDDLE').rest(250).move(0, 6).device.configure({ accelSpeed: 1 });
      user.press('BTN_MIDDLE').move(0, 6).release('BTN_MIDDLE').move(1, 0);
      expect(deltas(rig)).toEqual([
        [null, 6],
        [null, 6],
        [null, 0],
      ]);
    });

    // `release` comes 30 ms after the call, and the two frames of motion take 20 ms.
    test.each([
      ['500 ms that has scrolled ends at its release', 500, 2, [...SCROLL, 'motion']],
      ['499 ms that has scrolled engages it', 499, 2, ['continuous scroll']],
      ['2 s without motion engages it', 2000, 0, ['continuous scroll']],
    ])('a press of %s', (_, ms, frames, summary) => {
      const [rig, user] = locking();
      user
        .press('BTN_MIDDLE')
        .rest(ms - 50)
        .move(0, 6, frames)
        .release('BTN_MIDDLE')
        .move(0, 6);
      expect(rig.takeSummary()).toEqual(summary);
    });

    test('engages at the next click after a long press', () => {
      const [rig, user] = locking();
      user.press('BTN_MIDDLE').rest(600).move(0, 6).release('BTN_MIDDLE');
      user.click('BTN_MIDDLE').rest(250).move(0, 6);
      expect(rig.takeSummary()).toEqual([...SCROLL, 'continuous scroll']);
    });

    test('makes one click of two that have no motion between them', () => {
      const [rig, user] = locking();
      user.click('BTN_MIDDLE', 'BTN_MIDDLE', 'BTN_MIDDLE');
      expect(rig.takeFinalSummary()).toEqual(click('BTN_MIDDLE'));
    });

    test.each([{ scrollButtonLock: false }, { scrollButton: SIDE }, { scrollMethod: 'none' }])(
      'stops without coasting at %j',
      (options) => {
        const [rig, user] = locking({ kineticScroll: true });
        user.click('BTN_MIDDLE').rest(250).move(0, 20, 5).device.configure(options);
        user.move(1, 0);
        expect(rig.takeFinalSummary()).toEqual([...SCROLL, 'motion']);
      },
    );

    test('applies a change of the lock only once the buttons are released', () => {
      const [, user] = scrolling();
      const { device } = user.press('BTN_LEFT', 'BTN_FORWARD');
      device.configure({ scrollButtonLock: true });
      user.release('BTN_LEFT');
      expect([device.options.scrollButtonLock, device.optionsInForce.scrollButtonLock]).toEqual([
        true,
        false,
      ]);
      user.release('BTN_FORWARD');
      expect(device.optionsInForce.scrollButtonLock).toBe(true);
    });
  });
});

describe('the emulated wheel', () => {
  const emulating = (options) => withDevice(manyButtons, { emulateWheel: true, ...options });
  const hold = (user) => user.press('BTN_SIDE').rest(250);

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
  ])(
    'with %j gives %i clicks down and %i to the right for a movement of -20, 30 units',
    (options, down, right) => {
      const [rig, user] = emulating(options);
      hold(user).move(-4, 6, 5).release('BTN_SIDE');
      const events = rig.take();
      const fields = ['verticalClicks', 'horizontalClicks', 'verticalV120', 'horizontalV120'];
      expect(fields.map((field) => sum(events, field))).toEqual([down, right, 120 * down, 120 * right]);
    },
  );

  test.each([
    [199.999, click('BTN_SIDE')],
    [200, ['wheel scroll']],
  ])('turns a press of %d ms with motion at its end into %j', (ms, summary) => {
    const [rig, user] = emulating();
    user.press('BTN_SIDE').move(0, 20, 1, ms).send({ BTN_SIDE: 0 });
    user.move(0, 20);
    expect(rig.takeFinalSummary()).toEqual([...summary, 'motion']);
  });

  test('discards the remainder of the previous press, and leaves other buttons alone', () => {
    const [rig, user] = emulating({ xAxisMapping: [6, 7] });
    hold(user).move(9, 9).click('BTN_LEFT').release('BTN_SIDE');
    hold(user).move(9, 9);
    expect(rig.takeSummary()).toEqual(click('BTN_LEFT'));
  });

  test('can click buttons, but no more than 100 at once', () => {
    const [rig, user] = emulating({ yAxisMapping: [4, 2] });
    hold(user).move(0, 20);
    expect(rig.take()).toMatchObject(
      [true, false, true, false].map((pressed) => ({ button: MIDDLE, pressed })),
    );
    user.move(0, -1e6);
    expect(sum(rig.take(), 'verticalClicks')).toBe(-100);
  });

  test.each([
    ['the option is turned off', (user) => user.device.configure({ emulateWheel: false })],
    ['the device is switched off', switchOffAndOn],
  ])('moves the pointer again when %s in mid-scroll', (_, interrupt) => {
    const [rig, user] = emulating();
    interrupt(hold(user).move(0, 20));
    user.move(0, 20).release('BTN_SIDE');
    expect(rig.takeFinalSummary()).toEqual(['wheel scroll', 'motion']);
  });
});
