// Provides a recording's devices and input in place of the machine's, for `evseat run --replay`.
import { MS } from '../core/timers.js';
import { InputBackend, type Device, type VirtualBackend } from '../index.js';
import { Player, type IsOverridden } from '../recording/player.js';
import type { Recording } from '../recording/recording.js';
import { playSteps, PLUGIN_TIME_OFFSET } from '../recording/replay.js';
import { monotonicNow } from '../sources/live/device-reader.js';
import { quoted } from '../text/printable.js';
import { UnknownPathError, type DeviceSource, type SourceContext } from './device-source.js';

/** With --no-wait, the number of frames that are played before waiting for the host's next dispatch. */
export const STEPS_PER_BATCH = 256;
/** In ms. */
const MAX_SLEEP = 60_000;

export class ReplaySource implements DeviceSource {
  readonly needsWatchdog = true;
  readonly backend: VirtualBackend;
  readonly #player: Player;
  #steps: Generator<void>;
  readonly #filterRemovers: readonly (() => void)[];
  /** The host has either all devices, or those whose paths it has added. */
  #allVisible = false;
  readonly #visibleNodes = new Set<string>();
  #isSetUp = false;
  /** Whether the recording's time 0 has been fixed on the real clock. */
  #isAnchored = false;
  #devicesChanged = false;
  /** Whether a recording that is played with --no-wait has reached its end. */
  #hasEnded = false;
  /** The timer for the next step of a recording that is played in real time. */
  #timeout: NodeJS.Timeout | undefined;
  readonly #context: SourceContext;
  readonly #inRealTime: boolean;

  /** @param inRealTime False for --no-wait. */
  constructor(context: SourceContext, recording: Recording, inRealTime: boolean, isSetByUser: IsOverridden) {
    this.#context = context;
    this.#inRealTime = inRealTime;
    const options = context.backendOptions();
    this.backend = InputBackend.virtual({
      ...options,
      pluginOptions: { ...options.pluginOptions, timeOffset: PLUGIN_TIME_OFFSET },
      // The filters come first, so that plugins cannot use up their places.
      pluginDirs: [],
      aroundAsyncCall: (work) => context.supervise(() => this.#runBetweenSteps(work)),
    });
    this.#filterRemovers = context.filters().map((filter) => this.backend.addFilter(filter));
    this.backend.plugins.setFolders(options.pluginDirs ?? []);
    this.#player = new Player(recording, this.backend, isSetByUser);
    this.#steps = playSteps(this.#player, this.backend);
    context.forwarder.isVisible = (device) =>
      this.#allVisible || this.#visibleNodes.has((device.companionOf ?? device).info.node);
    context.forwarder.attach(this.backend);
    for (const type of ['device-added', 'device-removed'] as const) {
      this.backend.on(type, () => {
        this.#devicesChanged = true;
      });
    }
  }

  openSeat(): void {
    this.#allVisible = true;
    this.#reopenAll();
    this.#setUp();
  }

  addPath(path: string): Device {
    this.#setUp();
    const device = this.backend.devices.find(({ info }) => info.node === path);
    if (!device) throw new UnknownPathError(`the recording has no device ${quoted(path)}`);
    if (this.#visibleNodes.has(path)) return device;
    this.#visibleNodes.add(path);
    return this.#reopen(device) ?? device;
  }

  removeDevice(device: Device): void {
    this.#visibleNodes.delete(device.info.node);
    this.#reopen(device);
  }

  removeAll(): void {
    this.#allVisible = false;
    this.#visibleNodes.clear();
    this.#reopenAll();
  }

  /** Skips what a previous engine process has already played, without showing it to the host. */
  continueFrom(origin: number, playedUntil: number): void {
    // Skip without the user's filters, because one of these frames may have made a filter crash that process.
    for (const remove of this.#filterRemovers) remove();
    this.#setUp();
    this.#anchorAt(origin);
    this.#playUntil((this.#inRealTime ? monotonicNow() : playedUntil) - origin);
    for (const filter of this.#context.filters()) this.backend.addFilter(filter);
  }

  /** Continues playing. Called when the host has dispatched. */
  proceed(): void {
    if (!this.#inRealTime) return this.#playBatch();
    if (!this.#isAnchored) this.#anchorAt(monotonicNow());
    this.#playDueSteps();
  }

  catchUp(): void {
    if (this.#inRealTime && this.#isAnchored) this.#playDueSteps();
  }

  #setUp(): void {
    if (this.#isSetUp) return;
    this.#isSetUp = true;
    // Initial events, such as a switch's state, need a timestamp before playing has begun.
    if (this.#inRealTime) this.#context.forwarder.inputs.timeOffset = monotonicNow();
    else this.#anchorAt(monotonicNow());
    this.#player.setUp();
    this.#awaitHost();
  }

  #anchorAt(origin: number): void {
    this.#isAnchored = true;
    this.#context.forwarder.inputs.timeOffset = origin;
    this.#context.channel.notice('playing', { origin });
  }

  #awaitHost(): void {
    // With --no-wait, the host would otherwise have no chance to configure a device before its input arrives.
    this.#context.channel.notice('waiting', { untilTaken: !this.#inRealTime });
  }

  /**
   * Removes a device and adds it again, as closing and reopening it would. The host gets the events only if
   * the device is visible to it.
   */
  #reopen(device: Device): Device | undefined {
    return device.moveToSeat(device.logicalSeat);
  }

  #reopenAll(): void {
    for (const device of this.backend.devices) if (!device.companionOf) this.#reopen(device);
  }

  /**
   * Runs a filter's asynchronous work. It may start timers, which nothing else would run before the
   * recording's next step.
   */
  #runBetweenSteps(work: () => void): void {
    this.catchUp();
    work();
    this.catchUp();
    if (!this.#hasEnded) return;
    this.#steps = playSteps(this.#player, this.backend);
    this.#playBatch();
  }

  #playBatch(): void {
    this.#devicesChanged = false;
    for (let step = 0; step < STEPS_PER_BATCH && !this.#devicesChanged; step++) {
      this.#hasEnded = this.#steps.next().done === true;
      if (this.#hasEnded) return;
    }
    this.#context.forwarder.finish();
    this.#awaitHost();
  }

  #playUntil(time: number): void {
    while (this.#player.nextTime <= time) this.#player.step();
    this.backend.clock.advanceTo(Math.max(this.backend.now, time));
  }

  /** Plays everything that is due by the real clock, and sets a timer for the next step. */
  #playDueSteps(): void {
    const now = monotonicNow() - this.#context.forwarder.inputs.timeOffset;
    this.#playUntil(now);
    const next = Math.min(this.#player.nextTime, this.backend.manager.timers.nextDeadline());
    clearTimeout(this.#timeout);
    if (next === Infinity) return;
    const wake = (): void => this.#context.supervise(() => this.#playDueSteps());
    this.#timeout = setTimeout(wake, Math.min((next - now) / MS, MAX_SLEEP));
  }
}
