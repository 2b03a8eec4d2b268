import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { addon } from '../../src/native/addon.js';
import { mouse } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { addPipedDevice, openPipe } from '../support/pipe.js';

const INDEX = JSON.stringify(new URL('../../dist/index.js', import.meta.url));
const descriptors = () => readdirSync('/proc/self/fd').length;

describe.runIf(hasAddon)('the addon', () => {
  test('leaks no descriptors when a device is added and removed 200 times', () => {
    const [reading] = openPipe();
    const before = descriptors();
    const input = InputBackend.path();
    for (let count = 0; count < 200; count++) input.removeDevice(addPipedDevice(input, mouse, reading));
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

  test('leaks nothing when a worker is terminated with a backend open', async () => {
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
    const [open, closed] = [0, 1].map(
      () => new Reader(new Int32Array(30_000), new Float64Array(3), 0, () => {}),
    );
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
