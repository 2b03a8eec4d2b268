// `evseat quirks`, with its subcommands list, explain, validate and new.
import { existsSync } from 'node:fs';
import type { DeviceInfo } from '../../evdev/description.js';
import { QuirksLookup, type QuirksOptions } from '../../quirks/lookup.js';
import type { QuirksProblem } from '../../quirks/parse-file.js';
import { revealInvisibles } from '../../text/invisible.js';
import { messageOf } from '../../text/printable.js';
import { explainQuirks, listQuirks, type QuirksExplanation } from '../../tools/quirks/explain.js';
import { describeTarget, targetLibinput, type Target } from '../../tools/quirks/libinput.js';
import { newQuirksSection } from '../../tools/quirks/new-section.js';
import { fixQuirks, validateQuirks } from '../../tools/quirks/validate.js';
import { UsageError } from '../command.js';
import { QUIRKS } from '../declarations/quirks.js';
import { deviceArgument, warnOfOverriddenQuirks } from '../device-argument.js';
import { deviceLabel, hasError, printResult, problemLine, warn } from '../output.js';
import { parseCommand, type FlagValues } from '../parse.js';
import { quirkArgumentsOf, quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';

type Flags = FlagValues<typeof QUIRKS.flags>;

function excerpt(label: string, text: string | undefined): string[] {
  const lines = text ? text.split('\n') : [];
  return lines.map((line) => `    ${label} | ${revealInvisibles(line.replaceAll('\t', ' '))}`);
}

function problemLines(problems: readonly QuirksProblem[]): string[] {
  let fix: string | undefined;
  return problems.flatMap((problem, index) => {
    // All problems on one line have the same text and correction, so print those only after the last problem.
    const next = problems.at(index + 1);
    fix ??= problem.fix;
    if (next?.line === problem.line && next?.file === problem.file) return [problemLine(problem)];
    const lines = [problemLine(problem), ...excerpt('is ', problem.text), ...excerpt('fix', fix)];
    fix = undefined;
    return lines;
  });
}

function quirkLines({ key, value, steps }: QuirksExplanation['quirks'][number]): string[] {
  return [
    `${key}=${value}`,
    ...steps.map(({ value: step, status, reason, file, line, section }) => {
      const why = reason ? `: ${reason}` : '';
      return `    ${step.padEnd(24)} ${status.padEnd(11)} ${file}:${line} [${section}]${why}`;
    }),
  ];
}

function overriddenLines(quirks: QuirksExplanation['overridden']): string[] {
  if (quirks.length === 0) return [];
  return [
    '',
    'The recording has its own list of quirks, so these are not used. --quirks-file and --quirk add to the list.',
    ...quirks.flatMap((quirk) =>
      quirkLines({ ...quirk, steps: quirk.steps.map((step) => ({ ...step, reason: null })) }),
    ),
  ];
}

function nearMissLines({ section, file, failing }: QuirksExplanation['nearMisses'][number]): string[] {
  return [
    '',
    `Near miss: [${section}]`,
    ...failing.map(({ key, line, wanted, actual, hint }) => {
      const has = actual === null ? 'none' : `"${actual}"`;
      const text = `${key} wants "${wanted}", the device has ${has}${hint ? `: ${hint}` : ''}`;
      return `    ${file}:${line}: ${revealInvisibles(text)}`;
    }),
  ];
}

function explain(device: DeviceInfo, options: QuirksOptions, flags: Flags): void {
  const explanation = explainQuirks(device, options);
  const { quirks, overridden, nearMisses, problems, leftOut } = explanation;
  printResult(flags.json, explanation, [
    deviceLabel(device) + (leftOut ? ` is left out: ${leftOut}` : ''),
    '',
    ...(quirks.length > 0 ? quirks.flatMap(quirkLines) : ['No quirk applies.']),
    ...overriddenLines(overridden),
    ...nearMisses.flatMap(nearMissLines),
    ...(problems.length > 0 ? ['', ...problems.map(problemLine)] : []),
  ]);
}

function list(device: DeviceInfo, options: QuirksOptions, flags: Flags): void {
  const lines = listQuirks(device, options);
  const { loadProblems } = new QuirksLookup(options).database;
  for (const problem of loadProblems) warn(problemLine({ ...problem, severity: 'warning' }));
  warnOfUnusedQuirks(options);
  printResult(flags.json, Object.fromEntries(lines.map((line) => line.split('='))), lines);
}

function targetOf(flags: Flags): Target {
  try {
    return targetLibinput({ libinput: flags.for });
  } catch (error) {
    throw new UsageError(`--for: ${messageOf(error)}`);
  }
}

function printSection(device: DeviceInfo, settings: readonly string[], flags: Flags): void {
  const target = targetOf(flags);
  // The quirks that were tried with --quirk are the ones that the user wants to keep.
  const { directory, lines } = quirkArgumentsOf(flags);
  const others = quirksOptionsOf({ 'quirks-dir': directory, 'quirks-file': flags['quirks-file'] });
  warnOfOverriddenQuirks(device, others);
  const tried = lines.filter((line) => !/^\s*match/i.test(line));
  const section = newQuirksSection(device, [...tried, ...settings], { ...others, libinput: flags.for });
  printResult(flags.json, { section, libinput: target.version }, [
    ...section.trimEnd().split('\n'),
    `# Written for ${describeTarget(target)}.`,
  ]);
}

function validate(paths: string[], flags: Flags): number {
  if (flags.fix && paths.length === 0) {
    throw new UsageError('--fix needs the files or directories to rewrite');
  }
  const target = targetOf(flags);
  const fixed = flags.fix ? fixQuirks(paths, { libinput: flags.for }) : [];
  const problems = validateQuirks(paths, { libinput: flags.for });
  const rejected = hasError(problems.filter(({ file, isForUdev }) => !isForUdev && existsSync(file)));
  printResult(flags.json, { valid: !hasError(problems), libinput: target.version, problems, fixed }, [
    ...fixed.map(({ file, line, message }) => `${file}:${line}: fixed: ${message}`),
    ...problemLines(problems),
    `Checked for ${describeTarget(target)}.`,
    ...(rejected ? ['libinput would reject this, and drop every quirk on the system.'] : []),
    ...(problems.some(({ fixable }) => fixable)
      ? ['--fix corrects the problems that have an unambiguous fix.']
      : []),
  ]);
  return hasError(problems) ? 1 : 0;
}

export function run(args: string[]): number {
  const { values, positionals, subcommand } = parseCommand(QUIRKS, args);
  if (subcommand === 'validate') {
    const { directory = [], files, lines } = quirkArgumentsOf(values);
    if (lines.length > 0) throw new UsageError('validate checks files, and does not take --quirk');
    return validate([directory, files, positionals].flat(), values);
  }

  const [path, ...settings] = positionals;
  const device = deviceArgument(path, values.index);
  if (subcommand === 'new') {
    printSection(device, settings, values);
    return 0;
  }
  const options = quirksOptionsOf(values);
  warnOfOverriddenQuirks(device, options);
  if (subcommand === 'explain' || values.verbose) explain(device, options, values);
  else list(device, options, values);
  return 0;
}
