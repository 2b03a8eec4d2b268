import type { Declaration } from '../declaration.js';
import { DEVICES, QUIRK_FLAGS, text } from './shared.js';

export const LIST_DEVICES = {
  name: 'list-devices',
  summary: 'list the devices of a seat, with their options',
  description: [
    'Lists the devices of a seat, or the devices or recordings at PATH, with the defaults of their options. The text has the format of "libinput list-devices".',
  ],
  arguments: [{ ...DEVICES, name: 'PATH' }],
  flags: {
    udev: { value: text('SEAT'), help: 'list the devices of this seat; the default is seat0' },
    ...QUIRK_FLAGS,
    json: { help: 'print JSON, which includes every option' },
  },
  exitStatuses: {
    1: 'There are devices but none can be read, a device at PATH is left out, or the command failed.',
  },
  examples: [['sudo evseat list-devices', 'List the devices of seat0']],
  manual: 'commands.md#looking-at-live-input',
} as const satisfies Declaration;
