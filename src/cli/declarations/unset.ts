import type { Declaration } from '../declaration.js';
import { CHANGE_STATUSES, COMMON, text } from './shared.js';

export const UNSET = {
  name: 'unset',
  summary: 'take back "evseat set" and "evseat toggle"',
  description: [
    'Takes back what "evseat set" and "evseat toggle" have set. Each option returns to the value that the flags, the files or the compositor give it.',
  ],
  arguments: [{ name: 'OPTION', kind: 'option', repeatable: true }],
  flags: {
    'apply-to': { value: text('GLOB'), help: 'remove only a setting that was made with the same glob' },
    save: { help: 'also remove the options from the saved file' },
    pid: COMMON.pid,
    json: COMMON.json,
  },
  exitStatuses: CHANGE_STATUSES,
  examples: [
    ['evseat unset scrollFactor tap', 'Take back two settings'],
    ['evseat unset accelSpeed --save', 'Take back a saved setting'],
  ],
  manual: 'control.md#unset',
} as const satisfies Declaration;
