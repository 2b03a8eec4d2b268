import { expect, test } from 'vitest';
import { allCodeNames, codeName, findCode } from '../../src/evdev/names.js';

test('every name maps to a code, whose name maps back to the same code', () => {
  for (const name of allCodeNames()) {
    const { type, code } = findCode(name);
    expect(findCode(codeName(type, code))).toEqual({ type, code });
  }
});

test.each([
  ['KEY_A', { type: 1, code: 30 }],
  ['BTN_LEFT', { type: 1, code: 272 }],
  ['SW_LID', { type: 5, code: 0 }],
  ...['', 'KEY', 'KEYS', 'KEY_', 'key_a', 'REL_A', 'EV_KEY', 'FF_RUMBLE'].map((name) => [name, undefined]),
])('findCode(%j) returns %j', (name, code) => {
  expect(findCode(name)).toEqual(code);
});
