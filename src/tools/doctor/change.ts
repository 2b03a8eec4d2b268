// The changes that the doctor can test in a replay.
import type { DeviceOptions } from '../../device/options.js';
import { Abs, Ev, Word } from '../../evdev/codes.js';
import type { AxisInfo, DeviceInfo } from '../../evdev/description.js';
import { defuzz } from '../../evdev/fuzz.js';
import { RawEvents, SYN_REPORT_WORD, timeAt } from '../../evdev/raw-events.js';
import { fuzzProperty } from '../../evdev/udev-defaults.js';
import { settingsOf, withSettings, type Quirks } from '../../quirks/keys.js';
import { parseQuirkList } from '../../quirks/parse-line.js';
import { POSITION_CODES } from '../hwdb-entry.js';
import type { DeviceRecording } from './replay.js';

export type AxisChanges = readonly [x: Partial<AxisInfo>, y: Partial<AxisInfo>];

/** A change to one device. Its parts are applied together. */
export interface Change {
  /** What an hwdb entry changes in the position axes. */
  readonly axes?: AxisChanges;
  /** The properties that a udev rule sets. An empty value clears a property. */
  readonly udev?: Readonly<Record<string, string>>;
  /** `Key=value` lines. */
  readonly quirks?: readonly string[];
  /** `Key=value` lines for the keyboard that is replayed with the device. */
  readonly keyboardQuirks?: readonly string[];
  readonly options?: DeviceOptions;
}

export const quirksChange = (...quirks: string[]): Change => ({ quirks });
export const optionsChange = (options: DeviceOptions): Change => ({ options });

/** Applies `Key=value` lines on top of `quirks`, as if they were the last section of the last file. */
export function withLines(quirks: Quirks, lines: readonly string[]): Quirks {
  const added = parseQuirkList(lines, (message) => {
    throw new RangeError(message);
  });
  return withSettings(quirks, settingsOf(added));
}

/** Returns the names of the parts that change something. */
export const partsOf = (change: Change): string[] =>
  Object.entries(change).flatMap(([name, part]) =>
    part && Object.keys(part as object).length > 0 ? name : [],
  );

/** libinput's udev rules move the fuzz of a touch device from the kernel into a property. */
const isTouchDevice = ({ udev }: DeviceInfo): boolean =>
  udev.ID_INPUT_TOUCHPAD === '1' || udev.ID_INPUT_TOUCHSCREEN === '1';

/** Returns the events that the kernel would send if ABS_X and ABS_Y had the fuzz of `changes`. */
function withKernelFuzz(events: Int32Array, changes: AxisChanges): Int32Array {
  if (changes.every(({ fuzz }) => !fuzz)) return events;
  const result = new RawEvents();
  const last: (number | undefined)[] = [];
  let isFrameEmpty = true;
  for (let at = 0; at < events.length; at += Word.PER_EVENT) {
    const [type, code] = [events[at + Word.TYPE_CODE] & 0xffff, events[at + Word.TYPE_CODE] >>> 16];
    const isReport = events[at + Word.TYPE_CODE] === SYN_REPORT_WORD;
    let value = events[at + Word.VALUE];
    if (type === Ev.ABS && code <= Abs.Y) {
      value = defuzz(value, last[code] ?? value, changes[code].fuzz ?? 0);
      if (value === last[code]) continue;
      last[code] = value;
    }
    if (!isReport || !isFrameEmpty) result.push(timeAt(events, at), type, code, value);
    isFrameEmpty = isReport;
  }
  return result.words;
}

function withAxes(info: DeviceInfo, changes: AxisChanges): DeviceInfo {
  const [axes, udev] = [{ ...info.axes }, { ...info.udev }];
  for (const [index, code] of POSITION_CODES.entries()) {
    const change = changes[index % 2];
    if (!axes[code]) continue;
    axes[code] = { ...axes[code], ...change };
    if (change.fuzz === undefined || !isTouchDevice(info)) continue;
    udev[fuzzProperty(code)] = String(change.fuzz);
    axes[code] = { ...axes[code], fuzz: 0 };
  }
  return { ...info, axes, udev };
}

export function applyChange(recording: DeviceRecording, change: Change): DeviceRecording {
  const { keyboard, events } = recording;
  const info = { ...recording.info, udev: { ...recording.info.udev, ...change.udev } };
  return {
    info: change.axes ? withAxes(info, change.axes) : info,
    quirks: withLines(recording.quirks, change.quirks ?? []),
    events: change.axes && !isTouchDevice(info) ? withKernelFuzz(events, change.axes) : events,
    options: { ...recording.options, ...change.options },
    keyboard: keyboard && applyChange(keyboard, { quirks: change.keyboardQuirks }),
  };
}

/** Returns a change that has the effect of `first` followed by `second`. */
export function combineChanges(first: Change, second: Change): Change {
  const keyOf = (line: string): string => line.split('=')[0];
  // The lines of a list add up, and any other key takes its last value.
  const isReplaced = (line: string): boolean =>
    !/^Attr(EventCode|InputProp)=/.test(line) && (second.quirks ?? []).map(keyOf).includes(keyOf(line));
  const axis = (index: number): Partial<AxisInfo> => ({ ...first.axes?.[index], ...second.axes?.[index] });
  return {
    axes: (first.axes ?? second.axes) && [axis(0), axis(1)],
    udev: { ...first.udev, ...second.udev },
    quirks: [...(first.quirks ?? []).filter((line) => !isReplaced(line)), ...(second.quirks ?? [])],
    keyboardQuirks: [...(first.keyboardQuirks ?? []), ...(second.keyboardQuirks ?? [])],
    options: { ...first.options, ...second.options },
  };
}
