// Installs, upgrades and removes the package with this machine's dpkg, in a private mount namespace.
import { spawnSync } from 'node:child_process';
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ARCHITECTURES } from '../../../scripts/release-binaries.js';
import { keyboard } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { compileProgram } from '../drop-in/build.js';
import {
  assignSeat,
  isRoot,
  KEYBOARD_ADDED,
  KEYBOARD_REMOVED,
  recording,
  startRemote,
} from '../drop-in/hosts.js';
import { run } from '../programs.js';
import { evseatPackage, HOST_ARCHITECTURE } from './packages.js';
import { privateSystem } from './private-system.js';

const CONFIGURATION = '/etc/ld.so.conf.d/00-evseat.conf';
const LIBRARY = '/usr/lib/evseat/build/Release/libinput.so.10';
const SYSTEM_LIBRARY = `/usr/lib/${ARCHITECTURES[HOST_ARCHITECTURE].triplet}/libinput.so.10`;
const BREAK_NODE = 'rm -f /usr/local/bin/node; ln -sf /bin/false /usr/bin/node';

/** The package depends on it. Debian 12's own nodejs is too old. */
const hasNodejsPackage =
  spawnSync('sh', ['-c', 'dpkg --compare-versions "$(dpkg-query -Wf \\${Version} nodejs)" ge 20']).status ===
  0;

/** Returns a package that upgrades libinput10 to a library with one function. */
function libinputPackage(symbolVersion, name = 'libinput_dispatch') {
  const control = `Package: libinput10\nVersion: 99\nArchitecture: ${HOST_ARCHITECTURE}\nMulti-Arch: same\n`;
  const cwd = folder({
    'root/DEBIAN/control': `${control}Maintainer: Test <test@example.org>\nDescription: Test\n`,
    'root/DEBIAN/triggers': 'activate-noawait ldconfig\n',
    'library.c': `void ${name}(void) {}`,
    'symbols.map': `${symbolVersion} { ${name}; };`,
  });
  const library = `${cwd}/root${SYSTEM_LIBRARY}`;
  mkdirSync(dirname(library), { recursive: true });
  const flags = ['-shared', '-Wl,-soname=libinput.so.10,--version-script=symbols.map'];
  run('gcc', [...flags, 'library.c', '-o', `${library}.99`], { cwd });
  symlinkSync('libinput.so.10.99', library);
  run('chmod', ['-R', 'a+rX,go-w', 'root'], { cwd });
  run('dpkg-deb', ['--build', 'root'], { cwd });
  return `${cwd}/root.deb`;
}

describe.skipIf(!isRoot || !hasNodejsPackage)('as root, with the package nodejs', () => {
  const evseat = evseatPackage(HOST_ARCHITECTURE);

  async function installed() {
    const system = await privateSystem();
    system.sh(`dpkg --install ${evseat.path}`);
    /** The file that the loader gives to a compositor. */
    const library = () =>
      /libinput\.so\.10 => (\S+)/.exec(system.sh(`ldd ${compileProgram('list-seat')}`))[1];
    const usesLibinput = () => realpathSync(dirname(library())) === dirname(SYSTEM_LIBRARY);
    return { ...system, library, usesLibinput };
  }

  async function enabled() {
    const system = await installed();
    system.sh('evseat enable');
    expect(system.library()).toBe(LIBRARY);
    return system;
  }

  function expectDisabled({ sh, usesLibinput }) {
    expect(sh('ls /etc/ld.so.conf.d; ldconfig --print-cache')).not.toContain('evseat');
    expect(usesLibinput()).toBe(true);
  }

  test('installing enables nothing, the commands work with any PATH, and purging leaves nothing', async () => {
    const system = await installed();
    const { sh } = system;
    sh('ldconfig');
    expectDisabled(system);
    expect(sh('dpkg --verify evseat')).toBe('');
    // This loads every command with its imports.
    sh('for file in /usr/lib/evseat/dist/commands/*.js; do node "$file"; done');
    const otherNode = folder();
    symlinkSync('/bin/false', `${otherNode}/node`);
    const demo = `evseat run --replay /usr/lib/evseat/assets/demo.yml -- ${compileProgram('list-seat')}`;
    expect(sh(`PATH=${otherNode}:$PATH ${demo}`)).toBe('Demo touchpad\nDemo mouse\nDemo keyboard\n');
    expect(sh('dpkg --purge evseat')).not.toContain('evseat:');
    expect(sh('find /usr/bin /usr/lib /usr/share -maxdepth 3 -name "*evseat*"')).toBe('');
  });

  test.each([
    ['removing', 'dpkg --remove evseat'],
    ['purging', 'dpkg --purge evseat'],
    ['removing without Node', 'rm /usr/bin/node; dpkg --remove evseat'],
  ])('%s disables evseat', async (_, script) => {
    const system = await enabled();
    expect(system.sh(script)).toContain('evseat: disabled, because its package was removed');
    expectDisabled(system);
  });

  test('purging leaves another installation enabled', async () => {
    const { sh } = await installed();
    const other = `/usr/local${dirname(LIBRARY)}`;
    sh(`echo ${other} >${CONFIGURATION}; dpkg --purge evseat`);
    expect(sh(`cat ${CONFIGURATION}`)).toBe(`${other}\n`);
  });

  test('a running compositor can restart its engine process after an upgrade, and after the removal', async () => {
    const { sh, enter, library } = await enabled();
    const replay = recording((recorder) => recorder.add(keyboard).click('KEY_A'));
    const host = [...enter, 'evseat', 'run', '--replay', replay, '--', compileProgram('remote')];
    const context = assignSeat(startRemote(host, { PATH: process.env.PATH }));
    context.expect(KEYBOARD_ADDED, 'KEY_A down', 'KEY_A up');
    function restartEngine() {
      process.kill(context.engine, 'SIGKILL');
      context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
    }
    sh(`dpkg --install ${evseat.path}`);
    expect(library()).toBe(LIBRARY);
    restartEngine();
    sh('dpkg --purge evseat');
    restartEngine();
  });

  test("while Node is broken, a compositor runs on the system's libinput", async () => {
    const { sh } = await enabled();
    sh(BREAK_NODE);
    expect(sh(compileProgram('list-seat'))).toContain("the system's libinput");
  });

  test('an upgrade of libinput without new symbols leaves evseat enabled, whether or not Node works', async () => {
    const { sh, library } = await enabled();
    const upgrade = `dpkg --install ${libinputPackage('LIBINPUT_1.31')}`;
    for (const script of [upgrade, `${BREAK_NODE}; ${upgrade}`]) {
      const output = sh(script);
      expect(output).toContain('Processing triggers for evseat');
      expect(output).not.toContain('evseat:');
      expect(library()).toBe(LIBRARY);
    }
  });

  test.each([
    ['without Node', () => `${BREAK_NODE}; dpkg --install`],
    ['together with evseat', () => `dpkg --install ${evseat.path}`],
  ])(
    'an upgrade of libinput to a new symbol version, %s, disables evseat and says why',
    async (_, install) => {
      const system = await enabled();
      const output = system.sh(`${install()} ${libinputPackage('LIBINPUT_1.310')}`);
      expect(output).toMatch(/evseat: disabled, because .* LIBINPUT_1\.310, .*\n.*sudo evseat enable/);
      expectDisabled(system);
    },
  );

  test('an upgrade of libinput that only adds a function disables evseat and says why', async () => {
    const system = await enabled();
    const output = system.sh(`dpkg --install ${libinputPackage('LIBINPUT_1.31', 'libinput_novelty')}`);
    expect(output).toMatch(/disabled.*libinput_novelty/);
    expectDisabled(system);
  });

  test('if evseat cannot be disabled, the upgrade of libinput succeeds with instructions', async () => {
    const { sh } = await enabled();
    sh('mount --bind -o ro /etc/ld.so.conf.d /etc/ld.so.conf.d');
    expect(sh(`dpkg --install ${libinputPackage('LIBINPUT_1.99')}`)).toMatch(
      new RegExp(`evseat: could not be disabled.*Delete ${CONFIGURATION}`),
    );
  });
});
