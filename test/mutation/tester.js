// A child process that keeps Vitest loaded, and runs the tests of `npm test` with one source file replaced.
import { resolve } from 'node:path';
import { BaseSequencer, createVitest } from 'vitest/node';

let mutant = null;

/** Returns the length of the path prefix that a test shares with the mutated file. test/ mirrors src/. */
function sharedPrefixLength(testFile) {
  const wanted = resolve(mutant?.file.replace(/^src/, 'test') ?? '.');
  let shared = 0;
  while (shared < wanted.length && wanted[shared] === testFile[shared]) shared++;
  return shared;
}

/** The first failure ends a run, so the tests that are most likely to fail run first. */
class NearestFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => sharedPrefixLength(b.moduleId) - sharedPrefixLength(a.moduleId));
  }
}

const replaceSource = {
  name: 'replace-source',
  enforce: 'pre',
  load: (id) => (mutant && id === resolve(mutant.file) ? mutant.source : null),
};

const vitest = await createVitest(
  'test',
  {
    watch: false,
    bail: 1,
    maxWorkers: 1,
    reporters: [{ onTestModuleEnd: () => process.send({ progress: true }) }],
    silent: true,
    sequence: { sequencer: NearestFirst },
  },
  { plugins: [replaceSource] },
);
await vitest.standalone();
const specifications = await vitest.globTestSpecifications(process.argv.slice(2));

/** Returns the name of a failing test, or null if all tests pass. */
async function firstFailure() {
  vitest.state.filesMap.clear();
  vitest.state.clearErrors();
  const { testModules, unhandledErrors } = await vitest.runTestSpecifications(specifications);
  const failed = testModules.find((module) => module.state() === 'failed');
  if (!failed) return unhandledErrors.length > 0 ? 'an unhandled error' : null;
  const [test] = failed.children.allTests('failed');
  return `${failed.relativeModuleId}: ${test?.fullName ?? failed.errors()[0]?.message}`;
}

process.on('disconnect', () => process.kill(0, 'SIGKILL'));
process.on('message', async (message) => {
  for (const each of [mutant, message.mutant]) if (each) vitest.invalidateFile(resolve(each.file));
  mutant = message.mutant;
  process.send({ failure: await firstFailure() });
});
process.send({ ready: true });
