// The syntax of udev's rules files. A line that udev would drop is dropped here too.
import { findInvisible, withPlainPunctuation } from '../../text/invisible.js';
import { quoted } from '../../text/printable.js';
import type { Problem } from '../../text/problem.js';
import { readText, splitLines } from '../../text/read-text.js';

const MAX_RULES_BYTES = 2 ** 20;
const LONGEST_RULE = 16_384;
const MOST_PROBLEMS = 1000;
/** Only ASCII blanks and commas may stand between terms. A backslash escapes nothing but a quote. */
const TERM =
  /[ \t,]*(([A-Za-z_]+)(?:\{([^}]*)\})?[ \t]*(==|!=|\+=|-=|:=|=)[ \t]*([ei]?)"((?:[^"\\]|\\"|\\(?!"))*)")[ \t,]*/y;

const COMPARE = ['==', '!='];
const ASSIGN = ['=', '+=', ':='];
const BOTH = [...COMPARE, ...ASSIGN];
const NONE = /^$/;
const ANY = /./;

/** For each key, what may stand in its braces, and its operators. */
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
/** Properties that come from the kernel, and that no rule may set. */
const FIXED_PROPERTIES =
  /^(ACTION|DEVLINKS|DEVNAME|DEVPATH|DEVTYPE|DRIVER|IFINDEX|MAJOR|MINOR|SEQNUM|SUBSYSTEM|TAGS)$/;

export interface Term {
  readonly key: string;
  /** What stands in the braces. */
  readonly name: string;
  readonly operator: string;
  readonly value: string;
  /** `e` for C escapes, `i` for any letter case. */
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

/** Whether udev goes on with the rule only if the term holds. */
export const isCondition = ({ key, operator }: Term): boolean =>
  COMPARE.includes(operator) || key === 'PROGRAM' || key === 'IMPORT';

export const assignmentsOf = ({ terms }: Rule): Term[] =>
  terms.filter((term) => term.key === 'ENV' && !isCondition(term));

export const valueOf = ({ terms }: Rule, key: string): string | undefined =>
  terms.find((term) => term.key === key)?.value;

function whyUnreadable(rest: string): string {
  const hidden = findInvisible(rest.replace(/"[^"]*"/g, ''));
  if (hidden) return `it has ${hidden.name}`;
  if (rest.startsWith('#')) return 'a comment needs a line of its own';
  if (/^(```|~~~)/.test(rest)) return 'it is a markdown fence, which came with a paste';
  if (/^\\[ \t]+$/.test(rest)) return 'a blank follows the backslash';
  if (withPlainPunctuation(rest) !== rest) return 'its quotes are curled ones';
  return 'expected KEY=="value" or KEY="value"';
}

function objectionTo(term: Term): string | null {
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
  return setsFixed ? `${quoted(text)} sets a property of the kernel's; write == to compare it` : null;
}

/** The terms of a rule, or why udev drops it. */
function parseTerms(text: string): Term[] | string {
  if (text.length > LONGEST_RULE) return `longer than the limit of ${LONGEST_RULE} characters`;
  const terms: Term[] = [];
  for (let at = 0; at < text.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const found = TERM.exec(text);
    if (!found) return `cannot read ${quoted(text.slice(at), 30)}: ${whyUnreadable(text.slice(at))}`;
    const [, whole, key, name = '', operator, prefix, value] = found;
    const term = { key, name, operator, prefix, value: value.replaceAll('\\"', '"'), text: whole };
    const objection = objectionTo(term);
    if (objection) return objection;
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
    if (problems.length >= MOST_PROBLEMS) break;
  }
  if (pending !== '') drop('the file ends after a backslash');
  return { file, rules, problems };
}

/** Throws a FileError. */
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
  // The mark spoils the first line, which is no loss if that is a comment.
  if (!/^[ \t]*(#|\r?\n)/.test(text)) return parseRules(file, `\ufeff${text}`);
  const parsed = parseRules(file, text);
  return { ...parsed, problems: [problem('warning', 'the byte-order mark'), ...parsed.problems] };
}
