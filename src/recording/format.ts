import type { DeviceDescription } from '../evdev/description.js';
import { FileError, type Problem } from '../text/problem.js';
import type { Excerpt } from './lines.js';
import { placeDevice, type Recording } from './recording.js';

export const LONGEST_NAME = 1024;
export const NAME_TOO_LONG = `the name is longer than the limit of ${LONGEST_NAME} characters`;

/** What the text of one recording holds. */
export interface Reading extends Recording {
  /** The events of a text that does not describe their device; `devices` is then empty. */
  readonly looseEvents?: Int32Array;
}

/** The patterns are tried on many lines at once. */
export interface Format {
  readonly name: string;
  readonly eventLine: RegExp;
  /** A line that every description of a device has. */
  readonly descriptionLine: RegExp;
  /** The line at which a recording begins, which shows where one has been appended to another. */
  readonly firstLine: RegExp;
  /** Throws a FileError. */
  read(excerpt: Excerpt): Reading;
}

export function checkedName(file: string, line: number, name: string): string {
  if (name.length > LONGEST_NAME) throw new FileError(file, NAME_TOO_LONG, line);
  return name;
}

/** For the formats that hold at most one device. */
export function readingOf(
  description: DeviceDescription | null,
  events: Int32Array,
  problems: Problem[],
): Reading {
  if (!description) return { devices: [], actions: [], problems, looseEvents: events };
  return {
    devices: [{ ...placeDevice(description, 0, {}), quirks: undefined, events }],
    actions: [],
    problems,
  };
}
