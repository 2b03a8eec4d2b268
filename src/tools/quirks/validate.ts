import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import {
  fileProblem,
  installedQuirksFiles,
  OVERRIDES,
  quirksFilesIn,
  readQuirksFile,
  strayOverrides,
} from '../../quirks/database.js';
import type { QuirksProblem } from '../../quirks/parse-file.js';
import { FileError } from '../../text/problem.js';
import { fileFailure } from '../../text/read-text.js';

const isDirectory = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
const filesOf = (paths: readonly string[]): string[] =>
  paths.length > 0
    ? paths.flatMap((path) => (isDirectory(path) ? quirksFilesIn(path) : [path]))
    : installedQuirksFiles();

/** Also a copy of /etc/libinput under another root. */
const isOverridesDirectory = (directory: string): boolean => resolve(directory).endsWith(dirname(OVERRIDES));

function neverRead(path: string): QuirksProblem[] {
  const directory = isDirectory(path) ? path : dirname(path);
  const strays = strayOverrides(join(directory, basename(OVERRIDES))).filter(
    ({ file }) => path === directory || resolve(file) === resolve(path),
  );
  if (isOverridesDirectory(directory)) return strays;
  return strays
    .filter(({ file }) => !file.endsWith('.quirks'))
    .map(({ file }) =>
      fileProblem('warning', file, 'this file is never read, as its name does not end in .quirks'),
    );
}

/** Every problem in some files and directories, or else in those that this machine reads. An error is what libinput 1.31 rejects. */
export function validateQuirks(paths: readonly string[] = []): QuirksProblem[] {
  const empty = paths.filter(
    (path) => isDirectory(path) && !isOverridesDirectory(path) && quirksFilesIn(path).length === 0,
  );
  return [
    ...filesOf(paths).flatMap((file) => readQuirksFile(file).problems),
    ...empty.map((directory) => fileProblem('error', directory, 'there is no *.quirks file in it')),
    ...(paths.length > 0 ? paths.flatMap(neverRead) : strayOverrides()),
  ];
}

function replaceFile(file: string, text: string): void {
  const target = realpathSync(file);
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.new`);
  try {
    const { mode, uid, gid } = statSync(target);
    writeFileSync(temporary, text, { flag: 'wx', flush: true });
    chmodSync(temporary, mode);
    if (process.geteuid?.() === 0) chownSync(temporary, uid, gid);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw new FileError(file, `cannot rewrite it: ${fileFailure(error)}`);
  }
}

/** Rewrites what is unambiguous, atomically and with the comments kept. Returns the problems that it has mended. */
export function fixQuirks(paths: readonly string[]): QuirksProblem[] {
  return filesOf(paths).flatMap((file) => {
    const { problems, corrected } = readQuirksFile(file);
    const fixable = problems.filter((problem) => problem.fixable);
    if (fixable.length > 0) replaceFile(file, corrected.join('\n'));
    return fixable;
  });
}
