import { Compass, directionsOf, GridPoint, type Point } from '../../core/geometry.js';
import { MS } from '../../core/timers.js';
import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import type { EdgeScroll } from './edge-scroll.js';
import type { Surface } from './surface.js';
import type { Thumb } from './thumb.js';
import { Palm, Phase, type Touch } from './touch.js';
import type { Touches } from './touches.js';

const DEFAULT_PALM_PRESSURE = 130;
const NARROWEST_PAD_MM = 70;
const LOWEST_PAD_FOR_TOP_ZONE_MM = 55;
const SIDE_ZONE = { part: 0.08, mostMm: 8 };
const TOP_ZONE = 0.05;
/** A touch that leaves an edge zone this soon, and towards the middle, is a finger. */
const ESCAPE_TIME = 200 * MS;
const SIDEWAYS = Compass.ALL & ~Compass.N & ~Compass.S;
const DOWNWARDS = Compass.SE | Compass.S | Compass.SW;

export const PALM_REASONS: Readonly<Record<Palm, string>> = {
  [Palm.NONE]: '',
  [Palm.PRESSURE]: 'it presses harder than the quirk AttrPalmPressureThreshold allows',
  [Palm.PEN]: 'a pen is near the tablet',
  [Palm.TYPING]: 'it landed during typing (option disableWhileTyping)',
  [Palm.TRACKPOINT]: 'it landed while the pointing stick was in use (option disableWhileTrackpointing)',
  [Palm.TOOL]: 'the firmware calls it one',
  [Palm.SIZE]: 'it is larger than the quirk AttrPalmSizeThreshold allows',
  [Palm.EDGE]: 'it landed at the edge of the pad; start nearer the middle, or move inwards at once',
};

/** Something that the hands are busy with. */
export interface Activity {
  readonly active: boolean;
  /** Touches that began by this time are palms for life. */
  readonly lastTime: number;
}

export interface Activities {
  readonly typing: Activity & { readonly enabled: boolean };
  readonly trackpoint: Activity;
  readonly pen: { readonly active: boolean };
}

/** Finds touches that are the side of a hand. */
export class Palms {
  readonly pressureLimit: number;
  private readonly sizeLimit: number;
  private readonly trustsFirmware: boolean;
  private readonly left: number = -Infinity;
  private readonly right: number = Infinity;
  private readonly top: number = -Infinity;
  private readonly origins: Point[];

  constructor(
    private readonly context: HandlerContext,
    private readonly surface: Surface,
    private readonly touches: Touches,
    private readonly thumb: Thumb,
    private readonly edgeScroll: EdgeScroll,
    private readonly activities: Activities,
  ) {
    const { quirks, codes } = context.traits;
    const { internal, combo, onTablet, topButtons } = context.traits.touchpad!;
    const checked = internal || combo || onTablet;
    this.pressureLimit =
      (checked &&
        codes.hasAbs(Abs.MT_PRESSURE) &&
        (quirks.AttrPalmPressureThreshold ?? DEFAULT_PALM_PRESSURE)) ||
      Infinity;
    this.sizeLimit = (checked && quirks.AttrPalmSizeThreshold) || Infinity;
    this.trustsFirmware = checked;
    this.origins = touches.all.map(() => new GridPoint());
    if (!checked || onTablet || quirks.ModelAppleTouchpad || surface.width < NARROWEST_PAD_MM) return;
    const side = Math.min(SIDE_ZONE.mostMm, surface.width * SIDE_ZONE.part);
    this.left = surface.xAt(side);
    this.right = surface.xAt(surface.width - side);
    if (surface.height > LOWEST_PAD_FOR_TOP_ZONE_MM && !topButtons) {
      this.top = surface.yAt(surface.height * TOP_ZONE);
    }
  }

  judge(touch: Touch): void {
    // Once a finger has landed, only these can still make it a palm.
    const suspect =
      touch.pressure > this.pressureLimit ||
      touch.firmwarePalm ||
      this.sizeLimit < Infinity ||
      this.activities.pen.active;
    if (touch.palm === Palm.NONE && touch.phase === Phase.CONTINUING && !suspect) return;
    const palm = this.verdict(touch);
    if (palm === touch.palm) return;
    touch.palm = palm;
    this.touches.stir();
    const { log } = this.context;
    if (log.debugging) {
      log.debug(
        `touch ${touch.index} ${palm === Palm.NONE ? 'is no longer a palm' : `is ignored as a palm: ${PALM_REASONS[palm]}`}`,
      );
    }
  }

  /** The rules in their order. One that lets a touch go leaves it to those after. */
  private verdict(touch: Touch): Palm {
    const { typing, trackpoint, pen } = this.activities;
    const begins = touch.phase === Phase.BEGINNING;
    const heavy = touch.pressure > this.pressureLimit;
    let { palm } = touch;
    if (palm === Palm.PRESSURE || (palm === Palm.NONE && heavy)) return Palm.PRESSURE;
    if (pen.active) return Palm.PEN;
    if (begins && typing.active && typing.enabled) return Palm.TYPING;
    if (palm === Palm.TYPING && this.outlasts(touch, typing)) palm = Palm.NONE;
    if (palm === Palm.NONE && begins && trackpoint.active) return Palm.TRACKPOINT;
    if (palm === Palm.TRACKPOINT && this.outlasts(touch, trackpoint)) palm = Palm.NONE;
    if (palm === Palm.NONE || palm === Palm.TOOL) {
      if (touch.firmwarePalm && this.trustsFirmware) return Palm.TOOL;
      if (touch.major > this.sizeLimit || touch.minor > this.sizeLimit) return Palm.SIZE;
      palm = Palm.NONE;
    }
    if (palm === Palm.EDGE && (this.hasCompanion(touch) || this.escapes(touch))) palm = Palm.NONE;
    else if (begins && this.landsAtEdge(touch)) return Palm.EDGE;
    return palm === Palm.NONE && heavy ? Palm.PRESSURE : palm;
  }

  private outlasts(touch: Touch, activity: Activity): boolean {
    return touch.phase === Phase.CONTINUING && !activity.active && touch.beginTime > activity.lastTime;
  }

  private atSide({ x }: Point): boolean {
    return x < this.left || x > this.right;
  }

  private landsAtEdge(touch: Touch): boolean {
    if (
      !(this.atSide(touch) || touch.y < this.top) ||
      this.hasCompanion(touch) ||
      this.edgeScroll.inRightEdge(touch)
    ) {
      return false;
    }
    this.origins[touch.index].x = touch.x;
    this.origins[touch.index].y = touch.y;
    return true;
  }

  /** With another finger at work, a touch at the edge is likely half of a two-finger scroll. */
  private hasCompanion(touch: Touch): boolean {
    const { touches, thumb } = this;
    for (let index = 0; index < touches.inUse && touches.downCount >= 2; index++) {
      const other = touches.all[index];
      if (other !== touch && thumb.isEligible(other) && !thumb.ignores(other)) return true;
    }
    return false;
  }

  private escapes(touch: Touch): boolean {
    if (this.touches.time - touch.beginTime >= ESCAPE_TIME || this.atSide(touch) || touch.y < this.top) {
      return false;
    }
    const origin = this.origins[touch.index];
    const directions = directionsOf(
      this.surface.mmX(touch.x - origin.x),
      this.surface.mmY(touch.y - origin.y),
    );
    return (directions & ~(this.atSide(origin) ? SIDEWAYS : DOWNWARDS)) === 0;
  }
}
