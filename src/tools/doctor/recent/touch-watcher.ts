// Follows the touches of a touchpad during a replay, and picks out those that the engine ignored.
import { MS } from '../../../core/timers.js';
import type { EventHook } from '../../../device/event-hooks.js';
import type { InputEvent } from '../../../device/events.js';
import type { Trigger } from '../../../device/remap-names.js';
import { PAUSE_REASONS, type PauseCause, type TouchReport } from '../../../handlers/touchpad/report.js';
import { TAP_FAILURE_REASONS, type TapFailure } from '../../../handlers/touchpad/tap.js';
import type { TouchpadHandler } from '../../../handlers/touchpad/touchpad.js';
import { isSameReport } from '../touch-paths.js';
import { IGNORED_FRACTION } from '../touches.js';
import type { Ignored } from './ignored.js';

/**
 * Only the user knows what was meant as a tap. A touch is taken for an attempt if it is within one of these
 * limits, in µs and mm. Anything else is resting or pointing.
 */
const TAP_ATTEMPTS = [
  { duration: 1500 * MS, distance: 5 },
  { duration: 200 * MS, distance: 10 },
];

type Explanation = Pick<Ignored, 'what' | 'cause' | 'reason'>;

interface WatchedTouch {
  readonly start: number;
  end: number;
  hasEnded: boolean;
  readonly reports: TouchReport[];
  /** For each report, what was pausing the touchpad. */
  readonly pauses: (PauseCause | null)[];
  tapFailure: TapFailure | null;
  /** It was part of a gesture that `remap` binds. */
  isBound: boolean;
}

function distanceOf({ reports }: WatchedTouch): number {
  const down = reports.filter(({ kind }) => kind !== 'hover');
  return down.reduce((max, { x, y }) => Math.max(max, Math.hypot(x - down[0].x, y - down[0].y)), 0);
}

function isTapAttempt(touch: WatchedTouch): boolean {
  const [duration, distance] = [touch.end - touch.start, distanceOf(touch)];
  return (
    touch.hasEnded && TAP_ATTEMPTS.some((most) => duration <= most.duration && distance <= most.distance)
  );
}

const levelOf = ({ pressure, major, minor }: TouchReport): number => pressure + major + minor;

/** Explains a touch that was not a finger, or that was paused, for much of its time. */
function explainByKind(touch: WatchedTouch): Explanation | null {
  const { reports, pauses } = touch;
  const isAttempt = isTapAttempt(touch);
  const hovering = reports.filter(({ kind }) => kind === 'hover');
  const downCount = reports.length - hovering.length;
  // One frame as a palm is enough to prevent a tap.
  const isMuch = (count: number): boolean =>
    count > 0 && (isAttempt || count >= downCount * IGNORED_FRACTION);
  const palms = reports.filter(({ kind }) => kind === 'palm');
  if (isMuch(palms.length)) {
    return { what: 'touch', cause: palms[0].cause!, reason: `it was taken for a palm: ${palms[0].reason}` };
  }
  // Most fingers hover briefly as they land and lift.
  if (downCount === 0 || (!isAttempt && hovering.length > downCount)) {
    const firmest = hovering.reduce((best, report) => (levelOf(report) > levelOf(best) ? report : best));
    return { what: 'touch', cause: 'too-light', reason: firmest.reason };
  }
  const paused = pauses.filter((pause) => pause !== null);
  if (isMuch(paused.length)) return { what: 'touch', cause: paused[0], reason: PAUSE_REASONS[paused[0]] };
  return null;
}

/** Explains a touch during which nothing was clicked, scrolled or swiped. */
function explainUnused(touch: WatchedTouch): Explanation | null {
  const { reports, tapFailure } = touch;
  const thumbs = reports.filter(({ kind }) => kind === 'thumb');
  const isThumb = thumbs.length >= reports.length * IGNORED_FRACTION;
  if (isTapAttempt(touch) && tapFailure && (!isThumb || tapFailure === 'tapping-off')) {
    const measured = `${Math.round((touch.end - touch.start) / MS)} ms, ${distanceOf(touch).toFixed(1)} mm`;
    return {
      what: 'tap',
      cause: tapFailure,
      reason: `${TAP_FAILURE_REASONS[tapFailure]}; it took ${measured}`,
    };
  }
  if (!isThumb) return null;
  return { what: 'touch', cause: 'thumb', reason: `it was taken for a thumb: ${thumbs[0].reason}` };
}

const isScrollOrGesture = (type: string): boolean =>
  /^(pointer-scroll|gesture-swipe|gesture-pinch)/.test(type);

export class TouchWatcher implements EventHook {
  readonly #touches: WatchedTouch[] = [];
  #open = new Map<number, WatchedTouch>();
  /** The touches that have ended since the last one began. Their tap can still fail by a timeout. */
  #justEnded: WatchedTouch[] = [];
  readonly #buttonTimes: number[] = [];
  readonly #gestureTimes: number[] = [];

  constructor(readonly handler: TouchpadHandler) {}

  /** The times at which the touches began. */
  get starts(): number[] {
    return this.#touches.map(({ start }) => start);
  }

  onEvent(event: InputEvent): void {
    if (event.type === 'pointer-button') this.#buttonTimes.push(event.time);
    else if (isScrollOrGesture(event.type) && 'time' in event) this.#gestureTimes.push(event.time);
  }

  /** A bound gesture has no event of its own. A tap fires after most of its fingers have lifted. */
  beforeInput(_time: number, source: number | Trigger): void {
    if (typeof source === 'number' || !/^(SWIPE|PINCH|TAP)_/.test(source)) return;
    for (const touch of [...this.#open.values(), ...this.#justEnded]) touch.isBound = true;
  }

  /** Call this after each step of the replay. */
  update(time: number): void {
    const { pauseCause, tapFailure } = this.handler;
    const open = new Map<number, WatchedTouch>();
    for (const report of this.handler.reportTouches()) {
      const touch = this.#open.get(report.index) ?? this.#begin(time);
      open.set(report.index, touch);
      const last = touch.reports.at(-1);
      if (last && isSameReport(last, report) && pauseCause === touch.pauses.at(-1)) continue;
      touch.reports.push(report);
      touch.pauses.push(pauseCause);
    }
    for (const [index, touch] of this.#open) {
      touch.end = time;
      touch.hasEnded = !open.has(index);
      if (touch.hasEnded) this.#justEnded.push(touch);
    }
    this.#open = open;
    // While a touch only hovers, the failure is still that of the touch before it.
    const landed = [...open.values()].filter(({ reports }) => reports.at(-1)!.kind !== 'hover');
    for (const touch of [...landed, ...this.#justEnded]) touch.tapFailure ??= tapFailure;
  }

  /** @param device The touchpad's index in the recording. */
  ignored(device: number): Ignored[] {
    return this.#touches.flatMap((touch) => {
      const { start, end, reports } = touch;
      // A tap's press has the time of the landing. A scroll event of that time only ends a kinetic scroll.
      const wasUsed =
        touch.isBound ||
        this.#buttonTimes.some((time) => time >= start && time <= end) ||
        this.#gestureTimes.some((time) => time > start && time <= end);
      const explanation = explainByKind(touch) ?? (wasUsed ? null : explainUnused(touch));
      return explanation ? [{ ...explanation, device, start, end, reports }] : [];
    });
  }

  #begin(time: number): WatchedTouch {
    const touch = {
      start: time,
      end: time,
      hasEnded: false,
      reports: [],
      pauses: [],
      tapFailure: null,
      isBound: false,
    };
    this.#touches.push(touch);
    this.#justEnded = [];
    return touch;
  }
}
