import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Bus } from '../../evdev/codes.js';
import type { HandlerContext, Peer } from '../handler.js';
import type { Pausable } from './disable-while-typing.js';

/**
 * A drifting trackpoint sends stray events, so it counts as in use only after this many, each within the gap.
 */
const IN_USE = { events: 3, gap: 40 * MS };

/**
 * libinput's disable-while-trackpointing (DWTP). Pairs a built-in touchpad with the built-in trackpoint, and
 * pauses the touchpad while the trackpoint is in use.
 */
export class DisableWhileTrackpointing {
  /** Whether the trackpoint is in use. */
  active = false;
  /** The time of the trackpoint's latest movement. */
  lastTime = NEVER;
  /** The paired trackpoint, if there is one. */
  peer: Peer | null = null;
  #events = 0;
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #touchpad: Pausable;
  readonly #trackpointHook: EventHook = { before: (event) => this.#onTrackpointEvent(event) };

  constructor(context: HandlerContext, touchpad: Pausable) {
    this.#context = context;
    this.#touchpad = touchpad;
    this.#timer = context.createTimer((time) => {
      this.#events = 0;
      if (this.active) touchpad.endPause(time);
      this.active = false;
    });
  }

  peerAdded(peer: Peer): void {
    const { internal, onTablet } = this.#context.traits.touchpad!;
    const { bus } = peer.device.id;
    const isBuiltInTrackpoint = peer.traits.trackpoint && bus !== Bus.USB && bus !== Bus.BLUETOOTH;
    if (this.peer || !internal || !isBuiltInTrackpoint) return;
    this.peer = peer;
    if (!onTablet) peer.hooks.add(this.#trackpointHook);
  }

  peerRemoved(peer: Peer): void {
    if (peer !== this.peer) return;
    peer.hooks.remove(this.#trackpointHook);
    this.peer = null;
  }

  #onTrackpointEvent(event: TimedEvent): void {
    const { settings } = this.#context;
    if (!settings.disableWhileTrackpointing || event.type === 'pointer-button') return;
    this.lastTime = event.time;
    // libinput sends two events for each scroll delta (the current and the legacy one), and counts both.
    this.#events += event.type === 'pointer-scroll' ? 2 : 1;
    if (this.#events < IN_USE.events) return this.#timer.set(event.time + IN_USE.gap);
    if (!this.active) this.#touchpad.beginPause(event.time);
    this.active = true;
    this.#timer.set(event.time + settings.disableWhileTrackpointingTimeout * MS);
  }
}
