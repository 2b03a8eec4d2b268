import type { Timer } from '../../core/timers.js';
import { PEN_AFTERMATH } from '../generic/generic.js';
import type { Arbitration, HandlerContext, Peer } from '../handler.js';

/** A touchpad yields to a tablet's pen, and turns with the tablet that it is part of. */
export class TabletLink {
  /** Whether a pen has silenced the pad. */
  active = false;
  #mode: Arbitration = 'off';
  #tablet: Peer | null = null;
  #tabletLeftHanded = false;
  /** Whether the pad is part of a tablet that can be turned round for the left hand. */
  readonly #turns: boolean;
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #penTookOver: () => void;

  /** @param penTookOver Called when a pen silences the pad. */
  constructor(context: HandlerContext, penTookOver: () => void) {
    this.#context = context;
    this.#penTookOver = penTookOver;
    this.#turns = context.traits.model?.reversible === true;
    this.#timer = context.createTimer(() => {
      this.#mode = 'off';
      this.active = false;
    });
  }

  get wantsRotation(): boolean {
    return this.#turns && (this.#context.settings.leftHanded || this.#tabletLeftHanded);
  }

  arbitrate(mode: Arbitration, time: number): void {
    if (mode === this.#mode) return;
    if (mode === 'off') return this.#timer.set(time + PEN_AFTERMATH);
    this.#timer.cancel();
    this.#penTookOver();
    this.#mode = mode;
    this.active = true;
  }

  tabletTurned(leftHanded: boolean): void {
    if (this.#tablet) this.#tabletLeftHanded = leftHanded;
  }

  padTurned(): void {
    if (this.#turns) this.#tablet?.requests.partnerTurned?.(this.wantsRotation);
  }

  peerAdded(peer: Peer): void {
    const isOwnTablet = peer.traits.kind === 'tablet' && peer.device.group === this.#context.device.group;
    if (!this.#turns || !isOwnTablet) return;
    this.#tablet = peer;
    this.#tabletLeftHanded = peer.settings.leftHanded;
  }

  peerRemoved(peer: Peer): void {
    if (peer !== this.#tablet) return;
    this.#tablet = null;
    this.#tabletLeftHanded = false;
  }
}
