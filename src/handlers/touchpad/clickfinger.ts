import { rangeOf } from '../../evdev/code-set.js';
import { Btn } from '../../evdev/codes.js';
import type { Surface } from './surface.js';
import type { Thumb } from './thumb.js';
import { Palm, type Touch } from './touch.js';

/** In mm. */
const WIDEST_GAP = { x: 40, y: 30 };
const SURELY_TOGETHER_Y = 20;
const THUMB_STRIP = 20;
const LOWEST_PAD_WITH_THUMB = 50;

export type ButtonMap = 'lrm' | 'lmr';

const BUTTONS: Readonly<Record<ButtonMap, readonly number[]>> = {
  lrm: [Btn.LEFT, Btn.RIGHT, Btn.MIDDLE],
  lmr: [Btn.LEFT, Btn.MIDDLE, Btn.RIGHT],
};

/** 0 for more than three fingers. */
export function buttonForFingers(map: ButtonMap, fingers: number): number {
  return BUTTONS[map][fingers - 1] ?? 0;
}

function areTogether(surface: Surface, a: Touch, b: Touch): boolean {
  const gapY = surface.mmY(Math.abs(a.y - b.y));
  if (surface.mmX(Math.abs(a.x - b.x)) > WIDEST_GAP.x || gapY > WIDEST_GAP.y) return false;
  if (gapY <= SURELY_TOGETHER_Y || Math.floor(surface.mmY(rangeOf(surface.y))) < LOWEST_PAD_WITH_THUMB) {
    return true;
  }
  const line = surface.y.max - THUMB_STRIP * surface.y.resolution;
  return a.y > line === b.y > line;
}

/** How many fingers a click counts as. Two that are far apart are one that points and one that clicks. */
export function clickingFingers(surface: Surface, touches: readonly Touch[], thumb: Thumb): number {
  const fingers = touches.filter((touch) => touch.down && touch.palm === Palm.NONE && !thumb.ignores(touch));
  return fingers.length === 2 && !areTogether(surface, fingers[0], fingers[1])
    ? 1
    : Math.max(1, fingers.length);
}
