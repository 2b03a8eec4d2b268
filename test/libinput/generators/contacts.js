// Converts strokes on a touch surface into frames, in the protocol that the device's axes call for:
// multitouch protocol B (slots), protocol A, or single touch.
//
// A stroke is `{ start, duration, at }`. `at(elapsed)` returns the contact's state: `x` and `y` in mm, and
// optionally `pressure`, `size`, `toolType` and `orientation` in device units.
import { ticks } from './timeline.js';

export const FINGER_COUNT_KEYS = ['FINGER', 'DOUBLETAP', 'TRIPLETAP', 'QUADTAP', 'QUINTTAP'].map(
  (name) => `BTN_TOOL_${name}`,
);
export const MT_TOOL_PALM = 2;

/** Returns the position axes of a surface, given its size in mm. With `slots`, it uses protocol B. */
export function surfaceAxes(random, { width, height, multitouch = true, slots }) {
  const resolution = random.pick(12, 20, 31, 42);
  const min = random.pick(0, 0, 1024, -2000);
  const axis = (size, resolution) => ({ min, max: min + size * resolution, resolution });
  const [x, y] = [axis(width, resolution), axis(height, resolution + random.pick(0, 0, 9))];
  return {
    ABS_X: x,
    ABS_Y: y,
    ...(multitouch && { ABS_MT_POSITION_X: x, ABS_MT_POSITION_Y: y }),
    ...(slots && { ABS_MT_SLOT: { max: slots - 1 }, ABS_MT_TRACKING_ID: { max: 65535 } }),
  };
}

/** Returns the udev properties into which udev moves the fuzz of the position axes. */
export const fuzzProperties = (fuzz) =>
  ['00', '01', '35', '36'].map((axis) => `LIBINPUT_FUZZ_${axis}=${fuzz}`);

export class Surface {
  #axes;
  #interval;
  #isSemiMt;
  /** The contact in each slot, or undefined. */
  #slots;
  #nextTrackingId = 1;

  /** `interval` is the time between frames in ms. */
  constructor({ axes, properties }, interval) {
    this.#axes = axes;
    this.#interval = interval;
    this.#isSemiMt = properties.includes('SEMI_MT');
    this.#slots = Array.from({ length: (axes.ABS_MT_SLOT?.max ?? -1) + 1 });
  }

  /** Returns frames at the device's rate, and one at the exact time at which each stroke starts or ends. */
  frames(strokes) {
    const edges = strokes.flatMap(({ start, duration }) => [start, start + duration]);
    const regular = ticks(0, Math.max(...edges), this.#interval).filter((time) =>
      edges.every((edge) => Math.abs(edge - time) > this.#interval / 2),
    );
    const times = [...new Set([...edges, ...regular])].sort((a, b) => a - b);
    const byAge = strokes.toSorted((a, b) => a.start - b.start);
    return times.map((time) => {
      const current = byAge.filter(({ start, duration }) => start <= time && time < start + duration);
      const contacts = current.map((stroke) => this.#contactAt(stroke, time));
      const multitouch = this.#slots.length > 0 ? this.#protocolB(contacts) : this.#protocolA(contacts);
      return { time, events: [...multitouch, ...singleTouchEvents(contacts)] };
    });
  }

  #contactAt(stroke, time) {
    const { x, y, ...state } = stroke.at(time - stroke.start);
    const toUnits = (mm, { min, resolution }) => min + mm * resolution;
    return { ...state, stroke, x: toUnits(x, this.#axes.ABS_X), y: toUnits(y, this.#axes.ABS_Y) };
  }

  #newTrackingId() {
    return this.#nextTrackingId++;
  }

  #protocolA(contacts) {
    if (!this.#axes.ABS_MT_POSITION_X) return [];
    const endOfContact = ['SYN_MT_REPORT', 0];
    return contacts.length > 0
      ? contacts.flatMap((contact) => [...multitouchEvents(contact), endOfContact])
      : [endOfContact];
  }

  /** Contacts that find no free slot are only counted by the BTN_TOOL_* keys: they are the fake fingers. */
  #protocolB(allContacts) {
    const contacts = this.#isSemiMt ? toBoundingBox(allContacts) : allContacts;
    const waiting = contacts.filter(({ stroke }) => !this.#slots.some((slot) => slot?.stroke === stroke));
    this.#slots = this.#slots.map((previous) => {
      const contact = previous ? contacts.find(({ stroke }) => stroke === previous.stroke) : waiting.shift();
      return contact && { ...contact, trackingId: previous?.trackingId ?? this.#newTrackingId() };
    });
    return this.#slots.flatMap((contact, slot) => [
      ['ABS_MT_SLOT', slot],
      ['ABS_MT_TRACKING_ID', contact?.trackingId ?? -1],
      ...(contact ? multitouchEvents(contact) : []),
    ]);
  }
}

/** A semi-mt device reports two corners of the box around the fingers, instead of the fingers. */
function toBoundingBox(contacts) {
  const corner = (extreme) => ({
    x: extreme(...contacts.map(({ x }) => x)),
    y: extreme(...contacts.map(({ y }) => y)),
  });
  return contacts
    .slice(0, 2)
    .map((contact, index) => ({ ...contact, ...corner(index ? Math.max : Math.min) }));
}

function multitouchEvents({ x, y, pressure = 0, size = 0, toolType = 0, orientation = 0 }) {
  return Object.entries({
    ABS_MT_TOOL_TYPE: toolType,
    ABS_MT_POSITION_X: x,
    ABS_MT_POSITION_Y: y,
    ABS_MT_PRESSURE: pressure,
    ABS_MT_TOUCH_MAJOR: size,
    ABS_MT_TOUCH_MINOR: size * 0.8,
    ABS_MT_ORIENTATION: orientation,
  });
}

/** The kernel's pointer emulation: the number of fingers, and the position of the oldest one. */
function singleTouchEvents(contacts) {
  const [oldest] = contacts;
  return [
    ['BTN_TOUCH', Number(contacts.length > 0)],
    ...FINGER_COUNT_KEYS.map((key, index) => [key, Number(contacts.length === index + 1)]),
    ...Object.entries(oldest ? { ABS_X: oldest.x, ABS_Y: oldest.y } : {}),
    ['ABS_PRESSURE', oldest?.pressure ?? 0],
  ];
}
