import type { TimedEvent } from '../../device/events.js';
import type { DeviceOptions, OptionName } from '../../device/options.js';
import { Ev, Sw } from '../../evdev/codes.js';
import { Frame } from '../../evdev/frame.js';
import type { KernelState } from '../../evdev/kernel-state.js';
import type { Peer } from '../../handlers/handler.js';
import type { DeviceObserver, ObservedDevice } from '../../seat/input-observer.js';
import type { ChangeLog } from './change-log.js';
import { KeyStandIns, singlesOutKeys } from './key-stand-ins.js';
import { hasPointerKeys, namesOfChangedOptions, optionsForReplay } from './replay-options.js';
import { Track } from './track.js';

const ON_EXTERNAL_MOUSE = 'disabled-on-external-mouse';

const isTouchpad = ({ traits }: Peer): boolean => traits.kind === 'touchpad';

/** Follows one device, and writes to its track and to the change log. */
export class DeviceRecorder implements DeviceObserver {
  track: Track;
  #suspendTime = 0;
  /** The device, or null once it has been removed. */
  #observed: ObservedDevice | null;
  readonly #log: ChangeLog;
  readonly #keys = new KeyStandIns((frame) => this.track.addStandIn(frame));

  constructor(observed: ObservedDevice, log: ChangeLog) {
    this.#observed = observed;
    this.#log = log;
    this.track = new Track(observed);
    log.add(this.track, { do: 'add' });
    if (observed.traits.capabilities.some((name) => name === 'keyboard' || name === 'switch')) {
      observed.hooks.add({ before: (event) => this.#onEvent(observed, event) });
    }
  }

  onFrame(frame: Frame): void {
    this.#log.onFrame(frame);
    this.track.addFrame(frame);
  }

  onConfigured(changed: readonly OptionName[]): void {
    if (!this.#observed) return;
    const { settings, device, traits } = this.#observed;
    const startsAgain = changed.includes('keepRecentInput');
    if (startsAgain) {
      // What the old track holds must not be given out once the option is off.
      this.#log.forget(this.track);
      this.track = new Track(this.#observed);
      this.#log.add(this.track, { do: 'add' });
    }
    const { now } = this.#log.clock;
    const withholdsKeys = traits.capabilities.includes('keyboard') && singlesOutKeys(traits, settings);
    this.#keys.setWithheld(withholdsKeys, now);
    // Such a change releases the keys that the old map names, which must not stand out from the others.
    if (changed.includes('remap') || changed.includes('remapTap')) this.#keys.releaseAll(now);
    this.track.setCaveat('no-keys', withholdsKeys, now);
    this.track.setCaveat('pointer-keys', hasPointerKeys(settings), now);
    this.#logOptions(optionsForReplay(settings, startsAgain ? namesOfChangedOptions(device) : changed));
  }

  onSuspendedChanged(): void {
    if (!this.#observed) return;
    this.#suspendTime = this.#log.add(this.track, { do: 'suspend', suspended: this.#observed.suspended });
  }

  /** The frames get a time at which the device is closed in a replay too, so they only change its state. */
  onReopened(before: KernelState): void {
    if (this.#observed) this.track.addStateChange(before, this.#observed.state, this.#suspendTime);
  }

  /** A replay adds devices one at a time. Setting the option again has the same effect as the common scan. */
  onMiceMarked(): void {
    if (this.#observed?.settings.sendEvents !== ON_EXTERNAL_MOUSE) return;
    this.#logOptions({ sendEvents: 'enabled' });
    this.#logOptions({ sendEvents: ON_EXTERNAL_MOUSE });
  }

  onRemoved(): void {
    this.checkFilters();
    this.#observed = null;
    this.#log.add(this.track, { do: 'remove' });
  }

  checkFilters(): void {
    if (this.#observed) this.track.setCaveat('filtered', this.#observed.hasUserFilters, this.#log.clock.now);
  }

  #logOptions(options: DeviceOptions): void {
    if (Object.keys(options).length === 0) return;
    const { settings, device } = this.#observed!;
    const all = optionsForReplay(settings, namesOfChangedOptions(device));
    this.#log.add(this.track, { do: 'configure', options, all });
  }

  #onEvent({ removed, seat, state }: ObservedDevice, event: TimedEvent): void {
    if (removed) return;
    if (event.type === 'keyboard-key') {
      // On a seat without a touchpad, not even the times of keys are needed.
      if (!event.pressed || seat.members.some(isTouchpad)) this.#keys.add(event);
    } else if (
      event.type === 'switch-toggle' &&
      event.switch === 'lid' &&
      !event.on &&
      state.switches[Sw.LID]
    ) {
      // Any key opens a lid whose switch is stuck, including a key that has no stand-in.
      this.track.addFrame(new Frame(1).reset(event.time).push(Ev.SW, Sw.LID, 0));
    }
  }
}
