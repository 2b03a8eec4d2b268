import type { DeviceOptions } from '../../device/options.js';
import type { NamedDevice } from '../devices.js';

/** A change that has been tried on the recording, and has helped. */
export interface Remedy {
  /**
   * `quirks` go in a quirks file, `options` in `--set` or a configuration file, and `hwdb` in udev's
   * database.
   */
  readonly kind: 'quirks' | 'options' | 'hwdb';
  /** Each as `Key=value`. */
  readonly settings: readonly string[];
  /** What to paste, with comments that say where. */
  readonly text: string;
  /** What came of the trial. */
  readonly outcome: string;
}

/** One thing that the doctor has seen. */
export interface Finding {
  /**
   * A `problem` spoils input now. A `note` may be worth knowing. `ok` is a check of the machine that has
   * passed.
   */
  readonly severity: 'problem' | 'note' | 'ok';
  /** What it is about, as a word that programs may go by, such as `light-touches` or `permissions`. */
  readonly topic: string;
  /** Null if it is about the machine or a file. */
  readonly device: NamedDevice | null;
  /** What was seen. */
  readonly message: string;
  /** What to do or to know, apart from the remedies; null if nothing. It has not been tried. */
  readonly advice: string | null;
  /** Alternatives: one is enough. */
  readonly remedies: readonly Remedy[];
}

/** What a trial changes about a device. */
export type Change =
  | { readonly kind: 'quirks'; readonly lines: readonly string[] }
  | { readonly kind: 'options'; readonly options: DeviceOptions }
  | { readonly kind: 'hwdb'; readonly axes: readonly [x: AxisRange, y: AxisRange] };

export interface AxisRange {
  readonly min: number;
  readonly max: number;
  readonly resolution: number;
}

export const quirksChange = (...lines: string[]): Change => ({ kind: 'quirks', lines });
export const optionsChange = (options: DeviceOptions): Change => ({ kind: 'options', options });

export function finding(
  severity: Finding['severity'],
  topic: string,
  message: string,
  advice?: string,
): Finding {
  return { severity, topic, device: null, message, advice: advice ?? null, remedies: [] };
}

/** Such as "1 jump" and "2 jumps". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
