// The evdev numbers that the engine uses. They are const enums, so that the build inlines them. The complete
// list, which the public `evdev` constants come from, is in name-tables.ts.

export const enum Ev {
  SYN = 0,
  KEY = 1,
  REL = 2,
  ABS = 3,
  MSC = 4,
  SW = 5,
  LED = 0x11,
  SND = 0x12,
  REP = 0x14,
  FF = 0x15,
  MAX = 0x1f,
}

export const enum Syn {
  REPORT = 0,
  CONFIG = 1,
  MT_REPORT = 2,
  DROPPED = 3,
}

export const enum Key {
  ESC = 1,
  TAB = 15,
  Q = 16,
  P = 25,
  ENTER = 28,
  LEFTCTRL = 29,
  A = 30,
  S = 31,
  LEFTSHIFT = 42,
  RIGHTSHIFT = 54,
  KPASTERISK = 55,
  LEFTALT = 56,
  CAPSLOCK = 58,
  F1 = 59,
  NUMLOCK = 69,
  KP7 = 71,
  KP8 = 72,
  KP9 = 73,
  KPMINUS = 74,
  KP4 = 75,
  KP5 = 76,
  KP6 = 77,
  KPPLUS = 78,
  KP1 = 79,
  KP2 = 80,
  KP3 = 81,
  KP0 = 82,
  KPDOT = 83,
  RIGHTCTRL = 97,
  KPSLASH = 98,
  RIGHTALT = 100,
  INSERT = 110,
  MUTE = 113,
  LEFTMETA = 125,
  RIGHTMETA = 126,
  COMPOSE = 127,
  CALC = 140,
  WAKEUP = 143,
  FILE = 144,
  MAIL = 155,
  PLAYPAUSE = 164,
  BRIGHTNESSDOWN = 224,
  MICMUTE = 248,
  OK = 0x160,
  FN = 0x1d0,
  LIGHTS_TOGGLE = 0x21e,
  ALS_TOGGLE = 0x230,
  BUTTONCONFIG = 0x240,
  CONTROLPANEL = 0x243,
  ONSCREEN_KEYBOARD = 0x278,
  COUNT = 0x300,
}

export const enum Btn {
  N0 = 0x100,
  N1,
  N2,
  N9 = 0x109,
  LEFT = 0x110,
  RIGHT,
  MIDDLE,
  SIDE,
  EXTRA,
  FORWARD,
  BACK,
  TASK,
  JOYSTICK = 0x120,
  BASE = 0x126,
  BASE2,
  A = 0x130,
  Z = 0x135,
  TOOL_PEN = 0x140,
  TOOL_RUBBER,
  TOOL_BRUSH,
  TOOL_PENCIL,
  TOOL_AIRBRUSH,
  TOOL_FINGER,
  TOOL_MOUSE,
  TOOL_LENS,
  TOOL_QUINTTAP,
  STYLUS3,
  TOUCH,
  STYLUS,
  STYLUS2,
  TOOL_DOUBLETAP,
  TOOL_TRIPLETAP,
  TOOL_QUADTAP,
  GEAR_DOWN,
  GEAR_UP,
  DPAD_UP = 0x220,
  DPAD_RIGHT = 0x223,
  TRIGGER_HAPPY1 = 0x2c0,
  TRIGGER_HAPPY40 = 0x2e7,
}

export const enum Rel {
  X = 0,
  Y = 1,
  Z = 2,
  HWHEEL = 6,
  DIAL = 7,
  WHEEL = 8,
  WHEEL_HI_RES = 11,
  HWHEEL_HI_RES = 12,
  COUNT = 0x10,
}

export const enum Abs {
  X = 0,
  Y,
  Z,
  RX,
  RY,
  RZ,
  THROTTLE,
  RUDDER,
  WHEEL,
  PRESSURE = 0x18,
  DISTANCE,
  TILT_X,
  TILT_Y,
  TOOL_WIDTH,
  MISC = 0x28,
  RESERVED = 0x2e,
  MT_SLOT = 0x2f,
  MT_TOUCH_MAJOR,
  MT_TOUCH_MINOR,
  MT_WIDTH_MAJOR,
  MT_WIDTH_MINOR,
  MT_ORIENTATION,
  MT_POSITION_X,
  MT_POSITION_Y,
  MT_TOOL_TYPE,
  MT_BLOB_ID,
  MT_TRACKING_ID,
  MT_PRESSURE,
  MT_DISTANCE,
  MT_TOOL_X,
  MT_TOOL_Y,
  COUNT = 0x40,
}

export const enum Msc {
  SERIAL = 0,
  RAW = 3,
  SCAN = 4,
  TIMESTAMP = 5,
}

export const enum Sw {
  LID = 0,
  TABLET_MODE = 1,
  KEYPAD_SLIDE = 0x0a,
  COUNT = 0x20,
}

export const enum Led {
  NUML = 0,
  CAPSL,
  SCROLLL,
  COMPOSE,
  KANA,
}

export const enum Prop {
  POINTER = 0,
  DIRECT,
  BUTTONPAD,
  SEMI_MT,
  TOPBUTTONPAD,
  POINTING_STICK,
  ACCELEROMETER,
  PRESSUREPAD,
  MAX = 0x1f,
}

export const enum Bus {
  USB = 0x03,
  BLUETOOTH = 0x05,
  VIRTUAL = 0x06,
  I8042 = 0x11,
  RS232 = 0x13,
  I2C = 0x18,
  HOST = 0x19,
  SPI = 0x1c,
  RMI = 0x1d,
}

export const enum MtTool {
  PALM = 2,
  DIAL = 10,
}

export const enum Vendor {
  LOGITECH = 0x046d,
  WACOM = 0x056a,
}

/** A `struct input_event` of a 64-bit little-endian kernel, as 32-bit words. */
export const enum Word {
  SECONDS = 0,
  MICROSECONDS = 2,
  /** `type | code << 16`. */
  TYPE_CODE = 4,
  VALUE = 5,
  PER_EVENT = 6,
}

/** One click of a wheel, in the units of the high-resolution codes. */
export const CLICK = 120;
/** Keeps a corrupt axis value from producing millions of clicks. */
export const MAX_CLICKS_AT_ONCE = 100;

/** The keys that report one to five fingers on a touchpad. libinput derives its fake fingers from them. */
export const FINGER_COUNT_KEYS: readonly number[] = [
  Btn.TOOL_FINGER,
  Btn.TOOL_DOUBLETAP,
  Btn.TOOL_TRIPLETAP,
  Btn.TOOL_QUADTAP,
  Btn.TOOL_QUINTTAP,
];

/** The kernel's key codes are in three ranges, with button codes between them. */
export function isKeyCode(code: number): boolean {
  if (code < Btn.N0) return code > 0 && code <= Key.MICMUTE;
  return (
    (code >= Key.OK && code <= Key.LIGHTS_TOGGLE) || (code >= Key.ALS_TOGGLE && code < Btn.TRIGGER_HAPPY1)
  );
}

/** The BTN_* codes that report tools and fingers do not count as buttons. */
export function isButtonCode(code: number): boolean {
  if (code < Btn.TOOL_PEN) return code >= Btn.N0;
  return (
    code === Btn.STYLUS ||
    code === Btn.STYLUS2 ||
    code === Btn.STYLUS3 ||
    code === Btn.GEAR_DOWN ||
    code === Btn.GEAR_UP ||
    (code >= Btn.DPAD_UP && code <= Btn.DPAD_RIGHT) ||
    (code >= Btn.TRIGGER_HAPPY1 && code <= Btn.TRIGGER_HAPPY40)
  );
}

/** The codes from `first` to `last`, both included. */
export function codeRange(first: number, last: number): number[] {
  const codes: number[] = [];
  for (let code = first; code <= last; code++) codes.push(code);
  return codes;
}

export const MOUSE_BUTTONS: readonly number[] = codeRange(Btn.LEFT, Btn.TASK);
export const STYLUS_BUTTONS: readonly number[] = [Btn.STYLUS, Btn.STYLUS2, Btn.STYLUS3];

export const MODIFIER_KEYS: readonly number[] = [
  Key.LEFTSHIFT,
  Key.RIGHTSHIFT,
  Key.LEFTCTRL,
  Key.RIGHTCTRL,
  Key.LEFTALT,
  Key.RIGHTALT,
  Key.LEFTMETA,
  Key.RIGHTMETA,
];

export const isModifierKey = (code: number): boolean => MODIFIER_KEYS.includes(code);

export const isMouseButton = (code: number): boolean => code >= Btn.LEFT && code <= Btn.TASK;

/** Whether a code reports a tablet tool. The range also contains BTN_TOOL_FINGER. */
export const isToolKey = (code: number): boolean => code >= Btn.TOOL_PEN && code <= Btn.TOOL_LENS;
