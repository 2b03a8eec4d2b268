import type { Declaration } from '../declaration.js';
import { COMMON, DEVICE_NODES, FILE, QUIRK_FLAGS } from './shared.js';

export const RECORD = {
  name: 'record',
  summary: 'record devices to a file',
  description: [
    'Records devices until Ctrl-C, in the format of "libinput record".',
    "With --recent, saves the last 30 s of a running compositor's mice and touchpads instead, with its options. This needs no access to the devices.",
  ],
  arguments: [{ ...DEVICE_NODES, name: 'DEVICE' }],
  synopses: ['[options] DEVICE...', '--all [options]', '--recent [options]'],
  flags: {
    'output-file': { value: FILE, short: 'o', help: 'write to FILE instead of stdout' },
    all: { help: 'record every device' },
    'show-keycodes': { help: 'record letter keys as they are, instead of all as KEY_A' },
    grab: COMMON.grab,
    recent: { help: 'save the input of the last 30 s' },
    pid: { ...COMMON.pid, help: 'with --recent, ask the compositor with this process ID' },
    ...QUIRK_FLAGS,
    json: { help: 'at the end, print the file name and the devices as JSON; needs -o' },
  },
  examples: [
    ['evseat record --recent -o bug.yml', 'Save a problem that has just happened'],
    ['sudo evseat record /dev/input/event5 -o bug.yml', 'Record one device'],
  ],
  manual: 'recordings.md',
} as const satisfies Declaration;
