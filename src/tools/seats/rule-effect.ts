// Works out whether the values that a rule sets end up on the event node, where the backend reads them, and
// explains why not.
import { basename } from 'node:path';
import { readsProperty } from '../../device/udev-properties.js';
import type { UdevProperties } from '../../evdev/description.js';
import { findInvisible, revealInvisibles, withoutInvisibles } from '../../text/invisible.js';
import { quoted } from '../../text/printable.js';
import { termMatches, type Failure, type MatchResult } from './conditions.js';
import type { DeviceResult } from './simulate.js';
import type { Property } from './property.js';
import { assignmentsOf, type Rule, type Term } from './udev-rules.js';

/** One reason why a rule does not take effect. */
export interface Reason {
  readonly text: string;
  /**
   * - `mismatch`: the rule is for another device.
   * - `near-miss`: the rule was probably meant for this device.
   * - `order`: the rule would match, but runs before the rule that sets what it tests.
   */
  readonly kind: 'mismatch' | 'near-miss' | 'order';
}

/** The effect of one rule on one device. */
export interface RuleEffect {
  readonly status: 'reaches' | 'may reach' | 'misses';
  /** For `may reach`: the conditions that cannot be evaluated. */
  readonly unknowns: readonly string[];
  /** Why the rule has no effect, or why some of its properties do not end up on the event node. */
  readonly reasons: readonly Reason[];
  /**
   * Whether the rule's conditions match the node or an ancestor, whatever happens to its properties later.
   */
  readonly applies: boolean;
  /** The properties that end up on the event node with the rule's value, or may do so. */
  readonly delivered: readonly string[];
}

const mismatch = (text: string): Reason => ({ text, kind: 'mismatch' });
const nearMiss = (text: string): Reason => ({ text, kind: 'near-miss' });

/** Returns the rule's assignments to properties that the backend reads. */
export const settingsOf = (rule: Rule): Term[] =>
  assignmentsOf(rule).filter(({ name }) => readsProperty(name));

const locationOf = ({ file, line }: Rule, from: Rule): string =>
  file === from.file ? `line ${line}` : basename(file);

/**
 * Returns a property as the backend sees it. An `ID_INPUT*` type of the parent also counts for the event
 * node.
 */
function finalProperty([node, parent]: readonly DeviceResult[], name: string): Property {
  const inherited = parent.environment.get(name);
  const parentWins = name.startsWith('ID_INPUT') && inherited.value === '1';
  const own = node.environment.get(name);
  return parentWins && own.value !== '1' ? inherited : own;
}

/**
 * Returns the properties that the backend sees if a rule applies. Returns undefined if the device's type
 * depends on a rule of the same file that cannot be evaluated.
 */
export function propertiesAfter(
  rule: Rule,
  deviceResults: readonly DeviceResult[],
): UdevProperties | undefined {
  const [node, parent] = deviceResults.map(({ environment }) => environment);
  const { stored } = node.device;
  const own = new Map(settingsOf(rule).map(({ name, value }) => [name, value]));
  const names = [...Object.keys(stored), ...node.properties.keys(), ...parent.properties.keys()];
  const udev: Record<string, string | undefined> = {};
  for (const name of names.filter(readsProperty)) {
    const { value, maybeFrom } = finalProperty(deviceResults, name);
    const isInDoubt =
      value === undefined && [...maybeFrom].some((other) => other !== rule && other.file === rule.file);
    if (isInDoubt && name.startsWith('ID_INPUT')) return undefined;
    udev[name] = value === undefined ? (own.get(name) ?? stored[name]) : (value ?? undefined);
  }
  return udev;
}

/** Returns a reason if a condition fails only because what it tests is set by a later rule. */
function tooEarly(term: Term, { environment }: DeviceResult, rule: Rule): Reason | undefined {
  const isTag = term.key === 'TAG';
  const later = isTag ? environment.tags.get(term.value) : environment.get(term.name);
  if (!later?.writer || later.writer === rule || later.value === null) return undefined;
  if (!isTag && termMatches(term, later.value) === false) return undefined;
  const remedy =
    later.writer.file === rule.file ? 'move the rule below it' : 'give this file a name that sorts after it';
  const what = isTag ? 'the tag' : term.name;
  return {
    text: `${term.text} fails: ${what} is set later, by ${locationOf(later.writer, rule)}; ${remedy}`,
    kind: 'order',
  };
}

/** Returns a hint if a condition fails only because of letter case, whitespace or an invisible character. */
function nearMissHint(term: Term, actual: string): string | undefined {
  if (term.operator !== '==') return undefined;
  if (termMatches({ ...term, prefix: 'i' }, actual)) return 'only the letter case differs';
  const invisible = findInvisible(term.value) ?? findInvisible(actual);
  const alike = termMatches(
    { ...term, value: withoutInvisibles(term.value).trim() },
    withoutInvisibles(actual).trim(),
  );
  return alike ? `they differ only by ${invisible?.name ?? 'whitespace'}` : undefined;
}

function explain(
  { terms, actual }: Failure,
  level: number,
  deviceResults: readonly DeviceResult[],
  rule: Rule,
): Reason {
  const [term] = terms;
  if (terms.length > 1) {
    const all = terms.map(({ text }) => text).join(' and ');
    return nearMiss(`${all} match different parents, but udev requires them all to match the same one`);
  }
  const unset = (term.key === 'ENV' && actual === null) || term.key === 'TAG';
  const early = unset ? tooEarly(term, deviceResults[level], rule) : undefined;
  if (early) return early;
  const ofParent =
    term.key === 'ATTR' && level === 0 && !actual && deviceResults[1].environment.device.attribute(term.name);
  if (ofParent) {
    return nearMiss(`${term.text} fails on the event node, since the attribute is its parent's; write ATTRS`);
  }
  if (!actual) return mismatch(`${term.text} fails: the device has no such value`);
  const text = revealInvisibles(`${term.text} fails: the device has ${quoted(actual)}`);
  const hint = nearMissHint(term, actual);
  return hint ? nearMiss(`${text}; ${hint}`) : mismatch(text);
}

/** Scores how far a rule is from applying. A lower score is closer. */
export const distanceOf = (reasons: readonly Reason[]): number =>
  reasons.reduce((sum, { kind }) => sum + (kind === 'mismatch' ? 2 : 1), 0);

/** Explains why a rule applies to no device in the chain, using the device that comes closest. */
function whyNotApplied(rule: Rule, deviceResults: readonly DeviceResult[]): Reason[] {
  const candidates = deviceResults.flatMap(({ matchResults }, level): Reason[][] => {
    const match = matchResults.get(rule);
    if (!match) return [];
    if ('terms' in match) return [[mismatch(`the GOTO in line ${match.line} jumps over it`)]];
    return [match.failures.map((failure) => explain(failure, level, deviceResults, rule))];
  });
  // For a rule about input devices, the failures above the node's parent would not help the user.
  const forInput = rule.terms.every(({ key, value }) => key !== 'SUBSYSTEM' || value.includes('input'));
  return candidates.slice(0, forInput ? 2 : undefined).sort((a, b) => distanceOf(a) - distanceOf(b))[0];
}

/**
 * Explains why a property does not end up on the event node although its rule applies. `level` is the index
 * in the chain of the nearest device that the rule applies to.
 */
function whyLost({ name }: Term, rule: Rule, level: number, deviceResults: readonly DeviceResult[]): Reason {
  const final = finalProperty(deviceResults, name);
  if (final !== deviceResults[0].environment.get(name) && level === 0 && name.startsWith('ID_INPUT')) {
    return nearMiss(`the node's parent keeps ${name}=1, which counts too; let the rule match that as well`);
  }
  if (final.writer && (level === 0 || name === 'ID_SEAT')) {
    return nearMiss(`${name} is overwritten by ${locationOf(final.writer, rule)}`);
  }
  const parent = deviceResults[level].environment.device.kernel ?? 'a parent';
  return nearMiss(`it sets ${name} on ${parent}, and the event node does not inherit it from there`);
}

const applied = (match: MatchResult | Rule | undefined): match is MatchResult =>
  match !== undefined && 'failures' in match && match.failures.length === 0;

export function effectOf(rule: Rule, deviceResults: readonly DeviceResult[]): RuleEffect {
  const level = deviceResults.findIndex(({ matchResults }) => applied(matchResults.get(rule)));
  if (level < 0) {
    return {
      status: 'misses',
      unknowns: [],
      reasons: whyNotApplied(rule, deviceResults),
      applies: false,
      delivered: [],
    };
  }

  const settings = settingsOf(rule).map((term) => ({ term, final: finalProperty(deviceResults, term.name) }));
  const uncertain = settings.filter(({ final }) => final.maybeFrom.has(rule));
  const lost = settings.filter(({ final }) => !final.certainlyFrom.has(rule) && !final.maybeFrom.has(rule));
  const surely = (match: MatchResult | Rule | undefined): boolean =>
    applied(match) && match.unknowns.length === 0;
  const applies = deviceResults.some(({ matchResults }) => surely(matchResults.get(rule)));
  const reasons = lost.map(({ term }) => whyLost(term, rule, level, deviceResults));
  const delivered = settings.filter((setting) => !lost.includes(setting)).map(({ term }) => term.name);
  if (settings.some(({ final }) => final.certainlyFrom.has(rule))) {
    return { status: 'reaches', unknowns: [], reasons, applies, delivered };
  }
  if (uncertain.length === 0) return { status: 'misses', unknowns: [], reasons, applies, delivered };
  const { unknowns: own } = deviceResults[level].matchResults.get(rule) as MatchResult;
  const unknowns = own.length > 0 ? own : uncertain.flatMap(({ final }) => [...final.unknowns]);
  return { status: 'may reach', unknowns, reasons, applies, delivered };
}

/**
 * Returns the seat of the node's parent, if the rule certainly put the node itself on a different seat. This
 * matters because logind checks the parent's seat.
 */
export function seatOfParentIfOther(rule: Rule, [node, parent]: readonly DeviceResult[]): string | undefined {
  const own = node.environment.get('ID_SEAT');
  const parents = parent.environment.get('ID_SEAT').value;
  if (!own.certainlyFrom.has(rule) || own.value === undefined || parents === undefined) return undefined;
  const seat = parents ?? 'seat0';
  return seat === (own.value ?? 'seat0') ? undefined : seat;
}
