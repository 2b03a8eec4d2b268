// npm run package:addons -- [DIRECTORY]
// Packs evseat, and for each platform a package with the addon and libinput.so.10. It publishes nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { compileAddon, compileLibrary } from './compile-addon.js';

/** `machine` is the architecture's number in an ELF header. */
const PLATFORMS = [
  { name: 'linux-x64-gnu', compiler: 'x86_64-linux-gnu-g++', machine: 62 },
  { name: 'linux-arm64-gnu', compiler: 'aarch64-linux-gnu-g++', machine: 183 },
];
const ELF_MACHINE_OFFSET = 18;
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

function packPlatform({ name, compiler, machine }) {
  const folder = `${main}/npm/${name}`;
  compileLibrary(compiler, `${folder}/${LIBRARY}`, '-s');
  editManifest(folder, ({ files }) => files.push(LIBRARY));
  for (const file of [`evseat.${name}.node`, LIBRARY]) {
    if (readFileSync(`${folder}/${file}`).readUInt16LE(ELF_MACHINE_OFFSET) !== machine) {
      throw new Error(`${file} for ${name} is for another architecture`);
    }
  }
  return pack(folder, directory);
}

rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });
run('tar', '-xf', pack('.', stage), '-C', stage);

mkdirSync(`${main}/artifacts`);
for (const { name, compiler } of PLATFORMS) {
  compileAddon(compiler, `${main}/artifacts/evseat.${name}.node`, '-O2', '-s');
}
for (const step of ['create-npm-dirs', 'artifacts']) run('node_modules/.bin/napi', step, '--cwd', main);
for (const platform of PLATFORMS) console.log(packPlatform(platform));

// Only the packed manifest lists the platform packages, because a checkout must install without them.
editManifest(main, (manifest) => {
  const packages = PLATFORMS.map(({ name }) => [`evseat-${name}`, manifest.version]);
  manifest.optionalDependencies = Object.fromEntries(packages);
  delete manifest.scripts.prepare;
});
console.log(pack(main, directory));
rmSync(stage, { recursive: true });
