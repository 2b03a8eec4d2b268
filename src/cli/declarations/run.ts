import type { Declaration } from '../declaration.js';
import { COMMON, FILE, SETTING_FLAGS, SOURCE_FLAGS } from './shared.js';

export const RUN = {
  name: 'run',
  summary: 'run a compositor on evseat, in place of libinput',
  description: [
    "Runs PROGRAM, a compositor or any other user of libinput, with evseat in place of libinput. An option that is given here or in a file overrides the program's own setting.",
    'A privileged compositor, such as one with a file capability, stays on libinput: use "evseat enable" for it. Once PROGRAM has started, the exit status is that of PROGRAM.',
  ],
  arguments: [
    { name: 'PROGRAM', kind: 'program' },
    { name: 'ARGUMENT', kind: 'file', optional: true, repeatable: true },
  ],
  synopses: ['[options] -- PROGRAM [ARGUMENT...]'],
  flags: {
    ...SETTING_FLAGS,
    config: {
      ...SETTING_FLAGS.config,
      help: 'read these InputClass files; the default is /etc/evseat/*.conf and then $XDG_CONFIG_HOME/evseat/*.conf, and saving a file applies it at once',
    },
    'plugin-dir': {
      ...SETTING_FLAGS['plugin-dir'],
      help: 'run the Lua plugins in DIR, besides those in the folder "plugins" next to the default InputClass files, and those that the program asks for',
    },
    filter: { value: FILE, repeatable: true, help: 'use the frame filters that this module exports' },
    'batch-interval': SOURCE_FLAGS['batch-interval'],
    replay: {
      value: FILE,
      help: "give the program a recording's devices and input, instead of the machine's",
    },
    description: COMMON.description,
    'no-wait': { help: 'play the recording as fast as the program reads it' },
  },
  takesLibinputFlags: true,
  examples: [['evseat run --set scrollFactor=0.5 -- sway', 'Start sway with slower scrolling']],
  manual: 'drop-in.md',
} as const satisfies Declaration;
