// A mount namespace in which dpkg and ldconfig can change /etc, /usr and /var for one test only.
import { spawnSync } from 'node:child_process';
import { folder } from '../../support/rig.js';
import { start } from '../programs.js';

/** The changes are kept in memory. The namespace lasts as long as this script's process. */
const MOUNT = `set -e
mount -t tmpfs tmpfs "$0"
for name in etc usr var; do
  mkdir "$0/$name" "$0/$name-work"
  mount -t overlay overlay -o "lowerdir=/$name,upperdir=$0/$name,workdir=$0/$name-work" "/$name"
done
mount -t tmpfs tmpfs /run
# Container images tell dpkg to leave out documentation, and indexing man pages is slow.
rm -f /etc/dpkg/dpkg.cfg.d/* /var/lib/man-db/auto-update
# In case evseat is enabled on this machine.
rm -f /etc/ld.so.conf.d/00-evseat.conf
echo mounted
exec cat`;

const PATH = '/usr/sbin:/usr/bin:/sbin:/bin';

/**
 * Returns `enter`, the start of a command line that runs in the namespace, and `sh`, which runs a script
 * there. `sh` returns stdout and stderr as one text, and throws if the script fails.
 */
export async function privateSystem() {
  const owner = start('unshare', ['--mount', '--propagation=private', 'sh', '-c', MOUNT, folder()]);
  await owner.says(/^mounted$/m);
  const enter = ['nsenter', `--mount=/proc/${owner.child.pid}/ns/mnt`];
  function sh(script) {
    const words = [...enter.slice(1), 'sh', '-ec', `exec 2>&1; ${script}`];
    const { status, stdout, stderr } = spawnSync(enter[0], words, { env: { PATH }, encoding: 'utf8' });
    if (status !== 0) throw new Error(`"${script}" ended with ${status}\n${stdout}${stderr}`);
    return stdout;
  }
  return { enter, sh };
}
