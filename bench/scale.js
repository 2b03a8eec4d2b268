// npm run bench:scale -- [--json] [NAME…]
// Measures idle wake-ups, start-up time, large files, heap growth and many devices, each in a new process.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const SELF = fileURLToPath(import.meta.url);
const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const round = (value) => Math.round(value * 100) / 100;

async function pipedMouse() {
  const [{ InputBackend, virtualDevices }, { addPipedDevice, openPipe }] = await Promise.all([
    import('../dist/index.js'),
    import('../test/support/pipe.js'),
  ]);
  const [reading] = openPipe();
  const { RecentInput } = await import('../dist/internals.js');
  const input = InputBackend.path({ recentInput: new RecentInput() });
  addPipedDevice(input, virtualDevices.mouse, reading);
  return input;
}

async function workload(name, directory) {
  const [{ enginePath, timeFrames }, { saveWorkload }] = await Promise.all([
    import('./engine-path.js'),
    import('./workloads.js'),
  ]);
  const file = saveWorkload(name, `${directory}/${name}.yml`);
  return { file, enginePath, timeFrames };
}

async function replayOf(megabytes, directory) {
  const { replay } = await import('../dist/index.js');
  const { file } = await workload('touchpad', directory);
  const [head, frames] = readFileSync(file, 'utf8').split(/(?<=^ {2}events:\n)/m);
  writeFileSync(file, head);
  for (let repeat = 0; statSync(file).size < megabytes * 1e6; repeat++) {
    appendFileSync(
      file,
      frames.replace(/- \[ *(\d+),/g, (_, seconds) => `- [${Number(seconds) + 30 * repeat},`),
    );
  }
  const start = performance.now();
  let events = 0;
  for (const event of replay(file)) events += Number(event.type !== '');
  return {
    events,
    seconds: round((performance.now() - start) / 1000),
    peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1000),
  };
}

/** Measures the engine's time and allocation per frame, without and with the recent input. */
async function recentInputOf(name, directory) {
  const { file, enginePath, timeFrames } = await workload(name, directory);
  const { RecentInput } = await import('../dist/internals.js');
  const plays = [enginePath(file), enginePath(file, 0, { recentInput: new RecentInput() })];
  const turns = Array.from({ length: 40 }, () => plays.map((play) => timeFrames(play, 0.02).nsPerFrame));
  const [nsWithout, nsWith] = plays.map((_, index) => Math.min(...turns.map((turn) => turn[index])));
  // A run in which the garbage is collected gives too low a figure, so the highest of several counts.
  const bytesOfRun = (play) => {
    globalThis.gc({ type: 'minor' });
    const before = process.memoryUsage().heapUsed;
    const { frames } = play();
    return (process.memoryUsage().heapUsed - before) / frames;
  };
  const [bytesWithout, bytesWith] = plays.map((play) =>
    Math.round(Math.max(...Array.from({ length: 5 }, () => bytesOfRun(play)))),
  );
  return { nsWithout, nsWith, bytesWithout, bytesWith };
}

const BENCHMARKS = {
  /** Counts the context switches of all threads in five seconds, except the one caused by its own timer. */
  async idle() {
    const input = await pipedMouse();
    const switchesOf = (thread) => {
      const status = readFileSync(`/proc/self/task/${thread}/status`, 'utf8');
      return Number(/^voluntary_ctxt_switches:\s*(\d+)/m.exec(status)[1]);
    };
    const switches = () =>
      readdirSync('/proc/self/task').reduce((sum, thread) => sum + switchesOf(thread), 0);
    await sleep(1000);
    const before = switches();
    await sleep(5000);
    const wakeUps = switches() - before - 1;
    input.close();
    return { wakeUps };
  },
  /** Times the import, loading the quirks (LIBINPUT_QUIRKS_DIR or the system's), and adding ten devices. */
  async startup() {
    const start = performance.now();
    const { InputBackend, virtualDevices } = await import('../dist/index.js');
    const imported = performance.now();
    const input = InputBackend.virtual({
      quirksDir: process.env.LIBINPUT_QUIRKS_DIR ?? '/usr/share/libinput',
    });
    for (const kind of ['keyboard', 'mouse', 'touchpad', 'touchscreen', 'keyboard']) {
      for (let copy = 0; copy < 2; copy++) input.addDevice(virtualDevices[kind]);
    }
    const ready = performance.now();
    input.addDevice({ ...virtualDevices.tablet, id: { vendor: 0x056a, product: 0x0357 } });
    return {
      importMs: round(imported - start),
      totalMs: round(ready - start),
      firstTabletMs: round(performance.now() - ready),
    };
  },
  /**
   * Times a program that assigns a seat and exits, on libinput and under `evseat run`. Also times an empty
   * Node program.
   */
  async run() {
    const { compileProgram } = await import('../test/system/drop-in/build.js');
    const program = compileProgram('list-seat');
    const timeOf = (file, ...args) => {
      const start = performance.now();
      execFileSync(file, args, { stdio: 'ignore' });
      return performance.now() - start;
    };
    const onEvseat = timeOf(process.execPath, CLI, 'run', '--set', 'scrollFactor=0.5', '--', program);
    return { addedMs: round(onEvseat - timeOf(program)), nodeMs: round(timeOf(process.execPath, '-e', '0')) };
  },
  replay50: (directory) => replayOf(50, directory),
  replay100: (directory) => replayOf(100, directory),
  async heap(directory) {
    const { file, enginePath } = await workload('touchpad', directory);
    const play = enginePath(file);
    const heapAfter = (frames) => {
      for (let done = 0; done < frames;) done += play().frames;
      globalThis.gc();
      return process.memoryUsage().heapUsed;
    };
    const [warm, later] = [heapAfter(1e6), heapAfter(1e7)];
    return { growthKilobytes: Math.round((later - warm) / 1000) };
  },
  recentMouse: (directory) => recentInputOf('mouse', directory),
  recentPad: (directory) => recentInputOf('touchpad', directory),
  /** Times the first snapshot of the recent input, with a mouse whose ring is full and ten idle devices. */
  async snapshot() {
    const { InputBackend, virtualDevices } = await import('../dist/index.js');
    const { RecentInput } = await import('../dist/internals.js');
    const recentInput = new RecentInput();
    const input = InputBackend.virtual({ recentInput });
    for (const spec of Object.values(virtualDevices)) {
      for (let copy = 0; copy < 2; copy++) input.addDevice(spec);
    }
    const mouse = input.addDevice(virtualDevices.mouse);
    for (let frame = 0; frame < 15 * 8000; frame++) {
      input.clock.advance(125);
      mouse.send({ REL_X: 1, REL_Y: 1 });
    }
    const start = performance.now();
    const { description, data } = recentInput.snapshot();
    const bytes = JSON.stringify(description).length + data.length;
    return { ms: round(performance.now() - start), kilobytes: Math.round(bytes / 1000) };
  },
  /** Times a mouse alone and with 99 idle devices. The two alternate, and the best of five turns counts. */
  async devices(directory) {
    const { file, enginePath, timeFrames } = await workload('mouse', directory);
    const plays = [enginePath(file), enginePath(file, 99)];
    const turns = Array.from({ length: 5 }, () => plays.map((play) => timeFrames(play, 0.3).nsPerFrame));
    return Object.fromEntries(
      ['nsWithOne', 'nsWithHundred'].map((name, index) => [
        name,
        Math.min(...turns.map((turn) => turn[index])),
      ]),
    );
  },
};

/** These benchmarks are short and noisy, so they are repeated and the median is reported. */
const RUNS = { startup: 21, run: 21, snapshot: 9 };

function medianOfRuns(name, directory) {
  const args = ['--expose-gc', SELF, '--in', directory, name];
  const runs = Array.from({ length: RUNS[name] ?? 1 }, () =>
    JSON.parse(execFileSync(process.execPath, args)),
  );
  const medianOf = (figure) => runs.map((run) => run[figure]).sort((a, b) => a - b)[runs.length >> 1];
  return Object.fromEntries(Object.keys(runs[0]).map((figure) => [figure, medianOf(figure)]));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'boolean' }, in: { type: 'string' } },
});
if (values.in) {
  console.log(JSON.stringify(await BENCHMARKS[positionals[0]](values.in)));
} else {
  const directory = mkdtempSync(`${tmpdir()}/evseat-bench-`);
  process.on('exit', () => rmSync(directory, { recursive: true }));
  for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
    const result = medianOfRuns(name, directory);
    console.log(
      values.json
        ? JSON.stringify({ name, ...result })
        : name.padEnd(12) +
            Object.entries(result)
              .map((pair) => pair.join(' '))
              .join(', '),
    );
  }
}
