import { describe, expect, test } from 'vitest';
import { clickpad, mouse } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, setUpDevice as withDevice, summaryOf } from '../touchpad/helpers.js';
import { ONE, TWO } from '../touchpad/touchpads.js';

const manyButtons = {
  ...mouse,
  codes: [...new Set([...mouse.codes, 'BTN_SIDE', 'BTN_EXTRA', 'BTN_FORWARD', 'BTN_0'])],
};

/** Plays steps such as `+LEFT -LEFT` on a mouse, or sets options. Returns the output in the same form. */
function play(options, ...steps) {
  const summary = summaryOf(manyButtons, { debounceTime: 0, ...options }, (user) => {
    for (const step of steps.flatMap((each) => (typeof each === 'string' ? each.split(' ') : each))) {
      if (typeof step !== 'string') user.device.configure(step);
      else if (step.startsWith('+')) user.press(`BTN_${step.slice(1)}`);
      else user.release(`BTN_${step.slice(1)}`);
    }
  });
  return summary
    .map((text) => text.replace(/BTN_(\w+) down/, '+$1').replace(/BTN_(\w+) up/, '-$1'))
    .join(' ');
}

describe('buttonMapping', () => {
  test.each([
    [[3, 1, 2], '+LEFT +MIDDLE +RIGHT', '+RIGHT +LEFT +MIDDLE'],
    [[8, 2, 10], '+LEFT +RIGHT +EXTRA', '+SIDE +FORWARD +EXTRA'],
    [[1, 2, 3, 4, 5, 6, 7, 2, 1], '+SIDE +EXTRA', '+MIDDLE +LEFT'],
    [[0], '+LEFT -LEFT +RIGHT', '+RIGHT'],
    [[1, 2, 1], '+LEFT +RIGHT -LEFT +MIDDLE -RIGHT', '+LEFT +MIDDLE -LEFT'],
    [[3, 0, 0], '+0 -0', '+0 -0'],
  ])('%j turns %s into %s', (buttonMapping, steps, expected) => {
    expect(play({ buttonMapping }, steps)).toBe(expected);
  });

  test('a button is released as it was pressed', () => {
    expect(play({ buttonMapping: [3] }, '+LEFT', { buttonMapping: [2] }, '-LEFT +LEFT')).toBe(
      '+RIGHT -RIGHT +MIDDLE',
    );
  });

  test('applies after the left-handed swap, and also to taps', () => {
    expect(play({ buttonMapping: [1, 2, 8], leftHanded: true }, '+LEFT +RIGHT')).toBe('+SIDE +LEFT');
    expect(summaryOf(clickpad, { tap: true, buttonMapping: [2] }, (fingers) => fingers.tap(...ONE))).toEqual(
      click('BTN_MIDDLE'),
    );
  });
});

describe('dragLockButtons', () => {
  test.each([
    [[2], '+MIDDLE -MIDDLE +LEFT -LEFT', '+LEFT'],
    [[2], '+MIDDLE -MIDDLE +LEFT -LEFT +RIGHT -RIGHT +LEFT', '+LEFT +RIGHT -RIGHT'],
    [[2], '+MIDDLE -MIDDLE +LEFT -LEFT +LEFT -LEFT +LEFT -LEFT', '+LEFT -LEFT +LEFT -LEFT'],
    [[2], '+MIDDLE -MIDDLE +MIDDLE -MIDDLE +LEFT -LEFT', '+LEFT -LEFT'],
    [[8, 1], '+SIDE -SIDE', '+LEFT'],
    [[8, 1], '+SIDE -SIDE +SIDE +RIGHT -SIDE', '+LEFT +RIGHT -LEFT'],
    [[8, 1], '+SIDE -SIDE +LEFT -LEFT +SIDE -SIDE', '+LEFT -LEFT +LEFT'],
    [[8, 1], '+LEFT +SIDE -SIDE -LEFT', '+LEFT'],
    [[8, 1, 9, 3], '+EXTRA -EXTRA +SIDE -SIDE', '+RIGHT +LEFT'],
    [[8, 0], '+SIDE -SIDE', '+SIDE -SIDE'],
    [[1, 1], '+LEFT -LEFT', '+LEFT'],
  ])('%j turns %s into %s', (dragLockButtons, steps, expected) => {
    expect(play({ dragLockButtons }, steps)).toBe(expected);
  });

  test('applies before buttonMapping', () => {
    expect(play({ dragLockButtons: [8, 1], buttonMapping: [3] }, '+SIDE -SIDE')).toBe('+RIGHT');
  });

  test('a new setting releases what is locked, and forgets the old one', () => {
    expect(
      play({ dragLockButtons: [8, 1] }, '+SIDE', { dragLockButtons: [9, 1] }, '-SIDE +SIDE -SIDE +EXTRA'),
    ).toBe('+LEFT -LEFT +SIDE -SIDE +LEFT');
    expect(play({ dragLockButtons: [2] }, '+MIDDLE -MIDDLE', { dragLockButtons: [] }, '+LEFT -LEFT')).toBe(
      '+LEFT -LEFT',
    );
  });

  test('another option leaves it locked, but switching the device off does not', () => {
    expect(
      play({ dragLockButtons: [8, 1] }, '+SIDE -SIDE', { accelSpeed: 1 }, '+RIGHT', {
        sendEvents: 'disabled',
      }),
    ).toBe('+LEFT +RIGHT -RIGHT -LEFT');
  });

  test('on a touchpad, one tap locks and another releases', () => {
    const act = (fingers) =>
      fingers
        .tap(...TWO)
        .rest(300)
        .down(...ONE)
        .move(9, 0)
        .up()
        .rest(300)
        .tap(...ONE);
    expect(summaryOf(clickpad, { tap: true, dragLockButtons: [3, 1] }, act)).toEqual([
      'BTN_LEFT down',
      'motion',
      'BTN_LEFT up',
    ]);
  });
});

describe('middle button emulation', () => {
  const ON = { middleEmulation: true };

  test.each([
    ['+LEFT -LEFT +RIGHT -RIGHT', '+LEFT -LEFT +RIGHT -RIGHT'],
    ['+LEFT +RIGHT -LEFT -RIGHT +LEFT', '+MIDDLE -MIDDLE +LEFT'],
    ['+RIGHT +LEFT -LEFT -RIGHT +LEFT', '+MIDDLE -MIDDLE +LEFT'],
    ['+LEFT +RIGHT -LEFT +LEFT -RIGHT +RIGHT', '+MIDDLE -MIDDLE +MIDDLE -MIDDLE +MIDDLE'],
    ['+SIDE -SIDE +MIDDLE', '+SIDE -SIDE +MIDDLE'],
    ['+SIDE +LEFT +RIGHT', '+SIDE +MIDDLE'],
    ['+SIDE +LEFT -LEFT +LEFT +RIGHT', '+SIDE +LEFT -LEFT +MIDDLE'],
    ['+SIDE +LEFT +RIGHT -LEFT -RIGHT +LEFT +RIGHT', '+SIDE +MIDDLE -MIDDLE +MIDDLE'],
    ['+LEFT +SIDE +RIGHT -LEFT +EXTRA +LEFT -RIGHT', '+LEFT +SIDE +RIGHT -LEFT +EXTRA +LEFT -RIGHT'],
    ['+LEFT +SIDE -SIDE -LEFT +LEFT +RIGHT', '+LEFT +SIDE -SIDE -LEFT +MIDDLE'],
    ['+LEFT +RIGHT +SIDE +EXTRA -LEFT -RIGHT +LEFT +RIGHT', '+MIDDLE -MIDDLE +SIDE +EXTRA +LEFT +RIGHT'],
    ['+LEFT +RIGHT +SIDE -LEFT +LEFT -LEFT -RIGHT +RIGHT', '+MIDDLE -MIDDLE +SIDE +LEFT -LEFT +RIGHT'],
    [
      '+LEFT +RIGHT +SIDE -RIGHT +RIGHT -RIGHT +EXTRA -LEFT +LEFT',
      '+MIDDLE -MIDDLE +SIDE +RIGHT -RIGHT +EXTRA +LEFT',
    ],
    ['+LEFT +RIGHT -RIGHT +SIDE +RIGHT -LEFT +LEFT', '+MIDDLE -MIDDLE +SIDE +RIGHT +LEFT'],
    ['+0 -0', ''],
  ])('turns %s into %s', (steps, expected) => {
    expect(play(ON, steps)).toBe(expected);
  });

  test.each([
    [{}, 50],
    [{ middleEmulationTimeout: 200 }, 200],
  ])('with %j waits %i ms for the second button', (options, ms) => {
    const second = (gap) =>
      summaryOf(mouse, { ...ON, ...options }, (user) =>
        user
          .press('BTN_LEFT')
          .rest(gap - 30)
          .press('BTN_RIGHT'),
      );
    expect([second(ms - 1), second(ms)]).toEqual([['BTN_MIDDLE down'], ['BTN_LEFT down', 'BTN_RIGHT down']]);
  });

  test.each([
    ['the timeout', (user) => user.press('BTN_LEFT'), 30_000],
    ['its release', (user) => user.click('BTN_LEFT'), 30_000],
    ['another button', (user) => user.press('BTN_RIGHT', 'BTN_SIDE'), 30_000],
    ['another button, for the left one as in libinput', (user) => user.press('BTN_LEFT', 'BTN_SIDE'), 60_000],
  ])('sets the timestamp of a delayed press that is sent because of %s', (_, act, time) => {
    expect(eventsOf(manyButtons, { ...ON, debounceTime: 0 }, act)[0]).toMatchObject({ pressed: true, time });
  });

  test('is switched off only once the buttons are up', () => {
    const steps = ['+LEFT +RIGHT', { middleEmulation: false }, '-LEFT -RIGHT +LEFT +RIGHT'];
    expect(play(ON, ...steps)).toBe('+MIDDLE -MIDDLE +LEFT +RIGHT');
  });

  test('releases a button that went down before it was on', () => {
    expect(play({}, '+LEFT', ON, '-LEFT')).toBe('+LEFT -LEFT');
  });

  test('discards a delayed press when the device is disabled', () => {
    expect(play(ON, '+LEFT', { sendEvents: 'disabled' }, '-LEFT', { sendEvents: 'enabled' }, '+RIGHT')).toBe(
      '+RIGHT',
    );
  });

  test('logs its state transitions', () => {
    const { rig, fingers: user } = withDevice(mouse, ON);
    user.press('BTN_LEFT', 'BTN_RIGHT');
    expect(rig.messages).toContain('middle emulation: pending → opposite press → chord');
  });
});
