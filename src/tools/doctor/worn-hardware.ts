// The doctor's checks for worn or stuck buttons, keys, wheels and switches.
import { MS } from '../../core/timers.js';
import type { TimedEvent } from '../../device/events.js';
import { Btn, CLICK, Ev, isMouseButton, Key, Sw } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { isPrivateKey } from '../../evdev/private-keys.js';
import type { DeviceAnalysis } from './analysis.js';
import { optionsChange, quirksChange } from './change.js';
import { counted, finding } from './finding.js';
import { machineTypingIn } from './machine-typing.js';
import { moment, overlapsAny, type Period } from './period.js';
import { eventsOfType, type RawEvent } from './raw.js';
import type { Candidates, Symptom } from './remedies.js';
import type { ReplayResult } from './replay.js';

/** A finger cannot press a button, or a key, again this soon after releasing it. */
const BUTTON_BOUNCE = 45 * MS;
const KEY_BOUNCE = 30 * MS;
/** A finger cannot press a key for less than this. */
const BRIEF_PRESS = 20 * MS;
/** The values of `debounceTime` to try, in ms. */
const DEBOUNCE_TIMES = [25, 40, 50, 75, 100];
/** KEY_DELETE. Higher codes are not checked for chatter, because knobs send some in quick succession. */
const LAST_TYPING_KEY = 111;
/** A user cannot reverse a wheel twice within this time. */
const WHEEL_GLITCH = 250 * MS;
/** The values of `wheelDebounceTime` to try, in ms. */
const WHEEL_DEBOUNCE_TIMES = [50, 100, 150, 250];
const STUCK_AFTER = 3000 * MS;
/**
 * Input within this time after a switch turns on may have begun before it, so it does not show a stuck
 * switch.
 */
const SWITCH_SETTLE_TIME = 1000 * MS;

const SWITCHES = [
  { code: Sw.LID, name: 'lid', means: 'closed', quirk: 'AttrEventCode=-SW_LID' },
  { code: Sw.TABLET_MODE, name: 'tablet-mode', means: 'folded', quirk: 'ModelTabletModeSwitchUnreliable=1' },
];

interface Bounce {
  /** The time of the second press. */
  readonly time: number;
  readonly code: number;
  /** The time from the release to the next press, in µs. */
  readonly gap: number;
}

const isHidden = (code: number, { options }: DeviceAnalysis): boolean =>
  isPrivateKey(code) && !options.showKeycodes;
const nameOf = (code: number): string => codeName(Ev.KEY, code) ?? `EV_KEY:0x${code.toString(16)}`;
const shownName = (code: number, analysis: DeviceAnalysis): string =>
  isHidden(code, analysis) ? 'a typing key (--show-keycodes shows which)' : nameOf(code);

/** Returns the presses and releases of the selected keys, without the kernel's key repeats. */
const changesOf = ({ recording }: DeviceAnalysis, wanted: (code: number) => boolean): RawEvent[] =>
  [...eventsOfType(recording.events, Ev.KEY)].filter(({ code, value }) => wanted(code) && value !== 2);

function bouncesIn(changes: readonly RawEvent[], within: number): Bounce[] {
  const releases = new Map<number, number>();
  const bounces: Bounce[] = [];
  for (const { time, code, value } of changes) {
    const released = releases.get(code) ?? -Infinity;
    if (value === 0) releases.set(code, time);
    else if (time - released < within) bounces.push({ time, code, gap: time - released });
  }
  return bounces;
}

function describeBounces(bounces: readonly Bounce[], verb: string, analysis: DeviceAnalysis): string {
  const names = [...new Set(bounces.map(({ code }) => shownName(code, analysis)))].join(', ');
  return `${names} ${verb}: pressed again within ${longestGap(bounces)} ms of a release, ${counted(bounces.length, 'time')}`;
}

const longestGap = (bounces: readonly Bounce[]): number =>
  Math.ceil(bounces.reduce((max, { gap }) => Math.max(max, gap), 0) / MS);

/** Returns a test for the presses that bounces cause. */
function isBounceOf(bounces: readonly Bounce[]): (event: TimedEvent) => boolean {
  const times = new Set(bounces.map(({ time }) => time));
  return (event) => 'pressed' in event && event.pressed && times.has(event.time);
}

export function checkButtons(analysis: DeviceAnalysis): Symptom[] {
  const changes = changesOf(analysis, isMouseButton);
  const bounces = bouncesIn(changes, BUTTON_BOUNCE);
  if (bounces.length === 0) return [];
  const intended = changes.filter(({ value }) => value === 1).length - bounces.length;
  const extraClicks = ({ events }: ReplayResult): number =>
    events.filter((event) => event.type === 'pointer-button' && event.pressed).length - intended;
  const seen = describeBounces(bounces, 'bounces', analysis);
  const before = extraClicks(analysis.baseline);
  if (before <= 0) {
    const advice = 'Debouncing hides all of it so far. If unwanted double clicks appear, raise debounceTime.';
    return [finding('note', 'bouncing-button', seen, advice)];
  }
  const candidates: Candidates = {
    changes: [DEBOUNCE_TIMES.map((debounceTime) => optionsChange({ debounceTime }))],
    outcomeOf: (result) => extraClicks(result) <= 0 && `0 false clicks instead of ${before}`,
    isUnwanted: isBounceOf(bounces),
  };
  const message = `${seen}, which gives ${counted(before, 'false click')}`;
  return [{ ...finding('problem', 'bouncing-button', message, 'Its switch is worn or dirty.'), candidates }];
}

/**
 * Returns a test for the bounces of a recording that has every letter replaced by KEY_A. Fast typing looks
 * like chatter there, so a bounce counts only before or after a press that is too short for a finger.
 */
function isBesideBriefPress(changes: readonly RawEvent[]): (bounce: Bounce) => boolean {
  const letters = changes.filter(({ code }) => code === Key.A);
  const times = new Set<number>();
  let down = 0;
  for (const [index, { time, value }] of letters.entries()) {
    const next = letters.at(index + 1);
    // While another letter is down, the next release may be that of either.
    if (down === 0 && value === 1 && next?.value === 0 && next.time - time < BRIEF_PRESS) {
      times.add(time).add(letters.at(index + 2)?.time ?? time);
    }
    down = Math.max(0, down + (value === 1 ? 1 : -1));
  }
  return ({ code, time }) => code !== Key.A || times.has(time);
}

export function checkKeys(analysis: DeviceAnalysis): Symptom[] {
  const changes = changesOf(analysis, (code) => code <= LAST_TYPING_KEY);
  const masked = changes.every(({ code }) => code === Key.A || !isPrivateKey(code));
  const byMachine = machineTypingIn(analysis.input.keys, masked);
  const bounces = bouncesIn(changes, KEY_BOUNCE)
    .filter(masked ? isBesideBriefPress(changes) : () => true)
    .filter(({ time }) => !overlapsAny(byMachine, moment(time)));
  const isUnwanted = isBounceOf(bounces);
  if (!analysis.baseline.events.some(isUnwanted)) return [];
  const candidates: Candidates = {
    changes: [[10, 1].map((margin) => optionsChange({ bounceKeysDelay: longestGap(bounces) + margin }))],
    outcomeOf: ({ events }) => !events.some(isUnwanted) && 'no key is typed twice',
    isUnwanted,
  };
  const message = describeBounces(bounces, 'chatters', analysis);
  const advice =
    masked && bounces.some(({ code }) => code === Key.A)
      ? 'Every letter is KEY_A in this input. If it was recorded without --show-keycodes, a fix seems to lose other letters that follow quickly.'
      : undefined;
  return [{ ...finding('problem', 'bouncing-key', message, advice), candidates }];
}

/**
 * Returns the periods in which a wheel went back by up to two clicks, and then immediately continued in
 * its old direction.
 */
function glitchesIn({ events }: ReplayResult): Period[] {
  const glitches: Period[] = [];
  for (const axis of ['verticalV120', 'horizontalV120'] as const) {
    const runs: { first: number; last: number; sum: number }[] = [];
    for (const event of events) {
      if (event.type !== 'pointer-scroll' || !event[axis]) continue;
      const run = runs.at(-1);
      if (run && Math.sign(run.sum) === Math.sign(event[axis])) {
        run.last = event.time;
        run.sum += event[axis];
      } else {
        runs.push({ first: event.time, last: event.time, sum: event[axis] });
      }
    }
    for (let index = 1; index < runs.length - 1; index++) {
      const size = Math.abs(runs[index].sum);
      // A high-resolution wheel moves back and forth by less than half a click under a resting finger.
      if (
        size < CLICK / 2 ||
        size > 2 * CLICK ||
        runs[index + 1].first - runs[index - 1].last > WHEEL_GLITCH
      ) {
        continue;
      }
      glitches.push({ start: runs[index].first, end: runs[index].last });
      // The run after a glitch is in the intended direction, so skip it.
      index++;
    }
  }
  return glitches.sort((a, b) => a.start - b.start);
}

export function checkWheel(analysis: DeviceAnalysis): Symptom[] {
  const glitches = glitchesIn(analysis.baseline);
  if (glitches.length === 0) return [];
  const candidates: Candidates = {
    changes: [WHEEL_DEBOUNCE_TIMES.map((wheelDebounceTime) => optionsChange({ wheelDebounceTime }))],
    outcomeOf: (result) => glitchesIn(result).length === 0 && 'it never steps back',
    isUnwanted: ({ type, time }) => type === 'pointer-scroll' && overlapsAny(glitches, moment(time)),
  };
  const message = `its wheel is worn: it stepped back in the middle of a turn, ${counted(glitches.length, 'time')}`;
  return [{ ...finding('problem', 'worn-wheel', message), candidates }];
}

/** Returns the codes of an event type that are on at the end, each with the time at which it turned on. */
function onAtEnd({ recording }: DeviceAnalysis, type: number): Map<number, number> {
  const since = new Map<number, number>();
  for (const { time, code, value } of eventsOfType(recording.events, type)) {
    if (value === 0) since.delete(code);
    else if (!since.has(code)) since.set(code, time);
  }
  return since;
}

export function checkStuckKeys(analysis: DeviceAnalysis): Symptom[] {
  const { end } = analysis.context;
  const { codes } = analysis.baseline.traits!;
  // BTN_TOOL_* and BTN_TOUCH report proximity and contact, and are not keys.
  const isPressable = (code: number): boolean =>
    codes.hasKey(code) && (code < Btn.TOOL_PEN || code >= Btn.GEAR_UP);
  const stuck = [...onAtEnd(analysis, Ev.KEY)].filter(
    ([code, since]) => isPressable(code) && end - since >= STUCK_AFTER,
  );
  return stuck.map(([code, since]) => {
    const seconds = Math.round((end - since) / (1000 * MS));
    const message = `${shownName(code, analysis)} is stuck: it was down for the last ${seconds} s`;
    const candidates: Candidates = {
      changes: isHidden(code, analysis) ? [] : [[quirksChange(`AttrEventCode=-${nameOf(code)}`)]],
      outcomeOf: ({ traits }) => !traits?.codes.hasKey(code) && 'it is never pressed',
      isUnwanted: ({ time }) => time === since,
      adviceFor: () => 'The quirk AttrEventCode disables it completely, so try cleaning it first.',
    };
    return {
      ...finding('problem', 'stuck-key', message, 'If you held it down, nothing is wrong.'),
      candidates,
    };
  });
}

export function checkSwitches(analysis: DeviceAnalysis): Symptom[] {
  const since = onAtEnd(analysis, Ev.SW);
  const { end, lastBuiltInUse } = analysis.context;
  return SWITCHES.flatMap(({ code, name, means, quirk }) => {
    const isOn = ({ events }: ReplayResult): boolean =>
      events.some((event) => event.type === 'switch-toggle' && event.switch === name && event.on);
    const from = since.get(code);
    if (from === undefined || !isOn(analysis.baseline)) return [];
    const usedMeanwhile = lastBuiltInUse - from >= SWITCH_SETTLE_TIME;
    const message = usedMeanwhile
      ? `its ${name} switch is stuck on: it reports "${means}" while the built-in keyboard or touchpad is in use`
      : `its ${name} switch is on, and stays on: it is stuck, unless the machine was ${means}`;
    const lidAdvice = ' If it is wrong only at start-up, AttrLidSwitchReliability=write_open is enough.';
    const advice = `That turns the built-in touchpad off.${code === Sw.LID ? lidAdvice : ' It turns the built-in keyboard off too.'}`;
    const candidates: Candidates = {
      changes: [[quirksChange(quirk)]],
      outcomeOf: (result) => !isOn(result) && 'it is never on',
      // Once a switch has been seen to be wrong, its earlier changes cannot be trusted either.
      isUnwanted: (event) =>
        event.type === 'switch-toggle' && event.switch === name && (usedMeanwhile || event.time >= from),
    };
    const severity = usedMeanwhile || end - from >= STUCK_AFTER ? 'problem' : 'note';
    return [{ ...finding(severity, 'stuck-switch', message, advice), candidates }];
  });
}
