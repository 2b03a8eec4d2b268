// Splits a `libinput record` file into its frames and the rest. The frames are nearly all of the file and
// very regular, so they are read here, many times faster than as YAML, and whatever their indentation.
import { FileError } from '../../text/problem.js';
import { FrameList } from '../frame-list.js';
import { Interruptions } from '../interruptions.js';
import { forEachLine, type Excerpt } from '../lines.js';
import { MAX_RECORDED_DEVICES, TOO_MANY_DEVICES } from '../recording.js';
import { Header, LimitError, type HeaderLine } from './header.js';

const ROW =
  /[ \t]*-[ \t]*\[[ \t]*(-?\d+)[ \t]*,[ \t]*(-?\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*(\d+)[ \t]*,[ \t]*([-+]?\d+)[ \t]*\]/y;
/** A frame on one line, up to the end of its list. */
const INLINE_ROWS = /\bevdev"?:\s*\[([^a-z#]*)/;
const KEY = /^(?:-\s+)?["']?(\w+)["']?:(?:\s+|$)(.*)/;
/** This comment lacks its line break, and swallows the line after it. */
const CLOSING_COMMENT = /^\s*# Closing after \d+s inactivity(?=- node:)/;
/** What a terminal has echoed of the keys. */
const ECHO = /^[^\s#-]{1,8}(?=\s*- (?:\[|evdev:))/;
/** Events that are left to the YAML parser: behind an anchor or a quoted key, or in flow style. */
const EVENTS_IN_OTHER_STYLE = /^(?:-\s+)?(?:["']events["']:|events:\s+[^\s#]|\w+:\s+&)/;

/** The keys that end a list of events. */
const HEADER_KEY = /^(version|ndevices|system|dmi|devices|actions|node|udev|quirks|events)$/;
/** The keys under a device's `evdev`, which tell it from a frame's. */
const DESCRIPTION_NEXT = /(?:\s*#[^\r\n]*){0,5000}\s*["']?(?:name|id|codes|absinfo|properties)["']?:/y;
/** libinput's own view of a frame, and HID reports, with the lines under them. */
const ASIDE = /^(?:(?:-\s+)?(?:libinput|hid|hidraw\d*|time):|-\s+\{(?:time|type):|0x[0-9a-f]|[\]}])/i;

export interface ScannedEvents {
  readonly events: Int32Array;
  /** Where the list starts. */
  readonly line: number;
}

export interface Scan {
  /** Each list of events is replaced by its index in `lists`. */
  readonly header: readonly HeaderLine[];
  readonly lists: readonly ScannedEvents[];
  readonly interruptions: Interruptions;
}

class Scanner {
  readonly #header: Header;
  readonly #interruptions: Interruptions;
  readonly #lists: { readonly frames: FrameList; readonly line: number }[] = [];
  /** The list that is being read, and the indentation of its key. */
  #frames: FrameList | undefined;
  #listIndent = 0;
  #leavesEventsToYaml = false;
  readonly #excerpt: Excerpt;

  constructor(excerpt: Excerpt) {
    this.#excerpt = excerpt;
    this.#header = new Header(excerpt.file);
    this.#interruptions = new Interruptions(excerpt.file);
  }

  scan(): Scan {
    forEachLine(this.#excerpt, (start, end, line) => {
      if (!this.#frames || !this.#readRow(this.#frames, this.#excerpt.text, start, line)) {
        this.#readLine(start, end, line);
      }
    });
    this.#interruptions.finish(this.#frames?.unfinishedLine);
    const lists = this.#lists.map(({ frames, line }) => ({ events: frames.finish(), line }));
    return { header: this.#header.lines, lists, interruptions: this.#interruptions };
  }

  #readRow(frames: FrameList, text: string, start: number, line: number): boolean {
    ROW.lastIndex = start;
    const row = ROW.exec(text);
    if (!row) return false;
    this.#interruptions.resume();
    frames.add(line, Number(row[1]) * 1e6 + Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5]));
    return true;
  }

  #readLine(start: number, end: number, line: number): void {
    const raw = this.#excerpt.text.slice(start, end).replace(CLOSING_COMMENT, '');
    const content = raw.trim();
    if (content === '' || content.startsWith('#')) return;
    const indent = raw.length - raw.trimStart().length;
    if (this.#frames && this.#endsList(content, indent, end)) {
      this.#interruptions.resume();
      this.#frames.endFrame();
      this.#frames = undefined;
    }
    if (this.#frames) this.#readListLine(this.#frames, content.replace(ECHO, '').trim(), line);
    else this.#readHeaderLine(content, indent, line, end);
  }

  /** @param end Where the line ends in the text. */
  #describesDevice(key: string | undefined, end: number): boolean {
    DESCRIPTION_NEXT.lastIndex = end;
    return key === 'evdev' && DESCRIPTION_NEXT.test(this.#excerpt.text);
  }

  #endsList(content: string, indent: number, end: number): boolean {
    if (indent > this.#listIndent) return false;
    const key = KEY.exec(content)?.[1];
    if (key === 'evdev') return this.#describesDevice(key, end) || content.includes('{');
    if (key !== undefined && HEADER_KEY.test(key)) return true;
    // In another order of keys, a device may start with any, and `libinput` may follow the devices.
    const isOutside = indent < this.#listIndent;
    if (key === 'libinput' || key === 'hid') return isOutside || (indent > 0 && !content.startsWith('-'));
    return isOutside && /^-\s*($|[{&*]|\w+:)/.test(content) && !ASIDE.test(content);
  }

  #readListLine(frames: FrameList, content: string, line: number): void {
    if (this.#readRow(frames, content, 0, line)) return;
    const inlineRows = INLINE_ROWS.exec(content)?.[1].match(/\[[^[\]]*\]/g) ?? [];
    if (inlineRows.length > 0 || KEY.exec(content)?.[1] === 'evdev') {
      this.#interruptions.resume();
      frames.endFrame();
      for (const row of inlineRows) this.#readInlineRow(frames, row, line);
    } else if (/^-\s*[[-]\s*[-\d\s]|^-\s*\[/.test(content) && !/^---/.test(content)) {
      this.#interruptions.refuse(
        line,
        'expected an event, as "- [seconds, microseconds, type, code, value]"',
      );
    } else if (!ASIDE.test(content)) {
      this.#interruptions.passOver(line, content);
    }
  }

  #readInlineRow(frames: FrameList, row: string, line: number): void {
    if (this.#readRow(frames, `- ${row}`, 0, line)) return;
    throw new FileError(this.#excerpt.file, 'an event has five whole numbers', line);
  }

  #readHeaderLine(content: string, indent: number, line: number, end: number): void {
    const [, key, value = ''] = KEY.exec(content) ?? [];
    const dash = /^-\s+/.exec(content)?.[0] ?? '';
    this.#leavesEventsToYaml ||= EVENTS_IN_OTHER_STYLE.test(content);
    if (content.startsWith(`${dash}events:`) && (value === '' || value.startsWith('#'))) {
      this.#beginList(indent, dash, line);
    } else if (!this.#leavesEventsToYaml && this.#isStrayFrame(content, key, end)) {
      // The key above the frames has been cut out, or all that is above them.
      const frames = this.#beginList(indent, '', line);
      this.#readListLine(frames, content, line);
    } else {
      this.#header.add(indent, content, line);
    }
  }

  #isStrayFrame(content: string, key: string | undefined, end: number): boolean {
    ROW.lastIndex = 0;
    if (ROW.test(content)) return true;
    return key === 'evdev' && /^-[^{]*$/.test(content) && !this.#describesDevice(key, end);
  }

  #beginList(indent: number, dash: string, line: number): FrameList {
    if (this.#lists.length === MAX_RECORDED_DEVICES) {
      throw new LimitError(this.#excerpt.file, TOO_MANY_DEVICES, line);
    }
    this.#header.add(indent, `${dash}events: ${this.#lists.length}`, line);
    this.#interruptions.resume();
    this.#frames = new FrameList(this.#interruptions);
    this.#listIndent = indent + dash.length;
    this.#lists.push({ frames: this.#frames, line });
    return this.#frames;
  }
}

export function scanRecording(excerpt: Excerpt): Scan {
  return new Scanner(excerpt).scan();
}
