// The programs on a command line, and whether the loader lets evseat into them.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { addon } from '../native/addon.js';
import { libraryFile } from './check.js';

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;
/** What execvp searches without a PATH. */
const USUAL_PATH = '/bin:/usr/bin';
/** Where the manual has the library linked for the whole system. */
const SYSTEM_LINK = '/usr/local/lib/libinput.so.10';

/** Programs that are known to start a compositor which distributions give privileges. */
const STARTS: ReadonlyMap<string, string> = new Map([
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

/** The file that a shell would run. */
export function findProgram(word: string, path = process.env.PATH ?? USUAL_PATH): string | undefined {
  const candidates = word.includes('/') ? [word] : path.split(':').map((folder) => join(folder, word));
  return candidates.find(isProgram);
}

/** What puts the loader into its secure mode for a file, in which it ignores LD_LIBRARY_PATH. */
function privilegeOf(file: string): string | undefined {
  const { mode, uid, gid } = statSync(file);
  if (mode & SET_USER_ID && uid !== process.getuid!()) return 'is setuid';
  if (mode & SET_GROUP_ID && gid !== process.getgid!()) return 'is setgid';
  // Root gains nothing from them.
  const gainsCapabilities = process.getuid!() !== 0 && addon().process.hasFileCapabilities(file);
  return gainsCapabilities ? 'has file capabilities' : undefined;
}

const leadsTo = (link: string, file: string): boolean =>
  existsSync(link) && realpathSync(link) === realpathSync(file);

/** One for each privileged program. Any word may be one, since the first may be a wrapper. */
export function privilegeWarnings(words: readonly string[], systemLink = SYSTEM_LINK): string[] {
  const names = words.flatMap((word) => [word, STARTS.get(basename(word)) ?? []].flat());
  const files = new Set(names.flatMap((name) => findProgram(name) ?? []));
  return [...files].flatMap((file) => {
    const privilege = privilegeOf(file);
    if (!privilege) return [];
    if (leadsTo(systemLink, libraryFile())) {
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
