import { expect, test } from 'vitest';
import { palmScreen, touchscreen } from '../../support/devices.js';
import { Desktop } from './desktop.js';

/** Sets up a touchscreen on which one mm is one pixel. */
function setUpTouchscreen(hooks, spec = touchscreen) {
  const across = { max: 999, resolution: 1 };
  const down = { max: 499, resolution: 1 };
  const axes = {
    ...spec.axes,
    ABS_X: across,
    ABS_Y: down,
    ABS_MT_POSITION_X: across,
    ABS_MT_POSITION_Y: down,
  };
  const desktop = new Desktop(hooks);
  return { desktop, fingers: desktop.plug({ ...spec, axes }, 'touch') };
}

function startTouches(hooks, spec) {
  const { desktop, fingers } = setUpTouchscreen(hooks, spec);
  fingers.down([601, 90]).down([700, 200]).down([100, 50]);
  desktop.take();
  return { desktop, fingers };
}

test('a touch goes down, stays with its surface, and lifts', () => {
  const { desktop, fingers } = setUpTouchscreen();
  fingers.down([600, 90]);
  desktop.expectSent('b touch.down SERIAL NOW right 0 100 90', 'b touch.frame');
  fingers.move(-150, 10, 10);
  desktop.expectSent('b touch.motion NOW 0 -50 100', 'b touch.frame');
  fingers.up();
  desktop.expectSent('b touch.up SERIAL NOW 0', 'b touch.frame');
  expect(desktop.seat.touches).toEqual([]);
});

test('simultaneous touches share one frame for each client', () => {
  const { desktop, fingers } = setUpTouchscreen();
  fingers.down([600, 90], [100, 50], [700, 10]);
  desktop.expectSent(
    'b touch.down SERIAL NOW right 0 100 90',
    'a touch.down SERIAL NOW left 1 100 50',
    'b touch.down SERIAL NOW right 2 200 10',
    'b touch.frame',
    'a touch.frame',
  );
});

test('the seat lists its touches, and findPress finds them until they lift', () => {
  const { desktop, fingers } = setUpTouchscreen();
  desktop.left.box.width = 100;
  fingers.down([600, 90]).down([200, 50]);
  const [serial] = desktop.b.last('down');
  expect(desktop.seat.touches).toEqual([
    { id: 0, x: 600, y: 90, surface: desktop.right },
    { id: 1, x: 200, y: 50, surface: null },
  ]);
  expect([serial, serial + 1].map((candidate) => desktop.seat.findPress(candidate))).toEqual([
    { kind: 'touch', surface: desktop.right },
    null,
  ]);
  fingers.up();
  expect(desktop.seat.findPress(serial)).toBe(null);
});

test('a window that moves under a finger gets motion at once', () => {
  const { desktop } = startTouches();
  desktop.rig.wait(500);
  desktop.move(desktop.right, 50, 0);
  desktop.expectSent('b touch.motion NOW 0 51 90', 'b touch.motion NOW 1 150 200', 'b touch.frame');
  desktop.adapter.refocus();
  desktop.expectSent();
});

test('a moved window is found at the point where the finger last hit it', () => {
  const { desktop, fingers } = setUpTouchscreen();
  fingers.down([510, 90]).move(200, 0, 10).move(-300, 0, 10);
  desktop.take();
  desktop.move(desktop.right, 100, 0);
  desktop.expectSentIgnoringFrames('b touch.motion NOW 0 -190 90');
});

test('a window that is hidden has its touches cancelled', () => {
  const { desktop } = startTouches({ originOf: (surface) => (surface.hidden ? null : surface.box) });
  desktop.right.hidden = true;
  desktop.adapter.refocus();
  desktop.expectSent('b touch.cancel');
});

test('a touch on a destroyed surface sends no more motion, only up', () => {
  const { desktop, fingers } = startTouches();
  desktop.left.destroy();
  fingers.move(5, 0, 10, [2]).up(2);
  desktop.expectSent('a touch.up SERIAL NOW 2', 'a touch.frame');
});

test('a palm cancels all touches of its client, but not those of other clients', () => {
  const { desktop, fingers } = startTouches({}, palmScreen);
  fingers.change(0, { palm: true });
  desktop.expectSent('b touch.cancel');
  expect(desktop.seat.touches.map(({ id }) => id)).toEqual([1, 2]);
  fingers.move(5, 0, 10);
  desktop.expectSentIgnoringFrames('a touch.motion NOW 2 105 50');
});

test('a touch whose down is taken reaches no client, and the hook sees all of it', () => {
  const seen = [];
  const { desktop, fingers } = setUpTouchscreen({ takeTouch: ({ type }) => seen.push(type) === 1 });
  fingers.down([600, 90]).move(5, 0, 10).up();
  desktop.expectSent();
  expect(seen).toEqual(['touch-down', 'touch-motion', 'touch-up']);
});

test('a touch that is taken later is cancelled, after the open frame is closed', () => {
  const { desktop, fingers } = startTouches({
    takeTouch: ({ type, seatSlot }) => type === 'touch-motion' && seatSlot === 1,
  });
  fingers.move(5, 0, 10, [0, 1]);
  desktop.expectSent('b touch.motion NOW 0 106 90', 'b touch.frame', 'b touch.cancel');
  fingers.up(0, 1);
  desktop.expectSent();
});

test('a grab cancels the touches that it does not allow, and tracks the oldest finger until all lift', () => {
  const { desktop, fingers } = startTouches();
  const seen = [];
  desktop.seat.grab(['pointer']);
  desktop.expectSent();
  desktop.seat.grab(['touch'], {
    allows: (surface) => surface === desktop.left,
    untilReleased: true,
    onMove: (movement) => seen.push(movement),
    onEnd: (reason) => seen.push(reason),
  });
  desktop.expectSent('b touch.cancel');
  fingers.move(5, -2, 10);
  desktop.expectSentIgnoringFrames('a touch.motion NOW 2 105 48');
  fingers.down([800, 10]).down([20, 10]);
  desktop.expectSentIgnoringFrames('a touch.down SERIAL NOW left 4 20 10');
  fingers.up(0);
  expect(seen).toEqual([{ x: 606, y: 88, dx: 5, dy: -2 }]);
  fingers.up();
  expect(seen.at(-1)).toBe('released');
});

test('a frame that the device leaves open is closed', async () => {
  const { desktop, fingers } = setUpTouchscreen();
  const touchDown = new Promise((resolve) => desktop.input.once('touch-down', resolve));
  fingers.down([600, 90]).up();
  const event = await touchDown;
  desktop.take();
  desktop.seat.handle(event);
  expect(desktop.take(/frame/)).toEqual([]);
  await Promise.resolve();
  desktop.expectSent('b touch.frame');
});

test('closing the adapter cancels every touch', () => {
  const { desktop } = startTouches();
  desktop.adapter.close();
  expect(desktop.take(/touch/)).toEqual(['b touch.cancel', 'a touch.cancel']);
});
