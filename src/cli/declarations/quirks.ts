import type { Declaration } from '../declaration.js';
import { ABOUT_DEVICE, COMMON, DEVICE, FILE_OR_DIRECTORY, QUIRK_FLAGS, text } from './shared.js';

export const QUIRKS = {
  name: 'quirks',
  summary: 'list, validate, explain and write device quirks',
  description: ['Shows, checks and writes the quirks files that evseat shares with libinput.', ABOUT_DEVICE],
  subcommands: {
    list: { summary: 'print the quirks that apply, as Key=value', arguments: [DEVICE] },
    explain: {
      summary: 'show where each quirk comes from, whether it has an effect, and which sections almost match',
      arguments: [DEVICE],
    },
    validate: {
      summary: 'report every problem in quirks files',
      arguments: [{ ...FILE_OR_DIRECTORY, optional: true, repeatable: true }],
    },
    new: {
      summary: 'print a section that matches only that device',
      arguments: [DEVICE, { ...text('Key=value'), optional: true, repeatable: true }],
    },
  },
  flags: {
    ...QUIRK_FLAGS,
    index: COMMON.index,
    for: {
      value: text('VERSION'),
      addedLater: true,
      help: 'the libinput version for validate and new, such as 1.22; the default is the installed one, or 1.32',
    },
    fix: { help: 'with validate, fix the problems that have an unambiguous correction; comments are kept' },
    verbose: { help: 'with list, print what explain prints' },
    json: COMMON.json,
  },
  exitStatuses: { 1: 'The command failed, or validate has found an error in a file.' },
  examples: [
    ['evseat quirks validate /etc/libinput/local-overrides.quirks', 'Check your own quirks'],
    ['evseat quirks new bug.yml AttrPressureRange=10:8', 'Write a section for a recorded touchpad'],
  ],
  manual: 'quirks.md',
} as const satisfies Declaration;
