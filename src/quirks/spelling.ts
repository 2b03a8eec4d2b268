// Rewrites a valid setting in the syntax that a particular release of libinput accepts.
import { Ev } from '../evdev/codes.js';
import { codeName, findCode, findProperty, typeName } from '../evdev/names.js';
import { hasExponent, withoutExponent } from '../text/numbers.js';
import { QUIRK_KEYS, quirkKey, type QuirkName } from './keys.js';
import {
  EXPONENTS_SINCE,
  FORMER_KEYS,
  itemsOf,
  PRODUCT_LISTS_SINCE,
  releasesWith,
  acceptsKey,
  type Release,
} from './releases.js';
import { codeChange, number } from './values.js';

const MAX_LIST_ITEMS = 32;

type Pair = readonly [key: string, value: string];

export interface Spelling {
  /** Why the release rejects the setting as it is written, or null if it accepts it. */
  readonly rejection: string | null;
  /** The equivalent lines that the release accepts, or null if there are none. */
  readonly lines: readonly string[] | null;
}

const isList = (key: string): boolean => /^Attr(EventCode|InputProp)/.test(key);
const isNumber = (key: string): boolean => key in QUIRK_KEYS && quirkKey(key as QuirkName).type === number;
const nameIn = (item: string): string => item.replace(/^[-+]/, '');

/** Converts a former key and its value to the current syntax. Other settings are returned unchanged. */
export function modernize([key, value]: Pair): Pair {
  const former = FORMER_KEYS.get(key);
  return [former?.successor ?? key, former?.convert?.(value) ?? value];
}

/**
 * Splits a signed list into the Enable and Disable lists of older releases. Those releases apply the Disable
 * list last, so only the last mention of each name is kept. Returns null if the meaning cannot be preserved.
 */
function splitBySign(formerKeys: readonly string[], value: string): Pair[] | null {
  const items = [...new Map(itemsOf(value).map((item) => [nameIn(item), item])).values()];
  const signs = new Set(items.map((item) => item[0]));
  const orderMatters = signs.size > 1 && items.some((item) => /^.EV_\w+$/.test(item));
  if (orderMatters) return null;
  const pairs = [...signs].flatMap((sign): Pair[] => {
    const key = formerKeys.find((name) => FORMER_KEYS.get(name)!.sign === sign);
    const names = items.filter((item) => item[0] === sign).map(nameIn);
    return key ? [[key, names.join(';')]] : [];
  });
  return pairs.length === signs.size ? pairs : null;
}

/** Expresses a setting with keys that the release has. Returns null if that is not possible. */
function translate(written: Pair, release: Release): Pair[] | null {
  const [key, value] = modernize(written);
  if (acceptsKey(release, key)) return [[key, value]];
  const formerKeys = [...FORMER_KEYS.keys()].filter(
    (name) => FORMER_KEYS.get(name)!.successor === key && acceptsKey(release, name),
  );
  if (formerKeys.length === 0) return null;
  return isList(key) ? splitBySign(formerKeys, value) : [[formerKeys[0], value]];
}

/**
 * Returns the name in a list item that the release's libevdev does not know, if any. A switch given by number
 * is checked too, because libevdev also rejects numbers above the last switch that it knows.
 */
function unknownNameIn(item: string, release: Release): string | undefined {
  const change = codeChange.parse(`+${nameIn(item)}`);
  const isSwitch = change?.type === Ev.SW && change.code !== null;
  const name = (isSwitch && codeName(Ev.SW, change.code)) || nameIn(item);
  const isName = findCode(name) !== undefined || findProperty(name) !== undefined;
  return isName && !release.knowsName(name) ? name : undefined;
}

function byNumber(name: string): string | null {
  const found = findCode(name);
  if (!found) return `0x${findProperty(name)!.toString(16)}`;
  return found.type === Ev.SW ? null : `${typeName(found.type)}:0x${found.code.toString(16)}`;
}

function spellValue([key, value]: Pair, release: Release): Spelling {
  const libinput = `libinput ${release.version}`;
  if (key === 'MatchProduct' && value.includes(';') && release.minor < PRODUCT_LISTS_SINCE) {
    const [product, ...others] = itemsOf(value);
    return {
      rejection: `${libinput} takes one product and no ";"; write one section for each product`,
      lines: others.length === 0 ? [`${key}=${product}`] : null,
    };
  }
  if (isNumber(key) && hasExponent(value) && release.minor < EXPONENTS_SINCE) {
    const plain = withoutExponent(Number(value));
    return {
      rejection: `${libinput} does not accept exponents, which were added in 1.${EXPONENTS_SINCE}`,
      lines: plain === undefined ? null : [`${key}=${plain}`],
    };
  }
  const items = isList(key) ? itemsOf(value) : [];
  if (items.length > MAX_LIST_ITEMS) {
    return { rejection: `libinput takes at most ${MAX_LIST_ITEMS} items`, lines: null };
  }
  const unknown = items.map((item) => unknownNameIn(item, release));
  if (!unknown.some(Boolean)) return { rejection: null, lines: [`${key}=${value}`] };
  const numbered = items.map((item, index) => {
    const name = unknown[index];
    if (!name) return item;
    const number = byNumber(name);
    return number && item.replace(name, number);
  });
  return {
    rejection: `${libinput} does not know the name ${unknown.find(Boolean)}`,
    lines: numbered.includes(null) ? null : [`${key}=${numbered.join(';')}`],
  };
}

function whyKeyIsRejected(key: string, release: Release): string {
  const [first, last] = releasesWith(key);
  if (release.minor < first) {
    return `libinput ${release.version} does not know ${key}, which was added in 1.${first}`;
  }
  const gone = FORMER_KEYS.get(key)!.successor ? '' : ', and has no effect any more';
  return `${key} is a key of older libinput releases, up to 1.${last}${gone}`;
}

/** Checks a setting against a release, and rewrites it if needed. The value must be valid for the key. */
export function spellForRelease(written: Pair, release: Release): Spelling {
  if (acceptsKey(release, written[0])) return spellValue(written, release);
  const spellings = translate(written, release)?.map((pair) => spellValue(pair, release));
  const complete = spellings?.every(({ lines }) => lines !== null);
  return {
    rejection: whyKeyIsRejected(written[0], release),
    lines: complete ? spellings!.flatMap(({ lines }) => lines!) : null,
  };
}

/**
 * Whether `spellForRelease` would report no rejection. This is faster, because it checks only the values of
 * lists and numbers.
 */
export function acceptsAsWritten(key: string, value: string, release: Release): boolean {
  if (!acceptsKey(release, key)) return false;
  const dependsOnValue = key === 'MatchProduct' || isList(key) || isNumber(key);
  return !dependsOnValue || spellValue([key, value], release).rejection === null;
}
