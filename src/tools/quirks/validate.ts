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
import { fileProblem, strayOverrides } from '../../quirks/database.js';
import { installedQuirksFiles, OVERRIDES, quirksFilesIn, systemPlaces } from '../../quirks/files.js';
import type { QuirksProblem } from '../../quirks/parse-file.js';
import { LATEST, RUNTIME_DIRECTORY_SINCE, type Release } from '../../quirks/releases.js';
import { packageFile } from '../../text/package-file.js';
import { FileError } from '../../text/problem.js';
import { fileFailure } from '../../text/read-text.js';
import { targetLibinput, type LibinputOptions } from './libinput.js';
import { lintQuirksFile } from './lint.js';

const isDirectory = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
const filesOf = (paths: readonly string[]): string[] =>
  paths.length > 0
    ? paths.flatMap((path) => (isDirectory(path) ? quirksFilesIn(path) : [path]))
    : installedQuirksFiles(systemPlaces());

/** Also a copy of /etc/libinput under another root. */
const isOverridesDirectory = (directory: string): boolean => resolve(directory).endsWith(dirname(OVERRIDES));

function neverRead(path: string): QuirksProblem[] {
  const directory = isDirectory(path) ? path : dirname(path);
  const misnamed = (file: string): QuirksProblem[] =>
    file.endsWith('.quirks')
      ? []
      : [fileProblem('warning', file, 'this file is never read, as its name does not end in .quirks')];
  const strays = (): QuirksProblem[] => strayOverrides(join(directory, basename(OVERRIDES)));
  if (isOverridesDirectory(directory)) {
    return strays().filter(({ file }) => path === directory || resolve(file) === resolve(path));
  }
  if (path === directory) return strays().flatMap(({ file }) => misnamed(file));
  // A draft or a pipe may have any name.
  return /quirk|override/i.test(basename(path)) && existsSync(path) ? misnamed(path) : [];
}

/** A file that only evseat reads need not suit an old libinput. */
function readerOf(file: string, release: Release): Release {
  const directory = dirname(resolve(file));
  const unreadRuntime = directory === systemPlaces().runtime && release.minor < RUNTIME_DIRECTORY_SINCE;
  return unreadRuntime || directory === packageFile('quirks') ? LATEST : release;
}

/**
 * Every problem in some files and directories, or else in those that this machine reads. An error is what
 * libinput rejects: the installed one, unless `options` name another.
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
    ...filesOf(paths).flatMap(
      (file) => lintQuirksFile(file, readerOf(file, release), paths.includes(file)).problems,
    ),
    ...empty.map((directory) => fileProblem('error', directory, 'there is no *.quirks file in it')),
    ...(paths.length > 0 ? paths.flatMap(neverRead) : strayOverrides(systemPlaces().overrides)),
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

/**
 * Rewrites what is unambiguous, atomically and with the comments kept, for the same libinput as
 * `validateQuirks`. Returns the problems that it has mended.
 */
export function fixQuirks(paths: readonly string[], options: LibinputOptions = {}): QuirksProblem[] {
  const release = targetLibinput(options);
  return filesOf(paths).flatMap((file) => {
    const { problems, lines } = lintQuirksFile(file, readerOf(file, release), paths.includes(file));
    const fixable = problems.filter((problem) => problem.fixable);
    const fixes = new Map(fixable.filter(({ fix }) => fix !== undefined).map(({ line, fix }) => [line, fix]));
    const mended = lines.map((text, index) => fixes.get(index + 1) ?? text);
    if (fixable.length > 0) replaceFile(file, mended.join('\n'));
    return fixable;
  });
}
