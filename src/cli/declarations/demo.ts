import type { Declaration } from '../declaration.js';

export const DEMO = {
  name: 'demo',
  summary: 'print live events, or play a recording if no device can be read',
  description: [
    'Prints the live events of seat0, with tapping enabled, until Ctrl-C. If no device can be read, it says why and plays a recording instead.',
  ],
  arguments: [],
  flags: {},
  examples: [['evseat demo', 'Try evseat without changing anything']],
  manual: 'commands.md#looking-at-live-input',
} as const satisfies Declaration;
