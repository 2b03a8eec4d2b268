// What the doctor finds in a replay of the recent input.
import type { IgnoredPressCause } from '../../../core/ignored-presses.js';
import type { TouchReport } from '../../../handlers/touchpad/report.js';
import type { TapFailure } from '../../../handlers/touchpad/tap.js';

export type IgnoredCause =
  NonNullable<TouchReport['cause']> | TapFailure | IgnoredPressCause | 'thumb' | 'too-light' | 'disabled';

/** A touch, tap or click that had no effect, or a period in which a device was off. */
export interface Ignored {
  /** The index of the device in the recording. */
  readonly device: number;
  /** A `tap` is a short touch that counted as a finger, but did not click. */
  readonly what: 'touch' | 'tap' | 'click' | 'device';
  readonly cause: IgnoredCause;
  /** The engine's reason, as a clause. */
  readonly reason: string;
  /** In µs, on the recording's clock. */
  readonly start: number;
  readonly end: number;
  /** The engine's reports on the touch. The list is empty for a click or a device. */
  readonly reports: readonly TouchReport[];
}

export const overlap = (a: Ignored, b: Ignored): boolean =>
  a.device === b.device && a.start <= b.end && b.start <= a.end;
