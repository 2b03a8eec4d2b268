// Test touchpads in addition to those in support/devices.js, and finger positions. Most are 100 × 60 mm.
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

/**
 * Returns the touchpad with a new size in mm, and optionally a new `resolution` and `min`, each as [x, y].
 */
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

/** Returns the touchpad with the axis on which the firmware reports palms. */
export const withToolType = (spec) => ({ ...spec, axes: { ...spec.axes, ABS_MT_TOOL_TYPE: { max: 2 } } });

export const external = (spec) => withUdev(spec, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });

/**
 * Its axes have different resolutions and do not start at 0, so that tests notice if x and y are mixed up.
 */
export const unevenTouchpad = named(
  'Uneven Touchpad',
  resized(clickpad, 100, 60, { resolution: [40, 80], min: [-1000, 600] }),
);
export const threeButtonTouchpad = {
  ...clickpad,
  name: 'Three-button Touchpad',
  codes: [...clickpad.codes, 'BTN_RIGHT', 'BTN_MIDDLE'],
  properties: ['INPUT_PROP_POINTER'],
};
export const oneButtonTouchpad = {
  ...withQuirks(singleTouchPad, 'ModelAppleTouchpadOneButton=1'),
  name: 'One-button Touchpad',
  codes: singleTouchPad.codes.filter((name) => name !== 'BTN_RIGHT'),
};
export const fuzzyTouchpad = named(
  'Fuzzy Touchpad',
  withUdev(clickpad, { LIBINPUT_FUZZ_35: '8', LIBINPUT_FUZZ_36: '12' }),
);

export const EVERY_TOUCHPAD = [
  ...TOUCHPADS,
  topButtonPad,
  unevenTouchpad,
  threeButtonTouchpad,
  oneButtonTouchpad,
  fuzzyTouchpad,
  named('Synaptics Touchpad', withQuirks(twoSlotPad, 'ModelSynapticsSerialTouchpad=1')),
  named('ALPS Touchpad', withQuirks(twoSlotPad, 'ModelALPSSerialTouchpad=1')),
  named('T450 Touchpad', withQuirks(twoSlotPad, 'ModelLenovoT450Touchpad=1', 'ModelTouchpadPhantomClicks=1')),
  named('Thumb Touchpad', withQuirks(sizePad, 'AttrThumbSizeThreshold=500')),
];
