// A libinput context in a Remote, with the dispatch loop that a compositor would run.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { codeName } from '../../../dist/index.js';

export const [ADDED, REMOVED, KEY, MOTION, BUTTON] = [1, 2, 300, 400, 402];
const TIMEOUT_MS = 60_000;

/** The fields of /proc/PID/stat that follow the program's name. Undefined if the process does not exist. */
export function statOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  } catch {
    return undefined;
  }
}

/** Indexes into the result of `statOf`. */
export const STAT = { state: 0, group: 2, nice: 16, realTimePriority: 37, policy: 38 };

/** Sends SIGSTOP, and waits until it has taken effect, for which each thread must first get CPU time. */
export function stopProcess(pid) {
  process.kill(pid, 'SIGSTOP');
  const isRunning = (thread) => ![undefined, 'T'].includes(statOf(`${pid}/task/${thread}`)?.[STAT.state]);
  const deadline = Date.now() + TIMEOUT_MS;
  while (readdirSync(`/proc/${pid}/task`).some(isRunning)) {
    assert.ok(Date.now() < deadline, `process ${pid} did not stop`);
  }
}

/** A line of a file such as /proc/PID/status, without its name. */
export const fieldOf = (path, name) =>
  new RegExp(`^${name}:\\s*(.*)`, 'm').exec(readFileSync(path, 'utf8'))[1];

/** The pids of a process's children, including zombies. */
export const childrenOf = (parent) =>
  readdirSync('/proc')
    .map(Number)
    .filter((pid) => statOf(pid)?.[1] === String(parent));

const upOrDown = (state) => (state ? 'down' : 'up');

export class Context {
  /** The latest device of each name. Each has a reference, so it can be queried after its removal. */
  devices = {};

  constructor(c, kind = 'udev') {
    this.c = c;
    const udev = c.udev_new();
    this.pointer = c[`${kind}_create_context`](c.remote_hooks(), 7, udev);
    c.udev_unref(udev);
    c.log_set_handler(this.pointer, c.remote_log_handler());
  }

  /** The pid of the engine process. */
  get engine() {
    return childrenOf(this.c.child.pid)[0];
  }

  get log() {
    return this.c.journal.filter((line) => line.startsWith('log ')).join('\n');
  }

  readable(milliseconds = 0) {
    return this.c.remote_readable(this.c.get_fd(this.pointer), milliseconds) === 1;
  }

  /** Takes the queued events without dispatching, and returns the results of `read` for them. */
  queued(read = this.describeEvent) {
    const { c, pointer } = this;
    const results = [];
    for (let event = c.get_event(pointer); event; event = c.get_event(pointer)) {
      const [type, device] = [c.event_get_type(event), c.event_get_device(event)];
      if (type === ADDED) this.devices[c.device_get_name(device)] = c.device_ref(device);
      results.push(read(event, type, device));
      c.event_destroy(event);
    }
    return results.filter((result) => result !== undefined);
  }

  /** Dispatches whenever the descriptor is readable, until `isEnough` returns true for the results so far. */
  collect(isEnough, read) {
    const results = this.queued(read);
    for (const deadline = Date.now() + TIMEOUT_MS; !isEnough(results); results.push(...this.queued(read))) {
      assert.ok(Date.now() < deadline, `timed out after ${JSON.stringify(results.slice(-20))}\n${this.log}`);
      if (this.readable(100)) assert.equal(this.c.dispatch(this.pointer), 0);
    }
    return results;
  }

  /** Dispatches for some time, and returns the events. */
  runFor(milliseconds) {
    const end = Date.now() + milliseconds;
    return this.collect(() => Date.now() >= end);
  }

  take(count, read) {
    return this.collect((results) => results.length >= count, read);
  }

  expect(...descriptions) {
    assert.deepEqual(this.take(descriptions.length), descriptions);
  }

  /** Describes an event: keys, buttons and devices by name, and other events by the number of their type. */
  describeEvent = (event, type, device) => {
    const { c } = this;
    const press = (code, state) => `${codeName(1, code)} ${upOrDown(state)}`;
    if (type === ADDED) return `${c.device_get_name(device)} added`;
    if (type === REMOVED) return `${c.device_get_name(device)} removed`;
    if (type === KEY) return press(c.event_keyboard_get_key(event), c.event_keyboard_get_key_state(event));
    if (type !== BUTTON) return String(type);
    return press(c.event_pointer_get_button(event), c.event_pointer_get_button_state(event));
  };
}
