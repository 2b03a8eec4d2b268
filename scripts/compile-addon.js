// Compiles the native code without node-gyp, for another architecture or with a sanitizer. It uses the flags
// in binding.gyp.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { libuvFlags, nodePrefix } from './node-headers.js';

const [addon, library] = JSON.parse(readFileSync('binding.gyp', 'utf8')).targets;

function compile(compiler, output, target, args) {
  const flags = ['-shared', '-fPIC', '-pthread', ...target.cflags_cc];
  execFileSync(compiler, [...flags, ...args, '-o', output, ...target.libraries], { stdio: 'inherit' });
}

export function compileAddon(compiler, output, ...extraFlags) {
  const sources = readdirSync('native/addon')
    .filter((name) => name.endsWith('.cc'))
    .map((name) => `native/addon/${name}`);
  const defines = addon.defines.map((name) => `-D${name}`);
  const includes = ['-Inode_modules/node-addon-api', `-I${nodePrefix}/include/node`, ...libuvFlags];
  compile(compiler, output, addon, [...defines, ...includes, ...extraFlags, ...sources]);
}

/** Compiles the drop-in libinput.so.10. */
export function compileLibrary(compiler, output, ...extraFlags) {
  const linking = library.ldflags.map((flag) => flag.replace('<(module_root_dir)', '.'));
  compile(compiler, output, library, [
    '-Wl,-soname=libinput.so.10',
    ...linking,
    ...extraFlags,
    ...library.sources,
  ]);
}
