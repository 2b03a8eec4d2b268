import { describe, expect, test } from 'vitest';
import { keyboard, mouse, twoButtonMouse, withQuirks } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

describe('motion', () => {
  test('is summed over a frame, and is reported both accelerated and unaccelerated', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { accelProfile: 'flat', accelSpeed: 1 });
    user.turn([
      ['REL_X', 3],
      ['REL_Y', -1],
      ['REL_X', 2],
      ['REL_Y', -1],
    ]);
    expect(rig.take()).toEqual([
      {
        type: 'pointer-motion',
        device: user.device,
        time: rig.input.now,
        dx: 10,
        dy: -4,
        dxUnaccelerated: 5,
        dyUnaccelerated: -2,
      },
    ]);
  });

  test.each([
    [{ rotation: 90 }, [-1, 3]],
    [{ angleOffset: -90 }, [1, -3]],
    [{ invertX: true }, [-3, 1]],
    [{ invertY: true }, [3, -1]],
    [{ swapAxes: true }, [1, 3]],
    [{ angleOffset: 90, invertX: true, swapAxes: true }, [3, 1]],
    [{ sensitivity: 0.5 }, [1.5, 0.5]],
    [{ relativeAxisMap: { REL_X: 1, REL_Y: 0 } }, [1, 3]],
    [{ transformationMatrix: [0, -1, 1, 1, 0, 0, 0, 0, 2], invertX: true }, [-0.5, -1.5]],
  ])('%j turns (3, 1) into %j', (options, [dx, dy]) => {
    const rig = new Rig();
    rig.add(mouse, { accelProfile: 'flat', ...options }).move(3, 1);
    expect(rig.take()).toMatchObject([{ dx: expect.closeTo(dx), dy: expect.closeTo(dy) }]);
  });

  test('goes half as far under a matrix that halves, at any speed', () => {
    const distances = (options) => {
      const rig = new Rig();
      rig.add(mouse, options).move(1, 0, 2).move(8, 0, 2).move(50, 0, 2);
      return rig.take().map(({ dx }) => dx);
    };
    expect(distances({ transformationMatrix: [0.5, 0, 0, 0, 0.5, 0, 0, 0, 1] })).toEqual(
      distances().map((dx) => dx / 2),
    );
  });
});

describe('a keyboard with a pointer', () => {
  const combo = { ...mouse, codes: [...mouse.codes, ...keyboard.codes, 'KEY_OK'] };

  test('sends keys, motion, wheels and buttons in that order', () => {
    const rig = new Rig();
    rig.add(combo, { debounceTime: 0 }).turn({ BTN_LEFT: 1, REL_WHEEL: 1, REL_Y: 4, KEY_A: 1 });
    expect(rig.takeSummary()).toEqual(['KEY_A down', 'motion', 'wheel scroll', 'BTN_LEFT down']);
  });

  test('releases keys and buttons by ascending code when it is switched off, and then forgets them', () => {
    const rig = new Rig();
    const user = rig.add(combo).press('KEY_OK', 'BTN_RIGHT', 'KEY_A');
    rig.take();
    user.device.configure({ sendEvents: 'disabled' });
    expect(rig.takeSummary()).toEqual(['KEY_A up', 'BTN_RIGHT up', 'KEY_OK up']);
    user.click('KEY_B').device.configure({ sendEvents: 'enabled' });
    user.release('KEY_A', 'BTN_RIGHT').click('KEY_A', 'BTN_RIGHT');
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), ...click('BTN_RIGHT')]);
  });

  test('counts a key together with the other keyboards of the seat', () => {
    const rig = new Rig();
    const [first, second] = [rig.add(combo), rig.add(keyboard)];
    first.press('KEY_A');
    second.press('KEY_A');
    first.release('KEY_A');
    expect(rig.take().map(({ seatCount }) => seatCount)).toEqual([1, 2, 1]);
  });
});

describe('buttons', () => {
  test('in one frame are sent by ascending code, and a press and release within it cancel out', () => {
    const rig = new Rig();
    const user = rig.add(withQuirks(mouse, 'ModelBouncingKeys=1')).press('BTN_RIGHT');
    user.turn([
      ['BTN_SIDE', 1],
      ['BTN_MIDDLE', 1],
      ['BTN_MIDDLE', 0],
      ['BTN_LEFT', 1],
    ]);
    expect(rig.takeSummary()).toEqual(['BTN_RIGHT down', 'BTN_LEFT down', 'BTN_SIDE down']);
  });

  test('that are held when the mouse is disabled do not defer a setting any longer', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { middleEmulation: true }).press('BTN_LEFT');
    for (const options of [{ leftHanded: true }, { sendEvents: 'disabled' }, { sendEvents: 'enabled' }]) {
      user.device.configure(options);
    }
    user.release('BTN_LEFT').click('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual(click('BTN_RIGHT'));
  });

  test('left-handed waits until the buttons are up', () => {
    const rig = new Rig();
    const user = rig.add(mouse).press('BTN_LEFT');
    user.device.configure({ leftHanded: true });
    user.release('BTN_LEFT').click('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_LEFT'), ...click('BTN_RIGHT')]);
  });

  test.each([
    ['act as the middle button on a two-button mouse', twoButtonMouse, {}, ['BTN_MIDDLE']],
    [
      'stay separate on a two-button mouse with emulation off',
      twoButtonMouse,
      { twoButtonMiddleEmulation: false },
      ['BTN_LEFT', 'BTN_RIGHT'],
    ],
    ['stay separate on a three-button mouse', mouse, {}, ['BTN_LEFT', 'BTN_RIGHT']],
    ['act as the middle button with middleEmulation', mouse, { middleEmulation: true }, ['BTN_MIDDLE']],
    [
      'stay separate with a timeout of 20 ms',
      mouse,
      { middleEmulation: true, middleEmulationTimeout: 20 },
      ['BTN_LEFT', 'BTN_RIGHT'],
    ],
  ])('left and right, 30 ms apart, %s', (_, spec, options, buttons) => {
    const rig = new Rig();
    rig.add(spec, options).press('BTN_LEFT', 'BTN_RIGHT').release('BTN_LEFT', 'BTN_RIGHT');
    expect(rig.takeFinalSummary()).toEqual([
      ...buttons.map((name) => `${name} down`),
      ...buttons.map((name) => `${name} up`),
    ]);
  });

  test('a button that is held while middle button emulation is turned on is still released', () => {
    const rig = new Rig();
    const user = rig.add(mouse).press('BTN_LEFT');
    user.device.configure({ middleEmulation: true });
    user.release('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
  });

  test('chordMiddle turns left and right in one frame into the middle button', () => {
    const rig = new Rig();
    rig
      .add(mouse, { chordMiddle: true })
      .turn({ BTN_LEFT: 1, BTN_RIGHT: 1 })
      .rest(80)
      .turn({ BTN_LEFT: 0, BTN_RIGHT: 0 })
      .click('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_MIDDLE'), ...click('BTN_LEFT')]);
  });

  test('buttonMapping remaps, disables and scrolls, and a held button is released under its old mapping', () => {
    const rig = new Rig();
    const user = rig
      .add(mouse, { buttonMapping: [3, 0, 8, 4, 5, 6, 7, 5] })
      .click('BTN_MIDDLE', 'BTN_RIGHT', 'BTN_SIDE')
      .press('BTN_LEFT');
    user.device.configure({ buttonMapping: [] });
    user.release('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual([...click('BTN_SIDE'), 'wheel scroll', ...click('BTN_RIGHT')]);
  });

  test('a drag lock pair holds its target from one click to the next', () => {
    const rig = new Rig();
    rig
      .add(mouse, { dragLockButtons: [8, 1] })
      .click('BTN_SIDE')
      .move(5, 0)
      .click('BTN_SIDE');
    expect(rig.takeFinalSummary()).toEqual(['BTN_LEFT down', 'motion', 'BTN_LEFT up']);
  });

  test('a meta drag lock holds the next button, until the option is cleared', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { dragLockButtons: [2] }).click('BTN_MIDDLE', 'BTN_RIGHT', 'BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual(['BTN_RIGHT down', ...click('BTN_LEFT')]);
    user.device.configure({ dragLockButtons: [] });
    expect(rig.takeFinalSummary()).toEqual(['BTN_RIGHT up']);
  });
});
