// Creates real kernel devices through uinput, from the same specs as virtual devices.
import { closeSync, openSync, readdirSync, writeSync } from 'node:fs';
import { eventCode } from '../../dist/index.js';
import { addon, describeSpec } from '../../dist/internals.js';
import { simulatorFor } from '../support/simulators.js';

const request = (direction, number, size) => ((direction << 30) | (size << 16) | (0x55 << 8) | number) >>> 0;
const [CREATE, SETUP, AXIS_SETUP, SYSNAME, SET_TYPE, SET_PROPERTY] = [1, 3, 4, 44, 100, 110];
/** The UI_SET_*BIT request number for each event type. */
const SET_CODE = { 1: 101, 2: 102, 3: 103, 4: 104, 5: 109, 17: 105 };

/** Blocks the event loop. */
export const block = (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Encodes frames for writing to uinput. The kernel fills in the timestamps. */
export function wordsOf(frames) {
  const pairsOf = (frame) => (Array.isArray(frame) ? frame : Object.entries(frame));
  const pairs = frames.flatMap((frame) => [...pairsOf(frame), ['SYN_REPORT', 0]]);
  return Int32Array.from(
    pairs.flatMap(([name, value]) => {
      const { type, code } = eventCode(name);
      return [0, 0, 0, 0, type | (code << 16), Math.round(value)];
    }),
  );
}

export function createDevice(spec) {
  const { name, id, codes, axes, properties } = describeSpec(spec, 'event0');
  let fd = openSync('/dev/uinput', 'r+');
  const set = (number, value) => addon().files.ioctl(fd, request(1, number, value.byteLength ?? 4), value);
  for (const [type, list] of Object.entries(codes)) {
    set(SET_TYPE, Number(type));
    for (const code of list) set(SET_CODE[type], code);
  }
  for (const [code, { min, max, fuzz, flat, resolution }] of Object.entries(axes)) {
    set(AXIS_SETUP, Int32Array.of(Number(code), 0, min, max, fuzz, flat, resolution));
  }
  for (const property of properties) set(SET_PROPERTY, property);
  set(
    SETUP,
    Buffer.concat(
      [Buffer.from(Uint16Array.of(id.bus, id.vendor, id.product, id.version).buffer), Buffer.from(name)],
      92,
    ),
  );
  addon().files.ioctl(fd, request(0, CREATE, 0), 0);
  const answer = Buffer.alloc(64);
  addon().files.ioctl(fd, request(2, SYSNAME, answer.length), answer);
  const sysname = readdirSync(`/sys/devices/virtual/input/${answer.toString().split('\0')[0]}`).find(
    (entry) => entry.startsWith('event'),
  );

  /** Sends several frames in one write. */
  const sendAll = (frames) => void writeSync(fd, wordsOf(frames));
  function unplug() {
    if (fd >= 0) closeSync(fd);
    fd = -1;
  }
  return Object.assign(
    simulatorFor(spec, (frame) => sendAll([frame]), block),
    { sysname, node: `/dev/input/${sysname}`, fd, sendAll, unplug },
  );
}
