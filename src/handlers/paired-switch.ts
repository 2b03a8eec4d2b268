import type { EventHook } from '../device/event-hooks.js';
import type { TimedEvent, SwitchName } from '../device/events.js';
import { Sw } from '../evdev/codes.js';
import { hasSwitch } from './generic/switches.js';
import type { Peer } from './handler.js';

/**
 * Pairs a device with the first lid switch, or the first tablet-mode switch, on its seat, and reports when
 * that switch changes.
 */
export class PairedSwitch {
  #source: Peer | null = null;
  readonly #name: Exclude<SwitchName, 'keypad-slide'>;
  readonly #changed: (on: boolean) => void;
  readonly #hook: EventHook = { before: (event) => this.#onEvent(event) };

  constructor(name: Exclude<SwitchName, 'keypad-slide'>, changed: (on: boolean) => void) {
    this.#name = name;
    this.#changed = changed;
  }

  peerAdded(peer: Peer): void {
    if (this.#source || !hasSwitch(peer.traits, this.#name === 'lid' ? Sw.LID : Sw.TABLET_MODE)) return;
    this.#source = peer;
    peer.hooks.add(this.#hook);
    if (this.#name === 'tablet-mode' && peer.requests.inTabletMode?.()) this.#changed(true);
  }

  /** Returns true if the peer was the paired switch. */
  peerRemoved(peer: Peer): boolean {
    if (peer !== this.#source) return false;
    peer.hooks.remove(this.#hook);
    this.#source = null;
    return true;
  }

  #onEvent(event: TimedEvent): void {
    if (event.type === 'switch-toggle' && event.switch === this.#name) this.#changed(event.on);
  }
}
