import { vi } from 'vitest';
import { parseQuirksFile } from '../../src/quirks/parse-file.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';
import { folder } from '../support/rig.js';

/** Returns the DeviceInfo for a device spec, with the fields in `more` replaced. */
export const device = (spec, more) => ({ ...describeSpec(spec, 'event0'), ...more });

export const parse = (text, more, release) =>
  parseQuirksFile('a.quirks', { text, encoding: 'utf-8', byteOrderMark: false, ...more }, { release });

/** Returns a section that matches every device. */
export const section = (...lines) => `[All]\nMatchName=*\n${lines.join('\n')}\n`;

export const quirksDirWith = (text) => folder({ 'a.quirks': text });

/**
 * Returns a directory with fake libraries of a release. They contain only the strings that evseat looks for.
 */
export function libraries(version, names = ['BTN_LEFT', 'BTN_RIGHT', 'BTN_MIDDLE', 'BTN_SIDE', 'BTN_TASK']) {
  return folder({
    'libinput.so.10': `MatchUdevType\0LIBINPUT_1.9\0LIBINPUT_1.21\0LIBINPUT_1.2\0/libinput/doc/${version}\0`,
    'libevdev.so.2': names.map((name) => `${name}\0`).join(''),
  });
}

/** Makes this release appear to be installed for the rest of the test. */
export const install = (version, names) => vi.stubEnv('LD_LIBRARY_PATH', libraries(version, names));
