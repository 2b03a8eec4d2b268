// Combines the declarations in options/ into the table of all device options.
import { OptionTable, type ValuesOf } from './option-table.js';
import { POSITION_OPTIONS, TABLET_OPTIONS, TOUCHSCREEN_OPTIONS } from './options/absolute.js';
import { ACCESS_OPTIONS } from './options/access.js';
import { BUTTON_OPTIONS } from './options/buttons.js';
import { GENERAL_OPTIONS } from './options/general.js';
import { LAYOUT_OPTIONS } from './options/keyboards.js';
import { MOTION_OPTIONS } from './options/motion.js';
import { SCROLL_METHOD_OPTIONS, SCROLL_SPEED_OPTIONS, WHEEL_OPTIONS } from './options/scrolling.js';
import { STRAY_TOUCH_OPTIONS, TOUCHPAD_OPTIONS } from './options/touchpads.js';
import type { Traits } from './traits.js';

/** All device options. With their default values, evseat behaves like libinput. */
const DECLARATIONS = {
  ...GENERAL_OPTIONS,
  ...MOTION_OPTIONS,
  ...BUTTON_OPTIONS,
  ...SCROLL_SPEED_OPTIONS,
  ...SCROLL_METHOD_OPTIONS,
  ...WHEEL_OPTIONS,
  ...TOUCHPAD_OPTIONS,
  ...STRAY_TOUCH_OPTIONS,
  ...POSITION_OPTIONS,
  ...TOUCHSCREEN_OPTIONS,
  ...TABLET_OPTIONS,
  ...ACCESS_OPTIONS,
  ...LAYOUT_OPTIONS,
};

export const DEVICE_OPTIONS = new OptionTable<Traits, typeof DECLARATIONS>(DECLARATIONS);

/** A value for every device option, including those that the device does not support. */
export type Settings = ValuesOf<typeof DECLARATIONS>;
/** The name of a device option. */
export type OptionName = keyof DeviceOptions;
/**
 * A set of device options with their values. Every option may be left out.
 * @interface
 */
export type DeviceOptions = Readonly<Partial<Settings>>;
/** For each option that takes one of several named values, the values that a device supports. */
export type OptionChoices = { readonly [Name in OptionName]?: readonly Required<DeviceOptions>[Name][] };
