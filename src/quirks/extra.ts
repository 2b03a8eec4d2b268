// The quirks of --quirk and --quirks-file, which are added to those that a device already has.
import type { DeviceInfo } from '../evdev/description.js';
import { quoted } from '../text/printable.js';
import { loadProblemsOf, sectionApplies } from './database.js';
import { withSettings, type Quirks } from './keys.js';
import type { QuirksFile, QuirksProblem, Section } from './parse-file.js';
import { parseKeyLine } from './parse-line.js';

/** What the section of the --quirk flags has in place of a file name. */
export const COMMAND_LINE = '--quirk';

/**
 * Parses `Key=value` lines into one section, in which Match lines are optional and may come in any order.
 * Throws a RangeError for an invalid line.
 */
export function sectionOfLines(lines: readonly string[]): Section {
  const section: Section = {
    title: 'command line',
    file: COMMAND_LINE,
    line: 1,
    matches: [],
    settings: [],
    unused: [],
  };
  for (const [index, text] of lines.entries()) {
    const { entry, issues } = parseKeyLine(text.trim());
    const line = index + 1;
    if (!entry) {
      const cause = text.includes('=') ? issues.at(-1)!.message : 'expected KEY=VALUE';
      throw new RangeError(`${quoted(text)}: ${cause}`);
    }
    if (entry.kind === 'match') section.matches.push({ ...entry, line });
    else if (entry.kind === 'setting') section.settings.push({ ...entry, line });
    else section.unused.push({ ...entry, line });
  }
  if (section.settings.length + section.unused.length === 0) {
    throw new RangeError('Match lines only choose the devices; give a Model or Attr key too');
  }
  return section;
}

export class ExtraQuirks {
  /** The sections of the files, followed by that of the lines. */
  readonly sections: readonly Section[];
  /** The problems that kept a section of a file from being loaded. */
  readonly loadProblems: readonly QuirksProblem[];
  readonly #filesThatApplied = new Set<string>();

  /** Throws a RangeError for an invalid line. */
  constructor(files: readonly QuirksFile[], lines: readonly string[] = []) {
    const ofLines = lines.length > 0 ? [sectionOfLines(lines)] : [];
    this.sections = [...files.flatMap(({ sections }) => sections), ...ofLines];
    this.loadProblems = loadProblemsOf(files.flatMap(({ problems }) => problems));
  }

  /** The files that have sections, of which none has matched a device in `addTo`. */
  get unusedFiles(): string[] {
    const files = new Set(this.sections.map(({ file }) => file));
    return [...files].filter((file) => !this.#filesThatApplied.has(file));
  }

  /** Applies the sections that match a device on top of its quirks, as if they were the last to be read. */
  addTo(quirks: Quirks, device: DeviceInfo): Quirks {
    const applying = this.sections.filter((section) => sectionApplies(section, device));
    for (const { file } of applying) this.#filesThatApplied.add(file);
    return withSettings(
      quirks,
      applying.flatMap(({ settings }) => settings),
    );
  }
}
