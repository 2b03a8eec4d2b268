// Finds the programs on a command line, and warns about privileged ones, for which the dynamic loader ignores
// LD_LIBRARY_PATH.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { addon } from '../native/addon.js';
import { libraryFile } from './check.js';

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;
/** What execvp searches without a PATH. */
const DEFAULT_PATH = '/bin:/usr/bin';
/** The link that docs/drop-in.md tells the user to create for a system-wide installation. */
const SYSTEM_LINK = '/usr/local/lib/libinput.so.10';

/** Launchers, each with the compositor that it starts and that distributions install with privileges. */
const LAUNCHERS: ReadonlyMap<string, string> = new Map([
  ['startplasma-wayland', 'kwin_wayland'],
  ['kwin_wayland_wrapper', 'kwin_wayland'],
]);

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Returns the file that a shell would run for a command name. */
export function findProgram(name: string, path = process.env.PATH ?? DEFAULT_PATH): string | undefined {
  const candidates = name.includes('/') ? [name] : path.split(':').map((folder) => join(folder, name));
  return candidates.find(isProgram);
}

/**
 * Returns what makes the loader use secure-execution mode for a file, if anything. In that mode it ignores
 * LD_LIBRARY_PATH.
 */
export function privilegeOf(
  file: string,
  user = { uid: process.getuid!(), gid: process.getgid!() },
): string | undefined {
  const { mode, uid, gid } = statSync(file);
  if (mode & SET_USER_ID && uid !== user.uid) return 'is setuid';
  if (mode & SET_GROUP_ID && gid !== user.gid) return 'is setgid';
  // Root gains nothing from file capabilities, so they do not cause secure-execution mode.
  const gainsCapabilities = user.uid !== 0 && addon().process.hasFileCapabilities(file);
  return gainsCapabilities ? 'has file capabilities' : undefined;
}

const resolvesTo = (link: string, file: string): boolean =>
  existsSync(link) && realpathSync(link) === realpathSync(file);

/**
 * Returns a warning for each privileged program. Every argument is checked, because the first may be a
 * wrapper.
 */
export function privilegeWarnings(argv: readonly string[], systemLink = SYSTEM_LINK): string[] {
  const names = argv.flatMap((argument) => [argument, LAUNCHERS.get(basename(argument)) ?? []].flat());
  const files = new Set(names.flatMap((name) => findProgram(name) ?? []));
  return [...files].flatMap((file) => {
    const privilege = privilegeOf(file);
    if (!privilege) return [];
    if (resolvesTo(systemLink, libraryFile())) {
      return (
        `${file} ${privilege}, so the flags of this command will not reach it. It can get evseat only as ` +
        `${systemLink}, with the settings in /etc/evseat and ~/.config/evseat`
      );
    }
    return (
      `${file} ${privilege}, so the loader will ignore evseat and give it the system's libinput. ` +
      `Run a plain copy of it ("cp ${file} ~/.local/bin/"), or install the library for the whole system: ` +
      'see "Privileged programs" in docs/drop-in.md'
    );
  });
}
