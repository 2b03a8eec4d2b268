// The options that every device has.
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import { option } from './declare.js';

export const GENERAL_OPTIONS = {
  /**
   * Switches the device off. `disabled-on-external-mouse`, for built-in touchpads, does so only while an
   * external mouse is connected to the seat. Default: `"enabled"`.
   */
  sendEvents: option(is.oneOf('enabled', 'disabled', 'disabled-on-external-mouse'), 'enabled', on.all, {
    offers: (device, mode) => mode !== 'disabled-on-external-mouse' || on.internalTouchpads.includes(device),
    xorg: ['SendEventsMode'],
  }),
};
