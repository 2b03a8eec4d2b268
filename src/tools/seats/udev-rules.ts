// Parses udev rules files. A line that udev would ignore is reported as a problem, and ignored here too.
import { findInvisible, withPlainPunctuation } from '../../text/invisible.js';
import { quoted } from '../../text/printable.js';
import type { Problem } from '../../text/problem.js';
import { readText, splitLines } from '../../text/read-text.js';

const MAX_RULES_BYTES = 2 ** 20;
const MAX_RULE_LENGTH = 16_384;
const MAX_PROBLEMS = 1000;
/** Terms may be separated only by spaces, tabs and commas. A backslash escapes only a double quote. */
const TERM =
  /[ \t,]*(([A-Za-z_]+)(?:\{([^}]*)\})?[ \t]*(==|!=|\+=|-=|:=|=)[ \t]*([ei]?)"((?:[^"\\]|\\"|\\(?!"))*)")[ \t,]*/y;

const COMPARE = ['==', '!='];
const ASSIGN = ['=', '+=', ':='];
const BOTH = [...COMPARE, ...ASSIGN];
const NONE = /^$/;
const ANY = /./;

/** For each key: a pattern for the name in its braces, and its valid operators. */
const KEYS = new Map<string, readonly [name: RegExp, operators: readonly string[]]>([
  ['ACTION', [NONE, COMPARE]],
  ['DEVPATH', [NONE, COMPARE]],
  ['KERNEL', [NONE, COMPARE]],
  ['KERNELS', [NONE, COMPARE]],
  ['SUBSYSTEM', [NONE, COMPARE]],
  ['SUBSYSTEMS', [NONE, COMPARE]],
  ['DRIVER', [NONE, COMPARE]],
  ['DRIVERS', [NONE, COMPARE]],
  ['TAGS', [NONE, COMPARE]],
  ['RESULT', [NONE, COMPARE]],
  ['ATTRS', [ANY, COMPARE]],
  ['CONST', [ANY, COMPARE]],
  ['TEST', [/^\d*$/, COMPARE]],
  ['ATTR', [ANY, BOTH]],
  ['ENV', [ANY, BOTH]],
  ['SYSCTL', [ANY, BOTH]],
  ['NAME', [NONE, BOTH]],
  ['PROGRAM', [NONE, BOTH]],
  ['IMPORT', [/^(file|program|builtin|db|cmdline|parent)$/, BOTH]],
  ['TAG', [NONE, [...BOTH, '-=']]],
  ['SYMLINK', [NONE, [...BOTH, '-=']]],
  ['OWNER', [NONE, ASSIGN]],
  ['GROUP', [NONE, ASSIGN]],
  ['MODE', [NONE, ASSIGN]],
  ['OPTIONS', [NONE, ASSIGN]],
  ['SECLABEL', [ANY, ASSIGN]],
  ['RUN', [/^(program|builtin)?$/, ASSIGN]],
  ['LABEL', [NONE, ['=']]],
  ['GOTO', [NONE, ['=']]],
]);
/** Properties that come from the kernel, and that rules may not set. */
const FIXED_PROPERTIES =
  /^(ACTION|DEVLINKS|DEVNAME|DEVPATH|DEVTYPE|DRIVER|IFINDEX|MAJOR|MINOR|SEQNUM|SUBSYSTEM|TAGS)$/;

/** One comma-separated part of a rule, such as `ENV{ID_SEAT}="seat1"`. */
export interface Term {
  readonly key: string;
  /** The text in the braces after the key. */
  readonly name: string;
  readonly operator: string;
  readonly value: string;
  /** The letter before the value: `e` for C escapes, `i` for a case-insensitive match, or none. */
  readonly prefix: string;
  /** The whole term as it is written. */
  readonly text: string;
}

export interface Rule {
  readonly file: string;
  readonly line: number;
  readonly terms: readonly Term[];
}

export interface RulesFile {
  readonly file: string;
  readonly rules: readonly Rule[];
  readonly problems: readonly Problem[];
}

/** Whether a term is a condition, which must be true for udev to apply the rest of the rule. */
export const isCondition = ({ key, operator }: Term): boolean =>
  COMPARE.includes(operator) || key === 'PROGRAM' || key === 'IMPORT';

export const assignmentsOf = ({ terms }: Rule): Term[] =>
  terms.filter((term) => term.key === 'ENV' && !isCondition(term));

/** Whether a value has something like `$env{NAME}` or `%k`, which udev replaces. */
export const hasSubstitution = (value: string): boolean => /[$%]/.test(value);

export const valueOf = ({ terms }: Rule, key: string): string | undefined =>
  terms.find((term) => term.key === key)?.value;

function whyUnreadable(rest: string): string {
  const invisible = findInvisible(rest.replace(/"[^"]*"/g, ''));
  if (invisible) return `it has ${invisible.name}`;
  if (rest.startsWith('#')) return 'a comment needs a line of its own';
  if (/^(```|~~~)/.test(rest)) return 'it is a markdown fence, probably pasted by accident';
  if (/^\\[ \t]+$/.test(rest)) return 'whitespace follows the backslash';
  if (withPlainPunctuation(rest) !== rest) return 'it has curly quotes instead of straight ones';
  return 'expected KEY=="value" or KEY="value"';
}

function whyInvalid(term: Term): string | null {
  const { key, name, operator, text } = term;
  const syntax = KEYS.get(key);
  if (!syntax) {
    return `unknown key ${quoted(key)}${KEYS.has(key.toUpperCase()) ? '; keys are in upper case' : ''}`;
  }
  const [names, operators] = syntax;
  if (!names.test(name)) return name ? `${key} cannot have {${name}}` : `${key} needs a name in braces`;
  if (!operators.includes(operator)) {
    return operators === COMPARE
      ? `${key} can only be compared; write == for ${operator}`
      : `${key} does not take ${operator}`;
  }
  const setsFixed = key === 'ENV' && !isCondition(term) && FIXED_PROPERTIES.test(name);
  return setsFixed
    ? `${quoted(text)} sets a property that only the kernel may set; write == to compare it`
    : null;
}

/** Returns the terms of a rule, or the reason why udev ignores it. */
function parseTerms(text: string): Term[] | string {
  if (text.length > MAX_RULE_LENGTH) return `longer than the limit of ${MAX_RULE_LENGTH} characters`;
  const terms: Term[] = [];
  for (let at = 0; at < text.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const found = TERM.exec(text);
    if (!found) return `cannot read ${quoted(text.slice(at), 30)}: ${whyUnreadable(text.slice(at))}`;
    const [, whole, key, name = '', operator, prefix, value] = found;
    const term = { key, name, operator, prefix, value: value.replaceAll('\\"', '"'), text: whole };
    const error = whyInvalid(term);
    if (error) return error;
    terms.push(term);
  }
  return terms;
}

export function parseRules(file: string, text: string): RulesFile {
  const rules: Rule[] = [];
  const problems: Problem[] = [];
  let pending = '';
  let line = 0;
  const drop = (reason: string): void => {
    problems.push({ severity: 'error', file, line, message: `${reason} (udev ignores the rule)` });
  };
  for (const [index, raw] of splitLines(text.replace(/\r?\n$/, '')).entries()) {
    const content = raw.replace(/^[ \t]+/, '');
    if (content.startsWith('#')) continue;
    if (pending === '') line = index + 1;
    pending += content.replace(/\\$/, '');
    if (content.endsWith('\\') || pending === '') continue;
    const terms = parseTerms(pending);
    pending = '';
    if (typeof terms === 'string') drop(terms);
    else rules.push({ file, line, terms });
    if (problems.length >= MAX_PROBLEMS) break;
  }
  if (pending !== '') drop('the file ends after a backslash');
  return { file, rules, problems };
}

/** Reads and parses a rules file. Throws a FileError. */
export function readRules(file: string): RulesFile {
  const { text, encoding, byteOrderMark } = readText(file, MAX_RULES_BYTES);
  const problem = (severity: Problem['severity'], what: string): Problem => ({
    severity,
    file,
    line: 1,
    message: `udev cannot read ${what}; save the file as plain UTF-8`,
  });
  if (encoding.startsWith('utf-16')) return { file, rules: [], problems: [problem('error', 'UTF-16')] };
  if (!byteOrderMark) return parseRules(file, text);
  // The byte-order mark makes the first line invalid, which is harmless if that line is a comment or empty.
  if (!/^[ \t]*(#|\r?\n)/.test(text)) return parseRules(file, `\ufeff${text}`);
  const parsed = parseRules(file, text);
  return { ...parsed, problems: [problem('warning', 'the byte-order mark'), ...parsed.problems] };
}
