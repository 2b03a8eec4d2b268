// Compares libinput's events with evseat's. They must be the same events in the same order. Every field of
// libinput's must be there, numbers within 0.1% and times within 1 ms. evseat may have further fields.

const TIME_TOLERANCE = 1000;
const RELATIVE_TOLERANCE = 1e-3;
const ABSOLUTE_TOLERANCE = 1e-4;
/** Codes and IDs, for which a close value is a wrong value. */
const EXACT_FIELDS = new Set(['button', 'buttons', 'key', 'serial', 'id', 'scrollButton']);

function numbersMatch(field, expected, actual) {
  if (EXACT_FIELDS.has(field)) return actual === expected;
  const tolerance =
    field === 'time' ? TIME_TOLERANCE : ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(expected);
  return typeof actual === 'number' && Math.abs(actual - expected) <= tolerance;
}

function valuesMatch(field, expected, actual) {
  if (typeof expected === 'number') return numbersMatch(field, expected, actual);
  if (typeof expected !== 'object' || expected === null) return actual === expected;
  if (typeof actual !== 'object' || actual === null) return false;
  if (field === 'choices') {
    return Object.entries(expected).every(([name, values]) =>
      values.every((value) => actual[name]?.includes(value)),
    );
  }
  if (Array.isArray(expected)) {
    return (
      expected.length === actual.length &&
      expected.every((item, index) => valuesMatch(field, item, actual[index]))
    );
  }
  return differingFields(expected, actual).length === 0;
}

/** Returns the names of the fields of `expected` that `actual` does not match. */
export function differingFields(expected, actual) {
  if (!expected || !actual) return ['type'];
  return Object.keys(expected).filter((field) => !valuesMatch(field, expected[field], actual[field]));
}
