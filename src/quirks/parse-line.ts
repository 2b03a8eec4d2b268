import { nearest } from '../text/nearest.js';
import { quoted } from '../text/printable.js';
import { FORMER_KEYS, mergeQuirks, QUIRK_KEYS, quirkKey, type QuirkName, type Quirks } from './keys.js';
import { MATCH_NAMES, matchKey, type MatchName } from './matches.js';

const MOST_LIST_ITEMS = 32;
const KEYS = [...MATCH_NAMES, ...Object.keys(QUIRK_KEYS)];
const KEYS_IN_LOWER_CASE = new Map(
  [...KEYS, ...Object.keys(FORMER_KEYS)].map((key) => [key.toLowerCase(), key]),
);

/** Something in a line that libinput would reject or misread. */
export interface Flaw {
  /** Counted from 0. */
  readonly offset: number;
  readonly message: string;
  /** `fatal`: the meaning is unknown. `rejected`: only libinput gives up. `misread`: libinput takes it another way. */
  readonly kind: 'fatal' | 'rejected' | 'misread';
}

export type Entry =
  | { readonly kind: 'match'; readonly key: MatchName; readonly value: unknown }
  | { readonly kind: 'setting'; readonly key: QuirkName; readonly value: unknown };

export interface ParsedLine {
  readonly entry: Entry | null;
  readonly flaws: Flaw[];
  /** The line as libinput wants it, if that is clear. */
  readonly corrected: string | null;
}

const unknownKey = (key: string): string => {
  const meant = nearest(key, KEYS);
  return `unknown key ${quoted(key)}${meant ? `; the nearest real one is ${meant}` : ''}`;
};

/** Reads `Key=value`, without a comment or blanks around it. */
export function parseKeyLine(text: string): ParsedLine {
  const flaws: Flaw[] = [];
  const fail = (offset: number, message: string): ParsedLine => ({
    entry: null,
    flaws: [...flaws, { offset, message, kind: 'fatal' }],
    corrected: null,
  });
  const parts = text.split('=').filter(Boolean);
  if (text.startsWith('=') || !text.includes('=')) return fail(0, 'expected [Section] or Key=value');
  if (parts.length > 2) {
    return fail(text.lastIndexOf('='), 'a value cannot contain "="; in a pattern, write ? for it');
  }
  const keyText = parts[0];
  const valueText = parts[1] ?? '';
  const valueOffset = valueText === '' ? text.length : text.lastIndexOf(valueText);

  let key = KEYS_IN_LOWER_CASE.get(keyText.trim().toLowerCase());
  let value = valueText.trim();
  if (!key) return fail(0, unknownKey(keyText.trim()));
  if (keyText !== keyText.trimEnd()) {
    flaws.push({ offset: keyText.trimEnd().length, message: 'a blank before "="', kind: 'rejected' });
  }
  if (keyText.trim() !== key) {
    flaws.push({ offset: 0, message: `keys are case-sensitive: write ${key}`, kind: 'rejected' });
  }
  if (/^(["']).*\1$/.test(value)) {
    flaws.push({ offset: valueOffset, message: 'values are written without quotes', kind: 'rejected' });
    value = value.slice(1, -1);
  }
  if (value === '' || /^["']/.test(value)) {
    return fail(valueOffset, value === '' ? `${key} has no value` : 'a value cannot start with a quote');
  }

  if (Object.hasOwn(FORMER_KEYS, key)) {
    const successor = FORMER_KEYS[key];
    flaws.push({
      offset: 0,
      message: `${key} is a key of older libinput releases${successor ? '' : ', and has no effect any more'}`,
      kind: 'rejected',
    });
    if (!successor) return { entry: null, flaws, corrected: null };
    [key, value] = [successor[0], successor[1](value)];
  }

  const isMatch = key.startsWith('Match');
  const { type } = isMatch ? matchKey(key as MatchName) : quirkKey(key as QuirkName);
  let parsed = type.parse(value);
  if (valueText !== valueText.trimStart()) {
    const withBlank = type.parse(valueText);
    if (withBlank === undefined) {
      flaws.push({ offset: valueOffset, message: 'a blank after "="', kind: 'rejected' });
    } else if (withBlank === valueText) {
      flaws.push({
        offset: valueOffset,
        message: 'libinput takes the blank after "=" for part of the pattern',
        kind: 'misread',
      });
    }
  }
  if (parsed === undefined) {
    const repaired = type.repair(value);
    parsed = type.parse(repaired);
    if (parsed === undefined) {
      return fail(valueOffset, `${quoted(value)} is no value for ${key}: ${type.complain(value)}`);
    }
    const what = /^0x/.test(repaired)
      ? 'libinput wants 0x and upper-case hex digits'
      : 'libinput does not take this spelling';
    flaws.push({ offset: valueOffset, message: `${what}: write ${repaired}`, kind: 'rejected' });
    value = repaired;
  }
  const tooLong = !isMatch && Array.isArray(parsed) && parsed.length > MOST_LIST_ITEMS;
  if (tooLong) {
    flaws.push({
      offset: valueOffset,
      message: `libinput takes at most ${MOST_LIST_ITEMS} items`,
      kind: 'rejected',
    });
  }
  return {
    entry: { kind: isMatch ? 'match' : 'setting', key, value: parsed } as Entry,
    flaws,
    corrected: tooLong ? null : `${key}=${value}`,
  };
}

/** The quirks in a list of `Key=value` lines, as recordings hold them. A bad line costs only itself. */
export function parseQuirkList(
  lines: readonly string[],
  bad: (message: string, index: number) => void,
): Quirks {
  return mergeQuirks(
    lines.flatMap((line, index) => {
      // libinput's tools print "(null)" for a code that they cannot name.
      const named = line.replace(/[-+]\(null\);?/g, '').trim();
      if (named !== line.trim()) bad('libinput left out the name of an item, which is skipped', index);
      const { entry, flaws } = parseKeyLine(named);
      for (const { kind, message } of flaws) {
        if (kind === 'fatal' && named === line.trim()) bad(message, index);
      }
      if (entry?.kind === 'match') bad(`${entry.key} is no quirk`, index);
      return entry?.kind === 'setting' ? [entry] : [];
    }),
  );
}
