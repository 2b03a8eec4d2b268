import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchGlob } from '../../src/text/glob.js';
import { nearest } from '../../src/text/nearest.js';
import { fixed } from '../../src/text/numbers.js';
import { messageOf, quoted } from '../../src/text/printable.js';
import { readText } from '../../src/text/read-text.js';
import { file, folder } from '../support/rig.js';

test.each([
  ['a*c*', ['ac', 'abcbcd'], ['ab', 'Ac']],
  ['ab*ba', ['abba', 'abxba'], ['aba', 'abbax', 'xabba']],
  ['*ab*ab*', ['abab', 'xabyabz'], ['ab', 'aba']],
  ['ab', ['ab'], ['abab', 'a']],
  ['?b', ['ab'], ['b', 'aab']],
  ['[a-cx]', ['a', 'c', 'x'], ['d', '-']],
  ['[!a-c][^x]', ['dy'], ['ay', 'dx']],
  ['[]a-]', [']', 'a', '-'], ['b']],
  ['[\\]-\\a]', [']', '_', 'a'], ['\\', 'b']],
  ['[[:digit:][:upper:]_]', ['7', 'Q', '_'], ['q', ':']],
  ['\\*\\?', ['*?'], ['a?', '\\*\\?']],
  ['[ab', ['[ab'], ['a']],
  ['a\\', [], ['a', 'a\\']],
  ['', [''], ['a']],
])('the glob %s matches %j, and not %j', (pattern, matching, others) => {
  expect([...matching, ...others].filter((text) => matchGlob(pattern, text))).toEqual(matching);
});

test('a glob of stars and plain letters matches the same texts as with its letters escaped', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  const sameAnswer = (pattern, text) =>
    matchGlob(pattern, text) === matchGlob(pattern.replace(/\w/g, '\\$&'), text);
  fc.assert(fc.property(textOf('a', 'b', '*'), textOf('a', 'b'), sameAnswer), { seed: 1, numRuns: 2000 });
});

test('a glob that would make a backtracking matcher hang returns promptly', () => {
  expect(matchGlob(`${'*a'.repeat(1000)}[b]`, 'a'.repeat(1024))).toBe(false);
  expect(matchGlob(`*${'['.repeat(200)}b${'['.repeat(3800)}`, '['.repeat(400))).toBe(false);
});

test('nearest ignores letter case, and returns nothing for a distant word', () => {
  expect(['RECROD', 'replya', 'xyz'].map((word) => nearest(word, ['replay', 'record']))).toEqual([
    'record',
    'replay',
    undefined,
  ]);
});

test("numbers are rounded as C's printf does", () => {
  const texts = [fixed(0.125), fixed(0.375), fixed(0.145), fixed(-0), fixed(2.5, 0), fixed(1, 1, 6, '+')];
  expect(texts).toEqual(['0.12', '0.38', '0.14', '-0.00', '2', '  +1.0']);
});

test('quoted text is truncated, and its control characters are replaced', () => {
  expect([
    quoted('a\n\x1b\u202eb'),
    quoted('abcd', 3),
    quoted('abc', 3),
    messageOf(new Error('a\tb')),
  ]).toEqual(['"a???b"', '"abc…"', '"abc"', 'a?b']);
});

test.each([
  [Buffer.from('aé'), 'utf-8', false],
  [Buffer.from('\ufeffaé'), 'utf-8', true],
  [Buffer.from('aé', 'latin1'), 'latin1', false],
  [Buffer.from('aé', 'utf16le'), 'utf-16le', false],
  [Buffer.from('\ufeffaé', 'utf16le'), 'utf-16le', true],
  [Buffer.from('aé', 'utf16le').swap16(), 'utf-16be', false],
  [Buffer.from('\ufeffaé', 'utf16le').swap16(), 'utf-16be', true],
])('%o is read as %s, with a byte-order mark: %s', (bytes, encoding, byteOrderMark) => {
  expect(readText(file('a', bytes), 99)).toEqual({ text: 'aé', encoding, byteOrderMark });
});

test('a file above the size limit is rejected, even an endless one', () => {
  expect(readText(file('a', 'abc'), 3).text).toBe('abc');
  expect(() => readText(file('a', 'abcd'), 3)).toThrow(/a: larger than the limit/);
  expect(() => readText('/dev/zero', 2 ** 20)).toThrow('/dev/zero: larger than the limit of 1 MiB');
  expect(() => readText(folder(), 2 ** 20)).toThrow(/is a directory$/);
});
