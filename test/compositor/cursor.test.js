import { describe, expect, test } from 'vitest';
import { Cursor } from '../../src/compositor/index.js';
import { absolutePointer, mouse, tablet, touchscreen, withQuirks, withUdev } from '../support/devices.js';
import { Rig } from '../support/rig.js';
import { BOX, desk } from './desk.js';

describe('the cursor', () => {
  test('starts in the middle, crosses to the next output and stops at the edges', () => {
    const { hand, at } = desk();
    const after = (dx, dy) => hand.move(dx, dy) && at();
    expect([at(), after(0, 400), after(700, 0), after(900, 900)]).toEqual([
      [500, 250],
      [500, 499],
      [1200, 499],
      [1599, 799],
    ]);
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
    expect(cursor.visible).toBe(true);
    cursor.warp(120, 120);
    expect(cursor.visible).toBe(false);
    cursor.restore(saved);
    expect([at(), cursor.visible]).toEqual([[500, 250], false]);
    cursor.show();
    expect(cursor.visible).toBe(true);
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

  test.each([
    ['normal', [200, 100]],
    ['90', [900, 200]],
    ['180', [800, 900]],
    ['270', [100, 800]],
    ['flipped', [800, 100]],
    ['flipped-90', [100, 200]],
    ['flipped-180', [200, 900]],
    ['flipped-270', [900, 800]],
  ])('turns a touchscreen, but no absolute pointer, with an output that is %s', (transform, expected) => {
    const rig = new Rig();
    const cursor = new Cursor([{ name: 'only', width: 1000, height: 1000, transform }]);
    const locate = (hand) =>
      Object.values(cursor.locate({ device: hand.device, normalizedX: 0.2, normalizedY: 0.1 }));
    expect(locate(rig.add(touchscreen))).toEqual(expected);
    expect(locate(rig.add(absolutePointer, { output: 'only' }))).toEqual([200, 100]);
  });

  test('follows one logical seat until it is detached, and emits each change', () => {
    const rig = new Rig();
    const cursor = new Cursor([{ name: 'only', x: -100, y: 50, width: 200, height: 100 }]);
    const moves = [];
    const detach = cursor.on('move', (position) => moves.push(position)).attach(rig.input, 'second');
    const [other, own] = [mouse, withUdev(mouse, { WL_SEAT: 'second' })].map((spec) =>
      rig.add(spec, { accelProfile: 'flat' }),
    );
    other.move(5, 5);
    own.move(0, -80, 2);
    detach();
    own.move(5, 5);
    expect(moves).toEqual([{ x: 0, y: 50 }]);
  });

  test('is not moved by an absolute pointer while it is locked', () => {
    const { rig, cursor, at } = desk();
    const hand = rig.add(absolutePointer).turn({ ABS_X: 250, ABS_Y: 125 });
    expect([at(), cursor.poll().dx]).toEqual([[400, 200], -100]);
    cursor.locked = true;
    hand.turn({ ABS_X: 100 });
    expect([at(), cursor.poll().dx]).toEqual([[400, 200], 0]);
  });

  test('is free of a confinement that is on no output, and keeps one when the outputs change', () => {
    const { cursor, at } = desk();
    cursor.confine([{ ...BOX, x: 2000 }]);
    expect(at()).toEqual([500, 250]);
    cursor.setOutputs([{ name: 'wide', width: 3000, height: 120 }]);
    expect(at()).toEqual([2000, 119]);
  });

  test.each([{ width: 0 }, { height: -1 }, { scale: 0 }, { x: NaN }, { transform: 'left' }])(
    'refuses an output with %j',
    (fault) => {
      expect(() => new Cursor([{ name: 'odd', width: 1, height: 1, ...fault }])).toThrow(
        'the output odd needs a width',
      );
    },
  );

  test('goes to no point that is no number, and to the edge for one that is very far off', () => {
    const cursor = new Cursor([{ name: 'only', width: 100, height: 100 }]);
    expect(() => cursor.warp(NaN, 0)).toThrow('the cursor cannot go to NaN, 0');
    cursor.warp(-1e200, 10);
    expect(cursor).toMatchObject({ x: 0, y: 10 });
  });
});
