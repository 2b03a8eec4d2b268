// Parses `--set NAME=VALUE`, which takes both evseat's option names and the names used in files. The settings
// form a section that comes after all files.
import { selectedBy } from '../device/apply-options.js';
import { DEVICE_OPTIONS } from '../device/options.js';
import { TOOL_OPTIONS, type ToolOptionName } from '../device/tool-options.js';
import { toPlainText } from '../text/paste.js';
import { quoted } from '../text/printable.js';
import { Rank, type Assignment } from './assignment.js';
import { updatesFor } from './drivers/driver-option.js';
import { hintFor } from './hints.js';
import { readIgnore, type ConfigSection } from './sections.js';
import { matchesName } from './selectors.js';
import { normalizeName } from './syntax.js';
import { BadValueError } from './value-parsing.js';
import { allNamesInFiles, plainReader, readOption, readOptionValue } from './xorg-options.js';

/** Matches `tap=on`, `tap: on`, `Tapping on`, `Option "Tapping" "on"`, or a name alone. */
const SETTING = /^(?:Option\s+)?["']?([\w-]+)["']?(?:(?:\s*[=:]|\s)\s*(.*))?$/is;
const IN_QUOTES = /^(["'])(.*)\1$/s;

/** Thrown for a `--set` with an unknown name or an invalid value. */
export class SettingError extends Error {}

export interface CommandLine {
  /** The settings for devices. */
  readonly section: ConfigSection;
  readonly toolOptions: ReadonlyMap<ToolOptionName, unknown>;
}

function ownReader(normalizedName: string): ReturnType<typeof plainReader> | undefined {
  const option = DEVICE_OPTIONS.names.find((name) => normalizeName(name) === normalizedName);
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
  return Object.entries(DEVICE_OPTIONS.declarations).some(
    ([name, { filesOnly, xorg = [] }]) =>
      filesOnly && [name, ...xorg].map(normalizeName).includes(normalizedName),
  );
}

function unknownName(name: string, value: string | undefined): SettingError {
  const hint = hintFor(name, value, [...DEVICE_OPTIONS.names, ...TOOL_OPTIONS.names, ...allNamesInFiles()]);
  return new SettingError(`${name}: no such option${hint ? `; ${hint}` : ''}`);
}

class CommandLineReader implements CommandLine {
  readonly toolOptions = new Map<ToolOptionName, unknown>();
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
    const text = toPlainText(given).trim();
    const [, name, value] = (SETTING.exec(text) ?? []) as (string | undefined)[];
    if (name === undefined) throw new SettingError(`--set takes OPTION=VALUE, not ${quoted(text)}`);
    try {
      this.#take(name, value?.replace(IN_QUOTES, '$2'), text);
    } catch (error) {
      throw error instanceof BadValueError ? new SettingError(`${name}: ${error.message}`) : error;
    }
  }

  #take(name: string, value: string | undefined, text: string): void {
    const normalizedName = normalizeName(name).replaceAll('-', '');
    if (isFilesOnly(normalizedName)) {
      throw new SettingError(`${name}: only a configuration file can set this option`);
    }
    const toolOption = TOOL_OPTIONS.names.find((option) => normalizeName(option) === normalizedName);
    const ignore = readIgnore(normalizedName, value);
    if (toolOption) {
      const { values } = TOOL_OPTIONS.declarations[toolOption];
      this.toolOptions.set(toolOption, readOptionValue(toolOption, values, value));
    } else if (ignore !== undefined) {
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
export function readCommandLine(settings: readonly string[], applyTo?: string): CommandLine {
  const reader = new CommandLineReader();
  for (const text of settings) reader.read(text);
  if (applyTo !== undefined) limitTo(reader.section, '--apply-to', applyTo);
  return reader;
}

/** Returns a section that disables the devices whose names match a glob. */
export function disablingSection(glob: string): ConfigSection {
  const { section } = readCommandLine(['sendEvents=disabled']);
  limitTo(section, '--disable-sendevents', glob);
  return section;
}
