// Stands in for libinput.so.10 at the other end of a real socket.
import { setImmediate as turn } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { Channel } from '../../src/drop-in/channel.js';
import { Engine } from '../../src/drop-in/engine.js';
import { BODIES, INPUTS, NOTICES, OPTIONS, REQUESTS, SAFE_MODES } from '../../src/drop-in/records.js';
import { RecordReader, RecordWriter } from '../../src/drop-in/wire.js';
import { addon } from '../../src/native/addon.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';

const FORMS = new Map([
  ...Object.entries(NOTICES).entries(),
  ...Object.entries(INPUTS).map(([name, [number, body]]) => [
    number,
    [name, { device: 'integer', time: 'integer', ...BODIES[body] }],
  ]),
]);

/** The notices and input events that have come whole, each with its name in `is`. */
export function recordsIn(reader) {
  const records = [];
  for (let number = reader.nextNumber(); number !== undefined; number = reader.nextNumber()) {
    const [is, fields] = FORMS.get(number);
    records.push({ is, ...reader.read(fields) });
  }
  return records;
}

/** Takes up to `most` bytes out of a RecordWriter. */
export function drained(writer, most = Infinity) {
  let bytes;
  writer.drain((buffer, start, end) => {
    bytes = Buffer.from(buffer.slice(start, Math.min(end, start + most)));
    return bytes.length;
  });
  return bytes;
}

export function requestBytes(is, values = {}) {
  const writer = new RecordWriter();
  writer.record(Object.keys(REQUESTS).indexOf(is), REQUESTS[is], values);
  return drained(writer);
}

/** A record's options by name. */
export const optionsOf = ({ options }) =>
  Object.fromEntries(options.map(({ option, ...state }) => [OPTIONS[option], state]));

export class Library {
  records = [];
  /** How often the engine's end has found the socket closed. */
  endings = 0;
  #reader = new RecordReader();
  #bytes = new Uint8Array(2 ** 16);

  constructor() {
    const { sockets, files } = addon();
    const path = `${folder()}/socket`;
    const listener = sockets.listen(path);
    this.fd = sockets.connect(path);
    const enginesEnd = sockets.accept(listener);
    this.channel = new Channel(enginesEnd, () => this.endings++);
    onTestFinished(() => {
      this.engine?.stop();
      this.channel.close();
      for (const fd of [listener, enginesEnd, this.fd]) if (fd >= 0) files.close(fd);
    });
  }

  hangUp() {
    addon().files.close(this.fd);
    this.fd = -1;
  }

  send(is, values, ...descriptors) {
    addon().sockets.send(this.fd, requestBytes(is, values), Int32Array.from(descriptors));
  }

  /** The records that have come since the last call. */
  take() {
    this.#receive();
    return this.records.splice(0);
  }

  /** Lets the engine run until a record has come. Gives those up to it. */
  async until(isLast) {
    for (this.#receive(); !this.records.some(isLast); this.#receive()) await turn();
    return this.records.splice(0, this.records.findIndex(isLast) + 1);
  }

  /** Gives the records that came before the answer, and keeps the answer in `result`. */
  async ask(is, values) {
    this.send(is, values);
    const records = await this.until((record) => record.is === 'done');
    this.result = records.pop().result;
    return records;
  }

  configure(subject, name, ...value) {
    return this.ask('configure', { subject, option: OPTIONS.indexOf(name), value });
  }

  /** Takes a recording that does not wait to its end. */
  async playOut() {
    const records = await this.ask('proceed');
    return records.at(-1)?.is === 'waiting' ? [...records.slice(0, -1), ...(await this.playOut())] : records;
  }

  #receive() {
    const receive = () => addon().sockets.receive(this.fd, this.#bytes, []);
    for (let size = receive(); size > 0; size = receive()) this.#reader.append(this.#bytes.subarray(0, size));
    for (const record of recordsIn(this.#reader)) this.records.push(record);
  }
}

/**
 * An engine that serves its library. `library.timer` has all that the watchdog's timer was set to. What the
 * engine has logged so far comes with the next answer.
 */
export async function startEngine({ safeMode = 'off', ...options }) {
  const library = new Library();
  library.timer = [];
  library.engine = new Engine(library.channel, (ms) => library.timer.push(ms), options);
  void library.engine.run();
  [library.hello] = await library.until(({ is }) => is === 'hello');
  const logged = await library.ask('start', { safeMode: SAFE_MODES.indexOf(safeMode), logPriority: 30 });
  library.records.unshift(...logged);
  return library;
}

/** The same, on a recording of what `act` does with a Recorder. */
export function replaying(act, options) {
  const recorder = new Recorder();
  act(recorder);
  return startEngine({ replay: file('recording.yml', recorder.text), noWait: true, ...options });
}

/** The same, with the seat assigned. `library.devices` has their descriptions. */
export async function seated(act, options) {
  const library = await replaying(act, options);
  const records = await library.ask('openSeat', { seat: 'seat0' });
  library.devices = records.filter(({ is }) => is === 'deviceAdded');
  library.origin = records.find(({ is }) => is === 'playing')?.origin;
  expect(records.at(-1).is).toBe('waiting');
  return library;
}

export const namesOf = (records) => records.map(({ is }) => is);
export const only = (name, records) => records.filter(({ is }) => is === name);
export const logOf = (records) => only('logLine', records).map(({ priority, text }) => `${priority} ${text}`);
