// Brings a checkout up to date: dependencies, native code and dist/. It skips the steps whose output is newer
// than their sources, and prints only to stderr.
import { readdirSync, statSync } from 'node:fs';
import { INSTALL_DEPENDENCIES, npm } from './npm.js';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesUnder = (directory) =>
  readdirSync(directory, { recursive: true }).map((name) => `${directory}/${name}`);

/** Returns false if the step was needed and failed. */
function update(output, sources, npmArguments) {
  return sources.every((source) => modifiedAt(source) <= modifiedAt(output)) || npm(...npmArguments);
}

if (!update('node_modules/.package-lock.json', ['package-lock.json'], INSTALL_DEPENDENCIES)) process.exit(1);

// Most of the tests and the demo need no compiler.
if (!update('build/Release/evseat.node', ['binding.gyp', ...filesUnder('native')], ['run', 'install'])) {
  console.error('evseat: continuing without the native code');
}

const sources = ['tsconfig.json', 'rolldown.config.js', ...filesUnder('src'), ...filesUnder('examples')];
if (!update('dist/examples/compositor.js', sources, ['run', 'build'])) process.exit(1);
