// Puts evseat into /usr/lib/evseat. The layout is that of an npm installation, so the command, the library
// and the engine process find each other in the same way. The loader does not search that folder.
import { copy, copyFolder, link, readText, write } from './files.js';

const FOLDER = 'usr/lib/evseat';
const NODE = '/usr/bin/node';
const COMMAND = 'dist/cli/main.js';

/** The files that are needed of each dependency. The other dependencies are bundled or compiled in. */
const DEPENDENCIES = {
  'js-yaml': /^(package\.json|index\.js|lib\/.*\.js|dist\/js-yaml\.mjs)$/,
  '@rgrove/parse-xml': /^(package\.json|dist\/(index|lib\/.*)\.js)$/,
};

/** Leaves out the scripts and the dependencies, which only npm reads. */
function manifest() {
  const { name, version, description, license, type, exports } = JSON.parse(readText('package.json'));
  return `${JSON.stringify({ name, version, description, license, type, exports }, null, 2)}\n`;
}

export function writeProgram(root) {
  const folder = `${root}/${FOLDER}`;
  write(`${folder}/package.json`, manifest());
  copyFolder('dist', `${folder}/dist`, /^(?!examples\/|internals\.|cli\/main\.js$).*\.(js|json)$/);
  copyFolder('assets', `${folder}/assets`);
  copyFolder('quirks', `${folder}/quirks`);
  copyFolder('protocols', `${folder}/protocols`, /\.xml$/);
  for (const [name, pattern] of Object.entries(DEPENDENCIES)) {
    copyFolder(`node_modules/${name}`, `${folder}/node_modules/${name}`, pattern);
  }
  // The command uses the Node that the package depends on, whichever one comes first in PATH.
  write(`${folder}/${COMMAND}`, readText(COMMAND).replace(/^#!.*/, `#!${NODE}`), 0o755);
  link(`../lib/evseat/${COMMAND}`, `${root}/usr/bin/evseat`);
}

export function writeBinaries(root, { addon, library }) {
  const folder = `${root}/${FOLDER}/build/Release`;
  copy(addon, `${folder}/evseat.node`);
  copy(library, `${folder}/libinput.so.10`);
  // The library tries this link before /usr/local/bin/node.
  link('../../../../bin/node', `${folder}/node`);
}
