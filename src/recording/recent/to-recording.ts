// Turns a snapshot of the recent input into a recording.
import { Abs, Ev, Syn, Word } from '../../evdev/codes.js';
import { RawEvents } from '../../evdev/raw-events.js';
import { withDeviceIndex, type Action, type RecordedDevice, type Recording } from '../recording.js';
import { Stored, storedEnd, storedTime } from './frame-ring.js';
import { STAND_INS } from './key-stand-ins.js';
import { isKept, type EventTuple, type RecentDevice, type RecentSnapshot } from './snapshot.js';

/**
 * Fingers and buttons that are down when the window starts go down this long before it, in µs, so that they
 * do not make a tap or a bounce.
 */
const LEAD_IN = 1_000_000;
/** The switches get their state at time 0 of the lead-in, and the other devices at this time. */
const AFTER_SWITCHES = 1;
/** A host sets its options for a new device within this time, in µs. */
const SET_UP_TIME = 1_000_000;

export interface RecentRecording extends Recording {
  /** The window, on the recording's clock. */
  readonly start: number;
  readonly end: number;
  /** Add this to a time in the recording to get the time that the engine process saw. */
  readonly origin: number;
  /** For each device of the recording, what the engine process says about it. */
  readonly sources: readonly RecentDevice[];
  /** The devices that are not in the recording. */
  readonly leftOut: readonly RecentDevice[];
}

/** A device of the snapshot that goes into the recording. */
interface Entry {
  readonly source: RecentDevice;
  readonly indexInSnapshot: number;
  readonly words: Int32Array;
  /** Undefined if it was present at the start. */
  readonly addTime: number | undefined;
  /** Infinity if it has no frames. */
  readonly firstFrameTime: number;
}

const isDown = ([type, code]: EventTuple): boolean =>
  type === Ev.KEY || type === Ev.SW || (type === Ev.ABS && code === Abs.MT_TRACKING_ID);
const hasSwitchOn = ({ source }: Entry): boolean => source.state.some(([type]) => type === Ev.SW);
const isFirstSlot = ([type, code, value]: EventTuple): boolean =>
  type === Ev.ABS && code === Abs.MT_SLOT && value === 0;

function entriesOf({ description, data }: RecentSnapshot): Entry[] {
  const { devices, actions } = description;
  if (devices.reduce((sum, { words }) => sum + 4 * words, 0) !== data.length) {
    throw new Error('the answer of the engine process is incomplete');
  }
  // The copy is aligned.
  const all = new Int32Array(new Uint8Array(data).buffer);
  let at = 0;
  const entries = devices.map((source, indexInSnapshot): Entry => {
    const words = all.subarray(at, (at += source.words));
    const firstFrameTime = words.length > 0 ? storedTime(words, 0) : Infinity;
    const added = actions.find((action) => action.do === 'add' && action.device === indexInSnapshot);
    return { source, indexInSnapshot, words, addTime: added?.time, firstFrameTime };
  });
  return entries.filter(({ source }) => isKept(source.coverage));
}

/**
 * Returns when a device gets its initial state. Before its `add` action, that sets only the kernel's state,
 * as it was when the device was opened. Otherwise it is input, which presses what is down.
 */
function stateTimeOf(entry: Entry, start: number): number {
  const { source, addTime } = entry;
  if (source.lostUntil !== null) return Math.max(source.lostUntil - LEAD_IN, addTime ?? -Infinity);
  if (addTime !== undefined) return addTime - 1;
  return start - LEAD_IN + (hasSwitchOn(entry) ? 0 : AFTER_SWITCHES);
}

function eventsOf(entry: Entry, start: number, origin: number): Int32Array {
  const { source, words } = entry;
  const events = new RawEvents();
  if (!source.state.every(isFirstSlot)) {
    const time = Math.max(0, stateTimeOf(entry, start) - origin);
    for (const event of source.state) events.push(time, ...event);
    events.report(time);
  }
  for (let at = 0; at < words.length; at = storedEnd(words, at)) {
    const time = Math.max(0, storedTime(words, at) - origin);
    for (let event = at + Stored.HEADER_WORDS; event < storedEnd(words, at); event += 2) {
      events.push(time, words[event] & 0xffff, words[event] >>> 16, words[event + 1]);
    }
    events.push(time, Ev.SYN, Syn.REPORT, words[at + 1] & Stored.REPEAT ? 1 : 0);
  }
  return events.words;
}

/** A keyboard that lacks a stand-in could not replay it. */
function withStandIns({ info }: RecentDevice, events: Int32Array): RecordedDevice['info'] {
  const keys = info.codes[Ev.KEY] ?? [];
  const missing = Object.values(STAND_INS).filter((code) => !keys.includes(code) && sendsKey(events, code));
  if (missing.length === 0) return info;
  return { ...info, codes: { ...info.codes, [Ev.KEY]: [...keys, ...missing].sort((a, b) => a - b) } };
}

const sendsKey = (events: Int32Array, code: number): boolean =>
  events.some((word, at) => at % Word.PER_EVENT === Word.TYPE_CODE && word === (Ev.KEY | (code << 16)));

/**
 * Returns the actions that set up the devices as they were at the start of the window. Whether a touchpad is
 * off can depend on the order in which things happened, so some devices are added after the others.
 */
function initialActions(entries: readonly Entry[]): Action[] {
  const present = entries.filter(({ addTime }) => addTime === undefined);
  const padsOn = present.filter(({ source }) => source.kind === 'touchpad' && !source.suspended);
  // A touchpad that is added while the lid is closed stays on.
  const latePads = present.some(hasSwitchOn) ? padsOn : [];
  // In this mode, a mouse that is added later counts only once it is used.
  const miceAreLate = padsOn.some(({ source }) => source.options.sendEvents === 'disabled-on-external-mouse');
  const late = [...latePads, ...present.filter(({ source }) => miceAreLate && source.isExternalMouse)];
  const lateTime = latePads.length > 0 ? AFTER_SWITCHES : 0;
  const configure = (entry: Entry, time: number): Action[] => {
    const { options } = entry.source;
    const device = entries.indexOf(entry);
    return Object.keys(options).length > 0 ? [{ time, do: 'configure', device, options }] : [];
  };
  return [
    ...present.filter((entry) => !late.includes(entry)).flatMap((entry) => configure(entry, 0)),
    ...late.flatMap((entry): Action[] => [
      { time: lateTime, do: 'add', device: entries.indexOf(entry) },
      ...configure(entry, lateTime),
    ]),
  ];
}

function laterActions({ description }: RecentSnapshot, entries: readonly Entry[], origin: number): Action[] {
  return description.actions.flatMap((action): Action[] => {
    const device = entries.findIndex(({ indexInSnapshot }) => indexInSnapshot === action.device);
    if (device < 0) return [];
    const { addTime = description.start, firstFrameTime } = entries[device];
    // The options that a device gets before its first input count as its initial ones, which `--set`
    // overrides in a replay. The time of `sendEvents` matters even without input.
    const isInitial =
      action.do === 'configure' &&
      !('sendEvents' in action.options) &&
      action.time <= Math.min(firstFrameTime, addTime + SET_UP_TIME);
    return [{ ...action, device, time: (isInitial ? addTime : action.time) - origin }];
  });
}

/** Throws an Error if the snapshot is damaged. */
export function toRecording(snapshot: RecentSnapshot): RecentRecording {
  const { start, end, devices } = snapshot.description;
  const entries = entriesOf(snapshot);
  const startsWithSomethingDown = entries.some(
    ({ source, addTime }) => addTime === undefined && source.state.some(isDown),
  );
  const origin = start - (startsWithSomethingDown ? LEAD_IN : 0);
  return {
    devices: entries.map((entry, index) => {
      const events = eventsOf(entry, start, origin);
      const { source } = entry;
      const info = withStandIns(source, events);
      return withDeviceIndex({ info, quirks: source.quirks, events, guessedTypes: false }, index);
    }),
    actions: [...initialActions(entries), ...laterActions(snapshot, entries, origin)].sort(
      (a, b) => a.time - b.time,
    ),
    problems: [],
    start: start - origin,
    end: end - origin,
    origin,
    sources: entries.map(({ source }) => source),
    leftOut: devices.filter(({ coverage }) => !isKept(coverage)),
  };
}

/** Whether any device other than a keyboard or a switch has sent a frame within the window. */
export const hasInput = ({ sources }: RecentRecording): boolean =>
  sources.some(({ points, words }) => points && words > 0);
