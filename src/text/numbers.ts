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

/** Parses a finite decimal number such as `-1.5`, `.5` or `1E-2`. Returns undefined for any other text. */
export function parseDecimal(text: string): number | undefined {
  const isDecimal = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
  return isDecimal && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Whether a text is a decimal number that is written with an exponent. */
export const hasExponent = (text: string): boolean => /e/i.test(text) && parseDecimal(text) !== undefined;

/** Writes a number without an exponent. Returns undefined if that would need more than 20 decimals. */
export function withoutExponent(value: number): string | undefined {
  const text = value.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });
  return Number(text) === value ? text : undefined;
}
