import type { Config } from '../config/config.js';
import { ignoringSection, sectionsFor, visitSections, type Visit } from '../config/matching.js';
import type { Outcome } from '../config/resolve.js';
import type { ConfigSection } from '../config/sections.js';
import type { Device } from '../device/device.js';
import type { Problem } from '../text/problem.js';
import { withDevices, type NamedDevice } from './devices.js';

/** A section, or a line of one. */
interface Place {
  /** The section's `Identifier`; empty if it has none. */
  readonly identifier: string;
  /** The path of the file. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

/** A Match line that does not hold for a device. */
interface FailingLine {
  /** Counted from 1. */
  readonly line: number;
  /** The line as it was read. */
  readonly text: string;
  /** What the device has instead. */
  readonly actual: string;
}

interface NearMiss extends NamedDevice {
  /** Empty if another InputDevice section has taken the device. */
  readonly failing: readonly FailingLine[];
}

interface ExplainedSection extends Place {
  /** The devices for which all its conditions hold. */
  readonly reaches: readonly NamedDevice[];
  /** For a section that reaches nothing: the device with the fewest failing lines. */
  readonly nearest: NearMiss | null;
}

interface ExplainedOption extends Place {
  /** The line as it was read. */
  readonly text: string;
  /** The line that wins over it. */
  readonly overriddenBy: Place | null;
  /** Why the device does not take it. */
  readonly unsupported: string | null;
  /** Why it does nothing, although the device takes it: mostly, another option has to be set too. */
  readonly dormant: string | null;
}

interface ExplainedDevice extends NamedDevice {
  /** The section that leaves it out. */
  readonly ignoredBy: Place | null;
  /** The Option lines that reach it, in order. */
  readonly options: readonly ExplainedOption[];
}

/** What `explainConfig` finds. */
export interface ConfigExplanation {
  /** What is wrong in the files, whatever the device. */
  readonly problems: readonly Problem[];
  /** The sections that could be read, in order. */
  readonly sections: readonly ExplainedSection[];
  /** The devices, each with what becomes of its lines. */
  readonly devices: readonly ExplainedDevice[];
}

const placeOf = ({ identifier, file, line }: ConfigSection): Place => ({ identifier, file, line });
const placeOfLine = ({ section, assignment }: Outcome): Place => ({
  ...placeOf(section),
  line: assignment.line,
});
const named = ({ sysname, name }: NamedDevice): NamedDevice => ({ sysname, name });

/** In how many places the wanted and the actual values have the same character. */
function likeness({ failing }: NearMiss): number {
  const alike = failing.flatMap(({ text, actual }) => {
    const wanted = /"([^"]*)"$/.exec(text)?.[1] ?? '';
    return [...wanted].filter((char, index) => char === actual[index]);
  });
  return alike.length;
}

function nearMiss({ section, subject }: Visit): NearMiss {
  const failing = section.conditions
    .filter((test) => !test.holds(subject))
    .map((test) => ({ line: test.line, text: test.text, actual: test.actual(subject) }));
  return { ...named(subject.info), failing };
}

/** @param visits One for each device. */
function explainSection(section: ConfigSection, visits: readonly Visit[]): ExplainedSection {
  const reaches = visits.filter(({ applies }) => applies).map(({ subject }) => named(subject.info));
  const misses = reaches.length > 0 ? [] : visits.map(nearMiss);
  misses.sort((a, b) => a.failing.length - b.failing.length || likeness(b) - likeness(a));
  return { ...placeOf(section), reaches, nearest: misses[0] ?? null };
}

function explainOption(outcome: Outcome): ExplainedOption {
  return {
    ...placeOfLine(outcome),
    text: outcome.assignment.text,
    unsupported: outcome.refusal ?? null,
    dormant: outcome.dormancy ?? null,
    overriddenBy: outcome.overriddenBy ? placeOfLine(outcome.overriddenBy) : null,
  };
}

function explainDevice(config: Config, device: Device): ExplainedDevice {
  const ignoring = ignoringSection(sectionsFor(config.sections, device.info));
  if (ignoring) return { ...named(device), ignoredBy: placeOf(ignoring), options: [] };
  return { ...named(device), ignoredBy: null, options: config.resolve(device).outcomes.map(explainOption) };
}

/** What a configuration does to some devices or recordings, or else to the devices of this machine. */
export function explainConfig(config: Config, paths: readonly string[] = []): ConfigExplanation {
  return withDevices(paths, {}, ({ devices }) => {
    const visits = new Map(config.sections.map((section): [ConfigSection, Visit[]] => [section, []]));
    for (const visit of devices.flatMap(({ info }) => visitSections(config.sections, info))) {
      visits.get(visit.section)!.push(visit);
    }
    return {
      problems: config.problems,
      sections: [...visits].map(([section, own]) => explainSection(section, own)),
      devices: devices.map((device) => explainDevice(config, device)),
    };
  });
}
