// Derives touch thresholds from measured touches, for `measure` and the doctor.

/** The touch-down and touch-up thresholds, as fractions of the lightest touch that should count. */
const DOWN_AT = 0.6;
const UP_AT = 0.45;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Returns a `high:low` quirk value with which a touch of the pressure or size `lightest` counts. `floor` is
 * the value of the axis when nothing touches it.
 */
export function rangeBelow(lightest: number, floor: number): string {
  const low = floor + Math.max(1, Math.round((lightest - floor) * UP_AT));
  const high = Math.max(low + 1, floor + Math.round((lightest - floor) * DOWN_AT));
  return `${high}:${low}`;
}
