// Works out from a device's raw evdev events, without the engine, what its fingers and buttons have done.
import { evdev } from 'evseat';

const SINGLE_TOUCH = 'single touch';

/** One finger, from its `start` time. `path` and `edgeDistance` are in mm. */
class Contact {
  path = 0;

  constructor(start) {
    this.start = start;
  }

  moveTo(x, y, width, height) {
    this.path += Math.hypot(x - (this.x ?? x), y - (this.y ?? y));
    Object.assign(this, { x, y, edgeDistance: Math.min(x, y, width - x, height - y) });
  }
}

class InputState {
  /** Each press of a mouse button: its `start`, its `end` if it is over, and whether the mouse `moved`. */
  buttons = [];
  /** The fingers that are down, by slot. The single-touch axes count as one more slot. */
  contacts = new Map();
  #positions = new Map();
  #slot = 0;
  #absinfo;

  constructor(absinfo) {
    this.#absinfo = absinfo;
  }

  readFrame(time, events) {
    for (const [, , type, code, value] of events) {
      if (type === evdev.EV_KEY) this.#readKey(time, code, value);
      else if (type === evdev.EV_ABS) this.#readAxis(time, code, value);
      else if (type === evdev.EV_REL) {
        for (const press of this.buttons) press.moved ||= press.end === undefined;
      }
    }
    for (const [slot, contact] of this.contacts) {
      const [x, width] = this.#inMm(evdev.ABS_X, slot);
      const [y, height] = this.#inMm(evdev.ABS_Y, slot);
      contact.moveTo(x, y, width, height);
    }
  }

  #readKey(time, code, value) {
    if (code === evdev.BTN_TOUCH) this.#setContact(SINGLE_TOUCH, time, value !== 0);
    if (code < evdev.BTN_LEFT || code > evdev.BTN_TASK) return;
    if (value !== 0) this.buttons.push({ code, start: time, moved: false });
    else this.buttons.findLast((press) => press.code === code).end = time;
  }

  #readAxis(time, code, value) {
    if (code === evdev.ABS_MT_SLOT) this.#slot = value;
    else if (code === evdev.ABS_MT_TRACKING_ID) this.#setContact(this.#slot, time, value !== -1);
    else if (code === evdev.ABS_MT_POSITION_X) this.#positions.set(`${this.#slot} ${evdev.ABS_X}`, value);
    else if (code === evdev.ABS_MT_POSITION_Y) this.#positions.set(`${this.#slot} ${evdev.ABS_Y}`, value);
    else this.#positions.set(`${SINGLE_TOUCH} ${code}`, value);
  }

  #setContact(slot, time, down) {
    if (down) this.contacts.set(slot, new Contact(time));
    else this.contacts.delete(slot);
  }

  /** Returns a slot's position on an axis, and the length of the axis. */
  #inMm(axis, slot) {
    const [min, max, , , resolution] = this.#absinfo[axis];
    return [(this.#positions.get(`${slot} ${axis}`) ?? 0) - min, max - min].map(
      (units) => units / resolution,
    );
  }
}

/** Returns the `buttons` and `contacts` of a recorded device after its last frame before `time`. */
export function inputBefore({ evdev: { absinfo }, events }, time) {
  const state = new InputState(absinfo);
  for (const { evdev: frame } of events) {
    const frameTime = frame[0][0] * 1e6 + frame[0][1];
    if (frameTime < time) state.readFrame(frameTime, frame);
  }
  return { buttons: state.buttons, contacts: [...state.contacts.values()] };
}
