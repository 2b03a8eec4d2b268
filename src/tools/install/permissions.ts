// Checks that files are fit to be run by every user's compositor: only root can change them, and everybody
// can read them.
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { CLEAN_ENVIRONMENT, listLibraries, pathsIn } from '../../drop-in/loader.js';
import { DISTRIBUTION_NODE } from '../../drop-in/loader-config.js';

/** With an access control list, the group's bits are the upper limit for all of its entries. */
const GROUP_WRITE = 0o020;
const OTHERS_WRITE = 0o002;
const OTHERS_READ = 0o004;
const OTHERS_SEARCH = 0o001;
/** The kernel's limit on symbolic links in one path. */
const MAX_LINKS = 40;

function problemOf(path: string, stats: Stats): string | undefined {
  if (stats.uid !== 0) return `${path} belongs to the user with ID ${stats.uid}, not to root`;
  if (stats.isSymbolicLink()) return undefined;
  // The sticky bit does not help: once evseat is removed from such a folder, anybody can take its place.
  if (stats.mode & OTHERS_WRITE) return `every user can write to ${path}`;
  if (stats.mode & GROUP_WRITE) return `users other than root can write to ${path}, through its group or ACL`;
  const isReadable = stats.mode & (stats.isDirectory() ? OTHERS_SEARCH : OTHERS_READ);
  return isReadable ? undefined : `ordinary users, such as that of the login screen, cannot read ${path}`;
}

/** Resolves an absolute path as the kernel does, and checks each folder, link and file on the way. */
function problemOnTheWayTo(path: string): string | undefined {
  const names = path.split('/');
  let folder = '/';
  let links = 0;
  while (names.length > 0) {
    const entry = join(folder, names.shift()!);
    const stats = lstatSync(entry, { throwIfNoEntry: false });
    // Only root could create the missing entry, because its folder has passed the check.
    if (!stats) return undefined;
    const problem = problemOf(entry, stats);
    if (problem) return problem;
    if (stats.isSymbolicLink()) {
      links++;
      if (links > MAX_LINKS) return `${path} is a loop of symbolic links`;
      const target = readlinkSync(entry);
      names.unshift(...target.split('/'));
      if (isAbsolute(target)) folder = '/';
    } else {
      folder = entry;
    }
  }
  return undefined;
}

function problemInside(folder: string, seen: Set<string>): string | undefined {
  for (const name of readdirSync(folder)) {
    const entry = join(folder, name);
    const stats = lstatSync(entry);
    let problem = problemOf(entry, stats);
    if (stats.isSymbolicLink()) problem ??= problemAt(entry, seen);
    if (stats.isDirectory()) problem ??= problemInside(entry, seen);
    if (problem) return problem;
  }
  return undefined;
}

/** Checks the way to a path and, for a folder, all that is in it. `seen` has the folders already checked. */
function problemAt(path: string, seen: Set<string>): string | undefined {
  const problem = problemOnTheWayTo(path);
  if (problem || !existsSync(path)) return problem;
  const real = realpathSync(path);
  if (seen.has(real) || !lstatSync(real).isDirectory()) return undefined;
  seen.add(real);
  return problemInside(real, seen);
}

/** Returns the first problem with these files and folders, if there is one. */
export function permissionProblem(paths: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const path of paths) {
    const problem = problemAt(path, seen);
    if (problem) return problem;
  }
  return undefined;
}

/** Checks each Node that the enabled library may start, with its shared libraries. */
export function nodePermissionProblem(recorded: string): string | undefined {
  const nodes = [recorded, DISTRIBUTION_NODE];
  // ldd may run code of the program, so the programs are checked first.
  return permissionProblem(nodes) ?? permissionProblem(pathsIn(listLibraries(nodes, CLEAN_ENVIRONMENT)));
}

/** Checks the folder of a library, and the package from which that library takes the engine's program. */
export function packagePermissionProblem(library: string): string | undefined {
  const folder = dirname(realpathSync(library));
  // As in native/libinput/engine_files.cc: a prebuilt library is next to the package or below it.
  const beside = join(folder, '../evseat');
  return permissionProblem([folder, existsSync(beside) ? beside : join(folder, '../..')]);
}
