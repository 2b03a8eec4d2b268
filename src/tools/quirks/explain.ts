// Implements `evseat quirks list` and `evseat quirks explain`.
import { basename } from 'node:path';
import type { DeviceInfo } from '../../evdev/description.js';
import { QuirksDatabase, sectionApplies } from '../../quirks/database.js';
import { formatQuirks, quirkKey, type QuirkName } from '../../quirks/keys.js';
import { matchKey, type MatchName } from '../../quirks/matches.js';
import type { QuirksProblem, Section } from '../../quirks/parse-file.js';
import type { CodeChange } from '../../quirks/values.js';
import { matchGlob } from '../../text/glob.js';
import { findInvisible, withoutInvisibles, withPlainPunctuation } from '../../text/invisible.js';
import { probeQuirkEffects, noEffect, NOTHING_READS_IT, type QuirkEffects } from './effects.js';

/** The keys that identify a model. If one of them matches, the section was probably meant for this device. */
const IDENTIFYING: readonly MatchName[] = ['MatchName', 'MatchUniq', 'MatchProduct'];
const SHIPPED_FILE = /^\d\d-(generic|vendor|system|framework)\b/;

/** Selects the quirks files to read. */
export interface QuirksOptions {
  /** Read only this directory, instead of the system's files. */
  readonly quirksDir?: string;
}

/** A position in a quirks file. */
interface QuirksLocation {
  /** The title of the section. */
  readonly section: string;
  /** The path of the section's file. */
  readonly file: string;
  /** The line number, counted from 1. */
  readonly line: number;
}

/** A line that sets a key, or one item of a list. */
export interface QuirkAssignment extends QuirksLocation {
  /** The value or the list item, as it would be written in a quirks file. */
  readonly value: string;
  /** Whether the setting takes effect. It is `cannot tell` for a live device whose axes cannot be read. */
  readonly status: 'in effect' | 'overridden' | 'no effect' | 'cannot tell';
  /** The reason for the status `no effect` or `cannot tell`. Otherwise null. */
  readonly reason: string | null;
  /** False if the setting is overridden or has no effect. */
  readonly inEffect: boolean;
}

/** One quirk of a device, with the lines that set it. */
export interface ExplainedQuirk {
  /** The quirk's key, such as `AttrPressureRange`. */
  readonly key: string;
  /** The final value, as `listQuirks` returns it. */
  readonly value: string;
  /** The lines and list items that set the key, in reading order. */
  readonly steps: readonly QuirkAssignment[];
}

/** A Match line that does not match the device. */
export interface QuirksFailingLine {
  /** The line's key, such as `MatchName`. */
  readonly key: string;
  /** The line number, counted from 1. */
  readonly line: number;
  /** The value or pattern that the line requires. */
  readonly wanted: string;
  /** The device's value, or null if it has none. */
  readonly actual: string | null;
  /** How the two values differ, if the difference is small (such as letter case). Otherwise null. */
  readonly hint: string | null;
}

/** A section that almost matches a device. */
export interface QuirksNearMiss extends QuirksLocation {
  /** The Match lines that do not match. */
  readonly failing: readonly QuirksFailingLine[];
}

/** The result of `explainQuirks`. */
export interface QuirksExplanation {
  /** Each key that a matching section sets. */
  readonly quirks: readonly ExplainedQuirk[];
  /** The sections that were probably meant for this device, but do not match it. */
  readonly nearMisses: readonly QuirksNearMiss[];
  /** The problems that kept a section or a file from being loaded. */
  readonly problems: readonly QuirksProblem[];
  /** Why the engine excludes the device when it has these quirks. Null if the device is accepted. */
  readonly leftOut: string | null;
}

/** Returns the quirks that apply to a device, as `Key=value` lines. */
export function listQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): string[] {
  return formatQuirks(new QuirksDatabase(quirksDir).lookUp(device));
}

/** Whether a file's name is that of one of the files that libinput ships. */
export const isShipped = (file: string): boolean => SHIPPED_FILE.test(basename(file));

function describeDifference(wanted: string, actual: string): string | null {
  const alike = (simplify: (text: string) => string): boolean =>
    matchGlob(simplify(wanted), simplify(actual));
  const invisible = findInvisible(actual);
  if (invisible && alike(withoutInvisibles)) return `the device has ${invisible.name} there`;
  if (alike((text) => text.toLowerCase())) return 'only the letter case differs';
  if (alike((text) => text.replace(/\s/g, ''))) return 'only the whitespace differs';
  if (wanted === actual) {
    return 'the pattern has characters with a special meaning; put a backslash before each';
  }
  if (alike(withPlainPunctuation)) return 'only the kind of quotes or dashes differs';
  return matchGlob(`*${wanted}*`, actual) ? 'it matches only a part; put * before and after it' : null;
}

function nearMiss(section: Section, device: DeviceInfo): QuirksNearMiss[] {
  const matching = section.matches.filter(({ key, value }) => matchKey(key).matches(value, device));
  const failing = section.matches
    .filter((match) => !matching.includes(match))
    .map(({ key, value, line }): QuirksFailingLine => {
      const { type } = matchKey(key);
      const wanted = type.format(value);
      const actual = matchKey(key).actual(device);
      return {
        key,
        line,
        wanted,
        actual,
        hint: type.isPattern && actual ? describeDifference(wanted, actual) : null,
      };
    });
  // Hundreds of libinput's own sections fail on a single line, so for those that is not enough to be a near
  // miss.
  const likelyMeant = !isShipped(section.file) || matching.some(({ key }) => IDENTIFYING.includes(key));
  const unexplainedFailures = failing.filter(({ hint }) => hint === null).length;
  const isNear = failing.length > 0 && unexplainedFailures <= (likelyMeant ? 1 : 0);
  return isNear ? [{ section: section.title, file: section.file, line: section.line, failing }] : [];
}

function stepAt(
  location: QuirksLocation,
  value: string,
  { status, reason }: Pick<QuirkAssignment, 'status' | 'reason'>,
): QuirkAssignment {
  return { ...location, value, status, reason, inEffect: status === 'in effect' || status === 'cannot tell' };
}

function stepsOf(key: QuirkName, sections: readonly Section[], effects: QuirkEffects): QuirkAssignment[] {
  const { type, accumulates } = quirkKey(key);
  const mentions = sections.flatMap(({ title, file, settings }) =>
    settings
      .filter((setting) => setting.key === key)
      .flatMap(({ value, line }) => {
        const location = { section: title, file, line };
        if (!accumulates) return [{ location, item: value, text: type.format(value), target: key as string }];
        return (value as unknown[]).map((item) => {
          const text = type.format([item]).replace(/;$/, '');
          return { location, item, text, target: text.slice(1) };
        });
      }),
  );
  const last = new Map(mentions.map((mention) => [mention.target, mention]));
  const first = new Map(mentions.toReversed().map((mention) => [mention.target, mention]));
  return mentions.map((mention) => {
    const { location, item, text, target } = mention;
    if (last.get(target) !== mention) return stepAt(location, text, { status: 'overridden', reason: null });
    const isOnlyMention = first.get(target) === mention;
    return stepAt(
      location,
      text,
      accumulates ? effects.ofItem(item as CodeChange, isOnlyMention) : effects.ofKey(key),
    );
  });
}

function unusedQuirks({ title, file, unused }: Section): ExplainedQuirk[] {
  return unused.map(({ key, value, line }) => ({
    key,
    value: String(value),
    steps: [stepAt({ section: title, file, line }, String(value), noEffect(NOTHING_READS_IT))],
  }));
}

/**
 * Explains where each of a device's quirks comes from, whether the engine acts on it, and which sections
 * almost match the device. A live device with axes is opened briefly, if the process has permission.
 */
export function explainQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): QuirksExplanation {
  const database = new QuirksDatabase(quirksDir);
  const applying = database.sections.filter((section) => sectionApplies(section, device));
  const quirks = database.lookUp(device);
  const effects = probeQuirkEffects(device, quirks);
  const explained = formatQuirks(quirks).map((line) => {
    const [key, value] = line.split('=');
    return { key, value, steps: stepsOf(key as QuirkName, applying, effects) };
  });
  return {
    quirks: [...explained, ...applying.flatMap(unusedQuirks)],
    nearMisses: database.sections.flatMap((section) => nearMiss(section, device)),
    problems: database.loadProblems,
    leftOut: effects.leftOut,
  };
}
