// Worn and stuck hardware: buttons, keys, wheels and switches.
import { MS } from '../../core/timers.js';
import { Btn, CLICK, Ev, isKeyCode, isMouseButton, Key, Sw } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { isPrivateKey } from '../private-keys.js';
import type { Examination } from './examination.js';
import { counted, finding, optionsChange, quirksChange, type Finding } from './finding.js';
import { eventsOfType, type RawEvent } from './raw.js';
import type { Trial } from './trial.js';

/** No finger presses again this soon after letting go. */
const BUTTON_BOUNCE = 45 * MS;
const KEY_BOUNCE = 30 * MS;
const DEBOUNCE_TIMES = [25, 40, 50, 75, 100];
/** Past the keys for typing come those that knobs send, in quick runs. */
const LAST_TYPING_KEY = 111;
/** No hand turns a wheel back and forth again within this time. */
const WHEEL_GLITCH = 250 * MS;
const WHEEL_DEBOUNCE_TIMES = [50, 100, 150, 250];
const STUCK_AFTER = 3000 * MS;
/** Input that was under way as a lid closed shows nothing. */
const SWITCH_SETTLES = 1000 * MS;

const SWITCHES = [
  { code: Sw.LID, name: 'lid', means: 'closed', quirk: 'AttrEventCode=-SW_LID' },
  { code: Sw.TABLET_MODE, name: 'tablet-mode', means: 'folded', quirk: 'ModelTabletModeSwitchUnreliable=1' },
];

interface Bounce {
  readonly code: number;
  /** From the release to the new press, in µs. */
  readonly gap: number;
  /** How long the key was down before it, in µs. */
  readonly held: number;
}

const isHidden = (code: number, { options }: Examination): boolean =>
  isPrivateKey(code) && !options.showKeycodes;
const nameOf = (code: number): string => codeName(Ev.KEY, code) ?? `EV_KEY:0x${code.toString(16)}`;
const shownName = (code: number, examination: Examination): string =>
  isHidden(code, examination) ? 'a key for typing (--show-keycodes names it)' : nameOf(code);

/** The presses and releases of some keys, without the kernel's repeats. */
const changesOf = ({ sample }: Examination, wanted: (code: number) => boolean): RawEvent[] =>
  [...eventsOfType(sample.events, Ev.KEY)].filter(({ code, value }) => wanted(code) && value !== 2);

function bouncesIn(changes: readonly RawEvent[], within: number): Bounce[] {
  const presses = new Map<number, number>();
  const releases = new Map<number, number>();
  const bounces: Bounce[] = [];
  for (const { time, code, value } of changes) {
    const released = releases.get(code) ?? -Infinity;
    if (value === 1 && time - released < within) {
      bounces.push({ code, gap: time - released, held: released - (presses.get(code) ?? -Infinity) });
    }
    (value === 1 ? presses : releases).set(code, time);
  }
  return bounces;
}

function describeBounces(bounces: readonly Bounce[], verb: string, examination: Examination): string {
  const names = [...new Set(bounces.map(({ code }) => shownName(code, examination)))].join(', ');
  return `${names} ${verb}: pressed again within ${longestGap(bounces)} ms of a release, ${counted(bounces.length, 'time')}`;
}

const longestGap = (bounces: readonly Bounce[]): number =>
  Math.ceil(bounces.reduce((most, { gap }) => Math.max(most, gap), 0) / MS);

export function checkButtons(examination: Examination): Finding[] {
  const changes = changesOf(examination, isMouseButton);
  const bounces = bouncesIn(changes, BUTTON_BOUNCE);
  if (bounces.length === 0) return [];
  const meant = changes.filter(({ value }) => value === 1).length - bounces.length;
  const extraClicks = ({ events }: Trial): number =>
    events.filter((event) => event.type === 'pointer-button' && event.pressed).length - meant;
  const seen = describeBounces(bounces, 'bounces', examination);
  const before = extraClicks(examination.asItIs);
  if (before <= 0) {
    const advice =
      'Debouncing hides all of it so far. If double clicks begin to slip through, raise debounceTime.';
    return [finding('note', 'bouncing-button', seen, advice)];
  }
  const times = DEBOUNCE_TIMES.map((debounceTime) => optionsChange({ debounceTime }));
  const leaving = (most: number) => (trial: Trial) =>
    extraClicks(trial) <= most &&
    `${counted(Math.max(0, extraClicks(trial)), 'false click')} instead of ${before}`;
  const cure = examination.firstThatHelps(times, leaving(0));
  const remedies =
    cure.length > 0 ? cure : examination.firstThatHelps(times.toReversed(), leaving(before - 1));
  const message = `${seen}, which gives ${counted(before, 'false click')}`;
  return [{ ...finding('problem', 'bouncing-button', message, 'Its switch is worn or dirty.'), remedies }];
}

export function checkKeys(examination: Examination): Finding[] {
  const changes = changesOf(examination, (code) => code <= LAST_TYPING_KEY);
  // A recording may give every letter as KEY_A. Then only a press too short for a finger shows chatter.
  const masked = changes.every(({ code }) => code === Key.A || !isPrivateKey(code));
  const overlaps = changes.some(
    ({ code, value }, index) =>
      code === Key.A && changes[index - 1]?.code === code && changes[index - 1].value === value,
  );
  const bounces = bouncesIn(changes, KEY_BOUNCE).filter(
    ({ code, held }) => !masked || code !== Key.A || (held < KEY_BOUNCE && !overlaps),
  );
  if (bounces.length === 0) return [];
  const presses = ({ events }: Trial): number =>
    events.filter((event) => event.type === 'keyboard-key' && event.pressed).length;
  const sent = [...eventsOfType(examination.sample.events, Ev.KEY)].filter(
    ({ code, value }) => isKeyCode(code) && value === 1,
  );
  const meant = sent.length - bounces.length;
  if (presses(examination.asItIs) <= meant) return [];
  const remedies = examination.firstThatHelps(
    [optionsChange({ bounceKeysDelay: longestGap(bounces) + 10 })],
    (trial) => presses(trial) <= meant && 'no key is typed twice',
  );
  return [
    { ...finding('problem', 'bouncing-key', describeBounces(bounces, 'chatters', examination)), remedies },
  ];
}

/** How often a wheel went back by a step or two, and at once went on as before. */
function glitchesIn({ events }: Trial): number {
  let count = 0;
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
      // A fine wheel rocks by less than half a click under a resting finger.
      if (
        size < CLICK / 2 ||
        size > 2 * CLICK ||
        runs[index + 1].first - runs[index - 1].last > WHEEL_GLITCH
      ) {
        continue;
      }
      count++;
      // The run after a glitch goes the right way.
      index++;
    }
  }
  return count;
}

export function checkWheel(examination: Examination): Finding[] {
  const glitches = glitchesIn(examination.asItIs);
  if (glitches === 0) return [];
  const remedies = examination.firstThatHelps(
    WHEEL_DEBOUNCE_TIMES.map((wheelDebounceTime) => optionsChange({ wheelDebounceTime })),
    (trial) => glitchesIn(trial) === 0 && 'it never steps back',
  );
  const message = `its wheel is worn: it stepped back in the middle of a turn, ${counted(glitches, 'time')}`;
  return [{ ...finding('problem', 'worn-wheel', message), remedies }];
}

/** The codes of a type that are on at the end, each with the time since when. */
function onAtEnd({ sample }: Examination, type: number): Map<number, number> {
  const since = new Map<number, number>();
  for (const { time, code, value } of eventsOfType(sample.events, type)) {
    if (value === 0) since.delete(code);
    else if (!since.has(code)) since.set(code, time);
  }
  return since;
}

export function checkStuckKeys(examination: Examination): Finding[] {
  const { end } = examination.surroundings;
  const { codes } = examination.asItIs.traits!;
  // The codes for tools and touches say what is near, and are no keys.
  const isPressable = (code: number): boolean =>
    codes.hasKey(code) && (code < Btn.TOOL_PEN || code >= Btn.GEAR_UP);
  const stuck = [...onAtEnd(examination, Ev.KEY)].filter(
    ([code, since]) => isPressable(code) && end - since >= STUCK_AFTER,
  );
  return stuck.map(([code, since]) => {
    const seconds = Math.round((end - since) / (1000 * MS));
    const message = `${shownName(code, examination)} is stuck: it was down for the last ${seconds} s`;
    const advice =
      'If you held it, all is well. The quirk AttrEventCode hides it for good, so try cleaning it first.';
    const remedies = examination.firstThatHelps(
      isHidden(code, examination) ? [] : [quirksChange(`AttrEventCode=-${nameOf(code)}`)],
      ({ traits }) => traits !== null && !traits.codes.hasKey(code) && 'it is never pressed',
    );
    return { ...finding('problem', 'stuck-key', message, advice), remedies };
  });
}

export function checkSwitches(examination: Examination): Finding[] {
  const since = onAtEnd(examination, Ev.SW);
  const { end, lastBuiltInUse } = examination.surroundings;
  return SWITCHES.flatMap(({ code, name, means, quirk }) => {
    const isOn = ({ events }: Trial): boolean =>
      events.some((event) => event.type === 'switch-toggle' && event.switch === name && event.on);
    const from = since.get(code);
    if (from === undefined || !isOn(examination.asItIs)) return [];
    const usedMeanwhile = lastBuiltInUse - from >= SWITCH_SETTLES;
    const message = usedMeanwhile
      ? `its ${name} switch is stuck on: it says ${means} while the built-in keyboard or touchpad is in use`
      : `its ${name} switch is on, and stays so: it is stuck, unless the machine was ${means}`;
    const gentler = ' If it is wrong only at start-up, AttrLidSwitchReliability=write_open is enough.';
    const advice = `That turns the built-in touchpad off.${code === Sw.LID ? gentler : ' The keyboard goes too.'}`;
    const remedies = examination.firstThatHelps(
      [quirksChange(quirk)],
      (trial) => !isOn(trial) && 'it is never on',
    );
    const severity = usedMeanwhile || end - from >= STUCK_AFTER ? 'problem' : 'note';
    return [{ ...finding(severity, 'stuck-switch', message, advice), remedies }];
  });
}
