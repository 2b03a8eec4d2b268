// Turns the symptoms that the checks find into findings, by testing their candidates for a remedy.
import type { DeviceAnalysis } from './analysis.js';
import { combineChanges, partsOf, type Change } from './change.js';
import type { Finding } from './finding.js';
import { lossesBetween, type Unwanted } from './losses.js';
import { formatChange } from './remedy-text.js';
import type { ReplayResult } from './replay.js';

/** The changes that may fix a symptom, and how to tell whether one does. */
export interface Candidates extends Unwanted {
  /** Each list gives at most one remedy: its first change that fixes the symptom and loses nothing. */
  readonly changes: readonly (readonly Change[])[];
  /** Describes what improved in a replay, or returns false if the symptom is still there. */
  readonly outcomeOf: (result: ReplayResult) => string | false;
  /** Symptoms with the same cause need the same settings, so they get one remedy together. */
  readonly cause?: 'contact' | 'axes';
  /** Returns advice that applies only to this change, such as what it assumes. */
  readonly adviceFor?: (change: Change) => string | undefined;
}

/** A finding whose remedies have not been tested yet. */
export interface Symptom extends Finding {
  readonly candidates?: Candidates;
}

/** Runs the checks that suit a device. */
export type Examine = (analysis: DeviceAnalysis) => Symptom[];

interface Fix {
  readonly change: Change;
  /** The replay with the change. */
  readonly analysis: DeviceAnalysis;
  /** The candidates of each symptom that the change was made for. */
  readonly madeFor: readonly Candidates[];
  /** The symptoms that are left with the change. */
  readonly remaining: readonly Symptom[];
}

const ALSO_FIXED = 'The fix above also covers this.';

const isIn = (symptoms: readonly Symptom[], { topic }: Symptom): boolean =>
  symptoms.some((other) => other.topic === topic && other.candidates);

/** Searches for the remedies for one symptom. */
class RemedySearch {
  /** What the first change that fixed the symptom but was rejected would have lost. */
  losses: readonly string[] = [];
  readonly #examine: Examine;

  constructor(examine: Examine) {
    this.#examine = examine;
  }

  /** An alternative counts only if it also fixes everything else that the first fix does. */
  fixesFor(analysis: DeviceAnalysis, candidates: Candidates): Fix[] {
    const fixes = candidates.changes.flatMap((changes) => {
      const fix = this.#firstFix(analysis, changes, [candidates]);
      return fix ? this.#extended(fix) : [];
    });
    const sharesCause = (symptom: Symptom): boolean => symptom.candidates?.cause === candidates.cause;
    return fixes.filter(({ remaining }) =>
      remaining.every(
        (symptom) => !candidates.cause || !sharesCause(symptom) || isIn(fixes[0].remaining, symptom),
      ),
    );
  }

  /** @param madeFor The change is for the last of these symptoms, and must keep the others fixed. */
  #firstFix(before: DeviceAnalysis, changes: readonly Change[], madeFor: readonly Candidates[]): Fix | null {
    for (const change of changes) {
      const analysis = before.with(change);
      const result = analysis.baseline;
      if (!result.hasOptions || !madeFor.every(({ outcomeOf }) => outcomeOf(result))) continue;
      const losses = lossesBetween(before.baseline, result, madeFor.at(-1)!);
      if (losses.length === 0) return { change, analysis, madeFor, remaining: this.#examine(analysis) };
      if (this.losses.length === 0) this.losses = losses;
    }
    return null;
  }

  /** Adds to a fix whatever the other symptoms of the same cause still need, if it goes in the same file. */
  #extended(first: Fix): Fix {
    const { cause } = first.madeFor[0];
    const isSameKind = (change: Change): boolean =>
      partsOf(change).every((part) => partsOf(first.change).includes(part));
    let fix = first;
    for (const { topic } of cause ? first.remaining : []) {
      const { candidates } = fix.remaining.find((each) => each.topic === topic && each.candidates) ?? {};
      if (!candidates || candidates.cause !== cause) continue;
      const next = this.#firstFix(fix.analysis, candidates.changes.flat().filter(isSameKind), [
        ...fix.madeFor,
        candidates,
      ]);
      if (next) fix = { ...next, change: combineChanges(fix.change, next.change) };
    }
    return fix;
  }
}

const withAdvice = (finding: Finding, ...more: (string | undefined)[]): Finding => ({
  ...finding,
  advice: [...new Set([finding.advice, ...more])].filter(Boolean).join(' ') || null,
});

/**
 * Returns the findings for a device. A change is a remedy only if a replay with it is free of the symptom,
 * and still has all other input. A symptom that an earlier problem's remedy removes gets none of its own.
 */
export function findingsOf(analysis: DeviceAnalysis, examine: Examine): Finding[] {
  const applied: Fix[] = [];
  const symptoms = examine(analysis);
  return symptoms.map(({ candidates, ...finding }) => {
    if (!candidates) return finding;
    if (applied.some(({ remaining }) => !isIn(remaining, finding))) return withAdvice(finding, ALSO_FIXED);

    const search = new RemedySearch(examine);
    const fixes = search.fixesFor(analysis, candidates);
    if (fixes.length === 0) {
      const lost = search.losses.join(' and ');
      return withAdvice(finding, lost && `No fix is suggested, because it would also lose ${lost}.`);
    }
    const [first] = fixes;
    if (finding.severity === 'problem') applied.push(first);
    const remedies = fixes.map(({ change, madeFor, analysis: { baseline } }) => ({
      ...formatChange(change, analysis.recording, analysis.options),
      outcome: madeFor.map(({ outcomeOf }) => outcomeOf(baseline)).join(', and '),
    }));
    const next = first.remaining.find(
      ({ severity, topic }) => severity === 'problem' && !symptoms.some((known) => known.topic === topic),
    );
    return withAdvice(
      { ...finding, remedies },
      ...first.madeFor.map((each) => each.adviceFor?.(first.change)),
      next && `Run the doctor again after the fix, because another problem shows then: ${next.message}.`,
    );
  });
}
