// npm run bench:engine -- [--json] [--libinput] [--seconds N] [--turns N] [--plugin-dir DIR] [RECORDING…]
// Measures the engine's time per frame. --libinput also measures libinput, and downloads it on first use.
// --plugin-dir applies to evseat only; bench/plugin has a plugin that returns each frame unchanged.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { setUpReference } from '../test/libinput/reference/reference.js';
import { enginePath, timeFrames } from './engine-path.js';
import { saveWorkload, WORKLOADS } from './workloads.js';

const REFERENCE = fileURLToPath(new URL('../test/libinput/reference/libinput-replay.js', import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: 'boolean' },
    libinput: { type: 'boolean' },
    seconds: { type: 'string', default: '1' },
    turns: { type: 'string', default: '3' },
    'plugin-dir': { type: 'string', multiple: true, default: [] },
    // Used for the child process of each turn.
    alone: { type: 'boolean' },
  },
});
const pluginDirs = values['plugin-dir'];
const pluginFlags = pluginDirs.map((folder) => `--plugin-dir=${folder}`);
const jsonFrom = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: 2 ** 30,
    }),
  );

function timeLibinput(file) {
  if (!values.libinput) return undefined;
  try {
    return jsonFrom(REFERENCE, file, '--bench', values.seconds).nsPerFrame;
  } catch {
    console.error(`libinput cannot play ${file}; it needs a valid "libinput record" file`);
    return undefined;
  }
}

/**
 * Measures one recording and prints the result. Each turn runs in a new process. The speed of a shared
 * machine varies from second to second, so evseat and libinput alternate, and the best turn of each is
 * reported.
 */
function report(file) {
  // Load the file once in this process, so that an invalid file fails with its error message.
  enginePath(file);
  const turns = Array.from({ length: Number(values.turns) }, () => [
    jsonFrom(fileURLToPath(import.meta.url), '--alone', '--seconds', values.seconds, ...pluginFlags, file),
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
    console.log(
      JSON.stringify(timeFrames(enginePath(positionals[0], 0, { pluginDirs }), Number(values.seconds))),
    );
  } else {
    if (values.libinput) setUpReference();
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
