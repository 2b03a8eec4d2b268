// Simulates a user's input on a touchpad, touchscreen, tablet, mouse or keyboard. Distances are in mm and
// times in ms. Each class produces evdev frames through the `send(frame)` and `wait(ms)` that it is given.
const FINGER_KEYS = [
  'BTN_TOOL_FINGER',
  'BTN_TOOL_DOUBLETAP',
  'BTN_TOOL_TRIPLETAP',
  'BTN_TOOL_QUADTAP',
  'BTN_TOOL_QUINTTAP',
];
const FRAME_MS = 10;

/** Fingers on a touchpad or a touchscreen, reported as the device in `spec` would report them. */
export class Fingers {
  #fingers = new Map();
  #nextId = 1;
  #reportedCount = 0;

  constructor(spec, send, wait) {
    Object.assign(this, { spec, send, wait });
    this.slots = (spec.axes.ABS_MT_SLOT?.max ?? -1) + 1;
    this.protocolA = this.slots === 0 && 'ABS_MT_POSITION_X' in spec.axes;
  }

  /** Each point is [x, y], or [x, y, { pressure, major, minor, palm }]. They land in one frame. */
  down(...points) {
    for (const [x, y, more] of points) {
      let index = 0;
      while (this.#fingers.has(index)) index++;
      this.#fingers.set(index, {
        x,
        y,
        id: this.#nextId++,
        pressure: 50,
        major: 300,
        minor: 250,
        palm: false,
        ...more,
      });
    }
    return this.#report();
  }

  /** Moves all fingers, or those with the given indexes, in a straight line. */
  move(dx, dy, ms = 200, only = [...this.#fingers.keys()]) {
    return this.moveEach(Object.fromEntries(only.map((index) => [index, [dx, dy]])), ms);
  }

  /** Moves each finger by its own distance. `moves` maps a finger's index to [dx, dy]. */
  moveEach(moves, ms = 200) {
    const steps = ms / FRAME_MS;
    for (let step = 0; step < steps; step++) {
      this.wait(FRAME_MS);
      for (const [index, [dx, dy]] of Object.entries(moves)) {
        const finger = this.#fingers.get(Number(index));
        finger.x += dx / steps;
        finger.y += dy / steps;
      }
      this.#report();
    }
    return this;
  }

  /** Sends a frame in which one finger has new values, such as `{ pressure: 20 }`. */
  change(index, values) {
    this.wait(FRAME_MS);
    Object.assign(this.#fingers.get(index), values);
    return this.#report();
  }

  /** Lifts the fingers with the given indexes, or all fingers. */
  up(...indexes) {
    this.wait(FRAME_MS);
    const lifted = indexes.length > 0 ? indexes : [...this.#fingers.keys()];
    for (const index of lifted) this.#fingers.delete(index);
    return this.#report(lifted);
  }

  rest(ms) {
    this.wait(ms);
    return this;
  }

  tap(...points) {
    return this.down(...points)
      .rest(20)
      .up();
  }

  press(button = 'BTN_LEFT', value = 1) {
    this.wait(FRAME_MS);
    this.send({ [button]: value });
    return this;
  }

  release(button) {
    return this.press(button, 0);
  }

  click(button) {
    return this.press(button).rest(60).release(button);
  }

  #report(lifted = []) {
    const { axes, codes } = this.spec;
    const units = (name, mm) => Math.round((axes[name].min ?? 0) + mm * (axes[name].resolution ?? 1));
    const frame = lifted
      .filter((index) => index < this.slots)
      .flatMap((index) => [
        ['ABS_MT_SLOT', index],
        ['ABS_MT_TRACKING_ID', -1],
      ]);
    for (const [index, finger] of this.#fingers) {
      if (index >= this.slots && !this.protocolA) continue;
      const values = {
        ABS_MT_SLOT: index,
        ABS_MT_TRACKING_ID: finger.id,
        ABS_MT_POSITION_X: units('ABS_X', finger.x),
        ABS_MT_POSITION_Y: units('ABS_Y', finger.y),
        ABS_MT_PRESSURE: finger.pressure,
        ABS_MT_TOUCH_MAJOR: finger.major,
        ABS_MT_TOUCH_MINOR: finger.minor,
        ABS_MT_TOOL_TYPE: finger.palm ? 2 : 0,
      };
      // The kernel sends only the values that have changed.
      const sent = this.protocolA ? {} : (finger.sent ??= {});
      frame.push(
        ...Object.entries(values).filter(
          ([name, value]) => name in axes && (name === 'ABS_MT_SLOT' || sent[name] !== value),
        ),
      );
      Object.assign(sent, values);
      if (this.protocolA) frame.push(['SYN_MT_REPORT', 0]);
    }
    const [first] = this.#fingers.values();
    if (first) frame.push(['ABS_X', units('ABS_X', first.x)], ['ABS_Y', units('ABS_Y', first.y)]);
    if ('ABS_PRESSURE' in axes) frame.push(['ABS_PRESSURE', first?.pressure ?? 0]);
    const count = this.#fingers.size;
    const [touched, wasTouched] = [count > 0, this.#reportedCount > 0];
    if (touched !== wasTouched) frame.push(['BTN_TOUCH', Number(count > 0)]);
    for (const [fingers, value] of count === this.#reportedCount
      ? []
      : [
          [this.#reportedCount, 0],
          [count, 1],
        ]) {
      if (codes.includes(FINGER_KEYS[fingers - 1])) frame.push([FINGER_KEYS[fingers - 1], value]);
    }
    this.#reportedCount = count;
    this.send(frame);
    return this;
  }
}

/** A pen or another tool on a tablet. */
export class Pen {
  constructor(spec, send, wait) {
    Object.assign(this, { spec, send, wait });
  }

  /** Brings the tool into proximity. `more` has further events for the same frame. */
  enter(x, y, more = {}, tool = 'BTN_TOOL_PEN') {
    this.tool = tool;
    return this.at(x, y, { [tool]: 1, ...more });
  }

  at(x, y, more = {}) {
    const { ABS_X, ABS_Y } = this.spec.axes;
    Object.assign(this, { x, y });
    return this.set({ ABS_X: x * ABS_X.resolution, ABS_Y: y * ABS_Y.resolution, ...more });
  }

  move(dx, dy, ms = 100) {
    const steps = ms / 5;
    for (let step = 0; step < steps; step++) this.at(this.x + dx / steps, this.y + dy / steps);
    return this;
  }

  /** @param fraction The pressure, as a fraction of the maximum. */
  press(fraction) {
    return this.set({
      ABS_PRESSURE: fraction * (this.spec.axes.ABS_PRESSURE?.max ?? 0),
      BTN_TOUCH: Number(fraction > 0),
    });
  }

  set(frame) {
    this.wait(5);
    this.send(frame);
    return this;
  }

  leave() {
    return this.set({ [this.tool]: 0 });
  }
}

/** A mouse or a keyboard. */
export class Keys {
  constructor(spec, send, wait) {
    Object.assign(this, { spec, send, wait });
  }

  press(...names) {
    for (const name of names) this.rest(30).send({ [name]: 1 });
    return this;
  }

  release(...names) {
    for (const name of names) this.rest(30).send({ [name]: 0 });
    return this;
  }

  click(...names) {
    for (const name of names) this.press(name).release(name);
    return this;
  }

  /** Moves the mouse by dx and dy device units in each of `frames` frames, which are `ms` apart. */
  move(dx, dy, frames = 1, ms = FRAME_MS) {
    for (let frame = 0; frame < frames; frame++) this.rest(ms).send({ REL_X: dx, REL_Y: dy });
    return this;
  }

  /** Sends one frame, usually with wheel events. */
  turn(frame) {
    this.rest(FRAME_MS).send(frame);
    return this;
  }

  rest(ms) {
    this.wait(ms);
    return this;
  }
}

/** Returns the simulator that suits the device in `spec`. */
export function simulatorFor(spec, send, wait) {
  const has = (name) => spec.codes?.includes(name);
  if (has('BTN_TOOL_PEN')) return new Pen(spec, send, wait);
  return has('BTN_TOUCH') && spec.axes ? new Fingers(spec, send, wait) : new Keys(spec, send, wait);
}
