import { release } from 'node:os';
import { Ev, Key, Msc, Word } from '../evdev/codes.js';
import type { DeviceInfo, SystemInfo } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import { SYN_REPORT_WORD, timeAt } from '../evdev/raw-events.js';
import { formatQuirks, type Quirks } from '../quirks/keys.js';
import { printable } from '../text/printable.js';
import { isPrivateKey } from './private-keys.js';

const RECORDED_PROPERTIES = /^(ID_INPUT|ID_SEAT$|WL_|LIBINPUT|EVDEV_ABS|MOUSE_|POINTINGSTICK_|HID_BPF)/;

const text = (value: string): string => JSON.stringify(printable(value.replace(/[\ufffe\uffff]/g, '?')));
const list = (values: readonly number[]): string => `[${values.join(', ')}]`;

export function formatHeader(deviceCount: number, { dmi }: SystemInfo): string {
  return `# libinput record\nversion: 1\nndevices: ${deviceCount}\nsystem:\n  kernel: ${text(release())}\n  dmi: ${text(dmi ?? 'unknown')}\ndevices:\n`;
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
    // As listed, a range of none would not parse back, and a multiplier would lose digits.
    ...formatQuirks(quirks).map(
      (line) =>
        `  - ${line.replace(/=0:0$/, '=none').replace(/(?<=Multiplier=).*/, `${quirks.AttrTrackpointMultiplier}`)}`,
    ),
    '  events:\n',
  ].join('\n');
}

/** Writes the events of one device. A frame is given out only once it is whole. */
export class FrameFormatter {
  private rows = '';

  constructor(private readonly showKeycodes: boolean) {}

  format(words: Int32Array, start: number, end: number, origin: number): string {
    let frames = '';
    for (let at = start; at < end; at += Word.PER_EVENT) {
      const type = words[at + Word.TYPE_CODE] & 0xffff;
      let code = words[at + Word.TYPE_CODE] >>> 16;
      let value = words[at + Word.VALUE];
      const hidden =
        !this.showKeycodes && (type === Ev.KEY ? isPrivateKey(code) : type === Ev.MSC && code === Msc.SCAN);
      if (hidden) [code, value] = type === Ev.KEY ? [Key.A, value] : [code, Key.A];
      const time = Math.max(0, timeAt(words, at) - origin);
      const columns = [
        [Math.floor(time / 1e6), 3],
        [time % 1e6, 6],
        [type, 3],
        [code, 3],
        [value, 7],
      ].map(([number, width]) => String(number).padStart(width));
      this.rows += `    - [${columns.join(', ')}] # ${codeName(type, code) ?? '?'}${hidden ? ' (obfuscated)' : ''}\n`;
      if (words[at + Word.TYPE_CODE] !== SYN_REPORT_WORD) continue;
      frames += `  - evdev:\n${this.rows}`;
      this.rows = '';
    }
    return frames;
  }
}
