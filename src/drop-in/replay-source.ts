// A recording's devices, in place of the machine's.
import { MS } from '../core/timers.js';
import { InputBackend, type Device, type VirtualBackend } from '../index.js';
import { Player, type Outranks } from '../recording/player.js';
import type { Recording } from '../recording/recording.js';
import { playSteps } from '../recording/replay.js';
import { monotonicNow } from '../sources/live/pump.js';
import { quoted } from '../text/printable.js';
import { UnknownPath, type DeviceSource, type SourceContext } from './device-source.js';

/** How many frames are played without waiting before the host is asked whether it wants more. */
export const STEPS_AT_ONCE = 256;
/** In ms. */
const LONGEST_SLEEP = 60_000;

export class ReplaySource implements DeviceSource {
  readonly needsWatching = true;
  readonly backend: VirtualBackend;
  readonly #player: Player;
  #steps: Generator<void>;
  readonly #filterRemovers: readonly (() => void)[];
  /** The host has either all devices, or those whose paths it has added. */
  #showsAll = false;
  readonly #shownNodes = new Set<string>();
  #isSetUp = false;
  /** Whether the recording's time 0 has its place on the real clock for good. */
  #isAnchored = false;
  #devicesChanged = false;
  /** Whether a recording that does not wait has been played to its end. */
  #hasEnded = false;
  /** For the next step of one that waits. */
  #timeout: NodeJS.Timeout | undefined;
  readonly #context: SourceContext;
  readonly #waits: boolean;

  /** @param waits Whether it plays in real time. */
  constructor(context: SourceContext, recording: Recording, waits: boolean, outranks: Outranks) {
    this.#context = context;
    this.#waits = waits;
    this.backend = InputBackend.virtual({
      ...context.backendOptions(),
      aroundAsyncCall: (work) => context.supervise(() => this.#runBetweenSteps(work)),
    });
    this.#filterRemovers = context.filters().map((filter) => this.backend.addFilter(filter));
    this.#player = new Player(recording, this.backend, outranks);
    this.#steps = playSteps(this.#player, this.backend);
    context.announcer.shows = (device) =>
      this.#showsAll || this.#shownNodes.has((device.companionOf ?? device).info.node);
    context.announcer.follow(this.backend);
    for (const type of ['device-added', 'device-removed'] as const) {
      this.backend.on(type, () => {
        this.#devicesChanged = true;
      });
    }
  }

  openSeat(): void {
    this.#showsAll = true;
    this.#renewAll();
    this.#setUp();
  }

  addPath(path: string): Device {
    this.#setUp();
    const device = this.backend.devices.find(({ info }) => info.node === path);
    if (!device) throw new UnknownPath(`the recording has no device ${quoted(path)}`);
    if (this.#shownNodes.has(path)) return device;
    this.#shownNodes.add(path);
    return this.#renew(device) ?? device;
  }

  removeDevice(device: Device): void {
    this.#shownNodes.delete(device.info.node);
    this.#renew(device);
  }

  removeAll(): void {
    this.#showsAll = false;
    this.#shownNodes.clear();
    this.#renewAll();
  }

  /** Passes over what an earlier engine has played, unseen by the host. */
  continueFrom(origin: number, playedUntil: number): void {
    // One of these frames may have made a filter kill that engine.
    for (const remove of this.#filterRemovers) remove();
    this.#setUp();
    this.#anchorAt(origin);
    this.#playUntil((this.#waits ? monotonicNow() : playedUntil) - origin);
    for (const filter of this.#context.filters()) this.backend.addFilter(filter);
  }

  /** The host has dispatched. */
  proceed(): void {
    if (!this.#waits) return this.#playBatch();
    if (!this.#isAnchored) this.#anchorAt(monotonicNow());
    this.#keepTime();
  }

  #setUp(): void {
    if (this.#isSetUp) return;
    this.#isSetUp = true;
    // Events of the first moment, such as a switch's state, need a time before playing has begun.
    if (this.#waits) this.#context.announcer.inputs.timeOffset = monotonicNow();
    else this.#anchorAt(monotonicNow());
    this.#player.setUp();
    this.#awaitHost();
  }

  #anchorAt(origin: number): void {
    this.#isAnchored = true;
    this.#context.announcer.inputs.timeOffset = origin;
    this.#context.channel.notice('playing', { origin });
  }

  #awaitHost(): void {
    // Without time passing, the host would have no chance to configure a device before its input.
    this.#context.channel.notice('waiting', { untilTaken: !this.#waits });
  }

  /** Removes a device and adds it afresh, as closing and opening it would. It is announced if it is shown. */
  #renew(device: Device): Device | undefined {
    return device.moveToSeat(device.logicalSeat);
  }

  #renewAll(): void {
    for (const device of this.backend.devices) if (!device.companionOf) this.#renew(device);
  }

  /** The work may start timers, which nothing else would run before the recording's next step. */
  #runBetweenSteps(work: () => void): void {
    const isPlayingInRealTime = this.#waits && this.#isAnchored;
    if (isPlayingInRealTime) this.#keepTime();
    work();
    if (isPlayingInRealTime) this.#keepTime();
    if (!this.#hasEnded) return;
    this.#steps = playSteps(this.#player, this.backend);
    this.#playBatch();
  }

  #playBatch(): void {
    this.#devicesChanged = false;
    for (let step = 0; step < STEPS_AT_ONCE && !this.#devicesChanged; step++) {
      this.#hasEnded = this.#steps.next().done === true;
      if (this.#hasEnded) return;
    }
    this.#context.announcer.finish();
    this.#awaitHost();
  }

  #playUntil(time: number): void {
    while (this.#player.nextTime <= time) this.#player.step();
    this.backend.clock.advanceTo(Math.max(this.backend.now, time));
  }

  #keepTime(): void {
    const now = monotonicNow() - this.#context.announcer.inputs.timeOffset;
    this.#playUntil(now);
    const next = Math.min(this.#player.nextTime, this.backend.manager.timers.nextDeadline());
    clearTimeout(this.#timeout);
    if (next === Infinity) return;
    const wake = (): void => this.#context.supervise(() => this.#keepTime());
    this.#timeout = setTimeout(wake, Math.min((next - now) / MS, LONGEST_SLEEP));
  }
}
