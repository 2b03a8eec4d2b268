import { MS, NEVER, type Timer } from '../../core/timers.js';
import { Btn } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { swapLeftAndRight } from './buttons.js';
import type { ButtonSink } from './drag-lock.js';

/** As in libinput, buttons above this code or below BTN_LEFT are dropped while emulation is on. */
const LAST_EMULATED_BUTTON = 0x12f;

/**
 * The table is symmetric in left and right. "Own" is the button that the current state is about, and
 * "opposite" is the other of the two.
 * - `pending`: the own button is down. Its press is delayed, in case the opposite button follows.
 * - `chord`: both are down, and act as the middle button.
 * - `one held`: the opposite button has been released since the chord.
 * - `ignore both`, `ignore one`: a third button has ended the chord. The releases of the buttons that are
 *   still down will be dropped.
 * - `passthrough`: it is too late for a chord. Events pass unchanged until all buttons are released.
 */
type State = 'idle' | 'pending' | 'chord' | 'one held' | 'ignore both' | 'ignore one' | 'passthrough';
type Input = 'own press' | 'own release' | 'opposite press' | 'opposite release' | 'other' | 'timeout';

/** The actions of a transition, which run in this order. SWAP exchanges the own and the opposite button. */
const enum Action {
  NOTHING = 0,
  WAIT = 1,
  OWN_PRESS = 2,
  MIDDLE_PRESS = 4,
  MIDDLE_RELEASE = 8,
  PASS = 16,
  SWAP = 32,
}

/** An input that is not listed for a state is dropped. */
const TABLE: Record<State, Partial<Record<Input, readonly [actions: number, next: State]>>> = {
  idle: {
    'own press': [Action.WAIT, 'pending'],
    'opposite press': [Action.WAIT | Action.SWAP, 'pending'],
    other: [Action.PASS, 'idle'],
  },
  pending: {
    'own release': [Action.OWN_PRESS | Action.PASS, 'idle'],
    'opposite press': [Action.MIDDLE_PRESS, 'chord'],
    other: [Action.OWN_PRESS | Action.PASS, 'passthrough'],
    timeout: [Action.OWN_PRESS, 'passthrough'],
  },
  chord: {
    'own release': [Action.MIDDLE_RELEASE | Action.SWAP, 'one held'],
    'opposite release': [Action.MIDDLE_RELEASE, 'one held'],
    other: [Action.MIDDLE_RELEASE | Action.PASS, 'ignore both'],
  },
  'one held': {
    'own release': [Action.NOTHING, 'idle'],
    'opposite press': [Action.MIDDLE_PRESS, 'chord'],
    other: [Action.PASS, 'ignore one'],
  },
  'ignore both': {
    'own release': [Action.SWAP, 'ignore one'],
    'opposite release': [Action.NOTHING, 'ignore one'],
    other: [Action.PASS, 'ignore both'],
  },
  'ignore one': {
    'own release': [Action.NOTHING, 'passthrough'],
    'opposite press': [Action.PASS, 'ignore one'],
    'opposite release': [Action.PASS, 'ignore one'],
    other: [Action.PASS, 'ignore one'],
  },
  passthrough: {
    'own press': [Action.PASS, 'passthrough'],
    'own release': [Action.PASS, 'passthrough'],
    'opposite press': [Action.PASS, 'passthrough'],
    'opposite release': [Action.PASS, 'passthrough'],
    other: [Action.PASS, 'passthrough'],
  },
};

/**
 * Turns a simultaneous press of the left and right buttons into a press of the middle button. libinput calls
 * this middle button emulation.
 */
export class MiddleEmulation {
  #enabled = false;
  #state: State = 'idle';
  #own: number = Btn.LEFT;
  #pressTime = NEVER;
  /** The buttons that were pressed while emulation was on and are still down. Bit 0 is BTN_LEFT. */
  #held = 0;
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #next: ButtonSink;

  constructor(context: HandlerContext, next: ButtonSink) {
    this.#context = context;
    this.#next = next;
    this.#timer = context.createTimer((time) => this.#step('timeout', time, 0, false));
    this.applySetting();
  }

  handle(time: number, code: number, pressed: boolean): void {
    // This class, or the scroll button after it, may hold the press back.
    if (pressed) this.#context.seatHooks.beforeInput(time, code);
    const bit = code >= Btn.LEFT && code <= LAST_EMULATED_BUTTON ? 1 << (code - Btn.LEFT) : 0;
    // A button that was pressed before emulation was turned on must still be released.
    if (!this.#enabled || (!pressed && !(this.#held & bit))) return this.#next(time, code, pressed);
    if (bit === 0) return;
    this.#step(this.#inputOf(code, pressed), time, code, pressed);
    this.#held = pressed ? this.#held | bit : this.#held & ~bit;
    if (this.#held === 0) this.reset();
  }

  /** Applies the current setting. While a button is down, the change is deferred until all are released. */
  applySetting(): void {
    const { device, settings } = this.#context;
    if (this.#held === 0) {
      this.#enabled = device.supports('twoButtonMiddleEmulation')
        ? settings.twoButtonMiddleEmulation
        : settings.middleEmulation;
    }
  }

  reset(): void {
    this.#timer.cancel();
    this.#state = 'idle';
    this.#held = 0;
    this.applySetting();
  }

  #inputOf(code: number, pressed: boolean): Input {
    if (code === this.#own) return pressed ? 'own press' : 'own release';
    if (code === swapLeftAndRight(this.#own)) return pressed ? 'opposite press' : 'opposite release';
    return 'other';
  }

  #step(input: Input, time: number, code: number, pressed: boolean): void {
    const row = TABLE[this.#state][input];
    if (!row) return;
    const [actions, nextState] = row;
    if (this.#context.log.debugging) {
      this.#context.log.debug(`middle emulation: ${this.#state} → ${input} → ${nextState}`);
    }
    this.#state = nextState;
    this.#timer.cancel();
    if (actions & Action.WAIT) {
      this.#pressTime = time;
      this.#timer.set(time + this.#context.settings.middleEmulationTimeout * MS);
    }
    if (actions & Action.OWN_PRESS) {
      // As in libinput, a delayed left press takes the time of the button that interrupts it.
      const interruptsLeft = input === 'other' && this.#own === Btn.LEFT;
      this.#next(interruptsLeft ? time : this.#pressTime, this.#own, true);
    }
    if (actions & Action.MIDDLE_PRESS) this.#next(time, Btn.MIDDLE, true);
    if (actions & Action.MIDDLE_RELEASE) this.#next(time, Btn.MIDDLE, false);
    if (actions & Action.PASS) this.#next(time, code, pressed);
    if (actions & Action.SWAP) this.#own = swapLeftAndRight(this.#own);
  }
}
