// Parses the output of evtest, including old releases that print names such as "LeftBtn". Times are made
// relative to the first event.
import { Ev, Msc, Syn } from '../evdev/codes.js';
import type { DeviceDescription, DeviceId } from '../evdev/description.js';
import { FileError } from '../text/problem.js';
import { CodeListing } from './code-listing.js';
import { checkedName, singleDeviceResult, type Format, type ParseResult } from './format.js';
import { FrameList } from './frame-list.js';
import { LineDiagnostics } from './line-diagnostics.js';
import { forEachLine, type Excerpt } from './lines.js';

const MAX_LINE_LENGTH = 4096;
const MSC_RAW = 3;

// Event lines are long and mail programs wrap them, so these patterns accept a line break for any space.
const EVENT_START = /Event:(?:\s+time\b|\s*$)/i;
const TIME = /Event:\s+time\s+(\d+)[.,](\d{6}),\s+/iy;
const FIELDS = /type\s+(\d+)\s+\([^()]{0,40}\),\s+code\s+(\d+)\s+\(.{0,40}?\),\s+value\s+(-?[0-9a-f]+)\b/isy;
const SYNC = /[-+>\s]*(SYN_\w+|EV_(?:SYN|KEY|REL|ABS)|Report\s+Sync|Config\s+Sync)(?:\s+[-+<]+(?=\s|$))?/iy;
const ANY_SYNC = /SYN_REPORT|EV_SYN -|Report\s+Sync/i;
const SYNC_CODES = new Map<string, number>([
  ['SYN_REPORT', Syn.REPORT],
  ['REPORT SYNC', Syn.REPORT],
  ['SYN_CONFIG', Syn.CONFIG],
  ['SYN_MT_REPORT', Syn.MT_REPORT],
  // Releases that predate multitouch print this for SYN_MT_REPORT too. No device sends SYN_CONFIG.
  ['CONFIG SYNC', Syn.MT_REPORT],
  ['SYN_DROPPED', Syn.DROPPED],
  // Some builds print the name of the event type that has the same number as the code.
  ['EV_SYN', Syn.REPORT],
  ['EV_KEY', Syn.CONFIG],
  ['EV_REL', Syn.MT_REPORT],
  ['EV_ABS', Syn.DROPPED],
]);

const ID = /^Input device ID: bus (0x\w{1,4}) vendor (0x\w{1,4}) product (0x\w{1,4}) version (0x\w{1,4})$/i;
const NAME = /^Input device name:\s*"(.*)"[^"]*$/i;
/**
 * Lines with no information that is needed, including the notice that another program has grabbed the device.
 */
const IGNORED_LINE =
  /^(Input driver version|Supported events:|Properties:|Testing |Value -?\d|Key repeat handling:|Repeat (type|code) |\*{9}|This device is grabbed|No events are available|other grab is active|In most cases, this|try VT-switching|Run the following|an open fd on|"fuser -v)/i;

/** Matches a sticky pattern at an index. */
function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

class Parser {
  #name: string | undefined;
  #id: DeviceId | undefined;
  readonly #listing = new CodeListing();

  readonly #diagnostics: LineDiagnostics;
  readonly #frames: FrameList;
  /** True if the SYN_REPORT lines have been filtered out. Events with the same time then form a frame. */
  readonly #framesByTime: boolean;
  #firstTime: number | undefined;
  #lastTime: number | undefined;
  /** The index after the last parsed event. A wrapped event ends on a later line than it starts. */
  #readUpTo = 0;
  readonly #excerpt: Excerpt;

  constructor(excerpt: Excerpt) {
    this.#excerpt = excerpt;
    this.#diagnostics = new LineDiagnostics(excerpt.file);
    this.#frames = new FrameList(this.#diagnostics);
    this.#framesByTime = !ANY_SYNC.test(excerpt.text);
  }

  parse(): ParseResult {
    forEachLine(this.#excerpt, (start, end, line) => this.#readLine(start, end, line));
    if (this.#framesByTime && this.#firstTime !== undefined) {
      this.#frames.endFrame();
      this.#diagnostics.warn(
        undefined,
        'it has no SYN_REPORT lines, so events with the same time make a frame',
      );
    }
    this.#diagnostics.finish(this.#frames.unfinishedLine);
    return singleDeviceResult(this.#describe(), this.#frames.finish(), this.#diagnostics.problems);
  }

  /** A line may contain several events if a web page has joined the lines. */
  #readLine(start: number, end: number, line: number): void {
    while (this.#readUpTo < end) {
      const from = Math.max(start, this.#readUpTo);
      const rest = this.#excerpt.text.slice(from, Math.min(end, from + MAX_LINE_LENGTH));
      if (rest.trim() === '' || rest.trimStart().startsWith('#')) return;
      // An event may be preceded by keystrokes that the terminal echoed.
      const offset = NAME.test(rest.trim()) ? -1 : rest.search(EVENT_START);
      if (offset < 0) {
        if (this.#readDescription(rest.trim(), line)) this.#diagnostics.noteValidLine();
        else if (from === start) this.#diagnostics.noteUnrelatedLine(line, rest);
        return;
      }
      if (!this.#readEvent(from + offset, line)) {
        this.#diagnostics.noteMalformedLine(
          line,
          'expected "Event: time T, type N (NAME), code N (NAME), value N"',
        );
        return;
      }
    }
  }

  #readEvent(index: number, line: number): boolean {
    const { text } = this.#excerpt;
    const stamp = matchAt(TIME, text, index);
    if (!stamp) return false;
    const time = Number(stamp[1]) * 1e6 + Number(stamp[2]);
    const after = index + stamp[0].length;
    const found = matchAt(FIELDS, text, after) ?? matchAt(SYNC, text, after);
    const event = found && eventOf(found);
    if (!event) return false;
    this.#readUpTo = after + found[0].length;
    this.#diagnostics.noteValidLine();
    if (this.#framesByTime && time !== this.#lastTime) this.#frames.endFrame();
    this.#firstTime ??= time;
    this.#lastTime = time;
    this.#frames.add(line, time - this.#firstTime, ...event);
    return true;
  }

  /** Returns whether the line is a valid part of a device description. */
  #readDescription(content: string, line: number): boolean {
    const name = NAME.exec(content)?.[1];
    if (name !== undefined) {
      this.#name = checkedName(this.#excerpt.file, line, name);
      return true;
    }
    const spaced = content.replace(/\s+/g, ' ');
    return this.#readId(spaced) || this.#listing.readLine(spaced) || IGNORED_LINE.test(spaced);
  }

  #readId(content: string): boolean {
    const numbers = ID.exec(content)?.slice(1).map(Number);
    if (!numbers || numbers.includes(NaN)) return false;
    const [bus, vendor, product, version] = numbers;
    this.#id = { bus, vendor, product, version };
    return true;
  }

  #describe(): DeviceDescription | null {
    const name = this.#name;
    const { codes, axes, properties } = this.#listing;
    if (Object.keys(codes).length === 0) return null;
    if (name === undefined) {
      throw new FileError(this.#excerpt.file, 'the description lacks its "Input device name" line');
    }
    if (!this.#id) {
      this.#diagnostics.warn(undefined, 'it lacks its "Input device ID" line, so the IDs are 0');
    }
    const id = this.#id ?? { bus: 0, vendor: 0, product: 0, version: 0 };
    return { name, id, phys: '', uniq: '', codes, axes, properties: [...properties] };
  }
}

/** Converts a match of FIELDS or SYNC to an event. */
function eventOf([, ...groups]: RegExpExecArray): [type: number, code: number, value: number] | undefined {
  if (groups.length === 1) {
    const code = SYNC_CODES.get(groups[0].toUpperCase().replace(/\s+/, ' '));
    return code === undefined ? undefined : [Ev.SYN, code, 0];
  }
  const [type, code, decimal] = groups.map(Number);
  const isHex = type === Ev.MSC && (code === Msc.SCAN || code === MSC_RAW);
  const value = isHex ? parseInt(groups[2], 16) | 0 : decimal;
  return Number.isNaN(value) ? undefined : [type, code, value];
}

export const EVTEST: Format = {
  name: 'evtest',
  eventLine: /Event:\s+time\s+\d+[.,]\d/i,
  descriptionLine: /^[ \t]*Input device name:/im,
  firstLine: /^.{0,40}Input driver version is|^[ \t]*Input device ID:/im,
  read: (excerpt) => new Parser(excerpt).parse(),
};
