// Compiles the addon and libinput.so.10 for the packages that contain them: npm's and Debian's.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { cached } from './build-cache.js';
import { compileAddon, compileLibrary } from './compile-addon.js';

/** The keys are Debian's names. `machine` is the architecture's number in an ELF header. */
export const ARCHITECTURES = {
  amd64: { npmPlatform: 'linux-x64-gnu', triplet: 'x86_64-linux-gnu', machine: 62 },
  arm64: { npmPlatform: 'linux-arm64-gnu', triplet: 'aarch64-linux-gnu', machine: 183 },
};
const ELF_MACHINE_OFFSET = 18;
/** Optimized, stripped, and hardened as Debian's packages are. */
const FLAGS = ['-O2', '-s', '-D_FORTIFY_SOURCE=2', '-fstack-protector-strong', '-Wl,-z,relro,-z,now'];

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

/** Returns the compiler's name and version, or throws an error that says what to install. */
export function findCompiler(architecture) {
  const { triplet, npmPlatform } = ARCHITECTURES[architecture];
  const compiler = `${triplet}-g++`;
  const { status, stdout: version } = spawnSync(compiler, ['-dumpfullversion'], { encoding: 'utf8' });
  if (status !== 0) {
    const isNative = npmPlatform === `linux-${process.arch}-gnu`;
    const debianPackage = isNative ? 'g++' : `g++-${triplet.replace('_', '-')}`;
    throw new Error(`building for ${architecture} needs ${compiler}; Debian has it in ${debianPackage}`);
  }
  return { compiler, version };
}

/** Returns the paths of the two files, and the major version of the GCC that compiled them. */
export function releaseBinaries(architecture) {
  const { machine } = ARCHITECTURES[architecture];
  const { compiler, version } = findCompiler(architecture);

  function build(name, folder, compile) {
    const sources = ['binding.gyp', 'package-lock.json', 'scripts/compile-addon.js', ...filesIn(folder)];
    const settings = [compiler, version, process.version, ...FLAGS];
    const file = cached(name, sources, settings, (output) => compile(compiler, output, ...FLAGS));
    if (readFileSync(file).readUInt16LE(ELF_MACHINE_OFFSET) !== machine) {
      throw new Error(`${compiler} built ${name} for another architecture than ${architecture}`);
    }
    return file;
  }

  return {
    addon: build('evseat.node', 'native/addon', compileAddon),
    library: build('libinput.so.10', 'native/libinput', compileLibrary),
    gccVersion: parseInt(version),
  };
}
