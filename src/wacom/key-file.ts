import { splitLines } from '../text/read-text.js';

/** One section of a key file. Keys are in lower case. */
export class Section {
  readonly values = new Map<string, string>();

  list(...keys: string[]): string[] {
    const value = keys.map((key) => this.values.get(key)).find((found) => found !== undefined);
    return (value ?? '')
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean);
  }

  words(...keys: string[]): string[] {
    return this.list(...keys).map((item) => item.toLowerCase());
  }

  flag(key: string): boolean {
    return ['true', '1'].includes(this.words(key)[0]);
  }

  count(key: string, most: number): number {
    return Math.max(0, Math.min(Math.trunc(Number(this.values.get(key))) || 0, most));
  }
}

/** The sections of an INI-style file, by their names in lower case. */
export function parseKeyFile(text: string, badLine: (line: number) => void): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  splitLines(text).forEach((raw, index) => {
    const line = raw.trim();
    const equals = line.indexOf('=');
    if (line === '' || line.startsWith('#')) return;
    if (line.startsWith('[') && line.endsWith(']')) {
      const name = line.slice(1, -1).trim().toLowerCase();
      sections.set(name, (section = sections.get(name) ?? new Section()));
    } else if (section && equals > 0) {
      section.values.set(line.slice(0, equals).trim().toLowerCase(), line.slice(equals + 1).trim());
    } else {
      badLine(index + 1);
    }
  });
  return sections;
}
