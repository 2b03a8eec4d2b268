import { describe, expect, test } from 'vitest';
import { Cursor, Keymap, waitFor } from '../../src/compositor/index.js';
import { keyboard, mouse, tablet, touchscreen, withQuirks, withUdev } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { Rig } from '../support/rig.js';

const OUTPUTS = [
  { name: 'left', width: 2000, height: 1000, scale: 2 },
  { name: 'right', x: 1000, width: 800, height: 600, transform: '90' },
];
const BOX = { x: 100, y: 100, width: 50, height: 50 };

function desk() {
  const rig = new Rig();
  const cursor = new Cursor(OUTPUTS);
  cursor.attach(rig.input);
  return {
    rig,
    cursor,
    hand: rig.add(mouse, { accelProfile: 'flat' }),
    at: () => [Math.floor(cursor.x), Math.floor(cursor.y)],
  };
}

describe('the cursor', () => {
  test('starts in the middle, crosses to the next output and stops at the edges', () => {
    const { hand, at } = desk();
    expect([at(), (hand.move(0, 400), at()), (hand.move(700, 0), at()), (hand.move(900, 900), at())]).toEqual(
      [
        [500, 250],
        [500, 499],
        [1200, 499],
        [1599, 799],
      ],
    );
  });

  test('can be confined and locked, and still counts the motion', () => {
    const { cursor, hand, at } = desk();
    cursor.confine([BOX]);
    hand.move(-500, 10);
    expect(at()).toEqual([100, 149]);
    cursor.locked = true;
    hand.move(20, 0);
    expect(cursor.poll()).toMatchObject({ x: 100, dx: -480, dy: 10 });
  });

  test('a poll has the buttons, and where they last went down and up', () => {
    const { cursor, hand } = desk();
    hand.click('BTN_LEFT').move(10, 0).press('BTN_LEFT').move(10, 0);
    expect(cursor.poll()).toMatchObject({
      x: 520,
      buttons: [272],
      presses: [{ button: 272, count: 2, x: 510 }],
      releases: [{ count: 1, x: 500 }],
    });
    expect(cursor.poll()).toMatchObject({ dx: 0, buttons: [272], presses: [], releases: [] });
  });

  test('hides by a count and within a region, and is saved and restored', () => {
    const { cursor, at } = desk();
    cursor.hide();
    cursor.hide();
    cursor.show();
    const saved = JSON.parse(JSON.stringify(cursor.save()));
    cursor.show();
    cursor.hideWithin([BOX]);
    expect([cursor.visible, (cursor.warp(120, 120), cursor.visible)]).toEqual([true, false]);
    cursor.restore(saved);
    expect([at(), cursor.visible, (cursor.show(), cursor.visible)]).toEqual([[500, 250], false, true]);
  });

  test.each([
    [{}, {}, [399, 79]],
    [{ WL_OUTPUT: 'right' }, {}, [1540, 199]],
    [{}, { output: 0 }, [249, 49]],
  ])('places a touch by %j and %j', (udev, options, expected) => {
    const { rig, cursor } = desk();
    rig.add(withUdev(touchscreen, udev), options).down([80, 18]);
    expect(Object.values(cursor.locate(rig.take('touch-down')[0])).map(Math.floor)).toEqual(expected);
  });

  test.each([
    ['absolute', [299, 99]],
    ['relative', [594, 250]],
  ])('follows a pen in %s mode', (positionMode, expected) => {
    const { rig, at } = desk();
    rig
      .add(withQuirks(tablet, 'AttrTabletSmoothing=0'), { positionMode, output: 'left' })
      .enter(50, 25)
      .at(60, 25);
    expect(at()).toEqual(expected);
  });
});

describe.runIf(hasKeymaps)('the keymap', () => {
  function typing(options) {
    const rig = new Rig();
    const keymap = new Keymap(options);
    const strokes = [];
    keymap.on('key', (stroke) => strokes.push(stroke)).attach(rig.input);
    return {
      rig,
      keymap,
      strokes,
      keys: rig.add(keyboard),
      text: () => strokes.map((stroke) => stroke.text).join(''),
    };
  }

  test('gives keysyms and text by layout and modifiers', () => {
    const { keys, keymap, strokes, text } = typing({ layout: 'de' });
    keys.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_APOSTROPHE');
    expect([text(), strokes.at(-1).name, keymap.modifiers]).toEqual(['zÄ', 'Adiaeresis', ['shift']]);
  });

  test('has layout groups', () => {
    const { keys, keymap, text } = typing({ layout: 'us,de' });
    keys.click('KEY_Y');
    keymap.set({ group: 1 });
    keys.click('KEY_Y');
    expect([text(), keymap.layouts[keymap.masks.group]]).toEqual(['yz', 'German']);
  });

  test('repeats a letter that is held, but not Shift', () => {
    const { keys, text } = typing({ layout: 'us', repeatDelay: 300, repeatRate: 10 });
    keys.press('KEY_A').rest(520).release('KEY_A').press('KEY_LEFTSHIFT').rest(2000);
    expect(text()).toBe('aaaa');
  });

  test('lights Caps Lock on every keyboard of the seat, also on one that comes later', () => {
    const { rig, keys } = typing({ layout: 'us' });
    const second = rig.add(keyboard);
    keys.click('KEY_CAPSLOCK');
    expect([keys, second, rig.add(keyboard)].map(({ hardware }) => hardware.leds)).toEqual(
      Array(3).fill(['LED_CAPSL']),
    );
  });

  test('takes its names from the options of a keyboard', () => {
    const { device } = new Rig().add(keyboard, {
      xkbRules: 'evdev',
      xkbModel: 'pc105',
      xkbLayout: 'us',
      xkbVariant: 'dvorak',
      xkbOptions: 'caps:escape',
    });
    const { keys, text } = typing(Keymap.optionsOf(device));
    keys.click('KEY_S', 'KEY_CAPSLOCK');
    expect(text()).toBe('o\x1b');
  });

  test('refuses a layout that does not exist, by name', () => {
    expect(() => new Keymap({ layout: 'qq' })).toThrow('no keymap for layout "qq"');
  });
});

describe('waitFor', () => {
  test('gives the first of some types, and leaves no listener', async () => {
    const { rig, hand } = desk();
    const listeners = rig.input.listenerCount('event');
    const waiting = waitFor(rig.input, { types: ['pointer-scroll', 'keyboard-key'], timeout: 1000 });
    hand.move(1, 0).turn({ REL_WHEEL: 1 });
    expect([await waiting, rig.input.listenerCount('event')]).toMatchObject([
      { reason: 'event', event: { type: 'pointer-scroll' } },
      listeners,
    ]);
  });

  test.runIf(hasKeymaps)('gives a button only with its modifiers', async () => {
    const { rig, hand } = desk();
    const keymap = new Keymap({ layout: 'us' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { button: { modifiers: ['ctrl'] }, keymap });
    hand.click('BTN_LEFT');
    rig.add(keyboard).press('KEY_LEFTCTRL');
    hand.click('BTN_RIGHT');
    expect(await waiting).toMatchObject({ reason: 'button', event: { button: 273 } });
  });

  test('gives the crossing of a rectangle', async () => {
    const { rig, cursor, hand } = desk();
    const crossings = [
      waitFor(rig.input, { enter: BOX, cursor }),
      waitFor(rig.input, { leave: BOX, cursor }),
    ];
    hand.move(-380, -130).move(100, 0);
    expect(await Promise.all(crossings)).toEqual([
      { reason: 'enter', x: 120, y: 120 },
      { reason: 'leave', x: 220, y: 120 },
    ]);
  });

  test("ends by a time-out on the backend's clock, by a signal, or with the backend", async () => {
    const { rig } = desk();
    const controller = new AbortController();
    const results = Promise.allSettled(
      [{ timeout: 60_000 }, { signal: controller.signal }, {}].map((conditions) =>
        waitFor(rig.input, conditions),
      ),
    );
    rig.wait(60_000);
    controller.abort('enough');
    rig.input.close();
    expect(await results).toMatchObject([
      { value: { reason: 'timeout' } },
      { status: 'rejected', reason: 'enough' },
      { value: { reason: 'closed' } },
    ]);
  });
});
