// Helpers that set up udev rules, devices, backends and child processes, and undo them when the test ends.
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
/** The tests use their own seat where possible, so that they do not send clicks to the user's desktop. */
export const SEAT = canWriteRules ? 'seat-test' : 'seat0';
export const PREFIX = 'evseat test ';
/** The start of a udev rule that matches the tests' devices. */
export const MATCH_TEST_DEVICES = `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}*"`;
/** Options for a test that uses QEMU's hardware or switches terminals, and so runs only in the test VM. */
export const vmOnly = { skip: !process.env.QEMU_MAILBOX && 'needs .ci/kernel-tests.js' };
export const NOBODY = { uid: 65534, gid: 65534 };

/** Puts the test's devices on seat0, where a session manager needs them to be. */
export const onSeat0 = (t) =>
  t.after(writeRules('73-evseat-seat0', `${MATCH_TEST_DEVICES}, ENV{ID_SEAT}="seat0"`));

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
    // udev checks for changed rules only every few seconds, and the next test adds its devices sooner.
    udevadm('control', '--reload');
  };
}

/** Creates a temporary directory. */
export function scratch(t) {
  const directory = mkdtempSync('/tmp/evseat-');
  t.after(() => rmSync(directory, { recursive: true }));
  return directory;
}

/** Creates a uinput device, and waits until udev has processed it. */
export function plug(t, spec, name = spec.name) {
  const device = createDevice({ ...spec, name: PREFIX + name });
  t.after(device.unplug);
  udevadm('settle');
  return device;
}

/**
 * Opens a backend, and collects its log and its events from the test's devices. `summary()` returns the
 * events as short strings, without hold gestures and repeated motion.
 */
export function watch(t, options = {}, kind = 'udev') {
  const [events, log] = [[], []];
  const input = InputBackend[kind]({ seat: SEAT, log: ({ message }) => log.push(message), ...options });
  input.on('event', (event) => (options.all || event.device.name.startsWith(PREFIX)) && events.push(event));
  t.after(() => input.close());
  const summary = () =>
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
    summary,
    sum: (field) => events.reduce((total, event) => total + (event[field] ?? 0), 0),
    async device({ sysname }) {
      const find = () => input.devices.find((device) => device.sysname === sysname);
      await until(find, `${sysname} is added`);
      return find();
    },
    /** Waits for the expected number of events, compares them, and clears the list. */
    async expect(...phrases) {
      await until(() => summary().length >= phrases.length).catch(() => {});
      assert.deepEqual(summary(), phrases);
      events.length = 0;
    },
  };
}

/** Starts a program and collects its output. `says(pattern)` waits until the output matches. */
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

/** Sends a QMP command to QEMU. .ci/kernel-tests.js relays it from outside the VM. */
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
