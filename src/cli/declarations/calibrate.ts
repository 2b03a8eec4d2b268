import type { Declaration } from '../declaration.js';
import { ABOUT_DEVICE, COMMON, DEVICE, QUIRK_FLAGS, text } from './shared.js';

export const CALIBRATE = {
  name: 'calibrate',
  summary: "find a touchscreen's calibration matrix",
  description: [
    'Shows four targets, fits a matrix to your touches, and prints the udev rule that sets it. The terminal must fill the screen that is calibrated. Other programs do not get the touches.',
    `${ABOUT_DEVICE} A recording must have four touches, at 10% and 90% of the screen and clockwise from the top left.`,
  ],
  arguments: [DEVICE],
  flags: {
    output: { value: text('NAME'), help: 'also map the device to this output (WL_OUTPUT), such as HDMI-A-1' },
    by: {
      value: { name: 'id|port', kind: ['id', 'port'] },
      help: 'match this model in any port (the default), or any device in this port',
    },
    index: COMMON.index,
    description: COMMON.description,
    json: COMMON.json,
    ...QUIRK_FLAGS,
  },
  exitStatuses: { 1: 'The touches were refused, the calibration was cancelled, or the command failed.' },
  examples: [['sudo evseat calibrate /dev/input/event7', 'Calibrate a touchscreen']],
  manual: 'calibration.md',
} as const satisfies Declaration;
