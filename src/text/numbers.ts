/** As C's printf rounds: an exact tie goes to the even digit, and a zero keeps its sign. */
export function fixed(value: number, digits = 2, width = 0, plus = ''): string {
  const scaled = Math.abs(value) * 10 ** digits;
  const tie = scaled % 2 === 0.5 && Number.isInteger(value * 2 ** (digits + 1));
  const text = (tie ? Math.floor(scaled) / 10 ** digits : Math.abs(value)).toFixed(digits);
  return ((value < 0 || Object.is(value, -0) ? '-' : plus) + text).padStart(width);
}

export const hex4 = (number: number): string => number.toString(16).padStart(4, '0');
