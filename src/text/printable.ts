// Control characters, line separators and the marks that reorder text on screen.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Untrusted text as it may be shown in a terminal or a log: on one line, with no escape sequences. */
export function printable(text: string): string {
  return text.replace(UNSAFE, '?');
}

/** Untrusted text as it is cited in a message: printable, quoted and short. */
export function quoted(text: string, limit = 80): string {
  return `"${printable(text.length > limit ? `${text.slice(0, limit)}…` : text)}"`;
}

export function messageOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error));
}
