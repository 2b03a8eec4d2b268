// The engine's half of the watchdog: see native/libinput/watchdog.h.

/** All in ms. */
const BEAT = 100;
const USUAL_ALLOWANCE = 300;
/** Enough to read the databases for a new device, or to wait the 2 s for udev. */
const LONG_ALLOWANCE = 3000;

export interface HeartbeatHooks {
  /** Lets the library's timer expire after so many ms; 0 stops it. */
  setTimer(milliseconds: number): void;
  /** Whether a hang must be noticed even if no input comes, as when a key is down. */
  mustStayAwake(): boolean;
  fellAsleep(): void;
}

/** Keeps pushing the timer back while there is work. When there is none it stops, so that nobody is woken. */
export class Heartbeat {
  #interval: NodeJS.Timeout | undefined;
  #worked = false;
  #extended = false;

  constructor(private readonly hooks: HeartbeatHooks) {}

  /** Call before any work that could hang. */
  beginWork(): void {
    this.#worked = true;
    if (this.#interval) return;
    this.hooks.setTimer(USUAL_ALLOWANCE);
    this.#interval = setInterval(() => this.#beat(), BEAT);
  }

  /** The work in hand may take long. */
  extend(milliseconds = LONG_ALLOWANCE): void {
    this.#extended = true;
    this.hooks.setTimer(milliseconds);
  }

  endWork(): void {
    if (this.#extended) this.hooks.setTimer(USUAL_ALLOWANCE);
    this.#extended = false;
  }

  stop(): void {
    clearInterval(this.#interval);
    this.#interval = undefined;
    this.hooks.setTimer(0);
  }

  #beat(): void {
    if (this.#worked || this.hooks.mustStayAwake()) {
      this.#worked = false;
      this.hooks.setTimer(USUAL_ALLOWANCE);
    } else {
      this.stop();
      this.hooks.fellAsleep();
    }
  }
}
