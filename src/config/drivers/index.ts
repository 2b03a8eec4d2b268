// All options of X.Org's drivers that evseat translates to its own options.
import type { DriverOptions } from './driver-option.js';
import { EVDEV_OPTIONS } from './evdev.js';
import { SCROLL_DELTA_OPTIONS } from './scroll-deltas.js';
import { SERVER_OPTIONS } from './server.js';
import { SYNAPTICS_OPTIONS } from './synaptics.js';
import { WACOM_OPTIONS } from './wacom.js';

export const DRIVER_OPTIONS: DriverOptions = {
  ...SERVER_OPTIONS,
  ...EVDEV_OPTIONS,
  ...SYNAPTICS_OPTIONS,
  ...SCROLL_DELTA_OPTIONS,
  ...WACOM_OPTIONS,
};
