// The warning of "evseat run" when evseat is not enabled. test/system/enable/run.test.js tests the rest.
import { chmodSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import * as loader from '../../src/drop-in/loader.js';
import { reachWarning } from '../../src/drop-in/reach.js';
import { folder } from '../support/rig.js';

// The machine that runs the tests may have evseat enabled.
beforeEach(() => {
  vi.spyOn(loader, 'systemWideEvseat').mockReturnValue(undefined);
});

const PLAIN = ['sway', 'sh', 'env', 'start-hyprland', 'dbus-run-session', 'gnome-session', 'uwsm', 'unknown'];
const PRIVILEGED = { Hyprland: 0o4755, kwin_wayland: 0o2755, sudo: 0o4755 };
const IGNORES = /^Hyprland is setuid, so it ignores LD_LIBRARY_PATH. The compositor will stay on/;

/** `script` is the text of the program `session`. The folder of the programs is left out of the result. */
function warningFor(command, script = '', privileged = PRIVILEGED) {
  const modes = {
    ...Object.fromEntries([...PLAIN, 'session', 'inner'].map((name) => [name, 0o755])),
    ...privileged,
  };
  const bin = folder({
    ...Object.fromEntries(Object.keys(modes).map((name) => [name, ''])),
    session: `#!/bin/sh\n${script}`,
    inner: '#!/usr/bin/env bash\nsession\nexec start-hyprland',
    text: 'Hyprland',
  });
  for (const [name, mode] of Object.entries(modes)) chmodSync(`${bin}/${name}`, mode);
  vi.stubEnv('PATH', bin);
  for (const getter of ['getuid', 'getgid']) vi.spyOn(process, getter).mockReturnValue(54321);
  const argv = Array.isArray(command) ? command : command.replace('BIN', bin).split(' ');
  return reachWarning(argv, {})?.replaceAll(`${bin}/`, '');
}

test.each([
  ['Hyprland', IGNORES],
  ['start-hyprland', IGNORES],
  ['dbus-run-session -- env A=b BIN/start-hyprland', IGNORES],
  [['sh', '-c', 'cd;exec "start-hyprland">log'], IGNORES],
  ['sh BIN/text', IGNORES],
  ['kwin_wayland_wrapper', /^kwin_wayland is setgid/],
  ['startplasma-wayland', /^kwin_wayland is setgid/],
  ['sudo sway', /^sudo is setuid/],
  ['gnome-session', /^gnome-session leaves it to systemd.* may stay on/],
  ['uwsm start sway', /^uwsm leaves it to systemd/],
  ['systemd-run --user sway', /^the command has systemd start/],
  ['systemctl --user start sway.service', /^the command starts a systemd unit/],
  ['env -i sway', /^the command clears the environment/],
  ['env -u LD_LIBRARY_PATH sway', /^the command removes LD_LIBRARY_PATH/],
  ['env LD_LIBRARY_PATH=/opt sway', /^the command replaces LD_LIBRARY_PATH/],
  ['unknown', /^unknown may start Hyprland, which is setuid/],
])('%j gets a warning that names the cause and the remedy', (command, cause) => {
  const warning = warningFor(command);
  expect(warning).toMatch(cause);
  expect(warning).toMatch(/run "sudo evseat enable"$/);
});

test.each([
  ['export A=b\nexec Hyprland "$@"', IGNORES],
  ['if true; then dbus-run-session \\\n Hyprland; fi', IGNORES],
  ['inner', IGNORES],
  ['exec gnome-session', /^gnome-session leaves it to systemd/],
  ['unset A LD_LIBRARY_PATH\nsway', /^session removes LD_LIBRARY_PATH/],
  ['systemctl --user --wait start my.service', /^session starts a systemd unit/],
  ['exec $COMPOSITOR', /^session may start Hyprland/],
])('so does the script %j', (script, cause) => {
  expect(warningFor('session', script)).toMatch(cause);
});

test.each([
  ['sway', ''],
  ['dbus-run-session env A=b sway -i', ''],
  ['systemd-run --user --scope sway', ''],
  ['session', '# not Hyprland\nexec sway # or gnome-session'],
  ['session', 'sudo true\nsystemctl --user start bar.service\nexec sway'],
  ['session', 'export LD_LIBRARY_PATH="$LD_LIBRARY_PATH:/opt"\nexec sway'],
])('%j with the script %j gets no warning', (command, script) => {
  expect(warningFor(command, script)).toBeUndefined();
});

test('neither do launchers, if no compositor is privileged', () => {
  for (const name of ['start-hyprland', 'unknown']) {
    expect(warningFor(name, '', { Hyprland: 0o755 })).toBeUndefined();
  }
});
