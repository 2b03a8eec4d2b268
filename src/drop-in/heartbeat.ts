// The engine's half of the watchdog: see native/libinput/watchdog.h.

/** All in ms. */
const BEAT = 200;
const USUAL_ALLOWANCE = 300;
/** Enough to read the databases for a new device, or to wait the 2 s for udev. */
const LONG_ALLOWANCE = 3000;

export interface HeartbeatHooks {
  /** Lets the library's timer expire after so many ms; 0 stops it. */
  setTimer(milliseconds: number): void;
  /** Has `beat` called once, after so many ms; 0 cancels that. */
  scheduleBeat(milliseconds: number): void;
  /** Whether a hang must be noticed even if no input comes, as when a key is down. */
  mustStayAwake(): boolean;
  fellAsleep(): void;
}

/** Keeps pushing the timer back while there is work. When there is none it stops, so that nobody is woken. */
export class Heartbeat {
  #awake = false;
  #worked = false;
  #extended = false;
  readonly #hooks: HeartbeatHooks;

  constructor(hooks: HeartbeatHooks) {
    this.#hooks = hooks;
  }

  /** Call before any work that could hang. */
  beginWork(): void {
    this.#worked = true;
    if (!this.#awake) this.#stayAwake();
  }

  /** The work in hand may take long. */
  extend(milliseconds = LONG_ALLOWANCE): void {
    this.#extended = true;
    this.#hooks.setTimer(milliseconds);
  }

  endWork(): void {
    if (this.#extended) this.#hooks.setTimer(USUAL_ALLOWANCE);
    this.#extended = false;
  }

  stop(): void {
    this.#awake = false;
    this.#hooks.scheduleBeat(0);
    this.#hooks.setTimer(0);
  }

  beat(): void {
    if (this.#worked || this.#hooks.mustStayAwake()) {
      this.#worked = false;
      this.#stayAwake();
    } else {
      this.stop();
      this.#hooks.fellAsleep();
    }
  }

  #stayAwake(): void {
    this.#awake = true;
    this.#hooks.setTimer(USUAL_ALLOWANCE);
    this.#hooks.scheduleBeat(BEAT);
  }
}
