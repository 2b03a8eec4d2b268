import { Abs } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { EdgeScroll } from './edge-scroll.js';
import { PalmEdges } from './palm-edges.js';
import type { SharedState } from './shared-state.js';
import { Palm, Phase, type Touch } from './touch.js';
import type { ZoneEdges } from './zones.js';

const DEFAULT_PALM_PRESSURE = 130;

/** Why a touch is a palm, as a clause for the debug log and for touch reports. */
export const PALM_REASONS: Readonly<Record<Palm, string>> = {
  [Palm.NONE]: '',
  [Palm.PRESSURE]: 'it presses harder than the quirk AttrPalmPressureThreshold allows',
  [Palm.PEN]: 'a pen is near the tablet',
  [Palm.TYPING]: 'it landed during typing (option disableWhileTyping)',
  [Palm.TRACKPOINT]: 'it landed while the trackpoint was in use (option disableWhileTrackpointing)',
  [Palm.TOOL]: 'the firmware reports it as a palm',
  [Palm.SIZE]: 'it is larger than the quirk AttrPalmSizeThreshold allows',
  [Palm.EDGE]:
    'it landed at the edge of the touchpad; start nearer the middle, move inwards at once, or reduce the option palmEdgeWidth',
};

/** The use of another device, during which new touches are palms. */
export interface Activity {
  readonly active: boolean;
  /** The time of the last use. A palm that began at or before this time stays a palm until it lifts. */
  readonly lastTime: number;
}

export interface Activities {
  readonly typing: Activity & { readonly enabled: boolean };
  readonly trackpoint: Activity;
  readonly pen: { readonly active: boolean };
}

/**
 * libinput's palm detection. Marks a touch as a palm by its pressure, its size, the firmware's MT_TOOL_PALM
 * or a start at the edge, and also during typing (DWT), trackpoint use (DWTP) and touch arbitration with a
 * pen.
 */
export class PalmDetector {
  /** A touch above this pressure or size is a palm. A limit is Infinity if it is not checked. */
  pressureLimit = Infinity;
  sizeLimit = Infinity;
  /** The same limits before `touchSensitivity` is applied. */
  readonly #baseLimits: { readonly pressure: number; readonly size: number };
  /** Whether a palm can rest on the touchpad: it is built in, or part of a keyboard or a tablet. */
  readonly #expectsPalms: boolean;
  readonly #edges: PalmEdges;
  readonly #shared: SharedState;
  readonly #edgeScroll: EdgeScroll;
  readonly #activities: Activities;

  constructor(shared: SharedState, edgeScroll: EdgeScroll, activities: Activities) {
    this.#shared = shared;
    this.#edgeScroll = edgeScroll;
    this.#activities = activities;
    const { touchpad, quirks, codes } = shared.context.traits;
    this.#expectsPalms = touchpad!.internal || touchpad!.combo || touchpad!.onTablet;
    this.#edges = new PalmEdges(shared);
    const external =
      !this.#expectsPalms &&
      'palm detection is off on an external touchpad, unless it has AttrTPKComboLayout=below';
    const noPressure = !codes.hasAbs(Abs.MT_PRESSURE) && 'it has no pressure axis (ABS_MT_PRESSURE)';
    const noSize =
      !codes.hasAbs(Abs.MT_TOUCH_MAJOR) &&
      !codes.hasAbs(Abs.MT_TOUCH_MINOR) &&
      'it has no size axis (ABS_MT_TOUCH_MAJOR)';
    const defaultPressure = external || noPressure ? 0 : DEFAULT_PALM_PRESSURE;
    const pressure =
      quirkUnless(quirks, 'AttrPalmPressureThreshold', external, noPressure) ?? defaultPressure;
    const size = quirkUnless(quirks, 'AttrPalmSizeThreshold', external, noSize);
    // A threshold of 0 switches its check off.
    this.#baseLimits = { pressure: pressure || Infinity, size: size || Infinity };
    this.applySettings();
  }

  /**
   * A low `touchSensitivity` raises the palm limits along with the touch thresholds, or no range would be
   * left for fingers. A high one does not lower them, because a user who wants light touches to count still
   * wants firm ones to count.
   */
  applySettings(): void {
    const sensitivity = Math.min(1, this.#shared.context.settings.touchSensitivity);
    this.pressureLimit = Math.round(this.#baseLimits.pressure / sensitivity);
    this.sizeLimit = Math.round(this.#baseLimits.size / sensitivity);
    this.#edges.applySettings();
  }

  reportZones(): ZoneEdges[] {
    return this.#enabled ? this.#edges.report() : [];
  }

  /** Resets the palm state, without logging, for a touch that has ended or whose slot has a new touch. */
  resetTouch(touch: Touch): void {
    touch.setPalm(Palm.NONE);
  }

  /** Turns a palm back into a finger. */
  markAsFinger(touch: Touch): void {
    this.#setState(touch, Palm.NONE);
  }

  update(touch: Touch): void {
    // The fast path: once a touch has landed as a finger, only these conditions can make it a palm.
    const mayBePalm =
      this.#exceedsPressure(touch) ||
      this.#exceedsSize(touch) ||
      touch.firmwarePalm ||
      this.#activities.pen.active;
    if (this.#shared.touches.fastPath.active && touch.palm === Palm.NONE && !mayBePalm) return;
    this.#setState(touch, this.#detect(touch));
  }

  /** Whether a touch is judged by itself, and not only by the use of other devices. */
  get #enabled(): boolean {
    return this.#shared.context.features['touchpad-palm-detection'];
  }

  #setState(touch: Touch, palm: Palm): void {
    if (palm === touch.palm) return;
    touch.setPalm(palm);
    if (palm === Palm.EDGE) this.#edges.saveLanding(touch);
    const { log } = this.#shared.context;
    // A palm's state is reset and detected again in the frame in which it lifts. That is not worth logging.
    if (!log.debugging || touch.phase === Phase.ENDED) return;
    if (palm === Palm.NONE) log.debug(`touch ${touch.index} is no longer a palm`);
    else log.debug(`touch ${touch.index} is ignored as a palm: ${PALM_REASONS[palm]}`);
  }

  /**
   * Applies the palm rules in order. If one rule turns a palm back into a finger, the later rules still
   * apply.
   */
  #detect(touch: Touch): Palm {
    const { typing, trackpoint, pen } = this.#activities;
    const begins = touch.phase === Phase.BEGINNING;
    const highPressure = this.#exceedsPressure(touch);
    let { palm } = touch;
    if (palm === Palm.PRESSURE || (palm === Palm.NONE && highPressure)) return Palm.PRESSURE;
    if (pen.active) return Palm.PEN;

    if (begins && typing.active && typing.enabled) return Palm.TYPING;
    if (palm === Palm.TYPING && this.#beganAfter(touch, typing)) palm = Palm.NONE;

    if (palm === Palm.NONE && begins && trackpoint.active) return Palm.TRACKPOINT;
    if (palm === Palm.TRACKPOINT && this.#beganAfter(touch, trackpoint)) palm = Palm.NONE;

    if (palm === Palm.TOOL) palm = Palm.NONE;
    if (palm === Palm.NONE && touch.firmwarePalm && this.#expectsPalms && this.#enabled) return Palm.TOOL;
    if (palm === Palm.NONE && this.#exceedsSize(touch)) return Palm.SIZE;

    if (palm === Palm.EDGE && (this.#hasOtherFinger(touch) || this.#edges.hasMovedInwards(touch))) {
      palm = Palm.NONE;
    } else if (begins && this.#landsAtEdge(touch)) return Palm.EDGE;
    return palm === Palm.NONE && highPressure ? Palm.PRESSURE : palm;
  }

  #exceedsPressure({ pressure }: Touch): boolean {
    return pressure > this.pressureLimit && this.#enabled;
  }

  #exceedsSize({ major, minor }: Touch): boolean {
    return (major > this.sizeLimit || minor > this.sizeLimit) && this.#enabled;
  }

  /** Whether the activity is over, and the touch began after the last key or trackpoint event. */
  #beganAfter(touch: Touch, activity: Activity): boolean {
    return touch.phase === Phase.CONTINUING && !activity.active && touch.beginTime > activity.lastTime;
  }

  #landsAtEdge(touch: Touch): boolean {
    return (
      this.#enabled &&
      this.#edges.contains(touch) &&
      !this.#hasOtherFinger(touch) &&
      !this.#edgeScroll.scrollsVerticallyAt(touch)
    );
  }

  /** If another finger is in use, a touch at the edge is probably part of a two-finger scroll. */
  #hasOtherFinger(touch: Touch): boolean {
    const { all, downCount } = this.#shared.touches;
    return downCount >= 2 && all.some((other) => other !== touch && other.eligible && other.isFinger);
  }
}
