// Tablet pads: buttons, keys, rings, strips and dials.
import { WACOM } from './tablet.js';
import { frame, press, sequence } from './timeline.js';

const BUTTONS = [...'0123456789ABCXYZ'].map((name) => `BTN_${name}`).concat('BTN_BASE', 'BTN_BASE2');
const RING = { max: 71 };
const WACOM_STRIP = { max: 4096 };
/** What Wacom's driver reports in ABS_MISC while a control is touched. */
const PAD_DEVICE_ID = 15;

const MODELS = [
  { name: 'Intuos5 M', product: 0x002a, buttons: 9, axes: { ABS_WHEEL: RING } },
  { name: 'Cintiq 22HD', product: 0x00fa, buttons: 18, axes: { ABS_RX: WACOM_STRIP, ABS_RY: WACOM_STRIP } },
  { name: 'MobileStudio Pro 13', product: 0x034d, buttons: 11, axes: { ABS_WHEEL: RING } },
  {
    name: 'Intuos Pro 3 M',
    product: 0x03f7,
    buttons: 10,
    dials: ['REL_WHEEL', 'REL_HWHEEL', 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'],
  },
  {
    name: 'unknown Wacom',
    product: 0x7001,
    buttons: 4,
    keys: ['KEY_CONTROLPANEL', 'KEY_BUTTONCONFIG'],
    axes: { ABS_WHEEL: RING, ABS_THROTTLE: RING },
  },
  { name: 'other vendor', vendor: 0x1234, buttons: 6, axes: { ABS_RX: { max: 255 } }, dials: ['REL_DIAL'] },
];

/** Slides a finger along a ring or strip, and lifts it. Wacom's strips report one bit for each position. */
function slide(random, name, axis) {
  const positions = axis === WACOM_STRIP ? 13 : axis.max + 1;
  let position = random.integer(0, positions - 1);
  const step = (time) => {
    position = (position + positions + random.integer(-1, 2)) % positions;
    return [
      frame(time, { [name]: axis === WACOM_STRIP ? 2 ** position : position, ABS_MISC: PAD_DEVICE_ID }),
    ];
  };
  const frames = sequence(random, 1, 12, step, () => random.duration(20));
  return [...frames, frame(frames.at(-1).time + 20, { [name]: 0, ABS_MISC: 0 })];
}

function turnDial(random, name) {
  const step = (time) => {
    const clicks = random.pick(-2, -1, 1, 1);
    return [frame(time, { [name]: clicks, [`${name}_HI_RES`]: clicks * 120 })];
  };
  return sequence(random, 1, 6, step, () => random.duration(40));
}

export function tabletPad(random) {
  const { name, vendor = WACOM, product, buttons, keys = [], axes = {}, dials = [] } = random.pick(...MODELS);
  const pressable = [...BUTTONS.slice(0, buttons), ...keys];
  const click = () =>
    press(random.pick(...pressable), random.pick(0, random.integer(0, 100)), random.duration(100));
  const controls = [
    ...Object.entries(axes).map(
      ([axis, range]) =>
        () =>
          slide(random, axis, range),
    ),
    ...dials.filter((dial) => !dial.endsWith('_HI_RES')).map((dial) => () => turnDial(random, dial)),
  ];
  return {
    name: `Generated Pad (${name})`,
    vendor,
    product,
    types: ['TABLET', 'TABLET_PAD'],
    codes: [...pressable, ...dials, 'BTN_STYLUS'],
    axes: { ABS_X: { max: 1 }, ABS_Y: { max: 1 }, ABS_MISC: { max: 0 }, ...axes },
    options: ['leftHanded'],
    episode: () => [...random.list(0, 2, click).flat(), ...random.pick(click, ...controls)()],
  };
}
