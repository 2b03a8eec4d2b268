import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Bus } from '../../evdev/codes.js';
import type { HandlerContext, Peer } from '../handler.js';
import type { Interruptible } from './typing.js';

/** A stick that drifts sends stray events; it is in use after so many, none later than the gap. */
const IN_USE = { events: 3, gap: 40 * MS };

/** The pad's pointing stick, and disable while trackpointing. */
export class Trackpoint {
  /** Whether the stick is in use. */
  active = false;
  /** The time of its latest movement. */
  lastTime = NEVER;
  /** The built-in pointing stick, once there is one. */
  peer: Peer | null = null;
  #events = 0;
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #pad: Interruptible;
  readonly #trackpointHook: EventHook = { before: (event) => this.#onTrackpointEvent(event) };

  constructor(context: HandlerContext, pad: Interruptible) {
    this.#context = context;
    this.#pad = pad;
    this.#timer = context.createTimer((time) => {
      this.#events = 0;
      if (this.active) pad.carryOn(time);
      this.active = false;
    });
  }

  peerAdded(peer: Peer): void {
    const { internal, onTablet } = this.#context.traits.touchpad!;
    const { bus } = peer.device.id;
    const isBuiltInStick = peer.traits.trackpoint && bus !== Bus.USB && bus !== Bus.BLUETOOTH;
    if (this.peer || !internal || !isBuiltInStick) return;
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
    // libinput sends each scroll step twice, and counts both.
    this.#events += event.type === 'pointer-scroll' ? 2 : 1;
    if (this.#events < IN_USE.events) return this.#timer.set(event.time + IN_USE.gap);
    if (!this.active) this.#pad.interrupt(event.time);
    this.active = true;
    this.#timer.set(event.time + settings.disableWhileTrackpointingTimeout * MS);
  }
}
