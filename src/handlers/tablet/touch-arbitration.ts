import type { AxisInfo } from '../../evdev/description.js';
import type { Arbitration, Peer } from '../handler.js';

/** Converts a position from device units to whole millimetres from the edge. */
export const wholeMm = ({ min, resolution }: AxisInfo, value: number): number =>
  Math.trunc((value - min) / resolution);

/**
 * Sends touch arbitration requests from a tablet or totem to its paired touch device. Touch arbitration is
 * libinput's term for ignoring the touches of the hand that holds the tool.
 */
export class TouchArbitration {
  peer: Peer | null = null;
  /** The rectangle in mm. The touch device keeps a reference to it, so changing it moves the blocked area. */
  readonly area = { x: 0, y: 0, width: 0, height: 0 };
  #lastMode: Arbitration = 'off';

  setPeer(peer: Peer | null, time: number): void {
    this.request('off', time);
    this.peer = peer;
  }

  request(mode: Arbitration, time: number): void {
    // The other modes are sent every time, because each restarts or cancels a touchpad's arbitration timer.
    if (mode === 'rectangle' && this.#lastMode === 'rectangle') return;
    this.#lastMode = mode;
    this.peer?.requests.arbitrate?.(mode, this.area, time);
  }
}
