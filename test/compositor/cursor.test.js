import { describe, expect, test } from 'vitest';
import { Cursor } from '../../src/compositor/index.js';
import {
  absolutePointer,
  clickpad,
  mouse,
  tablet,
  touchscreen,
  withQuirks,
  withUdev,
} from '../support/devices.js';
import { Rig } from '../support/rig.js';
import { BOX, createCursorRig } from './cursor-rig.js';

describe('the cursor', () => {
  test('starts in the middle, crosses to the next output and stops at the edges', () => {
    const { user, at } = createCursorRig();
    const after = (dx, dy) => user.move(dx, dy) && at();
    expect([at(), after(0, 400), after(700, 0), after(900, 900)]).toEqual([
      [500, 250],
      [500, 499],
      [1200, 499],
      [1599, 799],
    ]);
  });

  test('has `locked` as a property of its own, which a copy keeps and a subclass can replace', () => {
    const outputs = [{ name: 'screen', width: 100, height: 100 }];
    const cursor = Object.assign(new Cursor(outputs), { locked: true });
    expect({ ...cursor }.locked).toBe(true);

    class FixedCursor extends Cursor {
      locked = true;
    }
    const fixed = new FixedCursor(outputs);
    fixed.move(5, 5);
    expect([fixed.x, fixed.y]).toEqual([50, 50]);
  });

  test("keeps a pen's release if a listener throws", () => {
    const { rig, cursor } = createCursorRig();
    const pen = rig.add(withQuirks(tablet, 'AttrTabletSmoothing=0')).enter(50, 50).press(1);
    const errors = [];
    rig.input.on('error', (error) => errors.push(error.message));
    cursor.on('move', () => {
      throw new Error('cannot draw');
    });
    pen.set({ ABS_X: 6000, ABS_PRESSURE: 0, BTN_TOUCH: 0 });
    expect([cursor.poll().buttons, new Set(errors)]).toEqual([[], new Set(['cannot draw'])]);
  });

  test('can be confined and locked, and still counts the motion', () => {
    const { cursor, user, at } = createCursorRig();
    cursor.confine([BOX]);
    user.move(-500, 10);
    expect(at()).toEqual([100, 149]);
    cursor.locked = true;
    user.move(20, 0);
    expect(cursor.poll()).toMatchObject({ x: 100, dx: -480, dy: 10 });
  });

  test('a poll reports the held buttons, and where each was last pressed and released', () => {
    const { cursor, user } = createCursorRig();
    user.click('BTN_LEFT').move(10, 0).press('BTN_LEFT').move(10, 0);
    expect(cursor.poll()).toMatchObject({
      x: 520,
      buttons: [272],
      presses: [{ button: 272, count: 2, x: 510 }],
      releases: [{ count: 1, x: 500 }],
    });
    expect(cursor.poll()).toMatchObject({ dx: 0, buttons: [272], presses: [], releases: [] });
  });

  test('a poll reports the wheel in clicks, and other scrolling in pixels', () => {
    const { rig, cursor, user } = createCursorRig();
    user.turn({ REL_WHEEL: -1 }).turn({ REL_WHEEL: -2 }).turn({ REL_HWHEEL: -1 });
    expect(cursor.poll()).toMatchObject({ wheel: { x: -1, y: 3 }, scroll: { x: 0, y: 0 } });
    rig.add(clickpad).down([40, 20], [55, 20]).move(0, 20).up();
    const scrolls = rig.take('pointer-scroll').filter(({ source }) => source === 'finger');
    const distance = scrolls.reduce((sum, { vertical }) => sum + vertical, 0);
    expect(distance).toBeGreaterThan(50);
    expect(cursor.poll()).toMatchObject({ wheel: { x: 0, y: 0 }, scroll: { x: 0, y: distance } });
    expect(cursor.poll().scroll).toEqual({ x: 0, y: 0 });
  });

  test("a poll reports a pen's tip and button as pointer buttons, until the tablet is unplugged", () => {
    const { rig, cursor } = createCursorRig();
    const pen = rig.add(tablet).enter(50, 25).press(0.5);
    expect(cursor.poll()).toMatchObject({
      buttons: [272],
      presses: [{ button: 272, count: 1, x: cursor.x, y: cursor.y }],
    });
    pen.set({ BTN_STYLUS2: 1 });
    expect(cursor.poll().buttons).toEqual([272, 273]);
    pen.hardware.unplug();
    const { buttons, releases } = cursor.poll();
    expect([buttons, releases.map(({ button }) => button).sort()]).toEqual([[], [272, 273]]);
  });

  describe('polling touches', () => {
    /** One pixel is one millimetre of the touchscreen. */
    function setUp() {
      const rig = new Rig();
      const cursor = new Cursor([{ name: 'only', width: 320, height: 180 }]);
      cursor.attach(rig.input);
      const describeAll = (points) => points.map(({ id, x, y }) => [id, Math.round(x), Math.round(y)]);
      const poll = () => {
        const { touches, touchDowns, touchUps } = cursor.poll();
        return [touches, touchDowns, touchUps].map(describeAll);
      };
      return { rig, poll, fingers: rig.add(touchscreen) };
    }

    test('follows each finger, and keeps a tap between two polls', () => {
      const { poll, fingers } = setUp();
      fingers.tap([10, 20]).down([30, 40]).move(5, 0);
      const tap = [0, 10, 20];
      const start = [1, 30, 40];
      const moved = [1, 35, 40];
      expect(poll()).toEqual([[moved], [tap, start], [tap]]);
      expect(poll()).toEqual([[moved], [], []]);
      fingers.up();
      expect(poll()).toEqual([[], [], [moved]]);
    });

    test('tells the touches of two seats apart, and does not report a cancelled one as lifted', () => {
      const { rig, poll, fingers } = setUp();
      fingers.down([10, 20]);
      const other = rig.add(withUdev(touchscreen, { WL_SEAT: 'second' })).down([30, 40]);
      poll();
      other.hardware.unplug();
      expect(poll()).toEqual([[[0, 10, 20]], [], []]);
    });

    test('keeps only the latest 64 taps', () => {
      const { poll, fingers } = setUp();
      for (let count = 0; count < 70; count++) fingers.tap([10, 20]);
      const [, downs, ups] = poll();
      expect([downs.length, downs[0][0], ups]).toEqual([64, 6, downs]);
    });
  });

  test('is hidden by nested hide calls and within a region, and can be saved and restored', () => {
    const { cursor, at } = createCursorRig();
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
    ['the whole layout by default', {}, {}, [399, 79]],
    ['the output that WL_OUTPUT names', { WL_OUTPUT: 'right' }, {}, [1540, 199]],
    ['the output in the output option', {}, { output: 0 }, [249, 49]],
  ])('maps a touch to %s', (_, udev, options, expected) => {
    const { rig, cursor } = createCursorRig();
    rig.add(withUdev(touchscreen, udev), options).down([80, 18]);
    expect(Object.values(cursor.locate(rig.take('touch-down')[0])).map(Math.floor)).toEqual(expected);
  });

  test.each([
    ['absolute', [299, 99]],
    ['relative', [594, 250]],
  ])('follows a pen in %s mode', (positionMode, expected) => {
    const { rig, at } = createCursorRig();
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
  ])(
    'maps a touchscreen, but not an absolute pointer, through the output transform %s',
    (transform, expected) => {
      const rig = new Rig();
      const cursor = new Cursor([{ name: 'only', width: 1000, height: 1000, transform }]);
      const locate = (user) =>
        Object.values(cursor.locate({ device: user.device, normalizedX: 0.2, normalizedY: 0.1 }));
      expect(locate(rig.add(touchscreen))).toEqual(expected);
      expect(locate(rig.add(absolutePointer, { output: 'only' }))).toEqual([200, 100]);
    },
  );

  test('tracks one logical seat until it is detached, and emits each move', () => {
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
    const { rig, cursor, at } = createCursorRig();
    const user = rig.add(absolutePointer).turn({ ABS_X: 250, ABS_Y: 125 });
    expect([at(), cursor.poll().dx]).toEqual([[400, 200], -100]);
    cursor.locked = true;
    user.turn({ ABS_X: 100 });
    expect([at(), cursor.poll().dx]).toEqual([[400, 200], 0]);
  });

  test('ignores a confinement that is on no output, and applies it once the outputs cover it', () => {
    const { cursor, at } = createCursorRig();
    cursor.confine([{ ...BOX, x: 2000 }]);
    expect(at()).toEqual([500, 250]);
    cursor.setOutputs([{ name: 'wide', width: 3000, height: 120 }]);
    expect(at()).toEqual([2000, 119]);
  });

  test.each([{ width: 0 }, { height: -1 }, { scale: 0 }, { x: NaN }, { transform: 'left' }])(
    'refuses an output with %j',
    (invalid) => {
      expect(() => new Cursor([{ name: 'odd', width: 1, height: 1, ...invalid }])).toThrow(
        'the output odd needs a width',
      );
    },
  );

  test('refuses to warp to NaN, and warps to the edge for a very distant point', () => {
    const cursor = new Cursor([{ name: 'only', width: 100, height: 100 }]);
    expect(() => cursor.warp(NaN, 0)).toThrow('the cursor cannot go to NaN, 0');
    cursor.warp(-1e200, 10);
    expect(cursor).toMatchObject({ x: 0, y: 10 });
  });
});
