import { Ev } from './codes.js';
import * as tables from './name-tables.js';

/** What an evdev name stands for. */
export interface EventCode {
  /** Such as 1 for `EV_KEY`. */
  readonly type: number;
  /** Its number within the type. */
  readonly code: number;
}

class Names {
  readonly codes = new Map<string, number>();
  readonly names: (string | undefined)[] = [];

  constructor(table: string) {
    let code = 0;
    for (const word of table.trim().split(/\s+/)) {
      if (word[0] === '0') {
        code = Number(word);
        continue;
      }
      this.names[code] ??= word;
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

/** As `eventCode`, for names that people have typed. */
export function findCode(name: string): EventCode | undefined {
  const prefix = name.slice(0, name.indexOf('_'));
  const type = prefix === 'BTN' ? Ev.KEY : findType(`EV_${prefix}`);
  if (type === undefined) return undefined;
  const code = CODES.get(type)?.codes.get(name);
  return code === undefined ? undefined : { type, code };
}

/** The type and code behind a name such as `BTN_LEFT`. Throws a RangeError for an unknown one. */
export function eventCode(name: string): EventCode {
  const found = findCode(name);
  if (!found) throw new RangeError(`${name} is not the name of an evdev code`);
  return found;
}

/** The name of a code, such as `BTN_LEFT` for type 1 and code 272. */
export const codeName = (type: number, code: number): string | undefined => CODES.get(type)?.names[code];
export const allCodeNames = (): string[] => [...CODES.values()].flatMap(({ codes }) => [...codes.keys()]);
export const findType = (name: string): number | undefined => TYPES.codes.get(name);
export const typeName = (type: number): string | undefined => TYPES.names[type];
export const findProperty = (name: string): number | undefined => PROPERTIES.codes.get(name);
export const propertyName = (property: number): string | undefined => PROPERTIES.names[property];
