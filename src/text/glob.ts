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

/** Tests `char` against the bracket expression that opens at `start`: the index after it, -1 for a miss, 0 if it never closes. */
function matchBracket(pattern: string, start: number, char: string): number {
  const negated = pattern[start + 1] === '!' || pattern[start + 1] === '^';
  const first = start + (negated ? 2 : 1);
  let found = false;
  for (let at = first; at < pattern.length; at++) {
    if (pattern[at] === ']' && at > first) return found === negated ? -1 : at + 1;
    const named =
      pattern[at] === '[' && pattern[at + 1] === ':'
        ? /^\[:([a-z]+):\]/.exec(pattern.slice(at, at + 10))
        : null;
    if (named && Object.hasOwn(NAMED_CLASSES, named[1])) {
      found ||= NAMED_CLASSES[named[1]].test(char);
      at += named[0].length - 1;
      continue;
    }
    const low = pattern[pattern[at] === '\\' ? ++at : at];
    let high = low;
    if (pattern[at + 1] === '-' && at + 2 < pattern.length && pattern[at + 2] !== ']') {
      at += 2;
      high = pattern[pattern[at] === '\\' ? ++at : at];
    }
    found ||= low <= char && char <= high;
  }
  return 0;
}

/** The index after the pattern element at `at` if it matches `char`, else -1. `unclosed` notes the brackets that are only text. */
function matchElement(pattern: string, at: number, char: string, unclosed: boolean[]): number {
  if (pattern[at] === '?') return at + 1;
  if (pattern[at] === '\\') return pattern[at + 1] === char ? at + 2 : -1;
  if (pattern[at] === '[' && !unclosed[at]) {
    const after = matchBracket(pattern, at, char);
    if (after !== 0) return after;
    unclosed[at] = true;
  }
  return pattern[at] === char ? at + 1 : -1;
}

/**
 * Shell-pattern matching as fnmatch(3) without flags. Only the latest `*` is ever retried,
 * so no pattern takes longer than pattern length × text length.
 */
export function matchGlob(pattern: string, text: string): boolean {
  const unclosed: boolean[] = [];
  let at = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let position = 0; position < text.length;) {
    if (pattern[at] === '*') {
      afterStar = ++at;
      starEnd = position;
      continue;
    }
    at = at < pattern.length ? matchElement(pattern, at, text[position++], unclosed) : -1;
    if (at >= 0) continue;
    if (afterStar < 0) return false;
    at = afterStar;
    position = ++starEnd;
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
