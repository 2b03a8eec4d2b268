// Works out which keys udev looks up in its hardware database (hwdb), and whether a match line can match one.
import { matchGlob } from '../../text/glob.js';
import { installedRules } from '../seats/rule-files.js';
import type { Rule, Term } from '../seats/udev-rules.js';

const BY_IDS = 'v$attr{id/vendor}p$attr{id/product}:name:$attr{name}:';
const DMI = '$attr{[dmi/id]modalias}';

/** The lookups for input devices on a usual system. Those in this machine's rules are added to them. */
const USUAL_LOOKUPS = [
  '--subsystem=input --lookup-prefix=evdev:',
  `'evdev:atkbd:${DMI}'`,
  `'evdev:name:$attr{name}:${DMI}'`,
  `'evdev:name:$attr{name}:phys:$attr{phys}:ev:$attr{capabilities/ev}:${DMI}'`,
  '--subsystem=input --lookup-prefix=id-input:modalias:',
  `'mouse:usb:${BY_IDS}'`,
  `'mouse:bluetooth:${BY_IDS}'`,
  "'mouse:ps2::name:$attr{device/name}:'",
  `'touchpad:$env{ID_BUS}:${BY_IDS}'`,
  `'joystick:$env{ID_BUS}:${BY_IDS}'`,
  "--subsystem=input '--lookup-prefix=libwacom:name:$attr{name}:'",
];

/** Stands for the modalias of the input device, which the builtin appends to a `--lookup-prefix`. */
const MODALIAS = '$modalias';
const SUBSTITUTION_OR_CHARACTER = /\$\w+(?:\{[^}]*\})?|%\w(?:\{[^}]*\})?|[^]/gu;
const GLOB_ELEMENT = /\[[!^]?\]?[^\]]*\]|\\?[^]/gu;
const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

/** The characters that udev keeps in an attribute that it substitutes. It replaces the others with `_`. */
export const KEPT_CHARACTER = /[\w #+.:=@/$%?,\P{ASCII}-]/u;

/** One character of a key or, if it repeats, any number of them. */
interface Part {
  readonly accepts: (character: string) => boolean;
  readonly repeats: boolean;
}

const literal = (text: string): Part[] =>
  [...text].map((wanted) => ({ accepts: (character) => character === wanted, repeats: false }));
const anyOf = (characters: RegExp): Part => ({ accepts: (each) => characters.test(each), repeats: true });
const fourOf = (digits: RegExp): Part[] => Array<Part>(4).fill({ ...anyOf(digits), repeats: false });

const TEXT = [anyOf(KEPT_CHARACTER)];
const LOWER_CASE_ID = fourOf(/[\da-f]/);
const INPUT_MODALIAS = [
  ...literal('input:'),
  ...[...'bvpe'].flatMap((field) => [...literal(field), ...fourOf(/[\dA-F]/)]),
  ...literal('-'),
  anyOf(/[\dA-F,ekramlsfw]/),
];

/** Each substitution with its form, and with the name that messages give it. Any other one is free text. */
const SUBSTITUTIONS = new Map<string, readonly [parts: readonly Part[], shown: string]>([
  [MODALIAS, [INPUT_MODALIAS, 'input:bBBBBvVVVVpPPPPeEEEE-…']],
  [DMI, [[...literal('dmi:'), ...TEXT, ...literal(':')], 'dmi:…:']],
  ['$attr{id/vendor}', [LOWER_CASE_ID, 'VVVV']],
  ['$attr{id/product}', [LOWER_CASE_ID, 'PPPP']],
  ['$attr{name}', [TEXT, 'NAME']],
  ['$attr{device/name}', [TEXT, 'NAME']],
  ['$env{ID_BUS}', [[anyOf(/[a-z\d]/)], 'BUS']],
]);

const isSubstitution = (word: string): boolean => /^[$%]./.test(word);
const wordsOf = (key: string): string[] => key.match(SUBSTITUTION_OR_CHARACTER) ?? [];
const partsOf = (key: string): Part[] =>
  wordsOf(key).flatMap((word) =>
    isSubstitution(word) ? (SUBSTITUTIONS.get(word)?.[0] ?? TEXT) : literal(word),
  );

/** Returns whether one element of a glob, other than `*`, matches some character of a part. */
function overlaps(element: string, { accepts }: Part): boolean {
  const isWildcard = element === '?' || (element.startsWith('[') && element.length > 1);
  if (!isWildcard) return accepts(element.replace(/^\\(?=[^])/, ''));
  return [...ASCII, ...element].some((character) => accepts(character) && matchGlob(element, character));
}

/** Returns whether any key of this form matches a glob, by tracking each part that the glob can reach. */
function canMatchParts(glob: string, parts: readonly Part[]): boolean {
  const skipRepeats = (index: number): number[] =>
    parts.at(index)?.repeats ? [index, ...skipRepeats(index + 1)] : [index];
  let reached = skipRepeats(0);
  for (const element of glob.match(GLOB_ELEMENT) ?? []) {
    if (element === '*') {
      const first = Math.min(...reached);
      reached = [...parts.keys(), parts.length].filter((index) => index >= first);
    } else {
      const next = reached
        .filter((index) => index < parts.length && overlaps(element, parts[index]))
        .flatMap((index) => skipRepeats(parts[index].repeats ? index : index + 1));
      reached = [...new Set(next)];
    }
    if (reached.length === 0) return false;
  }
  return reached.includes(parts.length);
}

/** Returns the key that the arguments of the hwdb builtin give, unless it is a modalias without a prefix. */
function keyOfLookup(args: string): string | undefined {
  const words = args.match(/'[^']*'|\S+/g)?.map((word) => word.replaceAll("'", '')) ?? [];
  const prefix = words.find((word) => word.startsWith('--lookup-prefix='))?.replace(/^[^=]*=/, '') ?? '';
  const given = words.find((word) => !word.startsWith('-'));
  if (given !== undefined) return prefix + given;
  if (prefix === '') return undefined;
  return prefix + (words.includes('--subsystem=input') ? MODALIAS : '$unknown');
}

/** Returns the keys that a rule looks up. A property that the rule compares has that value in them. */
function keysOfRule({ terms }: Rule): string[] {
  const isFixed = ({ key, operator, value }: Term): boolean =>
    key === 'ENV' && operator === '==' && /^\w+$/.test(value);
  return terms
    .filter(({ key, name, value }) => key === 'IMPORT' && name === 'builtin' && value.startsWith('hwdb '))
    .flatMap(({ value }) => keyOfLookup(value.slice('hwdb '.length)) ?? [])
    .map((key) =>
      terms.filter(isFixed).reduce((text, { name, value }) => text.replaceAll(`$env{${name}}`, value), key),
    );
}

export const prefixOf = (text: string): string => /^[\w-]+:/.exec(text)?.[0] ?? '';

const USUAL_KEYS = USUAL_LOOKUPS.map((args) => keyOfLookup(args)!);

/** The starts of the keys for input devices, such as `mouse:`. */
export const INPUT_PREFIXES = [...new Set(USUAL_KEYS.map(prefixOf))];
export const FORMER_PREFIXES = ['keyboard:', 'libinput:'];

export const isForInput = (text: string): boolean =>
  [...INPUT_PREFIXES, ...FORMER_PREFIXES].includes(prefixOf(text).toLowerCase());

/** The keys that udev looks up for input devices on this machine. */
export class LookupKeys {
  readonly #keys: readonly string[];
  readonly #withDmi: readonly Part[][];
  readonly #withoutDmi: readonly Part[][];

  constructor(rules: readonly Rule[] = installedRules('').flatMap((file) => file.rules)) {
    this.#keys = [...new Set([...USUAL_KEYS, ...rules.flatMap(keysOfRule).filter(isForInput)])];
    this.#withDmi = this.#keys.map(partsOf);
    this.#withoutDmi = this.#keys.map((key) => partsOf(key.replace(DMI, '')));
  }

  canMatch(glob: string): boolean {
    return this.#withDmi.some((parts) => canMatchParts(glob, parts));
  }

  /** A machine without DMI data, such as most ARM boards, has nothing in its place in the keys. */
  canMatchWithoutDmi(glob: string): boolean {
    return this.#withoutDmi.some((parts) => canMatchParts(glob, parts));
  }

  /** Returns the forms of the keys with a prefix, for a message. */
  formsOf(prefix: string): string[] {
    const show = (word: string): string =>
      isSubstitution(word) ? (SUBSTITUTIONS.get(word)?.[1] ?? '…') : word;
    return this.#keys.filter((key) => prefixOf(key) === prefix).map((key) => wordsOf(key).map(show).join(''));
  }
}
