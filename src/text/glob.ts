// Shell-style wildcard matching, as used by quirks, InputClass sections and udev rules.
const NAMED_CLASSES: Readonly<Record<string, RegExp>> = {
  alnum: /[a-z0-9]/i,
  alpha: /[a-z]/i,
  blank: /[ \t]/,
  cntrl: /\p{Cc}/u,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /\s/,
  upper: /[A-Z]/,
  xdigit: /[0-9a-f]/i,
};

const NO_MATCH = -1;
const NEVER_CLOSED = 0;
const LONGEST_CLASS = '[:xdigit:]'.length;

/** Returns the name of the character class, such as `[:digit:]`, that starts at `at`, if there is one. */
function classAt(pattern: string, at: number): string | undefined {
  if (!pattern.startsWith('[:', at)) return undefined;
  const name = /^\[:([a-z]+):\]/.exec(pattern.slice(at, at + LONGEST_CLASS))?.[1];
  return name !== undefined && Object.hasOwn(NAMED_CLASSES, name) ? name : undefined;
}

/** Returns the index of the literal character at `at`, skipping a backslash that escapes it. */
const skipEscape = (pattern: string, at: number): number => (pattern[at] === '\\' ? at + 1 : at);

/**
 * Matches `char` against the bracket expression that opens at `start`. Returns the index after the
 * expression, NO_MATCH, or NEVER_CLOSED if there is no closing bracket.
 */
function matchBracket(pattern: string, start: number, char: string): number {
  const negated = pattern[start + 1] === '!' || pattern[start + 1] === '^';
  const first = start + (negated ? 2 : 1);
  let found = false;
  let at = first;
  while (at < pattern.length) {
    if (pattern[at] === ']' && at > first) return found === negated ? NO_MATCH : at + 1;
    const name = classAt(pattern, at);
    if (name !== undefined) {
      found ||= NAMED_CLASSES[name].test(char);
      at += `[:${name}:]`.length;
      continue;
    }
    const low = skipEscape(pattern, at);
    const isRange = pattern[low + 1] === '-' && pattern[low + 2] !== ']';
    const high = isRange ? skipEscape(pattern, low + 2) : low;
    found ||= pattern[low] <= char && char <= pattern[high];
    at = high + 1;
  }
  return NEVER_CLOSED;
}

/**
 * Matches `char` against the pattern element at `at`. Returns the index after the element, or NO_MATCH.
 *
 * @param unclosed Records which opening brackets are literal text, so that the search for a closing bracket
 *   is done only once for each.
 */
function matchElement(pattern: string, at: number, char: string, unclosed: boolean[]): number {
  if (pattern[at] === '?') return at + 1;
  if (pattern[at] === '[' && !unclosed[at]) {
    const after = matchBracket(pattern, at, char);
    if (after !== NEVER_CLOSED) return after;
    unclosed[at] = true;
  }
  const literal = skipEscape(pattern, at);
  return pattern[literal] === char ? literal + 1 : NO_MATCH;
}

/** Matches a pattern whose only wildcard is `*`. `pieces` is the pattern split at each `*`. */
function matchPieces(pieces: readonly string[], text: string): boolean {
  const last = pieces.length - 1;
  if (last === 0) return text === pieces[0];
  if (!text.startsWith(pieces[0])) return false;
  let position = pieces[0].length;
  for (let index = 1; index < last; index++) {
    const found = text.indexOf(pieces[index], position);
    if (found < 0) return false;
    position = found + pieces[index].length;
  }
  return text.length - pieces[last].length >= position && text.endsWith(pieces[last]);
}

/**
 * Matches any pattern. It backtracks only to the most recent `*`, so it takes at most pattern length × text
 * length steps.
 */
function matchElements(pattern: string, text: string): boolean {
  const unclosed: boolean[] = [];
  let at = 0;
  let position = 0;
  /** The index after the most recent `*`, and the end of the text that this `*` has consumed. */
  let star: { readonly after: number; end: number } | undefined;
  while (position < text.length) {
    if (pattern[at] === '*') {
      at++;
      star = { after: at, end: position };
      continue;
    }
    at = matchElement(pattern, at, text[position], unclosed);
    position++;
    if (at !== NO_MATCH) continue;
    if (!star) return false;
    star.end++;
    at = star.after;
    position = star.end;
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}

/** Returns whether `text` matches a shell pattern, like fnmatch(3) without flags. */
export function matchGlob(pattern: string, text: string): boolean {
  // Fast path: each new device is matched against hundreds of quirks patterns, and nearly all use only `*`.
  const hasOnlyStars = !/[?[\\]/.test(pattern);
  return hasOnlyStars ? matchPieces(pattern.split('*'), text) : matchElements(pattern, text);
}
