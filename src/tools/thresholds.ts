/** As parts of the lightest touch: a finger is down well before it gets there, and up a little below that. */
const DOWN_AT = 0.6;
const UP_AT = 0.45;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The `high:low` of a quirk under which a touch of this pressure or size counts. `floor` is what no touch
 * gives.
 */
export function rangeBelow(lightest: number, floor: number): string {
  const low = floor + Math.max(1, Math.round((lightest - floor) * UP_AT));
  const high = Math.max(low + 1, floor + Math.round((lightest - floor) * DOWN_AT));
  return `${high}:${low}`;
}
