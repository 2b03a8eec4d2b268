// Compares two replays of the same input, to find what a change would cost the user.
import { MS } from '../../core/timers.js';
import { isPress, type TimedEvent } from '../../device/events.js';
import { CLICK } from '../../evdev/codes.js';
import { counted } from './finding.js';
import { around, hasTimeIn, moment } from './period.js';
import type { ReplayResult } from './replay.js';

/** Motion is kept if there is still some within this time of it. A change may delay it, or thin it out. */
const MOTION_MARGIN = 100 * MS;
/** The fraction of the motion that may go, since a change can move the edge of a zone or a threshold. */
const MOTION_TOLERANCE = 0.05;

/** The output that is part of a symptom, and that a remedy is meant to remove. */
export interface Unwanted {
  readonly isUnwanted?: (event: TimedEvent) => boolean;
  readonly isUnwantedMotion?: (time: number) => boolean;
}

/** An event's contribution to a total. Different keys, buttons and directions have separate totals. */
type Amount = readonly [noun: string, which: number | string, amount: number];

/** @param byButton False for a touchpad, on which a finger that begins to count selects another button. */
function amountsOf(event: TimedEvent, byButton: boolean): Amount[] {
  switch (event.type) {
    case 'keyboard-key':
    case 'tablet-pad-key':
      return [['keystroke', event.key, Number(event.pressed)]];
    case 'pointer-button':
    case 'tablet-tool-button':
    case 'tablet-pad-button':
      return [['click', byButton ? event.button : 0, Number(event.pressed)]];
    case 'pointer-scroll':
      return (['verticalV120', 'horizontalV120'] as const).map((axis) => [
        'wheel click',
        `${axis} ${Math.sign(event[axis])}`,
        Math.abs(event[axis]) / CLICK,
      ]);
    case 'touch-down':
    case 'tablet-tool-tip':
      return [['touch', 0, Number(isPress(event))]];
    case 'switch-toggle':
      return [['switch change', event.switch, 1]];
    case 'tablet-pad-ring':
    case 'tablet-pad-strip':
    case 'tablet-pad-dial':
      return [['pad event', event.type, 1]];
    default:
      return [];
  }
}

const exitsIn = ({ events }: ReplayResult): number[] =>
  events.flatMap((event) => (event.type === 'tablet-tool-proximity' && !event.inProximity ? event.time : []));

/** Returns the input that `before` has and `after` lacks, as phrases such as "4 keystrokes". */
export function lossesBetween(before: ReplayResult, after: ReplayResult, unwanted: Unwanted): string[] {
  const byButton = !before.traits?.touchpad;
  const missing = new Map<string, Map<number | string, number>>();
  const add = (events: readonly TimedEvent[], sign: number): void => {
    for (const [noun, which, amount] of events.flatMap((event) => amountsOf(event, byButton))) {
      const totals = missing.get(noun) ?? new Map<number | string, number>();
      missing.set(noun, totals.set(which, (totals.get(which) ?? 0) + sign * amount));
    }
  };
  add(
    before.events.filter((event) => !unwanted.isUnwanted?.(event)),
    +1,
  );
  add(after.events, -1);
  const losses = [...missing].flatMap(([noun, totals]) => {
    const count = [...totals.values()].reduce((sum, total) => sum + Math.max(0, Math.floor(total + 1e-6)), 0);
    return count > 0 ? counted(count, noun) : [];
  });

  const wanted = before.motions.filter((time) => !unwanted.isUnwantedMotion?.(time));
  const lost = wanted.filter((time) => !hasTimeIn(after.motions, around(moment(time), MOTION_MARGIN)));
  if (lost.length > wanted.length * MOTION_TOLERANCE) {
    losses.push(`${Math.round((100 * lost.length) / wanted.length)}% of the motion`);
  }
  // A pen that sends nothing for a while is taken to have left, which the kernel's fuzz can cause.
  const usual = exitsIn(before);
  const exits = exitsIn(after).filter(
    (time) => !hasTimeIn(usual, around(moment(time), MOTION_MARGIN)),
  ).length;
  if (exits > 0 && before.traits?.kind === 'tablet') {
    losses.push(`the pen's proximity ${counted(exits, 'time')}`);
  }
  return losses;
}
