// Random values for the options that evseat shares with libinput.
import { eventCode } from 'evseat';

const round = (value) => Number(value.toFixed(2));
const boolean = (random) => random.chance(0.7);
const oneOf =
  (...values) =>
  (random) =>
    random.pick(...values);
const oneButtonOf = (...names) => oneOf(...names.map((name) => eventCode(name).code));

function customCurve(random) {
  let speed = 0;
  const points = random.list(2, 6, (index) => {
    if (index > 0) speed += random.number(0.1, 3);
    return round(speed);
  });
  return { step: round(random.number(0.2, 3)), points };
}

function calibrationMatrix(random) {
  const scale = () => round(random.number(0.7, 1.3));
  const offset = () => round(random.number(-0.1, 0.1));
  const rotations = [
    [0, -1, 1, 1, 0, 0],
    [-1, 0, 1, 0, -1, 1],
  ];
  return random.pick(...rotations, [scale(), offset(), offset(), offset(), scale(), offset()]);
}

const VALUES = {
  accelCustom: (random) =>
    Object.fromEntries(
      random.subset(['fallback', 'motion', 'scroll'], 0.7).map((name) => [name, customCurve(random)]),
    ),
  accelProfile: oneOf('adaptive', 'adaptive', 'flat'),
  accelSpeed: (random) => random.pick(-1, 1, round(random.number(-1, 1)), round(random.number(-1, 1))),
  area: (random) => [0, 0, 0.6, 0.6].map((min) => round(min + random.number(0, 0.4))),
  calibrationMatrix,
  clickfingerButtonMap: oneOf('lrm', 'lmr'),
  clickMethod: oneOf('none', 'button-areas', 'clickfinger', 'clickfinger'),
  disableWhileTrackpointing: boolean,
  disableWhileTrackpointingTimeout: (random) => random.integer(100, 1000),
  disableWhileTyping: boolean,
  disableWhileTypingTimeout: (random) => random.integer(100, 1000),
  eraserButton: oneButtonOf('BTN_STYLUS2', 'BTN_STYLUS3', 'BTN_BACK'),
  eraserButtonMode: oneOf('default', 'button', 'button'),
  leftHanded: boolean,
  middleEmulation: boolean,
  multiFingerDrag: oneOf('off', 'three', 'four'),
  naturalScroll: boolean,
  pressureRange: (random) => [round(random.number(0, 0.3)), round(random.number(0.5, 1))],
  rotation: (random) => random.pick(90, 180, 270, random.integer(0, 359)),
  scrollButton: oneButtonOf('BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE', 'BTN_SIDE'),
  scrollButtonLock: boolean,
  scrollMethod: oneOf('none', 'two-finger', 'edge', 'edge', 'button', 'button'),
  sendEvents: oneOf('enabled', 'enabled', 'disabled', 'disabled-on-external-mouse'),
  tap: (random) => random.chance(0.9),
  tapButtonMap: oneOf('lrm', 'lmr'),
  tapDrag: boolean,
  tapDragLock: oneOf('off', 'timeout', 'sticky'),
};

/** Returns `{ [name]: value }`. The device may lack the value; both sides must then refuse it. */
export const randomOption = (random, name) => ({ [name]: VALUES[name](random) });
