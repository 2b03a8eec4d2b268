// `libinput record` describes each device twice: in comments, and then in YAML. People shorten long
// descriptions before they paste them, and the comments can then replace what is missing.
import { isRecord } from '../../device/option-values.js';
import { Ev } from '../../evdev/codes.js';
import { CodeListing } from '../code-listing.js';
import { MAX_RECORDED_DEVICES } from '../recording.js';

const NAME = /^#\s*Name: (.*)/;
const ID = /^ID: bus (\w+)(?: \([^)]*\))? vendor (\w+) product (\w+) version (\w+)$/;
const ELLIPSIS = /^[-#\s[(<]*(?:\.\.\.|…|snip\b)/i;

type Fields = Readonly<Record<string, unknown>>;

/** The comments of one device, and the lines that follow them. */
class CommentedDescription {
  #id: number[] | undefined;
  readonly #listing = new CodeListing();
  /** The comments are complete if they reach their last heading without an interruption. */
  #state: 'listing' | 'complete' | 'interrupted' = 'listing';
  #hasEllipsis = false;
  readonly #name: string;

  constructor(
    name: string,
    readonly line: number,
  ) {
    this.#name = name;
  }

  get isComplete(): boolean {
    return this.#state === 'complete';
  }

  readLine(content: string): void {
    const isEllipsis = ELLIPSIS.test(content);
    this.#hasEllipsis ||= isEllipsis;
    if (content.startsWith('#') && !isEllipsis) {
      this.#readComment(content.slice(1).trim().replace(/\s+/g, ' '));
    } else if (this.#state === 'listing') this.#state = 'interrupted';
  }

  /**
   * Returns the fields of `evdev` with those that are missing taken from the comments, or undefined if the
   * YAML is not cut short. A description that is whole may have been edited on purpose, and is left as it is.
   */
  complete(evdev: Fields): Fields | undefined {
    const { codes, axes, properties } = this.#listing;
    const [ownCodes, ownAxes] = [evdev.codes, evdev.absinfo].map((table) => (isRecord(table) ? table : {}));
    const lacksKey = ['name', 'id', 'codes', 'properties', ...(Ev.ABS in ownCodes ? ['absinfo'] : [])].some(
      (key) => evdev[key] === undefined || evdev[key] === null,
    );
    if (!this.isComplete || !(lacksKey || this.#hasEllipsis)) return undefined;
    const absinfo = Object.entries(axes).map(
      ([code, { min, max, fuzz, flat, resolution }]) => [code, [min, max, fuzz, flat, resolution]] as const,
    );
    return {
      ...evdev,
      name: evdev.name ?? this.#name,
      id: evdev.id ?? this.#id,
      codes: { ...codes, ...ownCodes },
      absinfo: { ...Object.fromEntries(absinfo), ...ownAxes },
      properties: evdev.properties ?? [...properties],
    };
  }

  #readComment(text: string): void {
    if (text === 'Properties:' && this.#state === 'listing') this.#state = 'complete';
    this.#id ??= ID.exec(text)?.slice(1).map(Number);
    this.#listing.readLine(text);
  }
}

/** Collects the commented descriptions of a file. */
export class CommentedDescriptions {
  readonly #all: CommentedDescription[] = [];
  #current: CommentedDescription | undefined;

  get hasComplete(): boolean {
    return this.#all.some(({ isComplete }) => isComplete);
  }

  /** Call this for each line outside the lists of events. */
  readLine(content: string, line: number): void {
    const name = NAME.exec(content)?.[1];
    if (name !== undefined && this.#all.length < MAX_RECORDED_DEVICES) {
      this.#current = new CommentedDescription(name, line);
      this.#all.push(this.#current);
    } else if (/^(?:- )?(?:udev|quirks|events|node):/.test(content)) {
      this.#current = undefined;
    } else {
      this.#current?.readLine(content);
    }
  }

  /** Returns the first description that starts between two lines. */
  between(first: number, last: number): CommentedDescription | undefined {
    return this.#all.find(({ line }) => line >= first && line < last);
  }
}
