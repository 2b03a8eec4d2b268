// Implements `evseat quirks validate` and its `--fix`.
import {
  chmodSync,
  chownSync,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileProblem, findUnreadOverrides } from '../../quirks/database.js';
import {
  installedQuirksFiles,
  isShippedFile,
  OVERRIDES,
  quirksFilesIn,
  systemQuirksPaths,
} from '../../quirks/files.js';
import type { QuirksFile, QuirksProblem } from '../../quirks/parse-file.js';
import { LATEST, LATEST_MINOR, RUNTIME_DIRECTORY_SINCE, type Release } from '../../quirks/releases.js';
import { packageFile } from '../../text/package-file.js';
import { FileError } from '../../text/problem.js';
import { describeFileError } from '../../text/read-text.js';
import { targetLibinput, type LibinputOptions } from './libinput.js';
import { lintQuirksFile } from './lint.js';

const isDirectory = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
const filesOf = (paths: readonly string[]): string[] =>
  paths.length > 0
    ? paths.flatMap((path) => (isDirectory(path) ? quirksFilesIn(path) : [path]))
    : installedQuirksFiles(systemQuirksPaths());

/** Whether a directory is /etc/libinput, or a copy of it under another root. */
const isOverridesDirectory = (directory: string): boolean => resolve(directory).endsWith(dirname(OVERRIDES));

/** Returns warnings for the files at a path that libinput would never read because of their names. */
function unreadFileWarnings(path: string): QuirksProblem[] {
  const directory = isDirectory(path) ? path : dirname(path);
  const misnamed = (file: string): QuirksProblem[] =>
    file.endsWith('.quirks')
      ? []
      : [fileProblem('warning', file, 'this file is never read, as its name does not end in .quirks')];
  const unreadFiles = (): QuirksProblem[] => findUnreadOverrides(join(directory, basename(OVERRIDES)));
  if (isOverridesDirectory(directory)) {
    return unreadFiles().filter(({ file }) => path === directory || resolve(file) === resolve(path));
  }
  if (path === directory) return unreadFiles().flatMap(({ file }) => misnamed(file));
  // A draft or a pipe may have any name, so warn only if the name suggests that the file is meant to be read.
  return /quirk|override/i.test(basename(path)) && existsSync(path) ? misnamed(path) : [];
}

/**
 * Returns the release to check a file against. A file that only evseat reads need not suit an old libinput.
 */
function releaseForFile(file: string, release: Release): Release {
  const directory = dirname(resolve(file));
  const unreadRuntime = directory === systemQuirksPaths().runtime && release.minor < RUNTIME_DIRECTORY_SINCE;
  return unreadRuntime || directory === packageFile('quirks') ? LATEST : release;
}

/** A release that is newer than those that evseat knows is trusted to accept the keys in its own files. */
function lintFor(release: Release, file: string, paths: readonly string[]): Omit<QuirksFile, 'sections'> {
  return lintQuirksFile(file, {
    release: releaseForFile(file, release),
    ignoreUnknownKeys: release.minor > LATEST_MINOR && isShippedFile(file, systemQuirksPaths()),
    allowPipe: paths.includes(file),
  });
}

/**
 * Returns every problem in the given quirks files and directories or, without paths, in the files that this
 * machine reads. A problem is an error if libinput would reject the file. The installed libinput is assumed,
 * unless `options` selects another release.
 */
export function validateQuirks(
  paths: readonly string[] = [],
  options: LibinputOptions = {},
): QuirksProblem[] {
  const release = targetLibinput(options);
  const empty = paths.filter(
    (path) => isDirectory(path) && !isOverridesDirectory(path) && quirksFilesIn(path).length === 0,
  );
  return [
    ...filesOf(paths).flatMap((file) => lintFor(release, file, paths).problems),
    ...empty.map((directory) => fileProblem('error', directory, 'there is no *.quirks file in it')),
    ...(paths.length > 0
      ? paths.flatMap(unreadFileWarnings)
      : findUnreadOverrides(systemQuirksPaths().overrides)),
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
    throw new FileError(file, `cannot rewrite it: ${describeFileError(error)}`);
  }
}

/**
 * Fixes the problems in quirks files that have an unambiguous correction, and returns those problems. Each
 * file is replaced atomically, and its comments are kept. The libinput release is chosen as in
 * `validateQuirks`. If `paths` is empty, the files that this machine reads are fixed.
 */
export function fixQuirks(paths: readonly string[], options: LibinputOptions = {}): QuirksProblem[] {
  const release = targetLibinput(options);
  return filesOf(paths).flatMap((file) => {
    const { problems, lines } = lintFor(release, file, paths);
    const fixable = problems.filter((problem) => problem.fixable);
    const fixes = new Map(fixable.filter(({ fix }) => fix !== undefined).map(({ line, fix }) => [line, fix]));
    const fixedLines = lines.map((text, index) => fixes.get(index + 1) ?? text);
    if (fixable.length > 0) replaceFile(file, fixedLines.join('\n'));
    return fixable;
  });
}
