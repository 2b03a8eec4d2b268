// Parses the list of a device's codes, axes and properties that evtest prints. `libinput record` writes the
// same lines as comments.
import { Abs, Ev, Key } from '../evdev/codes.js';
import type { AxisInfo } from '../evdev/description.js';
import { isInt32 } from './frame-list.js';

const NUMBERED = /^(Event type|Event code|Property(?: type)?) (\d+)\b/i;
const AXIS_FIELD = /^(Min|Max|Fuzz|Flat|Resolution) (-?\d+)$/i;

type Axis = Record<keyof AxisInfo, number>;

export class CodeListing {
  readonly codes: Record<number, number[]> = {};
  readonly axes: Record<number, Axis> = {};
  readonly properties = new Set<number>();
  /** The event type whose codes are being listed, and the axis whose range is being listed. */
  #type: number | undefined;
  #axis: Axis | undefined;

  /** Returns whether the line is a valid part of the list. Its words must be separated by single spaces. */
  readLine(content: string): boolean {
    return this.#readNumbered(content) || this.#readAxisField(content);
  }

  #readNumbered(content: string): boolean {
    const [, kind, digits] = NUMBERED.exec(content) ?? [];
    const number = Number(digits);
    if (!(number < Key.COUNT)) return false;
    this.#axis = undefined;
    if (/^Property/i.test(kind)) {
      this.properties.add(number);
      return true;
    }
    if (/code$/i.test(kind)) return this.#addCode(number);
    this.#type = number <= Ev.MAX ? number : undefined;
    return this.#type !== undefined;
  }

  #addCode(code: number): boolean {
    const type = this.#type;
    if (type === undefined || (type === Ev.ABS && code >= Abs.COUNT)) return false;
    this.codes[type] ??= [];
    if (!this.codes[type].includes(code)) this.codes[type].push(code);
    if (type === Ev.ABS) {
      // evtest omits the fields after Max if they are 0.
      this.#axis = { min: 0, max: 1, fuzz: 0, flat: 0, resolution: 0 };
      this.axes[code] = this.#axis;
    }
    return true;
  }

  #readAxisField(content: string): boolean {
    const [, field, digits] = AXIS_FIELD.exec(content) ?? [];
    if (!this.#axis || !isInt32(Number(digits))) return false;
    this.#axis[field.toLowerCase() as keyof Axis] = Number(digits);
    return true;
  }
}
