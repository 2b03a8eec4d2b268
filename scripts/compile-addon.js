// Compiles the native code without node-gyp, for another architecture or with a sanitizer. It uses the flags
// in binding.gyp.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

const [addon, library] = JSON.parse(readFileSync('binding.gyp', 'utf8')).targets;
const nodePrefix = process.env.npm_config_nodedir || dirname(dirname(process.execPath));

/** Replaces gyp's variables. */
const expand = (flag) => flag.replace('<(module_root_dir)', '.').replace('<(node_root_dir)', nodePrefix);

function compile(compiler, output, target, args) {
  const flags = ['-shared', '-fPIC', '-pthread', ...target.cflags_cc];
  execFileSync(compiler, [...flags, ...args, '-o', output, ...target.libraries], { stdio: 'inherit' });
}

export function compileAddon(compiler, output, ...extraFlags) {
  const sources = readdirSync('native/addon')
    .filter((name) => name.endsWith('.cc'))
    .map((name) => `native/addon/${name}`);
  const defines = addon.defines.map((name) => `-D${name}`);
  const includes = [
    '-Inode_modules/node-addon-api',
    `-I${nodePrefix}/include/node`,
    ...addon.cflags.map(expand),
  ];
  compile(compiler, output, addon, [...defines, ...includes, ...extraFlags, ...sources]);
}

/** Compiles the drop-in libinput.so.10. */
export function compileLibrary(compiler, output, ...extraFlags) {
  const linking = library.ldflags.map(expand);
  compile(compiler, output, library, [
    '-Wl,-soname=libinput.so.10',
    ...linking,
    ...extraFlags,
    ...library.sources,
  ]);
}
