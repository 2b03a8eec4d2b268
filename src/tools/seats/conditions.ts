// Whether the conditions of a udev rule hold for a device: yes, no, or not known.
import { matchGlob } from '../../text/glob.js';
import type { Environment } from './environment.js';
import type { Fact, UdevDevice } from './udev-device.js';
import { assignmentsOf, isCondition, type Rule, type Term } from './udev-rules.js';

const PARENT_KEYS = ['KERNELS', 'SUBSYSTEMS', 'DRIVERS', 'ATTRS'];
/** Names that only the input subsystem gives. */
const INPUT_NAME = /^(input|event|mouse|js)/;

/** A condition that fails, with what the device has instead. Several terms fail only together. */
export interface Failure {
  readonly terms: readonly Term[];
  readonly actual: Fact;
}

export interface Verdict {
  /** Why the rule does not apply; empty if it does, or may. */
  readonly failures: Failure[];
  /** The conditions that cannot be judged, as they are written. */
  readonly doubts: string[];
}

/** udev compares bytes. */
const bytesOf = (text: string): string => Buffer.from(text).toString('latin1');

/** Undefined if it cannot be judged. */
export function holds({ key, operator, value, prefix }: Term, actual: Fact): boolean | undefined {
  const isAttribute = key.startsWith('ATTR');
  if (actual === undefined || (prefix === 'e' && value.includes('\\'))) return undefined;
  if (actual === null && isAttribute) return false;
  const fold = (text: string): string => bytesOf(prefix === 'i' ? text.toLowerCase() : text);
  const dropsBlanks = isAttribute && !/[ \t]$/.test(value);
  const subject = fold(dropsBlanks ? actual!.trimEnd() : (actual ?? ''));
  const isGlob = /[*?[]/.test(value);
  const patterns = fold(value).split('|');
  const matches = patterns.some((pattern) => (isGlob ? matchGlob(pattern, subject) : pattern === subject));
  return operator === '==' ? matches : !matches;
}

/** The one result of all, or undefined if they differ. */
const agreed = (results: readonly (boolean | undefined)[]): boolean | undefined =>
  results.every((result) => result === results[0]) ? results[0] : undefined;

function factOf(device: UdevDevice, { key, name }: Term): Fact {
  if (key.startsWith('ATTR')) return device.attribute(name);
  if (key.startsWith('KERNEL')) return device.kernel;
  if (key.startsWith('SUBSYSTEM')) return device.subsystem;
  if (key.startsWith('DRIVER')) return device.driver;
  if (key === 'DEVPATH') return device.devpath;
  return key === 'ACTION' ? 'add' : undefined;
}

/** As `holds`, and makes the most of what a recording implies of the devices that it does not show. */
function holdsOn(device: UdevDevice, term: Term): boolean | undefined {
  const { key, value, operator } = term;
  const actual = factOf(device, term);
  if (device.source === 'recorded' && actual === undefined && key.startsWith('KERNEL')) {
    const goesByNumber = /input\d/.test(value);
    return goesByNumber ? undefined : agreed(['input7', 'input123'].map((name) => holds(term, name)));
  }
  if (device.source !== 'above') return holds(term, actual);
  const namesInput =
    /^(KERNEL|SUBSYSTEM)/.test(key) && value.split('|').every((name) => INPUT_NAME.test(name));
  if (namesInput) return operator === '!=';
  const isUsb = device.uevent.ID_BUS === 'usb';
  if (key === 'SUBSYSTEMS' && operator === '==' && isUsb && holds(term, 'usb')) return true;
  // Whether a rule for one of them reaches the node depends on each device in between.
  return key === 'ATTR' && actual !== null ? undefined : holds(term, actual);
}

/** All of these must hold on one and the same device: the first of the chain, or an ancestor. */
function judgeParents(terms: readonly Term[], chain: readonly UdevDevice[]): Verdict {
  const results = chain.map((device) => terms.map((term) => holdsOn(device, term)));
  if (results.some((row) => row.every(Boolean))) return { failures: [], doubts: [] };
  const possible = results.find((row) => !row.includes(false));
  if (possible) {
    const open = terms.filter((_, index) => possible[index] === undefined);
    return { failures: [], doubts: open.map(({ text }) => text) };
  }
  const failures = terms
    .filter((_, index) => results.every((row) => row[index] === false))
    .map((term) => ({
      terms: [term],
      actual: chain.map((device) => factOf(device, term)).find(Boolean) ?? null,
    }));
  return { failures: failures.length > 0 ? failures : [{ terms, actual: null }], doubts: [] };
}

function hasTag({ device, tags }: Environment, term: Term): boolean | undefined {
  // Releases of udev differ on what != means for a device with several tags.
  if (term.operator !== '==') return undefined;
  const matching = [...tags].filter(([name]) => holds(term, name)).map(([, tag]) => tag.value);
  if (matching.includes('1')) return true;
  const allKnown = device.source === 'live' || (device.source === 'recorded' && term.value === 'seat');
  return allKnown && !matching.includes(undefined) ? false : undefined;
}

function holdsForProperty(environment: Environment, term: Term, rule: Rule): boolean | undefined {
  const result = agreed([...environment.get(term.name).values].map((value) => holds(term, value)));
  // A rule that replaces the value that it tests has hidden that value, but its own shows that the test held.
  const hasWorked = (assignment: Term): boolean =>
    assignment.name === term.name && environment.showsEffectOf(assignment);
  return result === undefined && assignmentsOf(rule).some(hasWorked) ? true : result;
}

/**
 * Judges all conditions but the imports. `chain` starts with the device of the environment.
 * Unless `thorough`, it stops at the first that fails.
 */
export function judgeConditions(
  rule: Rule,
  environment: Environment,
  chain: readonly UdevDevice[],
  thorough: boolean,
): Verdict {
  const conditions = rule.terms.filter((term) => isCondition(term) && term.key !== 'IMPORT');
  const failures: Failure[] = [];
  const doubts: string[] = [];
  for (const term of conditions.filter(({ key }) => !PARENT_KEYS.includes(key))) {
    let result: boolean | undefined;
    if (term.key === 'ENV') result = holdsForProperty(environment, term, rule);
    else result = term.key === 'TAG' ? hasTag(environment, term) : holdsOn(environment.device, term);
    if (result === undefined) doubts.push(term.text);
    if (result !== false) continue;
    const actual = term.key === 'ENV' ? environment.get(term.name).value : factOf(environment.device, term);
    failures.push({ terms: [term], actual });
    if (!thorough) return { failures, doubts };
  }
  const ofParents = judgeParents(
    conditions.filter(({ key }) => PARENT_KEYS.includes(key)),
    chain,
  );
  // udev before 257 drops a rule with this prefix.
  const caseless = conditions.filter(({ prefix }) => prefix === 'i').map(({ text }) => text);
  return {
    failures: [...failures, ...ofParents.failures],
    doubts: [...doubts, ...ofParents.doubts, ...caseless],
  };
}
