// Rebuilds the header of a pasted recording that is no longer valid YAML. `libinput record` always writes the
// same keys in the same order, so the keys determine how each line must be indented and which lines are
// unrelated.
import type { LineDiagnostics } from '../line-diagnostics.js';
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
  DEVICE_FIELD = 4,
  TABLE = 6,
  CONTINUATION = 8,
}

class HeaderBuilder {
  readonly lines: HeaderLine[] = [];
  #line = 0;
  /** The keys seen so far for the current device, or undefined before the first device. */
  #deviceKeys: string[] | undefined;
  #lastKey = '';
  /** The indentation of `actions`, while its items are read. */
  #actionsIndent: number | undefined;

  /** Returns whether the line belongs to the recording. */
  addLine({ indent, content, line }: HeaderLine): boolean {
    this.#line = line;
    const [, key, value = ''] = KEY_AND_VALUE.exec(content) ?? [];
    if (this.#actionsIndent !== undefined && (indent > this.#actionsIndent || content.startsWith('- '))) {
      return this.#emit(Indent.DEVICE + indent, content);
    }
    this.#actionsIndent = key === 'actions' ? indent : undefined;
    if (key === undefined) return this.#addListItem(content);
    if (/^\d+$/.test(key)) {
      return /^(codes|absinfo)$/.test(this.#lastKey) && this.#emit(Indent.TABLE, content);
    }
    const entry = `${key}: ${value}`;
    const isAccepted =
      this.#addTopLevelKey(key, entry) || this.#addDeviceKey(key, entry) || UNUSED_KEYS.includes(key);
    if (isAccepted) this.#lastKey = key;
    return isAccepted;
  }

  #addTopLevelKey(key: string, entry: string): boolean {
    if (key === 'actions') return this.#emit(Indent.TOP, entry);
    // This key is emitted together with the first device, so that a paste may also start at that device.
    if (key === 'devices') return true;
    if (this.#deviceKeys) return false;
    if (key === 'version' && this.#lastKey === 'libinput') {
      return this.#emit(Indent.TOP, 'libinput:') && this.#emit(Indent.DEVICE, entry);
    }
    return /^(version: \d+\s*(#|$)|ndevices:|dmi:)/.test(entry) && this.#emit(Indent.TOP, entry);
  }

  #addDeviceKey(key: string, entry: string): boolean {
    const deviceKeys = this.#deviceKeys;
    if (key === 'node' || (key === 'evdev' && (!deviceKeys || deviceKeys.includes(key)))) {
      if (!deviceKeys) this.#emit(Indent.TOP, 'devices:');
      this.#deviceKeys = [key];
      return this.#emit(Indent.TOP, `- ${entry}`);
    }
    if (!deviceKeys) return false;
    if (['evdev', 'udev', 'quirks', 'events'].includes(key)) {
      deviceKeys.push(key);
      return this.#emit(Indent.DEVICE, entry);
    }
    return KEYS_WITHIN[deviceKeys.at(-1)!]?.includes(key) === true && this.#emit(Indent.DEVICE_FIELD, entry);
  }

  /** Handles a udev property, a quirk, or the continuation of a wrapped list of numbers. */
  #addListItem(content: string): boolean {
    if (/^- ["']/.test(content) && /^(properties|quirks)$/.test(this.#lastKey)) {
      return this.#emit(Indent.DEVICE_FIELD, content);
    }
    const previous = this.lines.at(-1)?.content ?? '';
    const isListOpen = /^[^\]]*,$/.test(previous);
    return isListOpen && REST_OF_LIST.test(content) && this.#emit(Indent.CONTINUATION, content);
  }

  #emit(indent: number, content: string): true {
    this.lines.push({ indent, content, line: this.#line });
    return true;
  }
}

/** Returns the header's lines with the correct indentation, and without unrelated lines. */
export function rebuildHeader(header: readonly HeaderLine[], diagnostics: LineDiagnostics): HeaderLine[] {
  const builder = new HeaderBuilder();
  for (const line of header) {
    if (!builder.addLine(line)) diagnostics.noteUnrelatedLine(line.line, line.content);
    // Prose can also contain a key such as `kernel`, so the recording starts only at the first emitted line.
    else if (builder.lines.length > 0) diagnostics.noteValidLine();
  }
  diagnostics.finish();
  return builder.lines;
}
