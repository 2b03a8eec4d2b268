// Explains why this process cannot read the machine's input devices, and what the user can do about it.
import { statSync } from 'node:fs';
import type { ExcludedDevice } from '../seat/device-node.js';
import { eventNodesIn, readSysfs } from '../sources/sysfs.js';

const GROUP_MAY_READ = 0o040;

export const NO_DEVICES =
  'no input devices are present: there is no /dev/input/event*, as is usual in a container or on a server; recordings work without any';

interface AccessProblem {
  readonly message: string;
  readonly remedy: string;
}

/** Returns the fields of the line for a numeric ID in /etc/group or /etc/passwd. */
const entryOf = (file: string, id: number | undefined): string[] | undefined =>
  readSysfs(file)
    ?.split('\n')
    .map((line) => line.split(':'))
    .find((fields) => fields[2] === String(id));

function remedyForPermission(node: string, root: string): string {
  const stats = statSync(root + node, { throwIfNoEntry: false });
  const group = entryOf(`${root}/etc/group`, stats?.gid);
  const viaSession = 'a compositor does not need this permission, since logind or seatd opens devices for it';
  if (!group || group[0] === 'root' || !(stats!.mode & GROUP_MAY_READ)) {
    return `run this with sudo; ${viaSession}`;
  }
  const [name, , , members = ''] = group;
  const user = entryOf(`${root}/etc/passwd`, process.geteuid?.())?.[0];
  if (user && members.split(',').includes(user)) {
    return `log in again, so that your membership of the group "${name}" takes effect`;
  }
  return `run this with sudo, or join the group "${name}" ("sudo usermod -aG ${name} $USER", then log in again), which lets all your programs read every keystroke; ${viaSession}`;
}

/** Returns what keeps some or all devices from being opened, or null if nothing does. */
export function whyNoAccess(excluded: readonly ExcludedDevice[], root = ''): AccessProblem | null {
  const known = eventNodesIn(`${root}/sys/class/input`).length;
  if (known > 0 && eventNodesIn(`${root}/dev/input`).length === 0) {
    return {
      message: `the kernel has ${known} input devices, but /dev/input has none of them`,
      remedy: 'in a container, pass that directory in (such as with "--device /dev/input")',
    };
  }
  const unreadable = excluded.filter(({ reason }) => reason === 'unreadable');
  if (unreadable.length === 0) return null;
  const denied = unreadable.find(({ explanation }) => explanation.includes('permission denied'));
  const message = `${unreadable.length} of the input devices cannot be read`;
  return denied
    ? { message: `${message}: permission denied`, remedy: remedyForPermission(denied.node, root) }
    : {
        message: `${message}: ${unreadable[0].explanation}`,
        remedy: 'a sandbox or a container may forbid it',
      };
}
