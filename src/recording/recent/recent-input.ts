import type { DeviceObserver, InputObserver, ObservedDevice } from '../../seat/input-observer.js';
import { MAX_RECORDED_DEVICES } from '../recording.js';
import { ChangeLog, type ChangeTarget } from './change-log.js';
import { DeviceRecorder } from './device-recorder.js';
import { RECENT_TIME, type RecentAction, type RecentSnapshot } from './snapshot.js';

function concatenate(parts: readonly Int32Array[]): Uint8Array {
  const words = new Int32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    words.set(part, at);
    at += part.length;
  }
  return new Uint8Array(words.buffer);
}

/**
 * Keeps the last 30 s of a backend's input, for `evseat doctor --recent` and `evseat record --recent`. Pass
 * it to one backend as the option `recentInput`. SECURITY.md says what is kept.
 */
export class RecentInput implements InputObserver {
  readonly #log = new ChangeLog();
  /** Oldest first. */
  #recorders: DeviceRecorder[] = [];

  attach(clock: { readonly now: number }): void {
    this.#log.clock = clock;
  }

  observe(device: ObservedDevice): DeviceObserver {
    const recorder = new DeviceRecorder(device, this.#log);
    this.#recorders.push(recorder);
    this.#dropExpired();
    // A recording has room for only so many devices, so the window gives up the first one that was removed.
    if (this.#recorders.length > MAX_RECORDED_DEVICES) {
      const removal = this.#log.changes.find((change) => change.do === 'remove');
      if (removal) this.#log.moveStart(removal.time);
      this.#dropExpired();
    }
    return recorder;
  }

  snapshot(): RecentSnapshot {
    const log = this.#log;
    const end = log.clock.now;
    const start = Math.min(end, Math.max(log.start, end - RECENT_TIME));
    if (this.#recorders.length > 0) log.moveStart(start);
    this.#dropExpired();
    for (const recorder of this.#recorders) recorder.checkFilters();
    const tracks = this.#recorders.map(({ track }) => track);
    const indexes = new Map<ChangeTarget, number>(tracks.map((track, index) => [track, index]));
    const actions = log.changes.flatMap((change): RecentAction[] => {
      const common = { time: change.time, device: indexes.get(change.target)! };
      if (change.do === 'configure') return [{ ...common, do: change.do, options: change.options }];
      return change.do === 'suspend' ? [] : [{ ...common, do: change.do }];
    });
    const stored = tracks.map((track) => track.since(start));
    return {
      description: { start, end, devices: stored.map(({ device }) => device), actions },
      data: concatenate(stored.flatMap(({ parts }) => parts)),
    };
  }

  #dropExpired(): void {
    this.#recorders = this.#recorders.filter(({ track }) => !track.hasExpired);
  }
}
