import type { AxisInfo } from '../../evdev/description.js';
import type { Arbitration, Peer } from '../handler.js';

/** A position in device units, as whole mm from the edge. */
export const wholeMm = ({ min, resolution }: AxisInfo, value: number): number =>
  Math.trunc((value - min) / resolution);

/** The touch device that a tablet silences under the hand. */
export class TouchPartner {
  peer: Peer | null = null;
  /** In mm. The partner keeps a reference, so changing it moves the area. */
  readonly area = { x: 0, y: 0, width: 0, height: 0 };
  #last: Arbitration = 'off';

  replace(peer: Peer | null, time: number): void {
    this.request('off', time);
    this.peer = peer;
  }

  request(mode: Arbitration, time: number): void {
    // The other modes are repeated, since each one restarts or ends a touchpad's wait.
    if (mode === 'rectangle' && this.#last === 'rectangle') return;
    this.#last = mode;
    this.peer?.requests.arbitrate?.(mode, this.area, time);
  }
}
