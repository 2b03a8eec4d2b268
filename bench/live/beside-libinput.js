// The optional comparison. It needs root, and the harness beside the conformance suite, in which a pipe poses
// as an event node for libinput 1.31 and for evseat alike.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const HARNESS = `${PROJECT}../shared/bench/live/run`;
/** The processes of the harness itself. */
const HELPERS = ['bash', 'run', 'unshare', 'timeout', 'mouse'];
const SAMPLE_EVERY_MS = 1000;

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.flatMap(family)];
}

/** What the side's processes have resident; undefined unless the mouse is at work. */
function residentMegabytes(harness) {
  try {
    const processes = family(harness).map((pid) => {
      const status = readFileSync(`/proc/${pid}/status`, 'utf8');
      return {
        name: /^Name:\s*(.*)/m.exec(status)[1],
        kibibytes: Number(/^VmRSS:\s*(\d+)/m.exec(status)[1]),
      };
    });
    if (!processes.some(({ name }) => name === 'mouse')) return undefined;
    const own = processes.filter(({ name }) => !HELPERS.includes(name));
    return (own.reduce((sum, { kibibytes }) => sum + kibibytes, 0) * 1024) / 1e6;
  } catch {
    // A process has ended meanwhile.
    return undefined;
  }
}

export const besideLibinput = {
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
