// libinput's clickfinger method: the number of fingers on a clickpad decides which button a click is.
import { rangeOf } from '../../evdev/code-set.js';
import { Btn } from '../../evdev/codes.js';
import type { Surface } from './surface.js';
import type { Touch } from './touch.js';

/** Two fingers that are further apart than this count as one finger. */
const MAX_GAP_MM = { x: 40, y: 30 };
/** If two touches are further apart in y than this, and only one is in the thumb strip, they count as one. */
const ALWAYS_TOGETHER_MM = 20;
/** The height of the strip along the bottom edge where a thumb usually rests. */
const THUMB_STRIP_MM = 20;
const MIN_HEIGHT_FOR_THUMB_MM = 50;

export type ButtonMap = 'lrm' | 'lmr';

const BUTTONS: Readonly<Record<ButtonMap, readonly number[]>> = {
  lrm: [Btn.LEFT, Btn.RIGHT, Btn.MIDDLE],
  lmr: [Btn.LEFT, Btn.MIDDLE, Btn.RIGHT],
};

/** Returns the button for a tap or click with this many fingers, or 0 for more than three. */
export function buttonForFingers(map: ButtonMap, fingers: number): number {
  return BUTTONS[map][fingers - 1] ?? 0;
}

function areTogether(surface: Surface, a: Touch, b: Touch): boolean {
  const gapX = surface.mmX(Math.abs(a.x - b.x));
  const gapY = surface.mmY(Math.abs(a.y - b.y));
  if (gapX > MAX_GAP_MM.x || gapY > MAX_GAP_MM.y) return false;
  if (gapY <= ALWAYS_TOGETHER_MM || surface.mmY(rangeOf(surface.y)) < MIN_HEIGHT_FOR_THUMB_MM) return true;
  const inThumbStrip = ({ y }: Touch): boolean => surface.mmY(surface.y.max - y) < THUMB_STRIP_MM;
  return inThumbStrip(a) === inThumbStrip(b);
}

/**
 * Returns how many fingers a click counts as. Palms and thumbs do not count. Two fingers that are far apart
 * count as one, because one of them moves the pointer while the other clicks.
 */
export function clickfingerCount(surface: Surface, touches: readonly Touch[]): number {
  const fingers = touches.filter((touch) => touch.down && touch.isFinger);
  if (fingers.length === 2 && !areTogether(surface, fingers[0], fingers[1])) return 1;
  return Math.max(1, fingers.length);
}
