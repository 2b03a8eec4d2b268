// Checks the hwdb samples of the `quirks validate` tests against the real systemd-hwdb, in a private root.
import { expect, test } from 'vitest';
import { folder } from '../support/rig.js';
import {
  LOOKUP_KEYS,
  MALFORMED,
  MATCHING,
  NEVER_MATCHING,
  WELL_FORMED,
} from '../tools/quirks/hwdb-samples.js';
import { run } from './programs.js';

function setsProperty(text) {
  const root = `--root=${folder({ 'etc/udev/hwdb.d/71-mine.hwdb': text })}`;
  run('systemd-hwdb', [root, 'update']);
  return LOOKUP_KEYS.some((key) => run('systemd-hwdb', [root, 'query', key]).includes('MOUSE_DPI=800'));
}

const matches = (line) => setsProperty(`${line}\n MOUSE_DPI=800\n`);

test.each(MATCHING)('%s matches', (line) => {
  expect(matches(line)).toBe(true);
});

test.each(NEVER_MATCHING)('%s does not match, but its correction does', (line, _, fix) => {
  expect(matches(line)).toBe(false);
  if (fix) expect(matches(fix)).toBe(true);
});

test.each(WELL_FORMED)('a file with %s works', (_, text) => {
  expect(setsProperty(text)).toBe(true);
});

test.each(MALFORMED)('a file with %s does not work', (_, text) => {
  expect(setsProperty(text)).toBe(false);
});
