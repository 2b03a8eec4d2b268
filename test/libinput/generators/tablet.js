// Tablets with a pen, an eraser, an airbrush or a mouse. An episode is one tool's time in proximity.
import { frame, press, randomPath, ticks } from './timeline.js';

export const WACOM = 0x056a;
const SIZE = { width: 220, height: 140 };
const FORCED_PROXIMITY_OUT_TIMEOUT = 50;
const STYLUS_BUTTONS = ['BTN_STYLUS', 'BTN_STYLUS2'];
const MOUSE_BUTTONS = ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE'];

/** The IDs are those of Wacom tools that libwacom knows. */
const PEN = { key: 'BTN_TOOL_PEN', id: 0x802, serial: 1001, buttons: STYLUS_BUTTONS };
const ERASER = { ...PEN, key: 'BTN_TOOL_RUBBER', id: 0x80a };
const ART_PEN = { ...PEN, id: 0x804, serial: 1002 };
const AIRBRUSH = { key: 'BTN_TOOL_AIRBRUSH', id: 0x902, serial: 1003, buttons: ['BTN_STYLUS'] };
const MOUSE = { key: 'BTN_TOOL_MOUSE', id: 0x806, serial: 1004, buttons: MOUSE_BUTTONS };

function tiltAxes(random) {
  const axis = random.pick({ min: -64, max: 63 }, { min: -64, max: 63, resolution: 57 }, { max: 127 });
  return { ABS_TILT_X: axis, ABS_TILT_Y: axis };
}

const MODELS = {
  /** A pen without serial numbers. Some never report leaving proximity, or never report the tool at all. */
  basic: (random) => ({
    tools: [PEN],
    axes: random.pick(
      {},
      { ABS_PRESSURE: { max: 1023 } },
      { ABS_PRESSURE: { max: 8191 }, ...tiltAxes(random) },
    ),
    toolEvents: random.pick('both', 'both', 'in only', 'none'),
  }),
  /** A pen on a screen, which turns into an eraser while its eraser button is held. */
  eraser: (random) => ({
    tools: [PEN, PEN, ERASER],
    properties: ['DIRECT'],
    axes: { ABS_PRESSURE: { max: 4095 }, ...random.pick({}, tiltAxes(random)) },
    pauses: [10, 30, 90, 500],
  }),
  /** An Intuos5 M, a Cintiq Pro 16, or a model that libwacom does not know. */
  professional: (random) => ({
    tools: [PEN, ERASER, ART_PEN, AIRBRUSH, MOUSE, MOUSE],
    vendor: WACOM,
    product: random.pick(0x002a, 0x0350, 0x7001),
    codes: ['MSC_SERIAL', 'REL_WHEEL'],
    axes: {
      ...tiltAxes(random),
      ABS_PRESSURE: { max: 2047 },
      ABS_DISTANCE: { max: 63 },
      ABS_Z: { min: -900, max: 899 },
      ABS_WHEEL: { max: 1023 },
      ABS_MISC: { max: 0 },
    },
  }),
};

/** Returns a function of the time that swings between two random values in the axis's range. */
function swing(random, { min = 0, max } = { max: 0 }) {
  const [from, to, period] = [random.number(min, max), random.number(min, max), random.number(100, 900)];
  return (time) => from + (to - from) * Math.sin(time / period) ** 2;
}

/** Returns a function from the time to the axis values of a tool that hovers and touches in turn. */
function toolMotion(random, tool, { axes, size, restingPressure }) {
  const [x, y] = [random.number(0, size.width), random.number(0, size.height)];
  const path = randomPath(random, random.magnitude(0.001, 0.3));
  const [phase, period, force] = [
    random.number(-1.5, 0.2),
    random.number(20, 120),
    random.magnitude(0.03, 1),
  ];
  const [tiltX, tiltY, rotation, slider] = ['ABS_TILT_X', 'ABS_TILT_Y', 'ABS_Z', 'ABS_WHEEL'].map((name) =>
    swing(random, axes[name]),
  );
  return (time) => {
    const [dx, dy] = path(time);
    // Positive while the tip touches the surface, and negative while it hovers.
    const depth = Math.sin(phase + time / period);
    return {
      ABS_X: (x + dx) * axes.ABS_X.resolution,
      ABS_Y: (y + dy) * axes.ABS_Y.resolution,
      ABS_DISTANCE: -depth * 63,
      ABS_TILT_X: tiltX(time),
      ABS_TILT_Y: tiltY(time),
      ...(tool !== MOUSE && {
        ABS_PRESSURE: (restingPressure + Math.max(0, depth) * force) * (axes.ABS_PRESSURE?.max ?? 0),
        BTN_TOUCH: Number(depth > 0),
      }),
      ...(tool === MOUSE && random.chance(0.05) && { REL_WHEEL: random.pick(-1, 1) }),
      ...(tool === ART_PEN && { ABS_Z: rotation(time) }),
      ...(tool === AIRBRUSH && { ABS_WHEEL: slider(time) }),
    };
  };
}

function toolEpisode(random, { tools, axes, toolEvents, interval, size, restingPressure }) {
  const tool = random.pick(...tools);
  const motion = toolMotion(random, tool, { axes, size, restingPressure });
  const duration = random.duration(100, 500);
  const silence = random.chance(0.2) ? random.duration(FORCED_PROXIMITY_OUT_TIMEOUT) : 0;
  const silenceStart = random.integer(1, duration);
  const identity = { ABS_MISC: tool.id, MSC_SERIAL: tool.serial };
  const present = { ...identity, ...(toolEvents !== 'none' && { [tool.key]: 1 }) };
  const absent = { ...identity, ABS_MISC: 0, ...(toolEvents === 'both' && { [tool.key]: 0 }) };
  const click = () => {
    const start = random.integer(0, duration - 1);
    return press(random.pick(...tool.buttons), start, Math.min(random.duration(100), duration - start));
  };
  return [
    ...ticks(0, duration, interval)
      .filter((time) => time < silenceStart || time >= silenceStart + silence)
      .map((time) => frame(time, { ...motion(time), ...present })),
    ...random.list(0, 2, click).flat(),
    frame(duration, { ABS_PRESSURE: 0, ABS_DISTANCE: 0, BTN_TOUCH: 0, ...absent }),
  ];
}

export function tablet(random, model = random.pick(...Object.keys(MODELS)), size = SIZE) {
  const { tools, toolEvents = 'both', codes = [], axes: otherAxes, ...rest } = MODELS[model](random);
  const [resolution, fuzz] = [random.pick(40, 100, 200), random.pick(0, 0, 4)];
  const axes = {
    ABS_X: { max: size.width * resolution, resolution, fuzz },
    ABS_Y: { max: size.height * resolution, resolution, fuzz },
    ...otherAxes,
  };
  // A worn tip reports some pressure while it hovers.
  const restingPressure = random.pick(0, 0, random.number(0.01, 0.3));
  const hardware = { tools, axes, size, toolEvents, restingPressure, interval: random.pick(5, 7.5) };
  return {
    name: `Generated Tablet (${model})`,
    types: ['TABLET'],
    properties: ['POINTER'],
    codes: [...new Set(['BTN_TOUCH', ...codes, ...tools.flatMap(({ key, buttons }) => [key, ...buttons])])],
    axes,
    quirks: random.subset(['AttrTabletSmoothing=0'], 0.2),
    options: ['accelSpeed', 'area', 'calibrationMatrix', 'leftHanded'],
    toolOptions: ['pressureRange', 'eraserButtonMode', 'eraserButton'],
    episode: () => toolEpisode(random, hardware),
    ...rest,
  };
}
