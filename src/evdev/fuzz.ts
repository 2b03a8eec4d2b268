/** Returns the value that the kernel reports for an axis with this fuzz, if it reported `old` before. */
export function defuzz(value: number, old: number, fuzz: number): number {
  const step = Math.abs(value - old);
  if (step < fuzz >> 1) return old;
  if (step < fuzz) return Math.trunc((3 * old + value) / 4);
  return step < 2 * fuzz ? Math.trunc((old + value) / 2) : value;
}
