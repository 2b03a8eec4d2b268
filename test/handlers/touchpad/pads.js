// Made-up touchpads beyond those that all tests share, and places on them. Most are 100 × 60 mm.
import {
  clickpad,
  singleTouchPad,
  sizePad,
  topButtonPad,
  TOUCHPADS,
  twoSlotPad,
  withQuirks,
  withUdev,
} from '../../support/devices.js';

export const ONE = [[50, 25]];
export const TWO = [
  [40, 25],
  [55, 25],
];
export const THREE = [
  [30, 25],
  [45, 22],
  [60, 25],
];
export const FOUR = [...THREE, [75, 27]];

/** The pad with another surface: a size in mm, and optionally `resolution` and `min`, each as [x, y]. */
export function resized(spec, width, height, { resolution = [40, 40], min = [0, 0] } = {}) {
  const [x, y] = [width, height].map((mm, axis) => ({
    min: min[axis],
    max: min[axis] + Math.round(mm * resolution[axis]),
    resolution: resolution[axis],
  }));
  const multitouch = spec.axes.ABS_MT_SLOT && { ABS_MT_POSITION_X: x, ABS_MT_POSITION_Y: y };
  return { ...spec, axes: { ...spec.axes, ABS_X: x, ABS_Y: y, ...multitouch } };
}

const named = (name, spec) => ({ ...spec, name });

export const external = (spec) => withUdev(spec, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });

/** Its axes differ in resolution and do not start at 0, so that a mix-up of x and y shows. */
export const unevenPad = named(
  'Uneven Pad',
  resized(clickpad, 100, 60, { resolution: [40, 80], min: [-1000, 600] }),
);
export const threeButtonPad = {
  ...clickpad,
  name: 'Three-button Pad',
  codes: [...clickpad.codes, 'BTN_RIGHT', 'BTN_MIDDLE'],
  properties: ['INPUT_PROP_POINTER'],
};
export const oneButtonPad = {
  ...withQuirks(singleTouchPad, 'ModelAppleTouchpadOneButton=1'),
  name: 'One-button Pad',
  codes: singleTouchPad.codes.filter((name) => name !== 'BTN_RIGHT'),
};
export const fuzzyPad = named(
  'Fuzzy Pad',
  withUdev(clickpad, { LIBINPUT_FUZZ_35: '8', LIBINPUT_FUZZ_36: '12' }),
);

export const EVERY_PAD = [
  ...TOUCHPADS,
  topButtonPad,
  unevenPad,
  threeButtonPad,
  oneButtonPad,
  fuzzyPad,
  named('Synaptics Pad', withQuirks(twoSlotPad, 'ModelSynapticsSerialTouchpad=1')),
  named('ALPS Pad', withQuirks(twoSlotPad, 'ModelALPSSerialTouchpad=1')),
  named('T450 Pad', withQuirks(twoSlotPad, 'ModelLenovoT450Touchpad=1', 'ModelTouchpadPhantomClicks=1')),
  named('Thumb Pad', withQuirks(sizePad, 'AttrThumbSizeThreshold=500')),
];
