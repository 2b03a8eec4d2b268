import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { QuirksDatabase } from '../../quirks/database.js';
import { withSettings, type Quirks } from '../../quirks/keys.js';
import { busName, udevTypesOf } from '../../quirks/matches.js';
import { parseKeyLine, type Entry } from '../../quirks/parse-line.js';
import { formatId } from '../../quirks/values.js';
import { findInvisible } from '../../text/invisible.js';
import { printable, quoted } from '../../text/printable.js';
import { askEngine } from './effects.js';
import type { QuirksOptions } from './explain.js';
import { targetLibinput, type LibinputOptions, type Target } from './libinput.js';

/** In bytes. With its key, the line stays within what libinput reads. */
const LONGEST_PATTERN = 480;
const LONGEST_TITLE = 100;
const PLACEHOLDER = 'ModelDellCanvasTotem=0  # changes nothing; put your own settings here';

interface Setting {
  readonly entry: Extract<Entry, { kind: 'setting' }>;
  /** As the release takes it, which may be two lines. */
  readonly text: string;
}

/** The pattern for one character. `atEdge`: it is the first or the last of the value. */
function patternFor(char: string, atEdge: boolean): string {
  // These cannot stand in a quirks file, or be printed. A ? is one byte in some locales, hence the *.
  if (char === '#' || char === '=') return '?';
  if (printable(char) !== char || char === '\ufffd') return Buffer.byteLength(char) === 1 ? '?' : '*';
  const isBlank = char === ' ' || findInvisible(char) !== undefined;
  if (isBlank && atEdge) return char === ' ' ? '[ ]' : '*';
  const isQuote = /["'\p{Pi}\p{Pf}„‚]/u.test(char);
  const special = '*?[\\'.includes(char) || (isBlank && char !== ' ') || (isQuote && atEdge);
  return special ? `\\${char}` : char;
}

/** A pattern for just this text, as far as a quirks file can say that. */
function literalPattern(text: string): string {
  const chars = [...text];
  let pattern = '';
  for (const [index, char] of chars.entries()) {
    if (Buffer.byteLength(pattern) >= LONGEST_PATTERN) return `${pattern}*`;
    pattern += patternFor(char, index === 0 || index === chars.length - 1);
  }
  return pattern;
}

/** The part of the DMI string that names the model of the machine. */
export function machinePattern({ system }: DeviceInfo): string | null {
  const [vendor, product, version] = ['svn', 'pn', 'pvr'].map(
    (field) => new RegExp(`:${field}[^:]{0,100}`).exec(system.dmi ?? '')?.[0],
  );
  if (!vendor || !product) return null;
  // Lenovo puts the model's name in the version.
  const model =
    /lenovo/i.test(vendor) && version ? `:*${literalPattern(version.slice(1))}` : literalPattern(product);
  return `dmi:*${literalPattern(vendor)}${model}:*`;
}

function matchLines(device: DeviceInfo): string[] {
  const { name, id } = device;
  // Built-in devices share their IDs with those of other machines.
  const pluggedIn = id.bus === Bus.USB || id.bus === Bus.BLUETOOTH;
  const values = {
    MatchUdevType: udevTypesOf(device).at(0),
    MatchBus: busName(id.bus),
    MatchVendor: formatId(id.vendor),
    MatchProduct: id.product === 0 ? null : formatId(id.product),
    MatchName: literalPattern(name),
    MatchDMIModalias: pluggedIn ? null : machinePattern(device),
  };
  return Object.entries(values).flatMap(([key, value]) => (value ? [`${key}=${value}`] : []));
}

function readSetting(given: string, release: Target): Setting {
  const { entry, flaws, corrected } = parseKeyLine(given.trim(), release);
  if (entry?.kind === 'setting' && corrected !== null && !/[#\p{Cc}]/u.test(given.trim())) {
    return { entry, text: corrected };
  }
  throw new Error(`${quoted(given)}: ${flaws.at(-1)?.message ?? 'give a Model or Attr key and its value'}`);
}

/** The lines of some settings, with a comment on those that the engine would not act on. */
function settingLines(device: DeviceInfo, settings: readonly Setting[], before: Quirks): string[] {
  const quirks = withSettings(
    before,
    settings.map(({ entry }) => entry),
  );
  const answers = askEngine(device, quirks);
  return settings.map(({ entry, text }) => {
    const { status, reason } = answers.ofKey(entry.key);
    return status === 'no effect' ? `${text}  # no effect: ${reason}` : text;
  });
}

/** As `newQuirksSection`, for a device that has some quirks already. */
export function sectionAfter(
  before: Quirks,
  device: DeviceInfo,
  settings: readonly string[],
  options: LibinputOptions,
): string {
  const release = targetLibinput(options);
  const title = [...printable(device.name).replace(/[#[\]]/g, '?')].slice(0, LONGEST_TITLE).join('');
  const read = joinLists(settings).map((setting) => readSetting(setting, release));
  const body = read.length > 0 ? settingLines(device, read, before) : [PLACEHOLDER];
  return [`[${title}]`, ...matchLines(device), ...body, ''].join('\n');
}

/**
 * A section that matches just this device, spelled for the installed libinput unless `options` name another.
 * Throws for a setting that is not valid there. Without settings, it holds one that changes nothing.
 */
export function newQuirksSection(
  device: DeviceInfo,
  settings: readonly string[] = [],
  options: LibinputOptions & QuirksOptions = {},
): string {
  return sectionAfter(new QuirksDatabase(options.quirksDir).lookUp(device), device, settings, options);
}

/** Makes one line of the lists with the same key, since an old libinput would keep only the last. */
function joinLists(settings: readonly string[]): string[] {
  const joined = new Map<string | number, string>();
  for (const [index, setting] of settings.entries()) {
    const [, key, items] = /^(Attr(?:EventCode|InputProp)\w*)=(.*)$/s.exec(setting) ?? [];
    joined.set(key ?? index, joined.has(key) ? `${joined.get(key)};${items}` : setting);
  }
  return [...joined.values()];
}
