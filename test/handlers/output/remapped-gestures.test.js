// Property tests for the gestures that `remap` binds, with random hands on touchpads and touchscreens.
import { describe, expect, test } from 'vitest';
import { TRIGGERS } from '../../../src/device/remap-names.js';
import { OptionError } from '../../../src/index.js';
import { Random } from '../../libinput/random.js';
import { Audit } from '../../support/audit.js';
import { clickpad, palmScreen, twoSlotPad } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 30);
const SEED = process.env.PROPERTY_SEED ?? 'gestures';
const GESTURES = TRIGGERS.filter((name) => /^(SWIPE|PINCH|TAP|EDGE)/.test(name));
const DIRECTIONS = { LEFT: [-1, 0], RIGHT: [1, 0], UP: [0, -1], DOWN: [0, 1] };
const bind = (names) => Object.fromEntries(names.map((name) => [name, 'KEY_F1']));

const fakeFingerPad = { ...twoSlotPad, codes: [...twoSlotPad.codes, 'BTN_TOOL_QUADTAP'] };
const SURFACES = [
  { name: 'a touchpad', spec: clickpad, centre: [50, 28] },
  { name: 'a touchpad with two slots', spec: fakeFingerPad, centre: [50, 28] },
  { name: 'a touchscreen', spec: palmScreen, centre: [160, 90], base: { touchGestures: true } },
];

/** Lands fingers in a row, one by one. Returns their offsets from the centre. */
function land(random, user, [x, y], count, maxGap) {
  return random.list(count, count, (index) => {
    const offset = [(index - (count - 1) / 2) * 14, random.number(-3, 3)];
    user.rest(random.integer(0, maxGap)).down([x + offset[0], y + offset[1]]);
    return offset;
  });
}

/** Lifts the fingers one by one, while the others move on by `drift`. */
function lift(random, user, count, maxGap, drift, between = () => {}) {
  for (let index = count - 1; index >= 0; index--) {
    user.up(index).move(...drift, 10 * random.integer(1, maxGap / 10));
    between();
  }
}

/** Makes any gesture, sloppy or not, and calls `between` between its steps. Returns true if it pinches. */
function anyGesture(random, user, centre, between = () => {}) {
  const count = random.pick(1, 2, 3, 3, 4, 4, 4, 5);
  const atEdge = count === 1 && random.chance(0.5);
  const offsets = land(random, user, atEdge ? [1, centre[1]] : centre, count, random.pick(10, 60, 200));
  let pinches = false;
  for (let step = random.integer(0, 3); step > 0; step--) {
    between();
    const [reach, growth] = [random.pick(0, 1, 6, 12), random.pick(0, 0, 0.3, -0.3)];
    pinches ||= growth !== 0;
    const [dx, dy] = [random.number(atEdge ? 0 : -reach, reach), random.number(-reach, reach) / 2];
    user.moveEach(
      offsets.map(([x, y]) => [dx + x * growth, dy + y * growth]),
      random.pick(20, 100, 300),
    );
    if (random.chance(0.15)) user.up(count - 1).down([centre[0] + offsets.at(-1)[0], centre[1]]);
  }
  between();
  lift(random, user, count, random.pick(10, 60, 200), [random.pick(0, 0, 2), 0], between);
  user.rest(random.pick(10, 200, 900));
  return pinches;
}

function forEachSeed(check) {
  for (let run = 0; run < RUNS; run++) check(`${SEED} ${run}`);
}

describe.each(SURFACES)('on $name', ({ spec, centre, base = {} }) => {
  const isScreen = 'touchGestures' in base;

  test('a swipe with uneven fingers fires its binding once, and neither scrolls nor clicks', () => {
    forEachSeed((seed) => {
      const random = new Random(seed);
      const [count, direction] = [random.pick(3, 4), random.pick(...Object.keys(DIRECTIONS))];
      const remap = { ...bind(GESTURES), [`SWIPE_${count}_${direction}`]: 'KEY_F2' };
      const rig = new Rig();
      const user = rig.add(spec, { ...base, remap, ...(!isScreen && { tap: random.chance(0.5) }) });
      rig.take();
      const [x, y] = DIRECTIONS[direction];
      const offsets = land(random, user, centre, count, 30);
      user.move(random.number(-1, 1), random.number(-1, 1), 30);
      const moves = offsets.map(() => [x, y].map((part) => 18 * part + random.number(-2, 2)));
      user.moveEach(moves, random.pick(80, 200, 900));
      lift(random, user, count, 150, [x, y]);
      expect(rig.takeFinalSummary(), seed).toEqual(['KEY_F2 down', 'KEY_F2 up']);
    });
  });

  test('every press, touch and gesture ends, whatever is changed in between', () => {
    let keys = 0;
    forEachSeed((seed) => {
      const random = new Random(seed);
      const rig = new Rig();
      const audit = new Audit(rig.input);
      rig.input.manager.hostDropsTouchCancel = random.chance(0.5);
      const user = rig.add(spec, { remap: bind(GESTURES) });
      const changes = () => [
        { remap: bind(random.subset(GESTURES, random.pick(0, 0.5, 1, 1))) },
        { sendEvents: random.pick('disabled', 'enabled', 'enabled', 'enabled') },
        ...(isScreen
          ? [
              { touchGestures: random.chance(0.6) },
              { maxTouches: random.pick(0, 0, 1, 3) },
              { longPressTime: random.pick(0, 100, 500) },
            ]
          : [
              { tap: random.chance(0.5) },
              { multiFingerDrag: random.pick('off', 'three', 'four') },
              { dwellClickTime: random.pick(0, 200) },
            ]),
      ];
      function change() {
        try {
          if (random.chance(0.15)) user.device.configure(random.pick(...changes()));
        } catch (error) {
          // A touchpad with two slots has no multi-finger drag.
          if (!(error instanceof OptionError)) throw error;
        }
      }
      for (let count = 0; count < 15; count++) anyGesture(random, user, centre, change);
      rig.wait(6000);
      expect([...audit.violations, ...audit.held()], seed).toEqual([]);
      const events = rig.take();
      const touchTypes = events.map(({ type }) => type).filter((type) => type.startsWith('touch'));
      expect(touchTypes.join(), seed).not.toMatch(/^touch-frame|frame,touch-frame|(up|cancel)$/);
      keys += events.filter(({ type }) => type === 'keyboard-key').length;
    });
    expect(keys).toBeGreaterThan(RUNS);
  });

  test('if no binding fires, the events are those without bindings', () => {
    let compared = 0;
    forEachSeed((seed) => {
      // On a touchpad, four fingers that may still tap begin their hold or swipe a little later.
      const names = new Random(seed).subset(GESTURES, 0.4).filter((name) => isScreen || name !== 'TAP_4');
      const pinches = [];
      const [bound, plain] = [bind(names), {}].map((remap) => {
        const random = new Random(seed);
        const rig = new Rig();
        // This host does not see the touches of a gesture without bindings either.
        rig.input.manager.hostDropsTouchCancel = true;
        const user = rig.add(spec, { ...base, remap });
        // The adaptive profile remembers the speed from earlier gestures, of which some are dropped.
        if (!isScreen) user.device.configure({ accelProfile: 'flat' });
        return random.list(8, 8, (index) => {
          pinches[index] = anyGesture(random, user, centre);
          rig.wait(1000);
          return rig.take().flatMap((event) => ('time' in event ? { ...event, device: null } : []));
        });
      });
      for (const [index, events] of bound.entries()) {
        // A binding has also matched if its gesture was cancelled before it could fire.
        const isCancelled = ({ type, cancelled }) => cancelled && !type.includes('hold');
        if (events.some(({ type }) => type === 'keyboard-key') || plain[index].some(isCancelled)) continue;
        // On a screen, a swipe begins later if it may be a bound pinch with a still thumb.
        if (isScreen && pinches[index] && plain[index].some(({ type }) => type.includes('swipe'))) continue;
        expect(events, seed).toEqual(plain[index]);
        compared++;
      }
    });
    expect(compared).toBeGreaterThan(RUNS);
  });
});
