import type { Declaration } from '../declaration.js';
import { CHANGE_STATUSES, COMMON, SETTING, text } from './shared.js';

export const SET = {
  name: 'set',
  summary: 'set options in the running compositor',
  description: [
    "Sets options at once in each of your compositors that is on evseat. They override files, flags and the compositor's own settings, apply to devices that are plugged in later, and last until the compositor ends.",
    "OPTION is one of evseat's names, which the man page evseat-options(7) lists. The names and values of InputClass files work too, and so do sway's where they mean the same.",
  ],
  arguments: [{ ...SETTING, repeatable: true }],
  flags: {
    'apply-to': {
      value: text('GLOB'),
      help: "set them only on devices whose whole name matches, such as '*Touchpad*'",
    },
    save: {
      help: 'keep the settings for later sessions; it writes ~/.config/evseat/zz-saved.conf, even if no compositor is running',
    },
    pid: COMMON.pid,
    json: COMMON.json,
  },
  exitStatuses: CHANGE_STATUSES,
  examples: [
    ['evseat set scrollFactor=0.5 tap=true', 'Scroll more slowly, and tap to click'],
    ["evseat set accelSpeed=-0.3 --apply-to '*Mouse*' --save", 'Slow down a mouse, in later sessions too'],
  ],
  manual: 'control.md#set',
} as const satisfies Declaration;
