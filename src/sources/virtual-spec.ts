import { Bus, codeRange, Ev, Key } from '../evdev/codes.js';
import type { AxisInfo, DeviceId, DeviceInfo } from '../evdev/description.js';
import { codeName, eventCode, findProperty } from '../evdev/names.js';
import { asUdevWould } from '../evdev/udev-defaults.js';

/** A made-up device. Codes go by their evdev names. */
export interface VirtualDeviceSpec {
  /** The name that the kernel would give. */
  readonly name: string;
  /** A USB device without IDs, unless given. */
  readonly id?: Partial<DeviceId>;
  /** Its keys, buttons, relative axes and switches. */
  readonly codes?: readonly string[];
  /** Its absolute axes. All but `max` is 0 unless given; `resolution` is in units per mm. */
  readonly axes?: Readonly<Record<string, Partial<AxisInfo> & Pick<AxisInfo, 'max'>>>;
  /** Such as `INPUT_PROP_DIRECT`. */
  readonly properties?: readonly string[];
  /** Added to the properties that udev would give it. */
  readonly udev?: Readonly<Record<string, string>>;
  /** `Key=value` lines. Without them, quirks files are read only if the backend has a `quirksDir`. */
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

/** Ordinary devices to start from: use one as it is, or spread it into a spec of your own. */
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
  const derived = asUdevWould(description);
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
