import { UNIT_AXIS } from '../evdev/code-set.js';
import { Abs, Ev } from '../evdev/codes.js';
import type { AxisInfo, DeviceDescription } from '../evdev/description.js';
import { FileError, type Problem } from '../text/problem.js';
import { FrameList, isInt32 } from './frame-list.js';
import { forEachLine } from './lines.js';

const BITMAP_BYTES = 8;
const LONGEST_BITMAP = 0x300;
const LONGEST_LINE = 4096;
const EVENT = /^\s*(\d+)\.(\d+)\s+([0-9a-f]+)\s+([0-9a-f]+)\s+([-+]?\d+)\s*(#|$)/i;

export interface EvemuFile {
  /** Null for a file that has only events. */
  readonly description: DeviceDescription | null;
  readonly events: Int32Array;
  readonly problems: Problem[];
}

export const looksLikeEvemu = (text: string): boolean =>
  /^[ \t]*(I:[ \t]*[0-9a-f]{1,4}[ \t]|E:[ \t]*\d+\.\d|N: )/im.test(text.slice(0, 2 ** 18));

const hex = (word: string): number => (/^[0-9a-f]{1,4}$/i.test(word) ? parseInt(word, 16) : NaN);

class Parser {
  private name: string | undefined;
  private id: number[] | undefined;
  private readonly bitmaps = new Map<number | 'properties', { bits: number[]; length: number }>();
  private readonly axes: Record<number, AxisInfo> = {};
  private readonly frames = new FrameList();
  private firstTime: number | undefined;
  private readonly problems: Problem[] = [];

  constructor(private readonly file: string) {}

  parse(text: string): EvemuFile {
    forEachLine(text, (start, end, line) => {
      const content = text.slice(start, Math.min(end, start + LONGEST_LINE)).trim();
      // Other lines are comments, or a terminal's text that was pasted along.
      const letter = content[1] === ':' ? content[0].toUpperCase() : '';
      const wanted =
        letter === 'E'
          ? this.readEvent(content.slice(2))
          : this.readDescription(letter, content.slice(2).trim());
      if (wanted === undefined) return;
      if (end < text.length || letter !== 'E') {
        throw new FileError(this.file, `expected "${letter}: ${wanted}"`, line);
      }
      this.problems.push({
        severity: 'warning',
        file: this.file,
        line,
        message: 'the last line is cut off, and is skipped',
      });
    });
    return { description: this.describe(), events: this.frames.finish(), problems: this.problems };
  }

  /** Returns what a bad line should have been. */
  private readEvent(fields: string): string | undefined {
    const found = EVENT.exec(fields);
    const time = found ? Number(found[1]) * 1e6 + Number(found[2]) : NaN;
    if (
      found &&
      this.frames.add(
        time - (this.firstTime ??= time),
        parseInt(found[3], 16),
        parseInt(found[4], 16),
        Number(found[5]),
      )
    ) {
      return undefined;
    }
    return 'seconds.microseconds type code value';
  }

  private readDescription(letter: string, rest: string): string | undefined {
    if (letter === '') return undefined;
    const words = rest.replace(/#.*/, '').trim().split(/\s+/);
    const numbers = words.map(hex);
    if (letter === 'N') {
      this.name ??= rest;
    } else if (letter === 'I') {
      if (numbers.length !== 4 || numbers.includes(NaN)) return 'bus vendor product version, in hex';
      this.id = numbers;
    } else if (letter === 'P' || letter === 'B') {
      const type = letter === 'P' ? 'properties' : numbers.shift()!;
      if (
        numbers.length !== BITMAP_BYTES ||
        !numbers.every((byte) => byte <= 0xff) ||
        !(type === 'properties' || type <= Ev.MAX)
      ) {
        return `${letter === 'B' ? 'type and ' : ''}eight bytes, in hex`;
      }
      this.addBits(type, numbers);
    } else if (letter === 'A') {
      const [min, max, fuzz, flat, resolution = 0] = words.slice(1).map(Number);
      if (
        !(numbers[0] < Abs.COUNT) ||
        words.length > 6 ||
        ![min, max, fuzz, flat, resolution].every(isInt32)
      ) {
        return 'code min max fuzz flat resolution';
      }
      this.axes[numbers[0]] = { min, max, fuzz, flat, resolution };
    }
    return undefined;
  }

  private addBits(type: number | 'properties', bytes: number[]): void {
    const bitmap = this.bitmaps.get(type) ?? { bits: [], length: 0 };
    this.bitmaps.set(type, bitmap);
    for (let bit = 0; bit < 8 * bytes.length && bitmap.length < LONGEST_BITMAP; bit++, bitmap.length++) {
      if (bytes[bit >> 3] & (1 << (bit & 7))) bitmap.bits.push(bitmap.length);
    }
  }

  private describe(): DeviceDescription | null {
    const { name, id, bitmaps } = this;
    if (name === undefined && !id && bitmaps.size === 0) return null;
    if (name === undefined || !id) {
      throw new FileError(this.file, `the description lacks its ${id ? 'N: (name)' : 'I: (IDs)'} line`);
    }
    // The bitmap of type 0 has meant different things, and says nothing that the others do not.
    const codes = Object.fromEntries(
      [...bitmaps].flatMap(([type, { bits }]) =>
        type === 'properties' || type === 0 || bits.length === 0 ? [] : [[type, bits]],
      ),
    );
    const axes = Object.fromEntries(
      (codes[Ev.ABS] ?? []).map((code) => [code, this.axes[code] ?? UNIT_AXIS]),
    );
    const [bus, vendor, product, version] = id;
    return {
      name,
      id: { bus, vendor, product, version },
      phys: '',
      uniq: '',
      codes,
      axes,
      properties: bitmaps.get('properties')?.bits ?? [],
    };
  }
}

/** Reads any version of evemu's format. Times count from the first event. */
export function parseEvemu(file: string, text: string): EvemuFile {
  return new Parser(file).parse(text);
}
