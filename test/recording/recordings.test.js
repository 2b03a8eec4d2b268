import { once } from 'node:events';
import { expect, test } from 'vitest';
import { FileError, play, replay } from '../../src/index.js';
import { keyboard, mouse } from '../support/devices.js';
import { phrase } from '../support/phrase.js';
import { Recorder } from '../support/recorder.js';
import { file, SAVED_AS } from '../support/rig.js';
import { EVEMU_DEVICE, EVEMU_EVENTS, RECORDING } from '../support/samples.js';

const STORY = ['device-added', 'motion at 0', 'BTN_LEFT down at 99999'];
const story = (text, options) =>
  [...replay(file('input', text), options)].map(
    (event) => phrase(event) + ('time' in event ? ` at ${event.time}` : ''),
  );
const EVEMU = EVEMU_DEVICE + EVEMU_EVENTS;

test.each(Object.keys(SAVED_AS))('both formats play with %s', (way) => {
  expect([story(SAVED_AS[way](RECORDING)), story(SAVED_AS[way](EVEMU))]).toEqual([STORY, STORY]);
});

test('evemu events may come apart from their device', () => {
  expect(story(EVEMU_EVENTS, { description: file('device', EVEMU_DEVICE) })).toEqual(STORY);
  expect(() => story(EVEMU_EVENTS)).toThrow(/descri/);
});

test.each([
  ['a name with quotes', (text) => text.replace('"Old Mouse"', '"Old "Big" Mouse"')],
  [
    "libinput's events under their key",
    (text) => `${text}    libinput:\n    - {time: 0.1, type: POINTER_BUTTON}\n`,
  ],
  ["libinput's events without it", (text) => `${text}    - {time: 0.1, type: POINTER_BUTTON}\n`],
  ['the menu of an old release', (text) => `Available devices:\n/dev/input/event9:\tOld Mouse\n${text}`],
  ['a last line that is cut off', (text) => `${text}  - evdev:\n    - [  0, 12`],
])('a recording plays with %s', (_, change) => {
  expect(story(change(RECORDING), { log() {} })).toEqual(STORY);
});

const BOMB = Array.from(
  { length: 30 },
  (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}, *a${level}]\n`,
).join('');

test.each([
  [RECORDING.replace('2,   0,       7', '2, x'), /input:19: expected an event/],
  [RECORDING.replace('version: 1', 'version: 2'), /version/],
  [EVEMU.replace('I: 0003', 'I: usb'), /input:3: expected "I: bus/],
  ['', /input: not a recording/],
  [`a0: &a0 [1]\n${BOMB}${RECORDING}`, /limit/],
  [`x: ${'['.repeat(5000)}${']'.repeat(5000)}\n${RECORDING}`, /limit|nest/],
])('a bad recording is refused with the place and the cause (%#)', (text, message) => {
  expect(() => story(text)).toThrow(message);
  expect(() => story(text)).toThrow(FileError);
});

test('actions configure, suspend, resume, move and remove', () => {
  const recorder = new Recorder();
  const hand = recorder.add(mouse, { leftHanded: true });
  const act = (action) =>
    recorder.actions.push({ time: (hand.rest(100), recorder.time), device: 0, ...action });
  hand.press('BTN_LEFT');
  for (const action of [
    { do: 'suspend' },
    { do: 'resume' },
    { do: 'move', logicalSeat: 'other' },
    { do: 'remove' },
  ]) {
    act(action);
  }
  expect(
    [...replay(file('input', recorder.text))].map((event) => event.logicalSeat ?? phrase(event)),
  ).toEqual([
    'default',
    'BTN_RIGHT down',
    'BTN_RIGHT up',
    'device-removed',
    'default',
    'device-removed',
    'other',
    'device-removed',
  ]);
});

test('play shows the devices at once, waits for its cue, and releases at the end', async () => {
  const recorder = new Recorder();
  recorder.add(keyboard).press('KEY_F1');
  let cue;
  const input = play(file('input', recorder.text), { begin: new Promise((resolve) => (cue = resolve)) });
  const seen = [];
  input.on('event', (event) => seen.push(phrase(event)));
  await once(input, 'device-added');
  expect(input.now).toBe(0);
  cue();
  await once(input, 'close');
  expect(seen).toEqual(['device-added', 'KEY_F1 down', 'KEY_F1 up', 'device-removed']);
});

test('a stray byte leaves a name in UTF-8 whole, and a name in another encoding gets a warning', () => {
  const text = RECORDING.replace('Old', 'Süße');
  const log = [];
  const nameIn = (bytes) =>
    [...replay(file('input', bytes), { log: ({ message }) => log.push(message) })][0].name;
  expect(
    [Buffer.concat([Buffer.of(0x23, 0xe9, 0x0a), Buffer.from(text)]), Buffer.from(text, 'latin1')].map(
      nameIn,
    ),
  ).toEqual(['Süße Mouse', 'Süße Mouse']);
  expect(log.at(-1)).toContain('read as Latin-1');
});
