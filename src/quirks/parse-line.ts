import { findInvisible, withoutInvisibles, withPlainPunctuation } from '../text/invisible.js';
import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import { fatal, LINE_END, LINE_START, paddingFlaws, slip, unpad, type Flaw, type Piece } from './flaws.js';
import { mergeQuirks, QUIRK_KEYS, quirkKey, type QuirkName, type Quirks } from './keys.js';
import { MATCH_NAMES, matchKey, type MatchName } from './matches.js';
import { FORMER_KEYS, LATEST, type Release } from './releases.js';
import { modernize, spell, takesAsWritten } from './spelling.js';
import type { ValueType } from './values.js';

const KEYS = [...MATCH_NAMES, ...Object.keys(QUIRK_KEYS)];
const CURRENT_TYPES = new Map(KEYS.map((key) => [key, typeOf(key)]));
const KEYS_IN_LOWER_CASE = new Map([...KEYS, ...FORMER_KEYS.keys()].map((key) => [key.toLowerCase(), key]));
/** In plain ASCII, with no blank or quote at either end of the value, and no second "=". */
const PLAIN_LINE = /^\w+=(?![ "'])[ -<>-~]*[!-<>-~]$/;
const IN_QUOTES = /^(["']).*\1$/;

export type Entry =
  | { readonly kind: 'match'; readonly key: MatchName; readonly value: unknown }
  | { readonly kind: 'setting'; readonly key: QuirkName; readonly value: unknown }
  /** A key that is gone without a successor. */
  | { readonly kind: 'retired'; readonly key: string; readonly value: string };

export interface ParsedLine {
  readonly entry: Entry | null;
  readonly flaws: readonly Flaw[];
  /** Whether libinput takes the line, though with flaws it may take it another way. */
  readonly accepted: boolean;
  /** The line or lines as libinput wants them, if that is clear. */
  readonly corrected: string | null;
}

function typeOf(key: string): ValueType<unknown> {
  if (key.startsWith('Match')) return matchKey(key as MatchName).type;
  return (FORMER_KEYS.get(key) ?? quirkKey(key as QuirkName)).type;
}

function entryOf(writtenKey: string, writtenValue: string): Entry {
  const [key, text] = modernize([writtenKey, writtenValue]);
  if (FORMER_KEYS.has(key)) return { kind: 'retired', key, value: text };
  return {
    kind: key.startsWith('Match') ? 'match' : 'setting',
    key,
    value: typeOf(key).parse(text),
  } as Entry;
}

function withoutHidden({ text, offset }: Piece, where: string, flaws: Flaw[]): string {
  const hidden = findInvisible(text);
  if (hidden) flaws.push(slip(offset + hidden.index, `${hidden.name} in the ${where}`));
  return withoutInvisibles(text);
}

/** For a key that was invented rather than mistyped. */
function keyStartingLike(written: string): string | undefined {
  const start = /^(attr|model|match)\w{4}/.exec(written.toLowerCase())?.[0];
  return start && KEYS.find((key) => key.toLowerCase().startsWith(start));
}

/** The key in its proper spelling; undefined if there is no such key. */
function readKey(piece: Piece, flaws: Flaw[]): string | undefined {
  flaws.push(...paddingFlaws(piece, LINE_START, 'before "="'));
  const written = withoutHidden(piece, 'key', flaws);
  const key = KEYS_IN_LOWER_CASE.get(written.toLowerCase());
  if (!key) {
    const meant = nearest(written, KEYS) ?? keyStartingLike(written);
    const hint = meant ? `; the nearest real one is ${meant}` : '';
    flaws.push(fatal(piece.offset, `unknown key ${quoted(written)}${hint}`));
  } else if (key !== written) {
    flaws.push(slip(piece.offset, `keys are case-sensitive: write ${key}`));
  }
  return key;
}

/**
 * A name can really hold an invisible character, so it stays. A backslash before it says that it is meant.
 */
function keptPattern({ text, offset }: Piece, flaws: Flaw[]): string {
  const hidden = findInvisible(text.replace(/\\./gs, '..'));
  if (hidden) {
    const message = `libinput takes ${hidden.name} for part of the pattern; remove it, or put a backslash before it`;
    flaws.push({ offset: offset + hidden.index, message, kind: 'doubt' });
  }
  return text;
}

/** The value in a spelling that its type takes; undefined if there is none. */
function readValue(key: string, piece: Piece, flaws: Flaw[]): string | undefined {
  const type = typeOf(key);
  const refuse = (message: string): undefined => void flaws.push(fatal(piece.offset, message));
  flaws.push(...paddingFlaws(piece, 'after "="', LINE_END));
  let value = type.isPattern ? keptPattern(piece, flaws) : withoutHidden(piece, 'value', flaws);
  if (IN_QUOTES.test(withPlainPunctuation(value))) {
    flaws.push(slip(piece.offset, 'values are written without quotes'));
    value = value.slice(1, -1);
  }
  if (value === '') return refuse(`${key} has no value`);
  if (/^["']/.test(value)) return refuse('a value cannot start with a quote');
  if (type.parse(value) !== undefined) return value;

  const repaired = type.repair(value);
  if (type.parse(repaired) === undefined) {
    return refuse(`${quoted(value)} is no value for ${key}: ${type.complain(value)}`);
  }
  const wish = repaired.startsWith('0x')
    ? 'wants 0x and upper-case hex digits'
    : 'does not take this spelling';
  flaws.push(slip(piece.offset, `libinput ${wish}: write ${repaired}`));
  return repaired;
}

/** Whether libinput takes a value exactly as it is written. */
const takesValue = (key: string, written: string): boolean =>
  !/^["']|[ \t]$/.test(written) && typeOf(key).parse(written) !== undefined;

const refused = (flaws: readonly Flaw[]): ParsedLine => ({
  entry: null,
  flaws,
  accepted: false,
  corrected: null,
});

/**
 * A fast path: start-up waits for thousands of lines, nearly all of them flawless. Gives the entry of such a
 * line, or undefined if it takes `parseKeyLine` to tell.
 */
export function parsePlainLine(line: string, release: Release): Entry | undefined {
  if (!PLAIN_LINE.test(line)) return undefined;
  const equals = line.indexOf('=');
  const key = line.slice(0, equals);
  const text = line.slice(equals + 1);
  const value = CURRENT_TYPES.get(key)?.parse(text);
  if (value === undefined || !takesAsWritten(key, text, release)) return undefined;
  return { kind: key.startsWith('Match') ? 'match' : 'setting', key, value } as Entry;
}

/** Reads `Key=value`, without its comment. */
export function parseKeyLine(line: string, release: Release = LATEST): ParsedLine {
  // As in libinput, a run of "=" is one, and one at the end is nothing.
  const found = /^([^=]+)(=+)([^=]*)=*(.*)$/s.exec(line);
  if (!found) return refused([fatal(0, 'expected [Section] or Key=value')]);
  const [, writtenKey, equals, writtenValue, rest] = found;
  if (rest.trim() !== '') {
    return refused([
      fatal(line.lastIndexOf('='), 'a value cannot contain "="; in a pattern, write ? for it'),
    ]);
  }

  const flaws: Flaw[] = [];
  const valuePiece = unpad(writtenValue + rest, writtenKey.length + equals.length);
  const key = readKey(unpad(writtenKey), flaws);
  const value = key && readValue(key, valuePiece, flaws);
  if (!key || !value) return refused(flaws);
  const { objection, lines } = spell([key, value], release);
  if (objection) flaws.push(slip(0, objection));
  return {
    entry: entryOf(key, value),
    flaws,
    accepted: key === writtenKey && !objection && takesValue(key, writtenValue + rest),
    corrected: lines?.join('\n') ?? null,
  };
}

/** The quirks in a list of `Key=value` lines, as recordings hold them. A bad line costs only itself. */
export function parseQuirkList(
  lines: readonly string[],
  bad: (message: string, index: number) => void,
): Quirks {
  return mergeQuirks(
    lines.flatMap((line, index) => {
      const plain = parsePlainLine(line, LATEST);
      if (plain?.kind === 'setting') return [plain];
      // libinput's tools print "(null)" for a code that they cannot name.
      const named = line.replace(/[-+]\(null\);?/g, '');
      const { entry, flaws } = parseKeyLine(named);
      const refusal = flaws.find(({ kind }) => kind === 'fatal');
      if (named !== line) bad('libinput left out the name of an item, which is skipped', index);
      else if (refusal) bad(refusal.message, index);
      if (entry?.kind === 'match') bad(`${entry.key} is no quirk`, index);
      return entry?.kind === 'setting' ? [entry] : [];
    }),
  );
}
