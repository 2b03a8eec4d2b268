// Loads a recording: unpacks and decodes the file, cleans up pasted text, detects the format and parses it.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { findInvisible } from '../text/invisible.js';
import { withoutPasteMarks } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { decodeText, type DecodedText } from '../text/read-text.js';
import { appendRecording, splitRecordings } from './appended.js';
import { chooseFormat } from './choose-format.js';
import type { Format, ParseResult } from './format.js';
import { LIBINPUT_RECORD } from './libinput/index.js';
import { normalizeLineEnds, type Excerpt } from './lines.js';
import { withDeviceIndex, MAX_RECORDED_DEVICES, TOO_MANY_DEVICES, type Recording } from './recording.js';
import { readUnpacked, displayName } from './unpack.js';

/** Matches a device name line, in any of the formats, whose syntax around the name is undamaged. */
const INTACT_NAME_LINE =
  /(?:^[ \t]*(?:- )?|[{,"] ?)name"?: *(?:".*"|'.*'|\w)|^N: (?!Name=)|^N: Name=".*"|^Input device name: ".*"/;
const NAME_A_DESCRIPTION = 'name a recording of that device with --description';
const NO_DESCRIPTION = `it has events but no description of their device; ${NAME_A_DESCRIPTION}, or put NAME.desc beside NAME.events`;

const warning = (file: string, message: string, line?: number): Problem => ({
  severity: 'warning',
  file,
  line,
  message,
});

/**
 * Returns warnings for a device name that may be garbled. The name matters because quirks and InputClass
 * sections match on it.
 */
function checkName(name: string, { text, encoding }: DecodedText): string[] {
  if (encoding === 'latin1' && /[^ -~]/.test(name)) {
    return [
      `the file is not UTF-8, so the name ${quoted(name)} is read as Latin-1; save it as UTF-8 if that is wrong`,
    ];
  }
  const invisible = findInvisible(name);
  // A character that is written as an escape sequence is intentional.
  const isUnescaped = invisible && text.includes(name[invisible.index]);
  return isUnescaped ? [`the name ${quoted(name)} contains ${invisible.name}, which is kept`] : [];
}

/**
 * Parses a further recording and appends it. If it is invalid, it is skipped and an error is added to the
 * problems.
 */
function appendExcerpt(first: ParseResult, excerpt: Excerpt, format: Format): ParseResult {
  const { file, firstLine } = excerpt;
  try {
    const second = format.read(excerpt);
    if (second.devices.length === 0) throw new FileError(file, 'it does not describe its device', firstLine);
    // A description without events that is followed by a recording of the same devices is a duplicate.
    const isRepeated = first.devices.every(
      ({ info, events }, index) => events.length === 0 && info.name === second.devices[index]?.info.name,
    );
    if (isRepeated && !first.eventsWithoutDevice?.length) return second;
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

function readFile(path: string): { result: ParseResult; format: Format } {
  const file = displayName(path);
  const problems: Problem[] = [];
  const decoded = decodeText(readUnpacked(path, problems));
  const text = withoutPasteMarks(normalizeLineEnds(decoded.text), INTACT_NAME_LINE);
  const format = chooseFormat(file, text, problems);
  const [first, ...others] = splitRecordings(file, text, format);
  let result = format.read(first);
  for (const excerpt of others) result = appendExcerpt(result, excerpt, format);
  if (result.devices.length > MAX_RECORDED_DEVICES) throw new FileError(file, TOO_MANY_DEVICES);
  const nameWarnings = result.devices.flatMap(({ info }) => checkName(info.name, decoded));
  const allProblems = [
    ...problems,
    ...result.problems,
    ...nameWarnings.map((message) => warning(file, message)),
  ];
  return { result: { ...result, problems: allProblems }, format };
}

/**
 * Looks for the `NAME.desc` that belongs to a file such as `NAME.events`, `NAME.swipe.events` or `NAME
 * swipe.events`. The longest NAME is tried first.
 */
function findDescriptionFile(path: string): string | undefined {
  const name = basename(path);
  const ends = [...name.matchAll(/[. ]/g)].map(({ index }) => index).reverse();
  return ends
    .map((end) => join(dirname(path), `${name.slice(0, end)}.desc`))
    .find((candidate) => basename(candidate) !== name && existsSync(candidate));
}

/** Builds a recording from events and the first device that another file describes. */
function combineWithDescription(
  descriptionPath: string,
  events: Int32Array,
  problems: readonly Problem[],
): Recording {
  const { devices, problems: descriptionProblems } = readFile(descriptionPath).result;
  const file = displayName(descriptionPath);
  if (devices.length === 0) throw new FileError(file, 'it has no description of a device');
  const [device] = devices;
  const choice = warning(
    file,
    `the first of its ${devices.length} devices is used: ${quoted(device.info.name)}`,
  );
  return {
    devices: [{ ...withDeviceIndex(device, 0), events }],
    actions: [],
    problems: [...problems, ...descriptionProblems, ...(devices.length > 1 ? [choice] : [])],
  };
}

/**
 * Reads the output of `libinput record`, evemu or evtest, which may have been pasted from elsewhere. Throws a
 * FileError.
 *
 * @param path The file, or `-` for standard input.
 * @param descriptionPath A recording of the same device, for a file that has only events.
 */
export function loadRecording(path: string, descriptionPath?: string): Recording {
  const { result, format } = readFile(path);
  const { devices, actions, problems, eventsWithoutDevice, missingPart } = result;
  if (eventsWithoutDevice) {
    const other = descriptionPath ?? findDescriptionFile(path);
    if (other !== undefined) return combineWithDescription(other, eventsWithoutDevice, problems);
    if (devices.length > 0) return { devices, actions, problems };
    const cutShort = `the description of its device lacks ${missingPart}; paste it whole, or ${NAME_A_DESCRIPTION}`;
    throw new FileError(displayName(path), missingPart ? cutShort : NO_DESCRIPTION);
  }
  if (descriptionPath === undefined) return { devices, actions, problems };
  if (format !== LIBINPUT_RECORD && devices.length === 1) {
    return combineWithDescription(descriptionPath, devices[0].events, problems);
  }
  const unused = warning(
    displayName(path),
    'it describes its devices itself, so the other description is not used',
  );
  return { devices, actions, problems: [...problems, unused] };
}
