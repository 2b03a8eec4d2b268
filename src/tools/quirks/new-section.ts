// Implements `evseat quirks new`: writes a quirks section that matches one device.
import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { withSettings, type Quirks } from '../../quirks/keys.js';
import type { QuirksOptions } from '../../quirks/lookup.js';
import { busName, udevTypesOf } from '../../quirks/matches.js';
import { parseKeyLine, type Entry } from '../../quirks/parse-line.js';
import { formatId } from '../../quirks/values.js';
import { findInvisible } from '../../text/invisible.js';
import { printable, quoted } from '../../text/printable.js';
import { probeQuirkEffects } from './effects.js';
import { quirksOf } from './explain.js';
import { targetLibinput, type LibinputOptions, type Target } from './libinput.js';

/** In bytes. It leaves room for the key within libinput's limit on the length of a line. */
const MAX_PATTERN_BYTES = 480;
const MAX_TITLE_LENGTH = 100;
const PLACEHOLDER = 'ModelDellCanvasTotem=0  # changes nothing; put your own settings here';

interface Setting {
  readonly entry: Extract<Entry, { kind: 'setting' }>;
  /** The setting in the syntax of the target release, which may take two lines. */
  readonly text: string;
}

/**
 * Returns the pattern for one character. `atEdge` is true for the first and the last character of the value.
 */
function patternFor(char: string, atEdge: boolean): string {
  // These characters cannot be written in a quirks file, or cannot be printed. In some locales a ? matches
  // only one byte, so longer characters become *.
  if (char === '#' || char === '=') return '?';
  if (printable(char) !== char || char === '\ufffd') return Buffer.byteLength(char) === 1 ? '?' : '*';
  const isBlank = char === ' ' || findInvisible(char) !== undefined;
  if (isBlank && atEdge) return char === ' ' ? '[ ]' : '*';
  const isQuote = /["'\p{Pi}\p{Pf}„‚]/u.test(char);
  const special = '*?[\\'.includes(char) || (isBlank && char !== ' ') || (isQuote && atEdge);
  return special ? `\\${char}` : char;
}

/** Returns a pattern that matches only this text, as far as the syntax of quirks files allows. */
function literalPattern(text: string): string {
  const chars = [...text];
  let pattern = '';
  for (const [index, char] of chars.entries()) {
    if (Buffer.byteLength(pattern) >= MAX_PATTERN_BYTES) return `${pattern}*`;
    pattern += patternFor(char, index === 0 || index === chars.length - 1);
  }
  return pattern;
}

/**
 * Returns a pattern for the part of the DMI string that names the machine's model, or null if it has none.
 */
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
  // Built-in devices have the same IDs in different machines, so they are also matched by DMI.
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
  const { entry, issues, corrected } = parseKeyLine(given.trim(), release);
  if (entry?.kind === 'setting' && corrected !== null && !/[#\p{Cc}]/u.test(given.trim())) {
    return { entry, text: corrected };
  }
  throw new Error(`${quoted(given)}: ${issues.at(-1)?.message ?? 'give a Model or Attr key and its value'}`);
}

/** Returns the lines for the settings, with a comment on each one that the engine would not act on. */
function settingLines(device: DeviceInfo, settings: readonly Setting[], before: Quirks): string[] {
  const quirks = withSettings(
    before,
    settings.map(({ entry }) => entry),
  );
  const effects = probeQuirkEffects(device, quirks);
  return settings.map(({ entry, text }) => {
    const { status, reason } = effects.ofKey(entry.key);
    return status === 'no effect' ? `${text}  # no effect: ${reason}` : text;
  });
}

/** Like `newQuirksSection`, but the caller supplies the quirks that the device already has. */
export function formatSection(
  before: Quirks,
  device: DeviceInfo,
  settings: readonly string[],
  options: LibinputOptions,
): string {
  const release = targetLibinput(options);
  const title = [...printable(device.name).replace(/[#[\]]/g, '?')].slice(0, MAX_TITLE_LENGTH).join('');
  const read = joinLists(settings).map((setting) => readSetting(setting, release));
  const body = read.length > 0 ? settingLines(device, read, before) : [PLACEHOLDER];
  return [`[${title}]`, ...matchLines(device), ...body, ''].join('\n');
}

/**
 * Returns a quirks section that matches only this device and has the given `Key=value` settings. It is
 * written for the installed libinput, unless `options` selects another release. Throws if a setting is not
 * valid for that release. Without settings, the section gets a placeholder that changes nothing.
 */
export function newQuirksSection(
  device: DeviceInfo,
  settings: readonly string[] = [],
  options: LibinputOptions & QuirksOptions = {},
): string {
  return formatSection(quirksOf(device, options), device, settings, options);
}

/** Joins the lists that have the same key into one line, because an old libinput would keep only the last. */
function joinLists(settings: readonly string[]): string[] {
  const joined = new Map<string | number, string>();
  for (const [index, setting] of settings.entries()) {
    const [, key, items] = /^(Attr(?:EventCode|InputProp)\w*)=(.*)$/s.exec(setting) ?? [];
    joined.set(key ?? index, joined.has(key) ? `${joined.get(key)};${items}` : setting);
  }
  return [...joined.values()];
}
