import type { Declaration } from '../declaration.js';
import { COMMON, DEVICE_NODES, LIVE_INPUT_STATUSES, SETTING_FLAGS, SOURCE_FLAGS } from './shared.js';

export const DEBUG_EVENTS = {
  name: 'debug-events',
  summary: 'print live events',
  description: [
    'Prints live events, one per line, until Ctrl-C. It has the format and the flags of "libinput debug-events".',
  ],
  arguments: [DEVICE_NODES],
  flags: {
    ...SOURCE_FLAGS,
    grab: COMMON.grab,
    json: COMMON.json,
    'show-keycodes': { help: 'do not hide letter keys; in JSON a hidden key is -1' },
    quiet: { help: 'print no events' },
    'compress-motion-events': { help: 'on a terminal, let each motion overwrite the one before' },
    ...SETTING_FLAGS,
  },
  takesLibinputFlags: true,
  exitStatuses: LIVE_INPUT_STATUSES,
  examples: [['sudo evseat debug-events --set tap=true --verbose', 'See taps, and why a touch is ignored']],
  manual: 'commands.md#looking-at-live-input',
} as const satisfies Declaration;
