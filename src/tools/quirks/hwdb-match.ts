// Explains why a match line of an hwdb file can never match, and corrects it.
import { findInvisible } from '../../text/invisible.js';
import { nearest } from '../../text/nearest.js';
import { toPlainText } from '../../text/paste.js';
import { FORMER_PREFIXES, INPUT_PREFIXES, KEPT_CHARACTER, prefixOf, type LookupKeys } from './hwdb-keys.js';

/** Earlier forms of the keys, and mixtures of them with today's, each with what replaces it. */
const FORMER_KEYS: readonly (readonly [RegExp, string])[] = [
  [/^(?:keyboard|evdev):usb:/, 'evdev:input:b0003'],
  [/^(?:keyboard|evdev):bluetooth:/, 'evdev:input:b0005'],
  [/^(?:keyboard|evdev):dmi:/, 'evdev:atkbd:dmi:'],
  [/^keyboard:|^libinput:(?=name:)|^libinput:\w+:(?=input:)/, 'evdev:'],
  [/^input:/, 'evdev:input:'],
];

/** The bus, vendor, product or version in a key. A number with three digits must be the whole field. */
const ID_FIELD =
  /(?:(?<=input:)b|(?<=[:*?\da-f])[vp]|(?<=p\w{4})e)(?:0x)?([\da-f]{4}|[\da-f]{3}(?=[vp:]))(?=[vpe*?:-]|$)/gi;
/** Where the free text of a key starts, in which nothing is an ID. */
const FREE_TEXT = /(?=name:|dmi:)/;

interface Repair {
  /** If true, the line is wrong even if some unlikely device name could match it. */
  readonly isCertain?: boolean;
  apply(line: string, keys: LookupKeys): string;
  reason(line: string): string;
}

/** The kernel's modalias has its IDs in upper case, but the sysfs attributes have them in lower case. */
function caseOfIds(line: string): 'upper' | 'lower' | undefined {
  if (/^evdev:|:input:/.test(line)) return 'upper';
  return /^(mouse|touchpad|joystick):/.test(line) ? 'lower' : undefined;
}

function withProperIds(line: string): string {
  const letterCase = caseOfIds(line);
  if (!letterCase) return line;
  const [start, ...rest] = line.split(FREE_TEXT);
  const proper = start.replace(ID_FIELD, (field: string, typed: string) => {
    const digits = typed.padStart(4, '0');
    return field[0].toLowerCase() + (letterCase === 'lower' ? digits.toLowerCase() : digits.toUpperCase());
  });
  return [proper, ...rest].join('');
}

function withProperPrefix(line: string): string {
  const typed = prefixOf(line);
  const meant = nearest(typed, [...INPUT_PREFIXES, ...FORMER_PREFIXES, 'input:']);
  return typed && meant ? line.replace(typed, meant) : line;
}

/** In the order in which they are tried. Each gets the result of the one before. */
const REPAIRS: readonly Repair[] = [
  {
    apply: (line) => toPlainText(line).trim(),
    reason: (line) => `it has ${findInvisible(line)?.name ?? 'a tab or typographic punctuation'}`,
  },
  { apply: withProperPrefix, reason: (line) => `no key starts with "${prefixOf(line)}"` },
  {
    apply: (line) => FORMER_KEYS.reduce((text, [former, current]) => text.replace(former, current), line),
    reason: (line) => `udev does not look up input devices by "${/^\w+:(\w+:)?/.exec(line)?.[0]}" keys`,
  },
  {
    isCertain: true,
    apply: withProperIds,
    reason: (line) =>
      `in "${prefixOf(line)}" keys, udev writes IDs in ${caseOfIds(line)} case, with four digits and without 0x`,
  },
  {
    apply: (line) => line.replace(/[^*[\]\\]/gu, (each) => (KEPT_CHARACTER.test(each) ? each : '?')),
    reason: () => 'udev replaces most punctuation in a name with "_" before the lookup',
  },
  {
    apply: (line, keys) => (keys.canMatch(`${line}*`) ? `${line}*` : line),
    reason: () => 'a line must match the whole key, so it needs a "*" at its end',
  },
];

export interface MatchProblem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The corrected line, if it can be worked out. */
  readonly fix?: string;
}

/** Returns null if the line can match. */
export function checkMatchLine(line: string, keys: LookupKeys): MatchProblem | null {
  if (!keys.canMatch(line) && keys.canMatchWithoutDmi(line)) {
    const message = 'this line matches only on a machine without DMI data; end it with "*"';
    return { severity: 'warning', message, fix: `${line}*` };
  }
  const reasons: string[] = [];
  let fixed = line;
  for (const repair of REPAIRS) {
    const repaired = repair.isCertain || !keys.canMatch(fixed) ? repair.apply(fixed, keys) : fixed;
    if (repaired !== fixed) reasons.push(repair.reason(fixed));
    fixed = repaired;
  }
  const isFixed = keys.canMatch(fixed);
  if (isFixed && fixed === line) return null;
  if (!isFixed) {
    const forms = keys.formsOf(prefixOf(fixed));
    reasons.push(
      forms.length > 0
        ? `udev looks up ${forms.join(' or ')}`
        : `the keys that udev looks up for input devices start with ${INPUT_PREFIXES.join(' or ')}`,
    );
  }
  return {
    severity: 'error',
    message: `this line never matches: ${reasons.join('; ')}`,
    fix: isFixed ? fixed : undefined,
  };
}
