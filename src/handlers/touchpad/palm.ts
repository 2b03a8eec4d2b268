import { Abs } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { EdgeScroll } from './edge-scroll.js';
import { PalmEdges } from './palm-edges.js';
import type { Parts } from './parts.js';
import { Palm, Phase, type Touch } from './touch.js';

const DEFAULT_PALM_PRESSURE = 130;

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
  /** A touch that presses harder, or is larger, is a palm. Infinity where that is not checked. */
  pressureLimit = Infinity;
  sizeLimit = Infinity;
  /** Those limits before `touchSensitivity`. */
  readonly #usualLimits: { readonly pressure: number; readonly size: number };
  /** No hand rests on a pad that stands by itself. */
  readonly #underHands: boolean;
  readonly #edges: PalmEdges;
  readonly #parts: Parts;
  readonly #edgeScroll: EdgeScroll;
  readonly #activities: Activities;

  constructor(parts: Parts, edgeScroll: EdgeScroll, activities: Activities) {
    this.#parts = parts;
    this.#edgeScroll = edgeScroll;
    this.#activities = activities;
    const { touchpad, quirks, codes } = parts.context.traits;
    this.#underHands = touchpad!.internal || touchpad!.combo || touchpad!.onTablet;
    this.#edges = new PalmEdges(parts);
    const external =
      !this.#underHands &&
      'palms are not looked for on an external touchpad, unless it has AttrTPKComboLayout=below';
    const noPressure = !codes.hasAbs(Abs.MT_PRESSURE) && 'it has no pressure axis (ABS_MT_PRESSURE)';
    const noSize =
      !codes.hasAbs(Abs.MT_TOUCH_MAJOR) &&
      !codes.hasAbs(Abs.MT_TOUCH_MINOR) &&
      'it has no size axis (ABS_MT_TOUCH_MAJOR)';
    const usualPressure = external || noPressure ? 0 : DEFAULT_PALM_PRESSURE;
    const pressure = quirkUnless(quirks, 'AttrPalmPressureThreshold', external, noPressure) ?? usualPressure;
    const size = quirkUnless(quirks, 'AttrPalmSizeThreshold', external, noSize);
    // A threshold of 0 switches its check off.
    this.#usualLimits = { pressure: pressure || Infinity, size: size || Infinity };
    this.applySettings();
  }

  /**
   * Where a touch must press harder, so must a palm, or nothing would be left between the two. The limits do
   * not fall with a higher sensitivity: whoever wants light touches to count has not given up firm ones.
   */
  applySettings(): void {
    const sensitivity = Math.min(1, this.#parts.context.settings.touchSensitivity);
    this.pressureLimit = Math.round(this.#usualLimits.pressure / sensitivity);
    this.sizeLimit = Math.round(this.#usualLimits.size / sensitivity);
  }

  /** Drops the verdict on a touch that has ended, or whose slot has a new one. */
  forget(touch: Touch): void {
    touch.setPalm(Palm.NONE);
  }

  /** Takes back the verdict on a touch that has proved to be a finger. */
  acquit(touch: Touch): void {
    this.#declare(touch, Palm.NONE);
  }

  judge(touch: Touch): void {
    // The fast path: once a touch has landed as a finger, only these can still make it a palm.
    const suspect =
      this.#isHeavy(touch) || this.#isLarge(touch) || touch.firmwarePalm || this.#activities.pen.active;
    if (this.#parts.touches.steadiness.steady && touch.palm === Palm.NONE && !suspect) return;
    this.#declare(touch, this.#verdict(touch));
  }

  #declare(touch: Touch, palm: Palm): void {
    if (palm === touch.palm) return;
    touch.setPalm(palm);
    if (palm === Palm.EDGE) this.#edges.noteLanding(touch);
    const { log } = this.#parts.context;
    // A palm is judged anew in the frame of its lift, which is no news.
    if (!log.debugging || touch.phase === Phase.ENDED) return;
    if (palm === Palm.NONE) log.debug(`touch ${touch.index} is no longer a palm`);
    else log.debug(`touch ${touch.index} is ignored as a palm: ${PALM_REASONS[palm]}`);
  }

  /** The rules in their order. One that lets a touch go leaves it to those after. */
  #verdict(touch: Touch): Palm {
    const { typing, trackpoint, pen } = this.#activities;
    const begins = touch.phase === Phase.BEGINNING;
    const heavy = this.#isHeavy(touch);
    let { palm } = touch;
    if (palm === Palm.PRESSURE || (palm === Palm.NONE && heavy)) return Palm.PRESSURE;
    if (pen.active) return Palm.PEN;

    if (begins && typing.active && typing.enabled) return Palm.TYPING;
    if (palm === Palm.TYPING && this.#outlasts(touch, typing)) palm = Palm.NONE;

    if (palm === Palm.NONE && begins && trackpoint.active) return Palm.TRACKPOINT;
    if (palm === Palm.TRACKPOINT && this.#outlasts(touch, trackpoint)) palm = Palm.NONE;

    if (palm === Palm.TOOL) palm = Palm.NONE;
    if (palm === Palm.NONE && touch.firmwarePalm && this.#underHands) return Palm.TOOL;
    if (palm === Palm.NONE && this.#isLarge(touch)) return Palm.SIZE;

    if (palm === Palm.EDGE && (this.#hasCompanion(touch) || this.#edges.hasEscaped(touch))) palm = Palm.NONE;
    else if (begins && this.#landsAtEdge(touch)) return Palm.EDGE;
    return palm === Palm.NONE && heavy ? Palm.PRESSURE : palm;
  }

  #isHeavy({ pressure }: Touch): boolean {
    return pressure > this.pressureLimit;
  }

  #isLarge({ major, minor }: Touch): boolean {
    return major > this.sizeLimit || minor > this.sizeLimit;
  }

  #outlasts(touch: Touch, activity: Activity): boolean {
    return touch.phase === Phase.CONTINUING && !activity.active && touch.beginTime > activity.lastTime;
  }

  #landsAtEdge(touch: Touch): boolean {
    return this.#edges.contains(touch) && !this.#hasCompanion(touch) && !this.#edgeScroll.inRightEdge(touch);
  }

  /** With another finger at work, a touch at the edge is likely half of a two-finger scroll. */
  #hasCompanion(touch: Touch): boolean {
    const { all, downCount } = this.#parts.touches;
    return downCount >= 2 && all.some((other) => other !== touch && other.eligible && other.isFinger);
  }
}
