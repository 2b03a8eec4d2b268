// Packs the kernel's events of a recording for the page, which assets/view/kernel.js unpacks.
import { deflateSync } from 'node:zlib';
import { Abs, Ev, Msc, Rel, Syn, Word } from '../../evdev/codes.js';
import { codeName, typeName } from '../../evdev/names.js';
import { frameEnd, SYN_REPORT_WORD, timeAt } from '../../evdev/raw-events.js';
import type { RecordedDevice } from '../../recording/recording.js';
import { isHiddenKey } from '../event-text.js';
import { toMs } from './units.js';

/** A page has about this many events at most, which take 1 to 2 MB. Beyond that, motion is thinned out. */
const MAX_EVENTS = 1_000_000;
const HIDDEN_KEY = 'KEY_***';
const HIDDEN_VALUE = ' ***';

export interface KernelEvents {
  /** The labels of the events. One that ends in ` ***` has no value. */
  readonly names: readonly string[];
  /** Of the frames that have only motion, one in this many is included. */
  readonly thinning: number;
  /**
   * For each device, 32-bit integers, deflated and in base64. A frame is the ms since the previous frame and
   * the number of events. For each event follow its index in `names`, and the difference between its value
   * and the previous one of that name.
   */
  readonly frames: readonly string[];
}

function isMotion(typeAndCode: number): boolean {
  const [type, code] = [typeAndCode & 0xffff, typeAndCode >>> 16];
  if (type === Ev.ABS) return code !== Abs.MT_TRACKING_ID && code !== Abs.MT_TOOL_TYPE;
  if (type === Ev.REL) return code <= Rel.Y;
  return type === Ev.MSC || (type === Ev.SYN && code !== Syn.DROPPED);
}

class Packer {
  readonly names: string[] = [];
  readonly #indexes = new Map<number, number>();
  readonly #showKeycodes: boolean;

  constructor(
    readonly thinning: number,
    showKeycodes: boolean,
  ) {
    this.#showKeycodes = showKeycodes;
  }

  pack(events: Int32Array): string {
    const packed: number[] = [];
    const previous: number[] = [];
    let [time, motionFrames] = [0, 0];
    for (let start = 0, end; start < events.length; start = end) {
      end = frameEnd(events, start, events.length);
      if (this.thinning > 1 && hasOnlyMotion(events, start, end)) {
        motionFrames++;
        if (motionFrames % this.thinning !== 0) continue;
      }
      const elapsed = Math.max(0, toMs(timeAt(events, start)) - time);
      time += elapsed;
      const countAt = packed.push(elapsed, 0) - 1;
      for (let at = start; at < end; at += Word.PER_EVENT) {
        if (events[at + Word.TYPE_CODE] === SYN_REPORT_WORD) continue;
        const index = this.#indexOf(events[at + Word.TYPE_CODE]);
        const value = this.names[index].endsWith(HIDDEN_VALUE) ? 0 : events[at + Word.VALUE];
        packed.push(index, value - (previous.at(index) ?? 0));
        previous[index] = value;
        packed[countAt]++;
      }
    }
    return deflateSync(Int32Array.from(packed)).toString('base64');
  }

  /** All hidden keys share one index, so that the page does not tell them apart. */
  #indexOf(typeAndCode: number): number {
    let index = this.#indexes.get(typeAndCode);
    if (index === undefined) {
      const name = this.#nameOf(typeAndCode & 0xffff, typeAndCode >>> 16);
      index = this.names.includes(name) ? this.names.indexOf(name) : this.names.push(name) - 1;
      this.#indexes.set(typeAndCode, index);
    }
    return index;
  }

  #nameOf(type: number, code: number): string {
    const name = codeName(type, code) ?? `${typeName(type) ?? type}:0x${code.toString(16)}`;
    if (this.#showKeycodes) return name;
    if (type === Ev.KEY && isHiddenKey(code)) return HIDDEN_KEY;
    // A scan code would reveal the key too.
    return type === Ev.MSC && (code === Msc.SCAN || code === Msc.RAW) ? name + HIDDEN_VALUE : name;
  }
}

function hasOnlyMotion(events: Int32Array, start: number, end: number): boolean {
  for (let at = start; at < end; at += Word.PER_EVENT) {
    if (!isMotion(events[at + Word.TYPE_CODE])) return false;
  }
  return true;
}

export function frameCountOf(events: Int32Array): number {
  let count = 0;
  for (let at = 0; at < events.length; at = frameEnd(events, at, events.length)) count++;
  return count;
}

export function packKernelEvents(devices: readonly RecordedDevice[], showKeycodes: boolean): KernelEvents {
  const total = devices.reduce((sum, { events }) => sum + events.length / Word.PER_EVENT, 0);
  const packer = new Packer(Math.max(1, Math.ceil(total / MAX_EVENTS)), showKeycodes);
  const frames = devices.map(({ events }) => packer.pack(events));
  return { names: packer.names, thinning: packer.thinning, frames };
}
