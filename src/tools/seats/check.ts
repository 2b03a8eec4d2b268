// Implements `evseat seats check`: simulates a udev rules file, and reports what each rule does to each
// device.
import { propertyValueError } from '../../device/udev-properties.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { QuirksOptions } from '../../quirks/lookup.js';
import { findInvisible } from '../../text/invisible.js';
import type { Problem } from '../../text/problem.js';
import type { NamedDevice } from '../devices.js';
import { simulatePlugIn, type DeviceResult } from './simulate.js';
import { lintRules } from './lint.js';
import { matrixWarning } from './matrix.js';
import { PropertyProbe } from './property-use.js';
import {
  distanceOf,
  effectOf,
  propertiesAfter,
  seatOfParentIfOther,
  settingsOf,
  type RuleEffect,
} from './rule-effect.js';
import { installedRules, inUdevOrder } from './rule-files.js';
import { rootOf } from './udev-device.js';
import { isCondition, readRules, type Rule, type RulesFile } from './udev-rules.js';

/** A device, with the reasons why a rule does not work on it. */
export interface DeviceWithReasons extends NamedDevice {
  /** The reasons, one sentence each. */
  readonly reasons: readonly string[];
}

/** What one udev rule does to the devices that were checked. */
export interface RuleReport {
  /** The line on which the rule starts, counted from 1. */
  readonly line: number;
  /** The properties that the rule sets, such as `ID_SEAT=seat1`. */
  readonly sets: readonly string[];
  /** The devices that get a value from the rule, directly or through a parent device, and that use it. */
  readonly reaches: readonly NamedDevice[];
  /** Those of `reaches` that get a calibration matrix which is singular, or puts touches off the screen. */
  readonly breaks: readonly DeviceWithReasons[];
  /** The devices for which the result depends on the conditions in `cannotJudge`. */
  readonly mayReach: readonly NamedDevice[];
  /** The conditions that cannot be evaluated, as they are written in the file. */
  readonly cannotJudge: readonly string[];
  /**
   * The devices that the rule matches, but on which some of its properties are overwritten or not inherited.
   */
  readonly lostOn: readonly DeviceWithReasons[];
  /** The devices that get some of the rule's properties, or may get them, but do not use them. */
  readonly noEffectOn: readonly DeviceWithReasons[];
  /**
   * If no device gets the rule's properties: the one that comes closest, with the reasons. Otherwise null.
   */
  readonly nearest: DeviceWithReasons | null;
}

/** The result of `checkSeatRules`. */
export interface RulesReport {
  /**
   * The problems in the file. A problem is an error if udev ignores the rule, if the rule can never work, or
   * if the backend rejects its value.
   */
  readonly problems: readonly Problem[];
  /** A report for each rule that sets a property which evseat reads. */
  readonly rules: readonly RuleReport[];
}

interface PluggedDevice {
  readonly device: NamedDevice;
  readonly info: DeviceInfo;
  readonly deviceResults: readonly DeviceResult[];
}

interface DeviceEffect extends PluggedDevice, RuleEffect {
  /** The delivered properties that the device does not use, each with the reason. */
  readonly unused: ReadonlyMap<string, string>;
}

function effectOnDevice(rule: Rule, plugged: PluggedDevice, probe: PropertyProbe): DeviceEffect {
  const effect = effectOf(rule, plugged.deviceResults);
  const udev = effect.delivered.length > 0 ? propertiesAfter(rule, plugged.deviceResults) : undefined;
  const unused = effect.delivered.flatMap((name) => {
    const reason = udev && probe.whyUnused(plugged.info, udev, name);
    return reason ? [[name, reason] as const] : [];
  });
  return { ...plugged, ...effect, unused: new Map(unused) };
}

const withReasons = ({ device, reasons }: DeviceEffect): DeviceWithReasons => ({
  ...device,
  reasons: reasons.map(({ text }) => text),
});

function harmTo({ device, status, delivered, unused }: DeviceEffect, rule: Rule): DeviceWithReasons[] {
  const reasons = settingsOf(rule)
    .filter(({ name }) => status === 'reaches' && delivered.includes(name) && !unused.has(name))
    .flatMap(({ name, value }) => matrixWarning(name, value) ?? [])
    .map((warning) => `the matrix ${warning}`);
  return reasons.length > 0 ? [{ ...device, reasons }] : [];
}

function reportOn(rule: Rule, effects: readonly DeviceEffect[]): RuleReport {
  const having = (status: RuleEffect['status']): NamedDevice[] =>
    effects
      .filter((each) => each.status === status && each.delivered.some((name) => !each.unused.has(name)))
      .map(({ device }) => device);
  const missesAll = effects.every(({ status }) => status === 'misses');
  const nearest = effects.toSorted((a, b) => distanceOf(a.reasons) - distanceOf(b.reasons)).at(0);
  return {
    line: rule.line,
    sets: settingsOf(rule).map(({ name, value }) => `${name}=${value}`),
    reaches: having('reaches'),
    breaks: effects.flatMap((effect) => harmTo(effect, rule)),
    mayReach: having('may reach'),
    cannotJudge: [...new Set(effects.flatMap(({ unknowns }) => unknowns))],
    lostOn: effects.filter(({ applies, reasons }) => applies && reasons.length > 0).map(withReasons),
    noEffectOn: effects
      .filter(({ unused }) => unused.size > 0)
      .map(({ device, unused }) => ({
        ...device,
        reasons: [...unused].map(([name, reason]) => `${name}: ${reason}`),
      })),
    nearest: missesAll && nearest ? withReasons(nearest) : null,
  };
}

/** Returns the problems of a rule that only show when it is simulated on devices. */
function problemsOf(rule: Rule, effects: readonly DeviceEffect[]): Problem[] {
  const problems: Problem[] = [];
  const report = (severity: Problem['severity'], message: string): void => {
    problems.push({ severity, file: rule.file, line: rule.line, message });
  };
  for (const { device, deviceResults } of effects) {
    const seat = seatOfParentIfOther(rule, deviceResults);
    if (!seat) continue;
    report(
      'warning',
      `the rule sets the seat only on the node ${device.sysname}, whose input* parent is on ${seat}: logind checks the parent, and refuses the device; match SUBSYSTEM=="input" without KERNEL=="event*"`,
    );
  }
  // A rule may well match every part of a device, so it is enough that one of them uses the property.
  // An invalid value already has an error.
  const valid = settingsOf(rule).filter(({ name, value }) => !propertyValueError(name, value));
  for (const name of new Set(valid.map((term) => term.name))) {
    const receivers = effects.filter(({ delivered }) => delivered.includes(name));
    if (receivers.length === 0 || !receivers.every(({ unused }) => unused.has(name))) continue;
    const [{ device, unused }] = receivers;
    const others = receivers.length > 1 ? ' or any other device that gets it' : '';
    report('warning', `${name} has no effect on ${device.sysname}${others}: ${unused.get(name)}`);
  }
  if (effects.some(({ status }) => status !== 'misses')) return problems;

  const early = effects.find(
    ({ reasons }) => reasons.length > 0 && reasons.every(({ kind }) => kind === 'order'),
  );
  if (early) report('error', `the rule does nothing: ${early.reasons[0].text}`);
  // A name can really contain an invisible character, but in that case the rule would have matched.
  const invisible = findInvisible(
    rule.terms.flatMap((term) => (isCondition(term) ? term.name + term.value : [])).join(),
  );
  if (invisible) {
    report('warning', `a condition has ${invisible.name}, which udev treats as part of the text`);
  }
  return problems;
}

/** Like `checkSeatRules`, for a file that is already parsed. */
export function checkRules(
  checkedFile: RulesFile,
  devices: readonly DeviceInfo[],
  options: QuirksOptions = {},
): RulesReport {
  const syspath = devices.find((device) => device.syspath)?.syspath;
  const installed = syspath ? installedRules(rootOf(syspath)) : [];
  const plugged = devices.map((device) => ({
    device: { sysname: device.sysname, name: device.name },
    info: device,
    deviceResults: simulatePlugIn(
      device,
      inUdevOrder(checkedFile, device.syspath ? installed : []),
      checkedFile,
    ),
  }));
  const probe = new PropertyProbe(options);
  const results = checkedFile.rules
    .filter((rule) => settingsOf(rule).length > 0)
    .map((rule) => ({
      rule,
      effects: plugged.map((each) => effectOnDevice(rule, each, probe)),
    }));
  const misnamed: Problem = {
    severity: 'warning',
    file: checkedFile.file,
    message: 'udev reads only files whose names end in .rules',
  };
  const problems = [
    ...(checkedFile.file.endsWith('.rules') ? [] : [misnamed]),
    ...checkedFile.problems,
    ...lintRules(checkedFile),
    ...results.flatMap(({ rule, effects }) => problemsOf(rule, effects)),
  ];
  return {
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    rules: results.map(({ rule, effects }) => reportOn(rule, effects)),
  };
}

/**
 * Reports on which of the devices each rule in a udev rules file takes effect, and why it does not on the
 * others. The file is simulated in name order with this machine's other rules files or, for a recorded
 * device, with the usual system rules. Throws a FileError if the file cannot be read.
 */
export function checkSeatRules(
  file: string,
  devices: readonly DeviceInfo[],
  options: QuirksOptions = {},
): RulesReport {
  return checkRules(readRules(file), devices, options);
}
