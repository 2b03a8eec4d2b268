// Tests live backends with pipes in place of device nodes, through the real reader thread.
import { once } from 'node:events';
import { closeSync, writeSync } from 'node:fs';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { keyboard, mouse } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { phrase } from '../support/phrase.js';
import { addPipedDevice, frameAt, openPipe } from '../support/pipe.js';
import { readerWakeUps } from '../support/threads.js';

/** A pipe may split a longer write in the middle of a record. */
const FRAMES_PER_WRITE = 80;
const MOVE = [2, 0, 1];
const left = (value) => [1, 272, value];
const f1 = (value) => [1, 59, value];
const eventually = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });

function createLiveBackend(options = {}) {
  const [events, log] = [[], []];
  const input = InputBackend.path({ log: ({ message }) => log.push(message), ...options });
  input.on('event', (event) => event.type !== 'device-added' && events.push(event));
  onTestFinished(() => input.close());
  function add(spec) {
    const [reading, writing] = openPipe();
    onTestFinished(() => {
      input.close();
      closeSync(reading);
    });
    addPipedDevice(input, spec, reading);
    const sendAt = (time, event) => writeSync(writing, frameAt(time, ...event));
    /** Writes more than the pipe can hold, so it returns only if the reader thread drains the pipe. */
    function flood(frames) {
      const frame = Buffer.from(frameAt(input.now, ...MOVE).buffer);
      for (let rest = frames; rest > 0; rest -= FRAMES_PER_WRITE) {
        writeSync(writing, Buffer.alloc(frame.length * Math.min(rest, FRAMES_PER_WRITE), frame));
      }
    }
    return { writing, sendAt, flood, send: (event) => sendAt(input.now, event) };
  }
  return { input, events, log, add, summary: () => events.map(phrase) };
}

describe.runIf(hasAddon)('a live backend', () => {
  test('emits device-added for its first devices in the next event loop iteration', async () => {
    const { input, add } = createLiveBackend();
    add(mouse);
    const [{ name }] = await once(input, 'device-added');
    expect(name).toBe(mouse.name);
  });

  test("releases held keys when a device's stream ends, and keeps reading the other devices", async () => {
    const { add, summary } = createLiveBackend();
    const [keys, pointer] = [add(keyboard), add(mouse)];
    keys.send(f1(1));
    closeSync(keys.writing);
    await eventually(summary).toEqual(['KEY_F1 down', 'KEY_F1 up', 'device-removed']);
    pointer.send(MOVE);
    await eventually(() => summary().at(-1)).toBe('motion');
  });

  test('wakes the event loop for a timeout', async () => {
    const { input, add, summary } = createLiveBackend();
    const pointer = add(mouse);
    const { now } = input;
    // The release is held back as a possible bounce.
    for (const value of [1, 0]) pointer.sendAt(now, left(value));
    await eventually(summary).toEqual(['BTN_LEFT down', 'BTN_LEFT up']);
  });

  test('fires a timeout between the frames before and after it, however late the dispatch is', () => {
    const { input, add, summary } = createLiveBackend();
    const [keys, pointer] = [add(keyboard), add(mouse)];
    const start = input.now - 500_000;
    keys.sendAt(start + 10_000, f1(1));
    keys.sendAt(start + 40_000, f1(0));
    pointer.sendAt(start, left(1));
    pointer.sendAt(start + 1000, left(0));
    input.dispatch();
    expect(summary()).toEqual(['BTN_LEFT down', 'KEY_F1 down', 'BTN_LEFT up', 'KEY_F1 up']);
    expect(input.statistics.frames).toBe(4);
    expect(input.statistics.maxLag).toBeGreaterThanOrEqual(460_000);
  });

  test('does not wake its reader thread while the event loop keeps up with rapid frames', async () => {
    const { input, add } = createLiveBackend();
    const pointer = add(mouse);
    const wakeUpsForFiftyFrames = () => {
      const before = readerWakeUps();
      for (let frame = 0; frame < 50; frame++) {
        pointer.send(MOVE);
        // Gives the reader thread time to wake up, if it is going to.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
        input.dispatch();
      }
      return readerWakeUps() - before;
    };
    // On a busy machine the event loop often really is late, so retry until one run is undisturbed.
    await eventually(wakeUpsForFiftyFrames).toBeLessThan(10);
  });

  test('with a dedicated loop, does not wake its thread for slow frames either, unless it expects a delay', async () => {
    const { input, add, events } = createLiveBackend({ dedicatedLoop: true });
    const pointer = add(mouse);
    const wakeUpsForSlowFrames = async () => {
      const before = readerWakeUps();
      for (let frame = 0; frame < 10; frame++) {
        pointer.send(MOVE);
        await sleep(8);
      }
      return readerWakeUps() - before;
    };
    await eventually(wakeUpsForSlowFrames).toBe(0);
    input.dispatch();
    events.length = 0;
    input.deviceReader.expectDelay();
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5000);
  });

  test('lets its reader thread take over when the event loop blocks during rapid frames', () => {
    const { input, add, events } = createLiveBackend();
    const pointer = add(mouse);
    for (let frame = 0; frame < 50; frame++) {
      pointer.send(MOVE);
      input.dispatch();
    }
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5050);
  });

  test('keeps 131,072 records while the event loop is blocked, and reports an overflow beyond that', () => {
    const { input, add, events, log } = createLiveBackend();
    const pointer = add(mouse);
    pointer.flood(65_536);
    input.dispatch();
    expect([events.length, input.statistics.ringOverflows]).toEqual([65_536, 0]);
    pointer.flood(65_537);
    input.dispatch();
    expect([events.length, input.statistics.ringOverflows]).toEqual([2 * 65_536, 1]);
    expect(log.at(-1)).toMatch(/lost events: the event loop was blocked for \d+ ms, and the ring overflowed/);
    pointer.send(left(1));
    input.dispatch();
    expect(phrase(events.at(-1))).toBe('BTN_LEFT down');
  });

  test('counts events that the kernel dropped separately', () => {
    const { input, add, log } = createLiveBackend();
    add(mouse).send([0, 3, 0]);
    input.dispatch();
    expect(input.statistics).toMatchObject({ kernelDrops: 1, ringOverflows: 0 });
    expect(log.at(-1)).toMatch(/the kernel's buffer overflowed; its state is read again/);
  });

  test('ignores a dispatch from a listener, or after it is closed', () => {
    const { input, add, summary } = createLiveBackend();
    const keys = add(keyboard);
    input.once('keyboard-key', () => {
      keys.send(f1(0));
      input.dispatch();
    });
    keys.send(f1(1));
    input.dispatch();
    expect(summary()).toEqual(['KEY_F1 down']);
    input.close();
    input.dispatch();
    expect(input.fd).toBe(-1);
  });
});

describe.runIf(hasAddon)('with a batch interval', () => {
  /** Sets up a backend in the middle of a batch: it has delivered one frame, and is holding the next. */
  async function startBatch(batchInterval) {
    const deliveries = [];
    const aroundDispatch = (work) => {
      deliveries.push(seat.input.now);
      work();
    };
    const seat = createLiveBackend({ batchInterval, aroundDispatch });
    const pointer = seat.add(mouse);
    await once(seat.input, 'device-added');
    deliveries.length = 0;
    const start = seat.input.now;
    pointer.sendAt(start, MOVE);
    await once(seat.input, 'pointer-motion');
    pointer.sendAt(start + 1, MOVE);
    await setImmediate();
    await setImmediate();
    return { ...seat, pointer, start, deliveries };
  }

  test('the first frame comes at once, and later ones after the interval, with their own times', async () => {
    const { events, pointer, start, deliveries } = await startBatch(150);
    pointer.sendAt(start + 2, MOVE);
    await eventually(() => events.map(({ time }) => time - start)).toEqual([0, 1, 2]);
    expect(deliveries[1] - start).toBeGreaterThanOrEqual(150_000);
    expect(deliveries.length).toBeLessThanOrEqual(3);
  });

  test('dispatch does not wait for the end of the batch', async () => {
    const { input, events } = await startBatch(1000);
    input.dispatch();
    expect(events).toHaveLength(2);
  });

  test('the reader thread reads during the batch, even if the event loop is blocked', async () => {
    const { input, events, pointer } = await startBatch(1000);
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5002);
  });

  test('when frames stop, the reader thread stays asleep, and the next frame still arrives', async () => {
    const { events, pointer } = await startBatch(20);
    const wakeUpsInAWhile = async () => {
      const before = readerWakeUps();
      await sleep(50);
      return readerWakeUps() - before;
    };
    await eventually(wakeUpsInAWhile).toBe(0);
    pointer.send(MOVE);
    await eventually(() => events.length).toBe(3);
  });

  test('a timeout within a batch fires after the batch', async () => {
    const { summary, pointer, start } = await startBatch(40);
    for (const value of [1, 0]) pointer.sendAt(start + 2, left(value));
    await eventually(summary).toEqual(['motion', 'motion', 'BTN_LEFT down', 'BTN_LEFT up']);
  });
});
