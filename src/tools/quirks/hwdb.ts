// Converts hwdb entries to quirks sections. Before 1.12, libinput kept its quirks in udev's hardware database
// (hwdb), and outdated advice still tells users to put them there.
import { QUIRK_KEYS } from '../../quirks/keys.js';
import { busName } from '../../quirks/matches.js';
import { FORMER_KEYS } from '../../quirks/releases.js';

const MATCH_LINE = /^(libinput|evdev|mouse|touchpad|keyboard|joystick|id-input):/;
const PROPERTY_LINE = /^\s*LIBINPUT_((?:ATTR|MODEL)_\w+)=(.*)$/;
/** The only LIBINPUT_MODEL property that is still read from udev. */
const STILL_READ = 'MODEL_LENOVO_X220_TOUCHPAD_FW81';
const KEYS = new Map(
  [...Object.keys(QUIRK_KEYS), ...FORMER_KEYS.keys()].map((key) => [key.toUpperCase(), key]),
);

/** An hwdb entry: one or more alternative match lines, followed by its properties as quirks settings. */
interface Entry {
  readonly matches: string[];
  readonly settings: string[];
}

const hasContent = (line: string): boolean => !/^\s*(#|$)/.test(line);

export function looksLikeHwdb(file: string, lines: readonly string[]): boolean {
  const startsWithMatch = MATCH_LINE.test(lines.find(hasContent)?.trim().toLowerCase() ?? '');
  return (startsWithMatch || file.endsWith('.hwdb')) && !lines.some((line) => line.startsWith('['));
}

/** Returns the quirks line that replaces a udev property which libinput no longer reads. */
export function quirkForProperty(property: string): string | undefined {
  const [, name, value] = PROPERTY_LINE.exec(property) ?? [];
  if (name === undefined || name === STILL_READ) return undefined;
  const key = KEYS.get(name.replaceAll('_', ''));
  return key ? `${key}=${value.trim()}` : `# no quirk takes the place of LIBINPUT_${name}`;
}

function matchLines(match: string): string[] {
  const part = (pattern: RegExp): string | undefined => pattern.exec(match)?.[1];
  const hex = (pattern: RegExp): string | undefined => part(pattern)?.toUpperCase().replace(/^/, '0x');
  const values = {
    MatchUdevType: part(/^libinput:(touchpad|mouse|keyboard|tablet):/),
    MatchName: part(/:name:(.*?)(?::(?:dmi|dt|fwversion):|:?\*?$)/),
    MatchBus: busName(Number(hex(/:input:b([\dA-F]{4})/i))),
    MatchVendor: hex(/:input:b[\dA-F*]+v([\dA-F]{4})/i),
    MatchProduct: hex(/:input:b[\dA-F*]+v[\dA-F*]+p([\dA-F]{4})/i),
    MatchDMIModalias: part(/:(dmi:(?!\*$).+)$/),
    MatchDeviceTree: part(/:dt:(?!\*$)(.+)$/),
  };
  const lines = Object.entries(values).flatMap(([key, value]) => (value ? [`${key}=${value}`] : []));
  return lines.length > 0 ? lines : ['# "evseat quirks new DEVICE" prints the Match lines'];
}

function entriesOf(lines: readonly string[]): Entry[] {
  const entries: Entry[] = [];
  let previous = '';
  for (const line of lines.filter(hasContent)) {
    if (MATCH_LINE.test(line) && !MATCH_LINE.test(previous)) entries.push({ matches: [], settings: [] });
    const setting = quirkForProperty(line);
    if (MATCH_LINE.test(line)) entries.at(-1)!.matches.push(line.trim());
    else if (setting) entries.at(-1)?.settings.push(setting);
    previous = line;
  }
  return entries.filter(({ settings }) => settings.length > 0);
}

/** Returns the quirks sections that replace an hwdb file's outdated properties, or '' if it has none. */
export function sectionsForHwdb(lines: readonly string[]): string {
  return entriesOf(lines)
    .flatMap(({ matches, settings }) =>
      matches.map((match) =>
        [`[${match.replace(/[#[\]]/g, '')}]`, ...matchLines(match), ...settings].join('\n'),
      ),
    )
    .join('\n\n');
}
