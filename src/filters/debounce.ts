import { MS, NEVER, type Timer } from '../core/timers.js';
import { LIBINPUT_DEBOUNCE_TIME } from '../device/options/buttons.js';
import { Btn, Ev, isButtonCode } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { codeName } from '../evdev/names.js';
import type { BuiltInContext, FrameFilter } from './filter.js';
import { forOption } from './for-option.js';

/**
 * A bounce is a change right after another, and the long time-out covers it. A dropout is a release in the
 * middle of a press, and the short one covers that. It is this short only at libinput's time, in ms.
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
 * Steps, done in this order: note the time that emitted events carry, stop the timers, start the long or the
 * short one, mark the switch as worn, and emit a press or a release.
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

/** An input that is not listed is dropped. */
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

/** Hides a switch's chatter. One machine follows the button that changed last. Motion is never held back. */
class Debouncer implements FrameFilter {
  #state: State = 'up';
  #button = 0;
  #stamp = NEVER;
  /** The switch has let go in the middle of a press, so releases are now doubted too. */
  #worn = false;
  readonly #long: Timer;
  readonly #short: Timer;
  /** The next frame to go out. The other events of a frame wait here, to travel with its first button. */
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
    // Two buttons in one frame are no bounce, and neither is another button than the last.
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
    // Whoever asks for more than the usual time has a worn switch, and need not lose a drag to prove it.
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
