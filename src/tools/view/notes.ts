// Collects the input that the engine ignored, with its reasons, and the engine's messages about the devices.
import type { VirtualBackend } from '../../backend/virtual-backend.js';
import type { LogEntry } from '../../core/log.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import type { Recording } from '../../recording/recording.js';
import type { AnalysisOptions } from '../doctor/analysis.js';
import { joined, overlapsAny } from '../doctor/period.js';
import { DeviceWatcher, withoutRepeats } from '../doctor/recent/replay.js';
import { LostInputWatcher } from './lost-input.js';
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
  readonly #lostInput = new Map<string, LostInputWatcher>();
  readonly #input: VirtualBackend;
  readonly #recording: Recording;
  readonly #options: AnalysisOptions;

  /** @param options Those of `input`. */
  constructor(input: VirtualBackend, recording: Recording, options: AnalysisOptions) {
    this.#input = input;
    this.#recording = recording;
    this.#options = options;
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
    if (event.type === 'device-added') this.#addDevice(device);
    this.#current.get(device.sysname)?.touches?.onEvent(event);
    this.#lostInput.get((device.companionOf ?? device).sysname)?.output.add(event);
  }

  #addDevice(device: Device): void {
    // The messages that come with a new device only say what it is.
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
    const earlier = this.#lostInput.get(device.sysname);
    if (earlier) earlier.managed = managed;
    else this.#lostInput.set(device.sysname, new LostInputWatcher(this.#recording.devices[index], managed));
  }

  /** Call this after each step of the replay. */
  update(time: number): void {
    for (const watcher of this.#current.values()) watcher.update(time);
    for (const watcher of this.#lostInput.values()) watcher.update(time);
  }

  /** Returns the notes, oldest first. */
  finish(end: number): Note[] {
    const excluded = new Set(this.#input.excluded.map(({ sysname }) => sysname));
    for (const watcher of this.#watchers) watcher.setOff('', end);
    return [
      ...[...this.#lostInput.keys()].flatMap((sysname) => this.#ignoredBy(sysname)),
      // The summary of a device says why it is left out.
      ...this.#messages.filter(({ sysname, what }) => !excluded.has(sysname) || what !== 'info'),
    ].sort((a, b) => a.start - b.start);
  }

  /**
   * The watchers know more about a touch or a click, so other lost input is added only where they are silent.
   */
  #ignoredBy(sysname: string): Note[] {
    const ignored = this.#watchers
      .filter(({ managed }) => managed.device.sysname === sysname)
      .flatMap(({ found, touches, index }) => [...found, ...withoutRepeats(touches?.ignored(index) ?? [])]);
    const explained = joined(ignored.filter(({ what }) => what !== 'tap'));
    const lost = this.#lostInput
      .get(sysname)!
      .finish(this.#options)
      .filter((period) => !overlapsAny(explained, period))
      .map((each) => ({ ...each, cause: each.reason }));
    return [...ignored, ...lost].map(({ start, end, what, cause, reason }) => ({
      start: toMs(start),
      // A press that is never released has no end.
      end: toMs(Math.min(end, this.#input.now)),
      sysname,
      what,
      cause,
      reason,
    }));
  }
}
