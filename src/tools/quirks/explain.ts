import { basename } from 'node:path';
import type { DeviceInfo } from '../../evdev/description.js';
import { QuirksDatabase, sectionApplies } from '../../quirks/database.js';
import { formatQuirks, quirkKey, type QuirkName } from '../../quirks/keys.js';
import { matchKey, type MatchName } from '../../quirks/matches.js';
import type { QuirksProblem, Section } from '../../quirks/parse-file.js';
import { matchGlob } from '../../text/glob.js';

/** A section for another model fails on these; one for this device fails on them by a slip. */
const IDENTIFYING: readonly MatchName[] = ['MatchName', 'MatchUniq', 'MatchProduct'];
const SHIPPED_FILE = /^\d\d-(generic|vendor|system|framework)\b/;

export interface QuirksOptions {
  /** Read this directory alone, instead of the system's files. */
  readonly quirksDir?: string;
}

interface Place {
  readonly section: string;
  readonly file: string;
  readonly line: number;
}

interface FailingLine {
  readonly key: string;
  readonly line: number;
  readonly wanted: string;
  readonly actual: string | null;
  /** What sets the two apart, if that is little. */
  readonly hint: string | null;
}

export interface QuirksExplanation {
  readonly quirks: readonly {
    readonly key: string;
    readonly value: string;
    /** Each line that sets it, or for a list each item, in reading order. Those that a later one undoes are not `inEffect`. */
    readonly steps: readonly (Place & { readonly value: string; readonly inEffect: boolean })[];
  }[];
  readonly nearMisses: readonly (Place & { readonly failing: readonly FailingLine[] })[];
  /** Those that cost a section or a file. */
  readonly problems: readonly QuirksProblem[];
}

/** The quirks of a device, as `Key=value` lines. */
export function listQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): string[] {
  return formatQuirks(new QuirksDatabase(quirksDir).lookUp(device));
}

function hintFor(key: MatchName, wanted: string, actual: string | null): string | null {
  if (actual === null || !['MatchName', 'MatchUniq', 'MatchDMIModalias', 'MatchDeviceTree'].includes(key)) {
    return null;
  }
  if (matchGlob(wanted.toLowerCase(), actual.toLowerCase())) return 'only the letter case differs';
  if (matchGlob(wanted.replace(/\s/g, ''), actual.replace(/\s/g, ''))) return 'only the blanks differ';
  if (wanted === actual) {
    return 'the pattern has characters with a special meaning; put a backslash before each';
  }
  return matchGlob(`*${wanted}*`, actual) ? 'it matches only a part; put * before and after it' : null;
}

function nearMiss(section: Section, device: DeviceInfo): QuirksExplanation['nearMisses'] {
  const holding = section.matches.filter(({ key, value }) => matchKey(key).holds(value, device));
  const failing = section.matches
    .filter((match) => !holding.includes(match))
    .map(({ key, value, line }) => {
      const [wanted, actual] = [matchKey(key).type.format(value), matchKey(key).actual(device)];
      return { key, line, wanted, actual, hint: hintFor(key, wanted, actual) };
    });
  const plain = failing.filter(({ hint }) => hint === null).length;
  // Hundreds of libinput's own sections miss by one line, so those need more than that.
  const likely =
    !SHIPPED_FILE.test(basename(section.file)) || holding.some(({ key }) => IDENTIFYING.includes(key));
  return failing.length > 0 && plain <= (likely ? 1 : 0)
    ? [{ section: section.title, file: section.file, line: section.line, failing }]
    : [];
}

function stepsOf(key: QuirkName, sections: readonly Section[]): QuirksExplanation['quirks'][number]['steps'] {
  const { type, accumulates } = quirkKey(key);
  const steps = sections.flatMap(({ title, file, settings }) =>
    settings
      .filter((setting) => setting.key === key)
      .flatMap(({ value, line }) =>
        (accumulates
          ? (value as unknown[]).map((item) => type.format([item]).slice(0, -1))
          : [type.format(value)]
        ).map((text) => ({ section: title, file, line, value: text })),
      ),
  );
  const subject = ({ value }: { value: string }): string => (accumulates ? value.slice(1) : '');
  const last = new Map(steps.map((step) => [subject(step), step]));
  return steps.map((step) => ({ ...step, inEffect: last.get(subject(step)) === step }));
}

/** Where each of a device's quirks comes from, and which sections only just miss it. */
export function explainQuirks(device: DeviceInfo, { quirksDir }: QuirksOptions = {}): QuirksExplanation {
  const database = new QuirksDatabase(quirksDir);
  const applying = database.sections.filter((section) => sectionApplies(section, device));
  return {
    quirks: formatQuirks(database.lookUp(device)).map((line) => {
      const [key, value] = line.split('=');
      return { key, value, steps: stepsOf(key as QuirkName, applying) };
    }),
    nearMisses: database.sections.flatMap((section) => nearMiss(section, device)),
    problems: database.losses,
  };
}
