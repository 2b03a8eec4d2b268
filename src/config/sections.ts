import { parseBoolean } from '../device/option-values.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import type { Problem } from '../text/problem.js';
import { impliedByDriver, MATCH_KEYWORDS, matchLine, selectorOption, type Test } from './conditions.js';
import { bare, parseSections, type RawSection, type Statement } from './syntax.js';
import { readOption, type Assignment } from './xorg-options.js';

/** A line, with its text for explanations. */
export interface Written {
  readonly line: number;
  readonly text: string;
}

export interface ConfigSection {
  readonly kind: RawSection['kind'];
  readonly identifier: string;
  readonly file: string;
  readonly line: number;
  readonly driver: string | undefined;
  readonly conditions: (Test & Written)[];
  readonly assignments: (Assignment & Written)[];
  ignore: boolean | undefined;
  /** Of the InputDevice sections that fit a device, that with the lowest pass takes it. */
  pass: number;
}

/** Returns why the section cannot be used, if that is so: without one of its conditions it would reach too many devices. */
function readStatement(
  section: ConfigSection,
  { keyword, values, line }: Statement,
  warn: (message: string) => void,
): string | undefined {
  const written = { line, text: [keyword, ...values.map((value) => `"${value}"`)].join(' ') };
  const isOption = bare(keyword) === 'option';
  const [name = '', value] = values as (string | undefined)[];
  if (['identifier', 'driver'].includes(bare(keyword))) return undefined;
  if (values.length > (isOption ? 2 : 1)) {
    return `too many values after ${keyword}; put one line to each entry, and a list within one pair of quotes`;
  }

  const test = isOption ? selectorOption(name, value) : matchLine(keyword, values[0]);
  if (typeof test === 'string') return `${isOption ? name : keyword}: ${test}`;
  if (test) {
    section.conditions.push({ ...test, ...written });
  } else if (!isOption) {
    const meant = nearest(keyword, ['Option', 'Identifier', 'Driver', 'EndSection', ...MATCH_KEYWORDS]);
    return `unknown keyword ${quoted(keyword)}${meant ? `; did you mean ${meant}?` : ''}`;
  } else if (/^(no)?ignore$/.test(bare(name))) {
    const on = parseBoolean(value ?? 'on');
    if (on === undefined) warn('Option "Ignore" is ignored: it takes "on" or "off"');
    else section.ignore = on === (bare(name) === 'ignore');
  } else if (bare(name) === 'pass') {
    if (section.kind === 'InputDevice' && /^[0-3]$/.test(value ?? '')) section.pass = Number(value);
    else warn('Option "Pass" is ignored: it takes 0 to 3, in an InputDevice section');
  } else {
    const assignment = readOption(name, value, section.driver ?? '');
    if (typeof assignment === 'string') warn(assignment);
    else section.assignments.push({ ...assignment, ...written });
  }
  return undefined;
}

function readSection(
  file: string,
  { kind, line, statements }: RawSection,
  problems: Problem[],
): ConfigSection[] {
  const valueOf = (keyword: string): string | undefined =>
    statements.findLast((statement) => bare(statement.keyword) === keyword)?.values[0];
  const section: ConfigSection = {
    kind,
    file,
    line,
    identifier: valueOf('identifier') ?? '',
    driver: valueOf('driver'),
    conditions: [],
    assignments: [],
    ignore: undefined,
    pass: 0,
  };
  for (const statement of statements) {
    const fault = readStatement(section, statement, (message) =>
      problems.push({ severity: 'warning', file, line: statement.line, message }),
    );
    if (fault === undefined) continue;
    problems.push({
      severity: 'error',
      file,
      line: statement.line,
      message: `${fault} (the section is skipped)`,
    });
    return [];
  }
  if (kind === 'InputClass' || section.conditions.length > 0) return [section];
  const implied = impliedByDriver(section.driver ?? '');
  if (implied) {
    return [{ ...section, conditions: [{ ...implied, line, text: `Driver "${section.driver}"` }] }];
  }
  problems.push({
    severity: 'error',
    file,
    line,
    message: 'the section names no device; give it Option "Device", "Name" or "keyBits" (it is skipped)',
  });
  return [];
}

export function readSections(file: string, text: string, problems: Problem[]): ConfigSection[] {
  return parseSections(file, text, problems).flatMap((raw) => readSection(file, raw, problems));
}
