import { Vendor } from '../evdev/codes.js';
import type { Section } from './key-file.js';
import type { StylusModel } from './model.js';

/** These IDs are for generic pens of any vendor, and are listed under vendor 0. */
const GENERIC_IDS = { first: 0xffffb, last: 0xfffff };
/** The ID of Wacom's AES (active electrostatic) pen. */
const AES_PEN = 0x11;
const MAX_BUTTONS = 16;

function keyOfId(id: number): string {
  const generic = id >= GENERIC_IDS.first && id <= GENERIC_IDS.last;
  return `${generic ? 0 : Vendor.WACOM}:${id}`;
}

/** @param text A vendor and an ID, such as `0x56a:0x802`, or just an ID. */
function keyOfText(text: string): string {
  const numbers = text.split(':').map((part) => parseInt(part, 16));
  return numbers.length > 1 ? numbers.join(':') : keyOfId(numbers[0]);
}

/** Looks up tools in libwacom's stylus files. */
export class Styli {
  readonly #entries = new Map<string, Section>();

  /** If two sections describe the same tool, the first one is used. */
  constructor(sections: Iterable<readonly [name: string, section: Section]>) {
    for (const [name, section] of sections) {
      const key = keyOfText(name);
      if (!this.#entries.has(key)) this.#entries.set(key, section);
    }
    for (const entry of this.#entries.values()) this.#fillInAlias(entry);
  }

  find(id: number): StylusModel | null {
    const entry = this.#entries.get(keyOfId(id));
    if (!entry) return null;
    const erasesInverted = entry.word('erasertype') === 'invert';
    return {
      name: entry.flag('isgenericstylus') ? null : (entry.values.get('name') ?? null),
      puck: entry.word('type') === 'puck',
      buttons: entry.count('buttons', MAX_BUTTONS),
      axes: entry.words('axes'),
      wheel: entry.flag('haswheel'),
      hasEraserEnd: erasesInverted && entry.list('pairedstylusids').some((paired) => this.#isEraser(paired)),
    };
  }

  /** Whether an item of a tablet's `Styli` list is the AES pen, or the `@group` that contains it. */
  includesAesPen(item: string): boolean {
    if (!item.startsWith('@')) return keyOfText(item) === keyOfId(AES_PEN);
    return item.slice(1) === this.#entries.get(keyOfId(AES_PEN))?.word('group');
  }

  #isEraser(name: string): boolean {
    const type = this.#entries.get(keyOfText(name))?.word('erasertype');
    return type !== undefined && type !== 'none';
  }

  #fillInAlias({ values }: Section): void {
    const aliasOf = values.get('aliasof');
    if (aliasOf === undefined) return;
    for (const [key, value] of this.#entries.get(keyOfText(aliasOf))?.values ?? []) {
      if (!values.has(key)) values.set(key, value);
    }
  }
}
