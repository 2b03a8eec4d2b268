// Converts between evdev names, such as `BTN_LEFT`, and their numbers.
import { Ev } from './codes.js';
import * as tables from './name-tables.js';

/** The numbers that an evdev name stands for. */
export interface EventCode {
  /** The event type, such as `evdev.EV_KEY`. */
  readonly type: number;
  /** The code within that type, such as `evdev.BTN_LEFT`. */
  readonly code: number;
}

/** One table, indexed in both directions. */
class Names {
  readonly codes: ReadonlyMap<string, number>;
  readonly names: (string | undefined)[] = [];

  constructor(table: Readonly<Record<string, number>>) {
    this.codes = new Map(Object.entries(table));
    for (const [name, code] of this.codes) this.names[code] ??= name;
  }
}

const TYPES = new Names(tables.TYPES);
const PROPERTIES = new Names(tables.PROPERTIES);
const CODES = new Map<number, Names>([
  [Ev.SYN, new Names(tables.SYN_CODES)],
  [Ev.KEY, new Names(tables.KEY_CODES)],
  [Ev.REL, new Names(tables.REL_CODES)],
  [Ev.ABS, new Names(tables.ABS_CODES)],
  [Ev.MSC, new Names(tables.MSC_CODES)],
  [Ev.SW, new Names(tables.SW_CODES)],
  [Ev.LED, new Names(tables.LED_CODES)],
  [Ev.SND, new Names(tables.SND_CODES)],
  [Ev.REP, new Names(tables.REP_CODES)],
]);

/** Like `eventCode`, but returns undefined for an unknown name. */
export function findCode(name: string): EventCode | undefined {
  const prefix = name.slice(0, name.indexOf('_'));
  const type = prefix === 'BTN' ? Ev.KEY : findType(`EV_${prefix}`);
  if (type === undefined) return undefined;
  const code = CODES.get(type)?.codes.get(name);
  return code === undefined ? undefined : { type, code };
}

/** Returns the type and code of a name such as `BTN_LEFT`. Throws a RangeError if the name is unknown. */
export function eventCode(name: string): EventCode {
  const found = findCode(name);
  if (!found) throw new RangeError(`${name} is not the name of an evdev code`);
  return found;
}

/** Returns the name of a code, such as `BTN_LEFT`, or undefined if it has none. */
export const codeName = (type: number, code: number): string | undefined => CODES.get(type)?.names[code];
export const allCodeNames = (): string[] => [...CODES.values()].flatMap(({ codes }) => [...codes.keys()]);
export const findType = (name: string): number | undefined => TYPES.codes.get(name);
export const typeName = (type: number): string | undefined => TYPES.names[type];
export const findProperty = (name: string): number | undefined => PROPERTIES.codes.get(name);
export const propertyName = (property: number): string | undefined => PROPERTIES.names[property];
