// Follows udev as it plugs in a device: all rules for the topmost ancestor, and so on down to the event node.
import type { DeviceInfo } from '../../evdev/description.js';
import { udevTypeProperties } from '../../evdev/udev-defaults.js';
import { matchGlob } from '../../text/glob.js';
import { judgeConditions, type Verdict } from './conditions.js';
import { Environment, type Background } from './environment.js';
import { chainOf, type UdevDevice } from './udev-device.js';
import { assignmentsOf, valueOf, type Rule, type RulesFile, type Term } from './udev-rules.js';

/** What came of the rules for one device of the chain. */
export interface Outcome {
  readonly environment: Environment;
  /** For the rules of the file in question: the verdict, or the rule whose GOTO jumped over it. */
  readonly verdicts: ReadonlyMap<Rule, Verdict | Rule>;
}

/** A GOTO that has been taken, or may have been, and whose label is still to come. */
interface Jump {
  readonly rule: Rule;
  readonly doubts: readonly string[];
}

class Run implements Outcome {
  readonly environment: Environment;
  readonly verdicts = new Map<Rule, Verdict | Rule>();
  readonly #chain: readonly UdevDevice[];
  readonly #parent: Environment | undefined;

  /** @param chain The device, and then its ancestors. */
  constructor(chain: readonly UdevDevice[], parent: Environment | undefined, background: Background) {
    this.#chain = chain;
    this.#parent = parent;
    this.environment = new Environment(chain[0], background);
  }

  follow({ rules }: RulesFile, inQuestion: boolean): void {
    const lastLines = new Map(rules.map((rule) => [valueOf(rule, 'LABEL'), rule.line]));
    const jumps = new Map<string | undefined, Jump>();
    for (const rule of rules) {
      jumps.delete(valueOf(rule, 'LABEL'));
      const taken = [...jumps.values()].find(({ doubts }) => doubts.length === 0);
      if (taken) {
        if (inQuestion) this.verdicts.set(rule, taken.rule);
        continue;
      }
      const verdict = this.#apply(
        rule,
        [...jumps.values()].flatMap(({ doubts }) => doubts),
        inQuestion,
      );
      if (inQuestion) this.verdicts.set(rule, verdict);
      // udev ignores a GOTO whose label does not follow.
      const label = valueOf(rule, 'GOTO');
      const leadsOn = label !== undefined && (lastLines.get(label) ?? 0) > rule.line;
      if (leadsOn && verdict.failures.length === 0) jumps.set(label, { rule, doubts: verdict.doubts });
    }
  }

  #apply(rule: Rule, ofJumps: readonly string[], inQuestion: boolean): Verdict {
    const { environment } = this;
    const { failures, doubts: own } = judgeConditions(rule, environment, this.#chain, inQuestion);
    const doubts = [...new Set([...ofJumps, ...own])];
    if (failures.length > 0) return { failures, doubts };
    for (const term of rule.terms.filter(({ key }) => key === 'IMPORT')) {
      const succeeds = this.#import(term, rule, doubts, inQuestion);
      const wanted = term.operator !== '!=';
      if (succeeds === undefined) doubts.push(term.text);
      else if (succeeds !== wanted) return { failures: [{ terms: [term], actual: null }], doubts };
    }
    for (const term of rule.terms) {
      const changesTags = term.key === 'TAG' && term.operator !== '==' && term.operator !== '!=';
      if (changesTags) environment.tag(term, rule, doubts);
    }
    for (const term of assignmentsOf(rule)) environment.assign(term, rule, doubts);
    return { failures, doubts };
  }

  /** Whether the import succeeds; undefined if that is not known. */
  #import(term: Term, rule: Rule, doubts: readonly string[], inQuestion: boolean): boolean | undefined {
    const { environment } = this;
    if (term.name === 'parent') {
      if (!this.#parent) return environment.device.source === 'above' ? undefined : false;
      const names = new Set([...this.#parent.properties.keys(), ...Object.keys(this.#parent.device.stored)]);
      for (const name of [...names].filter((each) => matchGlob(term.value, each))) {
        environment.edit(name).inherit(this.#parent.get(name), doubts);
      }
      return true;
    }
    const runsHelper = term.name !== 'db' && term.name !== 'cmdline';
    // What the helpers of other files have set shows in the stored properties.
    if (runsHelper && !environment.importFromHelper(term, rule, doubts)) {
      environment.mayHaveAnything ||= inQuestion;
    }
    return undefined;
  }
}

function assignedValues(files: readonly RulesFile[]): Background['assigned'] {
  const assigned = new Map<string, Set<string>>();
  for (const { name, value } of files.flatMap(({ rules }) => rules.flatMap(assignmentsOf))) {
    assigned.set(name, (assigned.get(name) ?? new Set<string>()).add(value));
  }
  return assigned;
}

/**
 * Runs some files, in their order, over a device. The event node's outcome is first, and then its ancestors'.
 */
export function plugIn(device: DeviceInfo, files: readonly RulesFile[], inQuestion: RulesFile): Outcome[] {
  const chain = chainOf(device);
  const background = { assigned: assignedValues(files), types: udevTypeProperties(device) };
  const outcomes: Outcome[] = [];
  for (let index = chain.length - 1; index >= 0; index--) {
    const run = new Run(chain.slice(index), outcomes.at(0)?.environment, background);
    // The kernel announces no device that is without a subsystem.
    if (chain[index].subsystem !== null) for (const file of files) run.follow(file, file === inQuestion);
    outcomes.unshift(run);
  }
  return outcomes;
}
