// Touchscreens in each protocol, and the Dell Canvas totem, which also reports multitouch contacts.
import { fuzzProperties, MT_TOOL_PALM, Surface, surfaceAxes } from './contacts.js';
import { press, randomPath } from './timeline.js';

const SIZE = { width: 300, height: 190 };
const MT_TOOL_DIAL = 10;

/** Returns a stroke anywhere on the screen. `stateAt(elapsed)` returns the rest of the contact's state. */
function stroke(random, size, stateAt) {
  const [x, y] = [random.number(0, size.width), random.number(0, size.height)];
  const path = randomPath(random, random.pick(0, random.magnitude(0.002, 0.4), random.magnitude(0.002, 0.4)));
  const at = (elapsed) => {
    const [dx, dy] = path(elapsed);
    return { x: x + dx, y: y + dy, ...stateAt(elapsed) };
  };
  return { start: 10 * random.integer(0, 30), duration: 10 * random.integer(1, 50), at };
}

/** Some fingers are reported as palms, from the start or for a part of the stroke. */
function finger(random, size) {
  const palmStart = random.chance(0.15) ? random.pick(0, random.duration(100)) : Infinity;
  const palmEnd = palmStart + random.duration(300);
  return stroke(random, size, (elapsed) => ({
    toolType: palmStart <= elapsed && elapsed < palmEnd ? MT_TOOL_PALM : 0,
  }));
}

const PROTOCOLS = {
  b: (random, size) => ({
    ...surfaceAxes(random, { ...size, slots: random.pick(2, 5, 10) }),
    ...random.pick({}, { ABS_MT_TOOL_TYPE: { max: 2 } }),
  }),
  a: (random, size) => surfaceAxes(random, size),
  'single-touch': (random, size) => surfaceAxes(random, { ...size, multitouch: false }),
};

export function touchscreen(random, protocol = random.pick('b', ...Object.keys(PROTOCOLS)), size = SIZE) {
  const device = {
    name: `Generated Touchscreen (${protocol})`,
    types: ['TOUCHSCREEN'],
    properties: ['DIRECT'],
    codes: ['BTN_TOUCH'],
    axes: PROTOCOLS[protocol](random, size),
    udev: random.chance(0.3) ? fuzzProperties(random.pick(4, 9, 30)) : [],
    options: ['calibrationMatrix'],
  };
  const surface = new Surface(device, 10);
  return {
    ...device,
    episode: () => surface.frames(random.list(1, random.pick(2, 6), () => finger(random, size))),
  };
}

export function totem(random) {
  const size = { max: 1000, resolution: 10 };
  const device = {
    name: 'Generated Totem',
    types: ['TABLET'],
    properties: ['DIRECT'],
    codes: ['BTN_0'],
    axes: {
      ...surfaceAxes(random, { ...SIZE, slots: 4 }),
      ABS_MT_TOOL_TYPE: { min: MT_TOOL_DIAL - 1, max: MT_TOOL_DIAL },
      ABS_MT_ORIENTATION: { min: -89, max: 89 },
      ABS_MT_TOUCH_MAJOR: size,
      ABS_MT_TOUCH_MINOR: size,
    },
    quirks: ['ModelDellCanvasTotem=1'],
    options: ['accelSpeed'],
  };
  const surface = new Surface(device, 10);
  const dial = () => {
    const [angle, speed] = [random.number(-89, 89), random.pick(0, random.number(-0.2, 0.2))];
    return stroke(random, SIZE, (elapsed) => ({
      toolType: MT_TOOL_DIAL,
      size: 700,
      orientation: angle + speed * elapsed,
    }));
  };
  const episode = () => {
    const strokes = random.list(1, 2, dial);
    // The button is on the totem, so it is pressed only while every totem stands on the screen.
    const from = Math.max(...strokes.map(({ start }) => start));
    const until = Math.min(...strokes.map(({ start, duration }) => start + duration));
    const clicks =
      until - from > 20
        ? press('BTN_0', from + random.integer(0, 10), random.integer(1, until - from - 10))
        : [];
    return [...surface.frames(strokes), ...random.pick(clicks, [])];
  };
  return { ...device, episode };
}
