// listener.js SIDE UNMEASURED MEASURED: takes that many frames from descriptor 3, and prints what they cost.
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';

const [MOUSE_FD, READY_FD] = [3, 4];
const WORDS_PER_FRAME = 12;

const side = process.argv[2];
const [unmeasured, measured] = process.argv.slice(3).map(Number);
const delays = new Float64Array(unmeasured + measured);
let count = 0;
let before;

function report() {
  const after = process.resourceUsage();
  const perFrame = (name) => (after[name] - before[name]) / measured;
  const sorted = delays.slice(unmeasured).sort();
  const figures = {
    cpuPerFrame: perFrame('userCPUTime') + perFrame('systemCPUTime'),
    medianDelay: sorted[measured >> 1],
    p99Delay: sorted[Math.floor(measured * 0.99)],
    firstDelay: delays[0],
    wakeUpsPerFrame: perFrame('voluntaryContextSwitches'),
    residentMegabytes: process.memoryUsage.rss() / 1e6,
  };
  console.log(JSON.stringify(figures));
  process.exit();
}

function now() {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e6 + nanoseconds / 1000;
}

function arrived(time) {
  delays[count++] = now() - time;
  if (count === unmeasured) before = process.resourceUsage();
  if (count === delays.length) report();
}

/** The least that any Node program pays. */
function onlyRead() {
  const words = new Int32Array(100 * WORDS_PER_FRAME);
  const callback = (bytes) => {
    for (let at = 0; at < bytes / 4; at += WORDS_PER_FRAME) arrived(words[at] * 1e6 + words[at + 2]);
  };
  const onread = { buffer: new Uint8Array(words.buffer), callback };
  new Socket({ fd: MOUSE_FD, writable: false, onread }).resume();
}

async function useEvseat(options) {
  const { InputBackend, virtualDevices } = await import('../../dist/index.js');
  const { addPipedDevice } = await import('../../test/support/pipe.js');
  const input = InputBackend.path(options).on('pointer-motion', ({ time }) => arrived(time));
  addPipedDevice(input, virtualDevices.mouse, MOUSE_FD);
}

if (side === 'node') onlyRead();
else await useEvseat({ batchInterval: side === 'batched' ? 1 : 0 });
// Its first call is slow, which is no part of the first frame's delay.
now();
closeSync(READY_FD);
