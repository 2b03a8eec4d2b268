// The doctor's checks for keyboards: machines that type, and keyboards that do not pause the touchpad.
import { describe, expect, test } from 'vitest';
import { clickpad, keyboard, withUdev } from '../../support/devices.js';
import { applying, findingsOf, setting, summary, summaryOf } from './helpers.js';

/** Types a text. `timing` returns the ms for which a key is held, and the ms before the next. */
const typing = (text, timing) => (keys) =>
  [...text].forEach((char, index) => {
    const [hold, gap] = timing(index);
    const name = char === '\n' ? 'KEY_ENTER' : `KEY_${char.toUpperCase()}`;
    const shift = /[A-Z]/.test(char);
    if (shift) keys.rest(gap).send({ KEY_LEFTSHIFT: 1 });
    keys.rest(gap).send({ [name]: 1 });
    keys.rest(hold).send({ [name]: 0 });
    if (shift) keys.rest(gap).send({ KEY_LEFTSHIFT: 0 });
  });
const even =
  (hold, gap = hold) =>
  () => [hold, gap];
const rolling = (text) => (keys) =>
  [...text, null].forEach((char, index) => {
    const [last, next] = [`KEY_${text[index - 1]}`, `KEY_${char}`];
    if (index > 0) keys.rest(8).send({ [last]: 0 });
    if (char) keys.rest(last === next ? 8 : 0).send({ [next]: 1 });
  });
const uneven = (index) => [1 + ((index * 7) % 15), 1 + ((index * 11) % 23)];
const byHand = (index) => [60 + ((index * 17) % 40), 35 + ((index * 29) % 50)];

describe('a machine that types', () => {
  test.each([
    ['a barcode scanner', typing('5901100233457\n', even(8))],
    ['one that types each millisecond', typing('5901100233457\n', even(1))],
    ['a slow one', typing('5901100233457\n', even(60, 20))],
    ['one on an uneven radio link', typing('5901100233457\n', uneven)],
    ['one that types capitals', typing('AABB11cD\n', even(4))],
    ['a slow one that types capitals', typing('AABB11cD\n', even(25))],
    ['a short code', typing('007\n', even(10))],
    ['a code of one digit', typing('00000000\n', even(10))],
    ['a code of three digits', typing('100', even(8))],
    ['one of two digits', typing('11\n', even(16))],
    [
      'a short code at an uneven pace',
      typing('1123\n', (index) => [9 + ((index * 7) % 15), 8 + ((index * 11) % 16)]),
    ],
    [
      'a slow one at an uneven pace',
      typing('5901100233457\n', (index) => [22 + ((index * 7) % 22), 12 + ((index * 11) % 22)]),
    ],
    ['one that presses a key as it releases the last', rolling('0000012')],
    ['a security key', typing('ccccccjlkgjlevtdernkbbnrrvhcvdbl\n', even(8, 4))],
    ['one whose letters are masked', typing('aaaaaaaaaaaaa', even(8))],
    ['an uneven one whose letters are masked', typing('aaaaaaaaaaaaa\n', uneven)],
  ])('is not taken for chatter: %s', async (_, act) => {
    expect(await summaryOf(keyboard, act)).toEqual([]);
  });

  test.each([
    ['after its release', (index) => (index === 4 ? [6, 9] : byHand(index))],
    ['while it is held', (index) => ({ 3: [40, 50], 4: [40, 9] })[index] ?? byHand(index)],
    ['in otherwise even typing', (index) => (index === 4 ? [70, 9] : [70, 60])],
  ])('does not hide a key that chatters %s', async (_, timing) => {
    expect(await summaryOf(keyboard, typing('worddsmith', timing))).toEqual([
      ['problem', 'bouncing-key', 'bounceKeysDelay=19'],
    ]);
  });

  test('does not hide a key that chatters many times in one press', async () => {
    expect(await summaryOf(keyboard, typing('qqqqqqqq', even(5)))).toEqual([
      ['problem', 'bouncing-key', 'bounceKeysDelay=15'],
    ]);
  });

  test('does not hide a bounce after a release in a masked recording, even if other letters overlap', async () => {
    const overlapping = (keys) => [1, 1, 0, 0].forEach((value) => keys.rest(50).send({ KEY_A: value }));
    const act = (keys) => {
      overlapping(keys);
      typing('aa', (index) => (index === 0 ? [80, 900] : [5, 12]))(keys);
    };
    expect(await summaryOf(keyboard, overlapping)).toEqual([]);
    expect(await summaryOf(keyboard, act)).toEqual([['problem', 'bouncing-key', 'bounceKeysDelay=22']]);
  });

  test('keeps a chattering key on the same device from getting a delay', async () => {
    const both = (keys) => {
      typing('1100233\n', even(8))(keys);
      typing('qq', (index) => (index === 0 ? [80, 900] : [5, 12]))(keys);
    };
    expect(await findingsOf(keyboard, both)).toMatchObject([
      {
        topic: 'bouncing-key',
        remedies: [],
        advice: 'No fix is suggested, because it would also lose 3 keystrokes.',
      },
    ]);
  });

  test('loses keystrokes to a delay that has been set, which is named', async () => {
    expect(
      await findingsOf(keyboard, typing('1100233\n', even(8)), setting('bounceKeysDelay', 30)),
    ).toMatchObject([
      { message: 'no event came for 3 of 8 keystrokes: the option bounceKeysDelay discards them' },
    ]);
  });
});

describe('a touch during typing', () => {
  const usbKeyboard = { ...keyboard, name: 'Deck "A"', id: { bus: 3, vendor: 5, product: 6 }, quirks: [] };
  const external = (spec) => withUdev(spec, { ID_INPUT_TOUCHPAD_INTEGRATION: 'external' });
  const brush =
    (spec, pause = 0) =>
    (pad, recorder) => {
      const keys = recorder.add(spec);
      typing('word', byHand)(keys);
      pad.rest(pause).down([40, 30]).move(12, 0, 100).up().rest(pause);
      typing('smith', byHand)(keys);
      pad.rest(1000).down([40, 30]).move(20, 0).up();
    };
  const byName = 'disableWhileTypingKeyboard=Deck ?A?';

  test.each([
    [
      'the keyboard is not known to be built in',
      clickpad,
      usbKeyboard,
      'AttrKeyboardIntegration=internal',
      byName,
    ],
    [
      'the touchpad is not',
      external(clickpad),
      keyboard,
      'ID_INPUT_TOUCHPAD_INTEGRATION=internal',
      'disableWhileTypingKeyboard=Virtual Keyboard',
    ],
    [
      'both are one external device',
      external({ ...clickpad, id: usbKeyboard.id }),
      usbKeyboard,
      'AttrTPKComboLayout=below',
      byName,
    ],
    ['they are two external devices', external(clickpad), usbKeyboard, byName],
  ])('gets a note if %s', async (_, pad, keys, ...remedies) => {
    const findings = await findingsOf(pad, brush(keys));
    expect(summary(findings)).toEqual([['note', 'typing', ...remedies]]);
    for (const remedy of findings[0].remedies.filter(({ kind }) => kind !== 'udev')) {
      expect(await findingsOf(pad, brush(keys), applying(remedy))).toEqual([]);
    }
  });

  test.each([
    ['they are paired', brush(keyboard), true],
    ['it comes in a pause', brush(usbKeyboard, 600), true],
    ['the feature is off', brush(usbKeyboard), false],
  ])('gets none if %s', async (_, act, isOn) => {
    expect(await summaryOf(clickpad, act, setting('DisableWhileTyping', isOn))).toEqual([]);
  });
});
