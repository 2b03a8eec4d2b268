// Evaluates the conditions of a udev rule for a device. Each result is true, false, or undefined for unknown.
import { matchGlob } from '../../text/glob.js';
import type { Environment } from './environment.js';
import type { UdevValue, UdevDevice } from './udev-device.js';
import { assignmentsOf, isCondition, type Rule, type Term } from './udev-rules.js';

const PARENT_KEYS = ['KERNELS', 'SUBSYSTEMS', 'DRIVERS', 'ATTRS'];
/** Kernel names that only the input subsystem uses. */
const INPUT_NAME = /^(input|event|mouse|js)/;

/**
 * A condition that fails, with the device's actual value. If there are several terms, each matches some
 * parent, but no parent matches all of them.
 */
export interface Failure {
  readonly terms: readonly Term[];
  readonly actual: UdevValue;
}

export interface MatchResult {
  /** Why the rule does not apply. Empty if it applies or may apply. */
  readonly failures: Failure[];
  /** The conditions that cannot be evaluated, as they are written. */
  readonly unknowns: string[];
}

/** Converts text to one character per UTF-8 byte, because udev compares bytes. */
const bytesOf = (text: string): string => Buffer.from(text).toString('latin1');

/** Whether a condition is true for a value. Returns undefined if that cannot be determined. */
export function termMatches({ key, operator, value, prefix }: Term, actual: UdevValue): boolean | undefined {
  const isAttribute = key.startsWith('ATTR');
  if (actual === undefined || (prefix === 'e' && value.includes('\\'))) return undefined;
  if (actual === null && isAttribute) return false;
  const fold = (text: string): string => bytesOf(prefix === 'i' ? text.toLowerCase() : text);
  const trimsWhitespace = isAttribute && !/[ \t]$/.test(value);
  const actualBytes = fold(trimsWhitespace ? actual!.trimEnd() : (actual ?? ''));
  const isGlob = /[*?[]/.test(value);
  const patterns = fold(value).split('|');
  const matches = patterns.some((pattern) =>
    isGlob ? matchGlob(pattern, actualBytes) : pattern === actualBytes,
  );
  return operator === '==' ? matches : !matches;
}

/** Returns the result that all have in common, or undefined if they differ. */
const commonResult = (results: readonly (boolean | undefined)[]): boolean | undefined =>
  results.every((result) => result === results[0]) ? results[0] : undefined;

function deviceValue(device: UdevDevice, { key, name }: Term): UdevValue {
  if (key.startsWith('ATTR')) return device.attribute(name);
  if (key.startsWith('KERNEL')) return device.kernel;
  if (key.startsWith('SUBSYSTEM')) return device.subsystem;
  if (key.startsWith('DRIVER')) return device.driver;
  if (key === 'DEVPATH') return device.devpath;
  return key === 'ACTION' ? 'add' : undefined;
}

/**
 * Like `termMatches`, but also uses what a recording implies about the parent devices that it does not
 * describe.
 */
function termMatchesDevice(device: UdevDevice, term: Term): boolean | undefined {
  const { key, value, operator } = term;
  const actual = deviceValue(device, term);
  if (device.source === 'recorded' && actual === undefined && key.startsWith('KERNEL')) {
    const dependsOnNumber = /input\d/.test(value);
    return dependsOnNumber
      ? undefined
      : commonResult(['input7', 'input123'].map((name) => termMatches(term, name)));
  }
  if (device.source !== 'unrecorded') return termMatches(term, actual);
  const namesInput =
    /^(KERNEL|SUBSYSTEM)/.test(key) && value.split('|').every((name) => INPUT_NAME.test(name));
  if (namesInput) return operator === '!=';
  const isUsb = device.uevent.ID_BUS === 'usb';
  if (key === 'SUBSYSTEMS' && operator === '==' && isUsb && termMatches(term, 'usb')) return true;
  // Whether a rule for an unrecorded ancestor affects the event node depends on every device in between.
  return key === 'ATTR' && actual !== null ? undefined : termMatches(term, actual);
}

/**
 * Evaluates parent keys such as ATTRS. They must all match the same device: the first in the chain or an
 * ancestor.
 */
function evaluateParentConditions(terms: readonly Term[], chain: readonly UdevDevice[]): MatchResult {
  const results = chain.map((device) => terms.map((term) => termMatchesDevice(device, term)));
  if (results.some((row) => row.every(Boolean))) return { failures: [], unknowns: [] };
  const possible = results.find((row) => !row.includes(false));
  if (possible) {
    const open = terms.filter((_, index) => possible[index] === undefined);
    return { failures: [], unknowns: open.map(({ text }) => text) };
  }
  const failures = terms
    .filter((_, index) => results.every((row) => row[index] === false))
    .map((term) => ({
      terms: [term],
      actual: chain.map((device) => deviceValue(device, term)).find(Boolean) ?? null,
    }));
  return { failures: failures.length > 0 ? failures : [{ terms, actual: null }], unknowns: [] };
}

function hasTag({ device, tags }: Environment, term: Term): boolean | undefined {
  // Releases of udev differ on what != means for a device with several tags.
  if (term.operator !== '==') return undefined;
  const matching = [...tags].filter(([name]) => termMatches(term, name)).map(([, tag]) => tag.value);
  if (matching.includes('1')) return true;
  const allKnown = device.source === 'live' || (device.source === 'recorded' && term.value === 'seat');
  return allKnown && !matching.includes(undefined) ? false : undefined;
}

function termMatchesProperty(environment: Environment, term: Term, rule: Rule): boolean | undefined {
  const result = commonResult(
    [...environment.get(term.name).values].map((value) => termMatches(term, value)),
  );
  // If a rule overwrites the property that it tests, the original value is unknown. But if the device has the
  // rule's value, the test must have passed.
  const hasWorked = (assignment: Term): boolean =>
    assignment.name === term.name && environment.showsEffectOf(assignment);
  return result === undefined && assignmentsOf(rule).some(hasWorked) ? true : result;
}

/**
 * Evaluates all conditions of a rule except its imports. `chain` starts with the environment's device. It
 * stops at the first failure, unless `findAllFailures` is set.
 */
export function evaluateConditions(
  rule: Rule,
  environment: Environment,
  chain: readonly UdevDevice[],
  findAllFailures: boolean,
): MatchResult {
  const conditions = rule.terms.filter((term) => isCondition(term) && term.key !== 'IMPORT');
  const failures: Failure[] = [];
  const unknowns: string[] = [];
  for (const term of conditions.filter(({ key }) => !PARENT_KEYS.includes(key))) {
    let result: boolean | undefined;
    if (term.key === 'ENV') result = termMatchesProperty(environment, term, rule);
    else {
      result = term.key === 'TAG' ? hasTag(environment, term) : termMatchesDevice(environment.device, term);
    }
    if (result === undefined) unknowns.push(term.text);
    if (result !== false) continue;
    const actual =
      term.key === 'ENV' ? environment.get(term.name).value : deviceValue(environment.device, term);
    failures.push({ terms: [term], actual });
    if (!findAllFailures) return { failures, unknowns };
  }
  const ofParents = evaluateParentConditions(
    conditions.filter(({ key }) => PARENT_KEYS.includes(key)),
    chain,
  );
  // udev before 257 ignores a rule with the `i` prefix, so the result depends on udev's version.
  const caseless = conditions.filter(({ prefix }) => prefix === 'i').map(({ text }) => text);
  return {
    failures: [...failures, ...ofParents.failures],
    unknowns: [...unknowns, ...ofParents.unknowns, ...caseless],
  };
}
