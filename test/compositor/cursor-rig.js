import { Cursor } from '../../src/compositor/index.js';
import { mouse } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const OUTPUTS = [
  { name: 'left', width: 2000, height: 1000, scale: 2 },
  { name: 'right', x: 1000, width: 800, height: 600, transform: '90' },
];
export const BOX = { x: 100, y: 100, width: 50, height: 50 };

/** Sets up a cursor on two outputs, and a mouse that moves it by one pixel per device unit. */
export function createCursorRig() {
  const rig = new Rig();
  const cursor = new Cursor(OUTPUTS);
  cursor.attach(rig.input);
  return {
    rig,
    cursor,
    user: rig.add(mouse, { accelProfile: 'flat' }),
    at: () => [Math.floor(cursor.x), Math.floor(cursor.y)],
  };
}
