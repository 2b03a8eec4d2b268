import type { DeviceOptions } from '../../device/options.js';
import { logicalSeatOf } from '../../device/udev-properties.js';
import { Abs, Ev, isButtonCode, isKeyCode, Word } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { Frame } from '../../evdev/frame.js';
import { KernelState } from '../../evdev/kernel-state.js';
import { SYN_REPORT_WORD } from '../../evdev/raw-events.js';
import { eventsBetween } from '../../evdev/resync.js';
import type { ObservedDevice } from '../../seat/input-observer.js';
import type { ChangeDetails, ChangeTarget } from './change-log.js';
import { coverageOf, DeviceMask, points, type EventMask } from './event-mask.js';
import { FrameRing } from './frame-ring.js';
import { isKept, type Caveat, type Coverage, type EventTuple, type RecentDevice } from './snapshot.js';

const UNMASKED: EventMask = { keepsEmptyFrames: false, wholeTypes: 0, keeps: () => true };

/** Returns the frames that lead from one state to another. */
function framesBetween(before: KernelState, after: KernelState): EventTuple[][] {
  const words = eventsBetween(before, after, 0);
  const frames: EventTuple[][] = [[]];
  for (let at = 0; at < words.length; at += Word.PER_EVENT) {
    const typeAndCode = words[at + Word.TYPE_CODE];
    if (typeAndCode === SYN_REPORT_WORD) frames.push([]);
    else frames.at(-1)!.push([typeAndCode & 0xffff, typeAndCode >>> 16, words[at + Word.VALUE]]);
  }
  return frames.slice(0, -1);
}

const eventsOf = (state: KernelState): EventTuple[] =>
  framesBetween(new KernelState(state.slotCount), state).flat();

/** What can affect other devices, even if this one sends nothing. */
const isHeld = ([type, code]: EventTuple): boolean =>
  type === Ev.SW || (type === Ev.KEY && (isButtonCode(code) || isKeyCode(code)));

/** A device's description without what identifies the single unit, and with the seat that it is really on. */
function infoOf({ traits: { info }, device }: ObservedDevice): DeviceInfo {
  const hasMoved = device.logicalSeat !== logicalSeatOf(info.udev);
  return { ...info, uniq: '', udev: hasMoved ? { ...info.udev, WL_SEAT: device.logicalSeat } : info.udev };
}

/** What is stored about one device. It outlives the device, until its removal has left the window. */
export class Track implements ChangeTarget {
  readonly coverage: Coverage;
  /** Whether the device was removed before the window. */
  hasExpired = false;
  #options: DeviceOptions = {};
  #suspended = false;
  /** The time at which each caveat ceased to apply, or Infinity while it does. */
  readonly #caveats = new Map<Caveat, number>();
  readonly #fixed: Pick<RecentDevice, 'info' | 'quirks' | 'kind' | 'points' | 'isExternalMouse'>;
  readonly #mask: EventMask;
  readonly #ring: FrameRing;
  readonly #isKept: boolean;

  constructor(observed: ObservedDevice) {
    const { traits, settings, state } = observed;
    const { quirks, kind, externalMouse: isExternalMouse } = traits;
    this.coverage = coverageOf(traits, settings);
    this.#isKept = isKept(this.coverage);
    this.#fixed = { info: infoOf(observed), quirks, kind, points: points(traits), isExternalMouse };
    this.#mask = new DeviceMask(traits, settings);
    this.#ring = new FrameRing(new KernelState(state.slotCount));
    for (const [type, code, value] of this.#isKept ? eventsOf(state) : []) {
      if (this.#mask.keeps(type | (code << 16))) this.#ring.state.apply(type, code, value);
    }
  }

  addFrame(frame: Frame): void {
    if (this.#isKept) this.#ring.add(frame, this.#mask);
  }

  addStandIn(frame: Frame): void {
    this.#ring.add(frame, UNMASKED);
  }

  /** Stores what has changed while the device was closed. */
  addStateChange(before: KernelState, after: KernelState, time: number): void {
    const frames = framesBetween(before, after);
    const selectsOnlySlot = frames.flat().every(([type, code]) => type === Ev.ABS && code === Abs.MT_SLOT);
    if (selectsOnlySlot && before.currentSlot === after.currentSlot) return;
    for (const events of frames) {
      const frame = new Frame(events.length).reset(time);
      for (const event of events) frame.push(...event);
      this.addFrame(frame);
    }
  }

  setCaveat(caveat: Caveat, applies: boolean, time: number): void {
    if (applies) this.#caveats.set(caveat, Infinity);
    else if (this.#caveats.get(caveat) === Infinity) this.#caveats.set(caveat, time);
  }

  absorb(change: ChangeDetails): void {
    if (change.do === 'remove') this.hasExpired = true;
    else if (change.do === 'configure') this.#options = change.all;
    else if (change.do === 'suspend') this.#suspended = change.suspended;
  }

  /** Returns what is stored from a time on. */
  since(start: number): { device: RecentDevice; parts: Int32Array[] } {
    this.#ring.discardBefore(start);
    const { parts, lostUntil } = this.#ring;
    const words = parts.reduce((sum, part) => sum + part.length, 0);
    const state = eventsOf(this.#ring.state);
    const device = {
      ...this.#fixed,
      coverage: this.coverage,
      caveats: [...this.#caveats].filter(([, until]) => until > start).map(([caveat]) => caveat),
      options: this.#options,
      suspended: this.#suspended,
      // Without frames, nothing needs the position of the last touch.
      state: words > 0 ? state : state.filter(isHeld),
      lostUntil: lostUntil >= start ? lostUntil : null,
      words,
    };
    return { device, parts };
  }
}
