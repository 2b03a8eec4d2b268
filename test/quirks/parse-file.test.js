import { expect, test } from 'vitest';
import { releaseOf } from '../../src/quirks/releases.js';
import { parse, section } from './helpers.js';

const VALID = section('ModelTrackball=1');
const titles = (text) => parse(text).sections.map(({ title }) => title);

test('a section and each of its lines have their position', () => {
  const text = '# one\n\n[A b] # two\n  # three\nMatchBus=usb\t# four\nModelTrackball=1\nModelCyborgRat=1\n';
  expect(parse(text, {}, releaseOf('1.12'))).toEqual({
    lines: text.split('\n'),
    problems: [],
    sections: [
      {
        title: 'A b',
        file: 'a.quirks',
        line: 3,
        matches: [{ key: 'MatchBus', value: 'usb', line: 5 }],
        settings: [{ key: 'ModelTrackball', value: true, line: 6 }],
        unused: [{ key: 'ModelCyborgRat', value: '1', line: 7 }],
      },
    ],
  });
});

test('a repeated line is read each time', () => {
  const { sections, problems } = parse(`${VALID}${VALID}ModelTrackball=on\nModelTrackball=on\n`);
  expect(sections.map(({ settings }) => settings.map(({ line }) => line))).toEqual([[3], [6, 7, 8]]);
  expect(problems.map(({ line }) => line)).toEqual([7, 8]);
});

test('all problems of a line come at once, in order, with the corrected line and its comment', () => {
  const common = {
    severity: 'error',
    file: 'a.quirks',
    line: 2,
    text: 'MatchVendor=0x1a2b\u00a0 # mine',
    fix: 'MatchVendor=0x1A2B # mine',
    fixable: true,
    skipsSection: false,
  };
  expect(parse(`[A]\n${common.text}\nModelTrackball=1`).problems).toEqual([
    { ...common, column: 13, message: 'libinput requires 0x and upper-case hex digits: write 0x1A2B' },
    { ...common, column: 19, message: 'a no-break space (U+00A0) at the end of the line' },
  ]);
});

test.each([
  ['  ', 1, 'whitespace at the end of the line', ''],
  ['\u00a0# note', 1, 'a no-break space (U+00A0) at the end of the line', '# note'],
  ['```', 1, 'a markdown fence, probably pasted by accident; remove the line', ''],
  ['~~~~ ini', 1, 'a markdown fence, probably pasted by accident; remove the line', ''],
  [' [B]', 1, 'whitespace at the start of the line', '[B]'],
  ['[B] ', 4, 'whitespace at the end of the line', '[B]'],
  ['[B', 3, 'the header lacks its "]"', '[B]'],
  ['[B #2]', 3, 'the header lacks its "]", since "#" starts a comment even here', '[B] #2]'],
])('%j is a fixable error, and no section is skipped', (line, column, message, fix) => {
  const isHeader = line.includes('[');
  const text = `${VALID}${line}\n${isHeader ? 'MatchName=*\n' : ''}ModelTrackball=0\n`;
  expect(parse(text).problems).toMatchObject([{ severity: 'error', line: 4, column, message, fix }]);
  expect(titles(text)).toEqual(isHeader ? ['All', 'B'] : ['All']);
});

test.each([
  [
    'a setting outside a section',
    'AttrSizeHint=1x1\n',
    1,
    1,
    /^a setting needs a \[Section\] and a Match line.*quirks new/,
  ],
  ['a missing Match line', '[B]\nModelTrackball=1\n', 1, 1, /^the section has no Match line.*quirks new/],
  ['a missing setting', '[B]\nMatchName=*\n', 1, 1, /^the section sets nothing/],
  [
    'a Match line after a setting',
    '[B]\nMatchName=*\nModelTrackball=1\nMatchBus=usb\n',
    4,
    1,
    /^Match lines come before the settings/,
  ],
  [
    'a repeated Match key',
    '[B]\nMatchName=*\nMatchName=a\nModelTrackball=1\n',
    3,
    1,
    /^MatchName may appear only once/,
  ],
  [
    'text after the header',
    '[B] MatchBus=usb\nMatchName=*\nModelTrackball=1\n',
    1,
    4,
    /^text after the "\]"/,
  ],
  ['an unknown key', '[B]\nmatchBuss=usb\nModelTrackball=1\n', 2, 1, /^unknown key/],
  ['a line without "="', '[B]\nMatchName=*\nnonsense\n', 3, 1, /^expected \[Section\] or Key=value/],
  [
    'a line that is too long',
    `[B]\nMatchName=*\nMatchUniq=${'a'.repeat(4087)}\nModelTrackball=1\n`,
    3,
    1,
    /^longer than the limit of 4096/,
  ],
])('%s is fatal for its own section, and for no other', (_, bad, line, column, message) => {
  const skipping = parse(bad + VALID).problems.filter(({ skipsSection }) => skipsSection);
  expect(skipping).toMatchObject([{ severity: 'error', line, column, fixable: false }]);
  expect(skipping[0].message).toMatch(message);
  expect(titles(bad + VALID)).toEqual(['All']);
});

test('a line of 4096 characters is still read', () => {
  expect(titles(`[B]\nMatchName=${'a'.repeat(4086)}\nModelTrackball=1`)).toEqual(['B']);
});

test('problems are in the order of their lines, and a section may end the file', () => {
  expect(parse('[A]\n\nModelTrackball=on\n').problems.map(({ line, text }) => [line, text])).toEqual([
    [1, undefined],
    [3, 'ModelTrackball=on'],
  ]);
});

test('a file without a section is an error only for libinput', () => {
  expect(parse('# nothing\n').problems).toMatchObject([
    { severity: 'error', line: 1, skipsSection: false, message: expect.stringContaining('has no section') },
  ]);
  expect(parse('ModelTrackball=1\n').problems).toHaveLength(1);
});

test('a line that libinput misreads gets a warning, and is fixed only if it cannot be intended', () => {
  const problemsOf = (line) => parse(`[A]\n${line}\nModelTrackball=1\n`).problems;
  expect(problemsOf('MatchName= Pad')).toMatchObject([
    { severity: 'warning', fix: 'MatchName=Pad', fixable: true },
  ]);
  expect(problemsOf('MatchName=A\u00a0B ')).toMatchObject([
    { severity: 'warning', fix: undefined, fixable: false },
    { severity: 'error', fix: 'MatchName=A\u00a0B' },
  ]);
});

test.each([
  [
    { encoding: 'utf-16le', byteOrderMark: true },
    VALID,
    1,
    'the file is in UTF-16; libinput reads only UTF-8',
  ],
  [{ byteOrderMark: true }, VALID, 1, 'the file starts with a byte-order mark'],
  [{}, VALID.replaceAll('\n', '\r\n'), 1, 'lines end in CR LF or CR; libinput takes only LF'],
  [{}, `${VALID}# a\rModelTrackball=0`, 4, 'lines end in CR LF or CR; libinput takes only LF'],
])('a file saved as %j, %j needs a rewrite', (saved, text, line, message) => {
  expect(parse(text, saved).problems).toMatchObject([{ severity: 'error', line, message, fixable: true }]);
});

test('a CR that ends a comment is harmless, and libinput reads a CR after a pattern as part of it', () => {
  expect(parse(VALID.replace('*', '*\r')).problems).toMatchObject([{ severity: 'warning', line: 2 }]);
  expect(parse(VALID.replace('*', '*\r').replace('=1', '=1\r')).problems).toMatchObject([
    { severity: 'error' },
  ]);
  expect(parse(`# a\r\n${VALID}`).problems).toEqual([]);
});

test("libinput's lines end after 511 bytes", () => {
  const messagesFor = (line, saved) =>
    parse(`${VALID}${line}\n`, saved).problems.map(({ message }) => message);
  const CUT = ['libinput reads only 511 bytes of a line; shorten or split it'];
  expect([messagesFor(`#${'a'.repeat(510)}`), messagesFor(`#${'a'.repeat(511)}`)]).toEqual([[], CUT]);
  expect([messagesFor(`#${'鼠'.repeat(170)}`), messagesFor(`#${'鼠'.repeat(171)}`)]).toEqual([[], CUT]);
  expect(messagesFor(`#${'鼠'.repeat(170)} # more`)).toEqual([]);
  expect(messagesFor(`#${'é'.repeat(510)}`, { encoding: 'latin1' })).toEqual([]);
});

test('after 1000 problems the rest is not read', () => {
  const { problems, sections } = parse(`${VALID}${VALID}${' \n'.repeat(1000)}${VALID}`);
  expect([problems.length, sections.length]).toEqual([1001, 1]);
  expect(problems.at(-1)).toMatchObject({
    line: 1007,
    message: expect.stringContaining('more than 1000 problems'),
  });
});

test('a comment is no part of a pattern, and a bracket within a title stays', () => {
  const [{ title, matches }] = parse(
    '[A [1] b]\nMatchName=Pad # mine\nMatchUniq=a#b\nModelTrackball=1',
  ).sections;
  expect([title, matches.map(({ value }) => value)]).toEqual(['A [1] b', ['Pad', 'a']]);
});

test.each(['``` and text', 'text ```', '``', 'no match', 'no attr'])(
  '%j is neither a fence nor a key',
  (line) => {
    const messages = (text) => parse(text).problems.map(({ message }) => message);
    expect(messages(`${VALID}${line}\n`)).toEqual(['expected [Section] or Key=value']);
    expect(messages(`[A]\n${line}\nMatchName=*\nModelTrackball=1`)).toEqual([
      'expected [Section] or Key=value',
    ]);
  },
);

test('the rest of a long line is harmless only if it starts as a comment', () => {
  expect(parse(`${VALID}#${'a'.repeat(510)}b # c\n`).problems).toHaveLength(1);
});

test('a setting above the first section is reported once, with its line', () => {
  expect(parse('AttrPalmSizeThreshold=1400\n').problems).toMatchObject([
    { line: 1, text: 'AttrPalmSizeThreshold=1400' },
  ]);
});
