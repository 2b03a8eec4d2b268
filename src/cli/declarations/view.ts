import type { Declaration } from '../declaration.js';
import { COMMON, FILE, SETTING_FLAGS } from './shared.js';

export const VIEW = {
  name: 'view',
  summary: 'draw a recording as a web page',
  description: [
    'Writes a self-contained web page that shows the paths of fingers, pens and the pointer, the pressure, the acceleration curve and a timeline.',
  ],
  arguments: [{ name: 'RECORDING', kind: 'file' }],
  synopses: ['[options] RECORDING -o FILE.html'],
  flags: {
    'output-file': { value: FILE, short: 'o', help: 'the page to write' },
    'show-keycodes': COMMON.showKeycodes,
    description: COMMON.description,
    json: { help: "print the file's name and size as JSON" },
    ...SETTING_FLAGS,
  },
  takesLibinputFlags: true,
  examples: [['evseat view bug.yml -o bug.html', 'Draw a recording']],
  manual: 'commands.md#view',
} as const satisfies Declaration;
