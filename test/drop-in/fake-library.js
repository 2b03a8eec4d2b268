// A fake libinput.so.10 at the other end of a real socket, for testing src/drop-in in-process.
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { Channel } from '../../src/drop-in/channel.js';
import { ContextServer } from '../../src/drop-in/context-server.js';
import { BODIES, INPUTS, NOTICES, OPTIONS, REQUESTS, SAFE_MODES } from '../../src/drop-in/records.js';
import { RecordReader, RecordWriter } from '../../src/drop-in/wire.js';
import { addon } from '../../src/native/addon.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';

const LAYOUTS = new Map([
  ...Object.entries(NOTICES).entries(),
  ...Object.entries(INPUTS).map(([name, [number, body]]) => [
    number,
    [name, { device: 'integer', time: 'integer', ...BODIES[body] }],
  ]),
]);

/** Decodes the complete notices and input events. Each has its name in `is`. */
export function recordsIn(reader) {
  const records = [];
  for (let number = reader.nextNumber(); number !== undefined; number = reader.nextNumber()) {
    const [is, fields] = LAYOUTS.get(number);
    records.push({ is, ...reader.read(fields) });
  }
  return records;
}

/** Takes up to `maxBytes` bytes out of a RecordWriter. */
export function drain(writer, maxBytes = Infinity) {
  let bytes;
  writer.drain((buffer, start, end) => {
    bytes = Buffer.from(buffer.slice(start, Math.min(end, start + maxBytes)));
    return bytes.length;
  });
  return bytes;
}

export function requestBytes(is, values = {}) {
  const writer = new RecordWriter();
  writer.record(Object.keys(REQUESTS).indexOf(is), REQUESTS[is], values);
  return drain(writer);
}

/** A record's options by name. */
export const optionsOf = ({ options }) =>
  Object.fromEntries(options.map(({ option, ...state }) => [OPTIONS[option], state]));

export class FakeLibrary {
  records = [];
  /** How many times the Channel has found the socket closed. */
  endCount = 0;
  #reader = new RecordReader();
  #bytes = new Uint8Array(2 ** 16);

  constructor() {
    const { sockets, files } = addon();
    const path = `${folder()}/socket`;
    const listener = sockets.listen(path);
    this.fd = sockets.connect(path);
    const serverEnd = sockets.accept(listener);
    this.channel = new Channel(serverEnd, () => this.endCount++);
    onTestFinished(() => {
      this.server?.stop();
      this.channel.close();
      for (const fd of [listener, serverEnd, this.fd]) if (fd >= 0) files.close(fd);
    });
  }

  hangUp() {
    addon().files.close(this.fd);
    this.fd = -1;
  }

  send(is, values, ...descriptors) {
    addon().sockets.send(this.fd, requestBytes(is, values), Int32Array.from(descriptors));
  }

  /** Returns the records that have arrived since the last call. */
  take() {
    this.#receive();
    return this.records.splice(0);
  }

  /** Runs the event loop until a matching record arrives. Returns the records up to and including it. */
  async until(isLast) {
    for (this.#receive(); !this.records.some(isLast); this.#receive()) await setImmediate();
    return this.records.splice(0, this.records.findIndex(isLast) + 1);
  }

  /** Sends a request. Returns the records that arrive before the reply, and stores the reply in `result`. */
  async ask(is, values) {
    this.send(is, values);
    const records = await this.until((record) => record.is === 'done');
    this.result = records.pop().result;
    return records;
  }

  configure(target, name, ...value) {
    return this.ask('configure', { target, option: OPTIONS.indexOf(name), value });
  }

  /** Plays a --no-wait recording to its end, and returns its records. */
  async playToEnd() {
    const records = await this.ask('proceed');
    return records.at(-1)?.is === 'waiting'
      ? [...records.slice(0, -1), ...(await this.playToEnd())]
      : records;
  }

  #receive() {
    const receive = () => addon().sockets.receive(this.fd, this.#bytes, []);
    for (let size = receive(); size > 0; size = receive()) this.#reader.append(this.#bytes.subarray(0, size));
    for (const record of recordsIn(this.#reader)) this.records.push(record);
  }
}

/**
 * Starts a ContextServer and returns its FakeLibrary. `library.timer` lists every value that the watchdog's
 * timer was set to. Lines that were logged during the start are returned by the next `ask`.
 */
export async function startServer({
  safeMode = 'off',
  failure = '',
  sessionSettings = '',
  socketFolders,
  ...options
}) {
  const library = new FakeLibrary();
  library.timer = [];
  library.server = new ContextServer(library.channel, (ms) => library.timer.push(ms), options);
  void library.server.run(socketFolders);
  [library.hello] = await library.until(({ is }) => is === 'hello');
  const logged = await library.ask('start', {
    safeMode: SAFE_MODES.indexOf(safeMode),
    logPriority: 30,
    failure,
    sessionSettings,
  });
  library.records.unshift(...logged);
  return library;
}

/** Like `startServer`, replaying a recording of what `act` does with a Recorder. */
export function startReplay(act, options) {
  const recorder = new Recorder();
  act(recorder);
  return startServer({ replay: file('recording.yml', recorder.text), noWait: true, ...options });
}

/** Like `startReplay`, with the seat assigned. `library.devices` has the `deviceAdded` records. */
export async function startReplayOnSeat(act, options) {
  const library = await startReplay(act, options);
  const records = await library.ask('openSeat', { seat: 'seat0' });
  library.devices = records.filter(({ is }) => is === 'deviceAdded');
  library.origin = records.find(({ is }) => is === 'playing')?.origin;
  expect(records.at(-1).is).toBe('waiting');
  return library;
}

export const namesOf = (records) => records.map(({ is }) => is);
export const only = (name, records) => records.filter(({ is }) => is === name);
export const logOf = (records) => only('logLine', records).map(({ priority, text }) => `${priority} ${text}`);
