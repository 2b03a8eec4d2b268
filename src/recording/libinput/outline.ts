// Rebuilds the header of a paste that is no valid YAML any more. `libinput record` always writes the same
// keys in the same order, so they tell how a line must be indented, and which lines are not its own.
import type { Interruptions } from '../interruptions.js';
import type { HeaderLine } from './header.js';

const KEY_AND_VALUE = /^(?:-\s+)?(\w+):(?:\s+(.*))?$/;
const REST_OF_LIST = /^[-\d,\s]*\]?\s*(#.*)?$/;
const UNUSED_KEYS = ['libinput', 'git', 'system', 'os', 'kernel', 'hid', 'size', 'capabilities'];
const KEYS_WITHIN: Readonly<Record<string, readonly string[]>> = {
  evdev: ['name', 'id', 'phys', 'uniq', 'codes', 'absinfo', 'properties'],
  udev: ['properties', 'virtual'],
};

const enum Indent {
  TOP = 0,
  DEVICE = 2,
  PART = 4,
  TABLE = 6,
  CONTINUATION = 8,
}

class Outline {
  readonly lines: HeaderLine[] = [];
  #line = 0;
  /** The keys that the device in hand has so far; undefined before the first device. */
  #deviceKeys: string[] | undefined;
  #lastKey = '';
  /** The indentation of `actions`, while its items are read. */
  #actionsIndent: number | undefined;

  /** Returns whether the line is the recording's own. */
  take({ indent, content, line }: HeaderLine): boolean {
    this.#line = line;
    const [, key, value = ''] = KEY_AND_VALUE.exec(content) ?? [];
    if (this.#actionsIndent !== undefined && (indent > this.#actionsIndent || content.startsWith('- '))) {
      return this.#put(Indent.DEVICE + indent, content);
    }
    this.#actionsIndent = key === 'actions' ? indent : undefined;
    if (key === undefined) return this.#takeItem(content);
    if (/^\d+$/.test(key)) return /^(codes|absinfo)$/.test(this.#lastKey) && this.#put(Indent.TABLE, content);
    const entry = `${key}: ${value}`;
    const isTaken =
      this.#takeTopKey(key, entry) || this.#takeDeviceKey(key, entry) || UNUSED_KEYS.includes(key);
    if (isTaken) this.#lastKey = key;
    return isTaken;
  }

  #takeTopKey(key: string, entry: string): boolean {
    if (key === 'actions') return this.#put(Indent.TOP, entry);
    // The key is written along with the first device, so that a paste may start at that.
    if (key === 'devices') return true;
    if (this.#deviceKeys) return false;
    if (key === 'version' && this.#lastKey === 'libinput') {
      return this.#put(Indent.TOP, 'libinput:') && this.#put(Indent.DEVICE, entry);
    }
    return /^(version: \d+\s*(#|$)|ndevices:|dmi:)/.test(entry) && this.#put(Indent.TOP, entry);
  }

  #takeDeviceKey(key: string, entry: string): boolean {
    const deviceKeys = this.#deviceKeys;
    if (key === 'node' || (key === 'evdev' && (!deviceKeys || deviceKeys.includes(key)))) {
      if (!deviceKeys) this.#put(Indent.TOP, 'devices:');
      this.#deviceKeys = [key];
      return this.#put(Indent.TOP, `- ${entry}`);
    }
    if (!deviceKeys) return false;
    if (['evdev', 'udev', 'quirks', 'events'].includes(key)) {
      deviceKeys.push(key);
      return this.#put(Indent.DEVICE, entry);
    }
    return KEYS_WITHIN[deviceKeys.at(-1)!]?.includes(key) === true && this.#put(Indent.PART, entry);
  }

  /** A property, a quirk, or the rest of a list of numbers that has been wrapped. */
  #takeItem(content: string): boolean {
    if (/^- ["']/.test(content) && /^(properties|quirks)$/.test(this.#lastKey)) {
      return this.#put(Indent.PART, content);
    }
    const previous = this.lines.at(-1)?.content ?? '';
    const isListOpen = /^[^\]]*,$/.test(previous);
    return isListOpen && REST_OF_LIST.test(content) && this.#put(Indent.CONTINUATION, content);
  }

  #put(indent: number, content: string): true {
    this.lines.push({ indent, content, line: this.#line });
    return true;
  }
}

/** The lines of a header with their proper indentation, and without the foreign ones. */
export function rebuildHeader(header: readonly HeaderLine[], interruptions: Interruptions): HeaderLine[] {
  const outline = new Outline();
  for (const line of header) {
    if (!outline.take(line)) interruptions.passOver(line.line, line.content);
    // Prose can have a key such as `kernel` too, so the recording begins with the first line that is kept.
    else if (outline.lines.length > 0) interruptions.resume();
  }
  interruptions.finish();
  return outline.lines;
}
