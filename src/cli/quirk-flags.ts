// Turns --quirk, --quirks-file, --quirks-dir and --data-dir into the options of the backends and the tools.
import { statSync } from 'node:fs';
import { MAX_QUIRKS_BYTES } from '../quirks/database.js';
import { COMMAND_LINE, ExtraQuirks, sectionOfLines } from '../quirks/extra.js';
import type { QuirksOptions } from '../quirks/lookup.js';
import { parseQuirksFile, type QuirksFile } from '../quirks/parse-file.js';
import { messageOf } from '../text/printable.js';
import { readText } from '../text/read-text.js';
import { UsageError } from './command.js';
import type { QUIRK_FLAGS, SETTING_FLAGS } from './declarations/shared.js';
import { problemLine, warn } from './output.js';
import type { FlagValues } from './parse.js';

type QuirkFlags = FlagValues<typeof QUIRK_FLAGS & Pick<typeof SETTING_FLAGS, 'apply-to'>>;

/** The values of the flags, before any file is read. */
export interface QuirkArguments {
  readonly directory: string | undefined;
  readonly files: readonly string[];
  readonly lines: readonly string[];
}

const statsOf = (value: string): ReturnType<typeof statSync> =>
  value.includes('=') ? undefined : statSync(value, { throwIfNoEntry: false });

/** Throws a UsageError. */
export function quirkArgumentsOf(flags: QuirkFlags): QuirkArguments {
  const { quirk = [], 'quirks-file': files = [], 'apply-to': applyTo } = flags;
  // "--quirk DIR" is still an abbreviation of --quirks-dir.
  const abbreviated = quirk.filter((value) => statsOf(value)?.isDirectory());
  const directories = new Set([flags['quirks-dir'] ?? [], flags['data-dir'] ?? [], abbreviated].flat());
  if (directories.size > 1) {
    throw new UsageError('--data-dir is the same as --quirks-dir; give one directory');
  }

  const lines = quirk.filter((value) => !abbreviated.includes(value));
  if (lines.length > 0) {
    // A pattern in a quirks section cannot contain "=".
    if (applyTo !== undefined) lines.push(`MatchName=${applyTo.replaceAll('=', '?')}`);
    try {
      sectionOfLines(lines);
    } catch (error) {
      const hint = lines.some(statsOf) ? '; for a file, use --quirks-file' : '';
      throw new UsageError(`--quirk ${messageOf(error)}${hint}`);
    }
  }
  return { directory: [...directories].at(0), files, lines };
}

function readGivenFile(file: string): QuirksFile {
  const parsed = parseQuirksFile(file, readText(file, MAX_QUIRKS_BYTES));
  const isEmpty = parsed.sections.length === 0 && !parsed.problems.some(({ skipsSection }) => skipsSection);
  if (isEmpty) warn(`${file}: the file has no section`);
  return parsed;
}

/**
 * Reads each file once, so that it may be a pipe, and warns of the sections that are skipped. Throws a
 * UsageError or a FileError.
 */
export function quirksOptionsOf(flags: QuirkFlags): QuirksOptions {
  const { directory, files, lines } = quirkArgumentsOf(flags);
  if (files.length + lines.length === 0) return { quirksDir: directory };
  const extraQuirks = new ExtraQuirks(files.map(readGivenFile), lines);
  for (const problem of extraQuirks.loadProblems) warn(problemLine({ ...problem, severity: 'warning' }));
  return { quirksDir: directory, extraQuirks };
}

/** Call this once the devices have been added. */
export function warnOfUnusedQuirks({ extraQuirks }: QuirksOptions): void {
  for (const file of extraQuirks?.unusedFiles ?? []) {
    const what = file === COMMAND_LINE ? '--quirk matches' : `the sections of ${file} match`;
    warn(`${what} no device; "evseat quirks explain" with the same flag shows what differs`);
  }
}
