import { basename } from 'node:path';
import type { Log } from '../core/log.js';
import type { Timer, TimerCallback } from '../core/timers.js';
import type { Frame } from '../evdev/frame.js';
import type { DeviceSetup, FilterContext, FilterDefinition, FrameFilter } from '../filters/filter.js';
import { formatProblem } from '../text/problem.js';
import { PluginDevice } from './plugin-device.js';
import { PluginLog, type Channel } from './plugin-log.js';
import { Entry } from './sandbox.js';
import { Script, type Ending, type Requests } from './script.js';
import { usageOf } from './usages.js';

/** In µs. A timer that sets itself again without any delay would stop the clock. */
const MIN_TIMER_PERIOD = 100;

/** What a plugin gets from its backend. A plugin has one timer and one log for all of its devices. */
export interface PluginHost {
  readonly log: Log;
  /** It is added to the events' clock to give the plugin's. */
  readonly timeOffset: number;
  now(): number;
  createTimer(callback: TimerCallback): Timer;
  onSlowCall(): void;
}

interface QueuedFrame {
  readonly target: PluginDevice;
  readonly words: Int32Array;
}

/** A number of `set_absinfo`'s table, or false if the table lacks it. */
type AxisField = number | false;

const given = (field: AxisField): number | undefined => (field === false ? undefined : field);

/** One of libinput's Lua plugins, as a frame filter. */
export class Plugin implements FilterDefinition {
  readonly name: string;
  readonly #script: Script;
  readonly #devices = new Map<number, PluginDevice>();
  #lastId = 0;
  /** The callback that is running, if it is one that may queue frames. */
  #callback: 'frame' | 'timer' | undefined;
  /**
   * The device whose frame is being handled, or whose frame has set the timer that has fired. The keys that
   * the plugin presses on other devices are released when this one goes.
   */
  #cause: PluginDevice | undefined;
  #timerCause: PluginDevice | undefined;
  readonly #timer: Timer;
  readonly #before: QueuedFrame[] = [];
  readonly #after: QueuedFrame[] = [];
  #queuedFrame: Frame | undefined;
  #isUnloaded = false;
  readonly #log: PluginLog;
  readonly #host: PluginHost;

  /** Runs the file. If that fails, the failure is logged and `ending` has it. */
  constructor(file: string, text: string, host: PluginHost) {
    this.name = basename(file);
    this.#host = host;
    this.#log = new PluginLog(host.log, this.name);
    this.#timer = host.createTimer((time) => this.#onTimer(time));
    this.#script = new Script(file, text, this.#requests(), () => host.onSlowCall());
    this.#call(Entry.LOAD);
  }

  /** Undefined while the plugin is loaded. */
  get ending(): Ending | undefined {
    return this.#script.ending;
  }

  prepare(setup: DeviceSetup): void {
    this.#lastId++;
    if (this.ending) return;
    const warn = (message: string): void => this.#write('error', message);
    this.#devices.set(this.#lastId, new PluginDevice(this.#lastId, setup, warn));
    this.#call(Entry.DEVICE_ADDED, this.#lastId);
  }

  discard(): void {
    this.#remove(this.#lastId);
  }

  create(context: FilterContext): FrameFilter | undefined {
    const device = this.#devices.get(this.#lastId);
    // As in libinput, the features stay off even if the plugin has been unloaded meanwhile.
    device?.onAdded(context);
    if (!device || this.ending) return this.#remove(this.#lastId);
    return {
      keyRepeats: true,
      process: (frame) => this.#process(device, frame),
      destroy: () => this.#remove(device.id),
    };
  }

  close(): void {
    this.#script.close();
    this.#timer.cancel();
  }

  #remove(id: number): undefined {
    const device = this.#devices.get(id);
    if (!device) return;
    this.#devices.delete(id);
    device.context = undefined;
    this.#call(Entry.DEVICE_REMOVED, id);
  }

  #call(entry: Entry, id = 0): void {
    if (!this.ending) this.#script.call(this.#host.now(), entry, id);
    this.#unloadIfEnded();
  }

  #process(device: PluginDevice, frame: Frame): void {
    const context = device.context!;
    device.removeHiddenEvents(frame);
    if (!device.wantsFrames || this.ending) return context.emit(frame);
    // In libinput such a frame may have LED events, so plugins do not expect it to be empty.
    if (frame.length === 0) return;
    const { time, repeat, length } = frame;
    const { words } = this.#script;
    for (let index = 0; index < length; index++) {
      words[2 * index] = usageOf(frame.typeAt(index), frame.codeAt(index));
      words[2 * index + 1] = frame.valueAt(index);
    }
    this.#beginCallback('frame', device);
    const count = this.#script.call(time, Entry.FRAME, device.id, time + this.#host.timeOffset, length);
    if (count >= 0) {
      device.fill(frame.reset(time), words, count);
      frame.repeat = repeat;
    }
    this.#send(this.#before, time);
    if (frame.length > 0) context.emit(frame);
    this.#endCallback(time);
  }

  #onTimer(time: number): void {
    this.#beginCallback('timer', this.#timerCause);
    this.#script.call(time, Entry.TIMER, time + this.#host.timeOffset);
    this.#send(this.#before, time);
    this.#endCallback(time);
  }

  #beginCallback(callback: 'frame' | 'timer', cause: PluginDevice | undefined): void {
    this.#callback = callback;
    this.#cause = cause;
  }

  #endCallback(time: number): void {
    this.#send(this.#after, time);
    this.#callback = undefined;
    this.#cause = undefined;
    this.#unloadIfEnded();
  }

  #send(queue: QueuedFrame[], time: number): void {
    if (queue.length === 0) return;
    for (const { target, words } of queue.splice(0)) {
      // A plugin that has run out of time may have been queueing frames in an endless loop.
      if (!target.context || this.ending?.timedOut) continue;
      this.#queuedFrame ??= target.context.createFrame();
      const frame = this.#queuedFrame.reset(time);
      target.fill(frame, words, words.length / 2);
      if (frame.length > 0) (this.#cause?.context ?? target.context).emitTo(target.context.device, frame);
    }
  }

  /** Retiring a filter releases the keys and touches that it holds. */
  #unloadIfEnded(): void {
    const { ending } = this;
    if (!ending || this.#isUnloaded) return;
    this.#isUnloaded = true;
    this.#timer.cancel();
    if (ending.problem) {
      this.#host.log.error('file', `${formatProblem(ending.problem)}; the plugin is unloaded`);
    }
    for (const { context } of this.#devices.values()) context?.retire();
  }

  #write(channel: Channel, text: string): void {
    this.#log.write(channel, text, this.#host.now());
  }

  #queueFrame(id: number, count: number, prepend: boolean): [hasTime: number] {
    const target = this.#devices.get(id);
    if (target && !this.#callback) throw new Error('a frame can be queued only in a frame or timer callback');
    const words = this.#script.words.slice(0, 2 * count);
    if (target) (prepend ? this.#before : this.#after).push({ target, words });
    return [Number(this.#script.budget.spendOnFrame(count))];
  }

  #setTimer(time: number): void {
    const earliest = this.#host.now() + (this.#callback === 'timer' ? MIN_TIMER_PERIOD : 0);
    this.#timerCause = this.#cause;
    this.#timer.set(Math.max(earliest, time - this.#host.timeOffset));
  }

  /** A request about a device that has been removed does nothing, and has no results. */
  #requests(): Requests {
    const device = (id: number): PluginDevice | undefined => this.#devices.get(id);
    return {
      now: () => [this.#host.now() + this.#host.timeOffset],
      set_timer: (time: number) => this.#setTimer(time),
      cancel_timer: () => this.#timer.cancel(),
      log: (channel: Channel, text: string) => this.#write(channel, text),
      name: (id: number) => [device(id)!.name],
      info: (id: number) => device(id)?.info,
      udev_properties: (id: number) => device(id)?.udevProperties,
      usages: (id: number) => device(id)?.usages,
      absinfos: (id: number) => device(id)?.absinfos,
      set_usage: (id: number, usage: number, enabled: boolean) => device(id)?.setUsage(usage, enabled),
      set_absinfo: (id: number, usage: number, ...fields: AxisField[]) => {
        const [min, max, fuzz, flat, resolution] = fields.map(given);
        device(id)?.setAbsinfo(usage, { min, max, fuzz, flat, resolution });
      },
      disable_feature: (id: number, name: string) => device(id)?.disableFeature(name),
      want_frames: (id: number, wanted: boolean) => {
        const found = device(id);
        if (found) found.wantsFrames = wanted;
      },
      queue_frame: (id: number, count: number, prepend: boolean) => this.#queueFrame(id, count, prepend),
    };
  }
}
