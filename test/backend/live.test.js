// Live backends on pipes, through the real reader.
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
const eventually = (look) => expect.poll(look, { interval: 2, timeout: 30_000 });

function live(options = {}) {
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
    /** Writes more than the pipe holds, so it returns only if the thread reads. */
    function flood(frames) {
      const frame = Buffer.from(frameAt(input.now, ...MOVE).buffer);
      for (let rest = frames; rest > 0; rest -= FRAMES_PER_WRITE) {
        writeSync(writing, Buffer.alloc(frame.length * Math.min(rest, FRAMES_PER_WRITE), frame));
      }
    }
    return { writing, sendAt, flood, send: (event) => sendAt(input.now, event) };
  }
  return { input, events, log, add, story: () => events.map(phrase) };
}

describe.runIf(hasAddon)('a live backend', () => {
  test('announces its first devices in the next turn of the loop', async () => {
    const { input, add } = live();
    add(mouse);
    const [{ name }] = await once(input, 'device-added');
    expect(name).toBe(mouse.name);
  });

  test('releases when a stream ends, and goes on with the others', async () => {
    const { add, story } = live();
    const [keys, pointer] = [add(keyboard), add(mouse)];
    keys.send(f1(1));
    closeSync(keys.writing);
    await eventually(story).toEqual(['KEY_F1 down', 'KEY_F1 up', 'device-removed']);
    pointer.send(MOVE);
    await eventually(() => story().at(-1)).toBe('motion');
  });

  test('wakes the loop for a time-out', async () => {
    const { input, add, story } = live();
    const pointer = add(mouse);
    const { now } = input;
    // The release is held back as a possible bounce.
    for (const value of [1, 0]) pointer.sendAt(now, left(value));
    await eventually(story).toEqual(['BTN_LEFT down', 'BTN_LEFT up']);
  });

  test('fires a time-out between the frames before and after it, however late it looks', () => {
    const { input, add, story } = live();
    const [keys, pointer] = [add(keyboard), add(mouse)];
    const start = input.now - 500_000;
    keys.sendAt(start + 10_000, f1(1));
    keys.sendAt(start + 40_000, f1(0));
    pointer.sendAt(start, left(1));
    pointer.sendAt(start + 1000, left(0));
    input.dispatch();
    expect(story()).toEqual(['BTN_LEFT down', 'KEY_F1 down', 'BTN_LEFT up', 'KEY_F1 up']);
    expect(input.statistics.frames).toBe(4);
    expect(input.statistics.maxLag).toBeGreaterThanOrEqual(460_000);
  });

  test('leaves its thread asleep while it keeps up with quick frames', async () => {
    const { input, add } = live();
    const pointer = add(mouse);
    const wakeUpsForFiftyFrames = () => {
      const before = readerWakeUps();
      for (let frame = 0; frame < 50; frame++) {
        pointer.send(MOVE);
        // Time for the thread to wake, if it is going to.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
        input.dispatch();
      }
      return readerWakeUps() - before;
    };
    // On a busy machine the loop is often late indeed, so this looks for an undisturbed run.
    await eventually(wakeUpsForFiftyFrames).toBeLessThan(10);
  });

  test('with a prompt loop, leaves its thread asleep for slow frames too, unless it expects a delay', async () => {
    const { input, add, events } = live({ promptLoop: true });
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
    input.pump.expectDelay();
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5000);
  });

  test('has its thread step in when it blocks amid quick frames', () => {
    const { input, add, events } = live();
    const pointer = add(mouse);
    for (let frame = 0; frame < 50; frame++) {
      pointer.send(MOVE);
      input.dispatch();
    }
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5050);
  });

  test('keeps 131,072 records while the loop is blocked, and reports one more frame', () => {
    const { input, add, events, log } = live();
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

  test('counts a loss in the kernel apart', () => {
    const { input, add, log } = live();
    add(mouse).send([0, 3, 0]);
    input.dispatch();
    expect(input.statistics).toMatchObject({ kernelDrops: 1, ringOverflows: 0 });
    expect(log.at(-1)).toMatch(/the kernel's buffer overflowed; its state is read afresh/);
  });

  test('ignores dispatch from a listener, and once closed', () => {
    const { input, add, story } = live();
    const keys = add(keyboard);
    input.once('keyboard-key', () => {
      keys.send(f1(0));
      input.dispatch();
    });
    keys.send(f1(1));
    input.dispatch();
    expect(story()).toEqual(['KEY_F1 down']);
    input.close();
    input.dispatch();
    expect(input.fd).toBe(-1);
  });
});

describe.runIf(hasAddon)('with a batch interval', () => {
  /** A backend that is in a batch: it has delivered a frame, and holds the next one. */
  async function batching(batchInterval) {
    const deliveries = [];
    const aroundDispatch = (work) => {
      deliveries.push(seat.input.now);
      work();
    };
    const seat = live({ batchInterval, aroundDispatch });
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
    const { events, pointer, start, deliveries } = await batching(150);
    pointer.sendAt(start + 2, MOVE);
    await eventually(() => events.map(({ time }) => time - start)).toEqual([0, 1, 2]);
    expect(deliveries[1] - start).toBeGreaterThanOrEqual(150_000);
    expect(deliveries.length).toBeLessThanOrEqual(3);
  });

  test('dispatch does not wait for the end of the batch', async () => {
    const { input, events } = await batching(1000);
    input.dispatch();
    expect(events).toHaveLength(2);
  });

  test('the thread reads in the meantime, also with the loop blocked', async () => {
    const { input, events, pointer } = await batching(1000);
    pointer.flood(5000);
    input.dispatch();
    expect(events).toHaveLength(5002);
  });

  test('when the frames stop, nobody is woken any more, and the next one gets through', async () => {
    const { events, pointer } = await batching(20);
    const wakeUpsInAWhile = async () => {
      const before = readerWakeUps();
      await sleep(50);
      return readerWakeUps() - before;
    };
    await eventually(wakeUpsInAWhile).toBe(0);
    pointer.send(MOVE);
    await eventually(() => events.length).toBe(3);
  });

  test('a time-out inside a batch fires after it', async () => {
    const { story, pointer, start } = await batching(40);
    for (const value of [1, 0]) pointer.sendAt(start + 2, left(value));
    await eventually(story).toEqual(['motion', 'motion', 'BTN_LEFT down', 'BTN_LEFT up']);
  });
});
