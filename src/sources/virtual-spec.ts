// The format in which users describe virtual devices, and ready-made descriptions of common devices.
import { Bus, codeRange, Ev, Key } from '../evdev/codes.js';
import type { AxisInfo, DeviceId, DeviceInfo } from '../evdev/description.js';
import { codeName, eventCode, findProperty } from '../evdev/names.js';
import { simulateUdev } from '../evdev/udev-defaults.js';

/** Describes a virtual device. Event codes are given by their evdev names, such as `BTN_LEFT`. */
export interface VirtualDeviceSpec {
  /** The device name, as the kernel would report it. */
  readonly name: string;
  /** The bus, vendor, product and version. The default is the USB bus, with 0 for the others. */
  readonly id?: Partial<DeviceId>;
  /** The device's keys, buttons, relative axes, switches and LEDs. */
  readonly codes?: readonly string[];
  /** The device's absolute axes. All fields except `max` default to 0. `resolution` is in units per mm. */
  readonly axes?: Readonly<Record<string, Partial<AxisInfo> & Pick<AxisInfo, 'max'>>>;
  /** The device's input properties, such as `INPUT_PROP_DIRECT`. */
  readonly properties?: readonly string[];
  /** udev properties, which are added to those that udev would derive for the device. */
  readonly udev?: Readonly<Record<string, string>>;
  /**
   * The device's quirks, as `Key=value` lines. If this is omitted, quirks files are used, but only if the
   * backend has a `quirksDir`.
   */
  readonly quirks?: readonly string[];
}

/** The size is in mm, and the resolution in units per mm. */
function touchAxes(
  width: number,
  height: number,
  resolution: number,
  slots: number,
): VirtualDeviceSpec['axes'] {
  const [x, y] = [width, height].map((mm) => ({ max: mm * resolution, resolution }));
  return {
    ABS_X: x,
    ABS_Y: y,
    ABS_MT_POSITION_X: x,
    ABS_MT_POSITION_Y: y,
    ABS_MT_SLOT: { max: slots - 1 },
    ABS_MT_TRACKING_ID: { max: 65535 },
  };
}

/** Specs of typical devices. Use one unchanged, or spread it into your own spec. */
export const virtualDevices: Readonly<
  Record<'keyboard' | 'mouse' | 'touchpad' | 'touchscreen' | 'tablet', VirtualDeviceSpec>
> = {
  keyboard: {
    name: 'Virtual Keyboard',
    id: { bus: Bus.I8042 },
    codes: [
      ...codeRange(Key.ESC, Key.MICMUTE).flatMap((code) => codeName(Ev.KEY, code) ?? []),
      'LED_NUML',
      'LED_CAPSL',
      'LED_SCROLLL',
    ],
    quirks: ['AttrKeyboardIntegration=internal'],
  },
  mouse: {
    name: 'Virtual Mouse',
    codes: [
      'BTN_LEFT',
      'BTN_RIGHT',
      'BTN_MIDDLE',
      'BTN_SIDE',
      'BTN_EXTRA',
      'REL_X',
      'REL_Y',
      'REL_WHEEL',
      'REL_HWHEEL',
    ],
  },
  touchpad: {
    name: 'Virtual Touchpad',
    id: { bus: Bus.I2C },
    codes: [
      'BTN_LEFT',
      'BTN_TOUCH',
      'BTN_TOOL_FINGER',
      'BTN_TOOL_DOUBLETAP',
      'BTN_TOOL_TRIPLETAP',
      'BTN_TOOL_QUADTAP',
      'BTN_TOOL_QUINTTAP',
    ],
    axes: touchAxes(100, 60, 40, 5),
    properties: ['INPUT_PROP_POINTER', 'INPUT_PROP_BUTTONPAD'],
  },
  touchscreen: {
    name: 'Virtual Touchscreen',
    codes: ['BTN_TOUCH'],
    axes: touchAxes(320, 180, 10, 10),
    properties: ['INPUT_PROP_DIRECT'],
  },
  tablet: {
    name: 'Virtual Tablet',
    codes: ['BTN_TOOL_PEN', 'BTN_TOOL_RUBBER', 'BTN_TOUCH', 'BTN_STYLUS', 'BTN_STYLUS2'],
    axes: {
      ABS_X: { max: 20000, resolution: 100 },
      ABS_Y: { max: 12500, resolution: 100 },
      ABS_PRESSURE: { max: 1000 },
      ABS_TILT_X: { min: -64, max: 64 },
      ABS_TILT_Y: { min: -64, max: 64 },
    },
    properties: ['INPUT_PROP_POINTER'],
  },
};

/** Converts a spec to the DeviceInfo that the engine uses. */
export function describeSpec(spec: VirtualDeviceSpec, sysname: string): DeviceInfo {
  const codes: Record<number, number[]> = {};
  for (const { type, code } of [...(spec.codes ?? []), ...Object.keys(spec.axes ?? {})].map(eventCode)) {
    (codes[type] ??= []).push(code);
  }
  const axes = Object.entries(spec.axes ?? {}).map(
    ([name, axis]) => [eventCode(name).code, { min: 0, fuzz: 0, flat: 0, resolution: 0, ...axis }] as const,
  );
  const properties = (spec.properties ?? []).map((name) => {
    const property = findProperty(name);
    if (property === undefined) throw new RangeError(`${name} is not the name of an input property`);
    return property;
  });
  const id = { bus: Bus.USB, vendor: 0, product: 0, version: 0, ...spec.id };
  const description = {
    name: spec.name,
    id,
    phys: '',
    uniq: '',
    codes,
    axes: Object.fromEntries(axes),
    properties,
  };
  const derived = simulateUdev(description);
  return {
    ...description,
    sysname,
    node: `/dev/input/${sysname}`,
    syspath: null,
    virtual: false,
    system: { dmi: null, deviceTree: null },
    axes: derived.axes,
    udev: { ...derived.udev, ...spec.udev },
  };
}
