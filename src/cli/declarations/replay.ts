import type { Declaration } from '../declaration.js';
import { COMMON, FILE, SETTING_FLAGS } from './shared.js';

export const REPLAY = {
  name: 'replay',
  summary: 'print the events of a recording',
  description: [
    'Prints the events of a recording, without waiting. FILE holds the output of "libinput record", evemu-record or evtest, and may be pasted text or compressed with gzip. Give - to read standard input.',
  ],
  arguments: [FILE],
  flags: {
    json: { help: 'print each event in full, as JSON; letter keys are not hidden' },
    'show-keycodes': { help: 'do not hide letter keys in the text' },
    description: COMMON.description,
    ...SETTING_FLAGS,
  },
  takesLibinputFlags: true,
  examples: [['evseat replay --set tap=true bug.yml', 'See what a recording gives with tapping on']],
  manual: 'recordings.md',
} as const satisfies Declaration;
