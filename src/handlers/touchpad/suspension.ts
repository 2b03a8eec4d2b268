import type { InputEvent } from '../../device/events.js';
import type { HandlerContext, Peer, Watcher } from '../handler.js';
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
  private readonly reasons = new Set<Reason>();
  private mode = 'enabled';
  private readonly switches: (readonly [SwitchFollower, Reason])[] = [];
  private readonly mice = new Map<Peer, { used: boolean; watcher: Watcher }>();

  constructor(
    private readonly context: HandlerContext,
    private readonly pad: Suspendable,
  ) {
    const { touchpad, quirks } = context.traits;
    const follow = (name: 'lid' | 'tablet-mode', reason: Reason): void => {
      this.switches.push([
        new SwitchFollower(name, (on) => (on ? this.add(reason) : this.drop(reason))),
        reason,
      ]);
    };
    if (touchpad!.internal) follow('lid', 'the lid is closed');
    if (touchpad!.internal && !quirks.ModelTabletModeNoSuspend) {
      follow('tablet-mode', 'the machine is in tablet mode');
    }
  }

  applySettings(): void {
    const { settings, peers } = this.context;
    if (settings.sendEvents === this.mode) return;
    this.mode = settings.sendEvents;
    if (this.mode === 'disabled-on-external-mouse') {
      if (peers.some((peer) => peer.traits.externalMouse)) this.add('an external mouse is in use');
      this.drop('sendEvents is disabled');
    } else {
      this[this.mode === 'disabled' ? 'add' : 'drop']('sendEvents is disabled');
      this.drop('an external mouse is in use');
    }
  }

  peerAdded(peer: Peer): void {
    for (const [follower] of this.switches) follower.peerAdded(peer);
    if (!peer.traits.externalMouse || !this.context.traits.touchpad!.internal || this.mice.has(peer)) return;
    const mouse = {
      used: false,
      watcher: (event: InputEvent): void => {
        if (mouse.used && this.mode !== 'disabled-on-external-mouse') return;
        if (!event.type.startsWith('pointer-')) return;
        mouse.used = true;
        if (this.mode === 'disabled-on-external-mouse') this.add('an external mouse is in use');
      },
    };
    this.mice.set(peer, mouse);
    peer.watch(mouse.watcher);
  }

  peerRemoved(peer: Peer): void {
    for (const [follower, reason] of this.switches) if (follower.peerRemoved(peer)) this.drop(reason);
    const mouse = this.mice.get(peer);
    if (mouse) peer.unwatch(mouse.watcher);
    this.mice.delete(peer);
    if (this.mode === 'disabled-on-external-mouse' && ![...this.mice.values()].some(({ used }) => used)) {
      this.drop('an external mouse is in use');
    }
  }

  private add(reason: Reason): void {
    if (this.reasons.has(reason)) return;
    this.context.log.debug(`the touchpad is off: ${reason}`);
    this.reasons.add(reason);
    if (this.suspended) return;
    this.pad.suspend();
    this.suspended = true;
  }

  private drop(reason: Reason): void {
    this.reasons.delete(reason);
    if (this.reasons.size > 0 || !this.suspended) return;
    this.pad.resume();
    this.suspended = false;
  }
}
