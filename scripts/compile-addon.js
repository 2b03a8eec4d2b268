// The addon without node-gyp, for another architecture or with a sanitizer.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

const [{ defines, cflags_cc: flags, libraries }] = JSON.parse(readFileSync('binding.gyp', 'utf8')).targets;
const nodeHeaders = `${process.env.npm_config_nodedir ?? dirname(dirname(process.execPath))}/include/node`;

export function compileAddon(compiler, output, ...more) {
  const sources = readdirSync('native')
    .filter((name) => name.endsWith('.cc'))
    .map((name) => `native/${name}`);
  execFileSync(
    compiler,
    [
      '-shared',
      '-fPIC',
      '-pthread',
      ...flags,
      ...defines.map((name) => `-D${name}`),
      '-Inode_modules/node-addon-api',
      `-I${nodeHeaders}`,
      ...more,
      ...sources,
      '-o',
      output,
      ...libraries,
    ],
    { stdio: 'inherit' },
  );
}
