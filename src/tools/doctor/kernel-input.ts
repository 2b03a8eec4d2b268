// Reads what the user did from the kernel's events. It uses neither the engine, nor udev's properties, nor
// the quirks, because any of them may be the reason why input is lost.
import { MS } from '../../core/timers.js';
import { UNIT_AXIS } from '../../evdev/code-set.js';
import {
  Abs,
  Btn,
  CLICK,
  Ev,
  FINGER_COUNT_KEYS,
  isButtonCode,
  isKeyCode,
  Prop,
  Rel,
  Syn,
  Word,
} from '../../evdev/codes.js';
import { hasCode, type DeviceInfo } from '../../evdev/description.js';
import { KernelState, slotCountOf } from '../../evdev/kernel-state.js';
import { timeAt } from '../../evdev/raw-events.js';
import { hasTimeIn, runsOf, type Period } from './period.js';
import { eventsOfType, isSent } from './raw.js';

/** Motion that pauses for longer than this counts as two movements. */
const PAUSE = 200 * MS;

/** Positions alone are taken for a touch if they change in this many frames, or on a screen in one. */
const MIN_FRAMES = 3;
/** Without BTN_TOUCH, a pen's pressure is taken for a stroke if it reaches this fraction of its range. */
const MIN_PRESSURE = 0.005;

export interface Press extends Period {
  readonly code: number;
  /** The pressure on the device when the press began. */
  readonly pressure: number;
}

/** A position in device units. */
export interface Sample {
  readonly time: number;
  readonly x: number;
  readonly y: number;
}

/** A period in which a pen, or at least one finger, touches the device. */
export interface Contact extends Period {
  /** The positions of each finger. */
  readonly tracks: readonly (readonly Sample[])[];
  /** The most fingers that were down together. Without slots, they all share one track. */
  readonly fingers: number;
  /** The highest pressure. */
  readonly pressure: number;
  /** False if the kernel sent only positions, and never said that something touches. */
  readonly isAnnounced: boolean;
}

export interface WheelClick {
  readonly time: number;
  readonly axis: 'vertical' | 'horizontal';
  /** 1 or -1, as the kernel reports it. */
  readonly direction: number;
}

export interface KernelInput {
  readonly keys: readonly Press[];
  readonly buttons: readonly Press[];
  readonly wheelClicks: readonly WheelClick[];
  /** The movements of a mouse, an absolute pointer or a pen. Relative motion is added up. */
  readonly movements: readonly (readonly Sample[])[];
  readonly contacts: readonly Contact[];
  /** Whether the contacts are those of a pen. */
  readonly hasPen: boolean;
}

/** The state of the device after a frame. */
interface Snapshot {
  readonly time: number;
  readonly touching: boolean;
  readonly fingers: number;
  readonly pressure: number;
  /** The positions that the frame has changed, each with a number that is unique to its finger. */
  readonly moved: readonly (Sample & { readonly finger: number })[];
}

const WHEELS = [
  { axis: 'vertical', lowRes: Rel.WHEEL, hiRes: Rel.WHEEL_HI_RES },
  { axis: 'horizontal', lowRes: Rel.HWHEEL, hiRes: Rel.HWHEEL_HI_RES },
] as const;
/** A frame with more clicks than this is not from a wheel with detents, and counts as this many. */
const MAX_CLICKS_PER_FRAME = 10;

function wheelClicksOf(events: Int32Array): WheelClick[] {
  const steps = [...eventsOfType(events, Ev.REL)].filter(({ code }) => code > Rel.Y);
  return WHEELS.flatMap(({ axis, lowRes, hiRes }) => {
    const code = steps.some((step) => step.code === lowRes) ? lowRes : hiRes;
    let turned = 0;
    return steps.flatMap(({ time, code: sent, value }) => {
      if (sent === code) turned += value * (code === lowRes ? CLICK : 1);
      const clicks = Math.trunc(turned / CLICK);
      turned %= CLICK;
      const click = { time, axis, direction: Math.sign(clicks) };
      return Array<WheelClick>(Math.min(Math.abs(clicks), MAX_CLICKS_PER_FRAME)).fill(click);
    });
  }).sort((a, b) => a.time - b.time);
}

/** Follows a device's state through its events. */
class StateReader {
  readonly presses: { -readonly [Field in keyof Press]: Press[Field] }[] = [];
  readonly snapshots: Snapshot[] = [];
  readonly relative: Sample[] = [];
  readonly #state: KernelState;
  readonly #held = new Map<number, { end: number }>();
  /** The x axis from which positions are read. */
  readonly #xCode: number;
  readonly #movedSlots = new Set<number>();
  /** For each slot, the number of its current finger. Tracking IDs can repeat. */
  readonly #fingers: number[] = [];
  #lastFinger = 0;
  /** The number of contacts that a device with protocol A has reported in this frame. */
  #reportedContacts = 0;
  readonly #pointer = { x: 0, y: 0, moved: false };

  constructor(info: DeviceInfo, events: Int32Array) {
    this.#state = new KernelState(slotCountOf(info));
    const sends = (x: number): boolean => isSent(events, Ev.ABS, x) || isSent(events, Ev.ABS, x + 1);
    const readsSlots = sends(Abs.MT_POSITION_X) && (this.#state.slotCount > 0 || !sends(Abs.X));
    this.#xCode = readsSlots ? Abs.MT_POSITION_X : Abs.X;
    for (let at = 0; at < events.length; at += Word.PER_EVENT) {
      const [type, code] = [events[at + Word.TYPE_CODE] & 0xffff, events[at + Word.TYPE_CODE] >>> 16];
      const time = timeAt(events, at);
      if (type === Ev.SYN && code === Syn.REPORT) this.#endFrame(time, info);
      else if (type === Ev.SYN && code === Syn.MT_REPORT) this.#reportedContacts++;
      else if (hasCode(info, type, code)) this.#read(time, type, code, events[at + Word.VALUE]);
    }
  }

  #read(time: number, type: number, code: number, value: number): void {
    const state = this.#state;
    const slot = this.#xCode === Abs.X ? 0 : state.currentSlot;
    if (type === Ev.KEY) {
      this.#readKey(time, code, value);
    } else if (type === Ev.REL && code <= Rel.Y && value !== 0) {
      this.#pointer[code === Rel.X ? 'x' : 'y'] += value;
      this.#pointer.moved = true;
    } else if (
      type === Ev.ABS &&
      code === Abs.MT_TRACKING_ID &&
      this.#xCode !== Abs.X &&
      state.slotCount > 0
    ) {
      this.#fingers[slot] = ++this.#lastFinger;
      if (value >= 0) this.#movedSlots.add(slot);
      else this.#movedSlots.delete(slot);
    } else if (type === Ev.ABS && (code === this.#xCode || code === this.#xCode + 1)) {
      if (value !== this.#valueOf(slot, code)) this.#movedSlots.add(slot);
    }
    // A key repeat says nothing about a key whose press came before the recording.
    if (type !== Ev.KEY || value !== 2) state.apply(type, code, value);
  }

  #readKey(time: number, code: number, value: number): void {
    const held = this.#held.get(code);
    if (held && value === 0) {
      held.end = time;
      this.#held.delete(code);
    } else if (!held && value === 1) {
      const press = { code, start: time, end: Infinity, pressure: this.#pressure };
      this.presses.push(press);
      this.#held.set(code, press);
    }
  }

  #valueOf(slot: number, code: number): number {
    const state = this.#state;
    return code > Abs.MT_SLOT && state.slotCount > 0 ? state.slotValue(slot, code) : state.axes[code];
  }

  get #liveSlots(): number[] {
    const live: number[] = [];
    for (let slot = 0; slot < this.#state.slotCount; slot++) {
      if (this.#state.slotValue(slot, Abs.MT_TRACKING_ID) >= 0) live.push(slot);
    }
    return live;
  }

  get #pressure(): number {
    const inSlots = this.#liveSlots.map((slot) => this.#valueOf(slot, Abs.MT_PRESSURE));
    return Math.max(this.#state.axes[Abs.PRESSURE], ...inSlots);
  }

  #endFrame(time: number, { axes }: DeviceInfo): void {
    const pointer = this.#pointer;
    if (pointer.moved) this.relative.push({ time, x: pointer.x, y: pointer.y });
    pointer.moved = false;
    if (!axes[this.#xCode]) return;
    const moved = [...this.#movedSlots].map((slot) => ({
      time,
      finger: this.#fingers[slot] ?? -slot,
      x: this.#valueOf(slot, this.#xCode),
      y: this.#valueOf(slot, this.#xCode + 1),
    }));
    this.#movedSlots.clear();
    const { keys } = this.#state;
    const inSlots = this.#liveSlots.length;
    const touching = keys[Btn.TOUCH] === 1 || inSlots > 0;
    const byKeys = FINGER_COUNT_KEYS.findLastIndex((code) => keys[code] === 1) + 1;
    const fingers = Math.max(inSlots, byKeys, this.#reportedContacts);
    this.#reportedContacts = 0;
    this.snapshots.push({ time, touching, fingers, pressure: this.#pressure, moved });
  }
}

function contactOf(snapshots: readonly Snapshot[], end: number, isAnnounced: boolean): Contact {
  const tracks = new Map<number, Sample[]>();
  for (const sample of snapshots.flatMap(({ moved }) => moved)) {
    if (!tracks.has(sample.finger)) tracks.set(sample.finger, []);
    tracks.get(sample.finger)!.push(sample);
  }
  const pressure = snapshots.reduce((max, snapshot) => Math.max(max, snapshot.pressure), 0);
  const fingers = snapshots.reduce((max, snapshot) => Math.max(max, snapshot.fingers), 1);
  return { start: snapshots[0].time, end, tracks: [...tracks.values()], fingers, pressure, isAnnounced };
}

function contactsWhile(snapshots: readonly Snapshot[], touches: (snapshot: Snapshot) => boolean): Contact[] {
  const runs = runsOf(snapshots, (snapshot, before) => touches(snapshot) === touches(before));
  return runs.flatMap((run, index) =>
    touches(run[0]) ? contactOf(run, (runs.at(index + 1)?.[0] ?? run.at(-1)!).time, true) : [],
  );
}

const withoutPauses = <T extends { readonly time: number }>(items: readonly T[]): T[][] =>
  runsOf(items, (item, before) => item.time - before.time <= PAUSE);

export const looksLikeTouchpad = (info: DeviceInfo): boolean =>
  hasCode(info, Ev.KEY, Btn.TOOL_FINGER) && !info.properties.includes(Prop.DIRECT);

function contactsOf(snapshots: readonly Snapshot[], info: DeviceInfo, hasPen: boolean): Contact[] {
  if (snapshots.some(({ touching }) => touching)) return contactsWhile(snapshots, ({ touching }) => touching);
  if (!hasPen) {
    const moving = withoutPauses(snapshots.filter(({ moved }) => moved.length > 0));
    return moving
      .filter((run) => !looksLikeTouchpad(info) || run.length >= MIN_FRAMES)
      .map((run) => contactOf(run, run.at(-1)!.time, false));
  }
  const { min, max } = info.axes[Abs.PRESSURE] ?? UNIT_AXIS;
  // A worn tip has some pressure from the moment that it enters proximity, and a stroke follows hovering.
  const hovering = snapshots.flatMap(({ time, pressure, moved }) =>
    pressure <= min && moved.length > 0 ? time : [],
  );
  return contactsWhile(snapshots, ({ pressure }) => pressure > min).filter(
    ({ start, pressure }) =>
      pressure >= min + (max - min) * MIN_PRESSURE &&
      hasTimeIn(hovering, { start: start - PAUSE, end: start }),
  );
}

export function readKernelInput(info: DeviceInfo, events: Int32Array): KernelInput {
  const { presses, snapshots, relative } = new StateReader(info, events);
  const hasKey = (code: number): boolean => hasCode(info, Ev.KEY, code);
  const hasSlots = hasCode(info, Ev.ABS, Abs.MT_POSITION_X) && !hasCode(info, Ev.ABS, Abs.RESERVED);
  const hasPen = !hasSlots && (hasKey(Btn.TOOL_PEN) || hasKey(Btn.STYLUS));
  const isTouched = hasPen || hasSlots || hasKey(Btn.TOUCH);
  // The position axes of any other device, such as a joystick, are not meant for the pointer.
  const isPointing = hasPen ? hasKey(Btn.TOOL_PEN) || hasKey(Btn.TOUCH) : !isTouched && hasKey(Btn.LEFT);
  const absolute = isPointing ? snapshots.flatMap(({ moved }) => moved) : [];
  return {
    keys: presses.filter(({ code }) => isKeyCode(code)),
    buttons: presses.filter(({ code }) => isButtonCode(code)),
    wheelClicks: wheelClicksOf(events),
    movements: withoutPauses(relative.length > absolute.length ? relative : absolute),
    contacts: isTouched ? contactsOf(snapshots, info, hasPen) : [],
    hasPen,
  };
}

/** Returns the width and the height of the smallest box around some positions. */
export function extentOf(samples: readonly Sample[]): [x: number, y: number] {
  const along = (axis: 'x' | 'y'): number =>
    samples.reduce((max, sample) => Math.max(max, sample[axis]), -Infinity) -
    samples.reduce((min, sample) => Math.min(min, sample[axis]), Infinity);
  return [along('x'), along('y')];
}
