// npm run bench:engine -- [--json] [--seconds N] [--turns N] [RECORDING…]
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { enginePath, timeFrames } from './engine-path.js';
import { saveWorkload, WORKLOADS } from './workloads.js';

const REFERENCE = fileURLToPath(new URL('../../shared/reference/libinput-replay', import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: 'boolean' },
    seconds: { type: 'string', default: '1' },
    turns: { type: 'string', default: '3' },
    alone: { type: 'boolean' },
  },
});
const jsonFrom = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: 2 ** 30,
    }),
  );

function timeLibinput(file) {
  try {
    return existsSync(REFERENCE)
      ? jsonFrom(REFERENCE, file, '--bench', values.seconds).nsPerFrame
      : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Each turn is a new process, as libinput's is. A shared machine changes its pace from one second to the
 * next, so the two take turns, and the best turn of each counts.
 */
function report(file) {
  // A file that cannot be played fails here, with its message.
  enginePath(file);
  const turns = Array.from({ length: Number(values.turns) }, () => [
    jsonFrom(fileURLToPath(import.meta.url), '--alone', '--seconds', values.seconds, file),
    timeLibinput(file),
  ]);
  const [{ frames, nsPerFrame }] = turns.map(([ours]) => ours).sort((a, b) => a.nsPerFrame - b.nsPerFrame);
  const [libinput] = turns.map(([, theirs]) => theirs).sort((a, b) => a - b);
  const ratio = libinput && Math.round((100 * nsPerFrame) / libinput) / 100;
  const beside = libinput ? `   libinput ${String(libinput).padStart(5)} ns   ratio ${ratio.toFixed(2)}` : '';
  const name = basename(file).replace(/\.\w+$/, '');
  console.log(
    values.json
      ? JSON.stringify({ nsPerFrame, name, frames, libinputNsPerFrame: libinput, ratio })
      : `${name.padEnd(14)}${nsPerFrame.toFixed(0).padStart(6)} ns a frame${beside}`,
  );
}

const directory = mkdtempSync(join(tmpdir(), 'evseat-bench-'));
try {
  if (values.alone) {
    console.log(JSON.stringify(timeFrames(enginePath(positionals[0]), Number(values.seconds))));
  } else {
    if (!values.json) console.log('The engine alone, without wake-ups and system calls\n');
    const generated = () =>
      Object.keys(WORKLOADS).map((name) => saveWorkload(name, join(directory, `${name}.yml`)));
    for (const file of positionals.length > 0 ? positionals : generated()) report(file);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(directory, { recursive: true });
}
