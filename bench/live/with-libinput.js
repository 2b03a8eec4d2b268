// The optional comparison with libinput 1.31. It needs root and the conformance suite's benchmark harness,
// which makes a pipe look like an event node to both libinput and evseat.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const HARNESS = `${PROJECT}../shared/bench/live/run`;
/** The harness's own processes, whose memory is not counted. */
const HARNESS_PROCESSES = ['bash', 'run', 'unshare', 'timeout', 'mouse'];
const SAMPLE_EVERY_MS = 1000;

function processTree(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.flatMap(processTree)];
}

/** Returns the resident memory of the measured processes, or undefined while the mouse is not running. */
function residentMegabytes(harness) {
  try {
    const processes = processTree(harness).map((pid) => {
      const status = readFileSync(`/proc/${pid}/status`, 'utf8');
      return {
        name: /^Name:\s*(.*)/m.exec(status)[1],
        kibibytes: Number(/^VmRSS:\s*(\d+)/m.exec(status)[1]),
      };
    });
    if (!processes.some(({ name }) => name === 'mouse')) return undefined;
    const own = processes.filter(({ name }) => !HARNESS_PROCESSES.includes(name));
    return (own.reduce((sum, { kibibytes }) => sum + kibibytes, 0) * 1024) / 1e6;
  } catch {
    // A process exited while it was being inspected.
    return undefined;
  }
}

export const withLibinput = {
  sides: ['libinput', 'node', 'evseat', 'batched', 'drop-in'],

  async measure(side, rate) {
    if (!existsSync(HARNESS) || process.getuid() !== 0) {
      throw new Error(`--libinput needs root and ${HARNESS}`);
    }
    const run = promisify(execFile)(HARNESS, [rate, side], { cwd: PROJECT });
    let resident = 0;
    const sampler = setInterval(() => {
      resident = Math.max(resident, residentMegabytes(run.child.pid) ?? 0);
    }, SAMPLE_EVERY_MS);
    const { stdout } = await run.finally(() => clearInterval(sampler));
    return { ...JSON.parse(stdout), residentMegabytes: resident };
  },
};
