import type { Timer } from '../../core/timers.js';
import { PEN_AFTERMATH } from '../generic/generic.js';
import type { Arbitration, HandlerContext, Peer } from '../handler.js';

/** What a touchpad has to do with a tablet: it yields to the pen, and turns with the tablet that it is part of. */
export class TabletLink {
  /** Whether a pen has silenced the pad. */
  active = false;
  private mode: Arbitration = 'off';
  private tablet: Peer | null = null;
  private tabletLeftHanded = false;
  private readonly turns: boolean;
  private readonly timer: Timer;

  constructor(private readonly context: HandlerContext) {
    this.turns = context.traits.model?.reversible === true;
    this.timer = context.createTimer(() => {
      this.mode = 'off';
      this.active = false;
    });
  }

  get wantsRotation(): boolean {
    return this.turns && (this.context.settings.leftHanded || this.tabletLeftHanded);
  }

  /** Calls `wipe` when the pen takes over. */
  arbitrate(mode: Arbitration, time: number, wipe: () => void): void {
    if (mode === this.mode) return;
    if (mode === 'off') return this.timer.set(time + PEN_AFTERMATH);
    this.timer.cancel();
    wipe();
    this.mode = mode;
    this.active = true;
  }

  tabletTurned(leftHanded: boolean): void {
    if (this.tablet) this.tabletLeftHanded = leftHanded;
  }

  padTurned(): void {
    if (this.turns) this.tablet?.requests.partnerTurned?.(this.wantsRotation);
  }

  peerAdded(peer: Peer): void {
    if (!this.turns || peer.traits.kind !== 'tablet' || peer.device.group !== this.context.device.group) {
      return;
    }
    this.tablet = peer;
    this.tabletLeftHanded = peer.settings.leftHanded;
  }

  peerRemoved(peer: Peer): void {
    if (peer !== this.tablet) return;
    this.tablet = null;
    this.tabletLeftHanded = false;
  }
}
