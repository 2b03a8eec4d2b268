// Periods of time, and searches in lists that are sorted by time.

/** In µs. Both ends are included. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

export const around = ({ start, end }: Period, margin: number): Period => ({
  start: start - margin,
  end: end + margin,
});

export const moment = (time: number): Period => ({ start: time, end: time });

/** Returns the index of the first item for which `isReached` is true. It must be true for all later items. */
export function firstIndex<T>(items: readonly T[], isReached: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function hasTimeIn(times: readonly number[], { start, end }: Period): boolean {
  return times[firstIndex(times, (time) => time >= start)] <= end;
}

/** @param periods They must not overlap each other. */
export function overlapsAny(periods: readonly Period[], { start, end }: Period): boolean {
  const next = periods.at(firstIndex(periods, (period) => period.end >= start));
  return next !== undefined && next.start <= end;
}

/** Joins the periods that overlap. They must be sorted by their start. */
export function joined(periods: readonly Period[]): Period[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of periods) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/** Splits a list into runs, in each of which an item `continues` the one before it. */
export function runsOf<T>(items: readonly T[], continues: (item: T, before: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0 && continues(item, items[index - 1])) runs.at(-1)!.push(item);
    else runs.push([item]);
  }
  return runs;
}
