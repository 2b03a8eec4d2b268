// Replays the recent input through the engine, and collects what the engine ignores.
import { VirtualBackend } from '../../../backend/virtual-backend.js';
import { IGNORED_PRESS_REASONS, type IgnoredPressCause } from '../../../core/ignored-presses.js';
import type { Device } from '../../../device/device.js';
import type { Thresholds } from '../../../handlers/touchpad/report.js';
import { TouchpadHandler } from '../../../handlers/touchpad/touchpad.js';
import { Player } from '../../../recording/player.js';
import type { RecentRecording } from '../../../recording/recent/to-recording.js';
import { playSteps } from '../../../recording/replay.js';
import type { ManagedDevice } from '../../../seat/managed-device.js';
import { overlap, type Ignored } from './ignored.js';
import { TouchWatcher } from './touch-watcher.js';

export interface ReplayedDevice {
  /** It has been removed, but still has the options that it had at the end. */
  readonly device: Device;
  readonly thresholds: Thresholds | null;
  /** The number of its touches within the window, and of those that were already down. */
  readonly touches: number;
  readonly earlierTouches: number;
}

export interface RecentReplay {
  /** Oldest first. */
  readonly ignored: readonly Ignored[];
  /** By index in the recording. */
  readonly devices: ReadonlyMap<number, ReplayedDevice>;
}

/** Follows one device that has a pointer. */
export class DeviceWatcher {
  readonly touches: TouchWatcher | null;
  /** The clicks, and the periods in which the device was off. */
  readonly found: Ignored[] = [];
  #offReason = '';
  #offSince = 0;

  constructor(
    readonly managed: ManagedDevice,
    readonly index: number,
  ) {
    this.touches = managed.handler instanceof TouchpadHandler ? new TouchWatcher(managed.handler) : null;
    if (this.touches) managed.seatHooks.add(this.touches, managed.device);
  }

  update(time: number): void {
    const { suspended, removed, handler } = this.managed;
    this.touches?.update(time);
    this.setOff(suspended && !removed ? (handler.suspensionReasons?.().join(', and ') ?? '') : '', time);
  }

  addIgnoredPress(cause: IgnoredPressCause, time: number): void {
    const press = { cause, reason: IGNORED_PRESS_REASONS[cause], start: time, end: time, reports: [] };
    this.found.push({ ...press, device: this.index, what: 'click' });
  }

  setOff(reason: string, time: number): void {
    if (reason === this.#offReason) return;
    if (this.#offReason !== '') {
      const period = { start: this.#offSince, end: time, reason: this.#offReason };
      this.found.push({ ...period, device: this.index, what: 'device', cause: 'disabled', reports: [] });
    }
    this.#offReason = reason;
    this.#offSince = time;
  }
}

/** The fingers of one tap are listed once. */
export const withoutRepeats = (all: readonly Ignored[]): Ignored[] =>
  all.filter(
    (one, index) =>
      one.what !== 'tap' ||
      !all.slice(0, index).some((other) => other.cause === one.cause && overlap(one, other)),
  );

function resultOf(watchers: readonly DeviceWatcher[], { start, end }: RecentRecording): RecentReplay {
  const ignored = watchers.flatMap(({ found, touches, index }) => [
    ...found
      .filter((each) => (each.what === 'device' ? each.end > Math.max(start, each.start) : each.end >= start))
      .map((each) => ({ ...each, start: Math.max(start, each.start) })),
    // The engine knew more about a touch that was already down than a replay does.
    ...(touches?.ignored(index).filter((each) => each.start >= start) ?? []),
  ]);
  const describe = ({ managed, touches, index }: DeviceWatcher): [number, ReplayedDevice] => {
    const starts = touches?.starts ?? [];
    const earlierTouches = starts.filter((time) => time < start).length;
    const thresholds = touches?.handler.thresholds ?? null;
    return [
      index,
      { device: managed.device, thresholds, touches: starts.length - earlierTouches, earlierTouches },
    ];
  };
  const clipped = ignored.map((each) => ({ ...each, end: Math.min(end, each.end) }));
  return {
    ignored: withoutRepeats(clipped.sort((a, b) => a.start - b.start)),
    devices: new Map(watchers.map(describe)),
  };
}

export function replayRecent(recording: RecentRecording): RecentReplay {
  const backend = new VirtualBackend({ log() {} });
  const watchers = new Map<string, DeviceWatcher>();
  const player = new Player(recording, backend);
  backend.manager.log.watchIgnoredPresses((sysname, cause, time) =>
    watchers.get(sysname)?.addIgnoredPress(cause, time),
  );
  backend.on('device-added', ({ device }) => {
    const managed = [...backend.manager.devices.values()].find((each) => each.device === device);
    const index = recording.devices.findIndex(({ info }) => info.sysname === device.sysname);
    if (managed && index >= 0 && device.capabilities.includes('pointer')) {
      watchers.set(device.sysname, new DeviceWatcher(managed, index));
    }
  });
  backend.on('event', (event) => watchers.get(event.device.sysname)?.touches?.onEvent(event));
  try {
    player.setUp();
    const steps = playSteps(player, backend);
    do {
      for (const watcher of watchers.values()) watcher.update(backend.now);
    } while (!steps.next().done);
    for (const watcher of watchers.values()) watcher.setOff('', recording.end);
    return resultOf([...watchers.values()], recording);
  } finally {
    backend.close();
  }
}
