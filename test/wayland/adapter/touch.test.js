import { expect, test } from 'vitest';
import { palmScreen, touchscreen } from '../../support/devices.js';
import { Desktop } from './desktop.js';

/** A mm is a pixel. */
function screen(hooks, spec = touchscreen) {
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

function touching(hooks, spec) {
  const { desktop, fingers } = screen(hooks, spec);
  fingers.down([601, 90]).down([700, 200]).down([100, 50]);
  desktop.take();
  return { desktop, fingers };
}

test('a touch lands, stays with its surface, and lifts', () => {
  const { desktop, fingers } = screen();
  fingers.down([600, 90]);
  desktop.sent('b touch.down SERIAL NOW right 0 100 90', 'b touch.frame');
  fingers.move(-150, 10, 10);
  desktop.sent('b touch.motion NOW 0 -50 100', 'b touch.frame');
  fingers.up();
  desktop.sent('b touch.up SERIAL NOW 0', 'b touch.frame');
  expect(desktop.seat.touches).toEqual([]);
});

test('fingers of one moment share a frame for each client', () => {
  const { desktop, fingers } = screen();
  fingers.down([600, 90], [100, 50], [700, 10]);
  desktop.sent(
    'b touch.down SERIAL NOW right 0 100 90',
    'a touch.down SERIAL NOW left 1 100 50',
    'b touch.down SERIAL NOW right 2 200 10',
    'b touch.frame',
    'a touch.frame',
  );
});

test('the seat tells its touches, and knows their serials until they lift', () => {
  const { desktop, fingers } = screen();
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

test('a window that moves under a finger is told at once', () => {
  const { desktop } = touching();
  desktop.rig.wait(500);
  desktop.move(desktop.right, 50, 0);
  desktop.sent('b touch.motion NOW 0 51 90', 'b touch.motion NOW 1 150 200', 'b touch.frame');
  desktop.adapter.refocus();
  desktop.sent();
});

test('a window is looked for where the finger last was on it', () => {
  const { desktop, fingers } = screen();
  fingers.down([510, 90]).move(200, 0, 10).move(-300, 0, 10);
  desktop.take();
  desktop.move(desktop.right, 100, 0);
  desktop.sentUnframed('b touch.motion NOW 0 -190 90');
});

test('a window that is hidden has its touches cancelled', () => {
  const { desktop } = touching({ originOf: (surface) => (surface.hidden ? null : surface.box) });
  desktop.right.hidden = true;
  desktop.adapter.refocus();
  desktop.sent('b touch.cancel');
});

test('a touch on a surface that is destroyed only ends', () => {
  const { desktop, fingers } = touching();
  desktop.left.destroy();
  fingers.move(5, 0, 10, [2]).up(2);
  desktop.sent('a touch.up SERIAL NOW 2', 'a touch.frame');
});

test("a palm cancels all of its client's touches, and no other's", () => {
  const { desktop, fingers } = touching({}, palmScreen);
  fingers.change(0, { palm: true });
  desktop.sent('b touch.cancel');
  expect(desktop.seat.touches.map(({ id }) => id)).toEqual([1, 2]);
  fingers.move(5, 0, 10);
  desktop.sentUnframed('a touch.motion NOW 2 105 50');
});

test('a touch that is taken as it lands reaches nobody, and the hook sees all of it', () => {
  const seen = [];
  const { desktop, fingers } = screen({ takeTouch: ({ type }) => seen.push(type) === 1 });
  fingers.down([600, 90]).move(5, 0, 10).up();
  desktop.sent();
  expect(seen).toEqual(['touch-down', 'touch-motion', 'touch-up']);
});

test('a touch that is taken later is cancelled, after the frame that is open', () => {
  const { desktop, fingers } = touching({
    takeTouch: ({ type, seatSlot }) => type === 'touch-motion' && seatSlot === 1,
  });
  fingers.move(5, 0, 10, [0, 1]);
  desktop.sent('b touch.motion NOW 0 106 90', 'b touch.frame', 'b touch.cancel');
  fingers.up(0, 1);
  desktop.sent();
});

test('a grab cancels the touches that it does not allow, and follows the oldest finger until all lift', () => {
  const { desktop, fingers } = touching();
  const seen = [];
  desktop.seat.grab(['pointer']);
  desktop.sent();
  desktop.seat.grab(['touch'], {
    allows: (surface) => surface === desktop.left,
    untilReleased: true,
    onMove: (movement) => seen.push(movement),
    onEnd: (reason) => seen.push(reason),
  });
  desktop.sent('b touch.cancel');
  fingers.move(5, -2, 10);
  desktop.sentUnframed('a touch.motion NOW 2 105 48');
  fingers.down([800, 10]).down([20, 10]);
  desktop.sentUnframed('a touch.down SERIAL NOW left 4 20 10');
  fingers.up(0);
  expect(seen).toEqual([{ x: 606, y: 88, dx: 5, dy: -2 }]);
  fingers.up();
  expect(seen.at(-1)).toBe('released');
});

test('a frame that the device leaves open is closed', async () => {
  const { desktop, fingers } = screen();
  const touchDown = new Promise((resolve) => desktop.input.once('touch-down', resolve));
  fingers.down([600, 90]).up();
  const event = await touchDown;
  desktop.take();
  desktop.seat.handle(event);
  expect(desktop.take(/frame/)).toEqual([]);
  await Promise.resolve();
  desktop.sent('b touch.frame');
});

test('closing the adapter cancels every touch', () => {
  const { desktop } = touching();
  desktop.adapter.close();
  expect(desktop.take(/touch/)).toEqual(['b touch.cancel', 'a touch.cancel']);
});
