// Parses one `Key=value` line of a quirks file, and works out its corrected form.
import { findInvisible, withoutInvisibles, withPlainPunctuation } from '../text/invisible.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import {
  fatal,
  LINE_END,
  LINE_START,
  paddingIssues,
  recoverable,
  trimToken,
  type LineIssue,
  type Token,
} from './line-issues.js';
import { mergeQuirks, QUIRK_KEYS, quirkKey, type QuirkName, type Quirks } from './keys.js';
import { MATCH_NAMES, matchKey, type MatchName } from './matches.js';
import { FORMER_KEYS, LATEST, type Release } from './releases.js';
import { modernize, spellForRelease, acceptsAsWritten } from './spelling.js';
import type { ValueType } from './values.js';

const KEYS = [...MATCH_NAMES, ...Object.keys(QUIRK_KEYS)];
const CURRENT_TYPES = new Map(KEYS.map((key) => [key, typeOf(key)]));
const KEYS_IN_LOWER_CASE = new Map([...KEYS, ...FORMER_KEYS.keys()].map((key) => [key.toLowerCase(), key]));
/**
 * Matches a line in printable ASCII whose value has no "=", no space at either end, and no quote at the
 * start.
 */
const PLAIN_LINE = /^\w+=(?![ "'])[ -<>-~]*[!-<>-~]$/;
const IN_QUOTES = /^(["']).*\1$/;

export type Entry =
  | { readonly kind: 'match'; readonly key: MatchName; readonly value: unknown }
  | { readonly kind: 'setting'; readonly key: QuirkName; readonly value: unknown }
  /** A key that was removed from libinput without a replacement, or an unknown one that is tolerated. */
  | { readonly kind: 'unused'; readonly key: string; readonly value: string };

export interface ParsedLine {
  readonly entry: Entry | null;
  readonly issues: readonly LineIssue[];
  /**
   * Whether libinput accepts the line. If there are issues, it may still read the line differently than
   * intended.
   */
  readonly accepted: boolean;
  /** The line or lines as libinput requires them, or null if the correction is ambiguous. */
  readonly corrected: string | null;
}

function typeOf(key: string): ValueType<unknown> {
  if (key.startsWith('Match')) return matchKey(key as MatchName).type;
  return (FORMER_KEYS.get(key) ?? quirkKey(key as QuirkName)).type;
}

function entryOf(writtenKey: string, writtenValue: string): Entry {
  const [key, text] = modernize([writtenKey, writtenValue]);
  if (FORMER_KEYS.has(key)) return { kind: 'unused', key, value: text };
  return {
    kind: key.startsWith('Match') ? 'match' : 'setting',
    key,
    value: typeOf(key).parse(text),
  } as Entry;
}

function stripInvisibles({ text, offset }: Token, where: string, issues: LineIssue[]): string {
  const invisible = findInvisible(text);
  if (invisible) issues.push(recoverable(offset + invisible.index, `${invisible.name} in the ${where}`));
  return withoutInvisibles(text);
}

/**
 * Finds a real key with the same beginning, as a suggestion for a key that was made up rather than mistyped.
 */
function keyStartingLike(written: string): string | undefined {
  const start = /^(attr|model|match)\w{4}/.exec(written.toLowerCase())?.[0];
  return start && KEYS.find((key) => key.toLowerCase().startsWith(start));
}

/** Returns the key in its correct spelling, or undefined if there is no such key. */
function readKey(token: Token, issues: LineIssue[]): string | undefined {
  issues.push(...paddingIssues(token, LINE_START, 'before "="'));
  const written = stripInvisibles(token, 'key', issues);
  const key = KEYS_IN_LOWER_CASE.get(written.toLowerCase());
  if (!key) {
    const suggestion = nearest(written, KEYS) ?? keyStartingLike(written);
    const hint = suggestion ? `; the nearest real one is ${suggestion}` : '';
    issues.push(fatal(token.offset, `unknown key ${quoted(written)}${hint}`));
  } else if (key !== written) {
    issues.push(recoverable(token.offset, `keys are case-sensitive: write ${key}`));
  }
  return key;
}

/**
 * Returns a pattern unchanged, but reports an invisible character in it. The character is kept because a
 * device name can really contain one. A backslash before it marks it as intended.
 */
function checkPattern({ text, offset }: Token, issues: LineIssue[]): string {
  const invisible = findInvisible(text.replace(/\\./gs, '..'));
  if (invisible) {
    const message = `libinput takes ${invisible.name} as part of the pattern; remove it, or put a backslash before it`;
    issues.push({ offset: offset + invisible.index, message, kind: 'suspicious' });
  }
  return text;
}

/** Returns the value in a spelling that its type accepts, or undefined if it cannot be repaired. */
function readValue(key: string, token: Token, issues: LineIssue[]): string | undefined {
  const type = typeOf(key);
  const reportFatal = (message: string): undefined => void issues.push(fatal(token.offset, message));
  issues.push(...paddingIssues(token, 'after "="', LINE_END));
  let value = type.isPattern ? checkPattern(token, issues) : stripInvisibles(token, 'value', issues);
  if (IN_QUOTES.test(withPlainPunctuation(value))) {
    issues.push(recoverable(token.offset, 'values are written without quotes'));
    value = value.slice(1, -1);
  }
  if (value === '') return reportFatal(`${key} has no value`);
  if (/^["']/.test(value)) return reportFatal('a value cannot start with a quote');
  if (type.parse(value) !== undefined) return value;

  const repaired = type.repair(value);
  if (type.parse(repaired) === undefined) {
    return reportFatal(`${quoted(value)} is not a valid value for ${key}: ${type.describeError(value)}`);
  }
  const requirement = repaired.startsWith('0x')
    ? 'requires 0x and upper-case hex digits'
    : 'does not accept this spelling';
  issues.push(recoverable(token.offset, `libinput ${requirement}: write ${repaired}`));
  return repaired;
}

/** Whether libinput accepts a value exactly as it is written. */
const acceptsValue = (key: string, written: string): boolean =>
  !/^["']|[ \t]$/.test(written) && typeOf(key).parse(written) !== undefined;

const rejectedLine = (issues: readonly LineIssue[]): ParsedLine => ({
  entry: null,
  issues,
  accepted: false,
  corrected: null,
});

/**
 * The fast path for valid lines, of which start-up has to parse thousands. Returns the line's entry, or
 * undefined if the line needs `parseKeyLine`.
 */
export function parsePlainLine(line: string, release: Release): Entry | undefined {
  if (!PLAIN_LINE.test(line)) return undefined;
  const equals = line.indexOf('=');
  const key = line.slice(0, equals);
  const text = line.slice(equals + 1);
  const value = CURRENT_TYPES.get(key)?.parse(text);
  if (value === undefined || !acceptsAsWritten(key, text, release)) return undefined;
  return { kind: key.startsWith('Match') ? 'match' : 'setting', key, value } as Entry;
}

/**
 * Parses a line that has the form of a setting, but a key that evseat does not know. Returns undefined for
 * any other line.
 */
export function parseUnknownSetting(line: string): Entry | undefined {
  const [, key, value] = /^((?:Model|Attr)\w+)=(.+)$/.exec(line) ?? [];
  return key && !KEYS_IN_LOWER_CASE.has(key.toLowerCase()) ? { kind: 'unused', key, value } : undefined;
}

/** Parses a `Key=value` line whose comment has been removed. */
export function parseKeyLine(line: string, release: Release = LATEST): ParsedLine {
  // As in libinput, several "=" in a row count as one, and a trailing "=" is ignored.
  const found = /^([^=]+)(=+)([^=]*)=*(.*)$/s.exec(line);
  if (!found) return rejectedLine([fatal(0, 'expected [Section] or Key=value')]);
  const [, writtenKey, equals, writtenValue, rest] = found;
  if (rest.trim() !== '') {
    return rejectedLine([
      fatal(line.lastIndexOf('='), 'a value cannot contain "="; in a pattern, write ? for it'),
    ]);
  }

  const issues: LineIssue[] = [];
  const valueToken = trimToken(writtenValue + rest, writtenKey.length + equals.length);
  const key = readKey(trimToken(writtenKey), issues);
  const value = key && readValue(key, valueToken, issues);
  if (!key || !value) return rejectedLine(issues);
  const { rejection, lines } = spellForRelease([key, value], release);
  if (rejection) issues.push(recoverable(0, rejection));
  return {
    entry: entryOf(key, value),
    issues,
    accepted: key === writtenKey && !rejection && acceptsValue(key, writtenValue + rest),
    corrected: lines?.join('\n') ?? null,
  };
}

type OnListError = (message: string, index: number) => void;

/**
 * Parses a list of `Key=value` lines, as stored in recordings. An invalid line is reported to `onError`, and
 * does not affect the other lines.
 */
export const parseQuirkList = (lines: readonly string[], onError: OnListError): Quirks =>
  mergeQuirks(parseListedSettings(lines, onError));

/** Like `parseQuirkList`, but returns each setting by itself, with its index in `lines`. */
export function parseListedSettings(
  lines: readonly string[],
  onError: OnListError,
): { key: QuirkName; value: unknown; index: number }[] {
  return lines.flatMap((line, index) => {
    const plain = parsePlainLine(line, LATEST);
    if (plain?.kind === 'setting') return [{ ...plain, index }];
    // libinput's tools print "(null)" for a code that they cannot name.
    const named = line.replace(/[-+]\(null\);?/g, '');
    const { entry, issues } = parseKeyLine(named);
    const fatalIssue = issues.find(({ kind }) => kind === 'fatal');
    if (named !== line) onError('libinput left out the name of an item, which is skipped', index);
    else if (fatalIssue) onError(fatalIssue.message, index);
    if (entry?.kind === 'match') onError(`${entry.key} is not a quirk`, index);
    return entry?.kind === 'setting' ? [{ ...entry, index }] : [];
  });
}
