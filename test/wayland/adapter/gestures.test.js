import { expect, test } from 'vitest';
import { clickpad, mouse } from '../../support/devices.js';
import { Desktop } from './desktop.js';

const THREE_FINGERS = [
  [30, 30],
  [45, 30],
  [60, 30],
];
const rounded = (...values) => values.map((value) => Math.round(value * 10) / 10 + 0).join(' ');

function setUpTouchpad(kinds, hooks) {
  const desktop = new Desktop(hooks);
  const fingers = desktop.plug(clickpad, 'pointer');
  for (const client of [desktop.a, desktop.b]) {
    const manager = client.bind('zwp_pointer_gestures_v1');
    for (const kind of kinds) manager.request(`get_${kind}_gesture`, client.newest('pointer'));
  }
  return { desktop, fingers };
}

function startSwipe(hooks) {
  const { desktop, fingers } = setUpTouchpad(['swipe'], hooks);
  fingers.down(...THREE_FINGERS).move(10, 0, 100);
  desktop.take();
  return { desktop, fingers };
}

test('a swipe begins on the surface under the pointer, moves and ends', () => {
  const { desktop, fingers } = setUpTouchpad(['swipe', 'pinch']);
  fingers.down(...THREE_FINGERS).move(10, 0, 100);
  expect(desktop.take()[0]).toBe('b swipe.begin SERIAL NOW right 3');
  fingers.move(2, -1, 10);
  const { dx, dy } = desktop.rig.take('gesture-swipe-update').at(-1);
  desktop.expectSent(`b swipe.update NOW ${rounded(dx, dy)}`);
  fingers.up();
  desktop.expectSent('b swipe.end SERIAL NOW 0');
});

test('a pinch is sent with its scale and rotation', () => {
  const { desktop, fingers } = setUpTouchpad(['pinch']);
  fingers.down([40, 25], [55, 40]).moveEach({ 0: [-10, -10], 1: [10, 10] });
  expect(desktop.take()[0]).toBe('b pinch.begin SERIAL NOW right 2');
  fingers.moveEach({ 0: [-3, 1] }, 10);
  const { dx, dy, scale, angleDelta } = desktop.rig.take('gesture-pinch-update').at(-1);
  desktop.expectSent(`b pinch.update NOW ${rounded(dx, dy, scale, angleDelta)}`);
  fingers.up();
  desktop.expectSent('b pinch.end SERIAL NOW 0');
});

test('a hold is cancelled when the fingers move', () => {
  const { desktop, fingers } = setUpTouchpad(['hold']);
  fingers
    .down(...THREE_FINGERS)
    .rest(300)
    .move(10, 0, 100);
  expect(desktop.take().map((line) => line.replace(/\d{7}/, 'NOW'))).toEqual([
    'b hold.begin SERIAL NOW right 3',
    'b hold.end SERIAL NOW 1',
  ]);
});

test('a gesture stays with its client when the pointer leaves, and a second touchpad does not disturb it', () => {
  const { desktop, fingers } = startSwipe();
  desktop.rig.add(mouse).move(-50, 0);
  desktop.rig
    .add(clickpad)
    .down(...THREE_FINGERS)
    .move(10, 0, 100)
    .up();
  fingers.up();
  expect(desktop.take(/swipe/)).toEqual(['b swipe.end SERIAL NOW 0']);
});

test('a gesture that is taken at its start reaches no client, and the hook sees all of it', () => {
  const seen = new Set();
  const { desktop, fingers } = setUpTouchpad(['swipe'], {
    takeGesture: ({ type }) => seen.add(type) && type === 'gesture-swipe-begin',
  });
  fingers
    .down(...THREE_FINGERS)
    .move(10, 0, 100)
    .up();
  desktop.expectSent();
  expect([...seen].slice(-3)).toEqual(['gesture-swipe-begin', 'gesture-swipe-update', 'gesture-swipe-end']);
});

test('a gesture that is taken midway is cancelled', () => {
  const { desktop, fingers } = startSwipe();
  desktop.scene.takeGesture = () => true;
  fingers.move(1, 0, 10);
  desktop.expectSent('b swipe.end SERIAL NOW 1');
  desktop.scene.takeGesture = () => false;
  fingers.move(5, 0, 50).up();
  desktop.expectSent();
});

test.each([
  ['a pointer grab cancels a gesture', ['pointer'], {}, ['b swipe.end SERIAL NOW 1']],
  [
    'a pointer grab that allows the surface does not cancel a gesture',
    ['pointer'],
    { allows: ({ label }) => label === 'right' },
    [],
  ],
  ['a grab of other kinds does not cancel a gesture', ['touch', 'tool'], {}, []],
])('%s', (_, kinds, options, lines) => {
  const { desktop } = startSwipe();
  desktop.seat.grab(kinds, options);
  expect(desktop.take(/swipe/)).toEqual(lines);
});

test('closing the adapter cancels a gesture', () => {
  const { desktop } = startSwipe();
  desktop.adapter.close();
  expect(desktop.take(/swipe/)).toEqual(['b swipe.end SERIAL NOW 1']);
});
