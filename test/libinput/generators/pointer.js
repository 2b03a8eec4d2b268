// Mice, trackballs, trackpoints and absolute pointers: motion, clicks, bouncing buttons and wheels.
import { delay, frame, press, randomPath, sequence, ticks } from './timeline.js';

const BUTTON_OPTIONS = ['leftHanded', 'middleEmulation', 'naturalScroll'];
/** An option that is listed twice is set more often. */
const OPTIONS = [
  ...BUTTON_OPTIONS,
  'accelCustom',
  'accelProfile',
  'accelSpeed',
  'rotation',
  'scrollButton',
  'scrollButtonLock',
  'scrollMethod',
  'scrollMethod',
];
const THREE_BUTTONS = ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE'];
const WHEELS = ['REL_WHEEL', 'REL_HWHEEL'];

/** The timeouts of debouncing (spurious and bounce), middle button emulation and button scrolling. */
const BUTTON_TIMEOUTS = [12, 25, 50, 200];

function relativeMotion(random, interval, maxSpeed) {
  const path = randomPath(random, random.magnitude(0.01, maxSpeed));
  const countsAt = (time) => path(time).map(Math.round);
  const start = random.integer(0, 30);
  return ticks(0, Math.min(random.duration(300), 150 * interval), interval).map((time) => {
    const [[x0, y0], [x1, y1]] = [countsAt(time), countsAt(time + interval)];
    return frame(start + time, { REL_X: x1 - x0, REL_Y: y1 - y0 });
  });
}

/** Clicks one button a few times. The short durations are those of a bouncing or worn switch. */
function clicks(random, button) {
  const offset = random.pick(0, random.duration(50));
  const duration = () => random.duration(...BUTTON_TIMEOUTS);
  const frames = sequence(random, 1, 3, (start) => press(button, start, duration()), duration);
  return delay(frames, offset);
}

/** Turns a wheel in steps of `step` 120ths of a click. The low-resolution axis reports whole clicks. */
function wheelTurn(random, step) {
  const axis = random.pick('REL_WHEEL', ...WHEELS);
  let direction = random.pick(-1, 1);
  let remainder = 0;
  const turn = (time) => {
    if (random.chance(0.1)) direction = -direction;
    const amount = direction * step * random.pick(1, 1, 1, 2, 3);
    const wholeClicks = Math.trunc((remainder + amount) / 120);
    remainder += amount - wholeClicks * 120;
    return [frame(time, { [axis]: wholeClicks, [`${axis}_HI_RES`]: amount })];
  };
  return sequence(random, 1, 15, turn, () => random.duration(15, 15, 40, 500));
}

/** Returns an `episode` function that overlaps motion, clicks and wheel turns at random. */
function pointerEpisodes(random, codes, motion) {
  const buttons = codes.filter((code) => code.startsWith('BTN_'));
  const wheelStep = codes.includes('REL_WHEEL_HI_RES') ? random.pick(8, 15, 30, 40, 60) : 120;
  const click = () => clicks(random, random.pick(...buttons));
  const chord = () => [...clicks(random, 'BTN_LEFT'), ...clicks(random, 'BTN_RIGHT')];
  const hold = () => press(random.pick(...buttons), 0, random.duration(400));
  const buttonScroll = () => [
    ...press(random.pick('BTN_MIDDLE', ...buttons), 0, random.duration(600)),
    ...delay(motion(), random.duration(200)),
  ];
  const wheel = () => wheelTurn(random, wheelStep);
  const parts = () => [
    ...random.subset([motion], 0.6),
    ...random.subset([click, click, chord, hold, wheel], 0.25),
  ];
  return () => (random.chance(0.2) ? buttonScroll() : parts().flatMap((part) => part()));
}

export function mouse(random) {
  const dpi = random.pick(400, 800, 1000, 1600, 3200);
  const interval = random.pick(1, 2, 8);
  const buttons = random.pick(['BTN_LEFT', 'BTN_RIGHT'], THREE_BUTTONS, [
    ...THREE_BUTTONS,
    'BTN_SIDE',
    'BTN_EXTRA',
    'BTN_FORWARD',
  ]);
  const wheels = random.pick(
    [],
    ['REL_WHEEL'],
    WHEELS,
    [...WHEELS, 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'],
    [...WHEELS, 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'],
  );
  const codes = ['REL_X', 'REL_Y', ...buttons, ...wheels];
  return {
    name: 'Generated Mouse',
    types: ['MOUSE'],
    codes,
    udev: [
      `MOUSE_DPI=${dpi}@${1000 / interval}`,
      ...random.subset(
        ['MOUSE_WHEEL_CLICK_ANGLE=20', 'MOUSE_WHEEL_CLICK_COUNT=22', 'MOUSE_WHEEL_CLICK_ANGLE_HORIZONTAL=26'],
        0.2,
      ),
    ],
    quirks: random.subset(
      [
        'ModelBouncingKeys=1',
        'ModelInvertHorizontalScrolling=1',
        'ModelScrollOnMiddleClick=1',
        'ModelLenovoScrollPoint=1',
        'AttrUseVelocityAveraging=1',
      ],
      0.08,
    ),
    options: OPTIONS,
    episode: pointerEpisodes(random, codes, () => relativeMotion(random, interval, dpi / 50)),
  };
}

export const trackball = (random) => ({
  ...mouse(random),
  name: 'Generated Trackball',
  types: ['MOUSE', 'TRACKBALL'],
});

export function trackpoint(random) {
  const codes = ['REL_X', 'REL_Y', ...THREE_BUTTONS];
  return {
    name: 'Generated Trackpoint',
    bus: 'i8042',
    types: ['MOUSE', 'POINTINGSTICK'],
    properties: ['POINTER', 'POINTING_STICK'],
    codes,
    quirks: random.subset([`AttrTrackpointMultiplier=${random.pick(0.4, 1.25, 2)}`]),
    options: OPTIONS,
    episode: pointerEpisodes(random, codes, () => relativeMotion(random, random.pick(10, 10, 40), 2)),
  };
}

export function absolutePointer(random) {
  const codes = [...THREE_BUTTONS, 'REL_WHEEL'];
  const axis = { min: random.pick(0, 100), max: random.pick(4095, 32767), resolution: random.pick(0, 20) };
  const motion = () => {
    const [x, y] = [random.number(0, axis.max), random.number(0, axis.max)];
    const path = randomPath(random, random.magnitude(0.05, 20));
    return ticks(0, random.duration(200), 10).map((time) => {
      const [dx, dy] = path(time);
      return frame(time, { ABS_X: x + dx, ABS_Y: y + dy });
    });
  };
  return {
    name: 'Generated Absolute Pointer',
    types: ['MOUSE'],
    codes,
    axes: { ABS_X: axis, ABS_Y: axis },
    options: [...BUTTON_OPTIONS, 'calibrationMatrix'],
    episode: pointerEpisodes(random, codes, motion),
  };
}
