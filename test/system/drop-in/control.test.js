// The commands that control a session, as separate processes, with the real library in a C host.
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { run } from '../programs.js';
import {
  AS_NOBODY,
  assignSeat,
  commandsFor,
  copyOfProject,
  installHost,
  isRoot,
  KEYBOARD_ADDED,
  KEYBOARD_REMOVED,
  oneKeyboard,
  recording,
  rotationIn,
  startHost,
  startRemote,
} from './hosts.js';

const AS_DAEMON = ['setpriv', '--reuid=daemon', '--regid=daemon', '--clear-groups'];

function startSession(options = {}) {
  const variables = { XDG_RUNTIME_DIR: folder() };
  const c = startHost({ replay: oneKeyboard(), noWait: true, ...options }, variables);
  const context = assignSeat(c);
  const sockets = `${variables.XDG_RUNTIME_DIR}/evseat`;
  return { c, context, sockets, evseat: commandsFor(c, { variables }) };
}

const statusFrom = (evseat) => JSON.parse(evseat('status', '--json').stdout).compositors[0];

test("a setting reaches the host's getters, and survives a restart of the engine process", () => {
  const { c, context, sockets, evseat } = startSession();
  context.expect(KEYBOARD_ADDED);
  expect(evseat('set', 'rotation=90').status).toBe(0);
  context.collect(() => rotationIn(context) === 90);

  process.kill(context.engine, 'SIGKILL');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(rotationIn(context)).toBe(90);
  expect(statusFrom(evseat)).toMatchObject({
    pid: c.child.pid,
    enginePid: context.engine,
    devices: [{ name: keyboard.name, options: [{ name: 'rotation', value: 90, source: { kind: 'set' } }] }],
    warnings: expect.arrayContaining([
      expect.objectContaining({ message: 'the previous engine process ended with signal 9' }),
    ]),
  });
  expect(readdirSync(sockets)).toEqual([`${c.child.pid}-${context.engine}.sock`]);

  expect(evseat('unset', 'rotation').status).toBe(0);
  process.kill(context.engine, 'SIGKILL');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(rotationIn(context)).toBe(0);
});

test('the commands reach an engine process whose host does not dispatch', () => {
  const { evseat } = startSession();
  expect(evseat('toggle', 'naturalScroll=on').status).toBe(0);
  expect(statusFrom(evseat).sessionSettings).toEqual([{ text: 'naturalScroll=on' }]);
});

test('status exits with 1 once the host has destroyed its context', () => {
  const { context, evseat } = startSession();
  expect(evseat('status').status).toBe(0);
  context.close();
  expect(evseat('status')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^No compositor/) });
});

test('input arrives while clients neither finish their requests nor read their answers', async () => {
  const replay = recording((recorder) => recorder.add(keyboard).press('KEY_F1').rest(50).release('KEY_F1'));
  const { context, sockets, evseat } = startSession({ replay });
  for (const request of ['', '{"version":1,', '{"version":1,"is":"recent"}\n']) {
    const client = connect(`${sockets}/${readdirSync(sockets)[0]}`).pause();
    onTestFinished(() => client.destroy());
    await once(
      client.on('error', () => {}),
      'connect',
    );
    await new Promise((written) => client.write(request, written));
  }
  context.expect(KEYBOARD_ADDED, 'KEY_F1 down', 'KEY_F1 up');
  expect(evseat('status').status).toBe(0);
});

// With that folder, the engine process would serve there instead.
test.skipIf(existsSync(`/run/user/${process.getuid()}`))(
  'input works, with a warning, if the folder of the sockets cannot be used',
  () => {
    const c = startHost(
      { replay: oneKeyboard(), noWait: true },
      { XDG_RUNTIME_DIR: folder({ evseat: 'a file' }) },
    );
    const context = assignSeat(c);
    context.expect(KEYBOARD_ADDED);
    expect(c.stderr + context.log).toContain('commands such as "evseat status" cannot reach this program');
  },
);

test('input goes on if the folder of the sockets is deleted', () => {
  const replay = recording((recorder) => recorder.add(keyboard).press('KEY_F1'));
  const { context, sockets } = startSession({ replay });
  rmSync(sockets, { recursive: true });
  context.expect(KEYBOARD_ADDED, 'KEY_F1 down');
});

describe.runIf(isRoot)('under a privileged host', () => {
  /** Starts the host as nobody, with a /run of its own. All users can enter nobody's folder there. */
  function startPrivileged(variables) {
    const root = copyOfProject();
    const host = installHost(root);
    run('setcap', ['cap_sys_nice=ep', host]);
    const prepare = 'mount -t tmpfs run /run && install -d -o nobody -m 755 /run/user/65534 && exec "$@"';
    const c = startRemote(['unshare', '--mount', 'sh', '-c', prepare, 'sh', ...AS_NOBODY, host], {
      PATH: process.env.PATH,
      ...variables,
    });
    assignSeat(c);
    const inside = ['nsenter', '--mount', `--target=${c.child.pid}`];
    return {
      c,
      inside,
      as: (user, variables) => commandsFor(c, { root, prefix: [...inside, ...user], variables }),
    };
  }

  test('the socket is in /run/user/UID whatever the environment says, for its user and for root', () => {
    const XDG_RUNTIME_DIR = folder();
    chmodSync(XDG_RUNTIME_DIR, 0o777);
    const { c, as } = startPrivileged({ XDG_RUNTIME_DIR });
    expect(readdirSync(XDG_RUNTIME_DIR)).toEqual([]);
    expect(as(AS_NOBODY)('set', 'tap=on').status).toBe(0);
    expect(statusFrom(as([]))).toMatchObject({
      pid: c.child.pid,
      uid: 65534,
      sessionSettings: [{ text: 'tap=on' }],
    });
  });

  test('another user cannot connect', () => {
    const { inside, as } = startPrivileged();
    expect(as(AS_DAEMON, { XDG_RUNTIME_DIR: '/run/user/65534' })('set', 'tap=on').status).toBe(1);
    const [name] = run(inside[0], [...inside.slice(1), 'ls', '/run/user/65534/evseat']).split('\n');
    const script = `net.connect('/run/user/65534/evseat/${name}').on('error', ({ code }) => console.log(code)).end()`;
    const attempt = (user) => run(inside[0], [...inside.slice(1), ...user, process.execPath, '-e', script]);
    expect([attempt(AS_DAEMON), attempt(AS_NOBODY)]).toEqual(['EACCES\n', '']);
  });
});
