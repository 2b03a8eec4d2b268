// Runs the real logind, with the systemd and D-Bus that it needs, in namespaces that are removed when the
// test ends. It takes over the virtual terminals, so use it only in the test VM.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { scratch, start, until } from './machine.js';

const unit = (...lines) => ['[Unit]', 'DefaultDependencies=no', ...lines, ''].join('\n');
const STUB_SERVICE = unit('[Service]', 'Type=oneshot', 'RemainAfterExit=yes', 'ExecStart=/bin/true');

const UNITS = {
  'test.target': unit('Wants=dbus.socket dbus.service systemd-logind.service'),
  'dbus.socket': unit('[Socket]', 'ListenStream=/run/dbus/system_bus_socket'),
  'dbus.service': unit(
    'Requires=dbus.socket',
    '[Service]',
    'ExecStart=/usr/bin/dbus-daemon --system --address=systemd: --nofork --nopidfile --systemd-activation',
  ),
  'systemd-logind.service': unit(
    'After=dbus.socket',
    '[Service]',
    'ExecStart=/lib/systemd/systemd-logind',
    'BusName=org.freedesktop.login1',
    'TimeoutStartSec=infinity',
  ),
  'user@.service': STUB_SERVICE,
  'user-runtime-dir@.service': STUB_SERVICE,
};

const BOOT = `
  set -e
  mount -t cgroup2 none /sys/fs/cgroup
  mkdir -p /run/systemd /run/dbus
  for folder in /run/systemd /run/dbus /var/lib/systemd; do mount -t tmpfs -o mode=755 none $folder; done
  mount --bind "$SYSTEMD_UNIT_PATH/machine-id" /etc/machine-id
  exec /lib/systemd/systemd --unit=test.target`;

/**
 * Creates a session as PAM does at login. The session lasts while this process holds the reply's descriptor.
 */
const LOG_IN = `
import dbus, os, signal, sys
uid, seat, terminal = int(sys.argv[1]), sys.argv[2], int(sys.argv[3])
logind = dbus.SystemBus().get_object('org.freedesktop.login1', '/org/freedesktop/login1')
reply = logind.CreateSession(
    uid, os.getpid(), 'test', 'tty', 'user', '', seat, terminal, '', '', False, '', '', [],
    dbus_interface='org.freedesktop.login1.Manager', signature='uusssssussbssa(sv)', timeout=120)
print('session', reply[0], flush=True)
signal.pause()`;

export async function startLogind(t) {
  const folder = `${scratch(t)}/units`;
  mkdirSync(folder);
  for (const [name, text] of Object.entries(UNITS)) writeFileSync(`${folder}/${name}`, text);
  writeFileSync(`${folder}/machine-id`, `${'5'.repeat(32)}\n`);
  const { PATH } = process.env;
  const env = { PATH, container: 'other', SYSTEMD_UNIT_PATH: folder, SYSTEMD_GENERATOR_PATH: '/none' };
  const { child } = start(t, 'unshare', ['-pm', '--kill-child', '--mount-proc', 'sh', '-c', BOOT], {
    env,
    killSignal: 'SIGKILL',
  });
  const systemdPid = () => readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').trim();
  await until(() => systemdPid() && existsSync(`/proc/${systemdPid()}/root/run/systemd/seats/seat0`));
  const enter = ['-t', systemdPid(), '-p', '-m', `--wdns=${process.cwd()}`];

  const logind = {
    /** The namespace's root directory as seen from outside, for paths such as `${root}/run/systemd/seats`. */
    root: `/proc/${systemdPid()}/root`,
    /** Runs a command such as loginctl in logind's namespaces, and returns its output. */
    run: (...command) => execFileSync('nsenter', [...enter, ...command], { encoding: 'utf8' }),
    /** Like `start`, but in logind's namespaces. The program is killed when logind exits. */
    start(command, args, { uid = 0, ...options } = {}) {
      const identity = ['-S', String(uid), '-G', String(uid)];
      return start(t, 'nsenter', [...enter, ...identity, command, ...args], options);
    },
    /**
     * Creates a session and returns its ID. Seats other than seat0 have no terminals, so pass terminal 0 for
     * them. Without polkit, only root may activate a session, which libseat does when it opens one.
     */
    async logIn({ uid = 0, seat = 'seat0', terminal = 1 } = {}) {
      const login = logind.start('/usr/bin/python3', ['-c', LOG_IN, String(uid), seat, String(terminal)]);
      await login.says(/session \S+\n/);
      return /session (\S+)/.exec(login.output)[1];
    },
  };
  return logind;
}
