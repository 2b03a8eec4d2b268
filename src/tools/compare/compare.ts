// Implements `evseat replay --compare`: plays a recording with different settings, and compares the results.
import { crc32 } from 'node:zlib';
import type { BackendOptions } from '../../backend/backend.js';
import type { InputEvent } from '../../device/events.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import { Player, type IsOverridden } from '../../recording/player.js';
import type { Recording } from '../../recording/recording.js';
import { playSteps, replayBackend } from '../../recording/replay.js';
import type { NamedDevice } from '../devices.js';
import { DeviceTotals, TOTAL_NAMES, type TotalName } from './totals.js';

export interface ReplaySettings {
  readonly backendOptions: BackendOptions;
  readonly onEvent?: (event: InputEvent) => void;
  readonly isOverridden?: IsOverridden;
}

/** What one device delivered in one replay. */
export type DeviceSummary = Readonly<Record<TotalName, number>> & {
  readonly buttons: Readonly<Record<string, number>>;
  /** Why the device was not used, or null if it was. */
  readonly leftOut: string | null;
};

export interface DeviceComparison extends NamedDevice {
  /** One for each replay, in the order of their settings. */
  readonly summaries: readonly DeviceSummary[];
  /** When the events of the first and the last replay first differ, in µs. Null if they are all the same. */
  readonly firstDifference: number | null;
}

class DeviceRun {
  readonly totals = new DeviceTotals();
  /** The time and a checksum of each event. The events of a long recording would take too much memory. */
  readonly times: number[] = [];
  readonly checksums: number[] = [];
  leftOut: string | null = null;

  constructor(readonly name = '') {}

  get summary(): DeviceSummary {
    const { totals, buttons } = this.totals;
    const rounded = TOTAL_NAMES.map((name) => [name, Math.round(totals[name] * 100) / 100]);
    return { leftOut: this.leftOut, ...(Object.fromEntries(rounded) as typeof totals), buttons };
  }
}

/** Returns what each device delivered, by its sysname. */
function replayOnce(recording: Recording, settings: ReplaySettings): Map<string, DeviceRun> {
  const runs = new Map(recording.devices.map(({ info }) => [info.sysname, new DeviceRun(info.name)]));
  const runOf = ({ sysname, name }: NamedDevice): DeviceRun => {
    if (!runs.has(sysname)) runs.set(sysname, new DeviceRun(name));
    return runs.get(sysname)!;
  };
  const backend = replayBackend(settings.backendOptions);
  const onEvent = (event: InputEvent): void => {
    settings.onEvent?.(event);
    if (!('time' in event)) return;
    const { totals, times, checksums } = runOf(event.device);
    totals.add(event);
    times.push(event.time);
    checksums.push(crc32(JSON.stringify(event)));
  };
  backend.on('event', onEvent);
  try {
    const steps = playSteps(new Player(recording, backend, settings.isOverridden), backend);
    while (!steps.next().done) {
      for (const { device, handler } of backend.manager.devices.values()) {
        if (handler instanceof TouchpadHandler) runOf(device).totals.followTouchpad(handler);
      }
    }
    for (const device of backend.excluded) runOf(device).leftOut = device.explanation;
    return runs;
  } finally {
    // Closing releases what is still held, which is not part of the recording.
    backend.off('event', onEvent);
    backend.close();
  }
}

function firstDifference(a: DeviceRun, b: DeviceRun): number | null {
  let index = 0;
  while (index < a.checksums.length && a.checksums[index] === b.checksums[index]) index++;
  const time = Math.min(a.times.at(index) ?? Infinity, b.times.at(index) ?? Infinity);
  return time === Infinity ? null : time;
}

/** Plays the recording once with each of the settings. The result includes companion devices. */
export function compareReplays(
  recording: Recording,
  settings: readonly ReplaySettings[],
): DeviceComparison[] {
  const replays = settings.map((each) => replayOnce(recording, each));
  return [...new Map(replays.flatMap((replay) => [...replay]))].map(([sysname, { name }]) => {
    const runs = replays.map((replay) => replay.get(sysname) ?? new DeviceRun());
    const summaries = runs.map(({ summary }) => summary);
    return { sysname, name, summaries, firstDifference: firstDifference(runs[0], runs.at(-1)!) };
  });
}
