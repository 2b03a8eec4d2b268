// npm run package:deb -- [--arch amd64|arm64]... [DIRECTORY]
// Builds a Debian package for each architecture, and prints its path. See docs/packaging.md.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeControlFiles } from './deb/control.js';
import { writeDocumentation } from './deb/documentation.js';
import { writeBinaries, writeProgram } from './deb/program.js';
import { ARCHITECTURES, findCompiler, releaseBinaries } from './release-binaries.js';

const USAGE = 'Usage: npm run package:deb -- [--arch amd64|arm64]... [DIRECTORY]';
/** A package must name a maintainer. The project has no address, so this one is in a reserved domain. */
const DEFAULT_MAINTAINER = { name: 'The evseat authors', email: 'maintainers@evseat.invalid' };

function parseCommandLine() {
  const options = { arch: { type: 'string', multiple: true } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const architectures = new Set(values.arch ?? Object.keys(ARCHITECTURES));
  for (const name of architectures) {
    if (!Object.hasOwn(ARCHITECTURES, name)) throw new Error(`unknown architecture "${name}"\n${USAGE}`);
  }
  if (positionals.length > 1) throw new Error(`more than one directory\n${USAGE}`);
  // npm runs a script in the project's folder, and names the user's in INIT_CWD.
  const directory = positionals.length ? resolve(process.env.INIT_CWD ?? '.', positionals[0]) : resolve('.');
  return { architectures, directory };
}

/** Fails before the slow steps if a tool is missing. */
function checkTools(architectures) {
  if (spawnSync('dpkg-deb', ['--version']).error) {
    throw new Error('dpkg-deb is not installed; Debian has it in dpkg');
  }
  for (const architecture of architectures) {
    try {
      findCompiler(architecture);
    } catch (error) {
      const hint = architectures.size > 1 ? `\nTo build for one architecture only, name it.\n${USAGE}` : '';
      throw new Error(error.message + hint, { cause: error });
    }
  }
}

/** Installs the dependencies and builds dist/. The package has its own build of the native code. */
function setUpCheckout() {
  const env = { ...process.env, EVSEAT_SKIP_BUILD: '1' };
  execFileSync(process.execPath, ['scripts/setup.js'], { env, stdio: 'inherit' });
}

function describeRelease() {
  const { version, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { DEBFULLNAME, DEBEMAIL, SOURCE_DATE_EPOCH } = process.env;
  return {
    // In Debian, "~" marks a pre-release.
    version: version.replace('-', '~'),
    minimumNode: /\d[\d.]*/.exec(engines.node)[0],
    maintainer: `${DEBFULLNAME || DEFAULT_MAINTAINER.name} <${DEBEMAIL || DEFAULT_MAINTAINER.email}>`,
    date: SOURCE_DATE_EPOCH ? new Date(SOURCE_DATE_EPOCH * 1000) : new Date(),
  };
}

function buildPackage(release, architecture, directory) {
  const binaries = releaseBinaries(architecture);
  const file = join(directory, `evseat_${release.version}_${architecture}.deb`);
  const root = mkdtempSync(join(tmpdir(), 'evseat-deb-'));
  try {
    writeProgram(root);
    writeBinaries(root, binaries);
    writeDocumentation(root, release);
    writeControlFiles(root, release, architecture, binaries);
    // The modes in the checkout depend on its owner's umask.
    execFileSync('chmod', ['-R', 'u=rwX,go=rX,a-s', root]);
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zxz', '--build', root, file]);
  } finally {
    rmSync(root, { recursive: true });
  }
  return file;
}

try {
  const { architectures, directory } = parseCommandLine();
  checkTools(architectures);
  setUpCheckout();
  const release = describeRelease();
  mkdirSync(directory, { recursive: true });
  for (const architecture of architectures) console.log(buildPackage(release, architecture, directory));
} catch (error) {
  console.error(`package:deb: ${error.message}`);
  process.exitCode = 1;
}
