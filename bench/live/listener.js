// listener.js SIDE UNMEASURED MEASURED
// Reads UNMEASURED warm-up frames and then MEASURED frames from descriptor 3, and prints the cost of the
// latter.
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import { setFlagsFromString } from 'node:v8';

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

function recordFrame(time) {
  delays[count++] = now() - time;
  if (count === unmeasured) before = process.resourceUsage();
  if (count === delays.length) report();
}

/** The baseline: reads the frames without processing them, which is the minimum cost for any Node program. */
function onlyRead() {
  const words = new Int32Array(100 * WORDS_PER_FRAME);
  const callback = (bytes) => {
    for (let at = 0; at < bytes / 4; at += WORDS_PER_FRAME) recordFrame(words[at] * 1e6 + words[at + 2]);
  };
  const onread = { buffer: new Uint8Array(words.buffer), callback };
  new Socket({ fd: MOUSE_FD, writable: false, onread }).resume();
}

async function useEvseat(options) {
  const { InputBackend, virtualDevices } = await import('../../dist/index.js');
  const { addPipedDevice } = await import('../../test/support/pipe.js');
  const input = InputBackend.path(options).on('pointer-motion', ({ time }) => recordFrame(time));
  addPipedDevice(input, virtualDevices.mouse, MOUSE_FD);
}

/** Like the drop-in's engine process on Node 20, where V8 optimises sooner, with or without recent input. */
async function useEvseatAsEngine(keepsRecentInput) {
  const { RecentInput } = await import('../../dist/internals.js');
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=200');
  await useEvseat({ dedicatedLoop: true, recentInput: keepsRecentInput ? new RecentInput() : undefined });
}

if (side === 'node') onlyRead();
else if (side === 'engine' || side === 'recent') await useEvseatAsEngine(side === 'recent');
else await useEvseat({ batchInterval: side === 'batched' ? 1 : 0 });
// The first call of now() is slow, and must not count towards the first frame's delay.
now();
closeSync(READY_FD);
