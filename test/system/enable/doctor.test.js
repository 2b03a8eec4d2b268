// What the doctor says about the enabled library and the running compositors, to an ordinary user.
import { describe, expect, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { isRoot, oneKeyboard } from '../drop-in/hosts.js';
import { CONFIG, LIBRARY, machine, NOBODY, NODE, PACKAGE, SYSTEM_LIBINPUT } from './machine.js';

async function machineWithDoctor() {
  const tools = await machine();
  tools.sh(`ln ${NODE} /opt/doctors-node; cp -a ${PACKAGE} /opt/doctor`);
  /** The findings of one topic, each as a line. */
  function findings(wanted) {
    const { output } = tools.attempt(
      `${NOBODY} /opt/doctors-node /opt/doctor/dist/cli/main.js doctor --json`,
    );
    return JSON.parse(output)
      .findings.filter(({ topic }) => topic === wanted)
      .map(({ severity, message, advice }) => `${severity}: ${message}${advice ? ` | ${advice}` : ''}`);
  }
  /** Other compositors may be running on this machine. */
  const about = (...pids) => {
    const lines = findings('session');
    return pids.map((pid) =>
      lines.find((line) => line.includes(`(pid ${pid})`))?.replace(/ \(pid \d+\)/, ''),
    );
  };
  return { ...tools, findings, about };
}

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe.runIf(isRoot)('the enabled library', () => {
  test('is checked as a compositor would load it', async () => {
    const { sh, findings, bootWith } = await machineWithDoctor();
    expect(findings('enabled')).toEqual(
      matching(/^note: evseat is not enabled.*privileged one \(.*Hyprland/),
    );
    sh('evseat enable');
    expect(findings('enabled')).toEqual(matching(`^ok: evseat is enabled: compositors load ${LIBRARY}`));
    sh(`rm ${NODE}`);
    expect(findings('enabled')).toEqual(
      matching(/^problem: .*cannot start.*No such file.*\| \/opt\/bin\/node, /),
    );
    sh('ln -s /opt/doctors-node /usr/bin/node');
    expect(findings('enabled')).toEqual(matching(/^note: evseat is enabled.*is gone/));
    bootWith('evseat=off');
    expect(findings('enabled')).toEqual(matching(/^note: evseat=off is on the kernel command line/));
    sh(`rm ${LIBRARY}`);
    expect(findings('enabled')).toEqual(matching(/evseat=off/, /^problem: .*the loader does not pick/));
  });

  test('is a problem if others can change it, or libinput has outgrown it, also as a hand-made link', async () => {
    const { sh, findings, upgradeLibinput } = await machineWithDoctor();
    sh(`ln -s ${LIBRARY} /usr/local/lib/; ldconfig -X; chown nobody ${PACKAGE}/dist`);
    upgradeLibinput('LIBINPUT_9.99', 'libinput_dispatch');
    expect(findings('enabled')).toEqual(
      matching(
        /^note: .*by hand/,
        /^problem: .*cannot start/,
        /^problem: .*9\.99/,
        /^problem: .*dist belongs/,
      ),
    );
  });
});

test.runIf(isRoot)('a healthy session has no problem, though the user can open no device', async () => {
  const { sh, about, startCompositor } = await machineWithDoctor();
  sh(
    `evseat enable; install -d -o nobody -m 700 /run/user /run/user/65534; install -m 644 ${oneKeyboard()} /opt/a.yml`,
  );
  const pid = await startCompositor('evseat', 'run', '--replay', '/opt/a.yml', '--', 'sway');
  const sockets = sh('ls /run/user/65534/evseat');
  expect(about(pid)).toEqual([`ok: sway is on evseat, with 1 device: "${keyboard.name}"`]);
  expect(sh(`${NOBODY} evseat doctor`)).toMatch(/\nNo problem found/);
  expect(sh('ls /run/user/65534/evseat')).toBe(sockets);
});

describe.runIf(isRoot)('a compositor that is not on evseat gets its reason', () => {
  test('before and after evseat is enabled', async () => {
    const { sh, about, startCompositor, bootWith } = await machineWithDoctor();
    sh(`mkdir /opt/bundle; cp ${SYSTEM_LIBINPUT} /opt/bundle/libinput.so.10`);
    const [plain, privileged, lost, bundled] = await Promise.all([
      startCompositor('sway'),
      startCompositor('evseat', 'run', '--', 'Hyprland'),
      startCompositor('evseat', 'run', '--', 'env', 'LD_LIBRARY_PATH=', 'sway'),
      startCompositor('LD_LIBRARY_PATH=/opt/bundle', 'sway'),
    ]);
    expect(about(plain, privileged, lost, bundled)).toEqual(
      matching(
        /^note: sway is on libinput: evseat is not enabled, and it was not started by "evseat run"/,
        /^note: Hyprland is on libinput: evseat is not enabled.*has file capabilities.*sudo evseat enable/,
        /LD_LIBRARY_PATH of "evseat run" was changed/,
        /its own copy, \/opt\/bundle\/libinput.so.10/,
      ),
    );
    sh('evseat enable');
    const before = /is on libinput: it was started before "evseat enable"/;
    expect(about(plain, privileged)).toEqual(matching(before, before));
    sh(`mv ${LIBRARY} /opt/away`);
    expect(about(plain)).toEqual(matching(/evseat is enabled, but the loader does not find/));
    bootWith('evseat=off');
    expect(about(plain, privileged)).toEqual(matching(/libinput: evseat=off/, /libinput: evseat=off/));
  });

  test('if the library has fallen back, as far as that can be known', async () => {
    const { sh, about, startCompositor } = await machineWithDoctor();
    sh(`evseat enable; touch -d yesterday ${CONFIG}; mv ${NODE} /opt/away`);
    const pids = [await startCompositor('sway'), await startCompositor('Hyprland')];
    expect(about(...pids)).toEqual(matching(/fell back.*node: No such file/, /cannot start: .*No such file/));
    sh(`mv /opt/away ${NODE}`);
    expect(about(...pids)).toEqual(
      matching(/fell back.*log says why$/, /^note: Hyprland: .*only root can see/),
    );
  });

  test('but a script of the same name that has started it gets none, nor does a fork', async () => {
    const { sh, about, startCompositor } = await machineWithDoctor();
    sh(
      `printf '#!/bin/sh\\nexec 3<&0\\n(read line <&3) &\\n/opt/bin/sway; :' >/opt/sway; chmod 755 /opt/sway`,
    );
    const script = await startCompositor('/opt/sway');
    const children = sh(`pgrep --parent ${script}`).trim().split('\n');
    const found = about(script, ...children);
    expect([found.length, found.filter(Boolean)]).toEqual([3, matching(/^note: sway is on libinput/)]);
  });

  test('if it has no libinput, an unknown name, or an engine process without a socket', async () => {
    const { sh, about, startCompositor } = await machineWithDoctor();
    sh('cp /bin/cat /opt/bin/niri; cp /opt/bin/sway /opt/bin/own; touch /run/wayland-1.lock');
    const shell = (script) => startCompositor('sh', '-c', script);
    const pids = await Promise.all([
      shell('exec /opt/bin/niri /proc/self/fd/3 - 3<<END\non libinput\nEND'),
      shell('exec /opt/bin/own 3</run/wayland-1.lock'),
      shell('exec /opt/bin/own'),
      shell('exec evseat run -- sway'),
    ]);
    expect(about(...pids)).toEqual([
      ...matching(/^note: niri: it has not loaded libinput.so.10/, /^note: own is on libinput/),
      undefined,
      ...matching(/^note: sway: it is on evseat, but has no control socket/),
    ]);
  });
});
