// Implements `evseat quirks list` and `evseat quirks explain`.
import { basename } from 'node:path';
import type { DeviceInfo } from '../../evdev/description.js';
import { sectionApplies } from '../../quirks/database.js';
import { formatQuirks, mergeQuirks, quirkKey, type QuirkName, type Quirks } from '../../quirks/keys.js';
import { QuirksLookup, type QuirksOptions } from '../../quirks/lookup.js';
import { matchKey, type MatchName } from '../../quirks/matches.js';
import type { QuirksProblem, Section } from '../../quirks/parse-file.js';
import type { CodeChange } from '../../quirks/values.js';
import { matchGlob } from '../../text/glob.js';
import { findInvisible, withoutInvisibles, withPlainPunctuation } from '../../text/invisible.js';
import { recordedQuirksOf } from '../devices.js';
import { probeQuirkEffects, noEffect, NOTHING_READS_IT, type QuirkEffects } from './effects.js';

/** The keys that identify a model. If one of them matches, the section was probably meant for this device. */
const IDENTIFYING: readonly MatchName[] = ['MatchName', 'MatchUniq', 'MatchProduct'];
const SHIPPED_FILE = /^\d\d-(generic|vendor|system|framework)\b/;

const OVERRIDDEN_BY_LIST = "the recording's own list of quirks is used instead of the quirks files";

/** A position in a quirks file, or in the list of quirks of a recording. */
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
  /** Whether the setting takes effect. It is `cannot tell` for a device whose axis ranges are unknown. */
  readonly status: 'in effect' | 'overridden' | 'no effect' | 'cannot tell';
  /** Why the setting is not `in effect`. Null if it is, or if a later line overrides it. */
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
  /** Each key that a matching section sets, or that the device's recording lists. */
  readonly quirks: readonly ExplainedQuirk[];
  /**
   * The keys to which the quirks files give a value that the recording's own list does not have. All of their
   * steps are `overridden`.
   */
  readonly overridden: readonly ExplainedQuirk[];
  /** The sections that were probably meant for this device, but do not match it. */
  readonly nearMisses: readonly QuirksNearMiss[];
  /** The problems that kept a section or a file from being loaded. */
  readonly problems: readonly QuirksProblem[];
  /** Why the engine excludes the device when it has these quirks. Null if the device is accepted. */
  readonly leftOut: string | null;
}

/** Returns the quirks that a recording lists for one of its devices, if it has such a list. */
export function listedQuirksOf(device: DeviceInfo): Quirks | undefined {
  const list = recordedQuirksOf(device);
  return list && mergeQuirks(list.settings);
}

/** Returns the quirks that a backend or a replay gives a device. */
export const quirksOf = (device: DeviceInfo, options: QuirksOptions): Quirks =>
  new QuirksLookup(options).quirksFor(device, listedQuirksOf(device));

/** Returns a warning if the list in a device's recording keeps the user's quirks files from taking effect. */
export function overrideWarningFor(device: DeviceInfo, options: QuirksOptions): string | null {
  const listed = listedQuirksOf(device);
  return listed ? new QuirksLookup(options).overrideWarning(device, listed) : null;
}

/**
 * Returns the quirks that apply to a device, as `Key=value` lines. With `quirksDir` they are always those in
 * that directory, even for a device whose recording has a list of its own.
 */
export function listQuirks(device: DeviceInfo, options: QuirksOptions = {}): string[] {
  const listed = options.quirksDir === undefined ? listedQuirksOf(device) : undefined;
  return formatQuirks(new QuirksLookup(options).quirksFor(device, listed));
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

function explainEach(quirks: Quirks, sections: readonly Section[], effects: QuirkEffects): ExplainedQuirk[] {
  return formatQuirks(quirks).map((line) => {
    const [key, value] = line.split('=');
    return { key, value, steps: stepsOf(key as QuirkName, sections, effects) };
  });
}

function overriddenByList(quirk: ExplainedQuirk): ExplainedQuirk {
  const effect = { status: 'overridden', reason: OVERRIDDEN_BY_LIST } as const;
  return { ...quirk, steps: quirk.steps.map((step) => stepAt(step, step.value, effect)) };
}

/**
 * Explains where each of a device's quirks comes from, whether the engine acts on it, and which sections
 * almost match the device. A live device with axes is opened briefly, if the process has permission. A device
 * that `describeDevices` took from a recording has the quirks that a replay gives it.
 */
export function explainQuirks(device: DeviceInfo, options: QuirksOptions = {}): QuirksExplanation {
  const lookup = new QuirksLookup(options);
  const { database } = lookup;
  const list = recordedQuirksOf(device);
  const extra = options.extraQuirks?.sections ?? [];
  const applies = (section: Section): boolean => sectionApplies(section, device);
  const applying = [...(list ? [list] : database.sections), ...extra].filter(applies);
  const quirks = lookup.quirksFor(device, listedQuirksOf(device));
  const effects = probeQuirkEffects(device, quirks);
  const listed = formatQuirks(listedQuirksOf(device) ?? {});
  const fromFiles = list
    ? explainEach(database.lookUp(device), database.sections.filter(applies), effects)
    : [];
  return {
    quirks: [...explainEach(quirks, applying, effects), ...applying.flatMap(unusedQuirks)],
    overridden: fromFiles
      .filter(({ key, value }) => !listed.includes(`${key}=${value}`))
      .map(overriddenByList),
    nearMisses: [...database.sections, ...extra].flatMap((section) => nearMiss(section, device)),
    problems: database.loadProblems,
    leftOut: effects.leftOut,
  };
}
