import type { Declaration } from '../declaration.js';
import { COMMON } from './shared.js';

export const ENABLE = {
  name: 'enable',
  summary: 'put evseat under every compositor on this machine',
  description: [
    'Puts evseat under every compositor on this machine, including privileged ones and the login screen, from their next start. It checks that this works, and otherwise changes nothing. It needs root.',
    '"evseat disable" undoes it. If input does not work, boot with evseat=off on the kernel command line.',
  ],
  arguments: [],
  flags: { json: COMMON.json },
  examples: [['sudo evseat enable', 'Use evseat from the next login']],
  manual: 'getting-started.md',
} as const satisfies Declaration;
