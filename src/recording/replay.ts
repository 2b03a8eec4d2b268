import type { BackendOptions } from '../backend/backend.js';
import { VirtualBackend } from '../backend/virtual-backend.js';
import type { InputEvent } from '../device/events.js';
import { loadRecording } from './load.js';
import { Player, RUN_OUT } from './player.js';
import type { Recording } from './recording.js';

export interface ReplayOptions extends BackendOptions {
  /** The evemu file that describes the device, for one that has only events. */
  readonly description?: string;
}

export interface PlayOptions extends ReplayOptions {
  /** The devices appear at once, but their input waits for this. */
  readonly begin?: Promise<unknown>;
}

/** Runs the timers out one by one, so that even an endless glide comes in small steps. */
function* stepsUntil(backend: VirtualBackend, time: number): Generator<void> {
  for (let deadline; (deadline = backend.manager.timers.nextDeadline()) <= time; yield) {
    backend.clock.advanceTo(Math.max(backend.now, deadline));
  }
}

/** Pauses after each action, frame and time-out. */
export function* playSteps(player: Player, backend: VirtualBackend): Generator<void> {
  for (let next; (next = player.nextTime) < Infinity; yield) {
    if (backend.manager.timers.earliest <= next) yield* stepsUntil(backend, next);
    if (!player.step()) return;
  }
  yield* stepsUntil(backend, backend.now + RUN_OUT);
}

function* eventsOf(player: Player, backend: VirtualBackend): Generator<InputEvent, void> {
  const pending: InputEvent[] = [];
  backend.on('event', (event) => pending.push(event));
  try {
    for (const steps = playSteps(player, backend); !steps.next().done; pending.length = 0) yield* pending;
  } finally {
    backend.close();
  }
}

/**
 * The events of a `libinput record` or evemu file, without waiting. Nothing runs ahead of the reader, so a device that
 * is configured on its `device-added` has its options from the first frame. Throws a FileError.
 */
export function replay(file: string, options: ReplayOptions = {}): Generator<InputEvent, void> {
  return replayRecording(loadRecording(file, options.description), options);
}

export function replayRecording(recording: Recording, options: BackendOptions): Generator<InputEvent, void> {
  const backend = new VirtualBackend(options);
  return eventsOf(new Player(recording, backend), backend);
}

/** Plays a recording in real time. The backend closes when it is over. Throws a FileError. */
export function play(file: string, options: PlayOptions = {}): VirtualBackend {
  const recording = loadRecording(file, options.description);
  const backend = new VirtualBackend(options);
  const player = new Player(recording, backend);
  let start = 0;
  let end = Infinity;
  const tick = (): void => {
    const now = Math.floor((performance.now() - start) * 1000);
    try {
      while (player.nextTime <= now && player.step());
      backend.clock.advanceTo(Math.max(backend.now, Math.min(now, player.nextTime)));
    } finally {
      if (player.nextTime === Infinity) end = Math.min(end, now + RUN_OUT);
      const next = Math.min(player.nextTime, backend.manager.timers.nextDeadline());
      if (next > end) backend.close();
      else if (!backend.closed) timer = setTimeout(tick, Math.min((next - now) / 1000, 2 ** 30));
    }
  };
  const begin = (): void => {
    start = performance.now();
    if (!backend.closed) timer = setTimeout(tick, 0);
  };
  let timer = setTimeout(() => {
    Promise.resolve(options.begin).then(begin, () => backend.close());
    player.setUp();
  }, 0);
  return backend.on('close', () => clearTimeout(timer));
}
