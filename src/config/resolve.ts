// Computes a device's options from the lines that apply to it, and records the outcome of each line.
import { isDeepStrictEqual } from 'node:util';
import type { Device } from '../device/device.js';
import { OptionError } from '../device/option-table.js';
import type { Curve } from '../device/option-values.js';
import type { DeviceOptions } from '../device/options.js';
import { TOOL_OPTIONS, type ToolOptions } from '../device/tool-options.js';
import { DeviceHandle } from '../seat/device-handle.js';
import type { OptionUpdate, TranslationContext } from './assignment.js';
import { CONFIG_OPTIONS, type ConfigOptionName } from './config-options.js';
import { conditionInFiles, inactiveReason } from './inactive-options.js';
import type { ConfigSection } from './sections.js';

/** The outcome of one line on one device. If none of the optional fields is set, the line is in effect. */
export interface LineOutcome {
  readonly section: ConfigSection;
  readonly assignment: ConfigSection['assignments'][number];
  overriddenBy?: LineOutcome;
  /** Why the device does not support the line. */
  unsupportedReason?: string;
  /** Why the line has no effect, although the device supports it. */
  inactiveReason?: string;
}

export interface Resolution {
  readonly options: DeviceOptions;
  /** The options for the tools that are used on the device. A particular tool may lack some of them. */
  readonly toolOptions: ToolOptions;
  readonly outcomes: readonly LineOutcome[];
  /**
   * The line that sets each option. If several lines set parts of it, the one with the highest precedence.
   */
  readonly sources: ReadonlyMap<ConfigOptionName, LineOutcome>;
}

/** An update together with the line that it comes from. */
interface LineUpdate extends Required<OptionUpdate> {
  readonly outcome: LineOutcome;
  overriddenBy?: LineOutcome;
  unsupportedReason?: string;
}

type Tree = Record<string, unknown>;

/**
 * Returns the keys of everything that contains the update's target, from the whole option down to the target
 * itself.
 */
function keysOf({ option, path }: LineUpdate): string[] {
  return [option, ...path].map((_, depth) => [option, ...path.slice(0, depth)].join(' '));
}

/**
 * Marks the updates that are overridden by a line of lower rank, or by a later line of the same rank. Returns
 * the others, with the lowest precedence first.
 */
function applyPrecedence(updates: readonly LineUpdate[]): LineUpdate[] {
  const ordered = updates.toSorted((a, b) => b.outcome.assignment.rank - a.outcome.assignment.rank);
  const winners = new Map<string, LineUpdate>();
  for (const update of ordered.toReversed()) {
    const keys = keysOf(update);
    const winner = keys.map((key) => winners.get(key)).find((found) => found !== undefined);
    if (!winner) winners.set(keys.at(-1)!, update);
    else if (!isDeepStrictEqual(winner.value, update.value)) update.overriddenBy = winner.outcome;
  }
  return ordered.filter(({ overriddenBy }) => !overriddenBy);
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
function completeCurves(curves: Record<string, Partial<Curve>>): Record<string, Curve> {
  return Object.fromEntries(
    Object.entries(curves).flatMap(([name, { step = 1, points }]) =>
      points && step > 0 ? [[name, { step, points }]] : [],
    ),
  );
}

function whyUnsupported({ traits, device }: TranslationContext, options: Tree): string | undefined {
  try {
    CONFIG_OPTIONS.check(traits, device.name, options);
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
function missingSelection({ option }: LineUpdate, updates: readonly LineUpdate[]): string | undefined {
  const { selects } = CONFIG_OPTIONS.declarations[option];
  if (!selects) return undefined;
  const isGiven = updates.some(
    (other) => other.option === selects.option && selects.values.includes(other.value),
  );
  return isGiven ? undefined : `it needs Option ${conditionInFiles(selects)}`;
}

/**
 * Combines the updates into options. An update that the device does not support is marked and skipped, and
 * does not affect the others.
 */
function assemble(updates: readonly LineUpdate[], context: TranslationContext): Tree {
  const options: Tree = {};
  for (const update of updates) {
    const { option, path, value } = update;
    // The entries of a map of keys are independent, and there may be too many to check them all each time.
    const isMapOfKeys = option === 'remap' || option === 'remapTap';
    const candidate: Tree = isMapOfKeys ? {} : { [option]: structuredClone(options[option]) };
    store(candidate, [option, ...path], value);
    // A curve is incomplete until all its lines are in. Each part was validated when its line was read.
    const checked = option === 'accelCustom' ? { accelCustom: {} } : candidate;
    update.unsupportedReason = missingSelection(update, updates) ?? whyUnsupported(context, checked);
    if (!update.unsupportedReason) store(options, [option, ...path], value);
  }
  if (options.accelCustom) options.accelCustom = completeCurves(options.accelCustom as Record<string, Curve>);
  return options;
}

/** Records the outcome of one line. A line with several updates is in effect if at least one of them is. */
function recordOutcome(updates: readonly LineUpdate[], options: Tree, { traits }: TranslationContext): void {
  const [{ outcome, overriddenBy }] = updates;
  const remaining = updates.filter((update) => !update.overriddenBy);
  const supported = remaining.filter((update) => !update.unsupportedReason);
  const inactiveReasons = supported.map(({ option, path }) =>
    inactiveReason(option, options, traits, path[0]),
  );
  if (remaining.length === 0) outcome.overriddenBy = overriddenBy;
  else if (supported.length === 0) outcome.unsupportedReason = remaining[0].unsupportedReason;
  else if (!inactiveReasons.includes(undefined)) outcome.inactiveReason = inactiveReasons[0];
}

/**
 * Returns the updates of a line. If the line is overridden or cannot be translated, records that as its
 * outcome.
 */
function updatesOf(outcome: LineOutcome, latest: LineOutcome, context: TranslationContext): LineUpdate[] {
  if (latest !== outcome) {
    outcome.overriddenBy = latest;
    return [];
  }
  const translation = outcome.assignment.translate(context);
  if (typeof translation !== 'string') return translation.map((update) => ({ path: [], ...update, outcome }));
  outcome.unsupportedReason = translation;
  return [];
}

/**
 * Resolves the sections that apply to a device. As in X, a later line wins even if the device does not
 * support its value.
 */
export function resolveOptions(applying: readonly ConfigSection[], device: Device): Resolution {
  const outcomes = applying.flatMap((section) =>
    section.assignments.map((assignment): LineOutcome => ({ section, assignment })),
  );
  const latest = new Map(outcomes.map((outcome) => [outcome.assignment.name, outcome]));
  const driver = applying.findLast((section) => section.driver)?.driver;
  const { traits } = DeviceHandle.controlOf(device);
  const context: TranslationContext = {
    device,
    traits,
    driver,
    given: (name) => latest.get(name)?.assignment.value,
  };
  const updatesByLine = outcomes.map((outcome) =>
    updatesOf(outcome, latest.get(outcome.assignment.name)!, context),
  );
  const winners = applyPrecedence(updatesByLine.flat());
  const options = assemble(winners, context);
  const resulting = { ...device.options, ...options };
  for (const updates of updatesByLine) if (updates.length > 0) recordOutcome(updates, resulting, context);
  const applied = winners.filter(({ unsupportedReason }) => !unsupportedReason);
  const entries = Object.entries(options);
  return {
    options: Object.fromEntries(entries.filter(([name]) => !TOOL_OPTIONS.has(name))),
    toolOptions: Object.fromEntries(entries.filter(([name]) => TOOL_OPTIONS.has(name))),
    outcomes,
    sources: new Map(applied.map(({ option, outcome }) => [option, outcome])),
  };
}
