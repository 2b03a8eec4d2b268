// Touchpads of each kind of hardware that libinput treats differently.
import { FINGER_COUNT_KEYS, fuzzProperties, Surface, surfaceAxes } from './contacts.js';
import { WACOM } from './tablet.js';
import { TouchpadActions } from './touchpad-actions.js';

const OPTIONS = [
  'accelCustom',
  'accelProfile',
  'accelSpeed',
  'clickfingerButtonMap',
  'clickMethod',
  'disableWhileTrackpointing',
  'disableWhileTrackpointingTimeout',
  'disableWhileTyping',
  'disableWhileTypingTimeout',
  'leftHanded',
  'middleEmulation',
  'multiFingerDrag',
  'naturalScroll',
  'scrollMethod',
  // Tapping is off by default, and is listed several times so that most scenarios have it on.
  'tap',
  'tap',
  'tap',
  'tapButtonMap',
  'tapDrag',
  'tapDragLock',
];
const PRESSURE_AXES = { ABS_PRESSURE: { max: 255 }, ABS_MT_PRESSURE: { max: 255 } };
const TWO_BUTTONS = ['BTN_LEFT', 'BTN_RIGHT'];

/** Each model returns what sets it apart from a clickpad with five slots. */
export const TOUCHPAD_MODELS = {
  clickpad: (random) => ({
    axes: random.pick({}, { ABS_MT_TOOL_TYPE: { max: 2 } }),
    quirks: random.subset(
      ['ModelTouchpadVisibleMarker=1', 'ModelTouchpadPhantomClicks=1', 'ModelChromebook=1'],
      0.1,
    ),
  }),
  // BTN_0 to BTN_2 are trackpoint buttons that are wired to the touchpad.
  'top-buttons': (random) => ({
    properties: ['BUTTONPAD', 'TOPBUTTONPAD'],
    buttons: random.pick(['BTN_LEFT'], ['BTN_LEFT'], ['BTN_LEFT', 'BTN_0', 'BTN_1', 'BTN_2']),
  }),
  'separate-buttons': (random) => ({
    properties: [],
    buttons: random.pick(TWO_BUTTONS, [...TWO_BUTTONS, 'BTN_MIDDLE']),
  }),
  'two-slots': (random) => ({
    slots: 2,
    axes: random.pick({}, PRESSURE_AXES),
    quirks: random.pick([], [], ['ModelSynapticsSerialTouchpad=1'], ['ModelALPSSerialTouchpad=1']),
  }),
  'semi-mt': (random) => ({
    slots: 2,
    properties: ['SEMI_MT'],
    buttons: TWO_BUTTONS,
    axes: random.pick({}, PRESSURE_AXES),
  }),
  'single-touch': () => ({
    slots: 0,
    properties: [],
    buttons: TWO_BUTTONS,
    axes: { ABS_PRESSURE: { max: 255 } },
  }),
  pressure: (random) => ({
    axes: PRESSURE_AXES,
    quirks: random.subset(
      [
        'AttrPressureRange=35:28',
        'AttrPalmPressureThreshold=150',
        'AttrThumbPressureThreshold=70',
        'ModelLenovoT450Touchpad=1',
      ],
      0.3,
    ),
  }),
  'touch-size': (random) => ({
    axes: { ABS_MT_TOUCH_MAJOR: { max: 2048 }, ABS_MT_TOUCH_MINOR: { max: 2048 } },
    quirks: [
      'AttrTouchSizeRange=150:130',
      ...random.subset(['AttrPalmSizeThreshold=900', 'AttrThumbSizeThreshold=400', 'ModelAppleTouchpad=1']),
    ],
  }),
};

export function touchpad(random, model = random.pick(...Object.keys(TOUCHPAD_MODELS))) {
  const {
    slots = 5,
    properties = ['BUTTONPAD'],
    buttons = ['BTN_LEFT'],
    axes,
    quirks,
  } = TOUCHPAD_MODELS[model](random);
  const [width, height] = random.pick([68, 38], [100, 56], [105, 70], [130, 85]);
  const device = {
    name: `Generated Touchpad (${model})`,
    bus: 'i8042',
    types: ['TOUCHPAD'],
    properties: ['POINTER', ...properties],
    codes: [...buttons, 'BTN_TOUCH', ...FINGER_COUNT_KEYS.slice(0, slots > 2 ? 5 : random.pick(3, 5))],
    axes: { ...surfaceAxes(random, { width, height, slots, multitouch: slots > 0 }), ...axes },
    udev: random.chance(0.2) ? fuzzProperties(8) : [],
    quirks,
    options: OPTIONS,
  };
  const surface = new Surface(device, random.pick(7, 8, 12, 12.5));
  const actions = new TouchpadActions(random, {
    width,
    height,
    buttons,
    noise: random.pick(0, 0, 0.02, 0.1),
  });
  const episode = () => {
    const action = actions.next();
    return [...surface.frames(action.strokes), ...action.buttons];
  };
  return { ...device, episode };
}

/** The touch surface of an external tablet, which takes part in touch arbitration. */
export function externalTouchpad(random) {
  const device = touchpad(random, 'clickpad');
  // An Intuos5 touch M is reversible, so its touchpad rotates when it is left-handed.
  const intuos = {
    vendor: WACOM,
    product: 0x0027,
    types: ['TOUCHPAD', 'TABLET'],
    quirks: ['ModelWacomTouchpad=1'],
  };
  return {
    ...device,
    ...random.pick({}, intuos),
    bus: 'usb',
    udev: [...device.udev, 'ID_INPUT_TOUCHPAD_INTEGRATION=external'],
  };
}
