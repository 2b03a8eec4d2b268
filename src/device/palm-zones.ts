// The sizes of a touchpad's palm zones. The defaults are libinput's, and `palmEdgeWidth` scales them.
import type { Traits } from './traits.js';

const MIN_WIDTH_MM = 70;
const MIN_HEIGHT_FOR_TOP_ZONE_MM = 55;
/** libinput's sizes of the zones, as fractions of the touchpad's width and height. */
const SIDE_ZONE = { fraction: 0.08, maxMm: 8 };
const TOP_ZONE = { fraction: 0.05 };
/** No zone takes more of the width or height than this, so that the middle of the touchpad always works. */
const MAX_FRACTION = 1 / 3;

const usualSideZone = (width: number): number => Math.min(SIDE_ZONE.maxMm, width * SIDE_ZONE.fraction);

/** Returns the width of libinput's side zones in mm, rounded for display, or 0 if the touchpad has none. */
export function defaultPalmEdgeWidth({ touchpad, quirks, size }: Traits): number {
  if (!touchpad || !size) return 0;
  const belowKeyboard = (touchpad.internal || touchpad.combo) && !touchpad.onTablet;
  if (!belowKeyboard || quirks.ModelAppleTouchpad || size.width < MIN_WIDTH_MM) return 0;
  return Number(usualSideZone(size.width).toFixed(3));
}

/** Returns the width of each side zone and the height of the top zone, in mm. 0 means that there is none. */
export function palmZoneSizes(traits: Traits, palmEdgeWidth: number): { side: number; top: number } {
  if (palmEdgeWidth === 0 || !traits.size) return { side: 0, top: 0 };
  const { width, height } = traits.size;
  const usual = usualSideZone(width);
  // The default stands for the size before it was rounded.
  const side = palmEdgeWidth === defaultPalmEdgeWidth(traits) ? usual : palmEdgeWidth;
  const hasTopZone = height > MIN_HEIGHT_FOR_TOP_ZONE_MM && !traits.touchpad!.topButtons;
  return {
    side: Math.min(side, width * MAX_FRACTION),
    top: hasTopZone ? height * Math.min(TOP_ZONE.fraction * (side / usual), MAX_FRACTION) : 0,
  };
}
