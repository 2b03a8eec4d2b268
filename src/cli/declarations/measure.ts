import type { Declaration } from '../declaration.js';
import { COMMON, DEVICE, QUIRK_FLAGS, text } from './shared.js';

export const MEASURE = {
  name: 'measure',
  summary: 'find the thresholds or the size of a touchpad',
  description: [
    "Measures a few touches, and suggests a quirk or an entry for udev's hardware database (hwdb). DEVICE is a touchpad's event node, or a recording of a touchpad.",
  ],
  subcommands: {
    'touchpad-pressure': {
      summary: 'suggest AttrPressureRange and AttrPalmPressureThreshold',
      arguments: [DEVICE],
    },
    'touch-size': { summary: 'suggest AttrTouchSizeRange and AttrPalmSizeThreshold', arguments: [DEVICE] },
    'touchpad-size': {
      summary: 'suggest an hwdb entry; WxH is the real size in mm',
      arguments: [{ ...text('WxH'), optional: true }, DEVICE],
    },
  },
  flags: {
    touches: { value: text('N'), help: 'stop after N touches, instead of at Ctrl-C' },
    ...QUIRK_FLAGS,
    json: COMMON.json,
  },
  examples: [
    ['sudo evseat measure touchpad-size 105x62 /dev/input/event5', 'Correct the size of a touchpad'],
  ],
  manual: 'quirks.md',
} as const satisfies Declaration;
