// Describes touches and thresholds for `evseat view` and `evseat doctor`.
import type { HoverDiagnostics } from './hover-diagnostics.js';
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

/** Why a finger that is not a palm is ignored, as a clause for a message. */
export const PAUSE_REASONS = {
  typing: 'typing paused the touchpad (option disableWhileTyping)',
  trackpoint: 'the trackpoint paused the touchpad (option disableWhileTrackpointing)',
} as const;

export type PauseCause = keyof typeof PAUSE_REASONS;

/** The state of a touch after the last frame, for the tools that draw or diagnose touches. */
export interface TouchReport {
  readonly index: number;
  /** The position in mm from the top left corner. */
  readonly x: number;
  readonly y: number;
  /** The pressure and size, in device units. */
  readonly pressure: number;
  readonly major: number;
  readonly minor: number;
  readonly kind: 'finger' | 'hover' | 'thumb' | 'palm';
  /** The palm detection rule that applies to the touch, or null if it is not a palm. */
  readonly cause: (typeof PALM_CAUSES)[Palm];
  /** Why the touch is ignored, as a clause for a message. Empty for a finger. */
  readonly reason: string;
}

/** The thresholds that are in effect, in device units. */
export type Thresholds = {
  /**
   * The pressure or size (whichever the touchpad uses) at which a touch goes down, and below which it lifts.
   */
  readonly down: number;
  readonly up: number;
  /** The pressure and the size above which a touch is a palm. Each is Infinity if it is not checked. */
  readonly palm: number;
  readonly palmSize: number;
};

function kindOf(touch: Touch): TouchReport['kind'] {
  if (!touch.down) return 'hover';
  if (touch.palm !== Palm.NONE) return 'palm';
  return touch.thumb === Thumb.NONE ? 'finger' : 'thumb';
}

export function reportTouch(touch: Touch, surface: Surface, hoverDiagnostics: HoverDiagnostics): TouchReport {
  const palmOrThumbReason = PALM_REASONS[touch.palm] || THUMB_REASONS[touch.thumb];
  return {
    index: touch.index,
    x: surface.mmX(touch.x - surface.x.min),
    y: surface.mmY(touch.y - surface.y.min),
    pressure: touch.pressure,
    major: touch.major,
    minor: touch.minor,
    kind: kindOf(touch),
    cause: PALM_CAUSES[touch.palm],
    reason: touch.down ? palmOrThumbReason : hoverDiagnostics.reasonFor(touch),
  };
}
