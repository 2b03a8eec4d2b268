import type { Declaration } from '../declaration.js';
import { COMMON } from './shared.js';

export const DISABLE = {
  name: 'disable',
  summary: 'undo "evseat enable"',
  description: [
    'Undoes "evseat enable": compositors use the system\'s libinput from their next start. It needs root.',
  ],
  arguments: [],
  flags: {
    'if-incompatible': { help: "do it only if the system's libinput has symbols that evseat lacks" },
    json: COMMON.json,
  },
  examples: [['sudo evseat disable', 'Use libinput from the next login']],
  manual: 'getting-started.md',
} as const satisfies Declaration;
