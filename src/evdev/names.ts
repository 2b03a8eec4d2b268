import { Ev } from './codes.js';
import * as tables from './name-tables.js';

export interface EventCode {
  readonly type: number;
  readonly code: number;
}

class Names {
  readonly codes = new Map<string, number>();
  readonly names = new Map<number, string>();

  constructor(table: string) {
    let code = 0;
    for (const word of table.trim().split(/\s+/)) {
      if (word.startsWith('0x')) {
        code = Number(word);
        continue;
      }
      if (!this.names.has(code)) this.names.set(code, word);
      this.codes.set(word, code++);
    }
  }
}

const TYPES = new Names(tables.TYPE_NAMES);
const PROPERTIES = new Names(tables.PROPERTY_NAMES);
const CODES = new Map<number, Names>([
  [Ev.SYN, new Names(tables.SYN_NAMES)],
  [Ev.KEY, new Names(tables.KEY_NAMES + tables.KEY_ALIASES)],
  [Ev.REL, new Names(tables.REL_NAMES)],
  [Ev.ABS, new Names(tables.ABS_NAMES)],
  [Ev.MSC, new Names(tables.MSC_NAMES)],
  [Ev.SW, new Names(tables.SW_NAMES)],
  [Ev.LED, new Names(tables.LED_NAMES)],
  [Ev.SND, new Names(tables.SND_NAMES)],
  [Ev.REP, new Names(tables.REP_NAMES)],
]);

/** The type and code behind a name such as `BTN_LEFT`. */
export function findCode(name: string): EventCode | undefined {
  for (const [type, { codes }] of CODES) {
    const code = codes.get(name);
    if (code !== undefined) return { type, code };
  }
  return undefined;
}

/** As `findCode`, for names that a program wrote: an unknown one is an error. */
export function eventCode(name: string): EventCode {
  const found = findCode(name);
  if (!found) throw new RangeError(`${name} is not the name of an evdev code`);
  return found;
}

export const codeName = (type: number, code: number): string | undefined => CODES.get(type)?.names.get(code);
export const allCodeNames = (): string[] => [...CODES.values()].flatMap(({ codes }) => [...codes.keys()]);
export const findType = (name: string): number | undefined => TYPES.codes.get(name);
export const typeName = (type: number): string | undefined => TYPES.names.get(type);
export const findProperty = (name: string): number | undefined => PROPERTIES.codes.get(name);
export const propertyName = (property: number): string | undefined => PROPERTIES.names.get(property);
