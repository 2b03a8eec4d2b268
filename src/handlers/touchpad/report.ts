import type { LightTouches } from './light-touches.js';
import { PALM_REASONS } from './palm.js';
import type { Surface } from './surface.js';
import { THUMB_REASONS } from './thumb.js';
import { Palm, Thumb, type Touch } from './touch.js';

const PALM_CAUSES = {
  [Palm.NONE]: null,
  [Palm.PRESSURE]: 'pressure',
  [Palm.PEN]: 'pen',
  [Palm.TYPING]: 'typing',
  [Palm.TRACKPOINT]: 'trackpoint',
  [Palm.TOOL]: 'firmware',
  [Palm.SIZE]: 'size',
  [Palm.EDGE]: 'edge',
} as const;

/** A touch as the last frame left it, for the tools that draw or diagnose one. */
export interface TouchReport {
  readonly index: number;
  /** The position in mm from the top left corner. */
  readonly x: number;
  readonly y: number;
  /** The pressure and size, in the pad's own units. */
  readonly pressure: number;
  readonly major: number;
  readonly minor: number;
  readonly kind: 'finger' | 'hover' | 'thumb' | 'palm';
  /** The rule that has made it a palm, if one has. */
  readonly cause: (typeof PALM_CAUSES)[Palm];
  /** Why it is ignored, as a clause; empty for a finger. */
  readonly reason: string;
}

/** The thresholds that are in effect, in the pad's own units. */
export type Thresholds = {
  /** The pressure or size, whichever the pad goes by, at which a touch goes down and comes up. */
  readonly down: number;
  readonly up: number;
  /** The pressure and the size above which a touch is a palm; Infinity where that is not checked. */
  readonly palm: number;
  readonly palmSize: number;
};

function kindOf(touch: Touch): TouchReport['kind'] {
  if (!touch.down) return 'hover';
  if (touch.palm !== Palm.NONE) return 'palm';
  return touch.thumb === Thumb.NONE ? 'finger' : 'thumb';
}

export function reportTouch(touch: Touch, surface: Surface, lightTouches: LightTouches): TouchReport {
  const verdictReason = PALM_REASONS[touch.palm] || THUMB_REASONS[touch.thumb];
  return {
    index: touch.index,
    x: surface.mmX(touch.x - surface.x.min),
    y: surface.mmY(touch.y - surface.y.min),
    pressure: touch.pressure,
    major: touch.major,
    minor: touch.minor,
    kind: kindOf(touch),
    cause: PALM_CAUSES[touch.palm],
    reason: touch.down ? verdictReason : lightTouches.reasonFor(touch),
  };
}
