// Control characters, line separators and bidirectional formatting characters.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Makes untrusted text safe to show in a terminal or a log: one line, with no escape sequences. */
export function printable(text: string): string {
  return text.replace(UNSAFE, '?');
}

/** Formats untrusted text for use in a message: printable, in quotes, and truncated to `limit` characters. */
export function quoted(text: string, limit = 80): string {
  return `"${printable(text.length > limit ? `${text.slice(0, limit)}…` : text)}"`;
}

/** Returns the printable message of any thrown value. */
export function messageOf(error: unknown): string {
  return printable(error instanceof Error ? error.message : String(error));
}
