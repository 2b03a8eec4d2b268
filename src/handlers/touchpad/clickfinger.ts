import { rangeOf } from '../../evdev/code-set.js';
import { Btn } from '../../evdev/codes.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';

/** Two fingers that are further apart do not click together. */
const WIDEST_GAP_MM = { x: 40, y: 30 };
/** With a larger gap in y, a touch in the thumb strip and one above it do not click together. */
const SURELY_TOGETHER_MM = 20;
const THUMB_STRIP_MM = 20;
const LOWEST_PAD_WITH_THUMB_MM = 50;

export type ButtonMap = 'lrm' | 'lmr';

const BUTTONS: Readonly<Record<ButtonMap, readonly number[]>> = {
  lrm: [Btn.LEFT, Btn.RIGHT, Btn.MIDDLE],
  lmr: [Btn.LEFT, Btn.MIDDLE, Btn.RIGHT],
};

/** The button that so many fingers tap or click; 0 for more than three. */
export function buttonForFingers(map: ButtonMap, fingers: number): number {
  return BUTTONS[map][fingers - 1] ?? 0;
}

function areTogether(surface: Surface, a: Touch, b: Touch): boolean {
  const gapX = surface.mmX(Math.abs(a.x - b.x));
  const gapY = surface.mmY(Math.abs(a.y - b.y));
  if (gapX > WIDEST_GAP_MM.x || gapY > WIDEST_GAP_MM.y) return false;
  if (gapY <= SURELY_TOGETHER_MM || surface.mmY(rangeOf(surface.y)) < LOWEST_PAD_WITH_THUMB_MM) return true;
  const inThumbStrip = ({ y }: Touch): boolean => surface.mmY(surface.y.max - y) < THUMB_STRIP_MM;
  return inThumbStrip(a) === inThumbStrip(b);
}

/** How many fingers a click counts as. Two that are far apart are one that points and one that clicks. */
export function clickingFingers(surface: Surface, touches: readonly Touch[]): number {
  const fingers = touches.filter((touch) => touch.down && touch.isFinger);
  if (fingers.length === 2 && !areTogether(surface, fingers[0], fingers[1])) return 1;
  return Math.max(1, fingers.length);
}
