// Works out the udev properties of a device that udev has not seen, such as a virtual or recorded one.
import { Abs, Btn, Bus, codeRange, Ev, isKeyCode, Key, Prop, Rel, Vendor } from './codes.js';
import { hasCode, type DeviceDescription } from './description.js';

const FUZZED_AXES = [Abs.X, Abs.Y, Abs.MT_POSITION_X, Abs.MT_POSITION_Y];
const KEYS_OF_REAL_KEYBOARDS = [
  Key.LEFTCTRL,
  Key.CAPSLOCK,
  Key.NUMLOCK,
  Key.INSERT,
  Key.MUTE,
  Key.CALC,
  Key.FILE,
  Key.MAIL,
  Key.PLAYPAUSE,
  Key.BRIGHTNESSDOWN,
];

export const fuzzProperty = (axis: number): string => `LIBINPUT_FUZZ_${axis.toString(16).padStart(2, '0')}`;

/** Keyboards often report joystick buttons too. Having several common keys identifies them as keyboards. */
export function hasCommonKeyboardKeys(hasKey: (code: number) => boolean): boolean {
  return KEYS_OF_REAL_KEYBOARDS.filter(hasKey).length >= 4;
}

const firstOf = (tests: Record<string, boolean>): string | undefined =>
  Object.keys(tests).find((name) => tests[name]);

function pointerTypes(device: DeviceDescription): string[] {
  const key = (code: number): boolean => hasCode(device, Ev.KEY, code);
  const abs = (code: number): boolean => hasCode(device, Ev.ABS, code);
  const rel = (code: number): boolean => hasCode(device, Ev.REL, code);
  const position = abs(Abs.X) && abs(Abs.Y);
  if (
    device.properties.includes(Prop.ACCELEROMETER) ||
    (!device.codes[Ev.KEY]?.length && position && abs(Abs.Z))
  ) {
    return ['ACCELEROMETER'];
  }

  const direct = device.properties.includes(Prop.DIRECT);
  const pen = key(Btn.TOOL_PEN) || key(Btn.STYLUS);
  const finger = key(Btn.TOOL_FINGER) && !key(Btn.TOOL_PEN) && !direct;
  const touch = key(Btn.TOUCH) || direct;
  const mouseButton = codeRange(Btn.LEFT, Btn.JOYSTICK - 1).some(key);
  const relative = rel(Rel.X) && rel(Rel.Y);
  const wheel = rel(Rel.WHEEL) || rel(Rel.HWHEEL);
  const padButtons = key(Btn.N0) && key(Btn.N1) && !key(Btn.TOOL_PEN);
  const multitouch =
    abs(Abs.MT_POSITION_X) && abs(Abs.MT_POSITION_Y) && !(abs(Abs.MT_SLOT) && abs(Abs.RESERVED));
  // A mouse with more than 16 buttons has codes in the joystick range.
  const joystickButtons = key(Btn.JOYSTICK - 1)
    ? []
    : [
        ...codeRange(Btn.JOYSTICK, Btn.TOOL_PEN - 1),
        ...codeRange(Btn.TRIGGER_HAPPY1, Btn.TRIGGER_HAPPY40),
        ...codeRange(Btn.DPAD_UP, Btn.DPAD_RIGHT),
      ];
  const joystickControls =
    joystickButtons.filter(key).length + codeRange(Abs.RX, Abs.PRESSURE - 1).filter(abs).length;

  // Each list is in udev's order of precedence.
  const typeByPosition = firstOf({ TABLET: pen, TOUCHPAD: finger, MOUSE: mouseButton, TOUCHSCREEN: touch });
  const typeByTouches = firstOf({ TABLET: pen, TOUCHPAD: finger, TOUCHSCREEN: touch });
  const types = new Set([position && typeByPosition ? typeByPosition : 'JOYSTICK']);
  if (multitouch && typeByTouches) types.add(typeByTouches);
  if (padButtons && (types.has('TABLET') || (wheel && !relative))) types.add('TABLET').add('TABLET_PAD');
  if (joystickControls === 0) types.delete('JOYSTICK');
  if (
    mouseButton &&
    (relative || !position) &&
    !['TABLET', 'TOUCHPAD', 'JOYSTICK'].some((type) => types.has(type))
  ) {
    types.add('MOUSE');
  }
  if (joystickControls < 2 || hasCommonKeyboardKeys(key) || (wheel && padButtons)) types.delete('JOYSTICK');
  if (device.properties.includes(Prop.POINTING_STICK) || (types.has('MOUSE') && device.id.bus === Bus.I2C)) {
    types.add('POINTINGSTICK');
  }
  return [...types];
}

/** Returns the types that udev's hardware database assigns by name or by ID. */
function typesByIdentity({ name, id }: DeviceDescription, types: readonly string[]): string[] {
  const scrollPoint =
    id.bus === Bus.USB && id.vendor === 0x04b3 && id.product === 0x301e && types.includes('MOUSE');
  const ultrathinMouse = id.bus === Bus.BLUETOOTH && id.vendor === Vendor.LOGITECH && id.product === 0xb00d;
  return [
    ...(scrollPoint || /[tT]rack[pP]oint|[dD]ual[pP]oint [sS]tick/.test(name) ? ['POINTINGSTICK'] : []),
    ...(ultrathinMouse ? ['MOUSE'] : []),
    ...(types.includes('MOUSE') && /[tT]rackball|TrackBall/.test(name) ? ['TRACKBALL'] : []),
  ];
}

/** The `ID_INPUT*` properties that udev would give a device. */
export function udevTypeProperties(device: DeviceDescription): Record<string, string> {
  const types = pointerTypes(device);
  const keys = device.codes[Ev.KEY] ?? [];
  const onlyWheel =
    types.length === 0 && (hasCode(device, Ev.REL, Rel.WHEEL) || hasCode(device, Ev.REL, Rel.HWHEEL));
  if (onlyWheel || keys.some((code) => code < Btn.N0 || isKeyCode(code))) types.push('KEY');
  if (codeRange(Key.ESC, Key.S).every((code) => keys.includes(code))) types.push('KEYBOARD');
  if (device.codes[Ev.SW]?.length) types.push('SWITCH');
  types.push(...typesByIdentity(device, types));
  return Object.fromEntries([['ID_INPUT', '1'], ...types.map((type) => [`ID_INPUT_${type}`, '1'])]) as Record<
    string,
    string
  >;
}

/**
 * Returns what udev would produce: the type properties and, for a touch device, the fuzz moved from the axes
 * into `LIBINPUT_FUZZ_*` properties.
 */
export function simulateUdev(device: DeviceDescription): {
  axes: DeviceDescription['axes'];
  udev: Record<string, string>;
} {
  const udev = udevTypeProperties(device);
  const axes = { ...device.axes };
  for (const code of udev.ID_INPUT_TOUCHPAD || udev.ID_INPUT_TOUCHSCREEN ? FUZZED_AXES : []) {
    const axis = axes[code];
    if (!axis?.fuzz) continue;
    udev[fuzzProperty(code)] = String(axis.fuzz);
    axes[code] = { ...axis, fuzz: 0 };
  }
  return { axes, udev };
}
