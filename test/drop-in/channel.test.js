import { constants, fstatSync, openSync, closeSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasAddon } from '../support/native.js';
import { FakeLibrary } from './fake-library.js';

const EACCES = 13;

describe.runIf(hasAddon)('the channel', () => {
  test('flushes in a microtask, unless the caller has said that it will flush', async () => {
    const library = new FakeLibrary();
    const { channel } = library;
    channel.notice('idle', {});
    await Promise.resolve();
    expect(library.take()).toEqual([{ is: 'idle' }]);
    channel.expectFlush();
    channel.input('touch-frame', 1, 2, {});
    await Promise.resolve();
    expect(library.take()).toEqual([]);
    channel.flush();
    channel.input('touch-frame', 1, 3, {});
    await Promise.resolve();
    expect(library.take()).toMatchObject([{ time: 2 }, { time: 3 }]);
  });

  test('buffers what a stalled host does not read, and sends it as the host reads', async () => {
    const library = new FakeLibrary();
    const last = 19_999;
    for (let time = 0; time <= last; time++) library.channel.input('pointer-motion', 1, time, { dx: 1 });
    library.channel.flush();
    library.channel.flush();
    expect(library.channel.backlog).toBeGreaterThan(0);
    const records = await library.until(({ time }) => time === last);
    expect([records.length, records.every(({ time }, index) => time === index)]).toEqual([last + 1, true]);
  });

  test('opens and closes files through the host, and keeps requests that arrive meanwhile', async () => {
    const library = new FakeLibrary();
    const served = [];
    library.channel.serve(({ is }) => served.push(is));
    const hostFd = openSync('/dev/null', 'r');
    library.send('ping');
    library.send('opened', { file: 77 }, hostFd);
    const fd = library.channel.openFile('/dev/input/event3', constants.O_RDWR);
    expect([fstatSync(fd).rdev, served]).toEqual([fstatSync(hostFd).rdev, []]);
    closeSync(hostFd);
    library.channel.closeFile(fd);
    expect(() => fstatSync(fd)).toThrow('EBADF');
    await Promise.resolve();
    expect(library.take()).toEqual([
      { is: 'open', path: '/dev/input/event3', flags: constants.O_RDWR },
      { is: 'close', file: 77 },
    ]);
    expect(served).toEqual(['ping']);
  });

  test('an open that fails throws with its code, and one without a descriptor is closed again', () => {
    const library = new FakeLibrary();
    const open = () => library.channel.openFile('/dev/input/event3', 0);
    library.send('opened', { file: -EACCES });
    expect(open).toThrow(
      expect.objectContaining({ code: 'EACCES', message: 'the program refused it (EACCES)' }),
    );
    library.send('opened', { file: 0 });
    expect(open).toThrow('was not received');
    library.channel.flush();
    expect(library.take().slice(2)).toEqual([{ is: 'close', file: 0 }]);
  });

  test.each([
    ['reading', () => {}],
    ['writing', (channel) => channel.notice('idle', {})],
  ])('detects by %s that the library has closed the socket', async (_, act) => {
    const library = new FakeLibrary();
    library.hangUp();
    act(library.channel);
    await expect.poll(() => library.endCount, { interval: 1 }).toBe(1);
  });
});
