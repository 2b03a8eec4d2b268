// What any release of `libinput record` wrote. A broken device or action costs only itself.
import { FileError } from '../../text/problem.js';
import { readingOf, type Format, type Reading } from '../format.js';
import { Interruptions } from '../interruptions.js';
import type { Excerpt } from '../lines.js';
import { LimitError, type HeaderLine } from './header.js';
import { rebuildHeader } from './outline.js';
import { readHeader, type HeaderReading } from './reader.js';
import { scanRecording, type Scan } from './scanner.js';

function attempt(
  header: readonly HeaderLine[],
  scan: Scan,
  interruptions: Interruptions,
): HeaderReading | FileError {
  try {
    return readHeader(header, scan.lists, interruptions);
  } catch (error) {
    if (error instanceof FileError && !(error instanceof LimitError)) return error;
    throw error;
  }
}

/** As YAML if that works, and otherwise as a paste. */
function readEitherWay(file: string, scan: Scan): HeaderReading {
  const asYaml = attempt(scan.header, scan, new Interruptions(file));
  if (!(asYaml instanceof FileError) && asYaml.isWhole) return asYaml;
  const interruptions = new Interruptions(file);
  const asPaste = attempt(rebuildHeader(scan.header, interruptions), scan, interruptions);
  if (asPaste instanceof FileError) {
    if (!(asYaml instanceof FileError)) return asYaml;
    const isJson = scan.header[0]?.content.startsWith('{');
    throw isJson ? asYaml : asPaste;
  }
  if (asYaml instanceof FileError || asPaste.devices.length > asYaml.devices.length) return asPaste;
  return asPaste.isWhole && asPaste.devices.length === asYaml.devices.length ? asPaste : asYaml;
}

function read(excerpt: Excerpt): Reading {
  const scan = scanRecording(excerpt);
  const { problems } = scan.interruptions;
  const hasDescription = scan.header.some(({ content }) => /\bcodes["']?:/.test(content));
  if (!hasDescription && scan.lists.length === 1) return readingOf(null, scan.lists[0].events, problems);
  const { devices, actions, problems: ofHeader } = readEitherWay(excerpt.file, scan);
  return { devices, actions, problems: [...ofHeader, ...problems] };
}

export const LIBINPUT_RECORD: Format = {
  name: 'libinput record',
  eventLine: /^[ \t]*- evdev:/m,
  descriptionLine: /^[ \t]*(?:devices:[ \t]*$|- node: )/m,
  firstLine: /^[ \t]*version:[ \t]*\d+[ \t]*$/m,
  read,
};
