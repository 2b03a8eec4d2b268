// Implements `evseat measure`, the counterpart of `libinput measure`.
import type { DeviceSize } from '../device/device.js';
import { Abs, Ev } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import { OVERRIDES } from '../quirks/files.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import { loadRecording } from '../recording/load.js';
import { quoted } from '../text/printable.js';
import { describeRecording, isLive } from './devices.js';
import { hwdbEntry } from './hwdb-entry.js';
import { overrideWarningFor } from './quirks/explain.js';
import { newQuirksSection } from './quirks/new-section.js';
import { RawInput } from './raw-input.js';
import { median, rangeBelow } from './thresholds.js';
import { TouchSampler } from './touch-sampler.js';

/** A touch that is this many times heavier or larger than the next smaller one is taken to be a palm. */
const PALM_FACTOR = 1.6;
/** If the touches cover less than this fraction of an axis, they cannot have reached the edges. */
const MIN_COVERAGE = 0.5;

const AXES = {
  'touchpad-pressure': [Abs.MT_PRESSURE],
  'touch-size': [Abs.MT_TOUCH_MAJOR, Abs.MT_TOUCH_MINOR],
  'touchpad-size': [Abs.MT_POSITION_X, Abs.MT_POSITION_Y],
} as const;

/**
 * What `measure` can measure.
 * @useDeclaredType
 */
export type MeasuredQuantity = keyof typeof AXES;
export const QUANTITIES = Object.keys(AXES) as MeasuredQuantity[];

/** The options of `measure`. */
export interface MeasureOptions extends QuirksOptions {
  /**
   * For `touchpad-size`: the real size of the touchpad in mm, measured with a ruler. Without it, the
   * resolution that the kernel reports is used.
   */
  readonly size?: DeviceSize;
  /** Ends the measurement of a live device. */
  readonly signal?: AbortSignal;
  /** The number of touches after which a live measurement ends. The default is no limit. */
  readonly touches?: number;
  /** Called for each frame of a touch, with the values of the measured axes. */
  readonly progress?: (values: readonly number[], touchesSoFar: number) => void;
}

/** The result of `measure`. */
export interface Measurement {
  /** The number of touches that were measured. */
  readonly touches: number;
  /** The suggested settings, each as `Key=value`: quirks, or properties for udev's hwdb. */
  readonly settings: readonly string[];
  /** The quirks section or hwdb entry to paste, with comments that say where it goes. */
  readonly text: string;
}

function suggestThresholds(
  quantity: MeasuredQuantity,
  device: DeviceInfo,
  sampler: TouchSampler,
  options: QuirksOptions,
): Omit<Measurement, 'touches'> {
  const bySize = quantity === 'touch-size';
  const floor = bySize ? 0 : (device.axes[sampler.codeFor(Abs.MT_PRESSURE)!]?.min ?? 0);
  const levels = sampler.touches.map((samples) =>
    AXES[quantity].map((_, axis) => median(samples.map((values) => values[axis])) - floor),
  );
  const sorted = levels
    .map((values) => Math.max(...values))
    .filter((level) => level > 0)
    .sort((a, b) => a - b);
  if (sorted.length === 0) {
    throw new Error('every touch read as zero; this touchpad does not report usable values');
  }
  const lightest = levels.reduce(
    (least, values) => (Math.min(...values) > 0 ? Math.min(least, ...values) : least),
    sorted[0],
  );
  const firstPalm = sorted.findIndex(
    (level, index) => index >= sorted.length / 2 && level > sorted[index - 1] * PALM_FACTOR,
  );
  const palm = firstPalm < 0 ? sorted.at(-1)! * 2 : (sorted[firstPalm - 1] + sorted[firstPalm]) / 2;
  const settings = [
    `${bySize ? 'AttrTouchSizeRange' : 'AttrPressureRange'}=${rangeBelow(floor + lightest, floor)}`,
    `AttrPalm${bySize ? 'Size' : 'Pressure'}Threshold=${Math.max(1, Math.round(floor + palm))}`,
  ];
  const overridden = options.quirksDir !== undefined && overrideWarningFor(device, options);
  const notes = [
    ...(overridden ? [`Note: ${overridden}.`] : []),
    `From ${sorted.length} touches, with medians from ${floor + sorted[0]} to ${floor + sorted.at(-1)!}.`,
    firstPalm < 0
      ? 'None looked like a palm, so the palm threshold is twice the largest.'
      : `${sorted.length - firstPalm} of them looked like palms.`,
    `Add this to ${OVERRIDES} ("sudo mkdir -p /etc/libinput" first).`,
  ];
  const comments = notes.map((note) => `# ${note}\n`).join('');
  return { settings, text: comments + newQuirksSection(device, settings, options) };
}

function suggestAxes(
  device: DeviceInfo,
  sampler: TouchSampler,
  size: DeviceSize | undefined,
): Omit<Measurement, 'touches'> {
  const samples = sampler.touches.flat();
  const axes = AXES['touchpad-size'].map((axis, index) => {
    const known = device.axes[sampler.codeFor(axis)!]!;
    const [min, max] = [Math.min, Math.max].map((pick) =>
      samples.reduce((extreme, values) => pick(extreme, values[index]), samples[0][index]),
    );
    if (max - min < (known.max - known.min) * MIN_COVERAGE) {
      throw new Error(
        `the touches covered only ${min} to ${max} of ${known.min} to ${known.max}; move a finger along all four edges`,
      );
    }
    const resolution = size
      ? Math.max(1, Math.round((max - min) / (index === 0 ? size.width : size.height)))
      : known.resolution;
    if (resolution === 0) {
      throw new Error(
        'the kernel does not know the size of this touchpad; measure it with a ruler, and give it as WIDTHxHEIGHT in mm',
      );
    }
    return { min, max, resolution };
  });
  const { settings, text } = hwdbEntry(device, axes);
  const sides = axes.map(({ min, max, resolution }) => Math.round((max - min) / resolution));
  return { settings, text: `# It measures ${sides.join('x')} mm.\n${text}` };
}

/** Returns the first touchpad of a recording, or else its first device. */
function recordedTouchpad(path: string): { info: DeviceInfo; events: Int32Array } {
  const recording = loadRecording(path);
  const devices = describeRecording(recording).map((info, index) => ({ ...recording.devices[index], info }));
  return devices.find(({ info }) => info.udev.ID_INPUT_TOUCHPAD === '1') ?? devices[0];
}

/**
 * Measures the touches on a live touchpad or in a recording. Suggests pressure thresholds
 * (`touchpad-pressure`), size thresholds (`touch-size`) or axis ranges (`touchpad-size`).
 */
export async function measure(
  quantity: MeasuredQuantity,
  path: string,
  options: MeasureOptions = {},
): Promise<Measurement> {
  const input = isLive(path) ? new RawInput([path]) : null;
  const { info, events } = input ? { info: input.devices[0], events: null } : recordedTouchpad(path);
  const sampler: TouchSampler = new TouchSampler(info, AXES[quantity], (values) =>
    options.progress?.(values, sampler.touches.length),
  );
  const enough = new AbortController();
  const stop = (): void => enough.abort();
  try {
    if (info.udev.ID_INPUT_TOUCHPAD !== '1') throw new Error(`${quoted(info.name)} is not a touchpad`);
    const missing = AXES[quantity].find((axis) => sampler.codeFor(axis) === undefined);
    if (missing !== undefined) {
      throw new Error(`${quoted(info.name)} does not report ${codeName(Ev.ABS, missing)}`);
    }
    if (events) sampler.feed(events, 0, events.length);
    options.signal?.addEventListener('abort', stop);
    if (options.signal?.aborted) stop();
    await input?.read((_, words, start, end) => {
      sampler.feed(words, start, end);
      if (sampler.touches.length >= (options.touches ?? Infinity)) queueMicrotask(stop);
    }, enough.signal);
  } finally {
    options.signal?.removeEventListener('abort', stop);
    input?.close();
  }
  if (sampler.touches.length === 0) throw new Error('there was no touch to measure');
  return {
    touches: sampler.touches.length,
    ...(quantity === 'touchpad-size'
      ? suggestAxes(info, sampler, options.size)
      : suggestThresholds(quantity, info, sampler, options)),
  };
}
