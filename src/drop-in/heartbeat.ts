// The engine process's half of the watchdog: see native/libinput/watchdog.h.

/** All in ms. */
const BEAT_INTERVAL = 200;
const NORMAL_TIMEOUT = 300;
/** Long enough to read the quirks and libwacom databases for a new device, or to wait 2 s for udev. */
const LONG_TIMEOUT = 3000;

export interface HeartbeatHooks {
  /** Makes the library's timer expire after this many ms; 0 stops it. */
  setTimer(milliseconds: number): void;
  /** Schedules one call of `beat` after this many ms; 0 cancels it. */
  scheduleBeat(milliseconds: number): void;
  /** Whether a hang must be detected even if no input arrives, as when a key is down. */
  mustStayActive(): boolean;
  onIdle(): void;
}

/**
 * Keeps postponing the watchdog's timer while there is work. When there is none it stops the timer, so that
 * neither process is woken.
 */
export class Heartbeat {
  #active = false;
  #worked = false;
  #extended = false;
  readonly #hooks: HeartbeatHooks;

  constructor(hooks: HeartbeatHooks) {
    this.#hooks = hooks;
  }

  /** Call before any work that could hang. */
  beginWork(): void {
    this.#worked = true;
    if (!this.#active) this.#stayActive();
  }

  /** Gives the current work a longer timeout, until `endWork`. */
  extend(milliseconds = LONG_TIMEOUT): void {
    this.#extended = true;
    this.#hooks.setTimer(milliseconds);
  }

  endWork(): void {
    if (this.#extended) this.#hooks.setTimer(NORMAL_TIMEOUT);
    this.#extended = false;
  }

  stop(): void {
    this.#active = false;
    this.#hooks.scheduleBeat(0);
    this.#hooks.setTimer(0);
  }

  beat(): void {
    if (this.#worked || this.#hooks.mustStayActive()) {
      this.#worked = false;
      this.#stayActive();
    } else {
      this.stop();
      this.#hooks.onIdle();
    }
  }

  #stayActive(): void {
    this.#active = true;
    this.#hooks.setTimer(NORMAL_TIMEOUT);
    this.#hooks.scheduleBeat(BEAT_INTERVAL);
  }
}
