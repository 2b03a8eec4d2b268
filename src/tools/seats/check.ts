import type { DeviceInfo } from '../../evdev/description.js';
import { findInvisible } from '../../text/invisible.js';
import type { Problem } from '../../text/problem.js';
import type { NamedDevice } from '../devices.js';
import { plugIn, type Outcome } from './judge.js';
import { mistakesIn } from './mistakes.js';
import { distanceOf, reachOf, seatOfParentIfOther, settingsOf, type Reach } from './reach.js';
import { installedRules, inUdevsOrder } from './rule-files.js';
import { rootOf } from './udev-device.js';
import { isCondition, readRules, type Rule, type RulesFile } from './udev-rules.js';

interface DeviceWithReasons extends NamedDevice {
  /** Each in a sentence. */
  readonly reasons: readonly string[];
}

interface RuleReport {
  /** Where the rule starts, counted from 1. */
  readonly line: number;
  /** Such as `ID_SEAT=seat1`. */
  readonly sets: readonly string[];
  /** The devices that end up with what it sets, be it through a parent. */
  readonly reaches: readonly NamedDevice[];
  /** The devices for which that depends on the conditions in `cannotJudge`. */
  readonly mayReach: readonly NamedDevice[];
  /** Conditions, as they are written. */
  readonly cannotJudge: readonly string[];
  /** The devices that it matches, but on which some of its properties are replaced or do not arrive. */
  readonly lostOn: readonly DeviceWithReasons[];
  /** For a rule that reaches nothing: the device that comes nearest, and why not even that. */
  readonly nearest: DeviceWithReasons | null;
}

/** What `checkSeatRules` finds. */
export interface RulesReport {
  /** An error is a rule that udev ignores, that can never work, or whose value the backend refuses. */
  readonly problems: readonly Problem[];
  /** The rules that set a property that evseat reads. */
  readonly rules: readonly RuleReport[];
}

interface PluggedDevice {
  readonly device: NamedDevice;
  readonly outcomes: readonly Outcome[];
}

type Judged = PluggedDevice & Reach;

const withReasons = ({ device, reasons }: Judged): DeviceWithReasons => ({
  ...device,
  reasons: reasons.map(({ text }) => text),
});

function reportOn(rule: Rule, judged: readonly Judged[]): RuleReport {
  const having = (status: Reach['status']): NamedDevice[] =>
    judged.filter((each) => each.status === status).map(({ device }) => device);
  const missesAll = judged.every(({ status }) => status === 'misses');
  const nearest = judged.toSorted((a, b) => distanceOf(a.reasons) - distanceOf(b.reasons)).at(0);
  return {
    line: rule.line,
    sets: settingsOf(rule).map(({ name, value }) => `${name}=${value}`),
    reaches: having('reaches'),
    mayReach: having('may reach'),
    cannotJudge: [...new Set(judged.flatMap(({ doubts }) => doubts))],
    lostOn: judged.filter(({ applies, reasons }) => applies && reasons.length > 0).map(withReasons),
    nearest: missesAll && nearest ? withReasons(nearest) : null,
  };
}

/** The mistakes that only show on devices. */
function problemsOf(rule: Rule, judged: readonly Judged[]): Problem[] {
  const problems: Problem[] = [];
  const report = (severity: Problem['severity'], message: string): void => {
    problems.push({ severity, file: rule.file, line: rule.line, message });
  };
  for (const { device, outcomes } of judged) {
    const seat = seatOfParentIfOther(rule, outcomes);
    if (!seat) continue;
    report(
      'warning',
      `the rule seats only the node ${device.sysname}, whose input* parent is on ${seat}: logind judges the parent, and refuses the device; match SUBSYSTEM=="input" without KERNEL=="event*"`,
    );
  }
  if (judged.some(({ status }) => status !== 'misses')) return problems;

  const early = judged.find(
    ({ reasons }) => reasons.length > 0 && reasons.every(({ kind }) => kind === 'order'),
  );
  if (early) report('error', `the rule does nothing: ${early.reasons[0].text}`);
  // A name can really hold such a character, but then the rule would have matched.
  const hidden = findInvisible(
    rule.terms.flatMap((term) => (isCondition(term) ? term.name + term.value : [])).join(),
  );
  if (hidden) report('warning', `a condition has ${hidden.name}, which udev takes for part of the text`);
  return problems;
}

/** As `checkSeatRules`, for a file that has been read. */
export function checkRules(own: RulesFile, devices: readonly DeviceInfo[]): RulesReport {
  const syspath = devices.find((device) => device.syspath)?.syspath;
  const installed = syspath ? installedRules(rootOf(syspath)) : [];
  const plugged = devices.map((device) => ({
    device: { sysname: device.sysname, name: device.name },
    outcomes: plugIn(device, inUdevsOrder(own, device.syspath ? installed : []), own),
  }));
  const results = own.rules
    .filter((rule) => settingsOf(rule).length > 0)
    .map((rule) => ({ rule, judged: plugged.map((each) => ({ ...each, ...reachOf(rule, each.outcomes) })) }));
  const misnamed: Problem = {
    severity: 'warning',
    file: own.file,
    message: 'udev reads only files whose names end in .rules',
  };
  const problems = [
    ...(own.file.endsWith('.rules') ? [] : [misnamed]),
    ...own.problems,
    ...mistakesIn(own),
    ...results.flatMap(({ rule, judged }) => problemsOf(rule, judged)),
  ];
  return {
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    rules: results.map(({ rule, judged }) => reportOn(rule, judged)),
  };
}

/**
 * Which of some devices each rule of a udev rules file reaches, and why not. The file is run in its place
 * among this machine's other rules, or for a recording among the usual ones. Throws a FileError.
 */
export function checkSeatRules(file: string, devices: readonly DeviceInfo[]): RulesReport {
  return checkRules(readRules(file), devices);
}
