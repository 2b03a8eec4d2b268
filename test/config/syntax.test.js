import { expect, test } from 'vitest';
import { SAVED_AS } from '../support/rig.js';
import { PASTED_AS } from '../text/pastes.js';
import { inputClass } from '../support/samples.js';
import { configOf, LEFT_HANDED, outcomeOf, problemsIn } from './configured.js';

const FILE = inputClass(
  'MatchProduct "Desk Mouse"',
  'Option "AccelSpeed" "-0.5"',
  'Option "ButtonMapping" "3 2 1"',
);
const CLEAN = { options: { accelSpeed: -0.5, buttonMapping: [3, 2, 1] }, reasons: [] };

test.each([
  ...Object.entries({ ...SAVED_AS, ...PASTED_AS }),
  ['lower-case keywords', (text) => text.replace(/^ *\w+/gm, (word) => word.toLowerCase())],
  ['underscores and blanks in names', (text) => text.replace('AccelSpeed', 'Accel_ Speed')],
  ['"End Section"', (text) => text.replace('EndSection', 'End Section')],
  ['comments', (text) => `# "one\n${text.replaceAll('\n', ' # it\'s "so\n')}`],
  ['single quotes', (text) => text.replaceAll('"', "'")],
  ['a value without quotes', (text) => text.replace('"-0.5"', '-0.5')],
  ['blanks around a value', (text) => text.replace('"-0.5"', '" -0.5 "')],
  ['a typeset minus', (text) => text.replace('-', '−')],
  ['all on one line', (text) => `${inputClass()}${text}`.replaceAll('\n', ' ')],
  ['a zero-width space in the name', (text) => text.replace('Desk', 'De\u200bsk')],
  ['the quotes of Windows-1252', (text) => Buffer.from(text.replace(/"(.*?)"/g, '\x93$1\x94'), 'latin1')],
])('a file with %s applies', (_, save) => {
  expect(outcomeOf(save(FILE))).toEqual(CLEAN);
});

test('a name keeps its own typeset characters', () => {
  const [section] = configOf('Section "InputClass"\n\tIdentifier "«l’un»"\nEndSection').sections;
  expect(section.identifier).toBe('«l’un»');
});

test('a keyword starts a statement only after a quoted value', () => {
  expect(problemsIn(`Use this section as a start\n${FILE}`)).toEqual([
    '1 error: "Use" is outside any section',
  ]);
});

test.each(['Files', 'Screen', 'server_layout', 'OutputClass', 'XInput'])('section %s is ignored', (name) => {
  const other = `Section "${name}"\n SubSection "Display\n Option "AccelSpeed" "1"\nEndSection\n`;
  expect(outcomeOf(FILE + other)).toEqual(CLEAN);
});

test.each([
  ['Section "InputClas"\nEndSection', '1 error: unknown section "InputClas"; did you mean "InputClass"?'],
  ['Section "Moniter"\nEndSection', '1 error: unknown section "Moniter"; did you mean "Monitor"?'],
  ['Section\nEndSection', '1 error: unknown section ""; did you mean "InputClass"?'],
  [
    `\nSection "InputClass"\n${LEFT_HANDED}`,
    '2 error: Section "InputClass" has no EndSection, and is skipped',
  ],
  [LEFT_HANDED, '1 error: "Option" is outside any section'],
  ['"open', '1 error: a quote is not closed'],
  [inputClass('MatchProduct "Desk', LEFT_HANDED), '3 error: a quote is not closed; the section is skipped'],
  [
    inputClass('MatchIsPointr "on"', 'Nonsense', LEFT_HANDED),
    '3 error: unknown keyword "MatchIsPointr"; did you mean MatchIsPointer? (the section is skipped)',
  ],
  [
    inputClass('Optoin "a" "b"'),
    '3 error: unknown keyword "Optoin"; did you mean Option? (the section is skipped)',
  ],
  [inputClass('Zzzzzzz'), '3 error: unknown keyword "Zzzzzzz" (the section is skipped)'],
  [
    inputClass('MatchProduct Desk Mouse', LEFT_HANDED),
    '3 error: too many values after MatchProduct; a list or a name goes within one pair of quotes (the section is skipped)',
  ],
  [
    inputClass('Option "ButtonMapping" 3 2'),
    '3 error: too many values after Option; a list or a name goes within one pair of quotes (the section is skipped)',
  ],
  [
    inputClass('MatchIsPointer "maybe"', LEFT_HANDED),
    '3 error: MatchIsPointer: "maybe" is neither "on" nor "off" (the section is skipped)',
  ],
  [
    inputClass('NoMatchProduct'),
    '3 error: NoMatchProduct: it needs a value in quotes (the section is skipped)',
  ],
  [inputClass('Option "vendor" "12x"'), '3 error: vendor: "12x" is not a number (the section is skipped)'],
  [inputClass('Option "vendor"'), '3 error: vendor: "" is not a number (the section is skipped)'],
  [
    inputClass('Option "keyBits" "+1 2"'),
    '3 error: keyBits: "+1 2" is not a list such as "+1 -2 ~272-287" (the section is skipped)',
  ],
  [
    `Section "InputDevice"\n${LEFT_HANDED}\nEndSection`,
    '1 error: the section names no device; give it Option "Device", "Name" or "keyBits" (the section is skipped)',
  ],
])('%j is reported, and does not affect the next section', (text, problem) => {
  expect(problemsIn(text)).toEqual([problem]);
  expect(outcomeOf(`${text}\n${FILE}`).options).toEqual(CLEAN.options);
});

test('a section without its end is reported when the next begins', () => {
  expect(problemsIn(`Section "InputClass"\n${FILE}`)).toEqual([expect.stringMatching(/^1 .*no EndSection/)]);
});

test('a line may have 4,096 characters', () => {
  const withLength = (length) => problemsIn(`${'#'.repeat(length)}\n${FILE}`);
  expect([withLength(4096), withLength(4097)]).toEqual([
    [],
    ['1 error: longer than the limit of 4096 characters'],
  ]);
});

test('reading stops after 1,000 problems, and keeps what came before', () => {
  const { problems, sections } = configOf(FILE + 'x\n'.repeat(2000) + FILE);
  expect([sections.length, problems.length, problems.at(-1)]).toMatchObject([
    1,
    1001,
    { line: 1007, message: 'more than 1000 problems; the rest of the file is not read' },
  ]);
});

test.each([
  ['Option "vendor" "x1a2b"', 'is not a number'],
  ['Option "vendor" "1a2bx"', 'is not a number'],
  ['Option "vendor" "x12"', 'is not a number'],
  ['Option "keyBits" "x+1"', 'is not a list'],
  ['Option "keyBits" "+1x"', 'is not a list'],
  ['Option "keyBits"', 'keyBits: "" is not a list'],
  ['Option "Device"', 'Device: it needs a path in quotes'],
  ['DoMatchOS "Linux"', 'unknown keyword'],
  ['Identifer "a"', 'did you mean Identifier?'],
  ['Drivre "a"', 'did you mean Driver?'],
  ['EndSectoin', 'did you mean EndSection?'],
  ['NoMatchTga "a"', 'did you mean NoMatchTag?'],
  ['Option "Tapping" "on";', 'no ";" ends a line here'],
  ['MatchOS "a" options', 'too many values'],
  ['MatchOS "a" adoption', 'too many values'],
  ['MatchOS "a" "option"', 'too many values'],
  ["MatchOS 'a b'c", 'too many values'],
])('%s gives an error with the words: %s', (line, words) => {
  expect(problemsIn(inputClass(line))).toEqual([expect.stringContaining(words)]);
});

test('a section needs no identifier', () => {
  expect(configOf('Section "InputClass" NoMatchOS "x" Driver "y" EndSection').sections).toMatchObject([
    { identifier: '', driver: 'y', conditions: [{ text: 'NoMatchOS "x"' }] },
  ]);
});

test.each([
  ['  MatchProduct  "«a»"  ', ['MatchProduct "«a»"']],
  ['NoMatchVendor\t"«a»"', ['NoMatchVendor "«a»"']],
  ['\u200bMatchProduct "a’"', [`MatchProduct "a'"`]],
  ['MatchProduct "a’"\u200b', [`MatchProduct "a'"`]],
])('only an intact line keeps the typeset characters of a name: %j', (line, texts) => {
  expect(configOf(inputClass(line)).sections[0].conditions.map(({ text }) => text)).toEqual(texts);
});
