// Why this process cannot read a machine's input devices.
import { statSync } from 'node:fs';
import type { ExcludedDevice } from '../seat/device-node.js';
import { eventNodesIn, readSysfs } from '../sources/sysfs.js';

const GROUP_MAY_READ = 0o040;

export const NO_DEVICES =
  'no input devices are present: there is no /dev/input/event*, as is usual in a container or on a server; recordings work without any';

interface Obstacle {
  readonly message: string;
  readonly remedy: string;
}

/** The fields of the line for an ID in /etc/group or /etc/passwd. */
const entryOf = (file: string, id: number | undefined): string[] | undefined =>
  readSysfs(file)
    ?.split('\n')
    .map((line) => line.split(':'))
    .find((fields) => fields[2] === String(id));

function remedyForPermission(node: string, root: string): string {
  const stats = statSync(root + node, { throwIfNoEntry: false });
  const group = entryOf(`${root}/etc/group`, stats?.gid);
  const viaSession = 'a compositor needs no such right, since logind or seatd opens devices for it';
  if (!group || group[0] === 'root' || !(stats!.mode & GROUP_MAY_READ)) {
    return `run this with sudo; ${viaSession}`;
  }
  const [name, , , members = ''] = group;
  const user = entryOf(`${root}/etc/passwd`, process.geteuid?.())?.[0];
  if (user && members.split(',').includes(user)) {
    return `log in again, so that being in the group "${name}" counts`;
  }
  return `run this with sudo, or join the group "${name}" ("sudo usermod -aG ${name} $USER", then log in again), which lets all your programs read every keystroke; ${viaSession}`;
}

/** What keeps some or all devices from being opened; null if nothing does. */
export function whyNoAccess(excluded: readonly ExcludedDevice[], root = ''): Obstacle | null {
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
