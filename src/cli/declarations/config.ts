import type { Declaration } from '../declaration.js';
import {
  ABOUT_DEVICE,
  COMMON,
  DEVICE,
  DEVICES,
  FILE_OR_DIRECTORY,
  QUIRK_FLAGS,
  SETTING_FLAGS,
} from './shared.js';

export const CONFIG = {
  name: 'config',
  summary: 'explain InputClass files',
  description: [
    'Shows which devices each InputClass section applies to, which section sets each option, and which lines have no effect.',
    `${ABOUT_DEVICE} The default is all devices of this machine.`,
  ],
  subcommands: {
    explain: {
      summary: 'show what the files do to each device',
      arguments: [{ ...FILE_OR_DIRECTORY, optional: true }, DEVICES],
    },
  },
  synopses: ['explain [options] FILE|DIR [DEVICE...]', 'explain [options] --config FILE|DIR [DEVICE...]'],
  flags: {
    config: { ...SETTING_FLAGS.config, help: 'read these InputClass files; every argument is then a DEVICE' },
    device: { value: DEVICE, repeatable: true, help: 'the same as a DEVICE argument' },
    ...QUIRK_FLAGS,
    json: COMMON.json,
  },
  exitStatuses: { 1: 'A section has an error, or the command failed.' },
  examples: [['evseat config explain ~/.config/evseat', 'Check your own files']],
  manual: 'configuration.md',
} as const satisfies Declaration;
