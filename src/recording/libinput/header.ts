// Collects the header of a `libinput record` file, meaning everything except the frames. It repairs the lines
// for which that tool writes invalid YAML.
import { hex4 } from '../../text/numbers.js';
import { FileError } from '../../text/problem.js';

const MAX_HEADER_BYTES = 8 * 2 ** 20;
const KEY_AND_VALUE = /^(-\s+)?(\w+):(?:\s+(.*))?$/s;
const PROPERTY_OR_QUIRK = /^-\s+[A-Z]\w*=/;
const CONTROL = /(?!\t)\p{Cc}/gu;

export interface HeaderLine {
  readonly indent: number;
  readonly content: string;
  /** The line number in the file. */
  readonly line: number;
}

/** Thrown when a file exceeds a limit. No other way of parsing the file is tried after this error. */
export class LimitError extends FileError {}

const withoutComment = (value: string): string => value.replace(/\s#.*/s, '').trim();

/** Quotes a device name for YAML. libinput does not escape names, and an edited file may lack the quotes. */
function quoteName(value: string): string {
  if (value.startsWith("'")) return value;
  if (!value.startsWith('"')) return JSON.stringify(withoutComment(value));
  const closing = value.lastIndexOf('"');
  const inner = closing > 0 ? value.slice(1, closing) : value.slice(1);
  const isEscaped = !/["\\]/.test(inner.replace(/\\(["\\]|u[0-9a-f]{4})/gi, ''));
  return isEscaped ? `"${inner}"` : JSON.stringify(inner);
}

export class Header {
  readonly lines: HeaderLine[] = [];
  #size = 0;
  /** True inside a HID report descriptor, which is skipped because it is long and not needed. */
  #inDescriptor = false;
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
  }

  add(indent: number, content: string, line: number): void {
    if (this.#inDescriptor && /^(0x|\d|\])/.test(content)) return;
    this.#size += indent + content.length;
    if (this.#size > MAX_HEADER_BYTES) {
      const reason = `more than the limit of ${MAX_HEADER_BYTES / 2 ** 20} MiB outside the lists of events`;
      throw new LimitError(this.#file, reason, line);
    }
    const repaired = this.#repair(content).replace(CONTROL, (char) => `\\u${hex4(char.charCodeAt(0))}`);
    this.lines.push({ indent, content: repaired, line });
  }

  #repair(content: string): string {
    const [, dash = '', key, value = ''] = KEY_AND_VALUE.exec(content) ?? [];
    this.#inDescriptor = key === 'hid' && value.startsWith('[');
    if (this.#inDescriptor) return `${dash}hid:`;
    if (key === 'name') return `${dash}name: ${quoteName(value)}`;
    return PROPERTY_OR_QUIRK.test(content)
      ? `- ${JSON.stringify(withoutComment(content.slice(1)))}`
      : content;
  }
}
