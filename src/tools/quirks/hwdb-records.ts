// Parses an hwdb file as systemd-hwdb does, and reports the lines that it would drop or misread.
import { findInvisible } from '../../text/invisible.js';

/** A line without its comment and its trailing whitespace. */
export interface HwdbLine {
  readonly line: number;
  readonly text: string;
}

/** One or more alternative match lines, followed by their properties. */
export interface HwdbRecord {
  readonly matches: HwdbLine[];
  readonly properties: HwdbLine[];
}

export type ReportLine = (line: number, message: string, fix?: string) => void;

const PROPERTY = /^[A-Z]\w* *=/;

function whyNotIndented(text: string): string {
  const start = findInvisible(text[0])?.name ?? (text.startsWith('\t') ? 'a tab' : undefined);
  return `a property must start with a space${start ? `, not ${start}` : ''}; systemd-hwdb does not read this one`;
}

/**
 * Returns the records as the author meant them. After a mistake systemd-hwdb often drops the following lines
 * too, but those are not reported.
 */
export function parseHwdb(lines: readonly string[], report: ReportLine): HwdbRecord[] {
  const records: HwdbRecord[] = [];
  /** The record that is being read. An empty line ends it, and so does an indented comment. */
  let open: HwdbRecord | undefined;
  for (const [index, raw] of lines.entries()) {
    if (raw.startsWith('#')) continue;
    const line = index + 1;
    const text = raw.replace(/#.*/s, '').replace(/(?<![ \t\r])[ \t\r]+$/, '');
    const content = text.trim();
    if (content === '') {
      open = undefined;
    } else if (PROPERTY.test(content) || (text.startsWith(' ') && !/^[\w-]+:[^=]*$/.test(content))) {
      if (!text.startsWith(' ')) report(line, whyNotIndented(text), ` ${content}`);
      else if (!open) {
        report(
          line,
          'this property is ignored: an empty line or an indented comment separates it from its match line',
        );
      } else if (!content.includes('=')) report(line, 'this property is ignored: expected NAME=VALUE');
      open ??= records.at(-1);
      open?.properties.push({ line, text: content });
    } else {
      if (text.startsWith(' ')) {
        report(line, 'a match line must not be indented; systemd-hwdb ignores it', content);
      } else if (open?.properties.length) {
        report(line, 'an empty line must come before this match line; systemd-hwdb ignores it');
      }
      if (!open || open.properties.length > 0) {
        open = { matches: [], properties: [] };
        records.push(open);
      }
      open.matches.push({ line, text: text.replace(/^ +/, '') });
    }
  }
  for (const { matches, properties } of records) {
    if (properties.length === 0) {
      report(matches[0].line, 'no property follows this line, so it has no effect');
    }
  }
  return records;
}
