// Brings a checkout up to date: dependencies, native code and dist/. It skips the steps whose output is newer
// than their sources, and prints only to stderr.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesUnder = (directory) =>
  readdirSync(directory, { recursive: true }).map((name) => `${directory}/${name}`);

function runIfStale(output, sources, ...npmArguments) {
  if (sources.every((source) => modifiedAt(source) <= modifiedAt(output))) return;
  console.error(`evseat: npm ${npmArguments.join(' ')}`);
  const { status } = spawnSync('npm', [...npmArguments, '--loglevel=error'], { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

runIfStale(
  'node_modules/.package-lock.json',
  ['package-lock.json'],
  'ci',
  '--include=dev',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
);
runIfStale('build/Release/evseat.node', ['binding.gyp', ...filesUnder('native')], 'run', 'install');
runIfStale(
  'dist/examples/compositor.js',
  ['tsconfig.json', 'rolldown.config.js', ...filesUnder('src'), ...filesUnder('examples')],
  'run',
  'build',
);
