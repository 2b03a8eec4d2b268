import { MS, NEVER, type Timer } from '../core/timers.js';
import { LIBINPUT_DEBOUNCE_TIME } from '../device/options/buttons.js';
import { Btn, Ev, isButtonCode } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { codeName } from '../evdev/names.js';
import type { BuiltInContext, FrameFilter } from './filter.js';
import { forOption } from './for-option.js';

/**
 * libinput's spurious timeout, in ms. It applies only while `debounceTime` has libinput's default value. With
 * any other value, both timeouts are `debounceTime`.
 */
const LIBINPUT_DROPOUT_TIME = 12;

type State =
  | 'up'
  | 'fresh press'
  | 'release withheld'
  | 'down'
  | 'down, worn'
  | 'release on trial'
  | 'just released'
  | 'suspect press'
  | 'settling'
  | 'press withheld';
type Input = 'press' | 'release' | 'long' | 'short' | 'flush';

/**
 * The actions of a transition, which run in this order: save the time that emitted events will carry, stop
 * both timers, start the bounce or the spurious timer, enable spurious debouncing, emit a press or a release.
 */
const enum Do {
  NOTHING = 0,
  STAMP = 1,
  STOP = 2,
  LONG = 4,
  SHORT = 8,
  WORN = 16,
  PRESS = 32,
  RELEASE = 64,
}

/** An input that is not listed for a state is dropped. */
const TABLE: Record<State, Partial<Record<Input, readonly [steps: number, next: State]>>> = {
  up: { press: [Do.STAMP | Do.LONG | Do.PRESS, 'fresh press'] },
  'fresh press': {
    release: [Do.STAMP | Do.LONG, 'release withheld'],
    long: [Do.NOTHING, 'down'],
    flush: [Do.NOTHING, 'down'],
  },
  'release withheld': {
    press: [Do.LONG, 'fresh press'],
    long: [Do.RELEASE, 'up'],
    flush: [Do.RELEASE, 'up'],
  },
  down: { release: [Do.STAMP | Do.LONG | Do.SHORT | Do.RELEASE, 'just released'] },
  'down, worn': { release: [Do.STAMP | Do.LONG | Do.SHORT, 'release on trial'] },
  'release on trial': {
    press: [Do.STOP, 'down'],
    short: [Do.RELEASE, 'settling'],
    flush: [Do.RELEASE, 'up'],
  },
  'just released': {
    press: [Do.STAMP | Do.LONG | Do.SHORT, 'suspect press'],
    long: [Do.NOTHING, 'up'],
    short: [Do.NOTHING, 'settling'],
    flush: [Do.NOTHING, 'up'],
  },
  'suspect press': {
    release: [Do.LONG | Do.SHORT, 'just released'],
    long: [Do.PRESS, 'down'],
    short: [Do.STOP | Do.WORN | Do.PRESS, 'down'],
    flush: [Do.PRESS, 'down'],
  },
  settling: {
    press: [Do.STAMP | Do.LONG, 'press withheld'],
    long: [Do.NOTHING, 'up'],
    flush: [Do.NOTHING, 'up'],
  },
  'press withheld': { release: [Do.LONG, 'settling'], long: [Do.PRESS, 'down'], flush: [Do.PRESS, 'down'] },
};

const isButtonAt = (frame: Frame, index: number): boolean =>
  frame.typeAt(index) === Ev.KEY && isButtonCode(frame.codeAt(index));

/**
 * Removes the extra presses and releases that a worn button switch produces. This is libinput's button
 * debouncing (its `button-debounce` plugin), with the same two methods:
 * - Bounce: the switch changes again right after a press or release. The first change is sent at once, and
 *   changes that are undone within the bounce timeout are dropped.
 * - Spurious: the switch briefly releases while the button is held. Hiding that means delaying every release
 *   by the spurious timeout, so it is enabled only after the first spurious release has been seen.
 *
 * One state machine follows the button that changed last. Motion is never delayed.
 */
class Debouncer implements FrameFilter {
  #state: State = 'up';
  #button = 0;
  #stamp = NEVER;
  /** A spurious release has been seen, so releases are now delayed. */
  #worn = false;
  readonly #long: Timer;
  readonly #short: Timer;
  /** The next frame to emit. A frame's other events wait here, to be emitted with its first button event. */
  readonly #outgoing: Frame;
  readonly #buttons: readonly string[];
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#long = context.createTimer((time) => this.#handle('long', time));
    this.#short = context.createTimer((time) => this.#handle('short', time));
    this.#outgoing = context.createFrame();
    const codes = context.traits.codes
      .list(Ev.KEY)
      .filter((code) => isButtonCode(code) && code <= Btn.GEAR_UP);
    this.#buttons = codes.flatMap((code) => codeName(Ev.KEY, code) ?? []);
  }

  get codes(): readonly string[] {
    return this.#context.settings.debounceTime > 0 || this.#button !== 0 ? this.#buttons : [];
  }

  process(frame: Frame): void {
    const off = this.#context.settings.debounceTime === 0;
    let count = 0;
    let last = 0;
    for (let index = 0; index < frame.length; index++) {
      if (!isButtonAt(frame, index)) continue;
      count++;
      last = frame.codeAt(index);
    }
    // A frame with several buttons, or with a different button from last time, cannot be a bounce.
    const alone = count === 1 && !off;
    const continues = alone && last === this.#button;
    if (!continues) this.#flush(frame.time);

    for (let index = 0; index < frame.length; index++) {
      if (!isButtonAt(frame, index)) {
        this.#outgoing.push(frame.typeAt(index), frame.codeAt(index), frame.valueAt(index));
      }
    }
    for (let index = 0; index < frame.length; index++) {
      if (!isButtonAt(frame, index)) continue;
      const pressed = frame.valueAt(index) !== 0;
      if (!continues) this.#state = pressed ? 'up' : 'down';
      this.#button = frame.codeAt(index);
      this.#handle(pressed ? 'press' : 'release', frame.time);
      if (!alone) this.#flush(frame.time);
    }
    if (this.#outgoing.length > 0) this.#send(frame.time);
  }

  reset(): void {
    this.#stopTimers();
    this.#state = 'up';
  }

  #flush(time: number): void {
    this.#stopTimers();
    this.#handle('flush', time);
  }

  #handle(input: Input, time: number): void {
    const { debounceTime } = this.#context.settings;
    // A user who raises the timeout has a worn switch, and should not have to lose a drag to prove it.
    const doubtsReleases = this.#worn || debounceTime > LIBINPUT_DEBOUNCE_TIME;
    const row = TABLE[this.#state === 'down' && doubtsReleases ? 'down, worn' : this.#state][input];
    if (!row) return;
    const steps = row[0];
    if (this.#context.log.debugging) {
      this.#context.log.debug(`debounce: ${this.#state} → ${input} → ${row[1]}`);
    }
    this.#state = row[1];
    const dropoutTime = debounceTime === LIBINPUT_DEBOUNCE_TIME ? LIBINPUT_DROPOUT_TIME : debounceTime;
    if (steps & Do.STAMP) this.#stamp = time;
    if (steps & Do.STOP) this.#stopTimers();
    if (steps & Do.LONG) this.#long.set(time + debounceTime * MS);
    if (steps & Do.SHORT) this.#short.set(time + dropoutTime * MS);
    if (steps & Do.WORN && !this.#worn) {
      this.#worn = true;
      this.#context.log.info(
        'a button let go in the middle of a press; its switch is worn, so releases are now delayed a little',
      );
    }
    if (steps & (Do.PRESS | Do.RELEASE)) {
      this.#outgoing.push(Ev.KEY, this.#button, steps & Do.PRESS ? 1 : 0);
      this.#send(this.#stamp);
    }
  }

  #send(time: number): void {
    this.#outgoing.time = time;
    this.#context.emit(this.#outgoing);
    this.#outgoing.reset(time);
  }

  #stopTimers(): void {
    this.#long.cancel();
    this.#short.cancel();
  }
}

export const debounce = forOption('debounceTime', Debouncer);
