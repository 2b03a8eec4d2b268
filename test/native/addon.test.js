import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, readdirSync, writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { addon } from '../../src/native/addon.js';
import { keyboard, mouse } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { phrase } from '../support/phrase.js';
import { addPipedDevice, frameAt, openPipe } from '../support/pipe.js';

const INDEX = JSON.stringify(new URL('../../dist/index.js', import.meta.url));
const descriptors = () => readdirSync('/proc/self/fd').length;

function piped(spec) {
  const [reading, writing] = openPipe();
  const [story, log] = [[], []];
  const input = InputBackend.path({ log: ({ message }) => log.push(message) }).on('event', (event) =>
    story.push(phrase(event)),
  );
  addPipedDevice(input, spec, reading);
  onTestFinished(() => {
    input.close();
    closeSync(reading);
  });
  return { input, story, log, writing, send: (...event) => writeSync(writing, frameAt(input.now, ...event)) };
}

describe.runIf(hasAddon)('the addon', () => {
  test('delivers what is written, and releases when the stream ends', async () => {
    const { story, send, writing } = piped(keyboard);
    send(1, 59, 1);
    closeSync(writing);
    await expect.poll(() => story).toEqual(['device-added', 'KEY_F1 down', 'KEY_F1 up', 'device-removed']);
  });

  test('wakes the loop for a time-out', async () => {
    const { story, send } = piped(mouse);
    send(1, 272, 1);
    send(1, 272, 0);
    await expect.poll(() => story).toEqual(['device-added', 'BTN_LEFT down', 'BTN_LEFT up']);
  });

  test('reads on while the loop is blocked, and reports a ring that overflows', async () => {
    const { input, story, log, send } = piped(mouse);
    for (let count = 0; count < 60_000; count++) send(2, 0, 1);
    input.dispatch();
    expect([story.length, input.statistics.ringOverflows]).toEqual([60_001, 0]);
    for (let count = 0; count < 80_000; count++) send(2, 0, 1);
    input.dispatch();
    expect([input.statistics.ringOverflows, log.join()]).toEqual([
      1,
      expect.stringMatching(/blocked for \d+ ms, and the ring overflowed/),
    ]);
  });

  test('leaks no descriptor in a thousand plugs', () => {
    const [reading] = openPipe();
    const before = descriptors();
    const input = InputBackend.path();
    for (let count = 0; count < 1000; count++) input.removeDevice(addPipedDevice(input, mouse, reading));
    expect([input.devices, input.manager.timers.nextDeadline()]).toEqual([[], Infinity]);
    input.close();
    expect(descriptors()).toBe(before);
  });

  test('lets the process exit once the backend is closed', () => {
    const program = `import { InputBackend } from ${INDEX}; const input = InputBackend.udev({ log() {} }); setImmediate(() => input.close());`;
    expect(
      spawnSync(process.execPath, ['--input-type=module', '-e', program], { timeout: 30_000 }),
    ).toMatchObject({ status: 0 });
  });

  test('survives the end of a worker that has a backend open', async () => {
    const program = `import(${INDEX}).then(({ InputBackend }) => { globalThis.input = InputBackend.udev({ log() {} }); require('worker_threads').parentPort.postMessage(0); })`;
    const counts = [];
    for (let round = 0; round < 4; round++) {
      const worker = new Worker(program, { eval: true });
      await once(worker, 'message');
      await worker.terminate();
      counts.push(descriptors());
    }
    expect(counts[3]).toBe(counts[0]);
  });

  test('throws for wrong arguments, and for use after close', () => {
    const {
      reader: { Reader },
      poll: { Poll },
      xkb: { Keymap },
      files,
      sockets,
    } = addon();
    const [open, closed] = [0, 1].map(() => new Reader(new Int32Array(30_000), 0, () => {}));
    closed.close();
    const calls = [Reader, Poll, Keymap]
      .map(
        (Class) =>
          (...args) =>
            new Class(...args),
      )
      .concat(
        Object.values(files),
        Object.values(sockets),
        ['add', 'remove', 'watch', 'setDeadline'].map((name) => open[name].bind(open)),
      )
      .filter((call) => call !== files.Notifier);
    for (const call of calls) {
      for (const wrong of [undefined, null, NaN, -1, 2 ** 60, {}, Symbol()]) {
        expect(() => call(wrong, wrong, wrong)).toThrow();
      }
    }
    expect(() => files.ioctl(open.fd(), 0x81004506, new Uint8Array(4))).toThrow(
      'as large as the request says',
    );
    expect(() => closed.dispatch()).toThrow('closed');
    open.close();
  });
});
