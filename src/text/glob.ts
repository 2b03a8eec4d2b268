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

const MISS = -1;
const NEVER_CLOSED = 0;
const LONGEST_CLASS = '[:xdigit:]'.length;

/** The named class, such as `[:digit:]`, that starts at `at`. */
function classAt(pattern: string, at: number): string | undefined {
  if (!pattern.startsWith('[:', at)) return undefined;
  const name = /^\[:([a-z]+):\]/.exec(pattern.slice(at, at + LONGEST_CLASS))?.[1];
  return name !== undefined && Object.hasOwn(NAMED_CLASSES, name) ? name : undefined;
}

/** Where the character at `at` really is: after its backslash, if it has one. */
const pastEscape = (pattern: string, at: number): number => (pattern[at] === '\\' ? at + 1 : at);

/** Tests `char` against the bracket expression that opens at `start`. Gives the index after it if it fits. */
function matchBracket(pattern: string, start: number, char: string): number {
  const negated = pattern[start + 1] === '!' || pattern[start + 1] === '^';
  const first = start + (negated ? 2 : 1);
  let found = false;
  let at = first;
  while (at < pattern.length) {
    if (pattern[at] === ']' && at > first) return found === negated ? MISS : at + 1;
    const name = classAt(pattern, at);
    if (name !== undefined) {
      found ||= NAMED_CLASSES[name].test(char);
      at += `[:${name}:]`.length;
      continue;
    }
    const low = pastEscape(pattern, at);
    const isRange = pattern[low + 1] === '-' && pattern[low + 2] !== ']';
    const high = isRange ? pastEscape(pattern, low + 2) : low;
    found ||= pattern[low] <= char && char <= pattern[high];
    at = high + 1;
  }
  return NEVER_CLOSED;
}

/**
 * Tests `char` against the element of the pattern at `at`. Gives the index after it if it fits.
 *
 * @param unclosed Notes the brackets that are only text, so that each is searched for its end just once.
 */
function matchElement(pattern: string, at: number, char: string, unclosed: boolean[]): number {
  if (pattern[at] === '?') return at + 1;
  if (pattern[at] === '[' && !unclosed[at]) {
    const after = matchBracket(pattern, at, char);
    if (after !== NEVER_CLOSED) return after;
    unclosed[at] = true;
  }
  const literal = pastEscape(pattern, at);
  return pattern[literal] === char ? literal + 1 : MISS;
}

/** For a pattern of plain pieces with a `*` between each two. */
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

/** Only the latest `*` is ever retried, so no pattern takes longer than pattern length × text length. */
function matchElements(pattern: string, text: string): boolean {
  const unclosed: boolean[] = [];
  let at = 0;
  let position = 0;
  /** The index after the latest `*`, and the end of the text that it has taken. */
  let star: { readonly after: number; end: number } | undefined;
  while (position < text.length) {
    if (pattern[at] === '*') {
      at++;
      star = { after: at, end: position };
      continue;
    }
    at = matchElement(pattern, at, text[position], unclosed);
    position++;
    if (at !== MISS) continue;
    if (!star) return false;
    star.end++;
    at = star.after;
    position = star.end;
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}

/** Shell-pattern matching as fnmatch(3) without flags. */
export function matchGlob(pattern: string, text: string): boolean {
  // A fast path: each new device meets hundreds of quirks' patterns, and nearly all have only stars.
  const hasOnlyStars = !/[?[\\]/.test(pattern);
  return hasOnlyStars ? matchPieces(pattern.split('*'), text) : matchElements(pattern, text);
}
