// `npm run test:libinput`: compares evseat with the real libinput on generated input. docs/differences.md
// describes the method.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkScenario } from './check.js';
import { KINDS } from './kinds.js';
import { setUpReference } from './reference/reference.js';
import { generateScenario } from './scenario.js';
import { shrink } from './shrink.js';

/** The release of libinput that newer-behaviour.js is written for. */
const REFERENCE_RELEASE = '1.31';
const DEFAULT_COUNT = 25;
const REPORT_DIR = 'reports/libinput';
/** Shrinking takes seconds, so only the first failures of each kind are shrunk and saved. */
const MAX_SAVED_FAILURES = 3;

const USAGE = `usage: npm run test:libinput -- [--kind PREFIX]... [--seed N] [--count N] [--verbose]

  --kind PREFIX  runs only the kinds whose name starts with PREFIX
  --seed N       the first seed (default: 1)
  --count N      the number of seeds for each kind (default: ${DEFAULT_COUNT})
  --verbose      prints how many events of each type were compared

Kinds: ${Object.keys(KINDS).join(', ')}`;

function parseArguments() {
  const { values } = parseArgs({
    options: {
      kind: { type: 'string', multiple: true, default: [''] },
      seed: { type: 'string', default: '1' },
      count: { type: 'string', default: String(DEFAULT_COUNT) },
      verbose: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (!/^\d{1,15}$/.test(values.seed)) throw new Error('--seed takes a whole number.');
  if (!/^[1-9]\d{0,8}$/.test(values.count)) throw new Error('--count takes a whole number above 0.');
  const kinds = values.kind.flatMap((prefix) => {
    const matching = Object.keys(KINDS).filter((kind) => kind.startsWith(prefix));
    if (matching.length === 0) throw new Error(`No kind starts with "${prefix}".\n\n${USAGE}`);
    return matching;
  });
  return { ...values, kinds: [...new Set(kinds)], seed: Number(values.seed), count: Number(values.count) };
}

/** Counts how often each name occurs. */
class Tally extends Map {
  add(names) {
    for (const name of names) this.set(name, (this.get(name) ?? 0) + 1);
  }

  toString() {
    return [...this]
      .map(([name, count]) => `${name} ${count}`)
      .sort()
      .join(', ');
  }
}

/** Returns the names under which an event is counted, as the `events` of kinds.js spell them. */
const eventNames = ({ type, source, tool }) => [
  source ? `${type}:${source}` : type,
  ...(tool ? [`tool:${tool.type}`] : []),
];

/** Shrinks a failing scenario, saves its recording, and prints its first difference. */
function reportFailure(kind, seed, scenario, scratchFile) {
  const smallest = shrink(scenario, (candidate) => checkScenario(candidate, scratchFile).difference);
  const { matched, difference } = checkScenario(smallest, scratchFile);
  const path = join(REPORT_DIR, `${kind}-${seed}.yml`);
  mkdirSync(REPORT_DIR, { recursive: true });
  copyFileSync(scratchFile, path);
  const show = (event) => (event ? JSON.stringify(event) : '(no more events)');
  console.log(`  Event ${matched.length + 1} of the shrunk recording differs in: ${difference.fields.join(', ')}
    libinput  ${show(difference.expected)}
    evseat    ${show(difference.actual)}
  To see all events:
    test/libinput/reference/libinput-replay ${path}
    node dist/cli/main.js replay --json --wacom-dir ${setUpReference().wacomDir} ${path}`);
}

/** Checks the scenarios of one kind, prints the results, and adds them to `totals`. */
function runKind(kind, { seed: firstSeed, count, verbose }, scratchFile, totals) {
  const seen = new Tally();
  let [events, failures] = [0, 0];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const scenario = generateScenario(kind, seed);
    const { matched, known, changes, difference } = checkScenario(scenario, scratchFile);
    events += matched.length;
    seen.add(matched.flatMap(eventNames));
    totals.known.add([...known].map(({ name }) => name));
    totals.changes.add([...changes].map(({ name }) => name));
    if (!difference) continue;
    failures++;
    console.log(
      `FAIL ${kind}, seed ${seed}. To repeat: npm run test:libinput -- --kind ${kind} --seed ${seed} --count 1`,
    );
    if (failures <= MAX_SAVED_FAILURES) reportFailure(kind, seed, scenario, scratchFile);
  }
  console.log(`${kind.padEnd(26)} ${count - failures}/${count} scenarios, ${events} events`);
  if (verbose) console.log(`  ${seen}`);
  totals.passed += count - failures;
  totals.failed += failures;
  totals.events += events;

  // Other samples than the default one may miss an event by chance, and a failure cuts its scenario short.
  if (firstSeed !== 1 || count < DEFAULT_COUNT || failures > 0) return;
  const missing = KINDS[kind].events.filter((name) => !seen.has(name));
  if (missing.length === 0) return;
  console.log(`FAIL ${kind}: no scenario produced ${missing.join(', ')}`);
  totals.failed++;
}

function main() {
  const options = parseArguments();
  if (options.help) return console.log(USAGE);
  const { version } = setUpReference();
  console.log(`Comparing with libinput ${version}`);
  if (!version.startsWith(`${REFERENCE_RELEASE}.`)) {
    console.log(
      `The comparison expects libinput ${REFERENCE_RELEASE}, so changes between the two releases will show as failures.`,
    );
  }

  const totals = { passed: 0, failed: 0, events: 0, known: new Tally(), changes: new Tally() };
  const scratchDir = mkdtempSync(join(tmpdir(), 'evseat-libinput-'));
  try {
    for (const kind of options.kinds) runKind(kind, options, join(scratchDir, 'recording.yml'), totals);
  } finally {
    rmSync(scratchDir, { recursive: true });
  }
  console.log(`\n${totals.events} events compared`);
  if (totals.known.size > 0) console.log(`Scenarios with a known difference: ${totals.known}`);
  if (totals.changes.size > 0) console.log(`Scenarios with a change of libinput 1.32: ${totals.changes}`);
  console.log(`${totals.passed} passed, ${totals.failed} failed`);
  process.exitCode = totals.failed > 0 ? 1 : 0;
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
