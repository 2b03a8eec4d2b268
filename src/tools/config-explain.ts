// The logic behind `evseat config explain`: which sections match which devices, and what each line does
// there.
import type { Config } from '../config/config.js';
import { ignoringSection, sectionsFor, matchSections, type SectionMatch } from '../config/matching.js';
import type { LineOutcome } from '../config/resolve.js';
import type { ConfigSection } from '../config/sections.js';
import type { Device } from '../device/device.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import type { ExcludedDevice } from '../seat/device-node.js';
import type { Problem } from '../text/problem.js';
import { withDevices, type NamedDevice } from './devices.js';

/** The location of a section, or of a line in a section. */
export interface ConfigLocation {
  /** The section's `Identifier`; empty if it has none. */
  readonly identifier: string;
  /** The path of the file. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

/** A Match line that a device does not satisfy. */
export interface ConfigFailingLine {
  /** Counted from 1. */
  readonly line: number;
  /** The line as it was read. */
  readonly text: string;
  /** The device's actual value. */
  readonly actual: string;
}

/** The device that comes closest to matching a section. */
export interface ConfigNearMiss extends NamedDevice {
  /**
   * The lines that the device does not satisfy. Empty if an earlier InputDevice section already applies to
   * the device.
   */
  readonly failing: readonly ConfigFailingLine[];
}

/** A section, with the devices that it applies to. */
export interface ExplainedSection extends ConfigLocation {
  /** The devices that satisfy all conditions of the section. */
  readonly reaches: readonly NamedDevice[];
  /** If the section matches no device, the device with the fewest failing lines; otherwise null. */
  readonly nearest: ConfigNearMiss | null;
}

/** An Option line, with its effect on one device. */
export interface ExplainedOption extends ConfigLocation {
  /** The line as it was read. */
  readonly text: string;
  /** The line that overrides this one, or null. */
  readonly overriddenBy: ConfigLocation | null;
  /** Why the device does not support the line, or null if it does. */
  readonly unsupported: string | null;
  /**
   * Why the line has no effect although the device supports it, or null. Usually another option must be set
   * too.
   */
  readonly dormant: string | null;
}

/** A device, with what the configuration does to it. */
export interface ExplainedDevice extends NamedDevice {
  /** The section that makes evseat ignore the device, or null. */
  readonly ignoredBy: ConfigLocation | null;
  /** Why evseat leaves the device out whatever the configuration says, or null if it does not. */
  readonly leftOut: string | null;
  /** The Option lines that apply to the device, in order. */
  readonly options: readonly ExplainedOption[];
}

/** The result of `explainConfig`. */
export interface ConfigExplanation {
  /** The errors and warnings in the files that do not depend on any device. */
  readonly problems: readonly Problem[];
  /** The sections that could be read, in order. */
  readonly sections: readonly ExplainedSection[];
  /** The devices, each with the effect of every line that applies to it, and then those that are left out. */
  readonly devices: readonly ExplainedDevice[];
}

const locationOf = ({ identifier, file, line }: ConfigSection): ConfigLocation => ({
  identifier,
  file,
  line,
});
const locationOfLine = ({ section, assignment }: LineOutcome): ConfigLocation => ({
  ...locationOf(section),
  line: assignment.line,
});
const named = ({ sysname, name }: NamedDevice): NamedDevice => ({ sysname, name });

/** Counts the positions at which the wanted and the actual values have the same character. */
function similarity({ failing }: ConfigNearMiss): number {
  const alike = failing.flatMap(({ text, actual }) => {
    const wanted = /"([^"]*)"$/.exec(text)?.[1] ?? '';
    return [...wanted].filter((char, index) => char === actual[index]);
  });
  return alike.length;
}

function nearMiss({ section, target }: SectionMatch): ConfigNearMiss {
  const failing = section.conditions
    .filter((condition) => !condition.holds(target))
    .map((condition) => ({ line: condition.line, text: condition.text, actual: condition.actual(target) }));
  return { ...named(target.info), failing };
}

/** @param matches The result of matching this section against each device. */
function explainSection(section: ConfigSection, matches: readonly SectionMatch[]): ExplainedSection {
  const reaches = matches.filter(({ applies }) => applies).map(({ target }) => named(target.info));
  const misses = reaches.length > 0 ? [] : matches.map(nearMiss);
  misses.sort((a, b) => a.failing.length - b.failing.length || similarity(b) - similarity(a));
  return { ...locationOf(section), reaches, nearest: misses[0] ?? null };
}

function explainOption(outcome: LineOutcome): ExplainedOption {
  return {
    ...locationOfLine(outcome),
    text: outcome.assignment.text,
    unsupported: outcome.unsupportedReason ?? null,
    dormant: outcome.inactiveReason ?? null,
    overriddenBy: outcome.overriddenBy ? locationOfLine(outcome.overriddenBy) : null,
  };
}

function explainDevice(config: Config, device: Device): ExplainedDevice {
  const ignoring = ignoringSection(sectionsFor(config.sections, device.info));
  const options = ignoring ? [] : config.resolve(device).outcomes.map(explainOption);
  return { ...named(device), ignoredBy: ignoring ? locationOf(ignoring) : null, leftOut: null, options };
}

function explainExcluded(device: ExcludedDevice): ExplainedDevice {
  return { ...named(device), ignoredBy: null, leftOut: device.explanation, options: [] };
}

/**
 * Explains what a configuration does to the devices or recordings at `paths`. Without paths, it uses the
 * devices of this machine.
 */
export function explainConfig(
  config: Config,
  paths: readonly string[] = [],
  options: QuirksOptions = {},
): ConfigExplanation {
  return withDevices(paths, options, ({ devices, excluded }) => {
    const matches = new Map(config.sections.map((section): [ConfigSection, SectionMatch[]] => [section, []]));
    for (const match of devices.flatMap(({ info }) => matchSections(config.sections, info))) {
      matches.get(match.section)!.push(match);
    }
    return {
      problems: config.problems,
      sections: [...matches].map(([section, own]) => explainSection(section, own)),
      devices: [...devices.map((device) => explainDevice(config, device)), ...excluded.map(explainExcluded)],
    };
  });
}
