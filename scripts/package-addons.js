// npm run package:addons -- [DIRECTORY]
// Packs evseat, and for each platform a package with the addon and libinput.so.10. It publishes nothing.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ARCHITECTURES, releaseBinaries } from './release-binaries.js';

const LIBRARY = 'libinput.so.10';

const directory = resolve(process.argv[2] ?? 'npm');
const stage = `${directory}/stage`;
const main = `${stage}/package`;

function run(command, ...args) {
  return execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

/** Returns the path of the tarball. */
function pack(source, destination) {
  const [{ filename }] = JSON.parse(run('npm', 'pack', source, '--json', '--pack-destination', destination));
  return `${destination}/${filename}`;
}

function editManifest(folder, edit) {
  const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  edit(manifest);
  writeFileSync(`${folder}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
}

function packPlatform({ name, library }) {
  const folder = `${main}/npm/${name}`;
  copyFileSync(library, `${folder}/${LIBRARY}`);
  editManifest(folder, ({ files }) => files.push(LIBRARY));
  return pack(folder, directory);
}

const platforms = Object.entries(ARCHITECTURES).map(([architecture, { npmPlatform }]) => ({
  name: npmPlatform,
  ...releaseBinaries(architecture),
}));

rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });
run('tar', '-xf', pack('.', stage), '-C', stage);

mkdirSync(`${main}/artifacts`);
for (const { name, addon } of platforms) copyFileSync(addon, `${main}/artifacts/evseat.${name}.node`);
for (const step of ['create-npm-dirs', 'artifacts']) run('node_modules/.bin/napi', step, '--cwd', main);
for (const platform of platforms) console.log(packPlatform(platform));

// Only the packed manifest lists the platform packages, because a checkout must install without them.
editManifest(main, (manifest) => {
  const packages = platforms.map(({ name }) => [`evseat-${name}`, manifest.version]);
  manifest.optionalDependencies = Object.fromEntries(packages);
  delete manifest.scripts.prepare;
});
console.log(pack(main, directory));
rmSync(stage, { recursive: true });
