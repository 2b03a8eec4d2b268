// The library must not disturb its host: its threads, descriptors, signals, environment or children.
import { readdirSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { dropInEnvironment } from '../../../src/drop-in/launch.js';
import { keyboard, mouse } from '../../support/devices.js';
import { run, start } from '../programs.js';
import { compileProgram } from './build.js';
import { childrenOf, fieldOf, STAT, statOf, stopProcess } from './context.js';
import {
  assignSeat,
  environmentFor,
  isRoot,
  oneKeyboard,
  recording,
  startHost,
  withDevices,
} from './hosts.js';

const [SIGINT, SIGTERM, SIGCHLD, SIG_IGN] = [2, 15, 17, 1];
const PTRACE_SEIZE = 0x4206;
const O_CLOEXEC = 0o2000000;

const descriptorsOf = (pid) => readdirSync(`/proc/${pid}/fd`);
const targetsOf = (pid) => descriptorsOf(pid).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`));
const isRunning = (pid) => ![undefined, 'Z'].includes(statOf(pid)?.[STAT.state]);
const keyboardOnly = () => ({ replay: oneKeyboard() });

test('a context starts no thread, and leaves only the three files of the engine process open', () => {
  const c = startHost(keyboardOnly());
  const { pid } = c.child;
  c.remote_hooks();
  const before = descriptorsOf(pid);
  const context = c.open_context();
  c.dispatch(context.pointer);
  c.suspend(context.pointer);
  expect([c.resume(context.pointer), context.queued(), c.journal]).toEqual([0, [], []]);
  const { engine } = context;
  c.udev_assign_seat(context.pointer, 'seat0');
  expect([childrenOf(pid), readdirSync(`/proc/${pid}/task`).length]).toEqual([[engine], 1]);
  const added = () => descriptorsOf(pid).filter((fd) => !before.includes(fd));
  expect(
    added().filter((fd) => !(parseInt(fieldOf(`/proc/${pid}/fdinfo/${fd}`, 'flags'), 8) & O_CLOEXEC)),
  ).toEqual([]);
  context.close();
  const kept = added().map((fd) => basename(readlinkSync(`/proc/${pid}/fd/${fd}`)));
  expect([kept.sort(), childrenOf(pid)]).toEqual([['evseat.node', 'memfd:evseat (deleted)', 'node'], []]);
});

test('loading the library starts nothing', () => {
  const c = startHost(keyboardOnly());
  expect([c.config_status_to_str(0), childrenOf(c.child.pid)]).toEqual(['Success', []]);
});

test.runIf(isRoot)('an engine process that is slow to exit does not stay as a zombie', async () => {
  const { c, context } = withDevices([keyboard]);
  const { engine } = context;
  // A process that is traced cannot be reaped until its tracer has seen it end, or has gone.
  const tracer = startHost();
  expect(tracer.ptrace(PTRACE_SEIZE, engine, 0, 0)).toBe(0);
  context.close();
  await expect.poll(() => statOf(engine)[STAT.state], { timeout: 30_000 }).toBe('Z');
  await tracer.end();
  await expect.poll(() => childrenOf(c.child.pid), { timeout: 10_000 }).toEqual([]);
});

test("making udev devices does not disturb another thread's use of the environment", () => {
  const replay = recording((recorder) => Array.from({ length: 200 }, () => recorder.add(mouse)));
  const env = { ...dropInEnvironment({ replay }, process.env), KEPT: 'yes' };
  expect(run(compileProgram('setenv-thread'), [], { env })).toBe('200 devices, variable lost 0 times\n');
});

test("the engine process has none of the host's descriptors, signal settings or process group", () => {
  const c = startHost(keyboardOnly());
  c.open('/etc/passwd', 0);
  const hostFiles = targetsOf(c.child.pid);
  c.signal(SIGINT, SIG_IGN);
  c.sigprocmask(
    0,
    Uint32Array.from({ length: 32 }, (_, index) => (index ? 0 : 1 << (SIGTERM - 1))),
    0,
  );
  const { engine } = assignSeat(c);
  expect(targetsOf(engine).filter((target) => hostFiles.includes(target))).toEqual([]);
  expect(statOf(engine)[STAT.group]).toBe(String(engine));
  expect(readlinkSync(`/proc/${engine}/cwd`)).toBe('/');
  process.kill(engine, 'SIGTERM');
  return expect.poll(() => isRunning(engine), { timeout: 30_000 }).toBe(false);
});

test.each([
  ['ignores SIGCHLD', (c) => c.signal(SIGCHLD, SIG_IGN), () => {}],
  ['reaps every child', () => {}, (c) => c.waitpid(-1, 0, 0)],
])('a host that %s gets a new engine process too, and no SIGPIPE', async (_, before, after) => {
  const c = startHost(keyboardOnly());
  before(c);
  const context = assignSeat(c);
  context.queued();
  const { engine } = context;
  process.kill(engine, 'SIGKILL');
  after(c);
  await expect.poll(() => statOf(engine), { timeout: 30_000 }).toBeUndefined();
  c.device_config_rotation_set_angle(context.devices[keyboard.name], 90);
  context.expect('Virtual Keyboard removed', 'Virtual Keyboard added');
});

test('the engine process ends with a host that is killed, even if it is stopped', async () => {
  const { c, context } = withDevices([keyboard]);
  const { engine } = context;
  stopProcess(engine);
  c.wasKilled = c.child.kill('SIGKILL');
  await c.end();
  await expect.poll(() => isRunning(engine), { timeout: 30_000 }).toBe(false);
});

test('a dispatch with nothing to do does not wait for the engine process, and does not wake the host again', () => {
  const c = startHost();
  const context = c.open_context('path');
  c.path_add_device(context.pointer, '/dev/null');
  const { engine } = context;
  // The engine process reports once that it is idle.
  while (context.readable(1500)) c.dispatch(context.pointer);
  stopProcess(engine);
  for (let turn = 0; turn < 100; turn++) expect(c.dispatch(context.pointer)).toBe(0);
  expect([context.readable(500), context.engine]).toEqual([false, engine]);
});

test('two threads may use one context at once, under ThreadSanitizer, while engine processes are killed', async () => {
  const replay = recording((recorder) => [1, 2].forEach(() => recorder.add(mouse).move(1, 1, 15_000, 1)));
  const env = environmentFor({ replay, noWait: true }, 'thread');
  // ThreadSanitizer cannot cope with the widest address randomisation.
  const host = start('setarch', ['-R', compileProgram('two-threads', 'thread'), '20'], { env });
  for (const round of [3, 9]) {
    await host.says(new RegExp(`^${round}$`, 'm'));
    for (const engine of childrenOf(host.child.pid)) process.kill(engine, 'SIGKILL');
  }
  expect(await host.exit, host.output).toBe(0);
  expect(host.output).toMatch(/^(\d+\n){20}$/);
});
