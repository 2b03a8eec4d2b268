// Compares event values with those that libinput gave for the same input.
import { test } from 'vitest';
import { expectLibinputsAnswers } from '../../support/answers.js';
import { THREE, unevenTouchpad } from './touchpads.js';

const DELTAS = ['dx', 'dy', 'dxUnaccelerated', 'dyUnaccelerated'];
const SCROLLS = ['vertical', 'horizontal'];

test('a finger moves the pointer as far as with libinput, at any speed', () => {
  expectLibinputsAnswers('touchpad/pointing', DELTAS, (recorder) => {
    const fingers = recorder.add(unevenTouchpad).down([15, 15]);
    for (const mm of [0.2, 1, 3, 8, 20]) fingers.move(mm, mm / 2, 50);
    // A new touch does not inherit the velocity of the previous one.
    fingers.up().down([15, 15]).move(1, 1, 40).up();
  });
});

test('a swipe and a pinch have the deltas, scales and angles of libinput', () => {
  expectLibinputsAnswers('touchpad/gestures', [...DELTAS, 'scale', 'angleDelta'], (recorder) => {
    const fingers = recorder.add(unevenTouchpad);
    fingers
      .down(...THREE)
      .move(12, 6, 100)
      .up()
      .rest(300);
    fingers
      .down([42, 25], [58, 27])
      .moveEach({ 0: [-14, 6], 1: [10, -8] }, 120)
      .up()
      .rest(300);
    fingers
      .down([42, 27], [58, 25])
      .moveEach({ 0: [-14, -8], 1: [10, 9] }, 120)
      .up();
  });
});

/** Each is a list of [dx, dy, ms] for two fingers, or a number for a pause. */
// prettier-ignore
const SCROLL_PATHS = {
  'down, then right': [[1, 12, 160], [14, 1, 140]],
  'right, then diagonal': [[12, 1, 160], [8, 8, 140]],
  'down, then shallow': [[0, 12, 160], [12, 5, 140]],
  'right, then steep': [[12, 0, 160], [5, 12, 140]],
  'down, briefly level, then diagonal': [[0, 12, 160], [6, 0, 60], [6, 6, 120]],
  'a quick diagonal': [[2, 2, 40], [8, 8, 40], [0, 6, 40]],
  'crawling': [[0, 3, 50], [0.3, 0, 120], [0.6, 0.6, 120]],
  'in jerks': [[0, 3, 50], [0, 2, 10], 20, [2, 0, 10], 50, [1, 0.5, 10], 90, [2, 1, 10], 100, [0, 2, 10]],
};

test('the axis lock opens and closes when that of libinput does', () => {
  expectLibinputsAnswers('touchpad/axis-lock', SCROLLS, (recorder) => {
    const fingers = recorder.add(unevenTouchpad);
    for (const path of Object.values(SCROLL_PATHS)) {
      fingers.down([20, 12], [35, 12]);
      for (const part of path) {
        if (Array.isArray(part)) fingers.move(...part);
        else fingers.rest(part);
      }
      fingers.up().rest(300);
    }
  });
});

test('edge scrolling goes as far as with libinput', () => {
  expectLibinputsAnswers('touchpad/edges', SCROLLS, (recorder) => {
    const fingers = recorder.add(unevenTouchpad, { scrollMethod: 'edge' });
    fingers.down([97, 10]).move(1, 8, 80).up().rest(300);
    fingers.down([60, 57]).move(-8, 1, 80).up();
  });
});
