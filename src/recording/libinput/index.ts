// Parses the output of any release of `libinput record`. An invalid device or action is skipped, and does not
// affect the others.
import { FileError } from '../../text/problem.js';
import { singleDeviceResult, type Format, type ParseResult } from '../format.js';
import { LineDiagnostics } from '../line-diagnostics.js';
import type { Excerpt } from '../lines.js';
import { LimitError, type HeaderLine } from './header.js';
import { rebuildHeader } from './rebuild-header.js';
import { readHeader, type HeaderResult } from './reader.js';
import { scanRecording, type Scan } from './scanner.js';

function tryReadHeader(
  header: readonly HeaderLine[],
  scan: Scan,
  diagnostics: LineDiagnostics,
): HeaderResult | FileError {
  try {
    return readHeader(header, scan, diagnostics);
  } catch (error) {
    if (error instanceof FileError && !(error instanceof LimitError)) return error;
    throw error;
  }
}

/**
 * Parses the header as YAML. If that fails or is incomplete, rebuilds its indentation and tries again, and
 * returns the better result.
 */
function readHeaderWithFallback(file: string, scan: Scan): HeaderResult {
  const asYaml = tryReadHeader(scan.header, scan, new LineDiagnostics(file));
  if (!(asYaml instanceof FileError) && asYaml.isComplete) return asYaml;
  const diagnostics = new LineDiagnostics(file);
  const asPaste = tryReadHeader(rebuildHeader(scan.header, diagnostics), scan, diagnostics);
  if (asPaste instanceof FileError) {
    if (!(asYaml instanceof FileError)) return asYaml;
    const isJson = scan.header[0]?.content.startsWith('{');
    throw isJson ? asYaml : asPaste;
  }
  if (asYaml instanceof FileError || asPaste.devices.length > asYaml.devices.length) return asPaste;
  return asPaste.isComplete && asPaste.devices.length === asYaml.devices.length ? asPaste : asYaml;
}

const hasKey = ({ header }: Scan, key: RegExp): boolean => header.some(({ content }) => key.test(content));

function read(excerpt: Excerpt): ParseResult {
  const { file } = excerpt;
  const scan = scanRecording(excerpt);
  const { problems } = scan.diagnostics;
  const hasCodes = hasKey(scan, /\bcodes["']?:/);
  const hasStart = hasKey(scan, /\b(?:devices|node|evdev)["']?:/);
  const readDevices = (): ParseResult => {
    const { devices, actions, problems: headerProblems } = readHeaderWithFallback(file, scan);
    return { devices, actions, problems: [...headerProblems, ...problems] };
  };
  if (scan.lists.length !== 1 || (hasStart && hasCodes)) return readDevices();

  const eventsOnly = singleDeviceResult(null, scan.lists[0].events, problems);
  if (hasStart && scan.comments.hasComplete) return { ...eventsOnly, ...readDevices() };
  if (hasStart) return { ...eventsOnly, missingPart: 'its "codes"' };
  const hasEnd = hasCodes || hasKey(scan, /^(?:absinfo|properties|udev):/);
  return hasEnd ? { ...eventsOnly, missingPart: 'its start, from "- node:" on' } : eventsOnly;
}

export const LIBINPUT_RECORD: Format = {
  name: 'libinput record',
  eventLine: /^[ \t]*- evdev:/m,
  descriptionLine: /^[ \t]*(?:devices:[ \t]*$|- node: )/m,
  firstLine: /^[ \t]*version:[ \t]*\d+[ \t]*$/m,
  read,
};
