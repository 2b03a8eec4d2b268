// Collects the input that the engine ignored, with its reasons, and the engine's messages about the devices.
import type { LogEntry } from '../../core/log.js';
import type { InputEvent } from '../../device/events.js';
import type { Recording } from '../../recording/recording.js';
import type { VirtualBackend } from '../../backend/virtual-backend.js';
import { DeviceWatcher, withoutRepeats } from '../doctor/recent/replay.js';
import { toMs } from './units.js';

/** Something to mark on the timeline. */
export interface Note {
  /** In ms. */
  readonly start: number;
  readonly end: number;
  readonly sysname: string;
  /** What was ignored, or the level of a message. */
  readonly what: string;
  /** The page lists the notes of a device that have the same cause together. */
  readonly cause: string;
  readonly reason: string;
}

export class NoteCollector {
  #messages: Note[] = [];
  readonly #watchers: DeviceWatcher[] = [];
  readonly #current = new Map<string, DeviceWatcher>();
  readonly #input: VirtualBackend;
  readonly #recording: Recording;

  constructor(input: VirtualBackend, recording: Recording) {
    this.#input = input;
    this.#recording = recording;
    input.manager.log.watchIgnoredPresses((sysname, cause, time) =>
      this.#current.get(sysname)?.addIgnoredPress(cause, time),
    );
  }

  addMessage({ device, level, message }: LogEntry): void {
    if (device === null || level === 'debug') return;
    const time = toMs(this.#input.now);
    const cause = message.replace(/-?\d+/g, '');
    this.#messages.push({ start: time, end: time, sysname: device, what: level, cause, reason: message });
  }

  addEvent(event: InputEvent): void {
    const { device } = event;
    if (event.type !== 'device-added') return this.#current.get(device.sysname)?.touches?.onEvent(event);
    // These only say what the device is.
    const now = toMs(this.#input.now);
    this.#messages = this.#messages.filter(
      ({ sysname, what, start }) => sysname !== device.sysname || what !== 'info' || start !== now,
    );
    const managed = [...this.#input.manager.devices.values()].find((each) => each.device === device);
    const index = this.#recording.devices.findIndex(({ info }) => info.sysname === device.sysname);
    if (!managed || index < 0) return;
    const watcher = new DeviceWatcher(managed, index);
    this.#watchers.push(watcher);
    this.#current.set(device.sysname, watcher);
  }

  /** Call this after each step of the replay. */
  update(time: number): void {
    for (const watcher of this.#current.values()) watcher.update(time);
  }

  /** Returns the notes, oldest first. */
  finish(end: number): Note[] {
    const excluded = new Set(this.#input.excluded.map(({ sysname }) => sysname));
    const ignored = this.#watchers.flatMap((watcher) => {
      watcher.setOff('', end);
      return [...watcher.found, ...withoutRepeats(watcher.touches?.ignored(watcher.index) ?? [])];
    });
    return [
      ...ignored.map(({ start, end, device, what, cause, reason }) => ({
        start: toMs(start),
        end: toMs(end),
        sysname: this.#recording.devices[device].info.sysname,
        what,
        cause,
        reason,
      })),
      // The summary of a device says why it is left out.
      ...this.#messages.filter(({ sysname, what }) => !excluded.has(sysname) || what !== 'info'),
    ].sort((a, b) => a.start - b.start);
  }
}
