import type { Declaration } from '../declaration.js';
import { ABOUT_DEVICE, COMMON, DEVICE, DEVICES, QUIRK_FLAGS, text } from './shared.js';

export const SEATS = {
  name: 'seats',
  summary: 'show the seats; write and check seat rules',
  description: [
    'Without a subcommand, lists the seats, groups and devices, and why any device is left out.',
    `${ABOUT_DEVICE} Without a DEVICE, all devices of this machine are used.`,
  ],
  arguments: [DEVICES],
  subcommands: {
    rule: { summary: 'print a udev rule for the device', arguments: [DEVICE] },
    check: {
      summary: 'show which devices each rule takes effect on',
      arguments: [{ name: 'FILE.rules', kind: 'file' }, DEVICES],
    },
  },
  flags: {
    seat: { value: text('NAME'), help: 'with rule, the physical seat (ID_SEAT)' },
    logical: { value: text('NAME'), help: 'with rule, the logical seat (WL_SEAT)' },
    group: { value: text('NAME'), help: 'with rule, the device group (LIBINPUT_DEVICE_GROUP)' },
    output: { value: text('NAME'), help: 'with rule, the output that it is mapped to (WL_OUTPUT)' },
    ignore: { help: 'with rule, exclude the device from all seats (LIBINPUT_IGNORE_DEVICE)' },
    by: {
      value: { name: 'id|port', kind: ['id', 'port'] },
      help: 'with rule, match this model in any port (the default), or any device in this port',
    },
    index: COMMON.index,
    ...QUIRK_FLAGS,
    json: COMMON.json,
  },
  exitStatuses: { 1: 'The command failed, or check has found an error in a rule.' },
  examples: [
    ['evseat seats rule /dev/input/event7 --seat seat1 --by port', 'Give a USB port to a second seat'],
  ],
  manual: 'seats.md',
} as const satisfies Declaration;
