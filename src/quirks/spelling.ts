// Writes a valid setting as one release of libinput takes it.
import { Ev } from '../evdev/codes.js';
import { codeName, findCode, findProperty, typeName } from '../evdev/names.js';
import {
  FORMER_KEYS,
  itemsOf,
  PRODUCT_LISTS_SINCE,
  releasesWith,
  takesKey,
  type Release,
} from './releases.js';
import { codeChange } from './values.js';

const MOST_LIST_ITEMS = 32;

type Pair = readonly [key: string, value: string];

export interface Spelling {
  /** What the release holds against the setting as it is written; null if nothing. */
  readonly objection: string | null;
  /** The lines that the release takes for it; null if there are none with the same meaning. */
  readonly lines: readonly string[] | null;
}

const isList = (key: string): boolean => /^Attr(EventCode|InputProp)/.test(key);
const nameIn = (item: string): string => item.replace(/^[-+]/, '');

/** A former key and its value, as they are written today. Others stay as they are. */
export function modernize([key, value]: Pair): Pair {
  const former = FORMER_KEYS.get(key);
  return [former?.successor ?? key, former?.convert?.(value) ?? value];
}

/** One list for each sign. Those releases disable last, so only the last mention of a name may stay. */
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

/** The same setting under keys that the release has. */
function translate(written: Pair, release: Release): Pair[] | null {
  const [key, value] = modernize(written);
  if (takesKey(release, key)) return [[key, value]];
  const formerKeys = [...FORMER_KEYS.keys()].filter(
    (name) => FORMER_KEYS.get(name)!.successor === key && takesKey(release, name),
  );
  if (formerKeys.length === 0) return null;
  return isList(key) ? splitBySign(formerKeys, value) : [[formerKeys[0], value]];
}

/** The name in an item that the release's libevdev lacks. It cannot count as far as a new switch, either. */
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
      objection: `${libinput} takes one product and no ";"; make it a section for each`,
      lines: others.length === 0 ? [`${key}=${product}`] : null,
    };
  }
  const items = isList(key) ? itemsOf(value) : [];
  if (items.length > MOST_LIST_ITEMS) {
    return { objection: `libinput takes at most ${MOST_LIST_ITEMS} items`, lines: null };
  }
  const unknown = items.map((item) => unknownNameIn(item, release));
  if (!unknown.some(Boolean)) return { objection: null, lines: [`${key}=${value}`] };
  const numbered = items.map((item, index) => {
    const name = unknown[index];
    if (!name) return item;
    const number = byNumber(name);
    return number && item.replace(name, number);
  });
  return {
    objection: `${libinput} does not know the name ${unknown.find(Boolean)}`,
    lines: numbered.includes(null) ? null : [`${key}=${numbered.join(';')}`],
  };
}

function objectionToKey(key: string, release: Release): string {
  const [first, last] = releasesWith(key);
  if (release.minor < first) {
    return `libinput ${release.version} does not know ${key}, which came in 1.${first}`;
  }
  const gone = FORMER_KEYS.get(key)!.successor ? '' : ', and has no effect any more';
  return `${key} is a key of older libinput releases, up to 1.${last}${gone}`;
}

/** How a release takes a key and a value that is valid for that key. */
export function spell(written: Pair, release: Release): Spelling {
  if (takesKey(release, written[0])) return spellValue(written, release);
  const spellings = translate(written, release)?.map((pair) => spellValue(pair, release));
  const complete = spellings?.every(({ lines }) => lines !== null);
  return {
    objection: objectionToKey(written[0], release),
    lines: complete ? spellings!.flatMap(({ lines }) => lines!) : null,
  };
}

/** Whether `spell` would have no objection. Only a list's value can cause one, so this is quicker. */
export function takesAsWritten(key: string, value: string, release: Release): boolean {
  if (!takesKey(release, key)) return false;
  const mayBeList = key === 'MatchProduct' || isList(key);
  return !mayBeList || spellValue([key, value], release).objection === null;
}
