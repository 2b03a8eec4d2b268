// npm run test:mutation -- [--seed N] [--count N] [--jobs N] [--tests FOLDER]... [--verbose] [SOURCE...]
// Puts one-line faults into the source, one at a time, and lists those that `npm test` does not notice.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { drawMutants } from './mutants.js';

const ENGINE = ['core', 'evdev', 'device', 'acceleration', 'filters', 'handlers'];
const MEASURED = [...ENGINE, 'seat', 'quirks', 'config', 'wayland/adapter'].map((folder) => `src/${folder}`);
/** A run that takes so many times as long as a clean one has met an endless loop. */
const PATIENCE = 4;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    jobs: { type: 'string', default: '1' },
    tests: { type: 'string', multiple: true, default: [] },
    verbose: { type: 'boolean' },
  },
});

class Tester {
  #child = null;

  /** Resolves to the name of a test that fails, or to null. */
  async run(mutant, limitMs) {
    if (!this.#child) {
      // A group of its own, so that a worker in an endless loop ends with it.
      const options = { detached: true, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] };
      this.#child = fork(new URL('tester.js', import.meta.url), values.tests, options);
      await once(this.#child, 'message');
    }
    const done = new AbortController();
    this.#child.send({ mutant });
    const crashed = once(this.#child, 'exit', done).then(() => []);
    const [answer] = await Promise.race([
      once(this.#child, 'message', done),
      crashed,
      sleep(limitMs, [], done),
    ]);
    done.abort();
    if (answer) return answer.failure;
    this.stop();
    return 'the tests crash, or do not end';
  }

  stop() {
    if (this.#child?.connected) process.kill(-this.#child.pid, 'SIGKILL');
    this.#child = null;
  }
}

const sources = positionals.length > 0 ? positionals : MEASURED;
const { total, mutants } = await drawMutants(sources, Number(values.count), Number(values.seed));
const testers = Array.from({ length: Number(values.jobs) }, () => new Tester());

const start = performance.now();
const failure = await testers[0].run(null, 2 ** 30);
const limitMs = PATIENCE * (performance.now() - start);
if (failure) {
  testers[0].stop();
  throw new Error(`a test fails with no fault in the source: ${failure}`);
}

const waiting = [...mutants];
let caught = 0;
async function work(tester) {
  while (waiting.length > 0) {
    const mutant = waiting.shift();
    const catcher = await tester.run(mutant, limitMs);
    const fault = `${mutant.file}:${mutant.line}  ${mutant.from}  →  ${mutant.to}`;
    if (catcher) caught++;
    if (!catcher) console.log(`SURVIVED  ${fault}`);
    else if (values.verbose) console.log(`caught    ${fault}  (${catcher})`);
  }
  tester.stop();
}
await Promise.all(testers.map(work));

const share = ((100 * caught) / mutants.length).toFixed(1);
console.log(`${caught} of ${mutants.length} caught (${share}%); seed ${values.seed}, out of ${total} faults`);
