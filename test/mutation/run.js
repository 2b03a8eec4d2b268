// npm run test:mutation -- [--seed N] [--count N] [--jobs N] [--tests FOLDER]... [--verbose] [SOURCE...]
// Mutation testing: applies one-line mutations to the source, one at a time, and lists those that `npm test`
// does not detect.
import { fork } from 'node:child_process';
import { on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { drawMutants } from './mutants.js';

const ENGINE = ['core', 'evdev', 'device', 'acceleration', 'filters', 'handlers'];
const MEASURED = [...ENGINE, 'seat', 'quirks', 'config', 'wayland/adapter'].map((folder) => `src/${folder}`);
/** A test file that takes this many times as long as the slowest unmutated one is in an endless loop. */
const TIMEOUT_FACTOR = 3;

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
  /** The longest time that any test file has taken. */
  slowestMs = 0;
  #child = null;
  #messages = null;

  /** Resolves to the name of a failing test, or to null if all tests pass. */
  async run(mutant, limitMs) {
    if (!this.#child) {
      // Use a separate process group, so that a worker in an endless loop is killed with the child.
      const options = { detached: true, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] };
      this.#child = fork(new URL('tester.js', import.meta.url), values.tests, options);
      this.#messages = on(this.#child, 'message', { close: ['exit'] });
      await this.#messages.next();
    }
    this.#child.send({ mutant });
    for (;;) {
      const message = await this.#nextMessage(limitMs);
      if (message?.progress) continue;
      if (message) return message.failure;
      this.stop();
      return 'the tests crashed or timed out';
    }
  }

  /** Resolves to null if no message arrives in time. */
  async #nextMessage(limitMs) {
    const start = performance.now();
    const timeout = sleep(limitMs, { value: [null] }, { ref: false });
    const { value: [message] = [null] } = await Promise.race([this.#messages.next(), timeout]);
    this.slowestMs = Math.max(this.slowestMs, performance.now() - start);
    return message;
  }

  stop() {
    if (this.#child?.connected) process.kill(-this.#child.pid, 'SIGKILL');
    this.#child = null;
  }
}

const sources = positionals.length > 0 ? positionals : MEASURED;
const { total, mutants } = await drawMutants(sources, Number(values.count), Number(values.seed));
const testers = Array.from({ length: Number(values.jobs) }, () => new Tester());

const failure = await testers[0].run(null, 2 ** 30);
const limitMs = TIMEOUT_FACTOR * testers[0].slowestMs;
if (failure) {
  testers[0].stop();
  throw new Error(`a test fails without any mutation: ${failure}`);
}

const waiting = [...mutants];
let caught = 0;
async function work(tester) {
  while (waiting.length > 0) {
    const mutant = waiting.shift();
    const failedTest = await tester.run(mutant, limitMs);
    const description = `${mutant.file}:${mutant.line}  ${mutant.from}  →  ${mutant.to}`;
    if (failedTest) caught++;
    if (!failedTest) console.log(`SURVIVED  ${description}`);
    else if (values.verbose) console.log(`caught    ${description}  (${failedTest})`);
  }
  tester.stop();
}
await Promise.all(testers.map(work));

const share = ((100 * caught) / mutants.length).toFixed(1);
console.log(
  `${caught} of ${mutants.length} caught (${share}%); seed ${values.seed}, out of ${total} mutants`,
);
