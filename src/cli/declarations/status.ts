import type { Declaration } from '../declaration.js';
import { COMMON } from './shared.js';

export const STATUS = {
  name: 'status',
  summary: 'show the compositors on evseat, with their devices and options',
  description: [
    'Shows each of your compositors that is on evseat: its devices, each option that differs from its default and where the value comes from, its filters, whether it is in safe mode, and its recent warnings. As root, it shows those of all users.',
    'It also lists any other compositor that is running, and says why that one is on libinput. It needs no access to the devices.',
  ],
  arguments: [],
  flags: { pid: COMMON.pid, json: COMMON.json },
  exitStatuses: { 1: 'No compositor is on evseat, or none has answered.' },
  examples: [['evseat status', 'Check that this session is on evseat']],
  manual: 'control.md#status',
} as const satisfies Declaration;
