// Writes the package's DEBIAN folder: the control file, the checksums and the maintainer scripts.
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { ARCHITECTURES } from '../release-binaries.js';
import { copy, write } from './files.js';

const DESCRIPTION = `replacement for libinput with more options and diagnostic tools
 evseat turns the events of keyboards, mice, touchpads, touchscreens and
 tablets into libinput's events. It has a library with libinput's interface,
 so Wayland compositors and Xorg use it without being rebuilt.
 .
 Installing this package does not change any session. "evseat run" starts one
 compositor on evseat, and "evseat enable" puts it under all of them.`;

/**
 * Returns the newest glibc whose symbols the files use. dpkg-shlibdeps is no help here: for a cross build it
 * names the cross compiler's own packages.
 */
function glibcVersion(files) {
  const names = files.flatMap((file) => readFileSync(file, 'latin1').match(/(?<=\0GLIBC_)[\d.]+(?=\0)/g));
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).at(-1);
}

const dependencies = ({ minimumNode }, { addon, library, gccVersion }) => [
  `nodejs (>= ${minimumNode})`,
  `libc6 (>= ${glibcVersion([addon, library])})`,
  'libgcc-s1',
  `libstdc++6 (>= ${gccVersion})`,
  // Loaded with dlopen.
  'libudev1',
  // The library falls back to libinput10, and the engine reads the quirks in libinput-bin.
  'libinput10',
  'libinput-bin',
];

function writeMaintainerScripts(root, architecture) {
  for (const name of ['postinst', 'postrm']) {
    copy('scripts/deb/maintainer-script.sh', `${root}/DEBIAN/${name}`, 0o755);
  }
  // With "noawait", libinput counts as installed whether or not evseat's script has run.
  const systemLibinput = `/usr/lib/${ARCHITECTURES[architecture].triplet}/libinput.so.10`;
  write(`${root}/DEBIAN/triggers`, `interest-noawait ${systemLibinput}\n`);
}

export function writeControlFiles(root, release, architecture, binaries) {
  const entries = readdirSync(root, { recursive: true })
    .sort()
    .map((name) => ({ name, stats: lstatSync(`${root}/${name}`) }));
  const kibibytes = entries.map(({ stats }) => (stats.isFile() ? Math.ceil(stats.size / 1024) : 1));
  const fields = {
    Package: 'evseat',
    Version: release.version,
    Architecture: architecture,
    Maintainer: release.maintainer,
    'Installed-Size': kibibytes.reduce((sum, size) => sum + size),
    Depends: dependencies(release, binaries).join(', '),
    Recommends: 'libwacom-common, liblua5.4-0',
    Suggests: 'libseat1, libxkbcommon0',
    Section: 'utils',
    Priority: 'optional',
    Description: DESCRIPTION,
  };
  const control = Object.entries(fields).map(([name, value]) => `${name}: ${value}\n`);
  write(`${root}/DEBIAN/control`, control.join(''));

  const md5 = (name) =>
    createHash('md5')
      .update(readFileSync(`${root}/${name}`))
      .digest('hex');
  const checksums = entries
    .filter(({ stats }) => stats.isFile())
    .map(({ name }) => `${md5(name)}  ${name}\n`);
  write(`${root}/DEBIAN/md5sums`, checksums.join(''));
  writeMaintainerScripts(root, architecture);
}
