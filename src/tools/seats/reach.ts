// Whether what a rule sets is what the backend finds on a device in the end, and why not.
import { basename } from 'node:path';
import { readsProperty } from '../../device/udev-properties.js';
import { findInvisible, revealInvisibles, withoutInvisibles } from '../../text/invisible.js';
import { quoted } from '../../text/printable.js';
import { holds, type Failure, type Verdict } from './conditions.js';
import type { Outcome } from './judge.js';
import type { Property } from './property.js';
import { assignmentsOf, type Rule, type Term } from './udev-rules.js';

export interface Reason {
  readonly text: string;
  /**
   * `slip`: the rule was most likely meant for this device. `order`: it was, but its file comes too early.
   */
  readonly kind: 'plain' | 'slip' | 'order';
}

export interface Reach {
  readonly status: 'reaches' | 'may reach' | 'misses';
  /** For `may reach`: the conditions that cannot be judged. */
  readonly doubts: readonly string[];
  /** Why it misses, or why some of its properties do not arrive. */
  readonly reasons: readonly Reason[];
  /** Whether its conditions hold for the node or a parent, whatever becomes of its properties. */
  readonly applies: boolean;
}

const plain = (text: string): Reason => ({ text, kind: 'plain' });
const slip = (text: string): Reason => ({ text, kind: 'slip' });

/** The assignments to properties that the backend reads. */
export const settingsOf = (rule: Rule): Term[] =>
  assignmentsOf(rule).filter(({ name }) => readsProperty(name));

const placeOf = ({ file, line }: Rule, from: Rule): string =>
  file === from.file ? `line ${line}` : basename(file);

/** The property as the backend gets it: a type that the parent has counts for the node too. */
function finalProperty([node, parent]: readonly Outcome[], name: string): Property {
  const inherited = parent.environment.get(name);
  const parentWins = name.startsWith('ID_INPUT') && inherited.value === '1';
  const own = node.environment.get(name);
  return parentWins && own.value !== '1' ? inherited : own;
}

/** For a condition that would hold if it came later. */
function tooEarly(term: Term, { environment }: Outcome, rule: Rule): Reason | undefined {
  const isTag = term.key === 'TAG';
  const later = isTag ? environment.tags.get(term.value) : environment.get(term.name);
  if (!later?.writer || later.writer === rule || later.value === null) return undefined;
  if (!isTag && holds(term, later.value) === false) return undefined;
  const remedy =
    later.writer.file === rule.file ? 'move the rule below it' : 'give this file a name that sorts after it';
  const what = isTag ? 'the tag' : term.name;
  return {
    text: `${term.text} fails: ${what} is set later, by ${placeOf(later.writer, rule)}; ${remedy}`,
    kind: 'order',
  };
}

function slipIn(term: Term, actual: string): string | undefined {
  if (term.operator !== '==') return undefined;
  if (holds({ ...term, prefix: 'i' }, actual)) return 'only the letter case differs';
  const hidden = findInvisible(term.value) ?? findInvisible(actual);
  const alike = holds(
    { ...term, value: withoutInvisibles(term.value).trim() },
    withoutInvisibles(actual).trim(),
  );
  return alike ? `they differ only by ${hidden?.name ?? 'a blank'}` : undefined;
}

function explain(
  { terms, actual }: Failure,
  level: number,
  outcomes: readonly Outcome[],
  rule: Rule,
): Reason {
  const [term] = terms;
  if (terms.length > 1) {
    const all = terms.map(({ text }) => text).join(' and ');
    return slip(`${all} hold on different parents, and udev wants them all on one`);
  }
  const unset = (term.key === 'ENV' && actual === null) || term.key === 'TAG';
  const early = unset ? tooEarly(term, outcomes[level], rule) : undefined;
  if (early) return early;
  const ofParent =
    term.key === 'ATTR' && level === 0 && !actual && outcomes[1].environment.device.attribute(term.name);
  if (ofParent) {
    return slip(`${term.text} fails on the event node, since the attribute is its parent's; write ATTRS`);
  }
  if (!actual) return plain(`${term.text} fails: the device has no such value`);
  const text = revealInvisibles(`${term.text} fails: the device has ${quoted(actual)}`);
  const hint = slipIn(term, actual);
  return hint ? slip(`${text}; ${hint}`) : plain(text);
}

/** How far a rule is from applying. */
export const distanceOf = (reasons: readonly Reason[]): number =>
  reasons.reduce((sum, { kind }) => sum + (kind === 'plain' ? 2 : 1), 0);

/** Why a rule applies to no device of the chain, for the one where it comes nearest. */
function whyNotApplied(rule: Rule, outcomes: readonly Outcome[]): Reason[] {
  const candidates = outcomes.flatMap(({ verdicts }, level): Reason[][] => {
    const verdict = verdicts.get(rule);
    if (!verdict) return [];
    if ('terms' in verdict) return [[plain(`the GOTO in line ${verdict.line} jumps over it`)]];
    return [verdict.failures.map((failure) => explain(failure, level, outcomes, rule))];
  });
  // Further up than the parent, a rule for the node fails for reasons that do not help.
  const forInput = rule.terms.every(({ key, value }) => key !== 'SUBSYSTEM' || value.includes('input'));
  return candidates.slice(0, forInput ? 2 : undefined).sort((a, b) => distanceOf(a) - distanceOf(b))[0];
}

/** Why a property of a rule that applies, at the nearest at some level, does not arrive. */
function whyLost({ name }: Term, rule: Rule, level: number, outcomes: readonly Outcome[]): Reason {
  const final = finalProperty(outcomes, name);
  if (final !== outcomes[0].environment.get(name) && level === 0 && name.startsWith('ID_INPUT')) {
    return slip(`the node's parent keeps ${name}=1, which counts too; let the rule match that as well`);
  }
  if (final.writer && (level === 0 || name === 'ID_SEAT')) {
    return slip(`${name} is set anew by ${placeOf(final.writer, rule)}`);
  }
  const parent = outcomes[level].environment.device.kernel ?? 'a parent';
  return slip(`it sets ${name} on ${parent}, and the event node does not inherit it from there`);
}

const applied = (verdict: Verdict | Rule | undefined): verdict is Verdict =>
  verdict !== undefined && 'failures' in verdict && verdict.failures.length === 0;

export function reachOf(rule: Rule, outcomes: readonly Outcome[]): Reach {
  const level = outcomes.findIndex(({ verdicts }) => applied(verdicts.get(rule)));
  if (level < 0) {
    return { status: 'misses', doubts: [], reasons: whyNotApplied(rule, outcomes), applies: false };
  }

  const settings = settingsOf(rule).map((term) => ({ term, final: finalProperty(outcomes, term.name) }));
  const open = settings.filter(({ final }) => final.maybeFrom.has(rule));
  const lost = settings.filter(({ final }) => !final.surelyFrom.has(rule) && !final.maybeFrom.has(rule));
  const surely = (verdict: Verdict | Rule | undefined): boolean =>
    applied(verdict) && verdict.doubts.length === 0;
  const applies = outcomes.some(({ verdicts }) => surely(verdicts.get(rule)));
  const reasons = lost.map(({ term }) => whyLost(term, rule, level, outcomes));
  if (settings.some(({ final }) => final.surelyFrom.has(rule))) {
    return { status: 'reaches', doubts: [], reasons, applies };
  }
  if (open.length === 0) return { status: 'misses', doubts: [], reasons, applies };
  const { doubts: own } = outcomes[level].verdicts.get(rule) as Verdict;
  const doubts = own.length > 0 ? own : open.flatMap(({ final }) => [...final.doubts]);
  return { status: 'may reach', doubts, reasons, applies };
}

/** The seat of the node's parent, if a rule has surely put the node on another. logind goes by the parent. */
export function seatOfParentIfOther(rule: Rule, [node, parent]: readonly Outcome[]): string | undefined {
  const own = node.environment.get('ID_SEAT');
  const parents = parent.environment.get('ID_SEAT').value;
  if (!own.surelyFrom.has(rule) || own.value === undefined || parents === undefined) return undefined;
  const seat = parents ?? 'seat0';
  return seat === (own.value ?? 'seat0') ? undefined : seat;
}
