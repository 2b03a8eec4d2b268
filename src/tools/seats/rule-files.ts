// Finds the other rules files that udev runs before and after the checked file.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { FileError } from '../../text/problem.js';
import { parseRules, readRules, type RulesFile } from './udev-rules.js';

/** In order of priority: a file overrides files of the same name in later directories. */
const DIRECTORIES = ['/etc', '/run', '/usr/local/lib', '/usr/lib', '/lib'].map(
  (top) => `${top}/udev/rules.d`,
);

/**
 * Stands in for the system's rules when a recording is checked. It models the order in which a typical system
 * sets the properties of an input device.
 */
const USUAL_RULES = Object.entries({
  '60-evdev': 'KERNEL=="event*", IMPORT{builtin}="hwdb evdev:"',
  '60-input-id': 'SUBSYSTEM=="input", IMPORT{builtin}="input_id"',
  '60-persistent-input':
    'SUBSYSTEM=="input", IMPORT{builtin}="usb_id"\nSUBSYSTEM=="input", IMPORT{builtin}="path_id"',
  '70-mouse': 'KERNEL=="event*", IMPORT{builtin}="hwdb mouse:"',
  '70-touchpad': 'KERNEL=="event*", IMPORT{builtin}="hwdb touchpad:"',
  '71-seat': 'KERNEL=="input*", TAG+="seat", ENV{ID_FOR_SEAT}="input-$env{ID_PATH_TAG}"',
  '73-seat-late': 'ENV{ID_SEAT}=="", IMPORT{parent}="ID_SEAT"',
  '80-libinput-device-groups': 'KERNEL=="event*", IMPORT{program}="libinput-device-group"',
  '90-libinput-fuzz-override': 'KERNEL=="event*", IMPORT{program}="libinput-fuzz-extract"',
}).map(([name, text]) => parseRules(`${name}.rules`, text));

function rulesIn(directory: string): string[] {
  try {
    return readdirSync(directory)
      .filter((name) => name.endsWith('.rules'))
      .map((name) => `${directory}/${name}`);
  } catch {
    return [];
  }
}

/** Returns the paths of a machine's rules files, without those that are overridden. */
export function installedRulesPaths(root: string): string[] {
  const paths = DIRECTORIES.toReversed().flatMap((directory) => rulesIn(root + directory));
  return [...new Map(paths.map((path) => [basename(path), path])).values()];
}

/** Parses a machine's rules files. Files that cannot be read are skipped. */
export function installedRules(root: string): RulesFile[] {
  return installedRulesPaths(root).flatMap((path) => {
    try {
      return [readRules(path)];
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  });
}

/**
 * Sorts a file in among the others by file name, as udev does. If there are no others, `USUAL_RULES` is used.
 */
export function inUdevOrder(checkedFile: RulesFile, others: readonly RulesFile[]): RulesFile[] {
  const nameOf = ({ file }: RulesFile): string => basename(file);
  const rest = (others.length > 0 ? others : USUAL_RULES).filter(
    (other) => nameOf(other) !== nameOf(checkedFile),
  );
  return [...rest, checkedFile].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
}
