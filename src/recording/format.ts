// The interface that each recording format implements, and helpers that the parsers share.
import type { DeviceDescription } from '../evdev/description.js';
import { FileError, type Problem } from '../text/problem.js';
import type { Excerpt } from './lines.js';
import { buildDeviceInfo, type Recording } from './recording.js';

export const MAX_NAME_LENGTH = 1024;
export const NAME_TOO_LONG = `the name is longer than the limit of ${MAX_NAME_LENGTH} characters`;

/** The result of parsing the text of one recording. */
export interface ParseResult extends Recording {
  /**
   * The events of a text whose device description is missing or cut short. `devices` is then empty, unless
   * the description could be rebuilt.
   */
  readonly eventsWithoutDevice?: Int32Array;
  /** What a description that is cut short lacks, as in "it lacks…". */
  readonly missingPart?: string;
}

/** A recording format. Its patterns are matched against the whole text, not against single lines. */
export interface Format {
  readonly name: string;
  readonly eventLine: RegExp;
  /** Matches a line that occurs in every device description. */
  readonly descriptionLine: RegExp;
  /** Matches the first line of a recording. It is used to find where one was appended to another. */
  readonly firstLine: RegExp;
  /** Parses one recording. Throws a FileError. */
  read(excerpt: Excerpt): ParseResult;
}

export function checkedName(file: string, line: number, name: string): string {
  if (name.length > MAX_NAME_LENGTH) throw new FileError(file, NAME_TOO_LONG, line);
  return name;
}

/** Builds the result for a format that holds at most one device. */
export function singleDeviceResult(
  description: DeviceDescription | null,
  events: Int32Array,
  problems: Problem[],
): ParseResult {
  if (!description) return { devices: [], actions: [], problems, eventsWithoutDevice: events };
  return {
    devices: [{ ...buildDeviceInfo(description, 0, {}), quirks: undefined, events }],
    actions: [],
    problems,
  };
}
