// The kinds of scenario. Each has the `devices` on its seat, and the `events` that its scenarios must produce
// between them, which shows that the generators reach the behaviour that they are meant to test.
import { keyboard } from './generators/keyboard.js';
import { absolutePointer, mouse, trackball, trackpoint } from './generators/pointer.js';
import { switches } from './generators/switches.js';
import { tabletPad } from './generators/tablet-pad.js';
import { tablet } from './generators/tablet.js';
import { externalTouchpad, touchpad } from './generators/touchpad.js';
import { totem, touchscreen } from './generators/touchscreen.js';

const POINTER = ['pointer-motion', 'pointer-button'];
const MOUSE = [...POINTER, 'pointer-scroll:wheel', 'pointer-scroll:continuous'];
const TOUCHPAD = [...POINTER, 'pointer-scroll:finger'];
const GESTURES = [...TOUCHPAD, 'gesture-swipe-update', 'gesture-pinch-update', 'gesture-hold-begin'];
const TOUCH = ['touch-down', 'touch-motion', 'touch-up', 'touch-frame'];
const TOOL = ['proximity', 'axis', 'tip', 'button'].map((name) => `tablet-tool-${name}`);
const PAD = ['button', 'key', 'ring', 'strip', 'dial'].map((name) => `tablet-pad-${name}`);

/** Returns a kind with one device. */
const single = (generate, model, events) => ({ devices: (random) => [generate(random, model)], events });

/** Returns a kind with several devices, which are added in either order. */
function combination(generators, events) {
  const devices = (random) => {
    const list = generators.map((generate) => generate(random));
    return random.chance(0.5) ? list : list.reverse();
  };
  return { devices, events };
}

/** Makes a device part of one piece of hardware, as udev does for the nodes of a tablet. */
const grouped = (generate) => (random) => {
  const device = generate(random);
  return {
    ...device,
    udev: [...(device.udev ?? []), 'LIBINPUT_DEVICE_GROUP=generated'],
    ...(!device.vendor && { product: 1 }),
  };
};

/**
 * Makes a device so small that, even after calibration, the touch arbitration rectangle of libinput 1.31
 * reaches the edges, as that of 1.32 always does.
 */
const small = (generate) => (random) => generate(random, undefined, { width: 100, height: 60 });

export const KINDS = {
  mouse: single(mouse, undefined, MOUSE),
  trackball: single(trackball, undefined, MOUSE),
  trackpoint: single(trackpoint, undefined, [...POINTER, 'pointer-scroll:continuous']),
  'absolute-pointer': single(absolutePointer, undefined, [
    'pointer-motion-absolute',
    'pointer-button',
    'pointer-scroll:wheel',
  ]),
  keyboard: single(keyboard, undefined, ['keyboard-key']),
  switches: single(switches, undefined, ['switch-toggle']),

  'touchpad-clickpad': single(touchpad, 'clickpad', GESTURES),
  'touchpad-top-buttons': single(touchpad, 'top-buttons', GESTURES),
  'touchpad-separate-buttons': single(touchpad, 'separate-buttons', GESTURES),
  'touchpad-two-slots': single(touchpad, 'two-slots', GESTURES),
  'touchpad-semi-mt': single(touchpad, 'semi-mt', TOUCHPAD),
  'touchpad-single-touch': single(touchpad, 'single-touch', TOUCHPAD),
  'touchpad-pressure': single(touchpad, 'pressure', GESTURES),
  'touchpad-touch-size': single(touchpad, 'touch-size', GESTURES),

  'touchscreen-protocol-b': single(touchscreen, 'b', [...TOUCH, 'touch-cancel']),
  'touchscreen-protocol-a': single(touchscreen, 'a', TOUCH),
  'touchscreen-single-touch': single(touchscreen, 'single-touch', TOUCH),

  'tablet-basic': single(tablet, 'basic', TOOL),
  'tablet-eraser': single(tablet, 'eraser', [...TOOL, 'tool:eraser']),
  'tablet-professional': single(tablet, 'professional', [
    ...TOOL,
    'tool:eraser',
    'tool:airbrush',
    'tool:mouse',
  ]),
  'tablet-pad': single(tabletPad, undefined, PAD),
  totem: single(totem, undefined, [...TOOL, 'tool:totem']),

  'seat-keyboard-touchpad': combination([keyboard, touchpad], [...TOUCHPAD, 'keyboard-key']),
  'seat-trackpoint-touchpad': combination([trackpoint, touchpad], [...TOUCHPAD, 'pointer-scroll:continuous']),
  'seat-mouse-touchpad': combination([mouse, touchpad], [...TOUCHPAD, 'pointer-scroll:wheel']),
  'seat-lid': combination(
    [(random) => switches(random, ['SW_LID']), keyboard, touchpad],
    [...TOUCHPAD, 'keyboard-key', 'switch-toggle'],
  ),
  'seat-tablet-mode': combination(
    [(random) => switches(random, ['SW_TABLET_MODE']), keyboard, trackpoint, touchpad],
    [...TOUCHPAD, 'keyboard-key', 'switch-toggle'],
  ),
  'seat-pen-touchscreen': combination([tablet, touchscreen].map(small).map(grouped), [
    ...TOOL,
    ...TOUCH,
    'touch-cancel',
  ]),
  'seat-pen-touchpad': combination([tablet, externalTouchpad].map(grouped), [...TOOL, ...TOUCHPAD]),
  'seat-totem-touchscreen': combination([totem, touchscreen].map(grouped), [
    ...TOOL,
    ...TOUCH,
    'touch-cancel',
  ]),
  'seat-shared-counts': combination(
    [keyboard, keyboard, mouse, mouse, touchscreen, touchscreen],
    [...POINTER, ...TOUCH, 'keyboard-key'],
  ),
};
