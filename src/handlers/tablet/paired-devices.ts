import type { HandlerContext, Peer } from '../handler.js';
import type { Sample } from './smoothing.js';
import type { Clock } from './tool-state.js';
import { TouchArbitration, wholeMm } from './touch-arbitration.js';

/**
 * The touch arbitration rectangle covers the hand that holds the pen: the full height of the side that the
 * pen is tilted towards, and this margin on the other side of the tip.
 */
const MARGIN_MM = 20;
/** Larger than any touch device, which need not have the size of the tablet. */
const WHOLE_SURFACE_MM = 100_000;

const isExternalTouchpad = ({ traits }: Peer): boolean => traits.touchpad?.internal === false;

/**
 * The touch devices that are paired with a tablet. There are two roles, which one device may share:
 * - the touchscreen or external touchpad that is subject to touch arbitration;
 * - the touchpad in the tablet's device group, which shares its left-handed rotation.
 */
export class PairedDevices {
  readonly #arbitration = new TouchArbitration();
  #touchpad: Peer | null = null;
  #touchpadLeftHanded = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
  }

  /** The tablet and its touchpad are one piece of hardware, so it is rotated if either is left-handed. */
  get rotated(): boolean {
    return this.#context.settings.leftHanded || this.#touchpadLeftHanded;
  }

  peerAdded(peer: Peer): void {
    const { device, now } = this.#context;
    const ownGroup = peer.device.group === device.group;
    const isTouchDevice = peer.traits.capabilities.includes('touch') || isExternalTouchpad(peer);
    if (isTouchDevice && (ownGroup || !this.#arbitration.peer)) this.#arbitration.setPeer(peer, now);
    if (this.#touchpad || !ownGroup || !isExternalTouchpad(peer)) return;
    this.#touchpad = peer;
    this.#touchpadLeftHanded = peer.settings.leftHanded;
  }

  peerRemoved(peer: Peer): void {
    if (peer === this.#arbitration.peer) this.#arbitration.peer = null;
    if (peer !== this.#touchpad) return;
    this.#touchpad = null;
    this.#touchpadLeftHanded = false;
  }

  setTouchpadLeftHanded(leftHanded: boolean): void {
    if (this.#touchpad) this.#touchpadLeftHanded = leftHanded;
  }

  notifyLeftHanded(): void {
    this.#arbitration.peer?.requests.pairedLeftHandedChanged?.(this.#context.settings.leftHanded);
  }

  /**
   * Tells the paired touch device which touches to ignore.
   *
   * @param pen The pen's position and tilt, or null if it is out of proximity.
   */
  arbitrate(pen: Sample | null, clock: Clock): void {
    const arbitration = this.#arbitration;
    if (arbitration.peer === null) return;
    if (pen === null) return arbitration.request('off', clock.time);
    // Without tilt there is no way to know which side of the pen the hand is on.
    if (pen.tiltX === 0) return arbitration.request('all', clock.time);
    const tip = wholeMm(this.#context.traits.position!.x, pen.x);
    const { area } = arbitration;
    area.x = pen.tiltX > 0 ? Math.max(0, tip - MARGIN_MM) : 0;
    area.width = pen.tiltX > 0 ? WHOLE_SURFACE_MM : tip + MARGIN_MM;
    area.height = WHOLE_SURFACE_MM;
    arbitration.request('rectangle', clock.time);
  }
}
