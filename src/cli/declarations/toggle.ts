import type { Declaration } from '../declaration.js';
import { CHANGE_STATUSES, COMMON, text } from './shared.js';

export const TOGGLE = {
  name: 'toggle',
  summary: 'switch an option on or off in the running compositor',
  description: [
    'Switches an option off if it is on for any of the devices, and otherwise switches it on. This works for the options that are true or false, and for those that have the value disabled, off or none. For any other option, give a value: the first toggle sets it, and the second takes it back.',
    'Always give --apply-to with sendEvents, or the keyboard is disabled too.',
  ],
  arguments: [{ name: 'OPTION', kind: 'option-or-setting' }],
  synopses: ['[options] OPTION[=VALUE]'],
  flags: {
    'apply-to': {
      value: text('GLOB'),
      help: "switch it only on devices whose whole name matches, such as '*Touchpad*'",
    },
    pid: COMMON.pid,
    json: COMMON.json,
  },
  exitStatuses: CHANGE_STATUSES,
  examples: [
    ["evseat toggle sendEvents --apply-to '*Touchpad*'", 'Switch the touchpad off or on'],
    ['evseat toggle accelProfile=flat', 'Switch to the flat profile, or back'],
  ],
  manual: 'control.md#toggle',
} as const satisfies Declaration;
