import type { HandlerContext, Peer } from '../handler.js';
import type { Clock } from './pose.js';
import type { Sample } from './smoothing.js';
import { TouchPartner, wholeMm } from './touch-partner.js';

/**
 * Where the hand is, in mm. It starts `above` the pen, and lies on the side that the pen leans to, but for a
 * strip `behind` it.
 */
const HAND = { width: 200, height: 250, behind: 20, above: 100 };

const isExternalTouchpad = ({ traits }: Peer): boolean => traits.touchpad?.internal === false;

/**
 * The touch devices that belong with a tablet: the one that its pen silences, and the touchpad that turns
 * with it.
 */
export class Companions {
  readonly #partner = new TouchPartner();
  #touchpad: Peer | null = null;
  #touchpadLeftHanded = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
  }

  /** The two are one piece of hardware, so either being left-handed turns the tablet round. */
  get turnedRound(): boolean {
    return this.#context.settings.leftHanded || this.#touchpadLeftHanded;
  }

  peerAdded(peer: Peer): void {
    const { device, now } = this.#context;
    const ownGroup = peer.device.group === device.group;
    const touches = peer.traits.capabilities.includes('touch') || isExternalTouchpad(peer);
    if (touches && (ownGroup || !this.#partner.peer)) this.#partner.replace(peer, now);
    if (this.#touchpad || !ownGroup || !isExternalTouchpad(peer)) return;
    this.#touchpad = peer;
    this.#touchpadLeftHanded = peer.settings.leftHanded;
  }

  peerRemoved(peer: Peer): void {
    if (peer === this.#partner.peer) this.#partner.peer = null;
    if (peer !== this.#touchpad) return;
    this.#touchpad = null;
    this.#touchpadLeftHanded = false;
  }

  touchpadTurned(leftHanded: boolean): void {
    if (this.#touchpad) this.#touchpadLeftHanded = leftHanded;
  }

  tabletTurned(): void {
    this.#partner.peer?.requests.partnerTurned?.(this.#context.settings.leftHanded);
  }

  /**
   * Tells the partner where the hand may be.
   * @param pen Its position and tilt; null if it has left.
   */
  arbitrate(pen: Sample | null, clock: Clock): void {
    const partner = this.#partner;
    if (partner.peer === null) return;
    if (pen === null) return partner.request('off', clock.time);
    // An upright pen, or one without tilt, does not say where the hand is.
    if (pen.tiltX === 0) return partner.request('all', clock.time);
    const { x, y } = this.#context.traits.position!;
    const left = wholeMm(x, pen.x) - (pen.tiltX > 0 ? HAND.behind : HAND.width - HAND.behind);
    const top = wholeMm(y, pen.y) - HAND.above;
    const { area } = partner;
    area.x = Math.max(0, left);
    area.y = Math.max(0, top);
    area.width = HAND.width + Math.min(0, left);
    area.height = HAND.height + Math.min(0, top);
    partner.request('rectangle', clock.time);
  }
}
