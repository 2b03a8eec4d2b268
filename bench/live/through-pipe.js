// Simulates a mouse by writing frames to a pipe. listener.js reads them in a separate process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, writeSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { frameAt, openPipe } from '../../test/support/pipe.js';

const LISTENER = fileURLToPath(new URL('listener.js', import.meta.url));
const WARM_UP_SECONDS = 2;
const MEASURED_SECONDS = 4;
/** Long enough for the listener to be asleep when the first frame comes. */
const SETTLING_MICROSECONDS = 300_000;
const [EV_REL, REL_X] = [2, 0];

const now = () => Number(process.hrtime.bigint() / 1000n);
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

function writeFrames(fd, rate, count) {
  const start = now() + SETTLING_MICROSECONDS;
  for (let index = 0; index < count; index++) {
    Atomics.wait(neverSignalled, 0, 0, (start + (index * 1e6) / rate - now()) / 1000);
    const frame = frameAt(0, EV_REL, REL_X, 3);
    // Set the timestamp last, so that building the frame does not count towards the delay.
    const time = now();
    frame[0] = Math.floor(time / 1e6);
    frame[2] = time % 1e6;
    frame.copyWithin(6, 0, 3);
    writeSync(fd, frame);
  }
}

export const throughPipe = {
  sides: ['node', 'evseat', 'batched', 'engine', 'recent'],

  async measure(side, rate) {
    const [reading, writing] = openPipe();
    const [unmeasured, measured] = [WARM_UP_SECONDS * rate, MEASURED_SECONDS * rate];
    const listener = spawn(process.execPath, [LISTENER, side, unmeasured, measured], {
      stdio: ['ignore', 'pipe', 'inherit', reading, 'pipe'],
    });
    closeSync(reading);
    const report = text(listener.stdout);
    // The listener closes this pipe when it is ready.
    await once(listener.stdio[4].resume(), 'end');
    writeFrames(writing, rate, unmeasured + measured);
    const figures = JSON.parse(await report);
    closeSync(writing);
    return figures;
  },
};
