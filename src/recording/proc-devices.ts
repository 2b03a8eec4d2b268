// Parses /proc/bus/input/devices, or some of its blocks. It identifies devices, which is enough to write a
// quirk or a udev rule for them, but it has no events and no axis ranges.
import { Btn, Ev, Key } from '../evdev/codes.js';
import type { DeviceDescription } from '../evdev/description.js';
import { bitsOfBitmap, BITMAP_TYPES } from '../sources/sysfs.js';
import { quoted } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { checkedName, type Format, type ParseResult } from './format.js';
import { forEachLine, type Excerpt } from './lines.js';
import { buildDeviceInfo, MAX_RECORDED_DEVICES, TOO_MANY_DEVICES, type RecordedDevice } from './recording.js';

/** "grep -n" puts a line number before each line. */
const FIELD = /^(?:\d+[-:])?[INPSUHB]:\s+(\w+)=(.*)$/;
const JOINED_LINES = /^I:\s+Bus=[^"]{0,80}\sN:\s+Name=/;
const BETWEEN_FIELDS = /\s(?=[INPSUHB]:\s\w+=)/;
const ID = /^([\da-f]{4})\s+Vendor=([\da-f]{4})\s+Product=([\da-f]{4})\s+Version=([\da-f]{4})$/i;
const BITMAP = /^[\da-f]{1,16}(?: +[\da-f]{1,16}){0,23}$/i;
const BITMAP_NAMES = ['prop', 'ev', ...Object.keys(BITMAP_TYPES)];
const NEVER = /(?!)/;

/** The lines of one device. */
interface Block {
  readonly line: number;
  /** The values, by their names in lower case. */
  readonly fields: Map<string, { readonly value: string; readonly line: number }>;
}

function blocksOf(excerpt: Excerpt): Block[] {
  const blocks: Block[] = [];
  const addField = (text: string, line: number): void => {
    const [, typedName, value] = FIELD.exec(text.trim()) ?? [];
    if (typedName === undefined) return;
    const name = typedName.toLowerCase();
    if (name === 'bus' || (blocks.at(-1)?.fields.has(name) ?? true)) {
      if (blocks.length === MAX_RECORDED_DEVICES) throw new FileError(excerpt.file, TOO_MANY_DEVICES, line);
      blocks.push({ line, fields: new Map() });
    }
    blocks.at(-1)!.fields.set(name, { value, line });
  };
  forEachLine(excerpt, (start, end, line) => {
    const text = excerpt.text.slice(start, end).trim();
    // A web page joins the lines of a paste that is not marked as code.
    for (const field of JOINED_LINES.test(text) ? text.split(BETWEEN_FIELDS) : [text]) addField(field, line);
  });
  return blocks;
}

const textOf = ({ fields }: Block, name: string): string => fields.get(name)?.value ?? '';
const wordsOf = (block: Block, name: string): string[] => textOf(block, name).split(/ +/);

function bitsOf(block: Block, name: string, wordSize: number): number[] {
  const text = textOf(block, name);
  return BITMAP.test(text) ? bitsOfBitmap(text, wordSize).filter((bit) => bit < Key.COUNT) : [];
}

/**
 * The kernel writes a bitmap in words of the reader's size, without leading zeros. That size is 64 bits,
 * unless the words are too many for it, or a pointing device has its buttons only if they are 32 bits.
 */
function wordSizeOf(blocks: readonly Block[]): number {
  const words = blocks.flatMap((block) => BITMAP_NAMES.flatMap((name) => wordsOf(block, name)));
  if (words.some((word) => word.length > 8)) return 64;
  const hasButtons = (block: Block, size: number): boolean =>
    bitsOf(block, 'key', size).some((code) => code >= Btn.N0 && code <= Btn.TOOL_QUADTAP);
  const isNarrow = (block: Block): boolean =>
    wordsOf(block, 'key').length > Key.COUNT / 64 ||
    wordsOf(block, 'abs').length > 1 ||
    ((block.fields.has('rel') || block.fields.has('abs')) && hasButtons(block, 32) && !hasButtons(block, 64));
  return blocks.some(isNarrow) ? 32 : 64;
}

function describe(file: string, block: Block, wordSize: number): DeviceDescription {
  const ids = ID.exec(textOf(block, 'bus'))?.slice(1);
  const name = /^"(.*)"$/.exec(textOf(block, 'name'))?.[1];
  if (!ids) {
    const hint =
      block.fields.has('name') && !block.fields.has('bus')
        ? ', which is above its name; give grep -B1 too'
        : '';
    throw new FileError(file, `the device lacks a valid "I: Bus=" line${hint}`, block.line);
  }
  if (name === undefined) throw new FileError(file, 'the device lacks a valid "N: Name=" line', block.line);
  for (const [field, { value, line }] of block.fields) {
    if (BITMAP_NAMES.includes(field) && !BITMAP.test(value)) {
      throw new FileError(file, `expected hexadecimal numbers after "B: ${field.toUpperCase()}="`, line);
    }
  }
  const [bus, vendor, product, version] = ids.map((id) => parseInt(id, 16));
  const codes = Object.entries(BITMAP_TYPES)
    .map(([field, type]) => [type, bitsOf(block, field, wordSize)] as const)
    .filter(([, bits]) => bits.length > 0);
  return {
    name: checkedName(file, block.line, name),
    id: { bus, vendor, product, version },
    phys: textOf(block, 'phys'),
    uniq: textOf(block, 'uniq'),
    codes: Object.fromEntries(codes),
    axes: {},
    properties: bitsOf(block, 'prop', wordSize),
  };
}

/** Returns the name of the first bitmap that the device must have, but that was not pasted. */
function missingBitmap(block: Block): string | undefined {
  const types = bitsOf(block, 'ev', 64);
  const needed = Object.entries(BITMAP_TYPES).flatMap(([name, type]) => (types.includes(type) ? name : []));
  return ['ev', ...needed].find((name) => !block.fields.has(name))?.toUpperCase();
}

function read(excerpt: Excerpt): ParseResult {
  const { file } = excerpt;
  const blocks = blocksOf(excerpt);
  const wordSize = wordSizeOf(blocks);
  const devices: RecordedDevice[] = [];
  const problems: Problem[] = [];
  const failures: FileError[] = [];
  for (const block of blocks) {
    try {
      const description = describe(file, block, wordSize);
      const virtual = textOf(block, 'sysfs').startsWith('/devices/virtual/input/');
      const identity = buildDeviceInfo(description, devices.length, { virtual });
      devices.push({ ...identity, quirks: undefined, events: new Int32Array() });
      const missing = missingBitmap(block);
      if (!missing) continue;
      const message = `${quoted(description.name)} lacks its "B: ${missing}=" line, so its type may be wrong`;
      problems.push({ severity: 'warning', file, line: block.line, message });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      failures.push(error);
      problems.push({
        severity: 'error',
        file,
        line: error.line,
        message: `${error.reason} (it is skipped)`,
      });
    }
  }
  if (devices.length === 0) throw failures[0];
  if (devices.some(({ info }) => Ev.ABS in info.codes)) {
    const message =
      '/proc/bus/input/devices has no axis ranges: it is enough to match a device, but to see how one behaves, use "evseat record"';
    problems.push({ severity: 'warning', file, message });
  }
  return { devices, actions: [], problems };
}

export const PROC_DEVICES: Format = {
  name: '/proc/bus/input/devices',
  eventLine: NEVER,
  descriptionLine: /^[ \t]*(?:\d+[-:])?(?:I: +Bus=|N: +Name=)/m,
  firstLine: NEVER,
  read,
};
