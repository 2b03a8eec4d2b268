// What a user does on a touchpad. Each action returns `strokes` (see contacts.js) and maybe `buttons` frames.
import { MT_TOOL_PALM } from './contacts.js';
import { press, randomPath } from './timeline.js';

const TAP_TIMEOUT = 180;
const DRAG_LOCK_TIMEOUT = 300;
const MULTI_FINGER_DRAG_TIMEOUT = 700;
const STILL = () => [0, 0];

export class TouchpadActions {
  #random;
  #pad;

  /** `pad` has the `width` and `height` in mm, the `noise` of positions in mm, and the `buttons`. */
  constructor(random, pad) {
    this.#random = random;
    this.#pad = pad;
  }

  /** Returns a random action. */
  next() {
    // An action that is listed twice is chosen twice as often.
    const actions = [
      this.#taps,
      this.#taps,
      this.#tapAndDrag,
      this.#move,
      this.#swipe,
      this.#swipe,
      this.#pinch,
      this.#pinch,
      this.#click,
      this.#click,
      this.#edgeStroke,
      this.#palm,
      this.#restingThumb,
      this.#cursorJump,
      this.#unrelatedFingers,
    ];
    return { buttons: [], ...this.#random.pick(...actions).call(this) };
  }

  /** Returns a point in the middle of the pad or, less often, anywhere on it. */
  #point() {
    const margin = this.#random.pick(0, 0.25, 0.25);
    return [this.#pad.width, this.#pad.height].map((size) => size * this.#random.number(margin, 1 - margin));
  }

  #path(angle) {
    return randomPath(this.#random, this.#random.magnitude(0.004, 0.25), angle);
  }

  /** Returns one finger's stroke. Some fingers hover at first, or touch so lightly that they lose contact. */
  #finger(start, duration, [x, y], path = STILL) {
    const random = this.#random;
    const hoverTime = random.chance(0.1) ? random.duration(40) : 0;
    const firmness = random.chance(0.08) ? random.number(24, 36) : random.number(40, 90);
    const noise = () => random.number(-1, 1) * this.#pad.noise;
    const at = (elapsed) => {
      const [dx, dy] = path(elapsed);
      const pressure = elapsed < hoverTime ? 10 : firmness + 5 * Math.sin(elapsed / 40);
      return { x: x + dx + noise(), y: y + dy + noise(), pressure, size: pressure * 5 };
    };
    return { start, duration, at };
  }

  /** Returns the strokes of fingers side by side, which land and lift at about the same time. */
  #fingers(count, start, duration, pathOf = () => STILL) {
    const random = this.#random;
    const [x, y] = this.#point();
    const [spacing, slant] = [random.number(10, count > 2 ? 18 : 45), random.pick(2, 8, 28)];
    const stagger = () =>
      count > 1 ? random.pick(0, random.integer(0, 30), random.integer(0, 30), random.duration(100)) : 0;
    return Array.from({ length: count }, (_, index) => {
      const point = [x + (index - (count - 1) / 2) * spacing, y + random.number(-0.5, 0.5) * slant];
      return this.#finger(start + stagger(), duration + stagger(), point, pathOf(index));
    });
  }

  /** Calls each function with a start time that is a pause after the previous function's strokes. */
  #inSequence(timeouts, ...parts) {
    const strokes = [];
    for (const part of parts) {
      const ends = strokes.map(({ start, duration }) => start + duration);
      strokes.push(...part(ends.length > 0 ? Math.max(...ends) + this.#random.duration(...timeouts) : 0));
    }
    return { strokes };
  }

  /** The finger may slip by about the 1.3 mm that a tap allows. */
  #tap = (start) => {
    const random = this.#random;
    const duration = random.duration(60, TAP_TIMEOUT);
    const slip = () => randomPath(random, random.pick(0, 0, random.number(0.5, 2)) / duration);
    return this.#fingers(random.pick(1, 1, 1, 2, 2, 3, 4), start, duration, slip);
  };

  #drag = (start) => [this.#finger(start, this.#random.duration(400), this.#point(), this.#path())];

  #taps() {
    return this.#inSequence([TAP_TIMEOUT, 200, 220], ...this.#random.list(1, 3, () => this.#tap));
  }

  #tapAndDrag() {
    const rest = this.#random.list(0, 2, () => this.#random.pick(this.#tap, this.#drag));
    return this.#inSequence([TAP_TIMEOUT, DRAG_LOCK_TIMEOUT], this.#tap, this.#drag, ...rest);
  }

  #move() {
    return { strokes: this.#drag(0) };
  }

  /** Two fingers scroll. Three or four swipe or drag, and may return to continue the drag. */
  #swipe() {
    const random = this.#random;
    const count = random.pick(2, 2, 2, 3, 3, 4, 5);
    const swipe = (start) => {
      const path = this.#path(random.pick(undefined, (random.integer(0, 3) * Math.PI) / 2));
      return this.#fingers(count, start, random.duration(500), () => path);
    };
    return this.#inSequence([MULTI_FINGER_DRAG_TIMEOUT], ...random.list(1, 2, () => swipe));
  }

  #pinch() {
    const random = this.#random;
    const [angle, speed] = [random.number(0, 2 * Math.PI), random.magnitude(0.01, 0.12)];
    const pathOf = (index) => randomPath(random, speed, index === 0 ? angle : angle + Math.PI);
    return { strokes: this.#fingers(random.pick(2, 2, 3, 4), 0, random.duration(500), pathOf) };
  }

  /** Clicks with some fingers down, often in the software button areas, and maybe drags. */
  #click() {
    const random = this.#random;
    const { width, height, buttons } = this.#pad;
    const duration = random.duration(400);
    const inButtonArea = [
      random.number(0, width),
      random.pick(random.number(0, 12), height - random.number(0, 12), height - 4),
    ];
    const clicking = random.chance(0.5)
      ? [this.#finger(0, duration, inButtonArea, random.pick(STILL, this.#path()))]
      : this.#fingers(random.integer(1, 4), 0, duration);
    const click = (button) => press(button, random.duration(50, 100), random.duration(50, duration));
    return {
      strokes: [...clicking, ...(random.chance(0.4) ? this.#drag(random.duration(80)) : [])],
      buttons: random.list(1, buttons.length > 1 ? 2 : 1, () => click(random.pick(...buttons))).flat(),
    };
  }

  /** Starts near an edge, where edge scrolling and palm detection apply, and moves along it or away. */
  #edgeStroke() {
    const random = this.#random;
    const { width, height } = this.#pad;
    const [x, y] = this.#point();
    const inset = random.number(0, 9);
    const [point, angle] = random.pick(
      [[width - inset, y], Math.PI / 2],
      [[width - inset, y], -Math.PI / 2],
      [[x, height - inset], 0],
      [[inset, y], 0],
      [[x, inset / 2], Math.PI / 2],
    );
    return {
      strokes: [
        this.#finger(
          0,
          random.duration(200, 300, 600),
          point,
          this.#path(random.pick(angle, angle, undefined)),
        ),
      ],
    };
  }

  /** A contact becomes a palm by its pressure, size or tool type, maybe beside another finger. */
  #palm() {
    const random = this.#random;
    const finger = this.#finger(
      random.pick(0, 60),
      random.duration(500),
      this.#point(),
      random.pick(STILL, this.#path()),
    );
    const onset = random.pick(0, random.duration(100));
    const palm = random.pick(
      { pressure: random.integer(125, 200) },
      { size: 1200 },
      { toolType: MT_TOOL_PALM },
    );
    const at = (elapsed) => ({ ...finger.at(elapsed), ...(elapsed >= onset && palm) });
    return {
      strokes: [{ ...finger, at }, ...random.pick(() => [], this.#tap, this.#drag)(random.integer(0, 200))],
    };
  }

  #restingThumb() {
    const random = this.#random;
    const point = [this.#point()[0], this.#pad.height * random.number(0.8, 1)];
    const thumb = this.#finger(
      random.pick(0, 250),
      random.duration(900),
      point,
      random.pick(STILL, STILL, this.#path()),
    );
    return { strokes: [thumb, ...random.pick(this.#tap, this.#drag)(random.duration(100))] };
  }

  #cursorJump() {
    const [time, distance, path] = [this.#random.duration(100), this.#random.number(4, 30), this.#path()];
    const jumping = (elapsed) =>
      path(elapsed).map((mm, axis) => (axis === 0 && elapsed > time ? mm + distance : mm));
    return { strokes: [this.#finger(0, 300, this.#point(), jumping)] };
  }

  #unrelatedFingers() {
    const random = this.#random;
    const finger = () =>
      this.#finger(
        random.integer(0, 500),
        random.duration(TAP_TIMEOUT, 500),
        this.#point(),
        random.pick(STILL, this.#path()),
      );
    const click = press(random.pick(...this.#pad.buttons), random.integer(0, 500), random.duration(200));
    return { strokes: random.list(2, 5, finger), buttons: random.pick([], [], click) };
  }
}
