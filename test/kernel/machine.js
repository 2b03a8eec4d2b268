// The machine around a test: udev rules, devices, backends and other programs, all undone when the test ends.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputBackend } from '../../dist/index.js';
import { phrase } from '../support/phrase.js';
import { createDevice } from './uinput.js';

export const hasUdev = existsSync('/run/udev/control');
export const canWriteRules = hasUdev && process.getuid() === 0;
/** Off seat0 where that can be done, so that the tests do not click on somebody's desktop. */
export const SEAT = canWriteRules ? 'seat-test' : 'seat0';
export const PREFIX = 'evseat test ';
/** The start of a udev rule for the tests' devices. */
export const OURS = `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}*"`;
/** For a test that uses QEMU's hardware or switches terminals, which only the throw-away machine allows. */
export const inMachine = { skip: !process.env.QEMU_MAILBOX && 'needs .ci/kernel-tests.js' };
export const NOBODY = { uid: 65534, gid: 65534 };

/** Leaves the test's devices on seat0, as a session manager needs them. */
export const onSeat0 = (t) => t.after(writeRules('73-evseat-seat0', `${OURS}, ENV{ID_SEAT}="seat0"`));

export async function until(condition, what = String(condition)) {
  for (const deadline = Date.now() + 60_000; !condition(); await sleep(10)) {
    assert.ok(Date.now() < deadline, `timed out: ${what}`);
  }
}

export const udevadm = (...args) => hasUdev && execFileSync('udevadm', args);

export const switchTerminal = (number) => void execFileSync('busybox', ['chvt', String(number)]);

export function writeRules(name, text) {
  const path = `/run/udev/rules.d/${name}.rules`;
  mkdirSync('/run/udev/rules.d', { recursive: true });
  writeFileSync(path, `${text}\n`);
  udevadm('control', '--reload');
  return () => {
    rmSync(path, { force: true });
    // By itself udev looks for changes only every few seconds, and the next test's devices come sooner.
    udevadm('control', '--reload');
  };
}

export function scratch(t) {
  const directory = mkdtempSync('/tmp/evseat-');
  t.after(() => rmSync(directory, { recursive: true }));
  return directory;
}

export function plug(t, spec, name = spec.name) {
  const hand = createDevice({ ...spec, name: PREFIX + name });
  t.after(hand.unplug);
  udevadm('settle');
  return hand;
}

/** A backend, with what it has said of the test's devices. */
export function watch(t, options = {}, kind = 'udev') {
  const [events, log] = [[], []];
  const input = InputBackend[kind]({ seat: SEAT, log: ({ message }) => log.push(message), ...options });
  input.on('event', (event) => (options.all || event.device.name.startsWith(PREFIX)) && events.push(event));
  t.after(() => input.close());
  const story = () =>
    events
      .map(phrase)
      .filter(
        (text, index, all) =>
          text && !text.startsWith('hold') && (text !== all[index - 1] || !/motion|axis/.test(text)),
      );
  return {
    input,
    events,
    log,
    story,
    sum: (field) => events.reduce((total, event) => total + (event[field] ?? 0), 0),
    async device({ sysname }) {
      const find = () => input.devices.find((device) => device.sysname === sysname);
      await until(find, `${sysname} is added`);
      return find();
    },
    /** Waits for as many phrases as are expected, compares them, and forgets them. */
    async expect(...phrases) {
      await until(() => story().length >= phrases.length).catch(() => {});
      assert.deepEqual(story(), phrases);
      events.length = 0;
    },
  };
}

export function start(t, command, args, options) {
  const child = spawn(command, args, options);
  const program = { child, output: '', exit: once(child, 'close').then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      program.output += text;
    });
  }
  program.says = (pattern) =>
    until(() => pattern.test(program.output)).catch(() => assert.match(program.output, pattern));
  t.after(() => {
    child.kill(options?.killSignal);
    return program.exit;
  });
  return program;
}

export const evseat = (t, ...args) => start(t, process.execPath, ['dist/cli/main.js', ...args]);

/** A command for QEMU, which .ci/kernel-tests.js passes on from outside the machine. */
export async function qemu(execute, args = {}) {
  const [request, reply] = ['request', 'reply'].map((name) => `${process.env.QEMU_MAILBOX}/${name}`);
  writeFileSync(`${request}.new`, JSON.stringify({ execute, arguments: args }));
  renameSync(`${request}.new`, request);
  await until(() => existsSync(reply));
  const answer = JSON.parse(readFileSync(reply, 'utf8'));
  rmSync(reply);
  assert.ifError(answer.error);
  return answer.return;
}
