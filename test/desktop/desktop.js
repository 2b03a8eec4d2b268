// What a user does on the virtual machine: install the package, log in, run commands and use the devices.
//
// The machine is slow and its timing is loose, and input is lost while a device or a window appears. So
// nothing here waits for a fixed time, and input is repeated until the client has received it.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventCode } from '../../dist/index.js';
import { quote } from './machine.js';

const TIMEOUT = 480_000;
/** How long to wait for input to arrive before it is repeated, in ms. */
const INPUT_TIMEOUT = 2000;
const RUNTIME_DIR = '/run/user/1000';
const [SESSION_LOG, CLIENT_LOG] = ['/tmp/session.log', '/tmp/client.log'];

export const key = (name) => ['keyboard', 'click', name];
/** The mouse moves first, because a window gets the pointer only when that moves. */
export const click = (name) => [
  ['mouse', 'move', 1, 1],
  ['mouse', 'move', -1, -1],
  ['mouse', 'click', name],
];
/** The lines that guest/client.c prints when a key or a button is pressed and released. */
export const pressAndRelease = (name) =>
  ['down', 'up'].map(
    (state) => `${name.startsWith('BTN_') ? 'button' : 'key'} ${eventCode(name).code} ${state}`,
  );

/** Repeats `attempt` for as long as it fails an assertion, and returns its result. */
export async function eventually(attempt) {
  const start = Date.now();
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof assert.AssertionError) || Date.now() - start > TIMEOUT) throw error;
    }
    // The pause grows, because each attempt takes CPU time from what it is waiting for.
    await sleep(500 + (Date.now() - start) / 20);
  }
}

const asUser = (command) =>
  'cd /home/user; setpriv --reuid user --regid user --init-groups --reset-env ' +
  `env LANG=C.UTF-8 XDG_RUNTIME_DIR=${RUNTIME_DIR} bash -ec ${quote(command)}`;

export class Desktop {
  #keyboardChecks = 0;

  constructor(machine, compositor) {
    this.machine = machine;
    this.compositor = compositor;
  }

  /** Runs a command as the user, and returns its output. The command must succeed. */
  run(command) {
    return this.machine.run(asUser(command));
  }

  /** Runs a command as the user, and returns `{ status, stdout, stderr }`. */
  attempt(command) {
    return this.machine.attempt(asUser(command));
  }

  install() {
    return this.run('sudo dpkg -i /mnt/files/evseat.deb');
  }

  version() {
    return this.machine.run(`dpkg-query -Wf '\${Package} \${Version}' ${this.compositor.packages[0]}`);
  }

  /** Starts the compositor in a new logind session, and waits until a client in it receives keys. */
  async logIn() {
    await this.#logOut();
    await this.machine.run(`rm -f ${RUNTIME_DIR}/wayland-*`);
    if (this.compositor.command) await this.#startOnTerminal();
    else await this.#startThroughGdm();
    await this.#startClient();
  }

  async #logOut() {
    // Each of these fails if there is nothing to stop.
    await this.machine.attempt(`
      for unit in client gdm3 session; do systemctl stop $unit || true; done
      loginctl terminate-user user`);
    await eventually(async () => assert.equal((await this.machine.attempt('pgrep -l -u user')).stdout, ''));
    await this.machine.run('systemctl reset-failed');
  }

  async showLoginScreen() {
    await this.#logOut();
    await this.#startGdm();
  }

  #startGdm(...settings) {
    return this.machine.run(`
      printf '%s\\n' '[daemon]' ${settings.join(' ')} >/etc/gdm3/daemon.conf
      systemctl start gdm3`);
  }

  async #startThroughGdm() {
    await this.#startGdm('AutomaticLoginEnable=true', 'AutomaticLogin=user');
    // If a full-screen window appears earlier, GNOME never finishes starting, and ignores the mouse.
    await eventually(async () =>
      this.machine.run(`journalctl --boot _PID=${await this.compositorPid()} --grep 'GNOME Shell started'`),
    );
  }

  #startOnTerminal() {
    return this.machine.run(`
      chvt 3
      systemd-run --unit session -p User=user -p PAMName=login -p WorkingDirectory=/home/user \\
        -p TTYPath=/dev/tty3 -p StandardInput=tty -p StandardOutput=append:${SESSION_LOG} \\
        -p StandardError=append:${SESSION_LOG} -E LANG=C.UTF-8 \\
        -E XDG_SESSION_TYPE=wayland -E XDG_SEAT=seat0 -E XDG_VTNR=3 -E WLR_RENDERER=pixman -E KWIN_COMPOSE=Q \\
        ${this.compositor.command}`);
  }

  async #startClient() {
    const socket = await eventually(() => this.machine.run(`ls ${RUNTIME_DIR}/wayland-?`));
    // The client fails if it connects before the compositor is ready.
    await this.machine.run(`
      : >${CLIENT_LOG}
      systemd-run --unit client -p User=user -p Restart=always -p RestartSec=1 -p StartLimitIntervalSec=0 \\
        -p StandardOutput=append:${CLIENT_LOG} -E WAYLAND_DISPLAY=${socket} /mnt/files/client`);
    // GNOME starts in its overview, which Escape closes.
    await this.expect([key('KEY_ESC')], pressAndRelease('KEY_ESC'));
  }

  /** The ID of the compositor's process. */
  async compositorPid() {
    return Number(await this.machine.run(`pgrep --oldest -x ${this.compositor.program}`));
  }

  /** Which of `evseat` and `libinput` the compositor has loaded, according to the kernel. */
  async loadedLibraries() {
    const maps = await this.machine.read(`/proc/${await this.compositorPid()}/maps`);
    const patterns = { evseat: /\/evseat\/.*\/libinput\.so/, libinput: /-linux-gnu\/libinput\.so/ };
    return Object.keys(patterns).filter((name) => patterns[name].test(maps));
  }

  /** The ID of the compositor's engine process. */
  enginePid() {
    return eventually(async () =>
      Number(await this.machine.run(`pgrep --newest -x evseat-engine -P ${await this.compositorPid()}`)),
    );
  }

  /** Kills the engine process, and waits until there is a new one. */
  async killEngine() {
    const killed = await this.enginePid();
    await this.machine.run(`kill -KILL ${killed}`);
    await eventually(async () => assert.notEqual(await this.enginePid(), killed));
  }

  /** All that the client has printed in this session. */
  async clientLines() {
    return (await this.machine.read(CLIENT_LOG)).split('\n');
  }

  /** Gives the input until the client prints all of the `expected` lines. */
  async expect(input, expected) {
    const start = (await this.machine.read(CLIENT_LOG)).length;
    await eventually(async () => {
      let missing;
      await this.machine.input(input);
      const deadline = Date.now() + INPUT_TIMEOUT;
      do {
        await sleep(100);
        const lines = (await this.machine.read(CLIENT_LOG)).slice(start).split('\n');
        missing = expected.filter((line) => !lines.includes(line));
      } while (missing.length > 0 && Date.now() < deadline);
      assert.ok(missing.length === 0, `the client did not receive: ${missing.join(', ')}`);
    });
  }

  /** Each call uses another key, so that one which an earlier call has repeated does not count. */
  expectWorkingKeyboard() {
    const name = `KEY_${'ABCDEFGH'[this.#keyboardChecks++]}`;
    return this.expect([key(name)], pressAndRelease(name));
  }

  /** What helps to understand a failure. */
  async logs() {
    const commands = [
      'ps -o user,pid,ppid,stat,comm,args --ppid 2 --pid 2 --deselect',
      'journalctl --boot --no-pager --lines 150',
      `tail -n 100 ${SESSION_LOG}`,
      `tail -n 40 ${CLIENT_LOG}`,
      'evseat status',
    ];
    const script = commands.map((command) => `echo ${quote(`--- ${command}`)}; ${command} 2>&1 || true`);
    return (await this.machine.attempt(script.join('\n'))).stdout;
  }
}
