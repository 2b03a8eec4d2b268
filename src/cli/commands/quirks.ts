import { existsSync } from 'node:fs';
import { QuirksDatabase } from '../../quirks/database.js';
import { formatQuirks } from '../../quirks/keys.js';
import type { QuirksProblem } from '../../quirks/parse-file.js';
import { explainQuirks, type QuirksExplanation } from '../../tools/quirks/explain.js';
import { newQuirksSection } from '../../tools/quirks/new-section.js';
import { fixQuirks, validateQuirks } from '../../tools/quirks/validate.js';
import { expectArguments, parseFlags, subcommandOf, UsageError } from '../command.js';
import { deviceArgument, INDEX_USAGE } from '../device-argument.js';
import { deviceLabel, hasError, printResult, problemLine, warn } from '../output.js';

export const usage = `Usage: evseat quirks list [--data-dir DIR] DEVICE      the quirks that apply, as Key=value
       evseat quirks explain [--data-dir DIR] DEVICE   where each comes from, and the sections that just miss
       evseat quirks validate [--fix] [FILE|DIR…]      every problem; exits 1 for whatever libinput 1.31 rejects
       evseat quirks new DEVICE [Key=value…]           a section that matches just that device

${INDEX_USAGE}

  --data-dir DIR   read the quirks files in DIR alone, instead of the system's
  --fix            rewrite what is unambiguous, and keep the comments
  --json           print JSON`;

function problemLines(problems: readonly QuirksProblem[]): string[] {
  return problems.flatMap((problem, index) => {
    const { file, line, text, fix } = problem;
    // The problems of one line share its text and its correction.
    const last = problems[index + 1]?.line !== line || problems[index + 1]?.file !== file;
    const shown = (label: string, content: string | undefined): string[] =>
      last && content !== undefined ? [`    ${label} | ${content.replaceAll('\t', ' ')}`] : [];
    return [problemLine(problem), ...shown('is ', text), ...shown('fix', fix)];
  });
}

function explanationLines({ quirks, nearMisses, problems }: QuirksExplanation): string[] {
  return [
    ...(quirks.length > 0 ? [] : ['No quirk applies.']),
    ...quirks.flatMap(({ key, value, steps }) => [
      `${key}=${value}`,
      ...steps.map(
        (step) =>
          `    ${step.value.padEnd(24)} ${step.inEffect ? 'in effect ' : 'overridden'}  ${step.file}:${step.line} [${step.section}]`,
      ),
    ]),
    ...nearMisses.flatMap(({ section, file, failing }) => [
      '',
      `Near miss: [${section}]`,
      ...failing.map(
        ({ key, line, wanted, actual, hint }) =>
          `    ${file}:${line}: ${key} wants "${wanted}", the device has ${actual === null ? 'none' : `"${actual}"`}${hint ? `: ${hint}` : ''}`,
      ),
    ]),
    ...(problems.length > 0 ? ['', ...problems.map(problemLine)] : []),
  ];
}

function validate(paths: string[], fix: boolean | undefined, json: boolean | undefined): number {
  if (fix && paths.length === 0) throw new UsageError('--fix needs the files or directories to rewrite');
  const fixed = fix ? fixQuirks(paths) : [];
  const problems = validateQuirks(paths);
  const summary = hasError(problems.filter(({ file }) => existsSync(file)))
    ? [
        `libinput 1.31 would reject this, and drop every quirk on the system.${problems.some(({ fixable }) => fixable) ? ' --fix mends what is unambiguous.' : ''}`,
      ]
    : [];
  printResult(json, { valid: !hasError(problems), problems, fixed }, [
    ...fixed.map(({ file, line, message }) => `${file}:${line}: fixed: ${message}`),
    ...problemLines(problems),
    ...summary,
  ]);
  return hasError(problems) ? 1 : 0;
}

export function run(args: string[]): number {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseFlags(args, {
    'data-dir': { type: 'string' },
    index: { type: 'string' },
    fix: flag,
    json: flag,
    verbose: flag,
  });
  const [word, ...rest] = positionals;
  const command = subcommandOf(word, ['list', 'explain', 'validate', 'new']);
  const { 'data-dir': quirksDir, json } = values;
  if (command === 'validate') {
    return validate(quirksDir === undefined ? rest : [quirksDir, ...rest], values.fix, json);
  }

  const device = deviceArgument(
    expectArguments(command === 'new' ? rest.slice(0, 1) : rest, 'DEVICE')[0],
    values.index,
  );
  if (command === 'new') {
    const section = newQuirksSection(device, rest.slice(1));
    printResult(json, { section }, section.trimEnd().split('\n'));
  } else if (command === 'explain' || values.verbose) {
    const explanation = explainQuirks(device, { quirksDir });
    printResult(json, explanation, [deviceLabel(device), '', ...explanationLines(explanation)]);
  } else {
    const database = new QuirksDatabase(quirksDir);
    const lines = formatQuirks(database.lookUp(device));
    for (const problem of database.losses) warn(problemLine({ ...problem, severity: 'warning' }));
    printResult(json, Object.fromEntries(lines.map((line) => line.split('='))), lines);
  }
  return 0;
}
