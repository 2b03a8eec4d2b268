// Adds up what one device delivered during a replay.
import { isRelease, type PointerScrollEvent, type TimedEvent } from '../../device/events.js';
import { CLICK, Ev } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import type { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';

/** Every total, with its label. Distances are in the units of the events, which are about pixels. */
export const TOTAL_LABELS = {
  touches: 'touches',
  ignoredTouches: 'ignored touches',
  cancelledTouches: 'cancelled touches',
  proximities: 'tools in proximity',
  tips: 'tip contacts',
  taps: 'taps',
  clicks: 'clicks',
  motionEvents: 'motion events',
  motionDistance: 'motion distance',
  scrollEvents: 'scroll events',
  wheelClicks: 'wheel clicks',
  scrollUp: 'scrolled up',
  scrollDown: 'scrolled down',
  scrollLeft: 'scrolled left',
  scrollRight: 'scrolled right',
  swipes: 'swipes',
  pinches: 'pinches',
  keys: 'keystrokes',
  padEvents: 'tablet pad events',
  switchToggles: 'switch toggles',
} as const;

export type TotalName = keyof typeof TOTAL_LABELS;
export const TOTAL_NAMES = Object.keys(TOTAL_LABELS) as TotalName[];

/** The events that each add 1 to a total. Of those that have a press and a release, only the press counts. */
const COUNTED_AS: Partial<Record<TimedEvent['type'], TotalName>> = {
  'touch-down': 'touches',
  'touch-cancel': 'cancelledTouches',
  'touch-motion': 'motionEvents',
  'pointer-motion': 'motionEvents',
  'pointer-motion-absolute': 'motionEvents',
  'pointer-button': 'clicks',
  'pointer-scroll': 'scrollEvents',
  'gesture-swipe-begin': 'swipes',
  'gesture-pinch-begin': 'pinches',
  'keyboard-key': 'keys',
  'tablet-tool-proximity': 'proximities',
  'tablet-tool-tip': 'tips',
  'tablet-tool-axis': 'motionEvents',
  'tablet-tool-button': 'clicks',
  'tablet-pad-button': 'padEvents',
  'tablet-pad-key': 'padEvents',
  'tablet-pad-ring': 'padEvents',
  'tablet-pad-strip': 'padEvents',
  'tablet-pad-dial': 'padEvents',
  'switch-toggle': 'switchToggles',
};

function endsSomething(event: TimedEvent): boolean {
  if (event.type === 'tablet-tool-proximity') return !event.inProximity;
  // A cancelled touch has a total of its own.
  return isRelease(event) && event.type !== 'touch-cancel';
}

export class DeviceTotals {
  readonly totals = Object.fromEntries(TOTAL_NAMES.map((name) => [name, 0])) as Record<TotalName, number>;
  /** The presses of each button, from both taps and clicks. Keys are private, and are only counted. */
  readonly buttons: Record<string, number> = {};
  /** The touches that are on the touchpad, by index. */
  #touches = new Map<number, { isFinger: boolean; wasFinger: boolean }>();
  #touchpad: TouchpadHandler | undefined;
  #tapsSeen = 0;

  add(event: TimedEvent): void {
    const name = COUNTED_AS[event.type];
    if (name === undefined || endsSomething(event)) return;
    this.totals[name === 'clicks' && this.#isTap() ? 'taps' : name]++;
    if (event.type === 'pointer-motion') {
      this.totals.motionDistance += Math.hypot(event.dx, event.dy);
    } else if (event.type === 'pointer-scroll') {
      this.#addScroll(event);
    } else if (event.type === 'pointer-button' || event.type === 'tablet-tool-button') {
      const button = codeName(Ev.KEY, event.button) ?? String(event.button);
      this.buttons[button] = (this.buttons[button] ?? 0) + 1;
    }
  }

  /**
   * A touchpad has no touch events, so call this for it after each step of the replay. A touch counts each
   * time that it becomes a finger, and is ignored if it never does.
   */
  followTouchpad(touchpad: TouchpadHandler): void {
    this.#touchpad = touchpad;
    this.#tapsSeen = touchpad.tapCount;
    const before = this.#touches;
    this.#touches = new Map();
    for (const { index, kind } of touchpad.reportTouches()) {
      const touch = before.get(index) ?? { isFinger: false, wasFinger: false };
      if (!before.has(index)) this.totals.ignoredTouches++;
      if (kind === 'finger' && !touch.isFinger) this.totals.touches++;
      if (kind === 'finger' && !touch.wasFinger) this.totals.ignoredTouches--;
      this.#touches.set(index, {
        isFinger: kind === 'finger',
        wasFinger: touch.wasFinger || kind === 'finger',
      });
    }
  }

  /** Whether the touchpad has recognised a tap in this step, for which no press has been counted yet. */
  #isTap(): boolean {
    const isTap = this.#tapsSeen < (this.#touchpad?.tapCount ?? 0);
    if (isTap) this.#tapsSeen++;
    return isTap;
  }

  #addScroll({ vertical, horizontal, verticalV120, horizontalV120 }: PointerScrollEvent): void {
    const { totals } = this;
    if (vertical) totals[vertical > 0 ? 'scrollDown' : 'scrollUp'] += Math.abs(vertical);
    if (horizontal) totals[horizontal > 0 ? 'scrollRight' : 'scrollLeft'] += Math.abs(horizontal);
    totals.wheelClicks += (Math.abs(verticalV120) + Math.abs(horizontalV120)) / CLICK;
  }
}
