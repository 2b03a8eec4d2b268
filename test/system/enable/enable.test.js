// "evseat enable" and "evseat disable", with the real ldconfig and dynamic loader.
import { describe, expect, test } from 'vitest';
import { KERNEL_COMMAND_LINES } from '../../drop-in/kernel-command-lines.js';
import { isRoot } from '../drop-in/hosts.js';
import { CONFIG, LIBRARY, machine, NOBODY, NODE, PACKAGE, SYSTEM_LIBINPUT } from './machine.js';

const LINK = '/usr/local/lib/libinput.so.10';
const STATE = 'ls /etc/ld.so.conf.d /usr/local/lib; cat /etc/ld.so.conf.d/*; ldconfig -p | grep libinput';

describe.runIf(isRoot)('enable and disable', () => {
  test('they switch plain and privileged programs, whatever the umask, and can be repeated', async () => {
    const { sh, login } = await machine();
    const before = sh(STATE);
    const json = (command) => JSON.parse(sh(`umask 077; evseat ${command} --json`));
    const nothing = { changed: false, written: [], removed: [], warnings: [] };
    const enabled = { ...nothing, enabled: true, library: LIBRARY, node: NODE };
    expect(login()).toBe('on libinput\n');

    expect(json('enable')).toEqual({ ...enabled, changed: true, written: [CONFIG] });
    expect([login('sway'), login('Hyprland')]).toEqual(['on evseat\n', 'on evseat\n']);
    const written = sh(`stat -c %y ${CONFIG}`);
    expect(json('enable')).toEqual(enabled);
    expect(sh('evseat enable')).toMatch(/^evseat is already enabled.*\nLog out and in.*\n.*evseat=off/);
    expect(sh(`stat -c %y ${CONFIG}`)).toBe(written);

    expect(json('disable')).toEqual({ ...nothing, enabled: false, changed: true, removed: [CONFIG] });
    expect([login(), sh(STATE)]).toEqual(['on libinput\n', before]);
    expect(sh('evseat disable')).toBe('evseat is already disabled.\n');
  });

  test('an ordinary user is told to use sudo', async () => {
    const { attempt } = await machine();
    for (const command of ['enable', 'disable']) {
      const output = `evseat: only root can do this; run "sudo evseat ${command}"\n`;
      expect(attempt(`${NOBODY} evseat ${command}`)).toEqual({ status: 1, output });
    }
  });

  test.each([
    ["a file is a user's", `chown nobody ${PACKAGE}/dist/drop-in/main.js`, /main.js belongs to the user/],
    ['a group can write above the package', 'chmod g+w /opt/lib', /other than root can write to \/opt\/lib,/],
    ['everybody can write above Node', 'chmod 1777 /opt/bin', /every user can write to \/opt\/bin.*run Node/],
    ['a link in the package leads to /tmp', `ln -s /tmp/x ${PACKAGE}/quirks/x`, /can write to \/tmp\./],
    ["a link to /usr/bin/node is a user's", `ln -s ${NODE} /usr/bin/node; chown -h 7 /usr/bin/node`, /ID 7/],
    ['links form a loop', `ln -s x ${PACKAGE}/x`, /is a loop of symbolic links/],
    ['only root can enter the package', 'chmod 700 /opt/lib', /cannot read \/opt\/lib\./],
    ['only root can read the library', `chmod 700 ${LIBRARY}`, /cannot read .*libinput.so.10/],
    ['the library is damaged', `truncate -s 9999 ${LIBRARY}`, /is damaged/],
    ['the engine is damaged', `echo { >${PACKAGE}/dist/drop-in/main.js`, /SyntaxError.*Nothing was changed/],
    ['the loader ignores the file', ': >/etc/ld.so.conf; ldconfig', /the loader picks .*Nothing was changed/],
    ['/etc is read-only', 'mount -o remount,bind,ro /etc', /cannot change \/etc\/ld.so.conf.d.*read-only/],
    ['ldconfig fails', 'mkdir /etc/ld.so.cache~', /ldconfig failed: .*is as it was before/],
  ])('enable changes nothing if %s', async (_, damage, message) => {
    const { sh, attempt, login } = await machine();
    sh(damage);
    const before = sh(STATE);
    expect(attempt('evseat enable')).toEqual({ status: 1, output: expect.stringMatching(message) });
    expect([sh(STATE), login()]).toEqual([before, 'on libinput\n']);
  });

  test('another installation replaces the enabled one only if it works', async () => {
    const { sh, attempt, login } = await machine();
    const other = `${NODE} "/opt/a b/dist/cli/main.js" enable`;
    sh(`evseat enable; cp -a ${PACKAGE} "/opt/a b"; echo { >"/opt/a b/dist/drop-in/main.js"`);
    const before = sh(STATE);
    expect([attempt(other).status, sh(STATE), login()]).toEqual([1, before, 'on evseat\n']);
    expect(sh(`cp -a ${PACKAGE}/dist "/opt/a b"; ${other}`)).toContain(`another installation, ${LIBRARY}`);
    expect(sh(`rm -r ${PACKAGE}`) + login()).toBe('on evseat\n');
  });

  test.each([
    ['a symbol version', 'LIBINPUT_9.99', 'libinput_dispatch', '(LIBINPUT_9.99)'],
    ['a function', 'LIBINPUT_1.31', 'libinput_future', '(libinput_future)'],
  ])('%s that evseat lacks is a reason to disable, and not to enable', async (_, version, name, named) => {
    const { sh, attempt, upgradeLibinput } = await machine();
    sh('evseat enable');
    expect(sh(`evseat disable --if-incompatible; ls ${CONFIG}`)).toBe(`${CONFIG}\n`);
    upgradeLibinput(version, name);
    expect(attempt('evseat enable').output).toContain('evseat stays enabled');
    expect(sh('evseat disable --if-incompatible')).toContain(named);
    expect(attempt('evseat enable')).toEqual({ status: 1, output: expect.stringContaining(named) });
    expect(sh(STATE)).not.toContain('evseat');
  });

  test("both remove a hand-made link to evseat, even a dangling one, but not another libinput's", async () => {
    const { sh, login } = await machine();
    const removedWith = (target, command) =>
      JSON.parse(sh(`ln -sf ${target} ${LINK}; ldconfig -X 2>/dev/null; evseat ${command} --json`)).removed;
    expect([removedWith(LIBRARY, 'disable'), login()]).toEqual([[LINK], 'on libinput\n']);
    expect(removedWith('/gone/evseat/build/Release/libinput.so.10', 'disable')).toEqual([LINK]);
    expect([removedWith(LIBRARY, 'enable'), login()]).toEqual([[LINK], 'on evseat\n']);
    expect([removedWith(SYSTEM_LIBINPUT, 'enable'), login()]).toEqual([[], 'on evseat\n']);
    expect(removedWith(SYSTEM_LIBINPUT, 'disable')).toEqual([CONFIG]);
  });

  test('disable fails if evseat stays in use by other means', async () => {
    const { sh, attempt } = await machine();
    sh(`evseat enable; cp ${CONFIG} /etc/ld.so.conf.d/01-mine.conf`);
    const output = expect.stringContaining(`still finds evseat as ${LIBRARY}`);
    expect(attempt('evseat disable')).toEqual({ status: 1, output });
  });

  test('programs start on libinput while the package is gone, and on evseat once it is back', async () => {
    const { sh, login } = await machine();
    sh(`evseat enable; mv ${PACKAGE} /opt/away`);
    expect([login('sway'), login('Hyprland')]).toEqual(['on libinput\n', 'on libinput\n']);
    expect(sh(`mv /opt/away ${PACKAGE}`) + login()).toBe('on evseat\n');
  });

  test('the enabled library tries no Node that enable has not checked', async () => {
    const { sh, login } = await machine();
    sh(`evseat enable; mv ${NODE} /opt/moved`);
    sh(`ln -s /opt/moved /usr/local/bin/node; ln -s /opt/moved ${PACKAGE}/build/Release/node`);
    expect(login()).toMatch(/\non libinput\n$/);
    expect(sh('ln -s /opt/moved /usr/bin/node') + login()).toBe('on evseat\n');
  });

  test('the engine process is named evseat-engine, also under a privileged host', async () => {
    const { sh, startCompositor } = await machine();
    sh('evseat enable');
    for (const name of ['sway', 'Hyprland']) {
      const shown = sh(`ps -o comm=,args= --ppid ${await startCompositor(name)}`);
      expect(shown.trim().split(/ +/), name).toEqual(['evseat-engine', 'evseat-engine']);
    }
  });
});

describe.runIf(isRoot)('evseat=off on the kernel command line', () => {
  test('makes the library use libinput, with one line in the log', async () => {
    const { sh, login, bootWith } = await machine();
    sh('evseat enable');
    const off = /^libinput error: evseat: evseat=off is on the kernel command line, so .*\non libinput\n$/;
    for (const [line, isOff] of KERNEL_COMMAND_LINES) {
      bootWith(line);
      expect(login(), line).toMatch(isOff ? off : /^on evseat\n$/);
    }
  });

  test('is mentioned by enable, and is ignored if there is no libinput', async () => {
    const { sh, login, bootWith } = await machine();
    bootWith('evseat=off');
    expect(sh('evseat enable')).toContain('stay on libinput until you boot without it');
    expect(sh(`rm ${SYSTEM_LIBINPUT}; evseat enable`)).toContain('the system has no libinput');
    expect(login()).toMatch(/no libinput to use instead.*\non evseat\n$/);
  });
});
