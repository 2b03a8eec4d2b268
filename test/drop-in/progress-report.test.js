// The shared memory that tells the library whether the engine process has work, with a pipe as the device.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readFileSync, writeSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Log } from '../../src/core/log.js';
import { ProgressReport } from '../../src/drop-in/progress-report.js';
import { addon } from '../../src/native/addon.js';
import { DeviceReader, monotonicNow } from '../../src/sources/live/device-reader.js';
import { hasAddon } from '../support/native.js';
import { file, folder } from '../support/rig.js';
import { FakeLibrary, namesOf } from './fake-library.js';

const SYN_REPORT = new Int32Array(6);

function setUp() {
  const library = new FakeLibrary();
  const memory = file('memory', Buffer.alloc(16));
  const fd = openSync(memory, 'r+');
  const report = new ProgressReport(library.channel, addon().files.duplicate(fd));
  const reader = new DeviceReader(new Log(() => {}, 'error'), () => {});
  report.attach(reader);
  const path = `${folder()}/device`;
  execFileSync('mkfifo', [path]);
  const device = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  reader.start(device, {});
  onTestFinished(() => {
    reader.close();
    [fd, device].forEach(closeSync);
  });
  function shared() {
    const bytes = readFileSync(memory);
    return { hasWork: bytes.readDoubleLE(0) <= monotonicNow(), outputEnd: bytes.readDoubleLE(8) };
  }
  return { library, report, reader, device, shared };
}

describe.runIf(hasAddon)('the progress report', () => {
  test('shows input from when the reader thread has read it until its records are written', () => {
    const { library, report, reader, device, shared } = setUp();
    expect(shared()).toEqual({ hasWork: false, outputEnd: 0 });
    writeSync(device, SYN_REPORT);
    // The event loop is blocked, so only the thread can read the frame.
    for (const deadline = Date.now() + 60_000; !shared().hasWork;) expect(Date.now()).toBeLessThan(deadline);
    reader.dispatch();
    expect(shared().outputEnd).toBe(Infinity);
    library.channel.input('keyboard-key', 3, 5, {});
    report.finishDelivery();
    // The key has seven words, and the `sent` record has four.
    expect(shared().outputEnd).toBe(88);
  });

  test('shows a timer once it has expired', () => {
    const { reader, shared } = setUp();
    const hasWorkWith = (deadline) => {
      reader.wakeAt(deadline);
      return shared().hasWork;
    };
    expect([monotonicNow() + 1e9, monotonicNow(), Infinity].map(hasWorkWith)).toEqual([false, true, false]);
  });

  test("follows new input with the time of sending, whatever the events' timestamps", () => {
    const { library, report } = setUp();
    library.channel.input('keyboard-key', 3, 5, {});
    const before = monotonicNow();
    report.finishDelivery();
    report.finishDelivery();
    library.channel.flush();
    const records = library.take();
    expect([namesOf(records), records[1].device]).toEqual([['keyboard-key', 'sent'], 3]);
    expect(records[1].time).toBeGreaterThanOrEqual(before);
  });

  test("adds nothing to a recording's input", () => {
    const library = new FakeLibrary();
    library.channel.input('keyboard-key', 3, 5, {});
    new ProgressReport(library.channel, undefined).finishDelivery();
    library.channel.flush();
    expect(namesOf(library.take())).toEqual(['keyboard-key']);
  });
});
