// Draws a seeded sample of the one-line mutations that Stryker can make to the source.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import fc from 'fast-check';

const SILENT = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };

function sourcesAt(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return names.sort().map((name) => `${path.replace(/\/$/, '')}/${name}`);
}

/**
 * Each mutant has `file`, `line`, the original text `from`, its replacement `to`, and the whole mutated
 * `source`.
 */
export async function drawMutants(paths, count, seed) {
  const texts = new Map(paths.flatMap(sourcesAt).map((file) => [file, readFileSync(file, 'utf8')]));
  const files = [...texts].map(([name, content]) => ({ name, content, mutate: true }));
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const { mutants } = await new Instrumenter(SILENT).instrument(files, options);
  const oneLiners = mutants.filter(({ location }) => location.start.line === location.end.line);
  const size = Math.min(count, oneLiners.length);
  const [sample] = fc.sample(fc.noBias(fc.subarray(oneLiners, { minLength: size, maxLength: size })), {
    seed,
    numRuns: 1,
  });
  return {
    total: oneLiners.length,
    mutants: sample.map((mutant) => applyMutation(mutant, texts.get(mutant.fileName))),
  };
}

function applyMutation({ fileName, location: { start, end }, replacement, mutatorName }, text) {
  const lines = text.split('\n');
  const line = lines[start.line];
  const from = line.slice(start.column, end.column);
  // Without parentheses, replacing `a
  // b` with `a && b` could change how the neighbouring operators bind.
  const to = mutatorName === 'LogicalOperator' ? `(${replacement})` : replacement;
  lines[start.line] = line.slice(0, start.column) + to + line.slice(end.column);
  return { file: fileName, line: start.line + 1, from, to, source: lines.join('\n') };
}
