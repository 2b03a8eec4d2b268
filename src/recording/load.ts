import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { findInvisible } from '../text/invisible.js';
import { withoutPasteMarks } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { decodeText, type DecodedText } from '../text/read-text.js';
import { appendRecording, splitRecordings } from './appended.js';
import { chooseFormat } from './choose-format.js';
import type { Format, Reading } from './format.js';
import { LIBINPUT_RECORD } from './libinput/index.js';
import { withUsualLineEnds, type Excerpt } from './lines.js';
import { atIndex, MAX_RECORDED_DEVICES, TOO_MANY_DEVICES, type Recording } from './recording.js';
import { readUnpacked, shownName } from './unpack.js';

/** A line with a device's name that is intact around the name, in any of the formats. */
const INTACT_NAME_LINE = /(?:^[ \t]*(?:- )?|[{,"] ?)name"?: *(?:".*"|'.*'|\w)|^N: |^Input device name: ".*"/;
const NO_DESCRIPTION =
  'it has events but no description of their device; name a recording of that device with --description, ' +
  'or put NAME.desc beside NAME.events';

const warning = (file: string, message: string, line?: number): Problem => ({
  severity: 'warning',
  file,
  line,
  message,
});

/** A name decides which quirks and sections apply, so one that may have been garbled gets a warning. */
function doubtsOn(name: string, { text, encoding }: DecodedText): string[] {
  if (encoding === 'latin1' && /[^ -~]/.test(name)) {
    return [
      `the file is not UTF-8, so the name ${quoted(name)} is read as Latin-1; save it as UTF-8 if that is wrong`,
    ];
  }
  const invisible = findInvisible(name);
  // A character that is written as an escape is meant.
  const isUnescaped = invisible && text.includes(name[invisible.index]);
  return isUnescaped ? [`the name ${quoted(name)} holds ${invisible.name}, which is kept`] : [];
}

/** One that cannot be played costs only itself. */
function appendExcerpt(first: Reading, excerpt: Excerpt, format: Format): Reading {
  const { file, firstLine } = excerpt;
  try {
    const second = format.read(excerpt);
    if (second.devices.length === 0) throw new FileError(file, 'it does not describe its device', firstLine);
    const isRepeated = first.devices.every(
      ({ info, events }, index) => events.length === 0 && info.name === second.devices[index]?.info.name,
    );
    if (isRepeated && !first.looseEvents?.length) return second;
    const notice = warning(file, 'another recording starts here, and plays after the one before', firstLine);
    return appendRecording(first, { ...second, problems: [notice, ...second.problems] });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const message = `${error.reason} (the recording from line ${firstLine} on is skipped)`;
    return {
      ...first,
      problems: [...first.problems, { severity: 'error', file, line: error.line, message }],
    };
  }
}

function readFile(path: string): { reading: Reading; format: Format } {
  const file = shownName(path);
  const problems: Problem[] = [];
  const decoded = decodeText(readUnpacked(path, problems));
  const text = withoutPasteMarks(withUsualLineEnds(decoded.text), INTACT_NAME_LINE);
  const format = chooseFormat(file, text, problems);
  const [first, ...others] = splitRecordings(file, text, format);
  let reading = format.read(first);
  for (const excerpt of others) reading = appendExcerpt(reading, excerpt, format);
  if (reading.devices.length > MAX_RECORDED_DEVICES) throw new FileError(file, TOO_MANY_DEVICES);
  const doubts = reading.devices.flatMap(({ info }) => doubtsOn(info.name, decoded));
  const allProblems = [...problems, ...reading.problems, ...doubts.map((doubt) => warning(file, doubt))];
  return { reading: { ...reading, problems: allProblems }, format };
}

/** `NAME.WHAT.events` and `NAME WHAT.events` go with `NAME.desc`. */
function descriptionBeside(path: string): string | undefined {
  const name = basename(path);
  const ends = [...name.matchAll(/[. ]/g)].map(({ index }) => index).reverse();
  return ends
    .map((end) => join(dirname(path), `${name.slice(0, end)}.desc`))
    .find((candidate) => basename(candidate) !== name && existsSync(candidate));
}

/** Gives events the first device of another file. */
function describedBy(descriptionPath: string, events: Int32Array, problems: readonly Problem[]): Recording {
  const { devices, problems: own } = readFile(descriptionPath).reading;
  const file = shownName(descriptionPath);
  if (devices.length === 0) throw new FileError(file, 'it has no description of a device');
  const [device] = devices;
  const choice = warning(
    file,
    `the first of its ${devices.length} devices is taken: ${quoted(device.info.name)}`,
  );
  return {
    devices: [{ ...atIndex(device, 0), events }],
    actions: [],
    problems: [...problems, ...own, ...(devices.length > 1 ? [choice] : [])],
  };
}

/**
 * Reads the output of `libinput record`, evemu or evtest, as a file or a paste. Throws a FileError.
 *
 * @param path `-` is standard input.
 * @param descriptionPath A recording of the device, for a file that has only events.
 */
export function loadRecording(path: string, descriptionPath?: string): Recording {
  const { reading, format } = readFile(path);
  const { devices, actions, problems, looseEvents } = reading;
  if (looseEvents) {
    const other = descriptionPath ?? descriptionBeside(path);
    if (other === undefined) throw new FileError(shownName(path), NO_DESCRIPTION);
    return describedBy(other, looseEvents, problems);
  }
  if (descriptionPath === undefined) return { devices, actions, problems };
  if (format !== LIBINPUT_RECORD && devices.length === 1) {
    return describedBy(descriptionPath, devices[0].events, problems);
  }
  const unused = warning(
    shownName(path),
    'it describes its devices itself, so the other description is not used',
  );
  return { devices, actions, problems: [...problems, unused] };
}
