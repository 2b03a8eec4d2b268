import { expect, test } from 'vitest';
import {
  findInvisible,
  revealInvisibles,
  withoutInvisibles,
  withPlainPunctuation,
} from '../../src/text/invisible.js';

test.each([
  ['\u00a0', 'a no-break space (U+00A0)', 'a b'],
  ['\u2009', 'an unusual space (U+2009)', 'a b'],
  ['\u3000', 'an ideographic space (U+3000)', 'a b'],
  ['\u200b', 'a zero-width space (U+200B)', 'ab'],
  ['\u00ad', 'a soft hyphen (U+00AD)', 'ab'],
  ['\ufeff', 'a byte-order mark (U+FEFF)', 'ab'],
  ['\u202c', 'an invisible character (U+202C)', 'ab'],
  ['\u{e0041}', 'an invisible character (U+E0041)', 'ab'],
  ['\x1a', 'a control character (U+001A)', 'ab'],
])('%j is reported as %s, and removed or replaced by a space', (char, name, plain) => {
  expect(findInvisible(`a${char}b`)).toEqual({ index: 1, name });
  expect(withoutInvisibles(`a${char}b`)).toBe(plain);
});

test('tabs, line ends and letters of any script are visible', () => {
  const text = 'Süße\t鼠标 🖱\r\n';
  expect([findInvisible(text), withoutInvisibles(text), revealInvisibles(text)]).toEqual([
    undefined,
    text,
    text,
  ]);
});

test('revealInvisibles shows the code point of each invisible character', () => {
  expect(revealInvisibles('\u200bDesk\u00a0Mouse')).toBe('<U+200B>Desk<U+00A0>Mouse');
});

test('typographic quotes and dashes become ASCII', () => {
  expect(withPlainPunctuation('“a” „b“ ‘c’ −1 –2')).toBe(`"a" "b" 'c' -1 -2`);
});
