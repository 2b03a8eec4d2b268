import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { InputEvent } from '../../device/events.js';
import { Bus } from '../../evdev/codes.js';
import type { HandlerContext, Peer } from '../handler.js';
import type { Interruptible } from './typing.js';

/** A stick that drifts sends stray events; it is in use after this many, each within this time of the last. */
const IN_USE = { events: 3, gap: 40 * MS };

/** The pad's pointing stick, and disable while trackpointing. */
export class Trackpoint {
  active = false;
  lastTime = NEVER;
  peer: Peer | null = null;
  private events = 0;
  private readonly timer: Timer;

  constructor(
    private readonly context: HandlerContext,
    private readonly pad: Interruptible,
  ) {
    this.timer = context.createTimer((time) => {
      this.events = 0;
      if (this.active) pad.carryOn(time);
      this.active = false;
    });
  }

  /** Returns whether it has become the pad's pointing stick. */
  peerAdded(peer: Peer): boolean {
    const { internal, onTablet } = this.context.traits.touchpad!;
    const { bus } = peer.device.id;
    if (this.peer || !internal || !peer.traits.trackpoint || bus === Bus.USB || bus === Bus.BLUETOOTH) {
      return false;
    }
    this.peer = peer;
    if (!onTablet) peer.watch(this.watcher);
    return true;
  }

  /** Returns whether it was the pad's pointing stick. */
  peerRemoved(peer: Peer): boolean {
    if (peer !== this.peer) return false;
    peer.unwatch(this.watcher);
    this.peer = null;
    return true;
  }

  private readonly watcher = (event: InputEvent): void => {
    const { settings } = this.context;
    if (!settings.disableWhileTrackpointing || event.type === 'pointer-button' || !('time' in event)) return;
    this.lastTime = event.time;
    // libinput sends each scroll step twice, and counts both.
    this.events += event.type === 'pointer-scroll' ? 2 : 1;
    if (this.events < IN_USE.events) return this.timer.set(event.time + IN_USE.gap);
    if (!this.active) this.pad.interrupt(event.time);
    this.active = true;
    this.timer.set(event.time + settings.disableWhileTrackpointingTimeout * MS);
  };
}
