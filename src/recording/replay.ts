// The public functions for playing recordings: `replay` runs without waiting, and `play` runs in real time.
import type { BackendOptions } from '../backend/backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { MS } from '../core/timers.js';
import type { InputEvent } from '../device/events.js';
import { loadRecording } from './load.js';
import { Player, TRAILING_TIME, type IsOverridden } from './player.js';
import type { Recording } from './recording.js';

/** In ms. setTimeout does not support delays much longer than this. */
const MAX_TIMER_DELAY = 2 ** 30;

/**
 * A recording starts at time 0, but a real clock has been running for a while. Plugins rely on that when they
 * use 0 for "long ago", so their clock is this much ahead.
 */
export const PLUGIN_TIME_OFFSET = 1_000_000 * MS;

/** Returns a backend for a recording that is played without waiting. */
export const replayBackend = (options: BackendOptions): VirtualBackend =>
  new VirtualBackend({ ...options, pluginOptions: { timeOffset: PLUGIN_TIME_OFFSET, noReload: true } });

/** The options of `replay`. */
export interface ReplayOptions extends BackendOptions {
  /**
   * The path of a recording, in any format, that describes the device. Use it for a file that has only
   * events.
   */
  readonly description?: string;
}

/** The options of `play`. */
export interface PlayOptions extends ReplayOptions {
  /**
   * Delays the input until this promise resolves. The devices are added immediately. If the promise rejects,
   * the backend closes.
   */
  readonly begin?: Promise<unknown>;
}

/**
 * Runs the timers up to `time` and yields after each, so that even endless kinetic scrolling produces its
 * events in small steps.
 */
function* stepsUntil(backend: VirtualBackend, time: number): Generator<void> {
  const { timers } = backend.manager;
  while (timers.nextDeadline() <= time) {
    backend.clock.advanceTo(Math.max(backend.now, timers.nextDeadline()));
    yield;
  }
}

/** Plays a whole recording, and yields after each action, frame and timeout. */
export function* playSteps(player: Player, backend: VirtualBackend): Generator<void> {
  for (let next = player.nextTime; next < Infinity; next = player.nextTime) {
    // Most frames have no timeout before them, so avoid creating a generator for those.
    if (backend.manager.timers.earliest <= next) yield* stepsUntil(backend, next);
    if (!player.step()) return;
    yield;
  }
  yield* stepsUntil(backend, backend.now + TRAILING_TIME);
}

function* eventsOf(player: Player, backend: VirtualBackend): Generator<InputEvent, void> {
  const pending: InputEvent[] = [];
  backend.on('event', (event) => pending.push(event));
  const steps = playSteps(player, backend);
  try {
    while (!steps.next().done) {
      yield* pending;
      pending.length = 0;
    }
  } finally {
    backend.close();
  }
}

/**
 * Returns an iterator over the events of a `libinput record`, evemu or evtest file, without waiting between
 * them. The file `-` is standard input. Throws a FileError if the file cannot be used.
 *
 * Frames are processed only as events are requested. If you configure a device on its `device-added` event,
 * the options therefore apply from its first frame.
 */
export function replay(file: string, options: ReplayOptions = {}): Generator<InputEvent, void> {
  return replayRecording(loadRecording(file, options.description), options);
}

/** Like `replay`, for a recording that is already loaded. */
export function replayRecording(
  recording: Recording,
  options: BackendOptions,
  isOverridden?: IsOverridden,
): Generator<InputEvent, void> {
  const backend = replayBackend(options);
  return eventsOf(new Player(recording, backend, isOverridden), backend);
}

/** Advances a player according to the real clock. */
class RealTimePlayback {
  #timer: NodeJS.Timeout;
  /** The value of `performance.now()` that corresponds to time 0 of the recording. */
  #origin = 0;
  /**
   * Timers that are due after this time in the recording are not waited for. It is Infinity until the last
   * step has been played.
   */
  #end = Infinity;
  readonly #player: Player;
  readonly #backend: VirtualBackend;

  constructor(player: Player, backend: VirtualBackend, begin: Promise<unknown> | undefined) {
    this.#player = player;
    this.#backend = backend;
    // Start asynchronously, so that the caller can add its listeners first.
    this.#timer = setTimeout(() => {
      Promise.resolve(begin).then(
        () => this.#begin(),
        () => backend.close(),
      );
      player.setUp();
    }, 0);
    backend.on('close', () => clearTimeout(this.#timer));
  }

  #begin(): void {
    this.#origin = performance.now();
    this.#scheduleTick(0);
  }

  #scheduleTick(delay: number): void {
    if (!this.#backend.closed) this.#timer = setTimeout(() => this.#tick(), Math.min(delay, MAX_TIMER_DELAY));
  }

  #tick(): void {
    const player = this.#player;
    const backend = this.#backend;
    const now = Math.floor((performance.now() - this.#origin) * 1000);
    try {
      while (player.nextTime <= now && !backend.closed) player.step();
      backend.clock.advanceTo(Math.max(backend.now, Math.min(now, player.nextTime)));
    } finally {
      if (player.nextTime === Infinity) this.#end = Math.min(this.#end, now + TRAILING_TIME);
      const next = Math.min(player.nextTime, backend.manager.timers.nextDeadline());
      if (next > this.#end) backend.close();
      else this.#scheduleTick((next - now) / 1000);
    }
  }
}

/**
 * Returns a backend that plays a recording in real time, and closes at the end of it. Throws a FileError if
 * the file cannot be used.
 */
export function play(file: string, options: PlayOptions = {}): VirtualBackend {
  const recording = loadRecording(file, options.description);
  const backend = new VirtualBackend({ ...options, pluginOptions: { timeOffset: PLUGIN_TIME_OFFSET } });
  new RealTimePlayback(new Player(recording, backend), backend, options.begin);
  return backend;
}
