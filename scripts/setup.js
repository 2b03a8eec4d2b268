// Brings a checkout up to date: dependencies, native code and dist/. It prints on stderr alone, and does only
// what is needed.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const under = (directory) =>
  readdirSync(directory, { recursive: true }).map((name) => `${directory}/${name}`);

function ensure(product, sources, ...npmArguments) {
  if (sources.every((source) => changed(source) <= changed(product))) return;
  console.error(`evseat: npm ${npmArguments.join(' ')}`);
  const { status } = spawnSync('npm', [...npmArguments, '--loglevel=error'], { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

ensure(
  'node_modules/.package-lock.json',
  ['package-lock.json'],
  'ci',
  '--include=dev',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
);
ensure('build/Release/evseat.node', ['binding.gyp', ...under('native')], 'run', 'install');
ensure(
  'dist/examples/compositor.js',
  ['tsconfig.json', 'rolldown.config.js', ...under('src'), ...under('examples')],
  'run',
  'build',
);
