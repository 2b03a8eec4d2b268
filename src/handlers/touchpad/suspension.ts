import type { Device } from '../../device/device.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import type { Settings } from '../../device/options.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext, Peer } from '../handler.js';
import { PairedSwitch } from '../paired-switch.js';

type Reason =
  | 'the lid is closed'
  | 'the machine is in tablet mode'
  | 'sendEvents is disabled'
  | 'an external mouse is in use';

export interface Suspendable {
  suspend(): void;
  resume(): void;
}

/**
 * Suspends the touchpad while there is at least one reason to, and resumes it when none is left. The reasons
 * are libinput's: the lid switch, the tablet mode switch, and the two send-events modes that disable a
 * device.
 */
export class Suspension {
  suspended = false;
  readonly #reasons = new Set<Reason>();
  #mode: Settings['sendEvents'] = 'enabled';
  readonly #switches = new Map<PairedSwitch, Reason>();
  readonly #mice = new Set<Peer>();
  /** The mice that have sent a pointer event. A wireless receiver without a mouse never sends one. */
  readonly #usedMice = new Set<Device>();
  readonly #context: HandlerContext;
  readonly #touchpad: Suspendable;
  readonly #mouseHook: EventHook = { before: (event) => this.#onMouseEvent(event) };

  constructor(context: HandlerContext, target: Suspendable) {
    this.#context = context;
    this.#touchpad = target;
    const { touchpad, quirks } = context.traits;
    const ignoreReason = !touchpad!.internal && 'an external touchpad stays on in tablet mode anyway';
    const staysOn = quirkUnless(quirks, 'ModelTabletModeNoSuspend', ignoreReason);
    if (!touchpad!.internal) return;
    this.#pairWithSwitch('lid', 'the lid is closed');
    if (!staysOn) this.#pairWithSwitch('tablet-mode', 'the machine is in tablet mode');
  }

  get reasons(): string[] {
    return [...this.#reasons];
  }

  /** Adds the new reason before it removes the old one, so that the touchpad does not resume in between. */
  applySettings(): void {
    const { settings, peers } = this.#context;
    this.#mode = settings.sendEvents;
    const disabledByMouse = this.#mode === 'disabled-on-external-mouse';
    if (this.#mode === 'disabled') this.#addReason('sendEvents is disabled');
    if (disabledByMouse && peers.some((peer) => peer.traits.externalMouse)) {
      this.#addReason('an external mouse is in use');
    }
    if (this.#mode !== 'disabled') this.#removeReason('sendEvents is disabled');
    if (!disabledByMouse) this.#removeReason('an external mouse is in use');
  }

  peerAdded(peer: Peer): void {
    for (const pairedSwitch of this.#switches.keys()) pairedSwitch.peerAdded(peer);
    if (!peer.traits.externalMouse || !this.#context.traits.touchpad!.internal || this.#mice.has(peer)) {
      return;
    }
    this.#mice.add(peer);
    peer.hooks.add(this.#mouseHook);
  }

  peerRemoved(peer: Peer): void {
    for (const [pairedSwitch, reason] of this.#switches) {
      const wasPaired = pairedSwitch.peerRemoved(peer);
      if (wasPaired) this.#removeReason(reason);
    }
    peer.hooks.remove(this.#mouseHook);
    this.#mice.delete(peer);
    this.#usedMice.delete(peer.device);
    if (this.#usedMice.size === 0) this.#removeReason('an external mouse is in use');
  }

  #pairWithSwitch(name: 'lid' | 'tablet-mode', reason: Reason): void {
    const pairedSwitch = new PairedSwitch(name, (on) =>
      on ? this.#addReason(reason) : this.#removeReason(reason),
    );
    this.#switches.set(pairedSwitch, reason);
  }

  #onMouseEvent({ type, device }: TimedEvent): void {
    const disabledByMouse = this.#mode === 'disabled-on-external-mouse';
    // This runs for every event of a high-rate mouse, so the common case returns first.
    if (!disabledByMouse && this.#usedMice.has(device)) return;
    if (!type.startsWith('pointer-')) return;
    this.#usedMice.add(device);
    if (disabledByMouse) this.#addReason('an external mouse is in use');
  }

  #addReason(reason: Reason): void {
    if (this.#reasons.has(reason)) return;
    this.#context.log.debug(`the touchpad is off: ${reason}`);
    this.#reasons.add(reason);
    if (this.suspended) return;
    this.#touchpad.suspend();
    this.suspended = true;
  }

  #removeReason(reason: Reason): void {
    this.#reasons.delete(reason);
    if (this.#reasons.size > 0 || !this.suspended) return;
    this.#touchpad.resume();
    this.suspended = false;
  }
}
