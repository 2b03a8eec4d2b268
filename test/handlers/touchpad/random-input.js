// Generates random but plausible touchpad input. Purely random frames would hardly ever form a gesture.

export const RUNS = Number(process.env.PROPERTY_RUNS ?? 2);
export const SEED = Number(process.env.PROPERTY_SEED ?? 1);

/** libinput's options, with the values that make a difference. */
export const LIBINPUT_OPTIONS = {
  tap: [true, true, false],
  tapDrag: [true, false],
  tapDragLock: ['off', 'timeout', 'sticky'],
  tapButtonMap: ['lrm', 'lmr'],
  clickMethod: ['none', 'button-areas', 'clickfinger'],
  scrollMethod: ['none', 'two-finger', 'two-finger', 'edge'],
  multiFingerDrag: ['off', 'three', 'four'],
  naturalScroll: [true, false],
  middleEmulation: [true, false],
  leftHanded: [true, false],
  accelProfile: ['flat', 'adaptive'],
  accelSpeed: [-0.5, 0, 0.8],
};

/** The options that only evseat has. */
export const EVSEAT_OPTIONS = {
  rightEdgeScroll: ['auto', 'on', 'off'],
  bottomEdgeScroll: ['auto', 'on'],
  circularScroll: [true, false],
  kineticScroll: [true, false],
  horizontalScroll: [true, false],
  horizontalScrollFactor: [1, -2],
  buttonMapping: [[], [1, 2, 3, 6, 7, 4, 5], [1, 2, 3, 4, 5, 8, 9], [3, 2, 1, 0, 7]],
  swapAxes: [true, false],
  angleOffset: [0, 30],
  edgeMotion: ['off', 'dragging', 'always'],
  dragLockButtons: [[], [3, 1]],
  touchSensitivity: [0.5, 1, 1, 2],
  disableWhileTypingTravel: [0, 5],
};

/** A seeded pseudo-random number generator. */
export class SeededRandom {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 2654435761) >>> 0;
  }

  between(low, high) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return low + ((high - low) * this.state) / 2 ** 32;
  }

  pick(list) {
    return list[Math.floor(this.between(0, list.length))];
  }

  /** Picks `count` options from a table such as LIBINPUT_OPTIONS, each with a random value. */
  options(table, count) {
    const names = Array.from({ length: count }, () => this.pick(Object.keys(table)));
    return Object.fromEntries(names.map((name) => [name, this.pick(table[name])]));
  }
}

const MOST_FINGERS = 5;
const SHAPES = [
  { pressure: 50, major: 300, minor: 250, palm: false },
  { pressure: 60, major: 320, minor: 260, palm: false },
  { pressure: 27, major: 140, minor: 140 },
  { pressure: 10, major: 80, minor: 60 },
  { pressure: 200, major: 1000 },
  { major: 600, minor: 200 },
  { palm: true },
];
const within = (value, size) => Math.min(Math.max(value, 0), size);

export class RandomUser {
  /** The position of each finger that is down, by its index. */
  #places = new Map();
  #pressed = new Set();

  /** @param fingers The `Fingers` of a touchpad that measures 100 × 60 mm. */
  constructor(dice, fingers) {
    Object.assign(this, { dice, fingers });
  }

  /** Performs one random action, which may be one of the caller's `others`. */
  act(others = []) {
    const own = [this.#land, this.#move, this.#move, this.#move, this.#lift, this.#rest];
    const rare = [this.#land, this.#click, this.#reshape, this.#tap, this.#tap, ...others];
    const action = this.dice.pick(this.dice.between(0, 1) < 0.75 ? own : rare);
    action.call(this);
  }

  leave() {
    for (const button of this.#pressed) this.fingers.release(button);
    if (this.#places.size > 0) this.fingers.up();
    this.#pressed.clear();
    this.#places.clear();
  }

  #land() {
    const { dice } = this;
    const count = Math.min(dice.pick([1, 1, 1, 1, 2, 2, 3, 4]), MOST_FINGERS - this.#places.size);
    const x = dice.pick([3, 97, 97, dice.between(10, 90), dice.between(10, 60), dice.between(10, 60)]);
    const y = dice.pick([2, 53, 57, dice.between(10, 50), dice.between(10, 50), dice.between(10, 50)]);
    const points = Array.from({ length: count }, (_, finger) => [
      within(x + 13 * finger * Math.sign(70 - x), 100),
      within(y + finger * dice.between(-3, 3), 60),
      dice.between(0, 1) < 0.15 ? dice.pick(SHAPES) : {},
    ]);
    for (const point of points) {
      const index = [...Array(MOST_FINGERS).keys()].find((each) => !this.#places.has(each));
      this.#places.set(index, point);
    }
    if (count > 0) this.fingers.rest(10).down(...points);
  }

  #move() {
    const { dice } = this;
    if (this.#places.size === 0) this.#land();
    const reach = dice.pick([0.4, 2, 8, 25]);
    const step = () => [0, 1].map(() => dice.pick([0, 1, 1]) * dice.between(-reach, reach));
    const common = step();
    const together = dice.between(0, 1) < 0.7;
    const moves = {};
    for (const [index, place] of this.#places) {
      const [dx, dy] = together ? common : step();
      moves[index] = [within(place[0] + dx, 100) - place[0], within(place[1] + dy, 60) - place[1]];
      place[0] += moves[index][0];
      place[1] += moves[index][1];
    }
    this.fingers.moveEach(moves, dice.pick([10, 50, 120, 250]));
  }

  #lift() {
    const all = [...this.#places.keys()];
    if (all.length === 0) return;
    const lifted = this.dice.between(0, 1) < 0.7 ? all : [this.dice.pick(all)];
    for (const index of lifted) this.#places.delete(index);
    this.fingers.up(...lifted);
  }

  #tap() {
    this.#lift();
    this.#land();
    this.#lift();
  }

  #rest() {
    this.fingers.rest(this.dice.pick([13, 47, 113, 223, 811]));
  }

  #click() {
    const buttons = this.fingers.spec.codes.filter((name) => /^BTN_(LEFT|RIGHT|MIDDLE)$/.test(name));
    const button = this.dice.pick(buttons);
    const wasPressed = this.#pressed.delete(button);
    if (wasPressed) return void this.fingers.release(button);
    this.fingers.press(button);
    if (this.dice.between(0, 1) < 0.6) this.fingers.rest(33).release(button);
    else this.#pressed.add(button);
  }

  #reshape() {
    if (this.#places.size === 0) return;
    this.fingers.change(this.dice.pick([...this.#places.keys()]), this.dice.pick(SHAPES));
  }
}

/** Sets up to `count` random options from a table, skipping those that the device does not support. */
export function configureAtRandom(dice, device, table, count) {
  for (const [name, value] of Object.entries(dice.options(table, count))) {
    if (device.supports(name) && (device.choices[name]?.includes(value) ?? true)) {
      device.configure({ [name]: value });
    }
  }
}
