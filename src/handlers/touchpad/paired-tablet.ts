import type { Timer } from '../../core/timers.js';
import { ARBITRATION_TIMEOUT } from '../generic/generic.js';
import type { Arbitration, HandlerContext, Peer } from '../handler.js';

/**
 * Handles a touchpad's pairing with a tablet. It implements libinput's touch arbitration, which ignores
 * touches while a pen is near, and the left-handed rotation of a touchpad that is part of a tablet.
 */
export class PairedTablet {
  /** Whether touch arbitration is active, so that every touch is a palm. */
  active = false;
  #mode: Arbitration = 'off';
  #tablet: Peer | null = null;
  #tabletLeftHanded = false;
  /** Whether the touchpad is part of a tablet that can be rotated by 180° for left-handed use. */
  readonly #reversible: boolean;
  readonly #timer: Timer;
  readonly #context: HandlerContext;
  readonly #onArbitrationStart: () => void;

  /** @param onArbitrationStart Called when touch arbitration begins or changes its mode. */
  constructor(context: HandlerContext, onArbitrationStart: () => void) {
    this.#context = context;
    this.#onArbitrationStart = onArbitrationStart;
    this.#reversible = context.traits.model?.reversible === true;
    this.#timer = context.createTimer(() => {
      this.#mode = 'off';
      this.active = false;
    });
  }

  get wantsRotation(): boolean {
    return this.#reversible && (this.#context.settings.leftHanded || this.#tabletLeftHanded);
  }

  arbitrate(mode: Arbitration, time: number): void {
    if (mode === this.#mode) return;
    if (mode === 'off') return this.#timer.set(time + ARBITRATION_TIMEOUT);
    this.#timer.cancel();
    this.#onArbitrationStart();
    this.#mode = mode;
    this.active = true;
  }

  setTabletLeftHanded(leftHanded: boolean): void {
    if (this.#tablet) this.#tabletLeftHanded = leftHanded;
  }

  notifyTabletOfRotation(): void {
    if (this.#reversible) this.#tablet?.requests.pairedLeftHandedChanged?.(this.wantsRotation);
  }

  peerAdded(peer: Peer): void {
    const isOwnTablet = peer.traits.kind === 'tablet' && peer.device.group === this.#context.device.group;
    if (!this.#reversible || !isOwnTablet) return;
    this.#tablet = peer;
    this.#tabletLeftHanded = peer.settings.leftHanded;
  }

  peerRemoved(peer: Peer): void {
    if (peer !== this.#tablet) return;
    this.#tablet = null;
    this.#tabletLeftHanded = false;
  }
}
