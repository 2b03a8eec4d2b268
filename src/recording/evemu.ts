// Parses any version of evemu's format. Times are made relative to the first event.
import { UNIT_AXIS } from '../evdev/code-set.js';
import { Abs, Ev, Key } from '../evdev/codes.js';
import type { AxisInfo, DeviceDescription, DeviceId } from '../evdev/description.js';
import { FileError } from '../text/problem.js';
import { checkedName, singleDeviceResult, type Format, type ParseResult } from './format.js';
import { FrameList, isInt32 } from './frame-list.js';
import { LineDiagnostics } from './line-diagnostics.js';
import { forEachLine, type Excerpt } from './lines.js';

const BYTES_PER_LINE = 8;
const MAX_LINE_LENGTH = 4096;
/** An event line. It may be preceded by keystrokes that the terminal echoed. */
const EVENT = /^[^#]{0,8}?E:\s*(\d+)\.(\d+)\s+([0-9a-f]+)\s+([0-9a-f]+)\s+([-+]?\d+)\s*(?:#|$)/i;
/**
 * Lines from /proc/bus/input/devices and udevadm, which use the same letters and appear in the same bug
 * reports.
 */
const OTHER_TOOL_LINE = /^(?:[A-Z]: (?:Name=|\/|input\/)|[^N]: \w+=)/;
const NAME_LINE = /^[ \t]*N:(?! +Name=| input\/)/im;

/** The expected content for each line prefix, for error messages. */
const LINE_SYNTAX = new Map([
  ['E', 'seconds.microseconds type code value'],
  ['I', 'bus vendor product version, in hex'],
  ['P', 'eight bytes, in hex'],
  ['B', 'type and eight bytes, in hex'],
  ['A', 'code min max fuzz flat resolution'],
]);

const hex = (word: string): number => (/^[0-9a-f]{1,4}$/i.test(word) ? parseInt(word, 16) : NaN);
const isLineOfBytes = (numbers: readonly number[]): boolean =>
  numbers.length === BYTES_PER_LINE && numbers.every((byte) => byte <= 0xff);

/** A bitmap that is spread over several lines. */
class Bitmap {
  readonly bits: number[] = [];
  #length = 0;

  append(bytes: readonly number[]): void {
    for (let bit = 0; bit < 8 * bytes.length && this.#length < Key.COUNT; bit++) {
      if (bytes[bit >> 3] & (1 << (bit & 7))) this.bits.push(this.#length);
      this.#length++;
    }
  }
}

class Parser {
  #name: string | undefined;
  #id: DeviceId | undefined;
  readonly #properties = new Bitmap();
  readonly #codes = new Map<number, Bitmap>();
  readonly #axes: Record<number, AxisInfo> = {};
  readonly #diagnostics: LineDiagnostics;
  readonly #frames: FrameList;
  #firstTime: number | undefined;
  readonly #excerpt: Excerpt;

  constructor(excerpt: Excerpt) {
    this.#excerpt = excerpt;
    this.#diagnostics = new LineDiagnostics(excerpt.file);
    this.#frames = new FrameList(this.#diagnostics);
  }

  parse(): ParseResult {
    forEachLine(this.#excerpt, (start, end, line) => {
      const content = this.#excerpt.text.slice(start, Math.min(end, start + MAX_LINE_LENGTH)).trim();
      if (content !== '' && !content.startsWith('#')) this.#readLine(content, line);
    });
    this.#diagnostics.finish(this.#frames.unfinishedLine);
    return singleDeviceResult(this.#describe(), this.#frames.finish(), this.#diagnostics.problems);
  }

  #readLine(content: string, line: number): void {
    if (this.#readEvent(content, line)) return;
    const letter = content[1] === ':' && !OTHER_TOOL_LINE.test(content) ? content[0].toUpperCase() : '';
    const rest = content.slice(2).trim();
    if (this.#readDescription(letter, rest, line)) {
      this.#diagnostics.noteValidLine();
    } else if (LINE_SYNTAX.has(letter) && (this.#diagnostics.started || /^\d/.test(rest))) {
      this.#diagnostics.noteMalformedLine(line, `expected "${letter}: ${LINE_SYNTAX.get(letter)}"`);
    } else {
      this.#diagnostics.noteUnrelatedLine(line, content);
    }
  }

  #readEvent(content: string, line: number): boolean {
    const found = EVENT.exec(content);
    if (!found) return false;
    const [, seconds, microseconds, type, code, value] = found;
    const time = Number(seconds) * 1e6 + Number(microseconds);
    this.#firstTime ??= time;
    this.#diagnostics.noteValidLine();
    this.#frames.add(line, time - this.#firstTime, parseInt(type, 16), parseInt(code, 16), Number(value));
    return true;
  }

  /** Returns whether the line is a valid part of a device description. */
  #readDescription(letter: string, rest: string, line: number): boolean {
    const words = rest.replace(/#.*/, '').trim().split(/\s+/);
    switch (letter) {
      case 'N':
        this.#name ??= checkedName(this.#excerpt.file, line, rest);
        return true;
      case 'I':
        return this.#readId(words.map(hex));
      case 'P':
        return this.#readProperties(words.map(hex));
      case 'B':
        return this.#readCodes(words.map(hex));
      case 'A':
        return this.#readAxis(hex(words[0]), words.slice(1).map(Number));
      default:
        // LED and switch states are accepted but ignored, because they start off in every recording.
        return letter === 'L' || letter === 'S';
    }
  }

  #readId(numbers: readonly number[]): boolean {
    if (numbers.length !== 4 || numbers.includes(NaN)) return false;
    const [bus, vendor, product, version] = numbers;
    this.#id = { bus, vendor, product, version };
    return true;
  }

  #readProperties(bytes: readonly number[]): boolean {
    if (!isLineOfBytes(bytes)) return false;
    this.#properties.append(bytes);
    return true;
  }

  #readCodes([type, ...bytes]: readonly number[]): boolean {
    if (!(type <= Ev.MAX && isLineOfBytes(bytes))) return false;
    if (!this.#codes.has(type)) this.#codes.set(type, new Bitmap());
    this.#codes.get(type)!.append(bytes);
    return true;
  }

  /** Old versions of evemu omit the resolution. */
  #readAxis(code: number, [min, max, fuzz, flat, resolution = 0, ...more]: readonly number[]): boolean {
    const axis = { min, max, fuzz, flat, resolution };
    if (!(code < Abs.COUNT && more.length === 0 && Object.values(axis).every(isInt32))) return false;
    this.#axes[code] = axis;
    return true;
  }

  #describe(): DeviceDescription | null {
    const name = this.#name;
    const id = this.#id;
    if (name === undefined && !id && this.#codes.size === 0) return null;
    if (name === undefined || !id) {
      throw new FileError(
        this.#excerpt.file,
        `the description lacks its ${id ? 'N: (name)' : 'I: (IDs)'} line`,
      );
    }
    // The EV_SYN bitmap is ignored: its meaning differs between versions, and the other bitmaps make it
    // redundant.
    const used = [...this.#codes].filter(([type, { bits }]) => type !== Ev.SYN && bits.length > 0);
    const codes = Object.fromEntries(used.map(([type, { bits }]) => [type, bits]));
    const axes = Object.fromEntries(
      (codes[Ev.ABS] ?? []).map((code) => [code, this.#axes[code] ?? UNIT_AXIS]),
    );
    return { name, id, phys: '', uniq: '', codes, axes, properties: this.#properties.bits };
  }
}

export const EVEMU: Format = {
  name: 'evemu',
  // hid-recorder's events start in the same way, but go on with a length and that many bytes.
  eventLine: /^[ \t]*E:[ \t]*\d+\.\d+\b(?![ \t]+\d{1,3}(?:[ \t]+[\da-f]{2}\b){3})/im,
  descriptionLine: NAME_LINE,
  firstLine: NAME_LINE,
  read: (excerpt) => new Parser(excerpt).parse(),
};
