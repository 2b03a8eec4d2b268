import type { Declaration } from '../declaration.js';
import { COMMON, FILE, SETTING_FLAGS } from './shared.js';

export const VIEW = {
  name: 'view',
  summary: 'draw a recording as a web page',
  description: [
    "Writes a self-contained web page that shows the input that was ignored and why, the paths of fingers, pens and the pointer, a touchpad's zones, the pressure, the quirks in force, and the events of the kernel and of the engine over time.",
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
