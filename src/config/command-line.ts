// Parses `--set NAME=VALUE`, which takes evseat's option names, the names used in files, and sway's.
// The settings form a section that comes after all files.
import { selectedBy } from '../device/apply-options.js';
import { DEVICE_OPTIONS } from '../device/options.js';
import { toPlainText } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { Rank, type Assignment } from './assignment.js';
import { CONFIG_OPTIONS, type ConfigOptionName } from './config-options.js';
import { updatesFor } from './drivers/driver-option.js';
import { hintFor } from './hints.js';
import { readIgnore, type ConfigSection } from './sections.js';
import { matchesName } from './selectors.js';
import { adviceForSwayName, translateName, translateValue } from './sway-names.js';
import { normalizeName, normalizeTyped } from './syntax.js';
import { BadValueError } from './value-parsing.js';
import { allNamesInFiles, plainReader, readerFor, readOption } from './xorg-options.js';

/** Matches `tap=on`, `tap: on`, `Tapping on`, `Option "Tapping" "on"`, or a name alone. */
const SETTING = /^(?:Option\s+)?["']?([\w-]+)["']?(?:(?:\s*[=:]|\s)\s*(.*))?$/is;
const IN_QUOTES = /^(["'])(.*)\1$/s;

/** Thrown for a `--set` with an unknown name or an invalid value. */
export class SettingError extends Error {}

function ownReader(normalizedName: string): ReturnType<typeof plainReader> | undefined {
  const option = CONFIG_OPTIONS.names.find((name) => normalizeName(name) === normalizedName);
  return option && plainReader(option, Rank.COMMAND_LINE, [option]);
}

/** Setting an option by its own name also sets the option that it selects, as `configure` does. */
function withSelectedOption(assignment: Assignment): Assignment {
  const { name, value } = assignment;
  const selected = DEVICE_OPTIONS.has(name) && selectedBy(name);
  if (!selected) return assignment;
  return { ...assignment, translate: () => updatesFor(Object.fromEntries([selected, [name, value]])) };
}

function isFilesOnly(normalizedName: string): boolean {
  return Object.entries(CONFIG_OPTIONS.declarations).some(
    ([name, { filesOnly, xorg = [] }]) =>
      filesOnly && [name, ...xorg].map(normalizeName).includes(normalizedName),
  );
}

function unknownName(name: string, value: string | undefined): SettingError {
  const hint =
    adviceForSwayName(name) ?? hintFor(name, value, [...CONFIG_OPTIONS.names, ...allNamesInFiles()]);
  return new SettingError(`${name}: no such option${hint ? `; ${hint}` : ''}`);
}

/**
 * Splits OPTION=VALUE, and translates sway's names and values. The value is undefined if there is only a
 * name. Throws a SettingError.
 */
export function splitSetting(given: string): { readonly name: string; readonly value: string | undefined } {
  const text = toPlainText(given).trim();
  const [, typed, value] = (SETTING.exec(text) ?? []) as (string | undefined)[];
  if (typed === undefined) throw new SettingError(`a setting is OPTION=VALUE, not ${quoted(text)}`);
  const name = translateName(typed);
  return { name, value: value && translateValue(name, value.replace(IN_QUOTES, '$2')) };
}

/**
 * Returns the options that a name stands for, in any spelling that `--set` takes. The list is empty for
 * `Ignore`, and for a driver's option that has no direct equivalent. Throws a SettingError for an unknown
 * name.
 */
export function optionsNamedBy(name: string): readonly ConfigOptionName[] {
  const typed = normalizeTyped(translateName(name));
  if (readIgnore(typed) !== undefined) return [];
  const find = (spelling: string): ReturnType<typeof readerFor> => readerFor(spelling) ?? ownReader(spelling);
  const reader = find(typed) ?? find(typed.replace(/^no/, ''));
  if (!reader) throw unknownName(name, undefined);
  return reader.options;
}

class CommandLineReader {
  readonly section: ConfigSection = {
    kind: 'CommandLine',
    identifier: '',
    file: 'the command line',
    line: 0,
    driver: undefined,
    conditions: [],
    assignments: [],
    ignore: undefined,
    pass: 0,
  };

  read(given: string): void {
    const { name, value } = splitSetting(given);
    try {
      this.#take(name, value, toPlainText(given).trim());
    } catch (error) {
      if (!(error instanceof BadValueError)) throw error;
      const advice = value?.startsWith('toggle') ? `; to switch it, run "evseat toggle ${name}"` : '';
      throw new SettingError(`${name}: ${error.message}${advice}`);
    }
  }

  #take(name: string, value: string | undefined, text: string): void {
    const normalizedName = normalizeTyped(name);
    if (isFilesOnly(normalizedName)) {
      throw new SettingError(`${name}: only a configuration file can set this option`);
    }
    const ignore = readIgnore(normalizedName, value);
    if (ignore !== undefined) {
      this.section.ignore = ignore;
    } else {
      const assignment = readOption(normalizedName, value, undefined, ownReader);
      if (!assignment) throw unknownName(name, value);
      this.section.assignments.push({
        ...withSelectedOption(assignment),
        rank: Rank.COMMAND_LINE,
        line: 0,
        text: `--set ${text}`,
      });
    }
  }
}

function limitTo(section: ConfigSection, flag: string, glob: string): void {
  section.conditions.push({
    line: 0,
    text: `${flag} ${quoted(glob)}`,
    holds: ({ info }) => matchesName(glob, info.name),
    actual: ({ info }) => info.name,
  });
}

/**
 * Parses the values of `--set`. Throws a SettingError.
 *
 * @param applyTo A glob for the names of the devices that the settings apply to.
 */
export function readCommandLine(settings: readonly string[], applyTo?: string): ConfigSection {
  const reader = new CommandLineReader();
  for (const text of settings) reader.read(text);
  if (applyTo !== undefined) limitTo(reader.section, '--apply-to', applyTo);
  return reader.section;
}

/** Returns a section that disables the devices whose names match a glob. */
export function disablingSection(glob: string): ConfigSection {
  const section = readCommandLine(['sendEvents=disabled']);
  limitTo(section, '--disable-sendevents', glob);
  return section;
}
