import type { Declaration } from '../declaration.js';
import { COMMON, FILE, SETTING_FLAGS } from './shared.js';

export const REPLAY = {
  name: 'replay',
  summary: 'print the events of a recording',
  description: [
    'Prints the events of a recording, without waiting. FILE holds the output of "libinput record", evemu-record or evtest, and may be pasted text or compressed with gzip. Give - to read standard input.',
    'With --compare, plays it without and with the quirks, options and plugins that the flags give, and sums up the touches, taps, clicks, motion and scrolling of each device.',
  ],
  arguments: [FILE],
  flags: {
    compare: { addedLater: true, help: 'print what the other flags change, instead of the events' },
    json: { help: 'print JSON; it has each event in full, and letter keys are not hidden' },
    'show-keycodes': { help: 'do not hide letter keys in the text' },
    description: COMMON.description,
    ...SETTING_FLAGS,
  },
  takesLibinputFlags: true,
  examples: [
    ['evseat replay --set tap=true bug.yml', 'See what a recording gives with tapping on'],
    ['evseat replay bug.yml --compare --quirk AttrPressureRange=10:8', 'See what a quirk changes'],
  ],
  manual: 'recordings.md',
} as const satisfies Declaration;
