// Parses the INI-style key files of libwacom's database.
import { splitLines } from '../text/read-text.js';

/** One section of a key file. Its keys are stored in lower case. */
export class Section {
  readonly values = new Map<string, string>();

  /** Returns the semicolon-separated items of the first of these keys that the section has. */
  list(...keys: string[]): string[] {
    const value = keys.map((key) => this.values.get(key)).find((found) => found !== undefined);
    return (value ?? '')
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean);
  }

  /** Like `list`, but in lower case. */
  words(...keys: string[]): string[] {
    return this.list(...keys).map((item) => item.toLowerCase());
  }

  /** Returns the first item of `words`. */
  word(key: string): string | undefined {
    return this.words(key)[0];
  }

  flag(key: string): boolean {
    const word = this.word(key);
    return word === 'true' || word === '1';
  }

  /** Returns a whole number of at most `max`, or 0 if the key is missing or is not a positive number. */
  count(key: string, max: number): number {
    const given = Math.trunc(Number(this.values.get(key)));
    return given > 0 ? Math.min(given, max) : 0;
  }
}

/** Returns the sections of a key file by lower-case name. Calls `badLine` for each line that it skips. */
export function parseKeyFile(text: string, badLine: (line: number) => void): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  splitLines(text).forEach((raw, index) => {
    const line = raw.trim();
    const equals = line.indexOf('=');
    if (line === '' || line.startsWith('#')) return;
    if (line.startsWith('[') && line.endsWith(']')) {
      const name = line.slice(1, -1).trim().toLowerCase();
      section = sections.get(name) ?? new Section();
      sections.set(name, section);
    } else if (section && equals > 0) {
      section.values.set(line.slice(0, equals).trim().toLowerCase(), line.slice(equals + 1).trim());
    } else {
      badLine(index + 1);
    }
  });
  return sections;
}
