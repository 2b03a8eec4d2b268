// Simulates what udev does when a device is plugged in: it runs all rules for the topmost ancestor, and then
// for each device below it, down to the event node.
import type { DeviceInfo } from '../../evdev/description.js';
import { udevTypeProperties } from '../../evdev/udev-defaults.js';
import { matchGlob } from '../../text/glob.js';
import { evaluateConditions, type MatchResult } from './conditions.js';
import { Environment, type SimulationContext } from './environment.js';
import { chainOf, type UdevDevice } from './udev-device.js';
import { assignmentsOf, valueOf, type Rule, type RulesFile, type Term } from './udev-rules.js';

/** The result of running the rules for one device in the chain. */
export interface DeviceResult {
  readonly environment: Environment;
  /** For each rule of the checked file: its match result, or the rule whose GOTO skipped it. */
  readonly matchResults: ReadonlyMap<Rule, MatchResult | Rule>;
}

/** A GOTO that was taken, or may have been, and whose label has not been reached yet. */
interface Jump {
  readonly rule: Rule;
  readonly unknowns: readonly string[];
}

/** Runs rules files for one device in the chain. */
class DeviceSimulation implements DeviceResult {
  readonly environment: Environment;
  readonly matchResults = new Map<Rule, MatchResult | Rule>();
  readonly #chain: readonly UdevDevice[];
  readonly #parent: Environment | undefined;

  /** @param chain The device, followed by its ancestors. */
  constructor(chain: readonly UdevDevice[], parent: Environment | undefined, context: SimulationContext) {
    this.#chain = chain;
    this.#parent = parent;
    this.environment = new Environment(chain[0], context);
  }

  runFile({ rules }: RulesFile, isCheckedFile: boolean): void {
    const lastLines = new Map(rules.map((rule) => [valueOf(rule, 'LABEL'), rule.line]));
    const jumps = new Map<string | undefined, Jump>();
    for (const rule of rules) {
      jumps.delete(valueOf(rule, 'LABEL'));
      const taken = [...jumps.values()].find(({ unknowns }) => unknowns.length === 0);
      if (taken) {
        if (isCheckedFile) this.matchResults.set(rule, taken.rule);
        continue;
      }
      const match = this.#apply(
        rule,
        [...jumps.values()].flatMap(({ unknowns }) => unknowns),
        isCheckedFile,
      );
      if (isCheckedFile) this.matchResults.set(rule, match);
      // udev ignores a GOTO if its label does not come later in the file.
      const label = valueOf(rule, 'GOTO');
      const hasLabel = label !== undefined && (lastLines.get(label) ?? 0) > rule.line;
      if (hasLabel && match.failures.length === 0) jumps.set(label, { rule, unknowns: match.unknowns });
    }
  }

  #apply(rule: Rule, jumpUnknowns: readonly string[], isCheckedFile: boolean): MatchResult {
    const { environment } = this;
    const { failures, unknowns: own } = evaluateConditions(rule, environment, this.#chain, isCheckedFile);
    const unknowns = [...new Set([...jumpUnknowns, ...own])];
    if (failures.length > 0) return { failures, unknowns };
    for (const term of rule.terms.filter(({ key }) => key === 'IMPORT')) {
      const succeeds = this.#import(term, rule, unknowns, isCheckedFile);
      const wanted = term.operator !== '!=';
      if (succeeds === undefined) unknowns.push(term.text);
      else if (succeeds !== wanted) return { failures: [{ terms: [term], actual: null }], unknowns };
    }
    for (const term of rule.terms) {
      const changesTags = term.key === 'TAG' && term.operator !== '==' && term.operator !== '!=';
      if (changesTags) environment.tag(term, rule, unknowns);
    }
    for (const term of assignmentsOf(rule)) environment.assign(term, rule, unknowns);
    return { failures, unknowns };
  }

  /** Simulates an IMPORT. Returns whether it succeeds, or undefined if that is unknown. */
  #import(term: Term, rule: Rule, unknowns: readonly string[], isCheckedFile: boolean): boolean | undefined {
    const { environment } = this;
    if (term.name === 'parent') {
      if (!this.#parent) return environment.device.source === 'unrecorded' ? undefined : false;
      const names = new Set([...this.#parent.properties.keys(), ...Object.keys(this.#parent.device.stored)]);
      for (const name of [...names].filter((each) => matchGlob(term.value, each))) {
        environment.edit(name).inherit(this.#parent.get(name), unknowns);
      }
      return true;
    }
    const runsHelper = term.name !== 'db' && term.name !== 'cmdline';
    // An unknown helper matters only in the checked file. What those of other files set is in the stored
    // properties.
    if (runsHelper && !environment.importFromHelper(term, rule, unknowns)) {
      environment.mayHaveAnything ||= isCheckedFile;
    }
    return undefined;
  }
}

function assignedValues(files: readonly RulesFile[]): SimulationContext['assigned'] {
  const assigned = new Map<string, Set<string>>();
  for (const { name, value } of files.flatMap(({ rules }) => rules.flatMap(assignmentsOf))) {
    assigned.set(name, (assigned.get(name) ?? new Set<string>()).add(value));
  }
  return assigned;
}

/**
 * Runs the rules files, in order, for a device and its ancestors. The first result is the event node's,
 * followed by those of its ancestors.
 */
export function simulatePlugIn(
  device: DeviceInfo,
  files: readonly RulesFile[],
  checkedFile: RulesFile,
): DeviceResult[] {
  const chain = chainOf(device);
  const context = { assigned: assignedValues(files), types: udevTypeProperties(device) };
  const deviceResults: DeviceResult[] = [];
  for (let index = chain.length - 1; index >= 0; index--) {
    const simulation = new DeviceSimulation(chain.slice(index), deviceResults.at(0)?.environment, context);
    // The kernel sends no uevent for a device without a subsystem, so udev runs no rules for it.
    if (chain[index].subsystem !== null) {
      for (const file of files) simulation.runFile(file, file === checkedFile);
    }
    deviceResults.unshift(simulation);
  }
  return deviceResults;
}
