// Compares each acceleration profile with the events that libinput gave for the same input.
import { describe, test } from 'vitest';
import { expectLibinputsAnswers } from '../support/answers.js';
import { clickpad, mouse, trackpoint, withQuirks, withUdev } from '../support/devices.js';

const SPEEDS = [-1, -0.4, 0, 0.6, 1];
const MOTION = ['dx', 'dy'];
const SCROLL = ['vertical', 'horizontal'];
const AVERAGING = 'AttrUseVelocityAveraging=1';

const withDpi = (dpi) => withUdev(mouse, { MOUSE_DPI: String(dpi) });
const x230 = withQuirks(clickpad, 'ModelLenovoX230=1');
const curves = {
  fallback: { step: 2, points: [0, 1, 5] },
  motion: { step: 0.5, points: [0.1, 0.2, 1.5, 2] },
  scroll: { step: 3, points: [0, 6, 9] },
};

/** Goes from very slow to very fast, and then moves again after a pause. Each entry is [dx, dy, ms]. */
// prettier-ignore
const SWEEP = [
  [1, 0, 40], [1, 0, 16], [1, 0, 13], [2, 1, 8], [4, -1, 8], [8, 3, 8], [-20, 9, 8], [90, 0, 8],
  [1, 0, 0.125], [3, 0, 1200],
];

function steps(user, list) {
  for (const [dx, dy, ms] of list) user.move(dx, dy, 1, ms);
  return user;
}

/** Speeds up from 2.5 to 600 mm/s, gradually enough that no delta counts as a cursor jump. */
function stroke(fingers) {
  fingers.rest(500).down([15, 15]).move(3, 0, 20).rest(30);
  for (const mm of [0.025, 0.05, 0.2, 1, 1.5, 3, 4.5, 6, 6]) fingers.move(mm, mm > 0.1 ? mm / 4 : 0, 10);
  fingers.up();
}

const twoFingerScroll = (fingers) => fingers.rest(500).down([40, 15], [55, 15]).move(0, 9, 60).up();
const edgeScroll = (fingers) => fingers.rest(500).down([98, 15]).move(0, 12, 40).up();

function buttonScroll(user) {
  user.press('BTN_MIDDLE').rest(250).move(0, 30, 2).move(0, 7).release('BTN_MIDDLE');
}

/**
 * Runs `act` on each device in turn, and compares the events with libinput's. A device is [spec, options].
 */
function compare(name, fields, devices, act) {
  expectLibinputsAnswers(`acceleration/${name}`, fields, (recorder) => {
    const users = devices.map(([spec, options]) => recorder.add(spec, options));
    for (const user of users) act(user);
  });
}

const atEachSpeed = (spec, options) => SPEEDS.map((accelSpeed) => [spec, { ...options, accelSpeed }]);

describe('the adaptive profile', () => {
  test.each([400, 1000, 3200])('of a mouse with %i dpi', (dpi) => {
    compare(`mouse-${dpi}`, MOTION, atEachSpeed(withDpi(dpi)), (user) => steps(user, SWEEP));
  });

  test('of a trackpoint', () => {
    const multiplied = ['1.6', '0'].map((value) => [
      withQuirks(trackpoint, `AttrTrackpointMultiplier=${value}`),
    ]);
    compare('trackpoint', MOTION, [...atEachSpeed(trackpoint), ...multiplied], (user) => steps(user, SWEEP));
  });

  test('of a touchpad', () => {
    compare('touchpad', MOTION, atEachSpeed(clickpad), stroke);
  });

  test('of touchpads with a low resolution, on Bluetooth, or with velocity averaging', () => {
    const axes = Object.fromEntries(
      Object.entries(clickpad.axes).map(([name, axis]) => [
        name,
        axis.resolution ? { max: (axis.max / 40) * 22, resolution: 22 } : axis,
      ]),
    );
    const bluetooth = { ...clickpad, id: { bus: 5 } };
    const devices = [[{ ...clickpad, axes }], [bluetooth], [withQuirks(clickpad, AVERAGING)]];
    compare('other-touchpads', MOTION, devices, (fingers) => {
      stroke(fingers);
      fingers.rest(20).down([20, 20]).move(6, 0, 30).rest(30).move(6, 0, 10).rest(45).move(6, 0, 10).up();
    });
  });

  test("of the X230's touchpad", () => {
    const x220 = withUdev(clickpad, { LIBINPUT_MODEL_LENOVO_X220_TOUCHPAD_FW81: '1' });
    compare('x230', MOTION, [...atEachSpeed(x230), [x220]], stroke);
  });

  test('with velocity averaging, through changes of speed and direction and a pause', () => {
    // prettier-ignore
    const path = [
      ...Array(4).fill([8, 0, 8]), [3, 0, 8], [3, 0, 8], [5, 0, 3], [30, 0, 8], [30, 1, 8], [28, 0, 8],
      [6, 0, 8], [6, 0, 8], [5, 0, 8], [0, 6, 8], [1, 7, 8], [0, 4, 8], [0, 5, 990], [0, 9, 8], [0, 9, 8],
      ...Array.from({ length: 17 }, (_, index) => [-4 - (index % 3), 0, 8]),
    ];
    const devices = [mouse, trackpoint].map((spec) => [withQuirks(spec, AVERAGING)]);
    compare('averaging', MOTION, devices, (user) => steps(user, path));
  });
});

describe('the flat profile', () => {
  const flat = { accelProfile: 'flat' };

  test('of mice and trackpoints', () => {
    const multiplied = withQuirks(trackpoint, 'AttrTrackpointMultiplier=1.6');
    const devices = [withDpi(400), withDpi(3200), multiplied].flatMap((spec) => atEachSpeed(spec, flat));
    compare('flat', MOTION, devices, (user) => user.move(40, -3));
  });

  test('of a touchpad', () => {
    compare('flat-touchpad', MOTION, [...atEachSpeed(clickpad, flat), [x230, flat]], (fingers) =>
      fingers.rest(500).down([20, 20]).move(9, 3, 30).up(),
    );
  });
});

describe('the custom profile', () => {
  const choices = [
    { accelCustom: curves },
    { accelCustom: { fallback: curves.fallback } },
    { accelProfile: 'custom' },
  ];

  test('of a mouse, whatever its dpi', () => {
    const devices = choices.map((options) => [withDpi(3200), options]);
    const oddIntervals = [
      [4, 0, 5],
      [4, 0, 0],
      [900, 0, 1000],
      [4, 0, 1000.001],
    ];
    compare('custom', MOTION, devices, (user) => steps(user, [...SWEEP, ...oddIntervals]));
  });

  test('of a touchpad', () => {
    compare('custom-touchpad', MOTION, [[clickpad, { accelCustom: curves }]], stroke);
  });
});

describe('scrolling', () => {
  const profiles = [{ accelSpeed: 0.6 }, { accelProfile: 'flat', accelSpeed: 0.6 }, { accelCustom: curves }];
  const withEachProfile = (spec, options) => profiles.map((profile) => [spec, { ...options, ...profile }]);

  test('with a button', () => {
    const specs = [withDpi(400), withDpi(3200), withQuirks(trackpoint, 'AttrTrackpointMultiplier=1.6')];
    const devices = specs.flatMap((spec) => withEachProfile(spec, { scrollMethod: 'button' }));
    compare('button-scroll', SCROLL, devices, buttonScroll);
  });

  test('with a wheel', () => {
    compare('wheel', SCROLL, withEachProfile(mouse), (user) =>
      user.turn({ REL_WHEEL: 1 }).rest(70).turn({ REL_WHEEL: -1 }).rest(27).turn({ REL_HWHEEL: 1 }),
    );
  });

  test('with two fingers', () => {
    compare('two-fingers', SCROLL, [...withEachProfile(clickpad), [x230]], twoFingerScroll);
  });

  test('along an edge', () => {
    compare('edge', SCROLL, withEachProfile(clickpad, { scrollMethod: 'edge' }), edgeScroll);
  });
});
