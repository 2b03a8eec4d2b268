// Virtual device descriptions, one for each kind of hardware that evseat handles differently.
import { virtualDevices } from 'evseat';

export const { keyboard, mouse, touchpad: clickpad, touchscreen, tablet } = virtualDevices;

const without = (object, ...names) =>
  Object.fromEntries(Object.entries(object).filter(([name]) => !names.includes(name)));
const pressure = { ABS_PRESSURE: { max: 255 }, ABS_MT_PRESSURE: { max: 255 } };
const threeFingers = ['BTN_TOUCH', 'BTN_TOOL_FINGER', 'BTN_TOOL_DOUBLETAP', 'BTN_TOOL_TRIPLETAP'];

export const twoSlotPad = {
  name: 'Two-slot Pad',
  id: { bus: 0x11 },
  codes: ['BTN_LEFT', ...threeFingers],
  properties: clickpad.properties,
  axes: { ...clickpad.axes, ...pressure, ABS_MT_SLOT: { max: 1 }, ABS_MT_TOOL_TYPE: { max: 2 } },
};
export const sizePad = {
  ...clickpad,
  name: 'Size Pad',
  quirks: ['AttrTouchSizeRange=150:130', 'AttrPalmSizeThreshold=900'],
  axes: { ...clickpad.axes, ABS_MT_TOUCH_MAJOR: { max: 2048 }, ABS_MT_TOUCH_MINOR: { max: 2048 } },
};
export const semiMtPad = {
  ...twoSlotPad,
  name: 'Semi-mt Pad',
  codes: ['BTN_LEFT', 'BTN_RIGHT', ...threeFingers],
  properties: ['INPUT_PROP_SEMI_MT'],
};
export const singleTouchPad = {
  name: 'Single-touch Pad',
  id: { bus: 0x11 },
  codes: ['BTN_LEFT', 'BTN_RIGHT', ...threeFingers],
  axes: { ABS_X: clickpad.axes.ABS_X, ABS_Y: clickpad.axes.ABS_Y, ABS_PRESSURE: { max: 255 } },
};
export const topButtonPad = {
  ...clickpad,
  name: 'Top-button Pad',
  codes: [...clickpad.codes, 'BTN_0'],
  properties: [...clickpad.properties, 'INPUT_PROP_TOPBUTTONPAD'],
};

export const MULTITOUCH_CLICKPADS = [clickpad, twoSlotPad, sizePad];
export const TOUCHPADS = [...MULTITOUCH_CLICKPADS, semiMtPad, singleTouchPad];

export const trackpoint = {
  name: 'Stick',
  id: { bus: 0x11 },
  codes: ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE', 'REL_X', 'REL_Y'],
  properties: ['INPUT_PROP_POINTING_STICK'],
};
export const twoButtonMouse = {
  name: 'Two-button Mouse',
  codes: ['BTN_LEFT', 'BTN_RIGHT', 'REL_X', 'REL_Y'],
};
export const fineMouse = {
  ...mouse,
  name: 'Fine Mouse',
  codes: [...mouse.codes, 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES', 'REL_DIAL'],
};
export const absolutePointer = {
  name: 'Absolute Pointer',
  codes: ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE'],
  axes: { ABS_X: { max: 999, resolution: 10 }, ABS_Y: { max: 499, resolution: 10 } },
};
export const switches = { name: 'Switches', codes: ['SW_LID', 'SW_TABLET_MODE', 'SW_KEYPAD_SLIDE'] };

export const singleTouchScreen = {
  ...touchscreen,
  name: 'Single-touch Screen',
  axes: { ABS_X: touchscreen.axes.ABS_X, ABS_Y: touchscreen.axes.ABS_Y },
};
export const protocolAScreen = {
  ...touchscreen,
  name: 'Protocol A Screen',
  axes: without(touchscreen.axes, 'ABS_MT_SLOT', 'ABS_MT_TRACKING_ID'),
};
export const palmScreen = {
  ...touchscreen,
  name: 'Palm Screen',
  axes: { ...touchscreen.axes, ABS_MT_TOOL_TYPE: { max: 2 } },
};

export const proTablet = {
  ...tablet,
  name: 'Pro Tablet Pen',
  id: { vendor: 0x056a, product: 0x7001 },
  codes: [
    ...tablet.codes,
    'BTN_TOOL_MOUSE',
    'BTN_TOOL_AIRBRUSH',
    'BTN_LEFT',
    'BTN_RIGHT',
    'REL_WHEEL',
    'MSC_SERIAL',
  ],
  axes: {
    ...tablet.axes,
    ABS_DISTANCE: { max: 63 },
    ABS_Z: { min: -900, max: 899 },
    ABS_WHEEL: { max: 1023 },
    ABS_MISC: { max: 0 },
  },
};
export const pad = {
  name: 'Pro Tablet Pad',
  id: proTablet.id,
  codes: ['BTN_0', 'BTN_1', 'BTN_2', 'BTN_3', 'BTN_STYLUS', 'KEY_CONTROLPANEL', 'REL_DIAL'],
  axes: {
    ABS_X: { max: 1 },
    ABS_Y: { max: 1 },
    ABS_WHEEL: { max: 71 },
    ABS_THROTTLE: { max: 71 },
    ABS_RX: { max: 4096 },
    ABS_MISC: { max: 0 },
  },
};
export const totem = {
  name: 'Totem',
  codes: ['BTN_0'],
  quirks: ['ModelDellCanvasTotem=1'],
  properties: ['INPUT_PROP_DIRECT'],
  axes: {
    ...without(touchscreen.axes, 'ABS_X', 'ABS_Y'),
    ABS_MT_TOOL_TYPE: { min: 9, max: 10 },
    ABS_MT_ORIENTATION: { max: 359 },
    ABS_MT_TOUCH_MAJOR: { max: 1000, resolution: 10 },
    ABS_MT_TOUCH_MINOR: { max: 1000, resolution: 10 },
  },
};

export const EVERY_KIND = [
  keyboard,
  mouse,
  trackpoint,
  twoButtonMouse,
  fineMouse,
  absolutePointer,
  switches,
  ...TOUCHPADS,
  topButtonPad,
  touchscreen,
  singleTouchScreen,
  protocolAScreen,
  palmScreen,
  tablet,
  proTablet,
  pad,
  totem,
];

export const withUdev = (spec, udev) => ({ ...spec, udev: { ...spec.udev, ...udev } });
export const withQuirks = (spec, ...quirks) => ({ ...spec, quirks: [...(spec.quirks ?? []), ...quirks] });
