// Detects the format of a recording from its content, because file names in bug reports are unreliable.
import { FileError, type Problem } from '../text/problem.js';
import { EVEMU } from './evemu.js';
import { EVTEST } from './evtest.js';
import type { Format } from './format.js';
import { LIBINPUT_RECORD } from './libinput/index.js';
import { PROC_DEVICES } from './proc-devices.js';

const FORMATS = [LIBINPUT_RECORD, EVEMU, EVTEST];
/** How many characters are searched. This is enough for any device description and a bug report around it. */
const SEARCH_LENGTH = 2 ** 20;

const RECORD_INSTEAD = 'use "evseat record" or "libinput record"';
/** Matches hid-recorder's report descriptor or one of its reports. Its other lines look like evemu's. */
const HID_RECORDER = /^[ \t]*(?:R:|E: \d+\.\d+) \d+(?: [\da-f]{2}\b){3}/im;
const EVEMU_BITMAP = /^[ \t]*B:[ \t]*[\da-f]{2} /im;

/** Files that are often mistaken for a recording, each with an explanation. */
const KNOWN_NON_RECORDINGS: readonly (readonly [RegExp, string])[] = [
  [
    /^[- ]?event\d+ +(DEVICE_ADDED|POINTER_|KEYBOARD_KEY|TOUCH_|GESTURE_|TABLET_)/m,
    `this is the output of debug-events, which lacks the kernel's events; ${RECORD_INSTEAD}`,
  ],
  [/^\s*Kernel: +\/dev\/input\//m, `this is the output of list-devices; ${RECORD_INSTEAD}`],
  [
    /Virtual core pointer\s+id=|^\s*Device Enabled \(\d+\):/m,
    `this is the output of xinput; ${RECORD_INSTEAD}`,
  ],
  [/^\s*(?:P: |looking at device ')\/devices\//m, `this is the output of udevadm; ${RECORD_INSTEAD}`],
  [/^\s*$/, 'it is empty'],
  [/^\s*<(!doctype html|html)/i, 'this is a web page; download the raw file, or copy the recording from it'],
];

/** Returns the formats whose pattern matches the text, ordered by the position of the first match. */
function formatsWith(line: 'eventLine' | 'descriptionLine', text: string): Format[] {
  return FORMATS.map((format) => ({ format, index: text.search(format[line]) }))
    .filter(({ index }) => index >= 0)
    .sort((a, b) => a.index - b.index)
    .map(({ format }) => format);
}

/** Returns the format of a text. Throws a FileError if the text is recognisably not a recording. */
export function chooseFormat(file: string, text: string, problems: Problem[]): Format {
  const start = text.slice(0, SEARCH_LENGTH);
  const withEvents = formatsWith('eventLine', start);
  const described = formatsWith('descriptionLine', start);
  const format = withEvents.find((each) => described.includes(each)) ?? withEvents.at(0) ?? described.at(0);
  if ((format ?? EVEMU) === EVEMU && HID_RECORDER.test(start) && !EVEMU_BITMAP.test(start)) {
    throw new FileError(
      file,
      `this is the output of hid-recorder, which has a device's HID reports and not the kernel's events; ${RECORD_INSTEAD}`,
    );
  }
  if (!format) {
    // A bug report often has this list beside a recording, which is then the better source.
    if (PROC_DEVICES.descriptionLine.test(start)) return PROC_DEVICES;
    const known = KNOWN_NON_RECORDINGS.find(([pattern]) => pattern.test(start));
    if (known) throw new FileError(file, `not a recording: ${known[1]}`);
    // It may still be a libinput recording in JSON or in another YAML style.
    return LIBINPUT_RECORD;
  }
  for (const { name } of withEvents.filter((other) => other !== format)) {
    const message = `it is read as the output of ${format.name}; the events from ${name} in it are ignored`;
    problems.push({ severity: 'warning', file, message });
  }
  return format;
}
