// Describes touches, thresholds and zones for `evseat view` and `evseat doctor`.
import { clamp } from '../../core/geometry.js';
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

/** A part of the touchpad with a special meaning. Its edges are in device units, and may be infinite. */
export interface ZoneEdges {
  readonly kind: 'palm' | 'scroll' | 'thumb' | 'button';
  /** For a software button, which one it is. */
  readonly button?: 'left' | 'middle' | 'right';
  /** An edge that is not given is that of the touchpad. */
  readonly left?: number;
  readonly top?: number;
  readonly right?: number;
  readonly bottom?: number;
  /** For a ring, the radius in mm of the circle in the middle of the touchpad that is not part of it. */
  readonly innerRadius?: number;
}

/** A zone with all four edges, in mm from the top left corner. */
export type ZoneReport = ZoneEdges & Readonly<Record<'left' | 'top' | 'right' | 'bottom', number>>;

/** Leaves out the zones that are empty, which is how the stages switch them off. */
export function reportZones(zones: readonly ZoneEdges[], surface: Surface): ZoneReport[] {
  const x = (units: number): number => clamp(surface.mmX(units - surface.x.min), 0, surface.width);
  const y = (units: number): number => clamp(surface.mmY(units - surface.y.min), 0, surface.height);
  return zones
    .map(({ left = -Infinity, top = -Infinity, right = Infinity, bottom = Infinity, ...zone }) => ({
      ...zone,
      left: x(left),
      top: y(top),
      right: x(right),
      bottom: y(bottom),
    }))
    .filter(({ left, top, right, bottom }) => left < right && top < bottom);
}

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
