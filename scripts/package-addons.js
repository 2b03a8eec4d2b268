// npm run package:addons -- [DIRECTORY]: packs evseat and one package with the addon for each platform. It publishes nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { compileAddon } from './compile-addon.js';

/** With the machine's number in an ELF header. */
const PLATFORMS = [
  { name: 'linux-x64-gnu', compiler: 'x86_64-linux-gnu-g++', machine: 62 },
  { name: 'linux-arm64-gnu', compiler: 'aarch64-linux-gnu-g++', machine: 183 },
];
const directory = resolve(process.argv[2] ?? 'npm');
const stage = `${directory}/stage`;
const run = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const pack = (source, destination) =>
  `${destination}/${JSON.parse(run('npm', 'pack', source, '--json', '--pack-destination', destination))[0].filename}`;

rmSync(stage, { recursive: true, force: true });
mkdirSync(stage, { recursive: true });
run('tar', '-xf', pack('.', stage), '-C', stage);
const main = `${stage}/package`;
const napi = (...args) => run('node_modules/.bin/napi', ...args, '--cwd', main);

mkdirSync(`${main}/artifacts`);
for (const { name, compiler } of PLATFORMS) {
  compileAddon(compiler, `${main}/artifacts/evseat.${name}.node`, '-O2', '-s');
}
napi('create-npm-dirs');
napi('artifacts');
for (const { name, machine } of PLATFORMS) {
  if (readFileSync(`${main}/npm/${name}/evseat.${name}.node`).readUInt16LE(18) !== machine) {
    throw new Error(`the addon for ${name} is for another architecture`);
  }
  console.log(pack(`${main}/npm/${name}`, directory));
}

// Only the packed manifest names the platform packages: a checkout must install without them.
const manifest = JSON.parse(readFileSync(`${main}/package.json`, 'utf8'));
manifest.optionalDependencies = Object.fromEntries(
  PLATFORMS.map(({ name }) => [`evseat-${name}`, manifest.version]),
);
delete manifest.scripts.prepare;
writeFileSync(`${main}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
console.log(pack(main, directory));
rmSync(stage, { recursive: true });
