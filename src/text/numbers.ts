/**
 * Formats a number like printf's `%f`: an exact tie rounds to the even digit, and -0 keeps its sign.
 *
 * @param plus The prefix for a number that is not negative.
 */
export function fixed(value: number, digits = 2, width = 0, plus = ''): string {
  const scaled = Math.abs(value) * 10 ** digits;
  // toFixed rounds every tie up, which is wrong after an even digit. Only a binary fraction can be a tie.
  const isTieAfterEven = scaled % 2 === 0.5 && Number.isInteger(value * 2 ** (digits + 1));
  const magnitude = isTieAfterEven ? Math.floor(scaled) / 10 ** digits : Math.abs(value);
  const sign = value < 0 || Object.is(value, -0) ? '-' : plus;
  return (sign + magnitude.toFixed(digits)).padStart(width);
}

export const hex4 = (number: number): string => number.toString(16).padStart(4, '0');
