import { quoted } from '../../text/printable.js';
import type { Problem } from '../../text/problem.js';
import { splitLines } from '../../text/read-text.js';

const LONGEST_RULE = 16_384;
const MOST_PROBLEMS = 1000;
const TERM = /[\s,]*([A-Za-z_]+)(?:\{([^}]*)\})?\s*(==|!=|\+=|-=|:=|=)\s*([ei]?)"((?:[^"\\]|\\.)*)"[\s,]*/y;
const ONLY_COMPARED = [
  'ACTION',
  'DEVPATH',
  'KERNEL',
  'KERNELS',
  'SUBSYSTEM',
  'SUBSYSTEMS',
  'DRIVER',
  'DRIVERS',
  'ATTRS',
  'TAGS',
  'RESULT',
  'TEST',
  'CONST',
];
const KEYS = [
  ...ONLY_COMPARED,
  'ATTR',
  'ENV',
  'TAG',
  'NAME',
  'SYMLINK',
  'SYSCTL',
  'PROGRAM',
  'IMPORT',
  'OWNER',
  'GROUP',
  'MODE',
  'SECLABEL',
  'RUN',
  'LABEL',
  'GOTO',
  'OPTIONS',
];

export interface Term {
  readonly key: string;
  /** What stands in the braces. */
  readonly name: string;
  readonly operator: string;
  readonly value: string;
  /** `e` for C escapes, `i` for any letter case. */
  readonly prefix: string;
  readonly text: string;
}

export interface Rule {
  readonly line: number;
  readonly terms: readonly Term[];
}

/** Whether udev goes on with the rule only if the term holds. */
export const isCondition = ({ key, operator }: Term): boolean =>
  operator === '==' || operator === '!=' || key === 'PROGRAM' || key === 'IMPORT';

function parseTerms(text: string): Term[] | string {
  const terms: Term[] = [];
  for (let at = 0; at < text.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const found = TERM.exec(text);
    if (!found) {
      const advice = /[“”„]/.test(text)
        ? 'its quotes are curled ones'
        : text[at] === '#'
          ? 'a comment needs a line of its own'
          : 'expected KEY=="value" or KEY="value"';
      return `cannot read ${quoted(text.slice(at), 30)}: ${advice}`;
    }
    const [whole, key, name = '', operator, prefix, value] = found;
    const term = {
      key,
      name,
      operator,
      prefix,
      value: value.replaceAll('\\"', '"'),
      text: whole.replace(/^[\s,]+/, '').slice(0, whole.replace(/^[\s,]+/, '').lastIndexOf('"') + 1),
    };
    if (!KEYS.includes(key)) {
      return `unknown key ${quoted(key)}${KEYS.includes(key.toUpperCase()) ? '; keys are in upper case' : ''}`;
    }
    if (ONLY_COMPARED.includes(key) && !isCondition(term)) {
      return `${key} can only be compared; write == for ${operator}`;
    }
    terms.push(term);
  }
  return terms;
}

/** The rules of a file. A line that udev would drop is dropped, with a problem. */
export function parseRules(file: string, text: string, problems: Problem[]): Rule[] {
  const rules: Rule[] = [];
  let pending = '';
  let line = 0;
  for (const [index, raw] of [...splitLines(text), ''].entries()) {
    const content = raw.trim();
    if (content.startsWith('#')) continue;
    if (pending === '') line = index + 1;
    pending += content.replace(/\\$/, '');
    if (content.endsWith('\\') || pending === '') continue;
    const terms =
      pending.length > LONGEST_RULE
        ? `longer than the limit of ${LONGEST_RULE} characters`
        : parseTerms(pending);
    pending = '';
    if (typeof terms !== 'string') rules.push({ line, terms });
    else if (
      problems.push({ severity: 'error', file, line, message: `${terms} (udev drops the rule)` }) >=
      MOST_PROBLEMS
    ) {
      break;
    }
  }
  return rules;
}
