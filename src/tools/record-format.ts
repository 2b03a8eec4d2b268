// Writes the YAML format of `libinput record`.
import { release } from 'node:os';
import { Ev, Key, Msc, Word } from '../evdev/codes.js';
import type { DeviceInfo, SystemInfo } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import { SYN_REPORT_WORD, timeAt } from '../evdev/raw-events.js';
import { formatQuirks, type Quirks } from '../quirks/keys.js';
import type { Action } from '../recording/recording.js';
import { hex4 } from '../text/numbers.js';
import { printable } from '../text/printable.js';
import { isPrivateKey } from '../evdev/private-keys.js';

const RECORDED_PROPERTIES =
  /^(ID_INPUT|ID_SEAT$|ID_INTEGRATION$|WL_|LIBINPUT|EVDEV_ABS|MOUSE_|POINTINGSTICK_|HID_BPF)/;

/**
 * Characters that a terminal would interpret, that YAML forbids, or that the recording parser would treat as
 * damage from a paste.
 */
const NEEDS_ESCAPE = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;
const OBFUSCATED = ' (obfuscated)';
const COLUMN_WIDTHS = [3, 6, 3, 3, 7];

/** Characters above U+FFFF are not escaped, because YAML parsers disagree on their escapes. */
const escaped = (char: string): string =>
  char === ' ' || char.length > 1 ? char : `\\u${hex4(char.charCodeAt(0))}`;

/** Quotes a string so that it parses back unchanged and is safe to print. */
const text = (value: string): string => `"${value.replace(/["\\]/g, '\\$&').replace(NEEDS_ESCAPE, escaped)}"`;
const list = (values: readonly number[]): string => `[${values.join(', ')}]`;

/** JSON is also YAML. */
const formatAction = ({ time, do: verb, ...rest }: Action): string =>
  `- ${JSON.stringify({ time, do: verb, ...rest }).replace(NEEDS_ESCAPE, escaped)}`;

export function formatHeader(
  deviceCount: number,
  { dmi }: SystemInfo,
  comments: readonly string[] = [],
  actions: readonly Action[] = [],
): string {
  return [
    '# libinput record',
    ...comments.map((comment) => `# ${printable(comment)}`),
    'version: 1',
    `ndevices: ${deviceCount}`,
    'system:',
    `  kernel: ${text(release())}`,
    `  dmi: ${text(dmi ?? 'unknown')}`,
    ...(actions.length > 0 ? ['actions:', ...actions.map(formatAction)] : []),
    'devices:\n',
  ].join('\n');
}

export function formatDevice(
  { node, name, id, codes, axes, properties, udev, virtual }: DeviceInfo,
  quirks: Quirks,
): string {
  const axisLines = Object.entries(axes).map(
    ([code, axis]) =>
      `      ${code}: ${list([axis!.min, axis!.max, axis!.fuzz, axis!.flat, axis!.resolution])}`,
  );
  return [
    `- node: ${text(node)}`,
    '  evdev:',
    `    name: ${text(name)}`,
    `    id: ${list([id.bus, id.vendor, id.product, id.version])}`,
    '    codes:',
    ...Object.entries({ [Ev.SYN]: [0], ...codes }).map(
      ([type, numbers]) => `      ${type}: ${list(numbers)}`,
    ),
    ...(axisLines.length > 0 ? ['    absinfo:', ...axisLines] : []),
    `    properties: ${list(properties)}`,
    '  udev:',
    '    properties:',
    ...Object.entries(udev)
      .filter(([key]) => RECORDED_PROPERTIES.test(key))
      .map(([key, value]) => `    - ${text(`${key}=${value}`)}`),
    `    virtual: ${virtual}`,
    '  quirks:',
    // In the format of `quirks list`, a range of `none` would not parse back, and a multiplier would be
    // rounded.
    ...formatQuirks(quirks).map(
      (line) =>
        `  - ${line.replace(/=0:0$/, '=none').replace(/(?<=Multiplier=).*/, `${quirks.AttrTrackpointMultiplier}`)}`,
    ),
    '  events:\n',
  ].join('\n');
}

/** Formats the events of one device. A frame is returned only once it is complete. */
export class FrameFormatter {
  #rows = '';
  readonly #showKeycodes: boolean;

  constructor(showKeycodes: boolean) {
    this.#showKeycodes = showKeycodes;
  }

  /** @param origin The time that is written as 0. */
  format(words: Int32Array, start: number, end: number, origin: number): string {
    let frames = '';
    for (let at = start; at < end; at += Word.PER_EVENT) {
      const typeAndCode = words[at + Word.TYPE_CODE];
      const time = Math.max(0, timeAt(words, at) - origin);
      this.#rows += this.#row(time, typeAndCode & 0xffff, typeAndCode >>> 16, words[at + Word.VALUE]);
      if (typeAndCode !== SYN_REPORT_WORD) continue;
      frames += `  - evdev:\n${this.#rows}`;
      this.#rows = '';
    }
    return frames;
  }

  #row(time: number, type: number, code: number, value: number): string {
    if (!this.#showKeycodes) {
      if (type === Ev.KEY && isPrivateKey(code)) return formatRow(time, type, Key.A, value, OBFUSCATED);
      // A scan code would reveal the key too.
      if (type === Ev.MSC && code === Msc.SCAN) return formatRow(time, type, code, Key.A, OBFUSCATED);
    }
    return formatRow(time, type, code, value, '');
  }
}

function formatRow(time: number, type: number, code: number, value: number, note: string): string {
  const numbers = [Math.floor(time / 1e6), time % 1e6, type, code, value];
  const columns = numbers.map((number, index) => String(number).padStart(COLUMN_WIDTHS[index]));
  return `    - [${columns.join(', ')}] # ${codeName(type, code) ?? '?'}${note}\n`;
}
