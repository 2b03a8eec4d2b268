import type { Device } from '../../device/device.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import type { Settings } from '../../device/options.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext, Peer } from '../handler.js';
import { SwitchFollower } from '../switch-follower.js';

type Reason =
  | 'the lid is closed'
  | 'the machine is in tablet mode'
  | 'sendEvents is disabled'
  | 'an external mouse is in use';

export interface Suspendable {
  suspend(): void;
  resume(): void;
}

/** The reasons for a touchpad to be off. It runs when none is left. */
export class Suspension {
  suspended = false;
  readonly #reasons = new Set<Reason>();
  #mode: Settings['sendEvents'] = 'enabled';
  readonly #switches = new Map<SwitchFollower, Reason>();
  readonly #mice = new Set<Peer>();
  /** The mice that have moved or clicked. A receiver with no mouse behind it never does. */
  readonly #usedMice = new Set<Device>();
  readonly #context: HandlerContext;
  readonly #pad: Suspendable;
  readonly #mouseHook: EventHook = { before: (event) => this.#onMouseEvent(event) };

  constructor(context: HandlerContext, pad: Suspendable) {
    this.#context = context;
    this.#pad = pad;
    const { touchpad, quirks } = context.traits;
    const obstacle = !touchpad!.internal && 'an external touchpad stays on in tablet mode anyway';
    const staysOn = quirkUnless(quirks, 'ModelTabletModeNoSuspend', obstacle);
    if (!touchpad!.internal) return;
    this.#follow('lid', 'the lid is closed');
    if (!staysOn) this.#follow('tablet-mode', 'the machine is in tablet mode');
  }

  /** A new reason is added before the old one is dropped, so that the pad does not wake in between. */
  applySettings(): void {
    const { settings, peers } = this.#context;
    this.#mode = settings.sendEvents;
    const yieldsToMice = this.#mode === 'disabled-on-external-mouse';
    if (this.#mode === 'disabled') this.#add('sendEvents is disabled');
    if (yieldsToMice && peers.some((peer) => peer.traits.externalMouse)) {
      this.#add('an external mouse is in use');
    }
    if (this.#mode !== 'disabled') this.#drop('sendEvents is disabled');
    if (!yieldsToMice) this.#drop('an external mouse is in use');
  }

  peerAdded(peer: Peer): void {
    for (const follower of this.#switches.keys()) follower.peerAdded(peer);
    if (!peer.traits.externalMouse || !this.#context.traits.touchpad!.internal || this.#mice.has(peer)) {
      return;
    }
    this.#mice.add(peer);
    peer.hooks.add(this.#mouseHook);
  }

  peerRemoved(peer: Peer): void {
    for (const [follower, reason] of this.#switches) {
      const wasFollowed = follower.peerRemoved(peer);
      if (wasFollowed) this.#drop(reason);
    }
    peer.hooks.remove(this.#mouseHook);
    this.#mice.delete(peer);
    this.#usedMice.delete(peer.device);
    if (this.#usedMice.size === 0) this.#drop('an external mouse is in use');
  }

  #follow(name: 'lid' | 'tablet-mode', reason: Reason): void {
    const follower = new SwitchFollower(name, (on) => (on ? this.#add(reason) : this.#drop(reason)));
    this.#switches.set(follower, reason);
  }

  #onMouseEvent({ type, device }: TimedEvent): void {
    const yieldsToMice = this.#mode === 'disabled-on-external-mouse';
    // This runs for each event of a fast mouse, so the usual case leaves first.
    if (!yieldsToMice && this.#usedMice.has(device)) return;
    if (!type.startsWith('pointer-')) return;
    this.#usedMice.add(device);
    if (yieldsToMice) this.#add('an external mouse is in use');
  }

  #add(reason: Reason): void {
    if (this.#reasons.has(reason)) return;
    this.#context.log.debug(`the touchpad is off: ${reason}`);
    this.#reasons.add(reason);
    if (this.suspended) return;
    this.#pad.suspend();
    this.suspended = true;
  }

  #drop(reason: Reason): void {
    this.#reasons.delete(reason);
    if (this.#reasons.size > 0 || !this.suspended) return;
    this.#pad.resume();
    this.suspended = false;
  }
}
