// "evseat run" replaces itself with the program.
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { keyboard, pad, proTablet, touchscreen } from '../../support/devices.js';
import { file, folder } from '../../support/rig.js';
import { inputClass } from '../../support/samples.js';
import { start, wev } from '../programs.js';
import { compileProgram, LIBRARY } from './build.js';
import { AS_NOBODY, copyOfProject, oneKeyboard, recording } from './hosts.js';

const EVSEAT = `${process.execPath} dist/cli/main.js run`;
const shell = (script, options) => spawnSync('bash', ['-c', script], { encoding: 'utf8', ...options });

test('the program keeps the pid, the arguments, the exit status and the signals', () => {
  const { stdout, pid, status } = shell(`exec ${EVSEAT} -- sh -c 'echo $$ "$0" "$@"; exit 42' --help -- ''`);
  expect([stdout, status]).toEqual([`${pid} --help -- \n`, 42]);
  expect(shell(`exec ${EVSEAT} -- sh -c 'kill -PIPE $$'`).signal).toBe('SIGPIPE');
});

test('the program gets the same descriptors, flags, signal settings and file limit as without evseat', () => {
  // A shell blocks all signals while it starts a child, so the last command is run with exec.
  const report = `'ls /proc/$$/fd; grep -h ^flags /proc/$$/fdinfo/[0127]; ulimit -Sn; exec grep "^Sig[BI]" /proc/self/status'`;
  const [plain, ours] = ['', `${EVSEAT} --`].map((launcher) =>
    shell(`ulimit -Sn 777; echo | ${launcher} sh -c ${report} 7</etc/passwd 8< <(true) 40</dev/null | cat`),
  );
  expect(plain.stdout).toMatch(/^40\n[^]*^7\n8\n[^]*^777\nSigBlk.*\nSigIgn.*\n$/m);
  expect(ours).toMatchObject({ stdout: plain.stdout, stderr: '' });
});

test('the program does not inherit the socket of an inspector that NODE_OPTIONS has opened', () => {
  const { stdout, stderr } = shell(
    `NODE_OPTIONS=--inspect=127.0.0.1:0 ${EVSEAT} -- find /proc/self/fd/ -lname 'socket:*' -not -name '[012]'`,
  );
  expect([stdout, stderr]).toEqual(['', expect.stringMatching(/^Debugger listening/)]);
});

test('it works through a wrapper that starts the program as its child', () => {
  const { stdout } = shell(
    `${EVSEAT} --replay ${oneKeyboard()} -- dbus-run-session -- ${compileProgram('list-seat')}`,
  );
  expect(stdout).toBe('Virtual Keyboard\n');
});

test("Debian's libinput tools run on it", async () => {
  const listed = shell(`${EVSEAT} --replay assets/demo.yml -- libinput list-devices`);
  expect(listed.stdout).toMatch(
    /Device: +Demo touchpad\nKernel: +\/dev\/input\/event0\n[^]*Tap-to-click: +disabled/,
  );
  const args = [
    'run',
    '--replay',
    'assets/demo.yml',
    '--no-wait',
    '--',
    'stdbuf',
    '-oL',
    'libinput',
    'debug-events',
  ];
  await start(process.execPath, ['dist/cli/main.js', ...args]).says(/event0 +GESTURE_SWIPE_END/);
});

test('a filter may import evseat from anywhere', () => {
  const source = `import { eventCode } from 'evseat';
    export default { name: 'printer', create: () => console.log('code', eventCode('KEY_ESC').code) };`;
  const flags = `--filter ${file('printer.mjs', source)} --replay ${oneKeyboard()}`;
  const args = `run ${flags} -- libinput debug-events`.split(' ');
  return start(process.execPath, ['dist/cli/main.js', ...args]).says(/evseat: engine: code 1\b/);
});

test('sway runs on a recording with a tablet and a pad, with no root and no device', async () => {
  const cwd = copyOfProject();
  const home = folder({ config: 'xwayland disable\ndefault_border none\n' });
  chmodSync(home, 0o777);
  const session = (recorder) => {
    const [keys, pen] = [keyboard, proTablet, pad, touchscreen].map((spec) => recorder.add(spec));
    pen.enter(50, 50).press(0.5).press(0).leave();
    for (let second = 0; second < 120; second++) keys.click('KEY_F5').rest(940);
  };
  copyFileSync(recording(session), `${cwd}/session.yml`);
  const env = {
    HOME: home,
    XDG_RUNTIME_DIR: home,
    WLR_BACKENDS: 'headless,libinput',
    WLR_HEADLESS_OUTPUTS: '1',
    WLR_RENDERER: 'pixman',
    LIBSEAT_BACKEND: 'builtin',
    SEATD_VTBOUND: '0',
  };
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  const args = ['dist/cli/main.js', 'run', '--replay', 'session.yml', '--', 'sway', '-c', `${home}/config`];
  const sway = start(process.execPath, args, { cwd, env, ...user });
  await expect.poll(() => existsSync(`${home}/wayland-1`) || sway.output, { timeout: 30_000 }).toBe(true);
  await wev(`${home}/wayland-1`).says(/pressed\)\s+sym: F5/);
});

test('--verbose prints the debug log whatever the program asks for', () => {
  const unusable = recording((recorder) => recorder.add({ name: 'Nothing', codes: [] }));
  const { stderr } = shell(`${EVSEAT} --verbose --replay ${unusable} -- ${compileProgram('list-seat')}`);
  expect(stderr).toMatch(/^libinput info: event0: "Nothing" is left out/m);
});

test.each([
  [
    'the library is missing',
    (root) => rmSync(`${root}/build/Release/libinput.so.10`),
    /libinput.so.10 cannot be read/,
  ],
  [
    'the addon is missing',
    (root) => rmSync(`${root}/build/Release/evseat.node`),
    /addon, which is not built/,
  ],
])("if %s, it says so and runs the program on the system's libinput", (_, damage, reason) => {
  const cwd = copyOfProject();
  damage(cwd);
  const { stdout, stderr, status } = shell(`${EVSEAT} -- sh -c 'echo "[$LD_LIBRARY_PATH]"; exit 3'`, {
    cwd,
    env: { PATH: process.env.PATH },
  });
  expect([stdout, status]).toEqual(['[]\n', 3]);
  expect(stderr).toMatch(reason);
  expect(stderr).toMatch(/running "sh" on the system's libinput\n$/);
});

test("a wrong --quirks-dir is named, and the program runs on the system's libinput", () => {
  const { stdout, stderr } = shell(`${EVSEAT} --quirks-dir /nowhere -- sh -c 'echo "[$EVSEAT_ENGINE]"'`);
  expect(stdout).toBe('[]\n');
  expect(stderr).toMatch(/^evseat: the engine process does not start: \/nowhere: no such directory\n/);
});

test('--quirk and --quirks-file reach the engine process, and a missing file is only reported', () => {
  const quirks = file('a.quirks', '[Pad]\nMatchUdevType=touchpad\nModelChromebook=1\n');
  const flags = `--quirks-file /nowhere --quirks-file ${quirks} --quirk AttrEventCode=-BTN_RIGHT`;
  const { stdout, stderr } = shell(
    `${EVSEAT} ${flags} --apply-to '*mouse' --replay assets/demo.yml -- libinput list-devices`,
  );
  expect(stdout).toMatch(/button-areas \*clickfinger/);
  expect(stdout).toMatch(/Demo mouse\n(.+\n)*Middle emulation: +n\/a/);
  expect(stderr).toMatch(/^evseat: \/nowhere: no such file\n/);
});

test('a configuration from a pipe reaches the engine process', () => {
  const config = file('a.conf', inputClass('MatchIsTouchpad "on"', 'Option "Ignore" "on"'));
  const { stdout } = shell(
    `${EVSEAT} --config <(cat ${config}) --replay assets/demo.yml -- libinput list-devices`,
  );
  expect(stdout.match(/Demo \w+/g)).toEqual(['Demo mouse', 'Demo keyboard']);
});

test.runIf(process.getuid() === 0).each([
  ['has file capabilities', 'setcap cap_sys_nice=ep'],
  ['is setuid', 'chmod u+s'],
])('a program that %s gets a warning, and a linked library trusts no variable', (privilege, grant) => {
  const cwd = copyOfProject();
  // The loader then finds the library without any variable, as it would with a link in /usr/local/lib.
  mkdirSync(`${cwd}/lib`);
  symlinkSync(`${cwd}/build/Release/libinput.so.10`, `${cwd}/lib/libinput.so.10`);
  copyFileSync(compileProgram('list-seat', undefined, `-Wl,-rpath,${cwd}/lib`), `${cwd}/host`);
  copyFileSync(oneKeyboard(), `${cwd}/keyboard.yml`);
  // This wrapper for Node writes its last argument and its environment to a file next to the engine program.
  const out = `${cwd}/dist/drop-in/main.js.seen`;
  writeFileSync(out, '');
  chmodSync(out, 0o666);
  const node = `#!/bin/sh\nfor last; do :; done; { echo "$last"; env; } >"$last.seen"\nexec ${process.execPath} "$@"`;
  writeFileSync(`${cwd}/build/Release/node`, node, { mode: 0o755 });
  shell(`${grant} host`, { cwd });

  const { stdout, stderr, status } = shell(
    `NODE_OPTIONS=--no-warnings ${AS_NOBODY.join(' ')} ${EVSEAT} --replay keyboard.yml -- env ./host`,
    { cwd },
  );
  expect(stderr).toMatch(
    new RegExp(`^evseat: ./host ${privilege}, so it ignores LD_LIBRARY_PATH.*sudo evseat enable`),
  );
  expect([status, stdout.includes('Virtual Keyboard')]).toEqual([0, false]);
  const [engine, ...variables] = shell(`cat ${out}`).stdout.trim().split('\n');
  expect(resolve(engine)).toBe(`${cwd}/dist/drop-in/main.js`);
  expect(variables.filter((line) => !line.startsWith('PWD='))).toEqual(['PATH=/usr/local/bin:/usr/bin:/bin']);
});

test('the library finds the engine program without EVSEAT_ENGINE', () => {
  const env = {
    LD_LIBRARY_PATH: dirname(LIBRARY),
    EVSEAT_NODE: process.execPath,
    EVSEAT_RUN: JSON.stringify({ replay: oneKeyboard() }),
  };
  expect(spawnSync(compileProgram('list-seat'), { env, encoding: 'utf8' }).stdout).toBe('Virtual Keyboard\n');
});
