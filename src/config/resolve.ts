// Computes a device's options from the lines that apply to it, and records the outcome of each line.
import { isDeepStrictEqual } from 'node:util';
import type { Device } from '../device/device.js';
import { OptionError } from '../device/option-table.js';
import type { Curve } from '../device/option-values.js';
import { DEVICE_OPTIONS, type DeviceOptions } from '../device/options.js';
import { DeviceHandle } from '../seat/device-handle.js';
import type { Effect, Situation } from './assignment.js';
import { conditionInFiles, inactiveReason } from './inactive-options.js';
import type { ConfigSection } from './sections.js';

/** The outcome of one line on one device. If none of the optional fields is set, the line is in effect. */
export interface Outcome {
  readonly section: ConfigSection;
  readonly assignment: ConfigSection['assignments'][number];
  overriddenBy?: Outcome;
  /** Why the device does not support the line. */
  refusal?: string;
  /** Why the line has no effect, although the device supports it. */
  dormancy?: string;
}

export interface Resolution {
  readonly options: DeviceOptions;
  readonly outcomes: readonly Outcome[];
}

/** An update together with the line that it comes from. */
interface Claim extends Required<Effect> {
  readonly outcome: Outcome;
  lostTo?: Outcome;
  refusal?: string;
}

type Tree = Record<string, unknown>;

/**
 * Returns the keys of everything that contains the update's target, from the whole option down to the target
 * itself.
 */
function placesOf({ option, path }: Claim): string[] {
  return [option, ...path].map((_, depth) => [option, ...path.slice(0, depth)].join(' '));
}

/**
 * Marks the updates that are overridden by a line of lower rank, or by a later line of the same rank. Returns
 * the others, with the lowest precedence first.
 */
function settle(claims: readonly Claim[]): Claim[] {
  const ordered = claims.toSorted((a, b) => b.outcome.assignment.rank - a.outcome.assignment.rank);
  const winners = new Map<string, Claim>();
  for (const claim of ordered.toReversed()) {
    const places = placesOf(claim);
    const winner = places.map((place) => winners.get(place)).find((found) => found !== undefined);
    if (!winner) winners.set(places.at(-1)!, claim);
    else if (!isDeepStrictEqual(winner.value, claim.value)) claim.lostTo = winner.outcome;
  }
  return ordered.filter(({ lostTo }) => !lostTo);
}

function store(tree: Tree, [key, ...rest]: readonly string[], value: unknown): void {
  if (rest.length === 0) {
    tree[key] = structuredClone(value);
  } else {
    tree[key] ??= {};
    store(tree[key] as Tree, rest, value);
  }
}

/** Keeps only the curves that have points and a step other than 0. The step defaults to 1. */
function wholeCurves(curves: Record<string, Partial<Curve>>): Record<string, Curve> {
  return Object.fromEntries(
    Object.entries(curves).flatMap(([name, { step = 1, points }]) =>
      points && step > 0 ? [[name, { step, points }]] : [],
    ),
  );
}

function refusalOf({ traits, device }: Situation, options: Tree): string | undefined {
  try {
    DEVICE_OPTIONS.check(traits, device.name, options);
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}

/**
 * In a file, an option never selects another one: as in X, a separate line must do that. Returns a message
 * if that line is missing.
 */
function missingSelection({ option }: Claim, claims: readonly Claim[]): string | undefined {
  const { selects } = DEVICE_OPTIONS.declarations[option];
  if (!selects) return undefined;
  const isGiven = claims.some(
    (other) => other.option === selects.option && selects.values.includes(other.value),
  );
  return isGiven ? undefined : `it needs Option ${conditionInFiles(selects)}`;
}

/**
 * Combines the updates into options. An update that the device does not support is marked and skipped, and
 * does not affect the others.
 */
function assemble(claims: readonly Claim[], situation: Situation): DeviceOptions {
  const options: Tree = {};
  for (const claim of claims) {
    const { option, path, value } = claim;
    const tried: Tree = { [option]: structuredClone(options[option]) };
    store(tried, [option, ...path], value);
    // A curve is incomplete until all its lines are in. Each part was validated when its line was read.
    const checked = option === 'accelCustom' ? { accelCustom: {} } : tried;
    claim.refusal = missingSelection(claim, claims) ?? refusalOf(situation, checked);
    if (!claim.refusal) Object.assign(options, tried);
  }
  if (options.accelCustom) options.accelCustom = wholeCurves(options.accelCustom as Record<string, Curve>);
  return options;
}

/** Records the outcome of one line. A line with several updates is in effect if at least one of them is. */
function judge(claims: readonly Claim[], options: DeviceOptions, { traits }: Situation): void {
  const [{ outcome, lostTo }] = claims;
  const standing = claims.filter((claim) => !claim.lostTo);
  const taken = standing.filter((claim) => !claim.refusal);
  const dormancies = taken.map(({ option }) => inactiveReason(option, options, traits));
  if (standing.length === 0) outcome.overriddenBy = lostTo;
  else if (taken.length === 0) outcome.refusal = standing[0].refusal;
  else if (!dormancies.includes(undefined)) outcome.dormancy = dormancies[0];
}

/**
 * Returns the updates of a line. If the line is overridden or cannot be translated, records that as its
 * outcome.
 */
function claimsOf(outcome: Outcome, latest: Outcome, situation: Situation): Claim[] {
  if (latest !== outcome) {
    outcome.overriddenBy = latest;
    return [];
  }
  const translation = outcome.assignment.translate(situation);
  if (typeof translation !== 'string') return translation.map((effect) => ({ path: [], ...effect, outcome }));
  outcome.refusal = translation;
  return [];
}

/**
 * Resolves the sections that apply to a device. As in X, a later line wins even if the device does not
 * support its value.
 */
export function resolveOptions(applying: readonly ConfigSection[], device: Device): Resolution {
  const outcomes = applying.flatMap((section) =>
    section.assignments.map((assignment): Outcome => ({ section, assignment })),
  );
  const latest = new Map(outcomes.map((outcome) => [outcome.assignment.name, outcome]));
  const driver = applying.findLast((section) => section.driver)?.driver;
  const { traits } = DeviceHandle.controlOf(device);
  const situation: Situation = {
    device,
    traits,
    driver,
    given: (name) => latest.get(name)?.assignment.value,
  };
  const claimsByLine = outcomes.map((outcome) =>
    claimsOf(outcome, latest.get(outcome.assignment.name)!, situation),
  );
  const options = assemble(settle(claimsByLine.flat()), situation);
  const resulting = { ...device.options, ...options };
  for (const claims of claimsByLine) if (claims.length > 0) judge(claims, resulting, situation);
  return { options, outcomes };
}
