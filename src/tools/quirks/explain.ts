import { basename } from 'node:path';
import type { DeviceInfo } from '../../evdev/description.js';
import { QuirksDatabase, sectionApplies } from '../../quirks/database.js';
import { formatQuirks, quirkKey, type QuirkName } from '../../quirks/keys.js';
import { matchKey, type MatchName } from '../../quirks/matches.js';
import type { QuirksProblem, Section } from '../../quirks/parse-file.js';
import type { CodeChange } from '../../quirks/values.js';
import { matchGlob } from '../../text/glob.js';
import { findInvisible, withoutInvisibles, withPlainPunctuation } from '../../text/invisible.js';
import { askEngine, noEffect, NOTHING_READS_IT, type EngineAnswers } from './effects.js';

/** A section for another model fails on these; one for this device fails on them by a slip. */
const IDENTIFYING: readonly MatchName[] = ['MatchName', 'MatchUniq', 'MatchProduct'];
const SHIPPED_FILE = /^\d\d-(generic|vendor|system|framework)\b/;

/** Which quirks files to go by. */
export interface QuirksOptions {
  /** Read this directory alone, instead of the system's files. */
  readonly quirksDir?: string;
}

interface Place {
  /** The title of the section. */
  readonly section: string;
  /** The path of its file. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
}

/** A line that sets a key, or one item of a list. */
interface Step extends Place {
  /** The value or the item, as it would be written. */
  readonly value: string;
  /** `cannot tell` is for a live device whose axes cannot be read. */
  readonly status: 'in effect' | 'overridden' | 'no effect' | 'cannot tell';
  /** Why it has no effect, or why that cannot be told; else null. */
  readonly reason: string | null;
  /** False if it is overridden or has no effect. */
  readonly inEffect: boolean;
}

interface ExplainedQuirk {
  /** Such as `AttrPressureRange`. */
  readonly key: string;
  /** Its final value, as `listQuirks` gives it. */
  readonly value: string;
  /** How it came about, in reading order. */
  readonly steps: readonly Step[];
}

interface FailingLine {
  /** Such as `MatchName`. */
  readonly key: string;
  /** Counted from 1. */
  readonly line: number;
  /** What the line asks for. */
  readonly wanted: string;
  /** What the device has; null if nothing. */
  readonly actual: string | null;
  /** What sets the two apart, if that is little. */
  readonly hint: string | null;
}

interface NearMiss extends Place {
  /** The Match lines that do not hold. */
  readonly failing: readonly FailingLine[];
}

/** What `explainQuirks` finds. */
export interface QuirksExplanation {
  /** Each key that a matching section sets. */
  readonly quirks: readonly ExplainedQuirk[];
  /** The sections that were most likely meant for this device, but do not match. */
  readonly nearMisses: readonly NearMiss[];
  /** The problems that cost a section or a file. */
  readonly problems: readonly QuirksProblem[];
  /** Why the engine does not take the device with these quirks; else null. */
  readonly leftOut: string | null;
}

/** The quirks of a device, as `Key=value` lines. */
export function listQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): string[] {
  return formatQuirks(new QuirksDatabase(quirksDir).lookUp(device));
}

/** Whether a file is one of libinput's own, by its name. */
export const isShipped = (file: string): boolean => SHIPPED_FILE.test(basename(file));

function hintFor(wanted: string, actual: string): string | null {
  const alike = (simplify: (text: string) => string): boolean =>
    matchGlob(simplify(wanted), simplify(actual));
  const hidden = findInvisible(actual);
  if (hidden && alike(withoutInvisibles)) return `the device has ${hidden.name} there`;
  if (alike((text) => text.toLowerCase())) return 'only the letter case differs';
  if (alike((text) => text.replace(/\s/g, ''))) return 'only the blanks differ';
  if (wanted === actual) {
    return 'the pattern has characters with a special meaning; put a backslash before each';
  }
  if (alike(withPlainPunctuation)) return 'only the kind of quotes or dashes differs';
  return matchGlob(`*${wanted}*`, actual) ? 'it matches only a part; put * before and after it' : null;
}

function nearMiss(section: Section, device: DeviceInfo): NearMiss[] {
  const holding = section.matches.filter(({ key, value }) => matchKey(key).holds(value, device));
  const failing = section.matches
    .filter((match) => !holding.includes(match))
    .map(({ key, value, line }): FailingLine => {
      const { type } = matchKey(key);
      const wanted = type.format(value);
      const actual = matchKey(key).actual(device);
      return { key, line, wanted, actual, hint: type.isPattern && actual ? hintFor(wanted, actual) : null };
    });
  // Hundreds of libinput's own sections miss by one line, so those need more than that.
  const likelyMeant = !isShipped(section.file) || holding.some(({ key }) => IDENTIFYING.includes(key));
  const plainlyFailing = failing.filter(({ hint }) => hint === null).length;
  const isNear = failing.length > 0 && plainlyFailing <= (likelyMeant ? 1 : 0);
  return isNear ? [{ section: section.title, file: section.file, line: section.line, failing }] : [];
}

function stepAt(place: Place, value: string, { status, reason }: Pick<Step, 'status' | 'reason'>): Step {
  return { ...place, value, status, reason, inEffect: status === 'in effect' || status === 'cannot tell' };
}

function stepsOf(key: QuirkName, sections: readonly Section[], engine: EngineAnswers): Step[] {
  const { type, accumulates } = quirkKey(key);
  const mentions = sections.flatMap(({ title, file, settings }) =>
    settings
      .filter((setting) => setting.key === key)
      .flatMap(({ value, line }) => {
        const place = { section: title, file, line };
        if (!accumulates) return [{ place, item: value, text: type.format(value), subject: key as string }];
        return (value as unknown[]).map((item) => {
          const text = type.format([item]).replace(/;$/, '');
          return { place, item, text, subject: text.slice(1) };
        });
      }),
  );
  const last = new Map(mentions.map((mention) => [mention.subject, mention]));
  const first = new Map(mentions.toReversed().map((mention) => [mention.subject, mention]));
  return mentions.map((mention) => {
    const { place, item, text, subject } = mention;
    if (last.get(subject) !== mention) return stepAt(place, text, { status: 'overridden', reason: null });
    const isOnlyMention = first.get(subject) === mention;
    return stepAt(
      place,
      text,
      accumulates ? engine.ofItem(item as CodeChange, isOnlyMention) : engine.ofKey(key),
    );
  });
}

function retiredQuirks({ title, file, retired }: Section): ExplainedQuirk[] {
  return retired.map(({ key, value, line }) => ({
    key,
    value: String(value),
    steps: [stepAt({ section: title, file, line }, String(value), noEffect(NOTHING_READS_IT))],
  }));
}

/**
 * Where each of a device's quirks comes from, whether the engine acts on it, and which sections only just
 * miss the device. A live device with axes is opened for a moment, if that is allowed.
 */
export function explainQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): QuirksExplanation {
  const database = new QuirksDatabase(quirksDir);
  const applying = database.sections.filter((section) => sectionApplies(section, device));
  const quirks = database.lookUp(device);
  const engine = askEngine(device, quirks);
  const explained = formatQuirks(quirks).map((line) => {
    const [key, value] = line.split('=');
    return { key, value, steps: stepsOf(key as QuirkName, applying, engine) };
  });
  return {
    quirks: [...explained, ...applying.flatMap(retiredQuirks)],
    nearMisses: database.sections.flatMap((section) => nearMiss(section, device)),
    problems: database.losses,
    leftOut: engine.leftOut,
  };
}
