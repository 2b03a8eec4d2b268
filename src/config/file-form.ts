// Converts a setting from the form of `--set` to the name and value that an InputClass file needs for it.
import { isDeepStrictEqual } from 'node:util';
import { printable } from '../text/printable.js';
import type { Assignment } from './assignment.js';
import { readCommandLine, SettingError, splitSetting } from './command-line.js';
import { CONFIG_OPTIONS } from './config-options.js';
import { BadValueError } from './value-parsing.js';
import { namesInFiles, readOption } from './xorg-options.js';

/** The options that a file sets in parts, with an example of a part. */
const SET_IN_PARTS: Readonly<Partial<Record<string, string>>> = {
  accelCustom: 'AccelPointsMotion',
  relativeAxisMap: 'WheelRelativeAxisMap',
  relativeAxisButtons: 'DialRelativeAxisButtons',
  absoluteAxisMap: 'XAbsoluteAxisMap',
  positionRange: 'MinX',
};

/** Of several names for one option, returns the one that takes precedence in files. */
function preferredName({ name }: Assignment): string | undefined {
  const option = CONFIG_OPTIONS.names.find((each) => each === name || namesInFiles(each).includes(name));
  return option && !SET_IN_PARTS[option] ? namesInFiles(option)[0] : undefined;
}

function readsAs(name: string, text: string, value: unknown): boolean {
  try {
    return isDeepStrictEqual(readOption(name, text, undefined)?.value, value);
  } catch (error) {
    if (error instanceof BadValueError) return false;
    throw error;
  }
}

/**
 * Returns NAME=VALUE. Throws a SettingError if the setting is invalid, or if no line of a file can hold it.
 */
export function toFileForm(text: string): string {
  const { name, value } = splitSetting(text);
  const section = readCommandLine([text]);
  if (section.ignore !== undefined) return `Ignore=${section.ignore}`;
  const refusal = (reason: string): SettingError => new SettingError(`${name} cannot be saved: ${reason}`);
  const [assignment] = section.assignments;
  const part = SET_IN_PARTS[assignment.name];
  if (part) throw refusal(`a file sets it in parts, so set those instead, such as ${part}`);

  const nameInFile = preferredName(assignment) ?? name;
  // The value as it was typed is wrong if there is none, or if the name began with "No".
  const spelling = [value, String(assignment.value)]
    .map((candidate) => candidate && printable(candidate.replace(/\s/g, ' ')).replaceAll('"', "'"))
    .find((candidate) => candidate !== undefined && readsAs(nameInFile, candidate, assignment.value));
  if (spelling === undefined) throw refusal('a file cannot hold this value');
  return `${nameInFile}=${spelling}`;
}
