import { describe, expect, test } from 'vitest';
import {
  clickpad,
  fineMouse,
  keyboard,
  mouse,
  pad as tabletPad,
  palmScreen,
  tablet,
  touchscreen,
  trackpoint,
} from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const around = (modifier, ...inner) => [`${modifier} down`, ...inner, `${modifier} up`];
const [SHIFT, CTRL] = ['KEY_LEFTSHIFT', 'KEY_LEFTCTRL'];

function typist(options) {
  const rig = new Rig({ logLevel: 'debug' });
  const keys = rig.add(keyboard, options);
  rig.log.length = 0;
  return { rig, keys };
}

test('a press that remap drops leaves a sticky modifier with the key that it applies to', () => {
  const rig = new Rig();
  const user = rig.add(keyboard, { stickyKeys: true, remap: { KEY_F1: [] } });
  user.click('KEY_LEFTSHIFT').press('KEY_A').click('KEY_F1').release('KEY_A');
  expect(rig.takeSummary()).toEqual(['KEY_LEFTSHIFT down', 'KEY_A down', 'KEY_A up', 'KEY_LEFTSHIFT up']);
});

describe('stickyKeys', () => {
  const sticky = (more) => typist({ stickyKeys: true, ...more });
  const MODIFIERS = ['SHIFT', 'CTRL', 'ALT', 'META'].flatMap((name) => [
    `KEY_LEFT${name}`,
    `KEY_RIGHT${name}`,
  ]);

  test.each(MODIFIERS)('%s alone holds for the next key, and no longer', (modifier) => {
    const { rig, keys } = sticky();
    keys.click(modifier).rest(5000).click('KEY_A', 'KEY_B');
    expect(rig.takeFinalSummary()).toEqual([...around(modifier, ...click('KEY_A')), ...click('KEY_B')]);
  });

  test('it does not reach a key that overlaps the first', () => {
    const { rig, keys } = sticky();
    keys.click(SHIFT).press('KEY_A', 'KEY_B').release('KEY_A', 'KEY_B');
    expect(rig.takeFinalSummary()).toEqual([
      ...around(SHIFT, 'KEY_A down'),
      'KEY_B down',
      'KEY_A up',
      'KEY_B up',
    ]);
  });

  test('releasing another key does not use up the latch', () => {
    const { rig, keys } = sticky();
    keys.press('KEY_A').click(SHIFT).release('KEY_A').click('KEY_B');
    expect(rig.takeFinalSummary()).toEqual(['KEY_A down', ...around(SHIFT, 'KEY_A up', ...click('KEY_B'))]);
  });

  test('two presses lock a modifier, and a third unlocks it', () => {
    const { rig, keys } = sticky();
    keys.click(SHIFT, SHIFT, 'KEY_A', 'KEY_B', SHIFT, 'KEY_C');
    expect(rig.takeFinalSummary()).toEqual([
      ...around(SHIFT, ...click('KEY_A'), ...click('KEY_B')),
      ...click('KEY_C'),
    ]);
    expect(rig.messages).toContain('sticky keys: held again → release → locked');
  });

  test('several modifiers add up, and come up in reverse', () => {
    const { rig, keys } = sticky();
    keys.click(CTRL, SHIFT, 'KEY_T');
    expect(rig.takeFinalSummary()).toEqual(around(CTRL, ...around(SHIFT, ...click('KEY_T'))));
  });

  test.each([
    ['at first', []],
    ['while it is latched', [SHIFT]],
  ])('a modifier that is held for a chord %s comes up with its key', (_, before) => {
    const { rig, keys } = sticky();
    keys
      .click(...before)
      .press(SHIFT)
      .click('KEY_A', 'KEY_B')
      .release(SHIFT)
      .click('KEY_C');
    expect(rig.takeFinalSummary()).toEqual([
      ...around(SHIFT, ...click('KEY_A'), ...click('KEY_B')),
      ...click('KEY_C'),
    ]);
  });

  test('pressing the modifier again while another key is down latches it again', () => {
    const { rig, keys } = sticky();
    keys.click(SHIFT).press('KEY_A').click(SHIFT).release('KEY_A').click('KEY_B');
    expect(rig.takeFinalSummary()).toEqual(around(SHIFT, ...click('KEY_A'), ...click('KEY_B')));
  });

  test('another modifier in the middle of a drag does not end it', () => {
    const { rig, keys } = sticky();
    const [user, other] = [rig.add(mouse), rig.add(keyboard)];
    keys.click(CTRL);
    user.press('BTN_LEFT');
    other.click(SHIFT);
    user.release('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual(around(CTRL, ...around('BTN_LEFT', ...click(SHIFT))));
  });

  test.each([
    [
      'a drag',
      mouse,
      {},
      (user) => user.move(1, 1).press('BTN_LEFT').move(9, 9).release('BTN_LEFT'),
      ['motion', ...around('BTN_LEFT', 'motion')],
    ],
    ['a tap', clickpad, { tap: true }, (user) => user.tap([50, 30]), click('BTN_LEFT')],
    ['a touch', touchscreen, {}, (user) => user.tap([50, 30]), ['down 0', 'up 0']],
    ['a pen', tablet, {}, (user) => user.enter(9, 9).press(0.5).press(0), ['pen in', 'tip down', 'tip up']],
    [
      'a drag lock',
      mouse,
      { dragLockButtons: [3, 1] },
      (user) => user.click('BTN_RIGHT', 'BTN_RIGHT'),
      click('BTN_LEFT'),
    ],
  ])('it holds through %s on another device', (_, spec, options, act, summary) => {
    const { rig, keys } = sticky();
    const user = rig.add(spec, options);
    keys.click(CTRL);
    act(user);
    expect(rig.takeFinalSummary().filter((step) => step !== 'pen out')).toEqual(around(CTRL, ...summary));
  });

  const THREE_FINGERS = [
    [30, 30],
    [45, 30],
    [60, 30],
  ];
  const swipe = (fingers, end = '') => [
    `swipe begin ${fingers}`,
    `swipe update ${fingers}`,
    `swipe end ${fingers}${end}`,
  ];
  const scrollTwoFingers = (user) => user.down([40, 10], [60, 10]).move(0, 20, 100);
  const SCROLLS = [
    [
      'several wheel clicks',
      mouse,
      {},
      (user) => [1, 1, -1].forEach((value) => user.rest(700).turn({ REL_WHEEL: value })),
      ['wheel scroll'],
    ],
    [
      'a high-resolution wheel',
      fineMouse,
      {},
      (user) => [60, 30, 30].forEach((value) => user.turn({ REL_WHEEL_HI_RES: value })),
      ['wheel scroll'],
    ],
    [
      'a finger scroll with a pause',
      clickpad,
      {},
      (user) => scrollTwoFingers(user).rest(3000).move(0, 20).up(),
      ['finger scroll', 'finger stop'],
    ],
    [
      'a button scroll',
      trackpoint,
      {},
      (user) => user.press('BTN_MIDDLE').rest(300).move(0, 9, 9).release('BTN_MIDDLE'),
      ['continuous scroll', 'continuous stop'],
    ],
    [
      'a swipe',
      clickpad,
      {},
      (user) =>
        user
          .down(...THREE_FINGERS)
          .move(20, 0)
          .up(),
      swipe(3),
    ],
    [
      'a pinch',
      clickpad,
      {},
      (user) =>
        user
          .down([40, 25], [60, 35])
          .moveEach({ 0: [-15, -10], 1: [15, 10] })
          .up(),
      ['pinch begin 2', 'pinch update 2', 'pinch end 2'],
    ],
    ["a pad's dial", tabletPad, {}, (user) => user.send({ REL_DIAL: 1 }), ['tablet-pad-dial']],
  ];

  describe.each(SCROLLS)('with %s', (_, spec, options, act, summary) => {
    function setUp() {
      const { rig, keys } = sticky();
      return { rig, keys, user: rig.add(spec, options) };
    }

    test('a latch applies, and is then released', () => {
      const { rig, keys, user } = setUp();
      keys.click(CTRL);
      act(user);
      rig.wait(1000);
      expect(rig.takeSummary()).toEqual(around(CTRL, ...summary));
    });

    test.each(['KEY_W', SHIFT])('the latch is released before %s', (key) => {
      const { rig, keys, user } = setUp();
      keys.click(CTRL);
      act(user);
      keys.press(key);
      expect(rig.takeSummary()).toEqual([...around(CTRL, ...summary), `${key} down`]);
    });

    test('a held modifier does not latch', () => {
      const { rig, keys, user } = setUp();
      keys.press(CTRL);
      act(user);
      keys.release(CTRL);
      expect(rig.takeSummary()).toEqual(around(CTRL, ...summary));
    });

    test('a lock stays', () => {
      const { rig, keys, user } = setUp();
      keys.click(CTRL, CTRL);
      act(user);
      expect(rig.takeFinalSummary()).toEqual([`${CTRL} down`, ...summary]);
    });
  });

  test('a latch lasts while the scroll that it applies to coasts', () => {
    const { rig, keys } = sticky();
    const user = rig.add(clickpad, { kineticScroll: true });
    keys.click(CTRL);
    scrollTwoFingers(user).up();
    expect(rig.takeFinalSummary()).toEqual(around(CTRL, 'finger scroll', 'kinetic scroll', 'kinetic stop'));
  });

  test.each([true, false])(
    'the end of an earlier scroll leaves a latch (kineticScroll: %s)',
    (kineticScroll) => {
      const { rig, keys } = sticky();
      const user = scrollTwoFingers(rig.add(clickpad, { kineticScroll }));
      keys.turn({ [CTRL]: 1 }).turn({ [CTRL]: 0 });
      user.up();
      expect(rig.takeFinalSummary().at(-1)).toBe(kineticScroll ? 'kinetic stop' : 'finger stop');
      keys.click('KEY_A');
      expect(rig.takeSummary()).toEqual([...click('KEY_A'), `${CTRL} up`]);
    },
  );

  test('a latch is released if the device is unplugged in the middle of the scroll', () => {
    const { rig, keys } = sticky();
    const user = rig.add(trackpoint);
    keys.click(CTRL);
    user.press('BTN_MIDDLE').rest(300).move(0, 9, 9).hardware.unplug();
    rig.wait(10_000);
    expect(rig.takeSummary()).toEqual(around(CTRL, 'continuous scroll', 'device-removed'));
  });

  const cancelledTouches = ['down 0', 'down 1', 'down 2', 'cancel 0', 'cancel 1', 'cancel 2'];
  const landInTurn = (user) => THREE_FINGERS.reduce((fingers, point) => fingers.down(point).rest(20), user);
  test.each([
    [
      'a long press',
      (user) => user.down([50, 30]).rest(600).up(),
      ['down 0', 'cancel 0', 'absolute', ...click('BTN_RIGHT')],
    ],
    ['a swipe', (user) => landInTurn(user).move(20, 0).up(), [...cancelledTouches, ...swipe(3)]],
    [
      'a swipe that a finger joins',
      (user) => landInTurn(user).move(20, 0).down([95, 30]).move(20, 0).up(),
      [...cancelledTouches, ...swipe(3, ' cancelled'), ...swipe(4)],
    ],
    [
      'a tap beside a palm',
      (user) => user.down([50, 30], [90, 60]).change(1, { palm: true }).up(),
      ['down 0', 'down 1', 'cancel 1', 'up 0'],
    ],
  ])('a latch lasts through %s on a touchscreen', (_, act, summary) => {
    const { rig, keys } = sticky();
    const user = rig.add(palmScreen, { longPressTime: 500, touchGestures: true });
    rig.take();
    keys.click(SHIFT);
    act(user);
    expect(rig.takeSummary()).toEqual(around(SHIFT, ...summary));
  });

  test('a device on another seat does not use up the latch', () => {
    const { rig, keys } = sticky();
    const user = rig.add({ ...mouse, udev: { WL_SEAT: 'other' } });
    keys.click(CTRL);
    user.click('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual([`${CTRL} down`, ...click('BTN_LEFT')]);
  });

  test('a latched shortcut does not trigger disable-while-typing', () => {
    const { rig, keys } = sticky();
    const pad = rig.add(clickpad, { tap: true });
    keys.click(CTRL, 'KEY_C');
    pad.tap([50, 30]);
    expect(rig.takeFinalSummary()).toEqual([...around(CTRL, ...click('KEY_C')), ...click('BTN_LEFT')]);
  });

  test.each([
    ['latched', (keys) => keys.click(SHIFT)],
    ['locked', (keys) => keys.click(SHIFT, SHIFT)],
    ['in use', (keys) => keys.click(SHIFT).press('KEY_A')],
    ['used by a scroll', (keys, rig) => keys.click(SHIFT) && rig.add(mouse).turn({ REL_WHEEL: 1 })],
    ['used by a touch', (keys, rig) => keys.click(SHIFT) && rig.add(touchscreen).down([9, 9])],
  ])('turning the option off releases a modifier that is %s', (_, act) => {
    const { rig, keys } = sticky();
    act(keys, rig);
    rig.take();
    keys.device.configure({ stickyKeys: false });
    expect(rig.takeSummary()).toEqual([`${SHIFT} up`]);
    keys.click(CTRL);
    expect(rig.takeSummary()).toEqual(click(CTRL));
  });

  test.each([true, false])(
    'a modifier that is held while the option becomes %s stays down until it is released',
    (on) => {
      const { rig, keys } = typist({ stickyKeys: !on });
      keys.press(SHIFT).device.configure({ stickyKeys: on });
      expect(rig.takeSummary()).toEqual([`${SHIFT} down`]);
      keys.release(SHIFT);
      expect(rig.takeSummary()).toEqual([`${SHIFT} up`]);
    },
  );

  test('another option leaves a lock alone, and switching the keyboard off ends it', () => {
    const { rig, keys } = sticky();
    keys.click(SHIFT, SHIFT).device.configure({ xkbLayout: 'de' });
    expect(rig.takeSummary()).toEqual([`${SHIFT} down`]);
    for (const sendEvents of ['disabled', 'enabled']) keys.device.configure({ sendEvents });
    keys.click(SHIFT, 'KEY_A');
    expect(rig.takeFinalSummary()).toEqual([`${SHIFT} up`, ...around(SHIFT, ...click('KEY_A'))]);
  });

  test('it applies to a remapped modifier, and to one that slow keys have accepted', () => {
    const { rig, keys } = sticky({ remap: { KEY_CAPSLOCK: CTRL }, slowKeysDelay: 20 });
    keys.click('KEY_CAPSLOCK', 'KEY_C');
    expect(rig.takeFinalSummary()).toEqual(around(CTRL, ...click('KEY_C')));
  });
});

describe('slowKeysDelay', () => {
  const slow = () => typist({ slowKeysDelay: 300 });
  const timed = (rig, start) =>
    rig.take().map(({ key, pressed, time }) => [key, pressed, (time - start) / 1000]);

  test('a key that is released too early is dropped, and the log does not name it', () => {
    const { rig, keys } = slow();
    keys.press('KEY_A').rest(269).release('KEY_A');
    expect(rig.takeFinalSummary()).toEqual([]);
    expect(rig.messages).toBe('a key is dropped: it was not held for long enough (slowKeysDelay)');
  });

  test('each key counts from the moment when it has been held that long', () => {
    const { rig, keys } = slow();
    const start = rig.input.now;
    keys.press('KEY_A', 'KEY_B', 'KEY_C').release('KEY_B').rest(500).release('KEY_A', 'KEY_C');
    expect(timed(rig, start)).toEqual([
      [30, true, 330],
      [46, true, 390],
      [30, false, 650],
      [46, false, 680],
    ]);
    expect(rig.log).toHaveLength(1);
  });

  test('keys that go down in one frame count in their order', () => {
    const { rig, keys } = slow();
    keys.turn({ KEY_LEFTSHIFT: 1, KEY_A: 1 });
    expect(rig.takeFinalSummary()).toEqual([`${SHIFT} down`, 'KEY_A down']);
  });

  test('a dropped key does not trigger disable-while-typing', () => {
    const { rig, keys } = slow();
    const pad = rig.add(clickpad, { tap: true });
    keys.click('KEY_A');
    pad.tap([50, 30]);
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
  });

  test.each([{ slowKeysDelay: 0 }, { sendEvents: 'disabled' }])(
    'a waiting key is forgotten with %j',
    (options) => {
      const { rig, keys } = slow();
      keys.press('KEY_A').device.configure(options);
      keys.device.configure({ sendEvents: 'enabled', slowKeysDelay: 300 });
      keys.press('KEY_B');
      expect(rig.takeFinalSummary()).toEqual(['KEY_B down']);
    },
  );

  test("a keyboard's buttons and motion are not slowed", () => {
    const rig = new Rig();
    const combo = rig.add(
      { ...keyboard, codes: [...keyboard.codes, ...mouse.codes] },
      { slowKeysDelay: 300 },
    );
    combo.turn({ KEY_A: 1, BTN_LEFT: 1, REL_X: 5 });
    expect(rig.takeSummary()).toEqual(['motion', 'BTN_LEFT down']);
  });
});

describe('bounceKeysDelay', () => {
  const guarded = () => typist({ bounceKeysDelay: 100 });

  test.each([
    [99, 1],
    [100, 2],
  ])('the same key %i ms after its release makes %i strokes', (pause, strokes) => {
    const { rig, keys } = guarded();
    keys
      .click('KEY_A')
      .rest(pause - 30)
      .click('KEY_A');
    expect(rig.takeFinalSummary()).toEqual(Array(strokes).fill(click('KEY_A')).flat());
  });

  test('repeated presses are dropped for as long as they continue, but other keys are not', () => {
    const { rig, keys } = guarded();
    keys.click('KEY_A', 'KEY_A', 'KEY_A', 'KEY_B', 'KEY_A');
    expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), ...click('KEY_B')]);
    expect(rig.log[0].message).toBe(
      'a key is dropped: it was pressed again 30 ms after its release (bounceKeysDelay)',
    );
    expect(rig.log).toHaveLength(3);
  });

  test('a bouncing modifier does not lock under stickyKeys', () => {
    const { rig, keys } = typist({ bounceKeysDelay: 100, stickyKeys: true });
    keys.click(SHIFT, SHIFT, 'KEY_A');
    expect(rig.takeFinalSummary()).toEqual(around(SHIFT, ...click('KEY_A')));
  });

  test('a new delay discards the times of earlier releases', () => {
    const { rig, keys } = guarded();
    keys.click('KEY_A').device.configure({ bounceKeysDelay: 500 });
    keys.click('KEY_A');
    expect(rig.takeFinalSummary()).toHaveLength(4);
  });
});
