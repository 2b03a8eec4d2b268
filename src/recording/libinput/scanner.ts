// Splits a `libinput record` file into its frames and its header. The frames make up nearly all of the file
// and are very regular, so they are parsed here. This is many times faster than the YAML parser, and works
// with any indentation.
import { FileError } from '../../text/problem.js';
import { FrameList } from '../frame-list.js';
import { LineDiagnostics } from '../line-diagnostics.js';
import { forEachLine, type Excerpt } from '../lines.js';
import { MAX_RECORDED_DEVICES, TOO_MANY_DEVICES } from '../recording.js';
import { CommentedDescriptions } from './commented-description.js';
import { Header, LimitError, type HeaderLine } from './header.js';

const ROW =
  /[ \t]*-[ \t]*\[[ \t]*(-?\d+)[ \t]*,[ \t]*(-?\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*([-+]?\d+)[ \t]*\]/y;
/** Matches a frame that is written on one line, up to the end of its list. */
const INLINE_ROWS = /\bevdev"?:\s*\[([^a-z#]*)/;
const KEY = /^(?:-\s+)?["']?(\w+)["']?:(?:\s+|$)(.*)/;
/** `libinput record` writes this comment without a line break, so the next line becomes part of it. */
const CLOSING_COMMENT = /^\s*# Closing after \d+s inactivity(?=- node:)/;
/** Keystrokes that the terminal echoed at the start of a line. */
const ECHO = /^[^\s#-]{1,8}(?=\s*- (?:\[|evdev:))/;
/** Events that are left to the YAML parser: those after an anchor or a quoted key, or in flow style. */
const EVENTS_IN_OTHER_STYLE = /^(?:-\s+)?(?:["']events["']:|events:\s+[^\s#]|\w+:\s+&)/;

/** The keys that end a list of events. */
const HEADER_KEY = /^(version|ndevices|system|dmi|devices|actions|node|udev|quirks|events)$/;
/** Matches the keys that follow `evdev` in a device description. A frame also starts with `evdev`. */
const DESCRIPTION_NEXT = /(?:\s*#[^\r\n]*){0,5000}\s*["']?(?:name|id|codes|absinfo|properties)["']?:/y;
/** Matches libinput's own events and HID reports, including their continuation lines. */
const IGNORED_LIST_LINE =
  /^(?:(?:-\s+)?(?:libinput|hid|hidraw\d*|time):|-\s+\{(?:time|type):|0x[0-9a-f]|[\]}])/i;

export interface ScannedEvents {
  readonly events: Int32Array;
  /** Where the list starts. */
  readonly line: number;
}

export interface Scan {
  /** In these lines, each list of events is replaced by its index in `lists`. */
  readonly header: readonly HeaderLine[];
  readonly lists: readonly ScannedEvents[];
  readonly comments: CommentedDescriptions;
  readonly diagnostics: LineDiagnostics;
}

class Scanner {
  readonly #header: Header;
  readonly #comments = new CommentedDescriptions();
  readonly #diagnostics: LineDiagnostics;
  readonly #lists: { readonly frames: FrameList; readonly line: number }[] = [];
  /** The list that is being read, and the indentation of its key. */
  #frames: FrameList | undefined;
  #listIndent = 0;
  #leavesEventsToYaml = false;
  readonly #excerpt: Excerpt;

  constructor(excerpt: Excerpt) {
    this.#excerpt = excerpt;
    this.#header = new Header(excerpt.file);
    this.#diagnostics = new LineDiagnostics(excerpt.file);
  }

  scan(): Scan {
    forEachLine(this.#excerpt, (start, end, line) => {
      if (!this.#frames || !this.#readRow(this.#frames, this.#excerpt.text, start, line)) {
        this.#readLine(start, end, line);
      }
    });
    this.#diagnostics.finish(this.#frames?.unfinishedLine);
    const lists = this.#lists.map(({ frames, line }) => ({ events: frames.finish(), line }));
    return { header: this.#header.lines, lists, comments: this.#comments, diagnostics: this.#diagnostics };
  }

  #readRow(frames: FrameList, text: string, start: number, line: number): boolean {
    ROW.lastIndex = start;
    const row = ROW.exec(text);
    if (!row) return false;
    this.#diagnostics.noteValidLine();
    frames.add(line, Number(row[1]) * 1e6 + Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5]));
    return true;
  }

  #readLine(start: number, end: number, line: number): void {
    const raw = this.#excerpt.text.slice(start, end).replace(CLOSING_COMMENT, '');
    const content = raw.trim();
    if (content === '') return;
    if (!this.#frames) this.#comments.readLine(content, line);
    if (content.startsWith('#')) return;
    const indent = raw.length - raw.trimStart().length;
    if (this.#frames && this.#endsList(content, indent, end)) {
      this.#diagnostics.noteValidLine();
      this.#frames.endFrame();
      this.#frames = undefined;
    }
    if (this.#frames) this.#readListLine(this.#frames, content.replace(ECHO, '').trim(), line);
    else this.#readHeaderLine(content, indent, line, end);
  }

  /** @param end The index in the text at which the line ends. */
  #describesDevice(key: string | undefined, end: number): boolean {
    DESCRIPTION_NEXT.lastIndex = end;
    return key === 'evdev' && DESCRIPTION_NEXT.test(this.#excerpt.text);
  }

  #endsList(content: string, indent: number, end: number): boolean {
    if (indent > this.#listIndent) return false;
    const key = KEY.exec(content)?.[1];
    if (key === 'evdev') return this.#describesDevice(key, end) || content.includes('{');
    if (key !== undefined && HEADER_KEY.test(key)) return true;
    // If the keys have been reordered, a device may start with any key, and `libinput` may follow the
    // devices.
    const isOutside = indent < this.#listIndent;
    if (key === 'libinput' || key === 'hid') return isOutside || (indent > 0 && !content.startsWith('-'));
    return isOutside && /^-\s*($|[{&*]|\w+:)/.test(content) && !IGNORED_LIST_LINE.test(content);
  }

  #readListLine(frames: FrameList, content: string, line: number): void {
    if (this.#readRow(frames, content, 0, line)) return;
    const inlineRows = INLINE_ROWS.exec(content)?.[1].match(/\[[^[\]]*\]/g) ?? [];
    if (inlineRows.length > 0 || KEY.exec(content)?.[1] === 'evdev') {
      this.#diagnostics.noteValidLine();
      frames.endFrame();
      for (const row of inlineRows) this.#readInlineRow(frames, row, line);
    } else if (/^-\s*[[-]\s*[-\d\s]|^-\s*\[/.test(content) && !/^---/.test(content)) {
      this.#diagnostics.noteMalformedLine(
        line,
        'expected an event, as "- [seconds, microseconds, type, code, value]"',
      );
    } else if (!IGNORED_LIST_LINE.test(content)) {
      this.#diagnostics.noteUnrelatedLine(line, content);
    }
  }

  #readInlineRow(frames: FrameList, row: string, line: number): void {
    if (this.#readRow(frames, `- ${row}`, 0, line)) return;
    throw new FileError(this.#excerpt.file, 'an event must have five whole numbers', line);
  }

  #readHeaderLine(content: string, indent: number, line: number, end: number): void {
    const [, key, value = ''] = KEY.exec(content) ?? [];
    const dash = /^-\s+/.exec(content)?.[0] ?? '';
    this.#leavesEventsToYaml ||= EVENTS_IN_OTHER_STYLE.test(content);
    if (content.startsWith(`${dash}events:`) && (value === '' || value.startsWith('#'))) {
      this.#beginList(indent, dash, line);
    } else if (!this.#leavesEventsToYaml && this.#isFrameOutsideList(content, key, end)) {
      // The `events` key is missing, or the text starts in the middle of the frames.
      const frames = this.#beginList(indent, '', line);
      this.#readListLine(frames, content, line);
    } else {
      this.#header.add(indent, content, line);
    }
  }

  #isFrameOutsideList(content: string, key: string | undefined, end: number): boolean {
    ROW.lastIndex = 0;
    if (ROW.test(content)) return true;
    return key === 'evdev' && /^-[^{]*$/.test(content) && !this.#describesDevice(key, end);
  }

  #beginList(indent: number, dash: string, line: number): FrameList {
    if (this.#lists.length === MAX_RECORDED_DEVICES) {
      throw new LimitError(this.#excerpt.file, TOO_MANY_DEVICES, line);
    }
    this.#header.add(indent, `${dash}events: ${this.#lists.length}`, line);
    this.#diagnostics.noteValidLine();
    this.#frames = new FrameList(this.#diagnostics);
    this.#listIndent = indent + dash.length;
    this.#lists.push({ frames: this.#frames, line });
    return this.#frames;
  }
}

export function scanRecording(excerpt: Excerpt): Scan {
  return new Scanner(excerpt).scan();
}
