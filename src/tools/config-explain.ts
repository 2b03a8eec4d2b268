import type { Config } from '../config/config.js';
import {
  ignoringSection,
  resolveOptions,
  sectionsFor,
  visitSections,
  type Outcome,
} from '../config/resolve.js';
import type { ConfigSection } from '../config/sections.js';
import type { Device } from '../device/device.js';
import type { Problem } from '../text/problem.js';
import { withDevices, type NamedDevice } from './devices.js';

interface Place {
  readonly identifier: string;
  readonly file: string;
  readonly line: number;
}

export interface ConfigExplanation {
  readonly problems: readonly Problem[];
  readonly sections: readonly (Place & {
    readonly reaches: readonly NamedDevice[];
    /** For a section that reaches nothing: the device with the fewest failing lines, and those. */
    readonly nearest:
      | (NamedDevice & {
          readonly failing: readonly {
            readonly line: number;
            readonly text: string;
            readonly actual: string;
          }[];
        })
      | null;
  })[];
  readonly devices: readonly (NamedDevice & {
    readonly ignoredBy: Place | null;
    readonly options: readonly (Place & {
      readonly text: string;
      readonly overriddenBy: Place | null;
      readonly unsupported: string | null;
    })[];
  })[];
}

const placeOf = ({ identifier, file, line }: ConfigSection): Place => ({ identifier, file, line });
const placeOfLine = ({ section, assignment }: Outcome): Place => ({
  ...placeOf(section),
  line: assignment.line,
});
const named = ({ sysname, name }: Device): NamedDevice => ({ sysname, name });

/** How many characters the wanted and the actual values start with alike, to tell equally near devices apart. */
function likeness(text: string, actual: string): number {
  const wanted = /"([^"]*)"$/.exec(text)?.[1] ?? '';
  return [...wanted].filter((char, index) => char === actual[index]).length;
}

/** What a configuration does to some devices or recordings, or else to the devices of this machine. */
export function explainConfig(config: Config, paths: readonly string[] = []): ConfigExplanation {
  return withDevices(paths, {}, ({ devices }) => {
    const visits = devices.flatMap((device) =>
      visitSections(config.sections, device.info).map((visit) => ({ device, ...visit })),
    );
    return {
      problems: config.problems,
      sections: config.sections.map((section) => {
        const own = visits.filter((visit) => visit.section === section);
        const reaches = own.filter(({ applies }) => applies).map(({ device }) => named(device));
        const misses = own.map(({ device, subject }) => ({
          ...named(device),
          failing: section.conditions
            .filter((test) => !test.holds(subject))
            .map((test) => ({ line: test.line, text: test.text, actual: test.actual(subject) })),
        }));
        const score = ({ failing }: (typeof misses)[number]): number =>
          failing.reduce((sum, { text, actual }) => sum + 1000 - likeness(text, actual), 0);
        return {
          ...placeOf(section),
          reaches,
          nearest: reaches.length > 0 ? null : (misses.sort((a, b) => score(a) - score(b))[0] ?? null),
        };
      }),
      devices: devices.map((device) => {
        const applying = sectionsFor(config.sections, device.info);
        const ignoring = ignoringSection(applying);
        const options = (ignoring ? [] : resolveOptions(applying, device).outcomes).map((outcome) => ({
          ...placeOfLine(outcome),
          text: outcome.assignment.text,
          unsupported: outcome.refusal ?? null,
          overriddenBy: outcome.overriddenBy ? placeOfLine(outcome.overriddenBy) : null,
        }));
        return { ...named(device), ignoredBy: ignoring ? placeOf(ignoring) : null, options };
      }),
    };
  });
}
