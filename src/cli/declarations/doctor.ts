import { DEFAULT_SECONDS } from '../../tools/doctor/diagnose.js';
import type { Declaration } from '../declaration.js';
import { COMMON, DEVICE, QUIRK_FLAGS, SETTING_FLAGS, text } from './shared.js';

export const DOCTOR = {
  name: 'doctor',
  summary: 'find what is wrong with this machine, a device or a recording',
  description: [
    'Without an argument, checks this machine: permissions, libraries, the drop-in, files, plugins and devices.',
    'With a recording, or a DEVICE such as /dev/input/event3, finds what is wrong with the device, and prints a quirk, hwdb entry, udev rule or option that fixes it. Each suggested fix has been tested by replaying the same input, and loses none of it.',
    'With --recent, lists the touches and clicks that a running compositor ignored in the last 30 s, with the reason for each.',
  ],
  arguments: [{ ...DEVICE, optional: true }],
  synopses: ['[options] [DEVICE|RECORDING]', '--recent [options]'],
  flags: {
    recent: { help: 'ask the running compositor; this needs no access to the devices' },
    pid: { ...COMMON.pid, help: 'with --recent, ask only the compositor with this process ID' },
    seconds: {
      value: text('N'),
      help: `read a live device for N seconds; the default is ${DEFAULT_SECONDS}, and Ctrl-C ends it sooner`,
    },
    size: { value: text('WxH'), help: 'the real size of a touchpad or tablet in mm, measured with a ruler' },
    'show-keycodes': COMMON.showKeycodes,
    set: { ...SETTING_FLAGS.set, help: 'check the device with an option set' },
    config: {
      ...SETTING_FLAGS.config,
      help: 'read InputClass files; unless a recording is checked, the files that "evseat run" reads by default are read too',
    },
    ...QUIRK_FLAGS,
    'wacom-dir': SETTING_FLAGS['wacom-dir'],
    'plugin-dir': SETTING_FLAGS['plugin-dir'],
    for: {
      value: text('VERSION'),
      help: 'the libinput version to write quirks for; the default is the installed one, or 1.32',
    },
    description: COMMON.description,
    json: COMMON.json,
  },
  exitStatuses: {
    1: 'There is a problem, or the command failed. What --recent lists does not count as a problem.',
  },
  examples: [
    ['evseat doctor --recent', 'Find out why a tap was just ignored'],
    ['evseat doctor --size 105x62 /dev/input/event5', 'Check a touchpad whose size you have measured'],
  ],
  manual: 'doctor.md',
} as const satisfies Declaration;
