// Telling the formats apart by their content, since the names of attachments say nothing.
import { FileError, type Problem } from '../text/problem.js';
import { EVEMU } from './evemu.js';
import { EVTEST } from './evtest.js';
import type { Format } from './format.js';
import { LIBINPUT_RECORD } from './libinput/index.js';

const FORMATS = [LIBINPUT_RECORD, EVEMU, EVTEST];
/** In characters: room for any description, and the report around it. */
const SEARCHED = 2 ** 20;

/** What people bring in place of a recording. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [
    /^[- ]?event\d+ +(DEVICE_ADDED|POINTER_|KEYBOARD_KEY|TOUCH_|GESTURE_|TABLET_)/m,
    'this is the output of debug-events, which lacks the kernel\'s events; use "evseat record" or "libinput record"',
  ],
  [/^\s*$/, 'it is empty'],
  [/^\s*<(!doctype html|html)/i, 'this is a web page; download the raw file, or copy the recording from it'],
];

/** The formats that have such a line, the one that has it first ahead. */
function formatsWith(line: 'eventLine' | 'descriptionLine', text: string): Format[] {
  return FORMATS.map((format) => ({ format, index: text.search(format[line]) }))
    .filter(({ index }) => index >= 0)
    .sort((a, b) => a.index - b.index)
    .map(({ format }) => format);
}

/** Throws a FileError for a text that is known to be something else. */
export function chooseFormat(file: string, text: string, problems: Problem[]): Format {
  const start = text.slice(0, SEARCHED);
  const withEvents = formatsWith('eventLine', start);
  const described = formatsWith('descriptionLine', start);
  const format = withEvents.find((each) => described.includes(each)) ?? withEvents.at(0) ?? described.at(0);
  if (!format) {
    const mistake = MISTAKES.find(([pattern]) => pattern.test(start));
    if (mistake) throw new FileError(file, `not a recording: ${mistake[1]}`);
    // It may yet be JSON, or YAML in another style.
    return LIBINPUT_RECORD;
  }
  for (const { name } of withEvents.filter((other) => other !== format)) {
    const message = `it is read as the output of ${format.name}; the events from ${name} in it do not play`;
    problems.push({ severity: 'warning', file, message });
  }
  return format;
}
