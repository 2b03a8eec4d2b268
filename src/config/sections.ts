// Converts the statements of each section into conditions and assignments.
import { parseBoolean } from '../device/option-values.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import type { Problem } from '../text/problem.js';
import type { Assignment } from './assignment.js';
import { MATCH_KEYWORDS, parseMatchLine, type Condition } from './conditions.js';
import { CONFIG_OPTIONS } from './config-options.js';
import { hintFor } from './hints.js';
import { impliedByDriver, parseSelectorOption } from './selectors.js';
import { normalizeName, parseSections, type RawSection, type Statement } from './syntax.js';
import { BadValueError } from './value-parsing.js';
import { allNamesInFiles, namesInFiles, readOption } from './xorg-options.js';

const KEYWORDS = ['Option', 'Identifier', 'Driver', 'EndSection', ...MATCH_KEYWORDS];

/** The number and text of a line, for messages. */
export interface SourceLine {
  readonly line: number;
  readonly text: string;
}

export interface ConfigSection {
  readonly kind: RawSection['kind'] | 'CommandLine';
  readonly identifier: string;
  readonly file: string;
  readonly line: number;
  /** The normalised name from the Driver line. */
  readonly driver: string | undefined;
  readonly conditions: (Condition & SourceLine)[];
  readonly assignments: (Assignment & SourceLine)[];
  ignore: boolean | undefined;
  /** If several InputDevice sections match a device, only the one with the lowest pass applies. */
  pass: number;
}

function sourceLineOf({ keyword, values, line }: Statement): SourceLine {
  return { line, text: [keyword, ...values.map((value) => `"${value}"`)].join(' ') };
}

function unknownOption(name: string, value: string | undefined): string {
  const own = CONFIG_OPTIONS.names.find((option) => normalizeName(option) === normalizeName(name));
  const [nameInFiles] = own ? namesInFiles(own) : [];
  const hint = nameInFiles ? `the nearest name is "${nameInFiles}"` : hintFor(name, value, allNamesInFiles());
  return `Option ${quoted(name)} is unknown to evseat${hint ? `; ${hint}` : ''}`;
}

/**
 * Returns whether an Ignore or NoIgnore line excludes devices, or undefined for any other option. Throws a
 * BadValueError.
 */
export function readIgnore(name: string, value = 'on'): boolean | undefined {
  if (normalizeName(name) !== 'ignore' && normalizeName(name) !== 'noignore') return undefined;
  const on = parseBoolean(value);
  if (on === undefined) throw new BadValueError('it takes "on" or "off"');
  return normalizeName(name) === 'ignore' ? on : !on;
}

class SectionReader {
  readonly #section: ConfigSection;
  #usable = true;
  readonly #raw: RawSection;
  readonly #problems: Problem[];

  constructor(file: string, raw: RawSection, problems: Problem[]) {
    this.#raw = raw;
    this.#problems = problems;
    const valueOf = (keyword: string): string | undefined =>
      raw.statements.findLast((statement) => normalizeName(statement.keyword) === keyword)?.values[0];
    const driver = valueOf('driver');
    this.#section = {
      kind: raw.kind,
      file,
      line: raw.line,
      identifier: valueOf('identifier') ?? '',
      driver: driver && normalizeName(driver),
      conditions: [],
      assignments: [],
      ignore: undefined,
      pass: 0,
    };
  }

  /** Returns the section, or undefined if an error makes it unusable. */
  read(): ConfigSection | undefined {
    for (const statement of this.#raw.statements) {
      this.#readStatement(statement);
      if (!this.#usable) return undefined;
    }
    if (this.#section.kind === 'InputDevice' && this.#section.conditions.length === 0) this.#implyDevices();
    return this.#usable ? this.#section : undefined;
  }

  #readStatement(statement: Statement): void {
    const { keyword, values, line } = statement;
    if (normalizeName(keyword) === 'identifier' || normalizeName(keyword) === 'driver') return;
    const [name = ''] = values;
    const isOption = normalizeName(keyword) === 'option';
    const condition = isOption ? parseSelectorOption(name, values[1]) : parseMatchLine(keyword, values[0]);
    if (!isOption && condition === undefined) {
      const meant = nearest(keyword, KEYWORDS);
      this.#skip(line, `unknown keyword ${quoted(keyword)}${meant ? `; did you mean ${meant}?` : ''}`);
    } else if (values.length > (isOption ? 2 : 1)) {
      const advice =
        values.at(-1) === ';' ? 'no ";" ends a line here' : 'a list or a name goes within one pair of quotes';
      this.#skip(line, `too many values after ${keyword}; ${advice}`);
    } else if (typeof condition === 'string') {
      this.#skip(line, `${isOption ? name : keyword}: ${condition}`);
    } else if (condition) {
      this.#section.conditions.push({ ...condition, ...sourceLineOf(statement) });
    } else {
      this.#tryOption(name, statement);
    }
  }

  #tryOption(name: string, statement: Statement): void {
    try {
      this.#readOption(name, statement.values[1], statement);
    } catch (error) {
      if (!(error instanceof BadValueError)) throw error;
      this.#report('warning', statement.line, `Option ${quoted(name)} is ignored: ${error.message}`);
    }
  }

  #readOption(name: string, value: string | undefined, statement: Statement): void {
    const section = this.#section;
    const ignore = readIgnore(name, value);
    if (ignore !== undefined) {
      section.ignore = ignore;
    } else if (normalizeName(name) === 'pass') {
      if (section.kind !== 'InputDevice' || !/^[0-3]$/.test(String(value))) {
        throw new BadValueError('it takes 0 to 3, in an InputDevice section');
      }
      section.pass = Number(value);
    } else {
      const assignment = readOption(name, value, section.driver);
      if (assignment) section.assignments.push({ ...assignment, ...sourceLineOf(statement) });
      else this.#report('warning', statement.line, unknownOption(name, value));
    }
  }

  #implyDevices(): void {
    const { driver, line, conditions } = this.#section;
    const implied = impliedByDriver(driver);
    if (implied) conditions.push({ ...implied, line, text: `Driver "${driver}"` });
    else this.#skip(line, 'the section names no device; give it Option "Device", "Name" or "keyBits"');
  }

  /**
   * Skips the whole section, because it would match too many devices if only the faulty condition were
   * dropped.
   */
  #skip(line: number, reason: string): void {
    this.#report('error', line, `${reason} (the section is skipped)`);
    this.#usable = false;
  }

  #report(severity: Problem['severity'], line: number, message: string): void {
    this.#problems.push({ severity, file: this.#section.file, line, message });
  }
}

export function readSections(file: string, text: string, problems: Problem[]): ConfigSection[] {
  return parseSections(file, text, problems).flatMap(
    (raw) => new SectionReader(file, raw, problems).read() ?? [],
  );
}
