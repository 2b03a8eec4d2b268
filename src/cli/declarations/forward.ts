import type { Declaration } from '../declaration.js';
import { DEVICE_NODES, FILE, LIVE_INPUT_STATUSES, SETTING_FLAGS, SOURCE_FLAGS, text } from './shared.js';

export const FORWARD = {
  name: 'forward',
  summary: 'feed events into a running wlroots compositor',
  description: [
    'Feeds pointer and keyboard events into the compositor at WAYLAND_DISPLAY, which needs the virtual pointer and keyboard protocols (sway and other wlroots compositors have them).',
    'Each live device is grabbed once none of its keys is down, and released while another virtual terminal is active. Touchscreens, tablets, switches and power buttons are left to the compositor.',
  ],
  arguments: [DEVICE_NODES],
  flags: {
    ...SOURCE_FLAGS,
    replay: { value: FILE, help: 'play a recording in real time, instead of reading live devices' },
    layout: { value: text('NAME'), help: "use a keymap with this XKB layout, instead of the compositor's" },
    variant: { value: text('NAME'), help: 'the XKB variant of that keymap' },
    model: { value: text('NAME'), help: 'the XKB model of that keymap' },
    rules: { value: text('NAME'), help: 'the XKB rules of that keymap' },
    'xkb-options': { value: text('LIST'), help: 'the XKB options of that keymap, separated by commas' },
    ...SETTING_FLAGS,
  },
  takesLibinputFlags: true,
  exitStatuses: LIVE_INPUT_STATUSES,
  examples: [['evseat forward --replay bug.yml', 'Play a recording into the compositor']],
  manual: 'forward.md',
} as const satisfies Declaration;
