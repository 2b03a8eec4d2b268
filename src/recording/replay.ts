import type { BackendOptions } from '../backend/backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import type { InputEvent } from '../device/events.js';
import { loadRecording } from './load.js';
import { Player, RUN_OUT, type Outranks } from './player.js';
import type { Recording } from './recording.js';

/** In ms. Node cannot wait much longer than this at once. */
const LONGEST_DELAY = 2 ** 30;

/** The options of `replay`. */
export interface ReplayOptions extends BackendOptions {
  /** A recording in any format that describes the device, for a file that has only events. */
  readonly description?: string;
}

/** The options of `play`. */
export interface PlayOptions extends ReplayOptions {
  /** The devices appear at once, but their input waits for this. If it rejects, the backend closes. */
  readonly begin?: Promise<unknown>;
}

/** Runs the timers out one by one, so that even an endless glide comes in small steps. */
function* stepsUntil(backend: VirtualBackend, time: number): Generator<void> {
  const { timers } = backend.manager;
  while (timers.nextDeadline() <= time) {
    backend.clock.advanceTo(Math.max(backend.now, timers.nextDeadline()));
    yield;
  }
}

/** Pauses after each action, frame and time-out. */
export function* playSteps(player: Player, backend: VirtualBackend): Generator<void> {
  for (let next = player.nextTime; next < Infinity; next = player.nextTime) {
    // Most frames have no time-out before them, and are spared a generator.
    if (backend.manager.timers.earliest <= next) yield* stepsUntil(backend, next);
    if (!player.step()) return;
    yield;
  }
  yield* stepsUntil(backend, backend.now + RUN_OUT);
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
 * The events of a `libinput record`, evemu or evtest file, without waiting; `-` is standard input. Nothing
 * runs ahead of the reader, so a device that is configured on its `device-added` has its options from the
 * first frame. Throws a FileError.
 */
export function replay(file: string, options: ReplayOptions = {}): Generator<InputEvent, void> {
  return replayRecording(loadRecording(file, options.description), options);
}

export function replayRecording(
  recording: Recording,
  options: BackendOptions,
  outranks?: Outranks,
): Generator<InputEvent, void> {
  const backend = new VirtualBackend(options);
  return eventsOf(new Player(recording, backend, outranks), backend);
}

/** Keeps a player in step with the real clock. */
class RealTime {
  #timer: NodeJS.Timeout;
  /** When the recording's time 0 was, in the ms of `performance.now()`. */
  #origin = 0;
  /** In the recording's time; unknown until its last step. */
  #end = Infinity;
  readonly #player: Player;
  readonly #backend: VirtualBackend;

  constructor(player: Player, backend: VirtualBackend, cue: Promise<unknown> | undefined) {
    this.#player = player;
    this.#backend = backend;
    // The caller gets the time to add its listeners.
    this.#timer = setTimeout(() => {
      Promise.resolve(cue).then(
        () => this.#begin(),
        () => backend.close(),
      );
      player.setUp();
    }, 0);
    backend.on('close', () => clearTimeout(this.#timer));
  }

  #begin(): void {
    this.#origin = performance.now();
    this.#tickIn(0);
  }

  #tickIn(delay: number): void {
    if (!this.#backend.closed) this.#timer = setTimeout(() => this.#tick(), Math.min(delay, LONGEST_DELAY));
  }

  #tick(): void {
    const player = this.#player;
    const backend = this.#backend;
    const now = Math.floor((performance.now() - this.#origin) * 1000);
    try {
      while (player.nextTime <= now && !backend.closed) player.step();
      backend.clock.advanceTo(Math.max(backend.now, Math.min(now, player.nextTime)));
    } finally {
      if (player.nextTime === Infinity) this.#end = Math.min(this.#end, now + RUN_OUT);
      const next = Math.min(player.nextTime, backend.manager.timers.nextDeadline());
      if (next > this.#end) backend.close();
      else this.#tickIn((next - now) / 1000);
    }
  }
}

/** Plays a recording in real time. The backend closes when it is over. Throws a FileError. */
export function play(file: string, options: PlayOptions = {}): VirtualBackend {
  const recording = loadRecording(file, options.description);
  const backend = new VirtualBackend(options);
  new RealTime(new Player(recording, backend), backend, options.begin);
  return backend;
}
