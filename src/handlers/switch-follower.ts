import type { InputEvent, SwitchName } from '../device/events.js';
import { Sw } from '../evdev/codes.js';
import { hasSwitch } from './generic/switches.js';
import type { Peer } from './handler.js';

/** Follows the first lid switch, or the first tablet-mode switch, on the seat. */
export class SwitchFollower {
  #source: Peer | null = null;
  readonly #name: Exclude<SwitchName, 'keypad-slide'>;
  readonly #changed: (on: boolean) => void;

  constructor(name: Exclude<SwitchName, 'keypad-slide'>, changed: (on: boolean) => void) {
    this.#name = name;
    this.#changed = changed;
  }

  peerAdded(peer: Peer): void {
    if (this.#source || !hasSwitch(peer.traits, this.#name === 'lid' ? Sw.LID : Sw.TABLET_MODE)) return;
    this.#source = peer;
    peer.watch(this.#watcher);
    if (this.#name === 'tablet-mode' && peer.requests.inTabletMode?.()) this.#changed(true);
  }

  /** Returns whether it was the switch that is followed. */
  peerRemoved(peer: Peer): boolean {
    if (peer !== this.#source) return false;
    peer.unwatch(this.#watcher);
    this.#source = null;
    return true;
  }

  readonly #watcher = (event: InputEvent): void => {
    if (event.type === 'switch-toggle' && event.switch === this.#name) this.#changed(event.on);
  };
}
