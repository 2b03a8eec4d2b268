// Reads the quirks that `evseat run` was given. No problem with them may keep a session from starting.
import { readQuirksFile } from '../quirks/database.js';
import { ExtraQuirks } from '../quirks/extra.js';
import { quirksFilesIn } from '../quirks/files.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import { messageOf } from '../text/printable.js';
import { formatProblem } from '../text/problem.js';
import type { RunOptions } from './run-options.js';

type Report = (message: string) => void;

/** Returns the folder if it is usable. `evseat run` has checked it, but it may have been removed since. */
function usableDirectory(quirksDir: string | undefined, report: Report): string | undefined {
  try {
    if (quirksDir !== undefined) quirksFilesIn(quirksDir);
    return quirksDir;
  } catch (error) {
    report(`${messageOf(error)}; the system's quirks are used instead`);
    return undefined;
  }
}

export function readExtraQuirks({ quirksFiles = [], quirkLines }: RunOptions, report: Report): ExtraQuirks {
  const files = quirksFiles.map((file) => readQuirksFile(file));
  const extraQuirks = new ExtraQuirks(files, quirkLines);
  for (const problem of extraQuirks.loadProblems) report(formatProblem(problem));
  return extraQuirks;
}

export const readRunQuirks = (options: RunOptions, report: Report): QuirksOptions => ({
  quirksDir: usableDirectory(options.quirksDir, report),
  extraQuirks: readExtraQuirks(options, report),
});
