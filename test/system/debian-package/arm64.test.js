// Runs the arm64 package with Debian's arm64 Node, under qemu-user.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { recording } from '../drop-in/hosts.js';
import { run } from '../programs.js';
import { evseatPackage } from './packages.js';

const DOWNLOAD_TIMEOUT_MS = 600_000;
const NAMESPACES = ['--map-root-user', '--mount'];
/** Since Linux 6.7, a user namespace can have its own table of emulators, so the machine's is not changed. */
const MOUNT_BINFMT = 'mount -t binfmt_misc binfmt_misc /proc/sys/fs/binfmt_misc';
const canEmulate = spawnSync('unshare', [...NAMESPACES, 'sh', '-c', MOUNT_BINFMT]).status === 0;

/** Lays the folder $0 over the folder $1, and runs the other arguments with the result as their root. */
const ENTER = `${MOUNT_BINFMT}
cat /usr/lib/binfmt.d/qemu-aarch64.conf >/proc/sys/fs/binfmt_misc/register
mount -t overlay overlay -o "lowerdir=$0:$1" "$0"
for name in dev proc sys; do mount --rbind "/$name" "$0/$name"; done
shift
exec chroot "$0" "$@"`;

describe.skipIf(!canEmulate)('with binfmt_misc in a user namespace', () => {
  const evseat = evseatPackage('arm64');
  let debian;
  beforeAll(() => {
    debian = run('test/system/debian-package/arm64-root', []).trim();
  }, DOWNLOAD_TIMEOUT_MS);

  /** Unpacks the package. `emulate` runs a program in a root that has no x86 files. */
  function unpack() {
    const root = folder();
    run('dpkg-deb', ['--extract', evseat.path, root]);
    for (const name of ['dev', 'proc', 'sys']) mkdirSync(`${root}/${name}`);
    // QEMU's default CPU has pointer authentication, which is slow to emulate.
    const options = {
      env: { PATH: '/usr/sbin:/usr/bin:/sbin:/bin', QEMU_CPU: 'cortex-a72' },
      encoding: 'utf8',
    };
    const emulate = (...words) =>
      spawnSync('unshare', [...NAMESPACES, 'sh', '-ec', ENTER, root, debian, ...words], options);
    return { root, emulate };
  }

  test('the command replays a recording to the same events as on this machine', () => {
    const expected = run(process.execPath, ['dist/cli/main.js', 'replay', 'assets/demo.yml']);
    expect(expected).toContain('GESTURE_SWIPE_END');
    const replayed = unpack().emulate('evseat', 'replay', '/usr/lib/evseat/assets/demo.yml');
    expect(replayed, replayed.stderr).toMatchObject({ status: 0, stdout: expected });
  });

  test('the addon opens a live backend', () => {
    const program = `const { InputBackend } = await import('/usr/lib/evseat/dist/index.js');
      InputBackend.path().close();
      console.log(process.arch);`;
    const result = unpack().emulate('node', '--input-type=module', '--eval', program);
    expect(result).toMatchObject({ status: 0, stdout: 'arm64\n', stderr: '' });
  });

  test('a C program gets keys from the library and its engine process', () => {
    const { root, emulate } = unpack();
    const libraries = [
      `${root}/usr/lib/evseat/build/Release/libinput.so.10`,
      `${debian}/usr/lib/aarch64-linux-gnu/libudev.so.1`,
      '-Wl,--allow-shlib-undefined',
    ];
    run('aarch64-linux-gnu-gcc', ['test/system/drop-in/print-keys.c', '-o', `${root}/host`, ...libraries]);
    const typed = recording((recorder) => recorder.add(keyboard).click('KEY_A'));
    copyFileSync(typed, `${root}/keys.yml`);
    const result = emulate('evseat', 'run', '--replay', '/keys.yml', '--no-wait', '--', '/host');
    expect(result, result.stderr).toMatchObject({ status: 0, stdout: '30 down\n30 up\n' });
  });
});
