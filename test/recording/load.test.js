import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadRecording } from '../../src/recording/load.js';
import { keyboard, mouse } from '../support/devices.js';
import { recordingOf } from '../support/recorder.js';
import { folder } from '../support/rig.js';
import { CLEAN, read, SAMPLES, summary } from './samples.js';

const [RECORD, EVEMU, EVTEST] = SAMPLES;

test('a gzip file plays, and a truncated one plays its readable part', () => {
  const packed = gzipSync(RECORD.text);
  expect(read(packed)).toEqual(CLEAN);
  expect(read(packed.subarray(0, -4))).toEqual({
    ...CLEAN,
    problems: ['-: the gzip file is truncated; the readable part is played'],
  });
  expect(() => read(packed.fill(0, packed.length - 8))).toThrow(
    /input: a damaged gzip file: incorrect data check/,
  );
});

test.each([
  ['\xfd7zXZ\0', 'an xz file', 'xz -dc'],
  ['\x28\xb5\x2f\xfd', 'a zstd file', 'zstd -dc'],
  ['BZh9', 'a bzip2 file', 'bzip2 -dc'],
  ['PK\x03\x04', 'a zip archive', 'unzip -p'],
  ['7z\xbc\xaf', 'a 7z archive', '7z e -so'],
])('the magic bytes %j identify %s, and the error gives the command to unpack it', (magic, name, command) => {
  expect(() => read(Buffer.from(magic, 'latin1'))).toThrow(
    `it is ${name}; unpack it first, as in "${command} FILE |`,
  );
});

test('a tar archive inside a gzip file is identified', () => {
  expect(() => read(gzipSync(`${'\0'.repeat(257)}ustar${RECORD.text}`))).toThrow(/a tar archive.*tar -xOf/);
});

test.each([
  [' \n', /input: not a recording: it is empty/],
  ['Dear all,\nit: does: not work [\n', /input: not a recording: it has neither/],
  ['-event3   DEVICE_ADDED  Old Mouse\n', /not a recording: this is the output of debug-events/],
  ['<!DOCTYPE html>\n<html>', /not a recording: this is a web page/],
])('%j is rejected as not a recording', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('if a report has two formats, the first complete one plays and a warning names the other', () => {
  expect(read(EVEMU.events + EVTEST.text).devices).toEqual(CLEAN.devices);
  expect(read(EVTEST.text + RECORD.text).problems).toContain(
    '-: it is read as the output of evtest; the events from libinput record in it are ignored',
  );
});

test('NAME.desc is used as the description of NAME.WHAT.events', () => {
  const directory = folder({
    'old.desc': EVEMU.device,
    'old.click twice.events': EVEMU.events,
    'new.desc': EVEMU.events,
  });
  expect(summary(loadRecording(`${directory}/old.click twice.events`))).toEqual(CLEAN);
  expect(() => loadRecording(`${directory}/new.desc`)).toThrow(/--description/);
});

test('a separate description overrides the one in an evemu file, but not in a libinput record file', () => {
  const other = EVTEST.device.replace('Old', 'New');
  expect(read(EVEMU.text, other).devices[0].name).toBe('New Mouse');
  expect(read(RECORD.text, other)).toEqual({ ...CLEAN, problems: [expect.stringContaining('is not used')] });
});

test('if the description file has several devices, the first is used', () => {
  expect(read(RECORD.events, recordingOf(mouse, keyboard)).problems).toEqual([
    '-: the first of its 2 devices is used: "Virtual Mouse"',
  ]);
});

test('a stray byte does not garble a UTF-8 name, and a name in another encoding gets a warning', () => {
  const text = RECORD.text.replace('Old', 'Süße');
  const withStrayByte = Buffer.concat([Buffer.of(0x23, 0xe9, 0x0a), Buffer.from(text)]);
  expect(read(withStrayByte).devices[0].name).toBe('Süße Mouse');
  expect(read(Buffer.from(text, 'latin1'))).toMatchObject({
    devices: [{ name: 'Süße Mouse' }],
    problems: [expect.stringContaining('read as Latin-1')],
  });
});

test.each(['a\x1b[2J\n\t\x7f\x9b', '"\\ \\u0041 # %% ', '\u200b\u00a0\u2028\ufffe', '鼠标 🖱 “x”', ''])(
  'record writes the name %j without control characters, and it reads back unchanged',
  (name) => {
    const text = recordingOf({ ...mouse, name });
    expect(read(text)).toMatchObject({ devices: [{ name }], problems: [] });
    expect(text).not.toMatch(/(?!\n)\p{C}/u);
  },
);

test('appended recordings count towards the limit on devices', () => {
  const many = (count) => Array.from({ length: count }, (_, index) => `N: ${index}\nI: 0 0 0 0\n`).join('');
  expect(read(many(256)).devices).toHaveLength(256);
  for (const count of [257, 5000]) expect(() => read(many(count))).toThrow(/limit of 256 devices/);
});
