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
const LIBINPUT_SPURIOUS_TIME = 12;

type State =
  | 'up'
  | 'just pressed'
  | 'delaying release'
  | 'down'
  | 'down, spurious enabled'
  | 'delaying spurious release'
  | 'just released'
  | 'detecting spurious'
  | 'up, waiting'
  | 'delaying press';
type Input = 'press' | 'release' | 'bounce timeout' | 'spurious timeout' | 'flush';

/**
 * The actions of a transition, which run in this order: save the time that emitted events will carry, stop
 * both timers, start the bounce or the spurious timer, enable spurious debouncing, emit a press or a release.
 * UNDO marks the transitions in which a change cancels the one that was being delayed.
 */
const enum Action {
  NOTHING = 0,
  SAVE_TIME = 1,
  STOP_TIMERS = 2,
  BOUNCE_TIMER = 4,
  SPURIOUS_TIMER = 8,
  ENABLE_SPURIOUS = 16,
  PRESS = 32,
  RELEASE = 64,
  UNDO = 128,
}

/** An input that is not listed for a state is dropped. */
const TABLE: Record<State, Partial<Record<Input, readonly [actions: number, next: State]>>> = {
  up: { press: [Action.SAVE_TIME | Action.BOUNCE_TIMER | Action.PRESS, 'just pressed'] },
  'just pressed': {
    release: [Action.SAVE_TIME | Action.BOUNCE_TIMER, 'delaying release'],
    'bounce timeout': [Action.NOTHING, 'down'],
    flush: [Action.NOTHING, 'down'],
  },
  'delaying release': {
    press: [Action.BOUNCE_TIMER | Action.UNDO, 'just pressed'],
    'bounce timeout': [Action.RELEASE, 'up'],
    flush: [Action.RELEASE, 'up'],
  },
  down: {
    release: [
      Action.SAVE_TIME | Action.BOUNCE_TIMER | Action.SPURIOUS_TIMER | Action.RELEASE,
      'just released',
    ],
  },
  'down, spurious enabled': {
    release: [Action.SAVE_TIME | Action.BOUNCE_TIMER | Action.SPURIOUS_TIMER, 'delaying spurious release'],
  },
  'delaying spurious release': {
    press: [Action.STOP_TIMERS | Action.UNDO, 'down'],
    'spurious timeout': [Action.RELEASE, 'up, waiting'],
    flush: [Action.RELEASE, 'up'],
  },
  'just released': {
    press: [Action.SAVE_TIME | Action.BOUNCE_TIMER | Action.SPURIOUS_TIMER, 'detecting spurious'],
    'bounce timeout': [Action.NOTHING, 'up'],
    'spurious timeout': [Action.NOTHING, 'up, waiting'],
    flush: [Action.NOTHING, 'up'],
  },
  'detecting spurious': {
    release: [Action.BOUNCE_TIMER | Action.SPURIOUS_TIMER | Action.UNDO, 'just released'],
    'bounce timeout': [Action.PRESS, 'down'],
    'spurious timeout': [Action.STOP_TIMERS | Action.ENABLE_SPURIOUS | Action.PRESS, 'down'],
    flush: [Action.PRESS, 'down'],
  },
  'up, waiting': {
    press: [Action.SAVE_TIME | Action.BOUNCE_TIMER, 'delaying press'],
    'bounce timeout': [Action.NOTHING, 'up'],
    flush: [Action.NOTHING, 'up'],
  },
  'delaying press': {
    release: [Action.BOUNCE_TIMER | Action.UNDO, 'up, waiting'],
    'bounce timeout': [Action.PRESS, 'down'],
    flush: [Action.PRESS, 'down'],
  },
};

const isButtonAt = (frame: Frame, index: number): boolean =>
  frame.typeAt(index) === Ev.KEY && isButtonCode(frame.codeAt(index));

/**
 * Removes the extra presses and releases that a worn button switch produces. This is libinput's button
 * debouncing, with the same two methods:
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
  #eventTime = NEVER;
  /** A spurious release has been seen, so releases are now delayed. */
  #spuriousEnabled = false;
  readonly #bounceTimer: Timer;
  readonly #spuriousTimer: Timer;
  /** The next frame to emit. A frame's other events wait here, to be emitted with its first button event. */
  readonly #outgoing: Frame;
  readonly #buttons: readonly string[];
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#bounceTimer = context.createTimer((time) => this.#handle('bounce timeout', time));
    this.#spuriousTimer = context.createTimer((time) => this.#handle('spurious timeout', time));
    this.#outgoing = context.createFrame();
    const codes = context.traits.codes
      .list(Ev.KEY)
      .filter((code) => isButtonCode(code) && code <= Btn.GEAR_UP);
    this.#buttons = codes.flatMap((code) => codeName(Ev.KEY, code) ?? []);
  }

  get codes(): readonly string[] {
    return !this.#isOff || this.#button !== 0 ? this.#buttons : [];
  }

  get #isOff(): boolean {
    return this.#context.settings.debounceTime === 0 || !this.#context.features['button-debouncing'];
  }

  process(frame: Frame): void {
    const off = this.#isOff;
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
    // A raised timeout means that the switch is worn, so spurious debouncing starts at once. Otherwise the
    // first spurious release would still interrupt a drag.
    const delaysReleases = this.#spuriousEnabled || debounceTime > LIBINPUT_DEBOUNCE_TIME;
    const row =
      TABLE[this.#state === 'down' && delaysReleases ? 'down, spurious enabled' : this.#state][input];
    if (!row) return;
    const actions = row[0];
    if (this.#context.log.debugging) {
      this.#context.log.debug(`debounce: ${this.#state} → ${input} → ${row[1]}`);
    }
    this.#state = row[1];
    const spuriousTime = debounceTime === LIBINPUT_DEBOUNCE_TIME ? LIBINPUT_SPURIOUS_TIME : debounceTime;
    if (actions & Action.UNDO) this.#context.log.ignoredPress('debounced', time);
    if (actions & Action.SAVE_TIME) this.#eventTime = time;
    if (actions & Action.STOP_TIMERS) this.#stopTimers();
    if (actions & Action.BOUNCE_TIMER) this.#bounceTimer.set(time + debounceTime * MS);
    if (actions & Action.SPURIOUS_TIMER) this.#spuriousTimer.set(time + spuriousTime * MS);
    if (actions & Action.ENABLE_SPURIOUS && !this.#spuriousEnabled) {
      this.#spuriousEnabled = true;
      this.#context.log.info(
        'a button was briefly released while held, so its switch is worn; ' +
          'spurious debouncing now delays each release a little',
      );
    }
    if (actions & (Action.PRESS | Action.RELEASE)) {
      this.#outgoing.push(Ev.KEY, this.#button, actions & Action.PRESS ? 1 : 0);
      this.#send(this.#eventTime);
    }
  }

  #send(time: number): void {
    this.#outgoing.time = time;
    this.#context.emit(this.#outgoing);
    this.#outgoing.reset(time);
  }

  #stopTimers(): void {
    this.#bounceTimer.cancel();
    this.#spuriousTimer.cancel();
  }
}

export const debounce = forOption('debounceTime', Debouncer);
