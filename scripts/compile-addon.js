// The native code without node-gyp, for another architecture or with a sanitizer. The flags are
// binding.gyp's.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';

const [addon, library] = JSON.parse(readFileSync('binding.gyp', 'utf8')).targets;
const nodeHeaders = `${process.env.npm_config_nodedir ?? dirname(dirname(process.execPath))}/include/node`;

function compile(compiler, output, target, words) {
  const flags = ['-shared', '-fPIC', '-pthread', ...target.cflags_cc];
  execFileSync(compiler, [...flags, ...words, '-o', output, ...target.libraries], { stdio: 'inherit' });
}

export function compileAddon(compiler, output, ...more) {
  const sources = readdirSync('native/addon')
    .filter((name) => name.endsWith('.cc'))
    .map((name) => `native/addon/${name}`);
  const defines = addon.defines.map((name) => `-D${name}`);
  const includes = ['-Inode_modules/node-addon-api', `-I${nodeHeaders}`];
  compile(compiler, output, addon, [...defines, ...includes, ...more, ...sources]);
}

/** The drop-in libinput.so.10. */
export function compileLibrary(compiler, output, ...more) {
  const linking = library.ldflags.map((flag) => flag.replace('<(module_root_dir)', '.'));
  compile(compiler, output, library, ['-Wl,-soname=libinput.so.10', ...linking, ...more, ...library.sources]);
}
