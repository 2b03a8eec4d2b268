import { FileError, type Problem } from '../text/problem.js';
import { FrameList } from './frame-list.js';
import { forEachLine } from './lines.js';
import { MAX_RECORDED_DEVICES } from './recording.js';

/** All of a recording but its frames. */
const MAX_HEADER_BYTES = 8 * 2 ** 20;
const ROW =
  /[ \t]*-[ \t]*\[[ \t]*(-?\d+)[ \t]*,[ \t]*(-?\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*([-+]?\d+)[ \t]*\]/y;
/** What old releases printed before a recording that went to stdout. */
const DEVICE_MENU = /^(Available devices|\/dev\/input\/event\d+:|Select the device|Recording to)/;

export interface Scan {
  /** Valid YAML, with each long list of events replaced by its index in `frames`. */
  readonly yaml: string;
  /** For each line of `yaml`, its line in the file. */
  readonly lines: readonly number[];
  readonly frames: readonly Int32Array[];
  readonly problems: Problem[];
}

/** libinput does not escape the name, and a hand may have left it bare. */
function quoteName(value: string): string {
  if (value.startsWith("'")) return value;
  if (!value.startsWith('"')) return JSON.stringify(value.replace(/\s#.*/, '').trim());
  const inner = value.slice(1, value.lastIndexOf('"') || undefined);
  return /^([^"\\]|\\["\\]|\\u[0-9a-f]{4})*$/i.test(inner) ? `"${inner}"` : JSON.stringify(inner);
}

/**
 * Splits a recording into its frames and the rest. The frames are nearly all of the file and very regular, so they are
 * read here, many times faster than as YAML. The rest is mended where `libinput record` writes invalid YAML.
 */
class Scanner {
  private readonly kept: string[] = [];
  private readonly lines: number[] = [];
  private readonly lists: FrameList[] = [];
  private readonly problems: Problem[] = [];
  private keptBytes = 0;
  private block: 'events' | 'hid' | null = null;
  private blockIndent = 0;
  private inFrame = false;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  scan(): Scan {
    const { text } = this;
    forEachLine(text, (start, end, line) => {
      if (this.inFrame && this.readRow(start, line)) return;
      // This comment lacks its line break, and swallows the line after it.
      const raw = text.slice(start, end).replace(/^\s*# Closing after \d+s inactivity(?=- node:)/, '');
      const content = raw.trim();
      if (content === '' || content.startsWith('#')) return;
      const indent = raw.length - raw.trimStart().length;
      if (this.block !== null && this.staysInBlock(content, indent, line, end === text.length)) return;
      this.readHeaderLine(content, indent, line);
    });
    return {
      yaml: this.kept.join('\n'),
      lines: this.lines,
      frames: this.lists.map((list) => list.finish()),
      problems: this.problems,
    };
  }

  private readRow(start: number, line: number): boolean {
    ROW.lastIndex = start;
    const row = ROW.exec(this.text);
    if (row) {
      this.addEvent(
        Number(row[1]) * 1e6 + Number(row[2]),
        Number(row[3]),
        Number(row[4]),
        Number(row[5]),
        line,
      );
    }
    return row !== null;
  }

  private addEvent(time: number, type: number, code: number, value: number, line: number): void {
    if (!this.lists.at(-1)!.add(time, type, code, value)) {
      throw new FileError(this.file, 'a number in this event is out of range', line);
    }
  }

  private staysInBlock(content: string, indent: number, line: number, isLast: boolean): boolean {
    if (this.block === 'hid') {
      if (content.includes(']')) this.block = null;
      return true;
    }
    const list = this.lists.at(-1)!;
    if (indent < this.blockIndent || (indent === this.blockIndent && !content.startsWith('-'))) {
      if (isLast && !content.includes(':')) return true;
      list.endFrame();
      this.block = null;
      return (this.inFrame = false);
    }
    const key = /^(?:-\s+)?(\w+):/.exec(content)?.[1];
    const inline = /\bevdev"?:\s*\[\s*(\[.*\])\s*,?\s*\]/.exec(content)?.[1];
    if (key !== undefined || inline) {
      list.endFrame();
      this.inFrame = key === 'evdev';
      for (const row of inline?.match(/\[[^[\]]*\]/g) ?? []) this.readInlineRow(row, line);
    } else if (content.startsWith('- {time:')) {
      // libinput's own view of a frame, which it sometimes writes without the key above it.
    } else if (this.inFrame || content.startsWith('- [')) {
      if (!isLast) {
        throw new FileError(
          this.file,
          'expected an event under "evdev:", as "- [seconds, microseconds, type, code, value]"',
          line,
        );
      }
      this.problems.push({
        severity: 'warning',
        file: this.file,
        line,
        message: 'the last line is cut off, and is skipped',
      });
    }
    return true;
  }

  private readInlineRow(row: string, line: number): void {
    const numbers = row.slice(1, -1).split(',').map(Number);
    if (numbers.length !== 5 || !numbers.every(Number.isInteger)) {
      throw new FileError(this.file, 'an event has five whole numbers', line);
    }
    this.addEvent(numbers[0] * 1e6 + numbers[1], numbers[2], numbers[3], numbers[4], line);
  }

  private readHeaderLine(content: string, indent: number, line: number): void {
    if (this.kept.length === 0 && DEVICE_MENU.test(content)) return;
    const [, dash = '', key, value = ''] = /^(-\s+)?(\w+):(?:\s+(.*))?$/.exec(content) ?? [];
    let mended = content;
    if (key === 'events' && (value === '' || value.startsWith('#'))) {
      if (this.lists.length === MAX_RECORDED_DEVICES) {
        throw new FileError(this.file, `more than the limit of ${MAX_RECORDED_DEVICES} devices`, line);
      }
      mended = `${dash}events: ${this.lists.push(new FrameList()) - 1}`;
      [this.block, this.blockIndent] = ['events', indent + dash.length];
    } else if (key === 'hid' && value.startsWith('[')) {
      mended = `${dash}hid:`;
      if (!value.includes(']')) this.block = 'hid';
    } else if (key === 'name') {
      mended = `${dash}name: ${quoteName(value)}`;
    } else if (/^-\s+[A-Z]\w*=/.test(content)) {
      mended = `- ${JSON.stringify(content.slice(1).replace(/\s#.*/, '').trim())}`;
    }
    this.keptBytes += content.length + indent;
    if (this.keptBytes > MAX_HEADER_BYTES) {
      throw new FileError(
        this.file,
        `more than the limit of ${MAX_HEADER_BYTES / 2 ** 20} MiB outside the lists of events`,
        line,
      );
    }
    this.kept.push(' '.repeat(indent) + mended.replace(/\p{Cc}/gu, (char) => (char === '\t' ? char : '?')));
    this.lines.push(line);
  }
}

export function scanRecording(file: string, text: string): Scan {
  return new Scanner(file, text).scan();
}
